{-# LANGUAGE BangPatterns, OverloadedStrings #-}
import Data.Text (Text)

type Name = Text

data Operator = Plus | Minus | Less

data Expr
  = Literal Int
  | Variable Name
  | Binary Operator Expr Expr
  | If Expr Expr Expr
  | Lambda Name Expr
  | Apply Expr Expr
  | Let Name Expr Expr
  | LetRec Name Name Expr Expr

data Value = Number Int | Truth Bool | Closure Name Expr Env | Recursive Name Name Expr Env

data Env = Empty | Bind Name Value Env

find :: Name -> Env -> Value
find !_ Empty = error "unbound variable"
find name (Bind bound value rest) = if name == bound then value else find name rest

operate :: Operator -> Value -> Value -> Value
operate Plus (Number a) (Number b) = Number (a + b)
operate Minus (Number a) (Number b) = Number (a - b)
operate Less (Number a) (Number b) = Truth (a < b)
operate _ _ _ = error "not a number"

eval :: Env -> Expr -> Value
eval !env expr = case expr of
  Literal n -> Number n
  Variable name -> find name env
  Binary operator left right -> operate operator (eval env left) (eval env right)
  If condition yes no -> case eval env condition of
    Truth holds -> eval env (if holds then yes else no)
    _ -> error "not a truth value"
  Lambda parameter body -> Closure parameter body env
  Apply function argument -> apply (eval env function) (eval env argument)
  Let name value body -> eval (Bind name (eval env value) env) body
  LetRec name parameter definition body -> eval (Bind name (Recursive name parameter definition env) env) body

apply :: Value -> Value -> Value
apply function argument = case function of
  Closure parameter body env -> eval (Bind parameter argument env) body
  Recursive name parameter body env -> eval (Bind parameter argument (Bind name function env)) body
  _ -> error "not a function"

program :: Int -> Expr
program size = Let "twice" twice (LetRec "fib" "n" fib (Apply (Variable "fib") (Literal size)))
  where
    twice = Lambda "f" (Lambda "x" (Apply (Variable "f") (Apply (Variable "f") (Variable "x"))))
    fib = If (Binary Less (Variable "n") (Literal 2)) base (Binary Plus (recurse 1) (recurse 2))
    base = Apply (Apply (Variable "twice") (Lambda "y" (Binary Plus (Variable "y") (Variable "n")))) (Literal 1)
    recurse back = Apply (Variable "fib") (Binary Minus (Variable "n") (Literal back))

main :: IO ()
main = do
  size <- readLn
  case eval Empty (program size) of
    Number n -> print n
    _ -> error "not a number"
