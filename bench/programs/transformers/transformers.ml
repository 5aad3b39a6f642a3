(* OCaml has the effects built in: the environment is a parameter, the machine is mutable, and errors are exceptions. *)
module Env = Map.Make (String)
module Store = Map.Make (Int)

type op = Add | Sub | Mul | Div | Mod | Less | Equal

type expr =
  | Lit of int
  | Var of string
  | Binary of op * expr * expr
  | If of expr * expr * expr
  | Let of string * expr * expr
  | Fun of string * string list * expr
  | Call of expr * expr list
  | New of expr
  | Read of expr
  | Write of expr * expr
  | While of expr * expr
  | Block of expr list
  | Print of expr
  | Try of expr * string * expr

type value = Number of int | Closure of value Env.t * string * string list * expr | Address of int | Message of string | Unit

type machine = { mutable store : value Store.t; mutable cells : int; mutable steps : int; mutable output : int list }

exception Thrown of value

let throw message = raise (Thrown (Message message))

let arithmetic op a b =
  match op with
  | Add -> a + b
  | Sub -> a - b
  | Mul -> a * b
  | Div -> if b = 0 then throw "division by zero" else a / b
  | Mod -> if b = 0 then throw "division by zero" else a mod b
  | Less -> if a < b then 1 else 0
  | Equal -> if a = b then 1 else 0

let rec number machine env expr = match eval machine env expr with Number n -> n | _ -> throw "expected a number"

and address machine env expr = match eval machine env expr with Address a -> a | _ -> throw "expected a reference"

and eval machine env expr =
  machine.steps <- machine.steps + 1;
  match expr with
  | Lit n -> Number n
  | Var name -> (match Env.find_opt name env with Some value -> value | None -> throw ("unbound " ^ name))
  | Binary (op, left, right) ->
    let a = number machine env left in
    let b = number machine env right in
    Number (arithmetic op a b)
  | If (test, yes, no) -> eval machine env (if number machine env test <> 0 then yes else no)
  | Let (name, bound, body) ->
    let value = eval machine env bound in
    eval machine (Env.add name value env) body
  | Fun (self, params, body) -> Closure (env, self, params, body)
  | Call (f, arguments) ->
    let callee = eval machine env f in
    let values = List.map (eval machine env) arguments in
    (match callee with
     | Closure (captured, self, params, body) ->
       if List.length params <> List.length values then throw "wrong number of arguments";
       eval machine (Env.add self callee (List.fold_right2 Env.add params values captured)) body
     | _ -> throw "expected a function")
  | New initial ->
    let value = eval machine env initial in
    let next = machine.cells in
    machine.store <- Store.add next value machine.store;
    machine.cells <- next + 1;
    Address next
  | Read reference ->
    let a = address machine env reference in
    Option.value (Store.find_opt a machine.store) ~default:Unit
  | Write (reference, fresh) ->
    let a = address machine env reference in
    let value = eval machine env fresh in
    machine.store <- Store.add a value machine.store;
    Unit
  | While (test, body) ->
    if number machine env test = 0 then Unit
    else begin
      ignore (eval machine env body);
      eval machine env expr
    end
  | Block statements -> List.fold_left (fun _ statement -> eval machine env statement) Unit statements
  | Print shown ->
    let n = number machine env shown in
    machine.output <- n :: machine.output;
    Unit
  | Try (body, name, handler) ->
    (try eval machine env body with Thrown problem -> eval machine (Env.add name problem env) handler)

let repeat limit body =
  let advance = Write (Var "counter", Binary (Add, Var "i", Lit 1)) in
  let loop = While (Binary (Less, Read (Var "counter"), Lit limit), Let ("i", Read (Var "counter"), Block [ body; advance ])) in
  Let ("counter", New (Lit 0), loop)

let fibonacci n =
  let back k = Call (Var "fib", [ Binary (Sub, Var "n", Lit k) ]) in
  Print (Call (Fun ("fib", [ "n" ], If (Binary (Less, Var "n", Lit 2), Var "n", Binary (Add, back 1, back 2))), [ Lit n ]))

let divisors n =
  let again = Call (Var "go", [ Var "b"; Binary (Mod, Var "a", Var "b") ]) in
  let euclid = Fun ("go", [ "a"; "b" ], If (Binary (Equal, Var "b", Lit 0), Var "a", again)) in
  Let ("gcd", euclid, repeat n (Print (Call (Var "gcd", [ Binary (Mul, Var "i", Lit 7919); Lit n ]))))

let accounts n =
  let add = Block [ Write (Var "balance", Binary (Add, Read (Var "balance"), Var "amount")); Read (Var "balance") ] in
  let opening = Fun ("open", [ "start" ], Let ("balance", New (Var "start"), Fun ("add", [ "amount" ], add))) in
  let deposit amount = Call (Var "deposit", [ Lit amount ]) in
  Let ("open", opening, repeat n (Let ("deposit", Call (Var "open", [ Var "i" ]), Block [ deposit 3; Print (deposit 4) ])))

let faults n = repeat n (Print (Try (Binary (Div, Lit n, Binary (Mod, Var "i", Lit 3)), "problem", Var "i")))

let run n =
  let scale = 1 + n mod 10 in
  let program = Block [ fibonacci (8 + scale); divisors (40 * scale); accounts (20 * scale * scale); faults (100 * scale) ] in
  let machine = { store = Store.empty; cells = 0; steps = 0; output = [] } in
  let start = match eval machine Env.empty program with _ -> machine.steps | exception Thrown _ -> 0 in
  List.fold_left (fun sofar x -> (31 * sofar + x) mod 1000000007) start machine.output

let () =
  let size = read_int () and sofar = ref 0 in
  for n = 1 to size do
    sofar := (31 * !sofar + run n) mod 1000000007
  done;
  Printf.printf "%d\n" !sofar
