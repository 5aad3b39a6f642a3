module IntMap = Map.Make (Int)
module IntSet = Set.Make (Int)
module Env = Map.Make (String)

type expr =
  | Var of string
  | Number of int
  | Truth of bool
  | App of expr * expr
  | Lam of string * expr
  | Let of string * expr * expr
  | If of expr * expr * expr

type typ = TVar of int | TInt | TBool | TList of typ | TPair of typ * typ | TFun of typ * typ

type scheme = Forall of int list * typ

exception Rejected of string

let rec apply subst t =
  match t with
  | TVar v -> (match IntMap.find_opt v subst with Some found -> found | None -> t)
  | TList a -> TList (apply subst a)
  | TPair (a, b) -> TPair (apply subst a, apply subst b)
  | TFun (a, b) -> TFun (apply subst a, apply subst b)
  | TInt | TBool -> t

let rec free = function
  | TVar v -> IntSet.singleton v
  | TList a -> free a
  | TPair (a, b) | TFun (a, b) -> IntSet.union (free a) (free b)
  | TInt | TBool -> IntSet.empty

let apply_scheme subst (Forall (vars, t)) = Forall (vars, apply (List.fold_right IntMap.remove vars subst) t)

let free_scheme (Forall (vars, t)) = IntSet.diff (free t) (IntSet.of_list vars)

let compose later earlier = IntMap.union (fun _ t _ -> Some t) (IntMap.map (apply later) earlier) later

let supply = ref 0

let fresh () =
  incr supply;
  TVar (!supply - 1)

let rec pretty = function
  | TVar v -> "t" ^ string_of_int v
  | TInt -> "Int"
  | TBool -> "Bool"
  | TList a -> "[" ^ pretty a ^ "]"
  | TPair (a, b) -> "(" ^ pretty a ^ ", " ^ pretty b ^ ")"
  | TFun (a, b) -> "(" ^ pretty a ^ " -> " ^ pretty b ^ ")"

let bind v t =
  match t with
  | TVar w when w = v -> IntMap.empty
  | _ when IntSet.mem v (free t) -> raise (Rejected ("infinite type " ^ pretty t))
  | _ -> IntMap.singleton v t

let rec unify left right =
  match (left, right) with
  | TVar v, t | t, TVar v -> bind v t
  | TInt, TInt | TBool, TBool -> IntMap.empty
  | TList a, TList b -> unify a b
  | TPair (a, b), TPair (c, d) | TFun (a, b), TFun (c, d) ->
    let s1 = unify a c in
    let s2 = unify (apply s1 b) (apply s1 d) in
    compose s2 s1
  | _ -> raise (Rejected ("cannot match " ^ pretty left ^ " with " ^ pretty right))

let instantiate (Forall (vars, t)) =
  apply (List.fold_left (fun subst v -> IntMap.add v (fresh ()) subst) IntMap.empty vars) t

let generalise env t =
  let bound = Env.fold (fun _ scheme vars -> IntSet.union vars (free_scheme scheme)) env IntSet.empty in
  Forall (IntSet.elements (IntSet.diff (free t) bound), t)

let call name arguments = List.fold_left (fun f x -> App (f, x)) (Var name) arguments

let rec infer env = function
  | Number _ -> (IntMap.empty, TInt)
  | Truth _ -> (IntMap.empty, TBool)
  | Var name ->
    (match Env.find_opt name env with
     | None -> raise (Rejected ("unbound variable " ^ name))
     | Some scheme -> (IntMap.empty, instantiate scheme))
  | Lam (name, body) ->
    let param = fresh () in
    let s, result = infer (Env.add name (Forall ([], param)) env) body in
    (s, TFun (apply s param, result))
  | App (f, argument) ->
    let result = fresh () in
    let s1, t1 = infer env f in
    let s2, t2 = infer (Env.map (apply_scheme s1) env) argument in
    let s3 = unify (apply s2 t1) (TFun (t2, result)) in
    (compose s3 (compose s2 s1), apply s3 result)
  | Let (name, value, body) ->
    let s1, t1 = infer env value in
    let known = Env.map (apply_scheme s1) env in
    let s2, t2 = infer (Env.add name (generalise known t1) known) body in
    (compose s2 s1, t2)
  | If (test, yes, no) -> infer env (call "cond" [ test; yes; no ])

