type ('s, 'a) state = { run : 's -> 'a * 's } [@@unboxed]

let pure x = { run = (fun state -> (x, state)) }

let ( let* ) action next =
  { run = (fun state ->
      let x, changed = action.run state in
      (next x).run changed) }

let gets f = { run = (fun state -> (f state, state)) }
let modify f = { run = (fun state -> ((), f state)) }

type walker = { seed : int; position : int; returns : int }

let random =
  let* () = modify (fun walker -> { walker with seed = (walker.seed * 1103515245 + 12345) mod 2147483648 }) in
  gets (fun walker -> walker.seed / 65536)

let step =
  let* roll = random in
  let* () = modify (fun walker -> { walker with position = walker.position + 2 * (roll mod 4) - 3 }) in
  let* here = gets (fun walker -> walker.position) in
  if here mod 64 = 0 then modify (fun walker -> { walker with returns = walker.returns + 1 }) else pure ()

let rec walk steps =
  if steps = 0 then gets (fun walker -> walker.position + walker.returns)
  else
    let* () = step in
    walk (steps - 1)

let () =
  let size = read_int () in
  Printf.printf "%d\n" (fst ((walk size).run { seed = 1; position = 0; returns = 0 }))
