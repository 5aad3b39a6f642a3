let rec steps count n =
  if n = 1 then count
  else if n mod 2 = 0 then steps (count + 1) (n / 2)
  else steps (count + 1) (3 * n + 1)

let () =
  let size = read_int () in
  let total = ref 0 in
  for n = 1 to size do
    total := !total + steps 0 n
  done;
  Printf.printf "%d\n" !total
