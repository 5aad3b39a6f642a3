module Table = Map.Make (Int)

type cell = Empty | Red | Yellow

type rules = { columns : int; rows : int; order : int list; lines_through : int list list array }

type position = { cells : cell array; heights : int array; turn : cell; score : int; lost : bool; key : int }

type bound = Exact | At_least | At_most

type entry = { depth : int; bound : bound; value : int; best : int }

type search = { mutable table : entry Table.t; mutable nodes : int }

let win = 100000

(* The board *)

let rules_for columns rows =
  let range n = List.init n Fun.id in
  let off_centre column = abs (2 * column - columns + 1) in
  let line column row (dc, dr) =
    if column + 3 * dc < columns && row + 3 * dr >= 0 && row + 3 * dr < rows then
      Some (List.init 4 (fun k -> (column + k * dc) * rows + row + k * dr))
    else None
  in
  let from column row = List.filter_map (line column row) [ (1, 0); (0, 1); (1, 1); (1, -1) ] in
  let lines = List.concat_map (fun column -> List.concat_map (from column) (range rows)) (range columns) in
  { columns;
    rows;
    order = List.stable_sort (fun a b -> compare (off_centre a) (off_centre b)) (range columns);
    lines_through = Array.init (columns * rows) (fun cell -> List.filter (List.mem cell) lines) }

let start rules =
  let cells = Array.make (rules.columns * rules.rows) Empty in
  { cells; heights = Array.make rules.columns 0; turn = Red; score = 0; lost = false; key = 0 }

let opponent = function Red -> Yellow | _ -> Red

let moves rules position = List.filter (fun column -> position.heights.(column) < rules.rows) rules.order

let worth mine theirs = if theirs = 0 then mine * mine * mine else if mine = 0 then -(theirs * theirs * theirs) else 0

let salt cell player =
  let n = 2 * cell + if player = Red then 1 else 2 in
  (n * n * n * 2654435761 + n * 40503) mod 1000000000039 * (n * 7919 mod 1009 + 1)

let play rules position column =
  let cell = column * rules.rows + position.heights.(column) in
  let count player line = List.fold_left (fun n i -> if position.cells.(i) = player then n + 1 else n) 0 line in
  let counts = List.map (fun line -> (count position.turn line, count (opponent position.turn) line)) rules.lines_through.(cell) in
  let gain = List.fold_left (fun sum (mine, theirs) -> sum + worth (mine + 1) theirs - worth mine theirs) 0 counts in
  let cells = Array.copy position.cells and heights = Array.copy position.heights in
  cells.(cell) <- position.turn;
  heights.(column) <- heights.(column) + 1;
  { cells;
    heights;
    turn = opponent position.turn;
    score = -(position.score + gain);
    lost = List.exists (fun (mine, _) -> mine = 3) counts;
    key = position.key + salt cell position.turn }

(* The search *)

let rec negamax rules depth alpha beta position search =
  search.nodes <- search.nodes + 1;
  if position.lost then -(win + depth)
  else if depth = 0 then position.score
  else
    let settles entry =
      match entry.bound with
      | Exact -> true
      | At_least -> entry.value >= beta
      | At_most -> entry.value <= alpha
    in
    let rec explore columns value best =
      match columns with
      | column :: rest when value < beta ->
        let reply = negamax rules (depth - 1) (-beta) (-Int.max alpha value) (play rules position column) search in
        if -reply > value then explore rest (-reply) column else explore rest value best
      | _ ->
        let bound = if value <= alpha then At_most else if value >= beta then At_least else Exact in
        search.table <- Table.add position.key { depth; bound; value; best } search.table;
        value
    in
    match (moves rules position, Table.find_opt position.key search.table) with
    | [], _ -> 0
    | _, Some entry when entry.depth >= depth && settles entry -> entry.value
    | legal, Some entry -> explore (entry.best :: List.filter (fun column -> column <> entry.best) legal) (-2 * win) 0
    | legal, None -> explore legal (-2 * win) 0

let choose rules depth position search =
  let rate column = (-negamax rules depth (-2 * win) (2 * win) (play rules position column) search, column) in
  snd (List.fold_left (fun best column -> max best (rate column)) (min_int, 0) (moves rules position))

let game rules depth =
  let search = { table = Table.empty; nodes = 0 } in
  let rec go digest position =
    if position.lost || moves rules position = [] then digest + search.nodes + Table.cardinal search.table
    else
      let column = choose rules depth position search in
      go ((31 * digest + column) mod 1000000007) (play rules position column)
  in
  go 0 (start rules)

let () =
  let size = read_int () in
  let add sum (columns, rows, less) = sum + game (rules_for columns rows) (size - less) in
  Printf.printf "%d\n" (List.fold_left add 0 [ (5, 4, 0); (6, 5, 0); (7, 6, 0); (9, 7, 2) ])
