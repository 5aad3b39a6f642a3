(* Matching *)

type token = Literal of int | Match of int * int

type chains = { latest : int array; earlier : int array }

let window = 32768

let longest = 66

let byte_at input i = Char.code input.[i]

let hash_at input i = (byte_at input i * 1089 + byte_at input (i + 1) * 33 + byte_at input (i + 2)) land 32767

let remember input chains i =
  if i + 3 <= String.length input then begin
    let key = hash_at input i in
    chains.earlier.(i mod window) <- chains.latest.(key);
    chains.latest.(key) <- i
  end

let best_match input chains i =
  let limit = Int.min longest (String.length input - i) in
  let rec common from n = if n < limit && input.[from + n] = input.[i + n] then common from (n + 1) else n in
  let rec attempt tries from best =
    if tries = 0 || from < 0 || i - from >= window then best
    else
      let n = common from 0 in
      attempt (tries - 1) chains.earlier.(from mod window) (if n > fst best then (n, i - from) else best)
  in
  if limit < 3 then (0, 0) else attempt 8 chains.latest.(hash_at input i) (0, 0)

let tokenise input =
  let chains = { latest = Array.make 32768 (-1); earlier = Array.make window (-1) } in
  let rec go i tokens =
    if i >= String.length input then List.rev tokens
    else
      match best_match input chains i with
      | n, distance when n >= 3 ->
        for j = i to i + n - 1 do
          remember input chains j
        done;
        go (i + n) (Match (n, distance) :: tokens)
      | _ ->
        remember input chains i;
        go (i + 1) (Literal (byte_at input i) :: tokens)
  in
  go 0 []

(* Huffman codes *)

type tree = Leaf of int | Branch of tree * tree

type code = { bits : int; width : int }

let symbols = 256 + longest + 1

let symbol = function Literal byte -> byte | Match (n, _) -> 256 + n

let huffman tokens =
  let counts = Array.make symbols 0 in
  List.iter (fun token -> counts.(symbol token) <- counts.(symbol token) + 1) tokens;
  let lighter (m, _) (n, _) = Int.compare m n in
  let rec merge = function
    | (m, a) :: (n, b) :: rest -> merge (List.merge lighter [ (m + n, Branch (a, b)) ] rest)
    | [ (_, tree) ] -> tree
    | [] -> Leaf 0
  in
  List.init symbols (fun s -> (counts.(s), Leaf s)) |> List.filter (fun (count, _) -> count > 0) |> List.stable_sort lighter |> merge

let codes tree =
  let table = Array.make symbols { bits = 0; width = 0 } in
  let rec walk tree code =
    match tree with
    | Leaf s -> table.(s) <- code
    | Branch (zero, one) ->
      walk zero { code with width = code.width + 1 };
      walk one { bits = code.bits lor (1 lsl code.width); width = code.width + 1 }
  in
  walk tree { bits = 0; width = 0 };
  table

(* Bits *)

let encode tree tokens =
  let table = codes tree and output = Buffer.create 4096 and pending = ref 0 and used = ref 0 in
  let write code =
    pending := !pending lor (code.bits lsl !used);
    used := !used + code.width;
    while !used >= 8 do
      Buffer.add_uint8 output (!pending land 255);
      pending := !pending lsr 8;
      used := !used - 8
    done
  in
  let emit token =
    write table.(symbol token);
    match token with Match (_, distance) -> write { bits = distance; width = 15 } | Literal _ -> ()
  in
  List.iter emit tokens;
  write { bits = 0; width = 7 };
  Buffer.contents output

let decode root size packed =
  let output = Buffer.create size in
  let bit position = (byte_at packed (position / 8) lsr (position mod 8)) land 1 in
  let rec go tree position =
    if Buffer.length output < size then
      match tree with
      | Branch (zero, one) -> go (if bit position = 0 then zero else one) (position + 1)
      | Leaf s when s < 256 ->
        Buffer.add_uint8 output s;
        go root position
      | Leaf s ->
        let distance = ref 0 in
        for k = 0 to 14 do
          distance := !distance + (bit (position + k) lsl k)
        done;
        for _ = 1 to s - 256 do
          Buffer.add_char output (Buffer.nth output (Buffer.length output - !distance))
        done;
        go root (position + 15)
  in
  go root 0;
  Buffer.contents output

(* Input *)

let random n limit =
  let x = (n * 48271 + 11) mod 1000003 in
  (x * x / 64 + x) mod limit

let text count =
  let words = Array.init 4096 (fun w -> String.init (2 + random w 7) (fun k -> Char.chr (97 + random (9 * w + k) 26)) ^ " ") in
  let buffer = Buffer.create 4096 in
  for n = 1 to count do
    Buffer.add_string buffer words.(random n (1 + random (n + count) 4096))
  done;
  Buffer.contents buffer

let round_trip count =
  let input = text count in
  let tokens = tokenise input in
  let tree = huffman tokens in
  let packed = encode tree tokens in
  if decode tree (String.length input) packed <> input then failwith "the text did not survive";
  String.fold_left (fun sofar byte -> (31 * sofar + Char.code byte) mod 1000000007) 0 packed

let () =
  let size = read_int () in
  Printf.printf "%d\n" (List.fold_left (fun sum part -> sum + round_trip (size / part)) 0 [ 1; 4; 16; 64; 256 ])
