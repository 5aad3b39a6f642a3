import Data.List (foldl')

data Expr = Const Int | X | Add Expr Expr | Mul Expr Expr | Pow Expr Int | Sin Expr | Cos Expr | Exp Expr

add :: Expr -> Expr -> Expr
add (Const a) (Const b) = Const (a + b)
add (Const 0) g = g
add f (Const 0) = f
add (Add f g) h = add f (add g h)
add f g = Add f g

mul :: Expr -> Expr -> Expr
mul (Const a) (Const b) = Const (a * b)
mul (Const 0) _ = Const 0
mul (Const 1) g = g
mul f (Const b) = mul (Const b) f
mul (Const a) (Mul (Const b) g) = mul (Const (a * b)) g
mul f g = Mul f g

power :: Expr -> Int -> Expr
power _ 0 = Const 1
power f 1 = f
power f n = Pow f n

derive :: Expr -> Expr
derive (Const _) = Const 0
derive X = Const 1
derive (Add f g) = add (derive f) (derive g)
derive (Mul f g) = add (mul (derive f) g) (mul f (derive g))
derive (Pow f n) = mul (mul (Const n) (power f (n - 1))) (derive f)
derive (Sin f) = mul (Cos f) (derive f)
derive (Cos f) = mul (mul (Const (-1)) (Sin f)) (derive f)
derive (Exp f) = mul (Exp f) (derive f)

weight :: Expr -> Int
weight (Const n) = abs n
weight X = 1
weight (Add f g) = 1 + weight f + weight g
weight (Mul f g) = 2 + weight f + weight g
weight (Pow f n) = n + weight f
weight (Sin f) = 3 + weight f
weight (Cos f) = 4 + weight f
weight (Exp f) = 5 + weight f

nth :: Int -> Expr -> Expr
nth 0 f = f
nth n f = nth (n - 1) (derive f)

formula :: Int -> Expr
formula i = Mul (Sin (Mul (Const (2 + i `rem` 5)) X)) (Exp (Add (Pow X (2 + i `rem` 3)) (Cos X)))

main :: IO ()
main = do
  size <- readLn
  print (foldl' (\total i -> total + weight (nth 7 (formula i))) 0 [1..size])
