{-# LANGUAGE BangPatterns #-}

safe :: Int -> Int -> [Int] -> Bool
safe !_ !_ [] = True
safe queen distance (q : rest) =
  queen /= q && queen /= q + distance && queen /= q - distance && safe queen (distance + 1) rest

solutions :: Int -> Int -> [[Int]]
solutions _ 0 = [[]]
solutions size row = [queen : board | board <- solutions size (row - 1), queen <- [1..size], safe queen 1 board]

main :: IO ()
main = do
  size <- readLn
  print (length (solutions size size))
