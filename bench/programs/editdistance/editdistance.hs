import Control.Monad (forM_)
import Data.Array.ST (newArray, readArray, runSTUArray, writeArray)
import Data.Array.Unboxed (UArray, bounds, listArray, (!))
import Data.List (foldl')

strand :: Int -> Int -> UArray Int Int
strand count seed = listArray (0, count - 1) [(i + seed) * (i + 3 * seed) `quot` 7 `rem` 4 | i <- [0..count - 1]]

distance :: UArray Int Int -> UArray Int Int -> Int
distance xs ys = filled ! (rows * width - 1)
  where
    rows = snd (bounds xs) + 2
    width = snd (bounds ys) + 2
    filled = runSTUArray $ do
      table <- newArray (0, rows * width - 1) 0
      forM_ [0..width - 1] $ \j -> writeArray table j j
      forM_ [1..rows - 1] $ \i -> do
        writeArray table (i * width) i
        forM_ [0..width - 2] $ \j -> do
          let here = i * width + j + 1
              cost = if xs ! (i - 1) == ys ! j then 0 else 1
          left <- readArray table (here - 1)
          above <- readArray table (here - width)
          diagonal <- readArray table (here - width - 1)
          writeArray table here (min (min left above + 1) (diagonal + cost))
      pure table

main :: IO ()
main = do
  size <- readLn
  print (foldl' (+) 0 [distance (strand (100 + 70 * (n `rem` 9)) n) (strand (150 + 90 * (n `rem` 7)) (n + 1)) | n <- [1..size]])
