{-# LANGUAGE BangPatterns, MonoLocalBinds #-}
import Control.Monad (foldM, forM_)
import Control.Monad.ST (ST, runST)
import Data.Array.ST (STUArray, newArray, newListArray, readArray, runSTUArray, writeArray)
import Data.Array.Unboxed (UArray, elems, listArray, (!))
import Data.Bits (xor, (.&.))
import Data.List (foldl')

relax :: Int -> Int
relax n = truncate $ foldl' (+) 0 $ elems $ runSTUArray $ do
  values <- newArray (0, n - 1) 0
  forM_ [1..100 :: Int] $ \round -> upTo n $ \i -> do
    value <- readArray values i
    writeArray values i (0.5 * (value + targets ! i) + fromIntegral round)
  pure values
  where !targets = listArray (0, n - 1) [fromIntegral (i `rem` 100) | i <- [0..n - 1]] :: UArray Int Double

upTo :: Int -> (Int -> ST s ()) -> ST s ()
upTo n body = go 0
  where go i = if i < n then body i >> go (i + 1) else pure ()
{-# INLINE upTo #-}

scramble :: Int -> Int
scramble n = runST $ do
  values <- newListArray (0, n - 1) [0..]
  foldM (step values) 0 [1..100]
  where
    step :: STUArray s Int Int -> Int -> Int -> ST s Int
    step values total round = do
      upTo n $ \i -> readArray values i >>= \value -> writeArray values i ((xor value round + 12345) .&. 65535)
      let add i !sofar = if i < n then readArray values i >>= add (i + 1) . (sofar +) else pure sofar
      add 0 total

main :: IO ()
main = do
  size <- readLn
  print (foldl' (+) 0 [relax n + scramble n | round <- [1..size], let n = 1000 + 1500 * (round `rem` 10)])
