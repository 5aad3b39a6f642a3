{-# LANGUAGE BangPatterns #-}
import Data.List (foldl', sort, sortBy)
import Data.Ord (comparing)

numbers :: Int -> Int -> [Int]
numbers 0 !_ = []
numbers count state = state : numbers (count - 1) (state * 48271 `rem` 2147483647)

checksum :: Int -> [Int] -> Int
checksum start xs = foldl' (\total x -> (total * 31 + x) `rem` 1000000007) start xs

main :: IO ()
main = do
  size <- readLn
  let !first = checksum 0 (sort (sort (numbers size 1)))
  print (checksum first (map snd (sortBy (comparing fst) [(x `rem` 1000, x) | x <- numbers size 2])))