let builtins =
  let a = TVar 0 and b = TVar 1 in
  [ ("add", TFun (TInt, TFun (TInt, TInt)));
    ("less", TFun (TInt, TFun (TInt, TBool)));
    ("cond", TFun (TBool, TFun (a, TFun (a, a))));
    ("nil", TList a);
    ("cons", TFun (a, TFun (TList a, TList a)));
    ("map", TFun (TFun (a, b), TFun (TList a, TList b)));
    ("foldr", TFun (TFun (a, TFun (b, b)), TFun (b, TFun (TList a, b))));
    ("pair", TFun (a, TFun (b, TPair (a, b))));
    ("fst", TFun (TPair (a, b), a)) ]
  |> List.fold_left (fun env (name, t) -> Env.add name (generalise Env.empty t) env) Env.empty

let split seed part = (seed * 48271 + part * 7919 + seed / 1024) mod 2147483647

let rec random_type seed =
  match seed mod 8 with
  | 0 -> TList (random_type (split seed 1))
  | 1 -> TPair (random_type (split seed 1), TInt)
  | 2 -> TFun (TInt, random_type (split seed 1))
  | 3 -> TBool
  | _ -> TInt

let rec generate scope depth seed wanted =
  let name = "v" ^ string_of_int (List.length scope) and other = random_type (split seed 4) in
  let part i t = generate scope (depth - 1) (split seed i) t in
  let under param t = generate ((name, param) :: scope) (depth - 1) (split seed 5) t in
  let build = function
    | TFun (a, b) -> Lam (name, under a b)
    | TPair (a, b) -> call "pair" [ part 1 a; part 2 b ]
    | TList _ when depth <= 0 -> Var "nil"
    | TList a when seed / 8 mod 2 = 0 -> call "cons" [ part 1 a; part 2 wanted ]
    | TList a -> call "map" [ part 1 (TFun (other, a)); part 2 (TList other) ]
    | TBool -> if depth <= 0 then Truth false else call "less" [ part 1 TInt; part 2 TInt ]
    | _ -> if depth <= 0 then Number seed else call "add" [ part 1 TInt; part 2 TInt ]
  in
  if seed mod 4001 = 0 then Truth true
  else if depth <= 0 then
    match List.filter_map (fun (v, t) -> if t = wanted then Some (Var v) else None) scope with
    | [] -> build wanted
    | found -> List.nth found (seed mod List.length found)
  else
    match seed mod 8 with
    | 0 -> If (part 1 TBool, part 2 wanted, part 3 wanted)
    | 1 -> Let (name, part 1 other, under other wanted)
    | 2 -> Let (name, Lam ("x", Var "x"), call name [ call name [ Lam ("y", Var "y") ]; part 1 wanted ])
    | 3 -> App (part 1 (TFun (other, wanted)), part 2 other)
    | 4 -> call "fst" [ part 1 (TPair (wanted, other)) ]
    | 5 -> call "foldr" [ part 1 (TFun (other, TFun (wanted, wanted))); part 2 wanted; part 3 (TList other) ]
    | _ -> build wanted

let check n =
  let program = generate [] (2 + n mod 7) (split n 6) (random_type (split n 7)) in
  supply := 2;
  match infer builtins program with
  | subst, t -> IntMap.cardinal subst + !supply + String.length (pretty t)
  | exception Rejected problem -> String.length problem

let () =
  let size = read_int () and sofar = ref 0 in
  for n = 1 to size do
    sofar := (31 * !sofar + check n) mod 1000000007
  done;
  Printf.printf "%d\n" !sofar
