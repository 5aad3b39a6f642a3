(* Documents *)

type doc = Nil | Text of string | Break of string | Cat of doc * doc | Nest of int * doc | Group of doc

let ( ^^ ) a b = Cat (a, b)

let line = Break " "

let soft_line = Break ""

let rec join_with separator = function
  | [] -> Nil
  | [ doc ] -> doc
  | doc :: docs -> doc ^^ separator ^^ join_with separator docs

let bracket opening closing docs =
  Group (Text opening ^^ Nest (2, soft_line ^^ join_with (Text "," ^^ line) docs) ^^ soft_line ^^ Text closing)

(* Layout *)

type mode = Flat | Broken

let rec fits room = function
  | _ when room < 0 -> false
  | [] -> true
  | (indent, mode, doc) :: rest ->
    (match doc with
     | Nil -> fits room rest
     | Text text -> fits (room - String.length text) rest
     | Break text -> mode = Broken || fits (room - String.length text) rest
     | Cat (a, b) -> fits room ((indent, mode, a) :: (indent, mode, b) :: rest)
     | Nest (more, inner) -> fits room ((indent + more, mode, inner) :: rest)
     | Group inner -> fits room ((indent, mode, inner) :: rest))

let render width whole =
  let buffer = Buffer.create 4096 in
  let rec go column = function
    | [] -> Buffer.contents buffer
    | (indent, mode, doc) :: rest ->
      (match doc with
       | Nil -> go column rest
       | Break _ when mode = Broken ->
         Buffer.add_char buffer '\n';
         Buffer.add_string buffer (String.make indent ' ');
         go indent rest
       | Text text | Break text ->
         Buffer.add_string buffer text;
         go (column + String.length text) rest
       | Cat (a, b) -> go column ((indent, mode, a) :: (indent, mode, b) :: rest)
       | Nest (more, inner) -> go column ((indent + more, mode, inner) :: rest)
       | Group inner ->
         let flat = (indent, Flat, inner) :: rest in
         go column (if mode = Flat || fits (width - column) flat then flat else (indent, Broken, inner) :: rest))
  in
  go 0 [ (0, Broken, whole) ]

(* A small language *)

type expr =
  | Number of int
  | Name of string
  | Operator of int * string * expr * expr
  | Call of string * expr list
  | Record of (string * expr) list

type statement =
  | Assign of string * expr
  | Return of expr
  | If of expr * statement list * statement list
  | Function of string * string list * statement list

let rec expression context = function
  | Number n -> Text (string_of_int n)
  | Name name -> Text name
  | Operator (level, symbol, a, b) ->
    let doc = Group (expression level a ^^ Text (" " ^ symbol) ^^ Nest (2, line ^^ expression (level + 1) b)) in
    if level < context then Text "(" ^^ doc ^^ Text ")" else doc
  | Call (name, arguments) -> Text name ^^ bracket "(" ")" (List.map (expression 0) arguments)
  | Record fields -> bracket "{" "}" (List.map (fun (name, value) -> Text (name ^ ": ") ^^ expression 0 value) fields)

let rec block body = Text "{" ^^ Nest (4, line ^^ join_with line (List.map statement body)) ^^ line ^^ Text "}"

and statement = function
  | Assign (name, value) -> Group (Text name ^^ Text " =" ^^ Nest (4, line ^^ expression 0 value) ^^ Text ";")
  | Return value -> Text "return " ^^ expression 0 value ^^ Text ";"
  | If (test, yes, no) -> Group (Text "if (" ^^ expression 0 test ^^ Text ") " ^^ block yes ^^ Text " else " ^^ block no)
  | Function (name, params, body) -> Text ("function " ^ name) ^^ bracket "(" ") " (List.map (fun p -> Text p) params) ^^ block body

(* Input *)

let split seed part = (seed * 48271 + part * 7919 + seed / 1024) mod 2147483647

let several seed make = List.init (1 + seed / 16 mod 4) (fun part -> make (split seed (part + 1)))

let identifier seed = (if seed mod 2 = 0 then "item" else "accumulator") ^ string_of_int (seed mod 100)

let rec random_expr depth seed =
  let inner s = random_expr (depth - 1) s in
  match if depth = 0 then seed mod 2 else seed mod 7 with
  | 0 -> Number (seed mod 10000)
  | 1 -> Name (identifier (split seed 1))
  | 2 -> Operator (1, "+", inner (split seed 1), inner (split seed 2))
  | 3 -> Operator (2, "*", inner (split seed 1), inner (split seed 2))
  | 4 -> Record (several seed (fun s -> (identifier s, inner s)))
  | _ -> Call (identifier seed, several seed inner)

let rec random_statement depth seed =
  let inner s = random_statement (depth - 1) s in
  match if depth = 0 then seed mod 2 else seed mod 4 with
  | 0 -> Assign (identifier (split seed 1), random_expr 3 (split seed 2))
  | 1 -> Return (random_expr 2 (split seed 1))
  | 2 -> If (random_expr 1 (split seed 5), several seed inner, several (split seed 6) inner)
  | _ -> Function (identifier seed, several seed identifier, several (split seed 7) inner)

let lay_out count =
  let doc = join_with line (List.init count (fun n -> statement (random_statement 3 (split (n + 1) count)))) in
  let digest width = String.fold_left (fun sofar c -> (31 * sofar + Char.code c) mod 1073741824) 0 (render width doc) in
  List.fold_left (fun sum width -> sum + digest width) 0 [ 40; 80; 160 ]

let () =
  let size = read_int () and sum = ref 0 in
  for part = 1 to 10 do
    sum := !sum + lay_out (size / (part * part))
  done;
  Printf.printf "%d\n" !sum
