type body = {
  mutable x : float; mutable y : float; mutable z : float;
  mutable vx : float; mutable vy : float; mutable vz : float;
  mass : float;
}

let dt = 0.01

let initial i =
  let k = float_of_int i in
  if i = 0 then { x = 0.; y = 0.; z = 0.; vx = 0.; vy = 0.; vz = 0.; mass = 40. }
  else { x = 5. *. k; y = 0.; z = 0.1 *. k; vx = 0.; vy = sqrt (8. /. k); vz = 0.05; mass = 0.01 /. k }

let attract a b =
  let dx = a.x -. b.x and dy = a.y -. b.y and dz = a.z -. b.z in
  let squared = dx *. dx +. dy *. dy +. dz *. dz in
  let scale = dt /. (squared *. sqrt squared) in
  let pull_a = b.mass *. scale and pull_b = a.mass *. scale in
  a.vx <- a.vx -. dx *. pull_a;
  a.vy <- a.vy -. dy *. pull_a;
  a.vz <- a.vz -. dz *. pull_a;
  b.vx <- b.vx +. dx *. pull_b;
  b.vy <- b.vy +. dy *. pull_b;
  b.vz <- b.vz +. dz *. pull_b

let move b =
  b.x <- b.x +. dt *. b.vx;
  b.y <- b.y +. dt *. b.vy;
  b.z <- b.z +. dt *. b.vz

let advance bodies =
  let final = Array.length bodies - 1 in
  for i = 0 to final do
    for j = i + 1 to final do
      attract bodies.(i) bodies.(j)
    done;
    move bodies.(i)
  done

let kinetic b = 0.5 *. b.mass *. (b.vx *. b.vx +. b.vy *. b.vy +. b.vz *. b.vz)

let () =
  let size = read_int () in
  let bodies = Array.init 5 initial in
  for _ = 1 to size do
    advance bodies
  done;
  Printf.printf "%d\n" (truncate (1e9 *. Array.fold_left (fun total b -> total +. kinetic b) 0. bodies))
