{-# LANGUAGE BangPatterns, MonoLocalBinds #-}
import Control.Monad (when)
import Control.Monad.ST (ST, runST)
import Data.Array.ST (STUArray, newArray, readArray, writeArray)
import Data.List (foldl')
import Data.Word (Word8)

-- A byte for each flag, as in the other languages.
newFlags :: Int -> ST s (STUArray s Int Word8)
newFlags limit = newArray (0, limit) 1

countPrimes :: Int -> Int
countPrimes limit = runST $ do
  prime <- newFlags limit
  let from n !count
        | n > limit = pure count
        | otherwise = do
            flag <- readArray prime n
            if flag == 1 then strike (n * n) n >> from (n + 1) (count + 1) else from (n + 1) count
      strike multiple !n = when (multiple <= limit) $ do
        writeArray prime multiple 0
        strike (multiple + n) n
  from 2 0

main :: IO ()
main = do
  size <- readLn
  print (foldl' (\total i -> total + countPrimes (1000000 + i)) 0 [1..size])
