{-# LANGUAGE LambdaCase, Strict #-}
import Control.Applicative
import Control.Monad
import Control.Monad.Trans.Class
import Control.Monad.Trans.Except
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.Reader
import Control.Monad.Trans.State.Strict
import Control.Monad.Trans.Writer.CPS
import Data.Foldable
import Data.Functor
import Data.Functor.Identity
import qualified Data.Map.Strict as Map
import Data.Monoid (Sum (..))

data Expr = Lit Int | Var Int | Add Expr Expr | If Expr Expr Expr | Lam Int Expr | App Expr Expr | Block [Expr]

data Type = Number | Unknown Int | Arrow Type Type
data Solver = Solver { next :: Int, solved :: Map.Map Int Type }

type Check = ReaderT (Map.Map Int Type) (StateT Solver (ExceptT Int Identity))

reject :: Int -> Check a
reject code = lift (lift (throwE code))

fresh :: Check Type
fresh = lift (state (\solver -> (Unknown (next solver), solver { next = next solver + 1 })))

resolve :: Type -> Check Type
resolve t@(Unknown v) = lift (gets (Map.lookup v . solved)) >>= maybe (pure t) resolve
resolve t = pure t

occurs :: Int -> Type -> Check Bool
occurs v t = resolve t >>= \case
  Number -> pure False
  Unknown w -> pure (v == w)
  Arrow a b -> (||) <$> occurs v a <*> occurs v b

unify :: Type -> Type -> Check ()
unify left right = do
  a <- resolve left
  b <- resolve right
  case (a, b) of
    (Number, Number) -> pure ()
    (Unknown v, Unknown w) | v == w -> pure ()
    (Unknown v, t) -> solve v t
    (t, Unknown v) -> solve v t
    (Arrow p q, Arrow r s) -> unify p r >> unify q s
    _ -> reject 1

solve :: Int -> Type -> Check ()
solve v t = do
  cyclic <- occurs v t
  when cyclic (reject 2)
  lift (modify' (\solver -> solver { solved = Map.insert v t (solved solver) }))

infer :: Expr -> Check Type
infer (Lit _) = pure Number
infer (Var x) = asks (Map.lookup x) >>= maybe (reject 3) pure
infer (Add a b) = for_ [a, b] (\operand -> infer operand >>= unify Number) $> Number
infer (If test yes no) = do
  infer test >>= unify Number
  t <- infer yes
  infer no >>= unify t
  pure t
infer (Lam x body) = do
  t <- fresh
  Arrow t <$> local (Map.insert x t) (infer body)
infer (App function argument) = do
  f <- infer function
  a <- infer argument
  result <- fresh
  unify f (Arrow a result)
  pure result
infer (Block parts) = traverse_ (\part -> infer part >>= unify Number) parts $> Number

data Value = Whole Int | Closure (Map.Map Int Value) Int Expr

-- The output counts the calls, and the state is the fuel.
type Run = ReaderT (Map.Map Int Value) (WriterT (Sum Int) (StateT Int (MaybeT IO)))

whole :: Expr -> Run Int
whole expr = eval expr >>= \case
  Whole n -> pure n
  _ -> empty

eval :: Expr -> Run Value
eval expr = do
  fuel <- lift (lift get)
  when (fuel == 0) empty
  lift (lift (put $! fuel - 1))
  case expr of
    Lit n -> pure (Whole n)
    Var x -> asks (Map.lookup x) >>= maybe empty pure
    Add a b -> (\m n -> Whole (m + n)) <$> whole a <*> whole b
    If test yes no -> whole test >>= \n -> eval (if odd n then yes else no)
    Lam x body -> asks (\scope -> Closure scope x body)
    App function argument -> eval function >>= \case
      Closure scope x body -> do
        value <- eval argument
        lift (tell (Sum 1))
        local (const (Map.insert x value scope)) (eval body)
      _ -> empty
    Block parts -> Whole . sum <$> traverse whole parts

-- A program of some depth, in which the variables below `bound` are numbers. A few have no type.
program :: Int -> Int -> Int -> Expr
program depth bound seed
  | depth == 0 = if seed `mod` 1009 == 0 then Lam 0 (Var 0) else if odd seed then Lit (seed `mod` 10) else Var (seed `div` 2 `mod` bound)
  | otherwise = case seed `mod` 5 of
      0 -> Add (part bound 1) (part bound 2)
      1 -> If (part bound 1) (part bound 2) (part bound 3)
      2 -> Block (map (part bound) [1, 2, 3])
      3 -> App (Lam bound (part (bound + 1) 1)) (part bound 2)
      _ -> App (App twice (Lam bound (part (bound + 1) 1))) (part bound 2)
  where
    part scope k = program (depth - 1) scope ((seed + k) * 48271 `mod` 2147483647)
    twice = Lam 0 (Lam 1 (App (Var 0) (App (Var 0) (Var 1))))

outcome :: Expr -> IO Int
outcome expr = case runExcept (execStateT (runReaderT (infer expr) Map.empty) (Solver 0 Map.empty)) of
  Left code -> pure code
  Right solver -> do
    result <- runMaybeT (runStateT (runWriterT (runReaderT (whole expr) Map.empty)) 1000)
    pure (next solver + maybe 0 (\((n, Sum calls), fuel) -> n + calls + fuel) result)

main :: IO ()
main = do
  size <- readLn
  let step sofar seed = fmap (\n -> (31 * sofar + n) `mod` 1000000007) (outcome (App (Lam 0 (program 6 1 seed)) (Lit seed)))
  foldM step 0 [1..size] >>= print
