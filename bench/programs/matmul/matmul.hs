import Data.Array.Unboxed (UArray, elems, listArray, (!))
import Data.List (foldl')

matrix :: Int -> Int -> UArray Int Double
matrix n seed = listArray (0, n * n - 1) [fromIntegral ((i * seed + 7) `rem` 19) / 4 | i <- [0..n * n - 1]]

multiply :: Int -> UArray Int Double -> UArray Int Double -> UArray Int Double
multiply n a b = listArray (0, n * n - 1) [entry (i `quot` n) (i `rem` n) | i <- [0..n * n - 1]]
  where entry row column = foldl' (+) 0 [a ! (row * n + k) * b ! (k * n + column) | k <- [0..n - 1]]

total :: Int -> Int
total round = truncate (foldl' (+) 0 (elems (multiply n (matrix n round) (matrix n (round + 1)))))
  where n = 30 + 30 * (round `rem` 8)

main :: IO ()
main = do
  size <- readLn
  print (foldl' (+) 0 (map total [1..size]))
