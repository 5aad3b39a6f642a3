let count_primes limit =
  let prime = Bytes.make (limit + 1) '\001' and count = ref 0 in
  for n = 2 to limit do
    if Bytes.get prime n = '\001' then begin
      incr count;
      let multiple = ref (n * n) in
      while !multiple <= limit do
        Bytes.set prime !multiple '\000';
        multiple := !multiple + n
      done
    end
  done;
  !count

let () =
  let size = read_int () in
  let total = ref 0 in
  for i = 1 to size do
    total := !total + count_primes (1_000_000 + i)
  done;
  Printf.printf "%d\n" !total
