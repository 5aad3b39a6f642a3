let strand count seed = Array.init count (fun i -> (i + seed) * (i + 3 * seed) / 7 mod 4)

let distance (xs : int array) (ys : int array) =
  let rows = Array.length xs + 1 and width = Array.length ys + 1 in
  let table = Array.make (rows * width) 0 in
  for j = 0 to width - 1 do
    table.(j) <- j
  done;
  for i = 1 to rows - 1 do
    table.(i * width) <- i;
    for j = 1 to width - 1 do
      let here = i * width + j and cost = if xs.(i - 1) = ys.(j - 1) then 0 else 1 in
      let gap = Int.min table.(here - 1) table.(here - width) + 1 in
      table.(here) <- Int.min gap (table.(here - width - 1) + cost)
    done
  done;
  table.(rows * width - 1)

let () =
  let size = read_int () and sum = ref 0 in
  for n = 1 to size do
    sum := !sum + distance (strand (100 + 70 * (n mod 9)) n) (strand (150 + 90 * (n mod 7)) (n + 1))
  done;
  Printf.printf "%d\n" !sum
