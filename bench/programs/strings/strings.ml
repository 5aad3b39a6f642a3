let add_line buffer n =
  Buffer.add_string buffer "item ";
  Buffer.add_string buffer (string_of_int n);
  Buffer.add_string buffer (if n mod 2 = 0 then " is ready, " else " is late, ");
  Buffer.add_string buffer (string_of_int (7 * n));
  Buffer.add_string buffer " g\n"

let report start =
  let buffer = Buffer.create 1024 in
  for n = start to start + 9999 do
    add_line buffer n
  done;
  Buffer.contents buffer

let digest text =
  let sofar = ref 0 in
  for i = 0 to String.length text - 1 do
    sofar := !sofar + Char.code text.[i]
  done;
  !sofar

let () =
  let size = read_int () in
  let total = ref 0 in
  for start = 1 to size do
    total := !total + digest (report start)
  done;
  Printf.printf "%d\n" !total
