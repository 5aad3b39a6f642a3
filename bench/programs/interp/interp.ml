type operator = Plus | Minus | Less

type expr =
  | Literal of int
  | Variable of string
  | Binary of operator * expr * expr
  | If of expr * expr * expr
  | Lambda of string * expr
  | Apply of expr * expr
  | Let of string * expr * expr
  | LetRec of string * string * expr * expr

type value = Number of int | Truth of bool | Closure of string * expr * env | Recursive of string * string * expr * env
and env = Empty | Bind of string * value * env

let rec find name = function
  | Empty -> failwith "unbound variable"
  | Bind (bound, value, rest) -> if String.equal name bound then value else find name rest

let operate operator left right =
  match operator, left, right with
  | Plus, Number a, Number b -> Number (a + b)
  | Minus, Number a, Number b -> Number (a - b)
  | Less, Number a, Number b -> Truth (a < b)
  | _ -> failwith "not a number"

let rec eval env = function
  | Literal n -> Number n
  | Variable name -> find name env
  | Binary (operator, left, right) -> operate operator (eval env left) (eval env right)
  | If (condition, yes, no) -> (
    match eval env condition with
    | Truth holds -> eval env (if holds then yes else no)
    | _ -> failwith "not a truth value")
  | Lambda (parameter, body) -> Closure (parameter, body, env)
  | Apply (f, argument) -> apply (eval env f) (eval env argument)
  | Let (name, value, body) -> eval (Bind (name, eval env value, env)) body
  | LetRec (name, parameter, definition, body) -> eval (Bind (name, Recursive (name, parameter, definition, env), env)) body

and apply f argument =
  match f with
  | Closure (parameter, body, env) -> eval (Bind (parameter, argument, env)) body
  | Recursive (name, parameter, body, env) -> eval (Bind (parameter, argument, Bind (name, f, env))) body
  | _ -> failwith "not a function"

let program size =
  let twice = Lambda ("f", Lambda ("x", Apply (Variable "f", Apply (Variable "f", Variable "x")))) in
  let base = Apply (Apply (Variable "twice", Lambda ("y", Binary (Plus, Variable "y", Variable "n"))), Literal 1) in
  let recurse back = Apply (Variable "fib", Binary (Minus, Variable "n", Literal back)) in
  let fib = If (Binary (Less, Variable "n", Literal 2), base, Binary (Plus, recurse 1, recurse 2)) in
  Let ("twice", twice, LetRec ("fib", "n", fib, Apply (Variable "fib", Literal size)))

let () =
  let size = read_int () in
  match eval Empty (program size) with
  | Number n -> Printf.printf "%d\n" n
  | _ -> failwith "not a number"
