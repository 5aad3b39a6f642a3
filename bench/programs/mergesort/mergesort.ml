let rec merge (xs : int list) ys =
  match xs, ys with
  | [], _ -> ys
  | _, [] -> xs
  | x :: more_x, y :: more_y -> if x <= y then x :: merge more_x ys else y :: merge xs more_y

let rec merge_pairs = function
  | first :: second :: rest -> merge first second :: merge_pairs rest
  | runs -> runs

let rec merge_all = function
  | [] -> []
  | [ run ] -> run
  | runs -> merge_all (merge_pairs runs)

let merge_sort xs = merge_all (List.map (fun x -> [ x ]) xs)

let rec randoms n seed = if n = 0 then [] else seed :: randoms (n - 1) ((seed * 1103515245 + 12345) mod 2147483648)

let digest start xs = List.fold_left (fun sofar x -> (31 * sofar + x) mod 1073741824) start xs

let () =
  let size = read_int () in
  let sofar = ref 0 in
  for seed = 1 to size do
    sofar := digest !sofar (merge_sort (randoms 20000 seed))
  done;
  Printf.printf "%d\n" !sofar
