type expr =
  | Const of int
  | X
  | Add of expr * expr
  | Mul of expr * expr
  | Pow of expr * int
  | Sin of expr
  | Cos of expr
  | Exp of expr

let rec add f g =
  match f, g with
  | Const a, Const b -> Const (a + b)
  | Const 0, _ -> g
  | _, Const 0 -> f
  | Add (f1, f2), _ -> add f1 (add f2 g)
  | _ -> Add (f, g)

let rec mul f g =
  match f, g with
  | Const a, Const b -> Const (a * b)
  | Const 0, _ -> Const 0
  | Const 1, _ -> g
  | _, Const _ -> mul g f
  | Const a, Mul (Const b, h) -> mul (Const (a * b)) h
  | _ -> Mul (f, g)

let power f = function
  | 0 -> Const 1
  | 1 -> f
  | n -> Pow (f, n)

let rec derive = function
  | Const _ -> Const 0
  | X -> Const 1
  | Add (f, g) -> add (derive f) (derive g)
  | Mul (f, g) -> add (mul (derive f) g) (mul f (derive g))
  | Pow (f, n) -> mul (mul (Const n) (power f (n - 1))) (derive f)
  | Sin f -> mul (Cos f) (derive f)
  | Cos f -> mul (mul (Const (-1)) (Sin f)) (derive f)
  | Exp f -> mul (Exp f) (derive f)

let rec weight = function
  | Const n -> abs n
  | X -> 1
  | Add (f, g) -> 1 + weight f + weight g
  | Mul (f, g) -> 2 + weight f + weight g
  | Pow (f, n) -> n + weight f
  | Sin f -> 3 + weight f
  | Cos f -> 4 + weight f
  | Exp f -> 5 + weight f

let rec nth n f = if n = 0 then f else nth (n - 1) (derive f)

let formula i = Mul (Sin (Mul (Const (2 + i mod 5), X)), Exp (Add (Pow (X, 2 + i mod 3), Cos X)))

let () =
  let size = read_int () in
  let total = ref 0 in
  for i = 1 to size do
    total := !total + weight (nth 7 (formula i))
  done;
  Printf.printf "%d\n" !total
