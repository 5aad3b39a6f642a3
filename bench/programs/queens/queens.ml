let rec safe queen distance = function
  | [] -> true
  | q :: rest -> queen <> q && queen <> q + distance && queen <> q - distance && safe queen (distance + 1) rest

let rec solutions size row =
  let rec extend board queen =
    if queen > size then []
    else if safe queen 1 board then (queen :: board) :: extend board (queen + 1)
    else extend board (queen + 1)
  in
  if row = 0 then [ [] ] else List.concat_map (fun board -> extend board 1) (solutions size (row - 1))

let () =
  let size = read_int () in
  Printf.printf "%d\n" (List.length (solutions size size))
