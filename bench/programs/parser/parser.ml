type 'a result = Failed | Parsed of 'a * int
type 'a parser = { run : string -> int -> 'a result } [@@unboxed]

let pure x = { run = (fun _ at -> Parsed (x, at)) }

let ( let* ) parser next =
  { run = (fun text at ->
      match parser.run text at with
      | Failed -> Failed
      | Parsed (x, rest) -> (next x).run text rest) }

let map f parser =
  let* x = parser in
  pure (f x)

let ( <|> ) first second =
  { run = (fun text at ->
      match first.run text at with
      | Failed -> second.run text at
      | parsed -> parsed) }

let fix define =
  let rec parser = lazy (define { run = (fun text at -> (Lazy.force parser).run text at) }) in
  Lazy.force parser

let satisfy test =
  { run = (fun text at -> if at < String.length text && test text.[at] then Parsed (text.[at], at + 1) else Failed) }

let rec many parser = some parser <|> pure []

and some parser =
  let* x = parser in
  let* xs = many parser in
  pure (x :: xs)

let token parser =
  let* x = parser in
  let* _ = many (satisfy (fun c -> c = ' ')) in
  pure x

let symbol (c : char) = token (satisfy (fun found -> found = c))

let chain operand operator =
  let rec continue left = more left <|> pure left
  and more left =
    let* combine = operator in
    let* right = operand in
    continue (combine left right)
  in
  let* first = operand in
  continue first

let operation c f = map (fun _ a b -> f a b mod 1048576) (symbol c)

let number =
  let digits = token (some (satisfy (fun c -> '0' <= c && c <= '9'))) in
  map (List.fold_left (fun n c -> 10 * n + Char.code c - Char.code '0') 0) digits

let expression =
  fix (fun expression ->
    let bracketed =
      let* _ = symbol '(' in
      let* value = expression in
      let* _ = symbol ')' in
      pure value
    in
    let term = chain (number <|> bracketed) (operation '*' ( * )) in
    chain term (operation '+' ( + ) <|> operation '-' ( - )))

let rec sample label depth =
  if depth = 0 then string_of_int label
  else Printf.sprintf "(%s + 17) * 3 - (%s)" (sample (2 * label) (depth - 1)) (sample (2 * label + 1) (depth - 1))

let evaluate text =
  match expression.run text 0 with
  | Parsed (value, at) when at = String.length text -> value
  | _ -> failwith "syntax error"

let () =
  let size = read_int () in
  let text = sample 1 10 and total = ref 0 in
  for i = 1 to size do
    total := !total + evaluate (string_of_int i ^ " + " ^ text)
  done;
  Printf.printf "%d\n" !total
