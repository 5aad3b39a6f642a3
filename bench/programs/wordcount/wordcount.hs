{-# LANGUAGE BangPatterns #-}
import Data.ByteString.Char8 (ByteString)
import qualified Data.ByteString.Char8 as Bytes
import Data.Char (chr, ord)
import Data.List (foldl')

data Counts = Leaf | Node Counts ByteString Int Counts

count :: Counts -> ByteString -> Counts
count Leaf word = Node Leaf word 1 Leaf
count (Node left key n right) word = case compare word key of
  LT -> Node (count left word) key n right
  EQ -> Node left key (n + 1) right
  GT -> Node left key n (count right word)

digest :: Int -> Counts -> Int
digest !sofar Leaf = sofar
digest sofar (Node left key n right) = digest ((31 * digest sofar left + n * Bytes.length key) `rem` 1073741824) right

spell :: Int -> [Char]
spell 0 = []
spell n = chr (ord 'a' + n `rem` 7) : spell (n `quot` 7)

randomWords :: Int -> Int -> [ByteString]
randomWords 0 _ = []
randomWords n seed = word : randomWords (n - 1) ((seed * 1103515245 + 12345) `rem` 2147483648)
  where word = Bytes.pack (spell (1 + seed `quot` 65536 `rem` 2048))

main :: IO ()
main = do
  size <- readLn
  let text = Bytes.unwords (randomWords 20000 1)
      countFrom start = foldl' count Leaf (Bytes.words (Bytes.drop start text))
  print (foldl' (\sofar start -> digest sofar (countFrom start)) 0 [1..size])
