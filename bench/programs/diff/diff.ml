type edit = Keep of string | Delete of string | Insert of string

type hunk = { old_start : int; new_start : int; edits : edit list }

let rec take n = function x :: rest when n > 0 -> x :: take (n - 1) rest | _ -> []

let rec drop n = function _ :: rest when n > 0 -> drop (n - 1) rest | list -> list

let span test list =
  let rec go kept = function x :: rest when test x -> go (x :: kept) rest | rest -> (List.rev kept, rest) in
  go [] list

(* Comparing *)

let inserts (previous : int array) d i = i = 0 || (i < d && previous.(i - 1) < previous.(i))

let search old fresh =
  let n = Array.length old and m = Array.length fresh in
  let rec slide x y = if x < n && y < m && String.equal old.(x) fresh.(y) then slide (x + 1) (y + 1) else x in
  let reach d previous i =
    let x = if inserts previous d i then previous.(i) else previous.(i - 1) + 1 in
    slide x (x - (2 * i - d))
  in
  let rec go d row rows =
    if abs (n - m) <= d && (n - m + d) mod 2 = 0 && row.((n - m + d) / 2) >= n then row :: rows
    else go (d + 1) (Array.init (d + 2) (reach (d + 1) row)) (row :: rows)
  in
  go 0 [| slide 0 0 |] []

let diff old fresh =
  let rec keep from upto script = if upto <= from then script else keep from (upto - 1) (Keep old.(upto - 1) :: script) in
  let rec back rows x y script =
    match rows with
    | [] -> keep 0 x script
    | previous :: rows ->
      let d = Array.length previous and k = x - y in
      let i = (k + d) / 2 in
      if inserts previous d i then
        let from = previous.(i) in
        back rows from (from - k - 1) (Insert fresh.(from - k - 1) :: keep from x script)
      else
        let from = previous.(i - 1) in
        back rows from (from - k + 1) (Delete old.(from) :: keep (from + 1) x script)
  in
  back (List.tl (search old fresh)) (Array.length old) (Array.length fresh) []

(* Printing *)

let is_keep = function Keep _ -> true | _ -> false

let old_lines = List.filter_map (function Keep line | Delete line -> Some line | Insert _ -> None)

let new_lines = List.filter_map (function Keep line | Insert line -> Some line | Delete _ -> None)

let rec extend script =
  let changes, rest = span (fun edit -> not (is_keep edit)) script in
  if List.for_all is_keep (take 7 rest) then (changes @ take 3 rest, drop 3 rest)
  else
    let same, next = span is_keep rest in
    let more, later = extend next in
    (changes @ same @ more, later)

let rec hunks x y script =
  match span is_keep script with
  | _, [] -> []
  | same, rest ->
    let skipped = max 0 (List.length same - 3) and changes, later = extend rest in
    let edits = drop skipped same @ changes in
    { old_start = x + skipped; new_start = y + skipped; edits }
    :: hunks (x + skipped + List.length (old_lines edits)) (y + skipped + List.length (new_lines edits)) later

let render { old_start; new_start; edits } =
  Printf.sprintf "@@ -%d,%d +%d,%d @@" (old_start + 1) (List.length (old_lines edits)) (new_start + 1) (List.length (new_lines edits))
  :: List.map (function Keep text -> " " ^ text | Delete text -> "-" ^ text | Insert text -> "+" ^ text) edits

(* Applying *)

let rec patch x found lines =
  match found with
  | [] -> lines
  | hunk :: rest ->
    let skipped = hunk.old_start - x and count = List.length (old_lines hunk.edits) in
    take skipped lines @ new_lines hunk.edits @ patch (hunk.old_start + count) rest (drop (skipped + count) lines)

(* Input *)

let random n limit =
  let x = (n * 48271 + 11) mod 1000003 in
  (x * x / 64 + x) mod limit

let vocabulary = Array.of_list (String.split_on_char ' ' "let in if then else case of where total count index value result next + - = ( )")

let sentence n = String.concat " " (List.init (random n 9 + 1) (fun k -> vocabulary.(random (n + 7 * k) (Array.length vocabulary))))

let revise rarity lines =
  let n = ref (-1) in
  let change line =
    incr n;
    match random (!n + 5) rarity with
    | 0 -> []
    | 1 -> [ line ^ " // checked" ]
    | 2 -> [ line; sentence (!n + 1000); sentence (!n + 2000) ]
    | _ -> [ line ]
  in
  List.concat_map change lines

let unlines list =
  let buffer = Buffer.create 4096 in
  List.iter (fun line -> Buffer.add_string buffer line; Buffer.add_char buffer '\n') list;
  Buffer.contents buffer

let lines text = if text = "" then [] else String.split_on_char '\n' (String.sub text 0 (String.length text - 1))

let compare_revisions count =
  let old = unlines (List.init count (fun n -> sentence (n + 1))) in
  let fresh = unlines (revise (20 + count / 400) (lines old)) in
  let found = hunks 0 0 (diff (Array.of_list (lines old)) (Array.of_list (lines fresh))) in
  if unlines (patch 0 found (lines old)) <> fresh then failwith "the patch does not give the new text";
  String.fold_left (fun sofar c -> (31 * sofar + Char.code c) mod 1000000007) 0 (unlines (List.concat_map render found))

let () =
  let size = read_int () and sum = ref 0 in
  for part = 1 to 40 do
    sum := !sum + compare_revisions (size / part)
  done;
  Printf.printf "%d\n" !sum
