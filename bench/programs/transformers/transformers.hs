import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State.Strict
import Data.List (foldl')
import qualified Data.Map.Strict as Map

data Op = Add | Sub | Mul | Div | Mod | Less | Equal

data Expr
  = Lit Int
  | Var String
  | Binary Op Expr Expr
  | If Expr Expr Expr
  | Let String Expr Expr
  | Fun String [String] Expr
  | Call Expr [Expr]
  | New Expr
  | Read Expr
  | Write Expr Expr
  | While Expr Expr
  | Block [Expr]
  | Print Expr
  | Try Expr String Expr

data Value = Number Int | Closure Env String [String] Expr | Address Int | Message String | Unit

type Env = Map.Map String Value

data Machine = Machine { store :: Map.Map Int Value, steps :: Int, output :: [Int] }

type Eval = ReaderT Env (ExceptT Value (State Machine))

number :: Expr -> Eval Int
number expr = do
  value <- eval expr
  case value of
    Number n -> pure n
    _ -> throwError (Message "expected a number")

address :: Expr -> Eval Int
address expr = do
  value <- eval expr
  case value of
    Address a -> pure a
    _ -> throwError (Message "expected a reference")

arithmetic :: Op -> Int -> Int -> Eval Int
arithmetic op a b = case op of
  Add -> pure (a + b)
  Sub -> pure (a - b)
  Mul -> pure (a * b)
  Div -> if b == 0 then throwError (Message "division by zero") else pure (a `quot` b)
  Mod -> if b == 0 then throwError (Message "division by zero") else pure (a `rem` b)
  Less -> pure (if a < b then 1 else 0)
  Equal -> pure (if a == b then 1 else 0)

eval :: Expr -> Eval Value
eval expr = do
  modify' (\machine -> machine { steps = steps machine + 1 })
  case expr of
    Lit n -> pure (Number n)
    Var name -> do
      env <- ask
      maybe (throwError (Message ("unbound " ++ name))) pure (Map.lookup name env)
    Binary op left right -> do
      a <- number left
      b <- number right
      Number <$> arithmetic op a b
    If test yes no -> do
      n <- number test
      eval (if n /= 0 then yes else no)
    Let name bound body -> do
      value <- eval bound
      local (Map.insert name value) (eval body)
    Fun self params body -> do
      env <- ask
      pure (Closure env self params body)
    Call function arguments -> do
      callee <- eval function
      values <- mapM eval arguments
      case callee of
        Closure env self params body -> do
          when (length params /= length values) (throwError (Message "wrong number of arguments"))
          let inner = foldr (uncurry Map.insert) env ((self, callee) : zip params values)
          local (const inner) (eval body)
        _ -> throwError (Message "expected a function")
    New initial -> do
      value <- eval initial
      next <- gets (\machine -> Map.size (store machine))
      modify' (\machine -> machine { store = Map.insert next value (store machine) })
      pure (Address next)
    Read reference -> do
      a <- address reference
      gets (\machine -> Map.findWithDefault Unit a (store machine))
    Write reference new -> do
      a <- address reference
      value <- eval new
      modify' (\machine -> machine { store = Map.insert a value (store machine) })
      pure Unit
    While test body -> do
      n <- number test
      if n == 0 then pure Unit else eval body >> eval expr
    Block statements -> foldM (\_ statement -> eval statement) Unit statements
    Print shown -> do
      n <- number shown
      modify' (\machine -> machine { output = n : output machine })
      pure Unit
    Try body name handler -> catchError (eval body) (\problem -> local (Map.insert name problem) (eval handler))

-- Runs `body` for each value of the variable "i" from 0 up to but not including `limit`.
for :: Int -> Expr -> Expr
for limit body = Let "counter" (New (Lit 0)) $ While (Binary Less (Read (Var "counter")) (Lit limit)) $
  Let "i" (Read (Var "counter")) (Block [body, Write (Var "counter") (Binary Add (Var "i") (Lit 1))])

fibonacci :: Int -> Expr
fibonacci n = Print (Call (Fun "fib" ["n"] (If (Binary Less (Var "n") (Lit 2)) (Var "n") (Binary Add (back 1) (back 2)))) [Lit n])
  where back k = Call (Var "fib") [Binary Sub (Var "n") (Lit k)]

divisors :: Int -> Expr
divisors n = Let "gcd" euclid (for n (Print (Call (Var "gcd") [Binary Mul (Var "i") (Lit 7919), Lit n])))
  where euclid = Fun "go" ["a", "b"] (If (Binary Equal (Var "b") (Lit 0)) (Var "a") (Call (Var "go") [Var "b", Binary Mod (Var "a") (Var "b")]))

accounts :: Int -> Expr
accounts n = Let "open" open (for n (Let "deposit" (Call (Var "open") [Var "i"]) (Block [deposit 3, Print (deposit 4)])))
  where
    open = Fun "open" ["start"] (Let "balance" (New (Var "start")) (Fun "add" ["amount"] add))
    add = Block [Write (Var "balance") (Binary Add (Read (Var "balance")) (Var "amount")), Read (Var "balance")]
    deposit amount = Call (Var "deposit") [Lit amount]

faults :: Int -> Expr
faults n = for n (Print (Try (Binary Div (Lit n) (Binary Mod (Var "i") (Lit 3))) "problem" (Var "i")))

run :: Int -> Int
run n = foldl' (\sofar x -> (31 * sofar + x) `mod` 1000000007) (either (const 0) (const (steps machine)) result) (output machine)
  where
    scale = 1 + n `mod` 10
    program = Block [fibonacci (8 + scale), divisors (40 * scale), accounts (20 * scale * scale), faults (100 * scale)]
    (result, machine) = runState (runExceptT (runReaderT (eval program) Map.empty)) (Machine Map.empty 0 [])

main :: IO ()
main = do
  size <- readLn
  print (foldl' (\sofar n -> (31 * sofar + run n) `mod` 1000000007) 0 [1..size])
