type reg = Fixed of int | Temp of int

type instr =
  | Const of reg * int
  | Move of reg * reg
  | Arith of reg * reg * reg
  | Store of reg * reg
  | Call of reg * reg list

type block = { label : int; body : instr list; successors : int list }

type location = Register of int | Slot of int

module Reg = struct
  type t = reg

  let compare a b =
    match (a, b) with
    | Fixed x, Fixed y | Temp x, Temp y -> Int.compare x y
    | Fixed _, Temp _ -> -1
    | Temp _, Fixed _ -> 1
end

module Regs = Set.Make (Reg)
module RegMap = Map.Make (Reg)
module IntMap = Map.Make (Int)
module IntSet = Set.Make (Int)

module Queue = Set.Make (struct
  type t = int * reg

  let compare (m, a) (n, b) = if m <> n then Int.compare m n else Reg.compare a b
end)

let registers = 12

let defs = function
  | Const (target, _) | Move (target, _) | Arith (target, _, _) -> [ target ]
  | Store _ -> []
  | Call (target, _) -> [ target; Fixed 0; Fixed 1; Fixed 2 ]

let uses = function
  | Const _ -> []
  | Move (_, source) -> [ source ]
  | Arith (_, a, b) | Store (a, b) -> [ a; b ]
  | Call (_, arguments) -> arguments

(* Liveness *)

let live_before instr after = List.fold_right Regs.add (uses instr) (List.fold_right Regs.remove (defs instr) after)

let live_out live block =
  let entering next = Option.value (IntMap.find_opt next live) ~default:Regs.empty in
  List.fold_left (fun regs next -> Regs.union regs (entering next)) Regs.empty block.successors

let liveness blocks =
  let visit block (live, changed) =
    let entering = List.fold_right live_before block.body (live_out live block) in
    match IntMap.find_opt block.label live with
    | Some old when Regs.equal old entering -> (live, changed)
    | _ -> (IntMap.add block.label entering live, true)
  in
  let rec settle live =
    let next, changed = List.fold_right visit blocks (live, false) in
    if changed then settle next else next
  in
  settle IntMap.empty

(* Interference *)

let add_edge a b graph =
  let link from other = RegMap.update from (function None -> Some (Regs.singleton other) | Some regs -> Some (Regs.add other regs)) in
  if Reg.compare a b = 0 then graph else link a b (link b a graph)

let interference live blocks =
  let step instr (graph, after) =
    let rivals = match instr with Move (_, source) -> Regs.remove source after | _ -> after in
    (List.fold_left (fun graph target -> Regs.fold (add_edge target) rivals graph) graph (defs instr), live_before instr after)
  in
  List.fold_left (fun graph block -> fst (List.fold_right step block.body (graph, live_out live block))) RegMap.empty blocks

let neighbours graph reg = match RegMap.find_opt reg graph with Some regs -> Regs.elements regs | None -> []

(* Colouring *)

let simplify graph =
  let degrees = RegMap.map Regs.cardinal (RegMap.filter (fun reg _ -> match reg with Temp _ -> true | Fixed _ -> false) graph) in
  let lower (left, queue) reg =
    match RegMap.find_opt reg left with
    | None -> (left, queue)
    | Some degree -> (RegMap.add reg (degree - 1) left, Queue.add (degree - 1, reg) (Queue.remove (degree, reg) queue))
  in
  let rec go stack left queue =
    match Queue.min_elt_opt queue with
    | None -> stack
    | Some ((_, reg) as least) ->
      let left, queue = List.fold_left lower (RegMap.remove reg left, Queue.remove least queue) (neighbours graph reg) in
      go (reg :: stack) left queue
  in
  go [] degrees (RegMap.fold (fun reg degree -> Queue.add (degree, reg)) degrees Queue.empty)

let select graph order =
  let all = List.init registers Fun.id in
  let place (homes, count) reg =
    let register other = match RegMap.find_opt other homes with Some (Register n) -> Some n | _ -> None in
    let taken = IntSet.of_list (List.filter_map register (neighbours graph reg)) in
    let home = match List.find_opt (fun n -> not (IntSet.mem n taken)) all with Some n -> Register n | None -> Slot count in
    (RegMap.add reg home homes, count + 1)
  in
  let fixed = List.fold_left (fun homes n -> RegMap.add (Fixed n) (Register n) homes) RegMap.empty all in
  fst (List.fold_left place (fixed, registers) order)

let sum f = List.fold_left (fun total x -> total + f x) 0

let cost homes blocks =
  let home reg = Option.value (RegMap.find_opt reg homes) ~default:(Register 0) in
  let access reg = match home reg with Register n -> 1 + n | Slot _ -> 100 in
  let price = function Move (a, b) when home a = home b -> 0 | instr -> sum access (defs instr @ uses instr) in
  sum (fun block -> sum price block.body) blocks

(* Input *)

let random n limit =
  let x = (n * 48271 + 11) mod 1000003 in
  (x * x / 64 + x) mod limit

let instruction n =
  let earlier k = Temp (n - 1 - random (3 * n + k) 32) in
  match random n 10 with
  | _ when n < 40 -> Const (Temp n, n)
  | 0 -> Const (Temp n, n)
  | 1 -> Move (Temp n, earlier 1)
  | 2 -> Call (Temp n, [ earlier 1; earlier 2; earlier 3 ])
  | _ -> Arith (Temp n, earlier 1, earlier 2)

let generate count =
  List.init count (fun b ->
    let onward = if b + 1 < count then [ b + 1 ] else [] and back = if b > 3 && random b 4 = 0 then [ b - random b 3 ] else [] in
    let body = List.init 8 (fun i -> instruction (8 * b + i)) @ [ Store (Temp (8 * b), Temp (8 * b + 7)) ] in
    { label = b; body; successors = onward @ back })

let allocate count =
  let blocks = generate count in
  let graph = interference (liveness blocks) blocks in
  cost (select graph (simplify graph)) blocks + RegMap.fold (fun _ regs total -> total + Regs.cardinal regs) graph 0

let () =
  let size = read_int () in
  Printf.printf "%d\n" (sum (fun part -> allocate (size / part)) [ 1; 4; 16; 17; 64; 65; 66; 67 ])
