let matrix n seed = Array.init (n * n) (fun i -> float_of_int ((i * seed + 7) mod 19) /. 4.)

let multiply n a b =
  Array.init (n * n) (fun i ->
    let row = i / n and column = i mod n and sum = ref 0. in
    for k = 0 to n - 1 do
      sum := !sum +. a.(row * n + k) *. b.(k * n + column)
    done;
    !sum)

let total round =
  let n = 30 + 30 * (round mod 8) in
  truncate (Array.fold_left ( +. ) 0. (multiply n (matrix n round) (matrix n (round + 1))))

let () =
  let size = read_int () and sum = ref 0 in
  for round = 1 to size do
    sum := !sum + total round
  done;
  Printf.printf "%d\n" !sum
