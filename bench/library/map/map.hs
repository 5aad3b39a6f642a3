{-# LANGUAGE BangPatterns #-}
import qualified Data.Map.Strict as Map

overKeys :: Int -> Int -> (a -> Int -> a) -> a -> a
overKeys count seed f start = go count seed start
  where
    go 0 !_ !result = result
    go left state result = go (left - 1) (state * 48271 `rem` 2147483647) (f result (state `rem` count))

main :: IO ()
main = do
  size <- readLn
  let counts = overKeys size 1 (\m key -> Map.insertWith (+) key 1 m) Map.empty
      found = overKeys size 2 (\total key -> total + Map.findWithDefault 0 key counts) 0
      fewer = overKeys size 3 (\m key -> Map.delete key m) counts
      merged = Map.unionWith (+) fewer (Map.filter odd counts)
  print (Map.foldlWithKey' (\total key count -> (total * 31 + key * count) `rem` 1000000007) found merged)
