import Data.Function ((&))
import Data.List (foldl')

score :: Int -> Int
score start =
  zipWith (*) values (reverse values)
    & concatMap (\x -> [x, x + start])
    & filter even
    & map (`rem` 1024)
    & foldl' (+) 0
  where values = [start..start + 999] & map (\x -> 3 * x + 1) & filter (\x -> x `rem` 4 /= 0)

main :: IO ()
main = do
  size <- readLn
  print (foldl' (\total start -> total + score start) 0 [1..size])
