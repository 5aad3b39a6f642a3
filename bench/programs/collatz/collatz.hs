import Data.List (foldl')

steps :: Int -> Int -> Int
steps count n
  | n == 1 = count
  | even n = steps (count + 1) (n `quot` 2)
  | otherwise = steps (count + 1) (3 * n + 1)

main :: IO ()
main = do
  size <- readLn
  print (foldl' (\total n -> total + steps 0 n) 0 [1..size])
