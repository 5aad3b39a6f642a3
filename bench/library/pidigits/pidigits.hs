{-# LANGUAGE BangPatterns #-}
import Data.List (foldl')

digits :: Integer -> Integer -> Integer -> Integer -> [Int]
digits !q !r !t !k
  | q <= r && digit == (shifted + q) `quot` t = fromInteger digit : digits (10 * q) (10 * (r - digit * t)) t k
  | otherwise = digits (q * k) ((2 * q + r) * (2 * k + 1)) (t * (2 * k + 1)) (k + 1)
  where
    shifted = 3 * q + r
    digit = shifted `quot` t

main :: IO ()
main = do
  size <- readLn
  print (foldl' (\total digit -> (total * 10 + digit) `rem` 1000000007) 0 (take size (digits 1 0 1 1)))
