let randoms size =
  let array = Array.make size 0 and seed = ref 1 in
  for i = 0 to size - 1 do
    array.(i) <- !seed;
    seed := (!seed * 1103515245 + 12345) mod 2147483648
  done;
  array

let rec partition (array : int array) pivot low high =
  let i = ref low and j = ref high in
  while array.(!i) < pivot do incr i done;
  while array.(!j) > pivot do decr j done;
  if !i >= !j then !j
  else begin
    let x = array.(!i) in
    array.(!i) <- array.(!j);
    array.(!j) <- x;
    partition array pivot (!i + 1) (!j - 1)
  end

let rec quicksort array low high =
  if low < high then begin
    let middle = partition array array.((low + high) / 2) low high in
    quicksort array low middle;
    quicksort array (middle + 1) high
  end

let () =
  let size = read_int () in
  let array = randoms size in
  quicksort array 0 (size - 1);
  Printf.printf "%d\n" (Array.fold_left (fun digest x -> (31 * digest + x) mod 1073741824) 0 array)
