let relax n =
  let targets = Array.init n (fun i -> float_of_int (i mod 100)) and values = Array.make n 0. in
  for round = 1 to 100 do
    for i = 0 to n - 1 do
      values.(i) <- 0.5 *. (values.(i) +. targets.(i)) +. float_of_int round
    done
  done;
  truncate (Array.fold_left ( +. ) 0. values)

let scramble n =
  let values = Array.init n Fun.id and total = ref 0 in
  for round = 1 to 100 do
    for i = 0 to n - 1 do
      values.(i) <- ((values.(i) lxor round) + 12345) land 65535
    done;
    for i = 0 to n - 1 do
      total := !total + values.(i)
    done
  done;
  !total

let () =
  let size = read_int () and sum = ref 0 in
  for round = 1 to size do
    let n = 1000 + 1500 * (round mod 10) in
    sum := !sum + relax n + scramble n
  done;
  Printf.printf "%d\n" !sum
