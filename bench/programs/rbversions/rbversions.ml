type colour = Red | Black
type tree = Leaf | Node of colour * tree * int * bool * tree

let balance_left colour left k v right =
  match colour, left with
  | Black, Node (Red, Node (Red, a, kx, vx, b), ky, vy, c)
  | Black, Node (Red, a, kx, vx, Node (Red, b, ky, vy, c)) ->
    Node (Red, Node (Black, a, kx, vx, b), ky, vy, Node (Black, c, k, v, right))
  | _ -> Node (colour, left, k, v, right)

let balance_right colour left k v right =
  match colour, right with
  | Black, Node (Red, Node (Red, b, ky, vy, c), kz, vz, d)
  | Black, Node (Red, b, ky, vy, Node (Red, c, kz, vz, d)) ->
    Node (Red, Node (Black, left, k, v, b), ky, vy, Node (Black, c, kz, vz, d))
  | _ -> Node (colour, left, k, v, right)

let blacken = function
  | Node (Red, left, k, v, right) -> Node (Black, left, k, v, right)
  | tree -> tree

let insert key value tree =
  let rec descend = function
    | Leaf -> Node (Red, Leaf, key, value, Leaf)
    | Node (colour, left, k, v, right) ->
      if key < k then balance_left colour (descend left) k v right
      else if key > k then balance_right colour left k v (descend right)
      else Node (colour, left, key, value, right)
  in
  blacken (descend tree)

let versions size =
  let rec build key tree kept =
    if key > size then tree :: kept
    else if key mod 8 = 0 then build (key + 1) (insert key true tree) (tree :: kept)
    else build (key + 1) (insert key false tree) kept
  in
  build 1 Leaf []

let rec largest_key best = function
  | Leaf -> best
  | Node (_, _, k, _, right) -> largest_key k right

let () =
  let size = read_int () in
  Printf.printf "%d\n" (List.fold_left (fun total tree -> total + largest_key 0 tree) 0 (versions size))
