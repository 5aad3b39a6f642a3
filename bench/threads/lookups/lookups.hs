{-# LANGUAGE BangPatterns #-}
import Data.List (foldl')
import qualified Data.Map.Strict as Map
import qualified Data.ByteString.Char8 as Bytes
import GHC.Conc (par, pseq)

keys :: Int
keys = 100000

batch :: Map.Map Int Bytes.ByteString -> Int -> Int
batch table number = foldl' (\total i -> total + found (number * 1000 + i)) 0 [0 .. 999]
  where found i = maybe 0 Bytes.length (Map.lookup (i * 48271 `rem` (2 * keys)) table)

-- Adds up f over a range, and sparks the second half of each part.
sumOver :: (Int -> Int) -> Int -> Int -> Int
sumOver f from to
  | to - from <= 1 = sum (map f [from .. to - 1])
  | otherwise = right `par` (left `pseq` left + right)
  where
    middle = (from + to) `div` 2
    left = sumOver f from middle
    right = sumOver f middle to

main :: IO ()
main = do
  size <- readLn
  let !table = Map.fromDistinctAscList [(2 * key, Bytes.pack (show (key + size))) | key <- [0 .. keys - 1]]
  print (sumOver (batch table) 0 size)
