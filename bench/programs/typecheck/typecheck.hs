{-# LANGUAGE BangPatterns #-}
import Control.Monad.Except (throwError)
import Control.Monad.State.Strict
import Data.List (foldl')
import qualified Data.Map.Strict as Map
import qualified Data.Set as Set

data Expr
  = Var String
  | Number Int
  | Truth Bool
  | App Expr Expr
  | Lam String Expr
  | Let String Expr Expr
  | If Expr Expr Expr

data Type = TVar Int | TInt | TBool | TList Type | TPair Type Type | TFun Type Type deriving Eq

data Scheme = Forall [Int] Type

type Subst = Map.Map Int Type
type Env = Map.Map String Scheme

class Types a where
  apply :: Subst -> a -> a
  free :: a -> Set.Set Int

instance Types Type where
  apply subst (TVar v) = Map.findWithDefault (TVar v) v subst
  apply subst (TList a) = TList (apply subst a)
  apply subst (TPair a b) = TPair (apply subst a) (apply subst b)
  apply subst (TFun a b) = TFun (apply subst a) (apply subst b)
  apply _ t = t
  free (TVar v) = Set.singleton v
  free (TList a) = free a
  free (TPair a b) = Set.union (free a) (free b)
  free (TFun a b) = Set.union (free a) (free b)
  free _ = Set.empty

instance Types Scheme where
  apply subst (Forall vars t) = Forall vars (apply (foldr Map.delete subst vars) t)
  free (Forall vars t) = Set.difference (free t) (Set.fromList vars)

compose :: Subst -> Subst -> Subst
compose later earlier = Map.union (Map.map (apply later) earlier) later

-- Inference counts the variables that it has made, and may fail.
type Infer = StateT Int (Either String)

fresh :: Infer Type
fresh = state (\supply -> let !next = supply + 1 in (TVar supply, next))

pretty :: Type -> String
pretty (TVar v) = "t" ++ show v
pretty TInt = "Int"
pretty TBool = "Bool"
pretty (TList a) = "[" ++ pretty a ++ "]"
pretty (TPair a b) = "(" ++ pretty a ++ ", " ++ pretty b ++ ")"
pretty (TFun a b) = "(" ++ pretty a ++ " -> " ++ pretty b ++ ")"

unify :: Type -> Type -> Infer Subst
unify (TVar v) t = bind v t
unify t (TVar v) = bind v t
unify TInt TInt = pure Map.empty
unify TBool TBool = pure Map.empty
unify (TList a) (TList b) = unify a b
unify (TPair a b) (TPair c d) = unifyBoth a b c d
unify (TFun a b) (TFun c d) = unifyBoth a b c d
unify a b = throwError ("cannot match " ++ pretty a ++ " with " ++ pretty b)

unifyBoth :: Type -> Type -> Type -> Type -> Infer Subst
unifyBoth a b c d = do
  s1 <- unify a c
  s2 <- unify (apply s1 b) (apply s1 d)
  pure (compose s2 s1)

bind :: Int -> Type -> Infer Subst
bind v t
  | t == TVar v = pure Map.empty
  | Set.member v (free t) = throwError ("infinite type " ++ pretty t)
  | otherwise = pure (Map.singleton v t)

instantiate :: Scheme -> Infer Type
instantiate (Forall vars t) = do
  new <- mapM (\_ -> fresh) vars
  pure (apply (Map.fromList (zip vars new)) t)

generalise :: Env -> Type -> Scheme
generalise env t = Forall (Set.toList (Set.difference (free t) (Set.unions (map free (Map.elems env))))) t

infer :: Env -> Expr -> Infer (Subst, Type)
infer env expr = case expr of
  Number _ -> pure (Map.empty, TInt)
  Truth _ -> pure (Map.empty, TBool)
  Var name -> case Map.lookup name env of
    Nothing -> throwError ("unbound variable " ++ name)
    Just scheme -> do
      t <- instantiate scheme
      pure (Map.empty, t)
  Lam name body -> do
    param <- fresh
    (s, result) <- infer (Map.insert name (Forall [] param) env) body
    pure (s, TFun (apply s param) result)
  App function argument -> do
    result <- fresh
    (s1, t1) <- infer env function
    (s2, t2) <- infer (Map.map (apply s1) env) argument
    s3 <- unify (apply s2 t1) (TFun t2 result)
    pure (compose s3 (compose s2 s1), apply s3 result)
  Let name value body -> do
    (s1, t1) <- infer env value
    let known = Map.map (apply s1) env
    (s2, t2) <- infer (Map.insert name (generalise known t1) known) body
    pure (compose s2 s1, t2)
  If test yes no -> infer env (call "cond" [test, yes, no])

call :: String -> [Expr] -> Expr
call name arguments = foldl App (Var name) arguments

builtins :: Env
builtins = Map.fromList [(name, generalise Map.empty t) | (name, t) <- types]
  where
    (a, b) = (TVar 0, TVar 1)
    types =
      [ ("add", TFun TInt (TFun TInt TInt))
      , ("less", TFun TInt (TFun TInt TBool))
      , ("cond", TFun TBool (TFun a (TFun a a)))
      , ("nil", TList a)
      , ("cons", TFun a (TFun (TList a) (TList a)))
      , ("map", TFun (TFun a b) (TFun (TList a) (TList b)))
      , ("foldr", TFun (TFun a (TFun b b)) (TFun b (TFun (TList a) b)))
      , ("pair", TFun a (TFun b (TPair a b)))
      , ("fst", TFun (TPair a b) a)
      ]

-- The seed for a part of what `seed` makes.
split :: Int -> Int -> Int
split seed part = (seed * 48271 + part * 7919 + seed `div` 1024) `mod` 2147483647

randomType :: Int -> Type
randomType seed = case seed `mod` 8 of
  0 -> TList (randomType (split seed 1))
  1 -> TPair (randomType (split seed 1)) TInt
  2 -> TFun TInt (randomType (split seed 1))
  3 -> TBool
  _ -> TInt

-- An expression of the wanted type, but for a rare mistake.
generate :: [(String, Type)] -> Int -> Int -> Type -> Expr
generate scope depth seed wanted
  | seed `mod` 4001 == 0 = Truth True
  | depth <= 0 = leaf [Var v | (v, t) <- scope, t == wanted]
  | otherwise = case seed `mod` 8 of
      0 -> If (part 1 TBool) (part 2 wanted) (part 3 wanted)
      1 -> Let name (part 1 other) (under other wanted)
      2 -> Let name (Lam "x" (Var "x")) (call name [call name [Lam "y" (Var "y")], part 1 wanted])
      3 -> App (part 1 (TFun other wanted)) (part 2 other)
      4 -> call "fst" [part 1 (TPair wanted other)]
      5 -> call "foldr" [part 1 (TFun other (TFun wanted wanted)), part 2 wanted, part 3 (TList other)]
      _ -> build wanted
  where
    name = "v" ++ show (length scope)
    other = randomType (split seed 4)
    part i t = generate scope (depth - 1) (split seed i) t
    under param t = generate ((name, param) : scope) (depth - 1) (split seed 5) t
    leaf [] = build wanted
    leaf found = found !! (seed `mod` length found)
    build (TFun a b) = Lam name (under a b)
    build (TPair a b) = call "pair" [part 1 a, part 2 b]
    build (TList a)
      | depth <= 0 = Var "nil"
      | even (seed `div` 8) = call "cons" [part 1 a, part 2 wanted]
      | otherwise = call "map" [part 1 (TFun other a), part 2 (TList other)]
    build TBool = if depth <= 0 then Truth False else call "less" [part 1 TInt, part 2 TInt]
    build _ = if depth <= 0 then Number seed else call "add" [part 1 TInt, part 2 TInt]

check :: Int -> Int
check n = case runStateT (infer builtins program) 2 of
  Left problem -> length problem
  Right ((subst, t), supply) -> Map.size subst + supply + length (pretty t)
  where program = generate [] (2 + n `mod` 7) (split n 6) (randomType (split n 7))

main :: IO ()
main = do
  size <- readLn
  print (foldl' (\sofar n -> (31 * sofar + check n) `mod` 1000000007) 0 [1..size])
