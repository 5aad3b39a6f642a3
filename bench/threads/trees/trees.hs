{-# LANGUAGE BangPatterns #-}
import Data.List (foldl')
import GHC.Conc (par, pseq)

data Tree = Leaf | Node Tree Int Tree

make :: Int -> Int -> Tree
make !label depth
  | depth == 0 = Leaf
  | otherwise = Node (make (2 * label) (depth - 1)) label (make (2 * label + 1) (depth - 1))

total :: Tree -> Int
total Leaf = 0
total (Node left label right) = total left + label + total right

churn :: Int -> Int -> Int
churn count depth = foldr par () batches `pseq` sum (reverse batches)
  where
    batches = map batch [0 .. 15]
    batch first = foldl' (\sofar label -> sofar + total (make label depth)) 0 [first + 1, first + 17 .. count]

main :: IO ()
main = do
  size <- readLn
  let !longLived = make 1 size
      !churned = sum [churn (2 ^ (size - depth + 6)) depth | depth <- [4, 8 .. size]]
  print (churned + total longLived)
