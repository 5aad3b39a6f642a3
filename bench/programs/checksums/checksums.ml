let block seed = Bytes.init (50_000 * (1 + seed mod 8)) (fun i -> Char.chr (((i * (i + seed)) lsr 5) land 255))

let adler bytes =
  let a = ref 1 and b = ref 0 in
  for i = 0 to Bytes.length bytes - 1 do
    a := (!a + Bytes.get_uint8 bytes i) mod 65521;
    b := (!b + !a) mod 65521
  done;
  !b * 65536 + !a

let crc_table =
  Array.init 256 (fun n ->
    let c = ref n in
    for _ = 1 to 8 do
      c := if !c land 1 = 1 then 0xEDB88320 lxor (!c lsr 1) else !c lsr 1
    done;
    !c)

let crc bytes =
  let c = ref 0xFFFFFFFF in
  for i = 0 to Bytes.length bytes - 1 do
    c := crc_table.((!c lxor Bytes.get_uint8 bytes i) land 255) lxor (!c lsr 8)
  done;
  !c lxor 0xFFFFFFFF

let commonest bytes =
  let counts = Array.make 256 0 in
  for i = 0 to Bytes.length bytes - 1 do
    let byte = Bytes.get_uint8 bytes i in
    counts.(byte) <- counts.(byte) + 1
  done;
  Array.fold_left Int.max 0 counts

let () =
  let size = read_int () and sum = ref 0 in
  for seed = 1 to size do
    let bytes = block seed in
    sum := !sum + adler bytes + crc bytes + commonest bytes
  done;
  Printf.printf "%d\n" !sum
