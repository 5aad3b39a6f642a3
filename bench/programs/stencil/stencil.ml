let tabulate n f = Array.init n (fun row -> Array.init n (fun column -> f row column))

let total grid =
  Array.fold_left (fun sofar row -> sofar +. Array.fold_left ( +. ) 0. row) 0. grid

let rec times count f x =
  if count = 0 then x
  else times (count - 1) f (f x)

let[@inline] around (grid : float array array) row column =
  grid.(row - 1).(column) +. grid.(row + 1).(column) +. grid.(row).(column - 1) +. grid.(row).(column + 1)

let terrain n = tabulate n (fun row column -> float_of_int ((row * 31 + column * 17 + row * column) mod 101))

(* Heat *)

let diffuse grid =
  let n = Array.length grid in
  let next = Array.map Array.copy grid in
  for row = 1 to n - 2 do
    for column = 1 to n - 2 do
      let here = grid.(row).(column) in
      next.(row).(column) <- here +. 0.2 *. (around grid row column -. 4. *. here)
    done
  done;
  next

let heat n steps = total (times steps diffuse (terrain n))

(* Waves *)

type pond = { before : float array array; now : float array array }

let ripple { before; now } =
  let n = Array.length now in
  let next = Array.make_matrix n n 0. in
  for row = 1 to n - 2 do
    for column = 1 to n - 2 do
      let here = now.(row).(column) in
      next.(row).(column) <- 2. *. here -. before.(row).(column) +. 0.25 *. (around now row column -. 4. *. here)
    done
  done;
  { before = now; now = next }

let waves n steps =
  let start = terrain n in
  let pond = times steps ripple { before = start; now = start } in
  total (Array.map (Array.map Float.abs) pond.now)

(* Relaxation *)

let sweep grid =
  let n = Array.length grid in
  for row = 1 to n - 2 do
    for column = 1 to n - 2 do
      grid.(row).(column) <- 0.25 *. around grid row column
    done
  done

let relaxation n steps =
  let grid = terrain n in
  for _ = 1 to steps do
    sweep grid
  done;
  total grid

(* Life *)

let neighbours (grid : bool array array) row column =
  let n = Array.length grid in
  let wrap i = if i < 0 then n - 1 else if i = n then 0 else i in
  let count = ref 0 in
  for dr = -1 to 1 do
    for dc = -1 to 1 do
      if (dr <> 0 || dc <> 0) && grid.(wrap (row + dr)).(wrap (column + dc)) then incr count
    done
  done;
  !count

let generation grid =
  tabulate (Array.length grid) (fun row column ->
    match neighbours grid row column with
    | 2 -> grid.(row).(column)
    | 3 -> true
    | _ -> false)

let life n steps =
  let soup = tabulate n (fun row column -> (row * row + column * 7 + row * column / 3) mod 5 < 2) in
  Array.fold_left (Array.fold_left (fun count alive -> if alive then count + 1 else count)) 0 (times steps generation soup)

let simulate size scale =
  let n = size / scale and steps = 4 * scale * scale in
  let warmth = truncate (heat n steps) in
  let swell = truncate (waves n steps) in
  let level = truncate (relaxation n steps) in
  warmth + swell + level + life (n / 2) steps

let () =
  let size = read_int () in
  Printf.printf "%d\n" (List.fold_left (fun sum scale -> sum + simulate size scale) 0 [ 1; 2; 5; 12 ])
