{-# LANGUAGE BangPatterns #-}
import Data.List (foldl')

merge :: [Int] -> [Int] -> [Int]
merge [] ys = ys
merge xs [] = xs
merge xs@(x : moreX) ys@(y : moreY)
  | x <= y = x : merge moreX ys
  | otherwise = y : merge xs moreY

mergePairs :: [[Int]] -> [[Int]]
mergePairs (first : second : rest) = let !merged = merge first second in merged : mergePairs rest
mergePairs runs = runs

mergeAll :: [[Int]] -> [Int]
mergeAll [] = []
mergeAll [run] = run
mergeAll runs = mergeAll (mergePairs runs)

mergeSort :: [Int] -> [Int]
mergeSort xs = mergeAll (map (\x -> [x]) xs)

randoms :: Int -> Int -> [Int]
randoms 0 !_ = []
randoms n seed = seed : randoms (n - 1) ((seed * 1103515245 + 12345) `rem` 2147483648)

digest :: Int -> [Int] -> Int
digest start xs = foldl' (\sofar x -> (31 * sofar + x) `rem` 1073741824) start xs

main :: IO ()
main = do
  size <- readLn
  print (foldl' (\sofar seed -> digest sofar (mergeSort (randoms 20000 seed))) 0 [1..size])
