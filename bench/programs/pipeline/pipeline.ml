let score start =
  let values =
    List.init 1000 (fun i -> start + i) |> List.map (fun x -> 3 * x + 1) |> List.filter (fun x -> x mod 4 <> 0)
  in
  List.map2 ( * ) values (List.rev values)
  |> List.concat_map (fun x -> [ x; x + start ])
  |> List.filter (fun x -> x mod 2 = 0)
  |> List.map (fun x -> x mod 1024)
  |> List.fold_left ( + ) 0

let () =
  let size = read_int () in
  let total = ref 0 in
  for start = 1 to size do
    total := !total + score start
  done;
  Printf.printf "%d\n" !total
