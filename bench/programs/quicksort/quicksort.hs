{-# LANGUAGE BangPatterns, MonoLocalBinds #-}
import Control.Monad (when)
import Control.Monad.ST (ST)
import Data.Array.ST (STUArray, newArray, readArray, runSTUArray, writeArray)
import Data.Array.Unboxed ((!))
import Data.List (foldl')

randoms :: Int -> ST s (STUArray s Int Int)
randoms size = do
  array <- newArray (0, size - 1) 0
  fill array 0 1
  pure array
  where
    fill :: STUArray s Int Int -> Int -> Int -> ST s ()
    fill array i !seed = when (i < size) $ do
      writeArray array i seed
      fill array (i + 1) ((seed * 1103515245 + 12345) `rem` 2147483648)

partition :: STUArray s Int Int -> Int -> Int -> Int -> ST s Int
partition !array !pivot !low !high = do
  i <- up low
  j <- down high
  if i >= j then pure j else do
    x <- readArray array i
    readArray array j >>= writeArray array i
    writeArray array j x
    partition array pivot (i + 1) (j - 1)
  where
    up k = readArray array k >>= \x -> if x < pivot then up (k + 1) else pure k
    down k = readArray array k >>= \x -> if x > pivot then down (k - 1) else pure k

quicksort :: STUArray s Int Int -> Int -> Int -> ST s ()
quicksort !array low high = when (low < high) $ do
  pivot <- readArray array ((low + high) `quot` 2)
  middle <- partition array pivot low high
  quicksort array low middle
  quicksort array (middle + 1) high

main :: IO ()
main = do
  size <- readLn
  let sorted = runSTUArray $ do
        array <- randoms size
        quicksort array 0 (size - 1)
        pure array
  print (foldl' (\digest i -> (31 * digest + sorted ! i) `rem` 1073741824) 0 [0..size - 1])
