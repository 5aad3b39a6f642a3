-- Sorts as Scotch's library does: a list is copied into an unboxed array, merged bottom-up, and read back.
-- Data.List.sort merges lazy lists, which is another algorithm and many times slower.
{-# LANGUAGE BangPatterns, MonoLocalBinds #-}
import Control.Monad (foldM_)
import Control.Monad.ST (ST, runST)
import Data.Array.Base (unsafeNewArray_, unsafeRead, unsafeWrite)
import Data.Array.ST (STUArray)
import Data.List (foldl')

-- A stable merge sort in a buffer of twice the list's size. Each pass merges runs from one half into the other.
{-# INLINE mergeSort #-}
mergeSort :: (Int -> ST s a) -> (Int -> a -> ST s ()) -> (a -> a -> Bool) -> Int -> [a] -> ST s [a]
mergeSort get put after size xs = foldM_ (\ !i x -> put i x >> return (i + 1)) 0 xs >> passes 1 0 size
  where
    passes !width !from !to
      | width >= size = collect from (from + size - 1) []
      | otherwise = runs 0 >> passes (2 * width) to from
      where
        runs !start
          | start == size = return ()
          | otherwise = merge start middle start >> runs end
          where
            !middle = min size (start + width)
            !end = min size (middle + width)
            merge !i !j !k
              | i == middle = copy j end k
              | j == end = copy i middle k
              | otherwise = do
                  x <- get (from + i)
                  y <- get (from + j)
                  if after x y
                    then put (to + k) y >> merge i (j + 1) (k + 1)
                    else put (to + k) x >> merge (i + 1) j (k + 1)
        copy !i !limit !k
          | i == limit = return ()
          | otherwise = get (from + i) >>= put (to + k) >> copy (i + 1) limit (k + 1)
    collect !first !i sorted
      | i < first = return sorted
      | otherwise = get i >>= \x -> collect first (i - 1) (x : sorted)

buffer :: Int -> ST s (STUArray s Int Int)
buffer count = unsafeNewArray_ (0, count - 1)

sortInts :: [Int] -> [Int]
sortInts xs = runST $ do
  let size = length xs
  array <- buffer (2 * size)
  mergeSort (unsafeRead array) (unsafeWrite array) (>) size xs

-- The halves of a pair lie side by side, as they do in Scotch's array.
sortByFirst :: [(Int, Int)] -> [(Int, Int)]
sortByFirst xs = runST $ do
  let size = length xs
  array <- buffer (4 * size)
  let get i = (,) <$> unsafeRead array (2 * i) <*> unsafeRead array (2 * i + 1)
      put i (key, x) = unsafeWrite array (2 * i) key >> unsafeWrite array (2 * i + 1) x
  mergeSort get put (\x y -> fst x > fst y) size xs

numbers :: Int -> Int -> [Int]
numbers 0 !_ = []
numbers count state = state : numbers (count - 1) (state * 48271 `rem` 2147483647)

checksum :: Int -> [Int] -> Int
checksum start xs = foldl' (\total x -> (total * 31 + x) `rem` 1000000007) start xs

main :: IO ()
main = do
  size <- readLn
  let !first = checksum 0 (sortInts (sortInts (numbers size 1)))
  print (checksum first (map snd (sortByFirst [(key, x) | x <- numbers size 2, let !key = x `rem` 1000])))
