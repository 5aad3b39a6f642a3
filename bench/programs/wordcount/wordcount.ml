type counts = Leaf | Node of counts * string * int * counts

let rec count counts word =
  match counts with
  | Leaf -> Node (Leaf, word, 1, Leaf)
  | Node (left, key, n, right) ->
    let order = String.compare word key in
    if order < 0 then Node (count left word, key, n, right)
    else if order = 0 then Node (left, key, n + 1, right)
    else Node (left, key, n, count right word)

let rec digest sofar = function
  | Leaf -> sofar
  | Node (left, key, n, right) -> digest ((31 * digest sofar left + n * String.length key) mod 1073741824) right

let rec spell n = if n = 0 then [] else Char.chr (Char.code 'a' + n mod 7) :: spell (n / 7)

let rec random_words n seed =
  if n = 0 then []
  else
    let word = String.of_seq (List.to_seq (spell (1 + seed / 65536 mod 2048))) in
    word :: random_words (n - 1) ((seed * 1103515245 + 12345) mod 2147483648)

let count_from start text =
  String.sub text start (String.length text - start)
  |> String.split_on_char ' '
  |> List.fold_left (fun counts word -> if word = "" then counts else count counts word) Leaf

let () =
  let size = read_int () in
  let text = String.concat " " (random_words 20000 1) and sofar = ref 0 in
  for start = 1 to size do
    sofar := digest !sofar (count_from start text)
  done;
  Printf.printf "%d\n" !sofar
