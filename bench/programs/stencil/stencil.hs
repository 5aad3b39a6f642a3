{-# LANGUAGE BangPatterns, FlexibleContexts #-}
import Control.Monad (forM_, replicateM_)
import Control.Monad.ST (ST, runST)
import Data.Array.ST (STUArray, freeze, readArray, thaw, writeArray)
import Data.Array.Unboxed
import Data.List (foldl')

type Grid a = Array Int (UArray Int a)

at :: IArray UArray a => Grid a -> Int -> Int -> a
at grid row column = grid ! row ! column
{-# INLINE at #-}

-- Each row is computed at once, so that a grid does not keep the one before it.
tabulate :: IArray UArray a => Int -> (Int -> Int -> a) -> Grid a
tabulate n f = foldr seq (listArray (0, n - 1) rows) rows
  where rows = [listArray (0, n - 1) [f row column | column <- [0..n - 1]] | row <- [0..n - 1]]
{-# INLINE tabulate #-}

onEdge :: Int -> Int -> Int -> Bool
onEdge n row column = row == 0 || column == 0 || row == n - 1 || column == n - 1

around :: Grid Double -> Int -> Int -> Double
around grid row column = at grid (row - 1) column + at grid (row + 1) column + at grid row (column - 1) + at grid row (column + 1)

total :: Grid Double -> Double
total = foldl' (\sofar row -> sofar + foldl' (+) 0 (elems row)) 0

times :: Int -> (a -> a) -> a -> a
times count f !x = if count == 0 then x else times (count - 1) f (f x)

terrain :: Int -> Grid Double
terrain n = tabulate n (\row column -> fromIntegral ((row * 31 + column * 17 + row * column) `rem` 101))

-- Heat

diffuse :: Grid Double -> Grid Double
diffuse grid = tabulate n cell
  where
    n = length grid
    cell row column
      | onEdge n row column = here
      | otherwise = here + 0.2 * (around grid row column - 4 * here)
      where here = at grid row column

heat :: Int -> Int -> Double
heat n steps = total (times steps diffuse (terrain n))

-- Waves

data Pond = Pond { before :: Grid Double, now :: Grid Double }

ripple :: Pond -> Pond
ripple pond = Pond { before = now pond, now = tabulate n cell }
  where
    n = length (now pond)
    cell row column
      | onEdge n row column = 0
      | otherwise =
          let here = at (now pond) row column
          in 2 * here - at (before pond) row column + 0.25 * (around (now pond) row column - 4 * here)

waves :: Int -> Int -> Double
waves n steps = total (fmap (amap abs) (now (times steps ripple (Pond start start))))
  where start = terrain n

-- Relaxation

sweep :: Array Int (STUArray s Int Double) -> ST s ()
sweep grid = forM_ [1..n - 2] $ \row -> forM_ [1..n - 2] $ \column -> do
  up <- readArray (grid ! (row - 1)) column
  down <- readArray (grid ! (row + 1)) column
  left <- readArray (grid ! row) (column - 1)
  right <- readArray (grid ! row) (column + 1)
  writeArray (grid ! row) column (0.25 * (up + down + left + right))
  where n = length grid

relaxation :: Int -> Int -> Double
relaxation n steps = total $ runST $ do
  grid <- mapM thaw (terrain n)
  replicateM_ steps (sweep grid)
  mapM freeze grid

-- Life

neighbours :: Grid Bool -> Int -> Int -> Int
neighbours grid row column = length [() | dr <- [-1..1], dc <- [-1..1], dr /= 0 || dc /= 0, at grid (wrap (row + dr)) (wrap (column + dc))]
  where
    n = length grid
    wrap i
      | i < 0 = n - 1
      | i == n = 0
      | otherwise = i

generation :: Grid Bool -> Grid Bool
generation grid = tabulate (length grid) $ \row column ->
  case neighbours grid row column of
    2 -> at grid row column
    3 -> True
    _ -> False

life :: Int -> Int -> Int
life n steps = foldl' (\count row -> count + length (filter id (elems row))) 0 (times steps generation soup)
  where soup = tabulate n (\row column -> (row * row + column * 7 + row * column `quot` 3) `rem` 5 < 2)

simulate :: Int -> Int -> Int
simulate size scale = truncate (heat n steps) + truncate (waves n steps) + truncate (relaxation n steps) + life (n `quot` 2) steps
  where
    n = size `quot` scale
    steps = 4 * scale * scale

main :: IO ()
main = do
  size <- readLn
  print (sum (map (simulate size) [1, 2, 5, 12]))
