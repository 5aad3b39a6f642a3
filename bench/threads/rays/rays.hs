{-# LANGUAGE BangPatterns #-}
import Data.List (foldl')
import GHC.Conc (par, pseq)

data Vector = Vector { x, y, z :: Double }
data Ball = Ball { centre :: {-# UNPACK #-} !Vector, radius :: Double, colour :: {-# UNPACK #-} !Vector, mirror :: Double }
data Hit = Miss | Hit Double Ball

plus, minus :: Vector -> Vector -> Vector
plus a b = Vector (x a + x b) (y a + y b) (z a + z b)
minus a b = Vector (x a - x b) (y a - y b) (z a - z b)

scale :: Double -> Vector -> Vector
scale k v = Vector (k * x v) (k * y v) (k * z v)

dot :: Vector -> Vector -> Double
dot a b = x a * x b + y a * y b + z a * z b

normalise :: Vector -> Vector
normalise v = scale (1 / sqrt (dot v v)) v

blend :: Double -> Vector -> Vector -> Vector
blend share from to = scale (1 - share) from `plus` scale share to

balls :: [Ball]
balls =
  [ Ball (Vector 0 (-1000) 0) 1000 (Vector 0.5 0.5 0.5) 0.1
  , Ball (Vector (-2.1) 0.8 5.5) 0.8 (Vector 0.8 0.06 0.05) 0.1
  , Ball (Vector 0.1 1.2 6.5) 1.2 (Vector 0.6 0.6 0.6) 0.85
  , Ball (Vector 1.8 0.55 4.8) 0.55 (Vector 0.9 0.6 0.05) 0.1 ]

sun :: Vector
sun = Vector (-0.48) 0.8 (-0.36)

firstHit :: Vector -> Vector -> Hit
firstHit !origin !direction = foldl' nearer Miss balls
  where
    nearer best ball
      | spread < 0 || distance < 1e-6 = best
      | Hit least _ <- best, least <= distance = best
      | otherwise = Hit distance ball
      where
        offset = centre ball `minus` origin
        nearest = dot offset direction
        spread = radius ball * radius ball - dot offset offset + nearest * nearest
        distance = nearest - sqrt spread

trace :: Int -> Vector -> Vector -> Vector
trace !bounces !origin !direction = case firstHit origin direction of
  Miss -> blend (sqrt (abs (y direction))) (Vector 0.85 0.9 1) (Vector 0.1 0.3 0.85)
  Hit distance ball ->
    let point = origin `plus` scale distance direction
        normal = normalise (point `minus` centre ball)
        facing = dot normal sun
        light | facing > 0, Miss <- firstHit point sun = facing
              | otherwise = 0
        own = scale (0.15 + 0.85 * light) (colour ball)
        reflected = direction `minus` scale (2 * dot direction normal) normal
    in if bounces == 0 then own else blend (mirror ball) own (trace (bounces - 1) point reflected)

pixel :: Double -> Int -> Int -> Int
pixel width row column = level (x seen) + level (y seen) + level (z seen)
  where
    direction = normalise (Vector (fromIntegral column - width / 2) (0.225 * width - fromIntegral row) (0.68 * width))
    seen = trace 4 (Vector 0 1.4 0) direction
    level light = truncate (255 * sqrt light)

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
  let row number = foldl' (+) 0 [pixel (fromIntegral size) number column | column <- [0 .. size - 1]]
  print (sumOver row 0 (size * 9 `div` 16))
