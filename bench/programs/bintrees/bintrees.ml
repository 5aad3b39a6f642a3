type tree = Leaf | Node of tree * int * tree

let rec make label depth =
  if depth = 0 then Leaf else Node (make (2 * label) (depth - 1), label, make (2 * label + 1) (depth - 1))

let rec total = function
  | Leaf -> 0
  | Node (left, label, right) -> total left + label + total right

let churn count depth =
  let sofar = ref 0 in
  for label = 1 to count do
    sofar := !sofar + total (make label depth)
  done;
  !sofar

let () =
  let size = read_int () in
  let long_lived = make 1 size in
  let rec from depth = if depth > size then 0 else churn (1 lsl (size - depth + 4)) depth + from (depth + 4) in
  let churned = from 4 in
  Printf.printf "%d\n" (churned + total long_lived)
