{-# LANGUAGE BangPatterns, FlexibleContexts, LambdaCase, OverloadedStrings #-}
import Data.Array.Unboxed (Array, UArray, bounds, listArray, rangeSize, (!))
import Data.ByteString.Char8 (ByteString)
import qualified Data.ByteString.Char8 as Bytes
import Data.Char (ord)

data Edit = Keep ByteString | Delete ByteString | Insert ByteString

data Hunk = Hunk { oldStart :: Int, newStart :: Int, edits :: [Edit] }

fromList :: [a] -> Array Int a
fromList xs = listArray (0, length xs - 1) xs

-- Comparing

-- Row `d` has, for each diagonal from -d to d in steps of 2, how far along the old text `d` edits can get.
type Row = UArray Int Int

-- Whether the best way to entry `i` of row `d` is by an insertion.
inserts :: Row -> Int -> Int -> Bool
inserts previous d i = i == 0 || (i < d && previous ! (i - 1) < previous ! i)

-- The rows, from the last to the first.
search :: Array Int ByteString -> Array Int ByteString -> [Row]
search old new = go 0 (listArray (0, 0) [slide 0 0]) []
  where
    n = length old
    m = length new
    slide !x !y = if x < n && y < m && old ! x == new ! y then slide (x + 1) (y + 1) else x
    go :: Int -> Row -> [Row] -> [Row]
    go !d !row rows
      | abs (n - m) <= d && even (n - m + d) && row ! ((n - m + d) `div` 2) >= n = row : rows
      | otherwise = go (d + 1) (listArray (0, d + 1) (map (reach (d + 1) row) [0..d + 1])) (row : rows)
    reach d previous i =
      let x = if inserts previous d i then previous ! i else previous ! (i - 1) + 1
      in slide x (x - (2 * i - d))

diff :: Array Int ByteString -> Array Int ByteString -> [Edit]
diff old new = back (drop 1 (search old new)) (length old) (length new) []
  where
    keep from to script = [Keep (old ! x) | x <- [from..to - 1]] ++ script
    back [] x _ script = keep 0 x script
    back (previous : rows) x y script
      | inserts previous d i =
          let from = previous ! i
          in back rows from (from - k - 1) (Insert (new ! (from - k - 1)) : keep from x script)
      | otherwise =
          let from = previous ! (i - 1)
          in back rows from (from - k + 1) (Delete (old ! from) : keep (from + 1) x script)
      where
        d = rangeSize (bounds previous)
        k = x - y
        i = (k + d) `div` 2

-- Printing

isKeep :: Edit -> Bool
isKeep (Keep _) = True
isKeep _ = False

oldLines, newLines :: [Edit] -> [ByteString]
oldLines script = concatMap (\case Keep line -> [line]; Delete line -> [line]; _ -> []) script
newLines script = concatMap (\case Keep line -> [line]; Insert line -> [line]; _ -> []) script

-- Groups the changes, with up to three unchanged lines on either side.
hunks :: Int -> Int -> [Edit] -> [Hunk]
hunks x y script = case span isKeep script of
  (_, []) -> []
  (same, rest) ->
    let skipped = max 0 (length same - 3)
        (changes, later) = extend rest
        body = drop skipped same ++ changes
    in Hunk (x + skipped) (y + skipped) body : hunks (x + skipped + length (oldLines body)) (y + skipped + length (newLines body)) later

-- The changes at the start of a script that are close enough to share a hunk, and what follows them.
extend :: [Edit] -> ([Edit], [Edit])
extend script
  | all isKeep (take 7 rest) = (changes ++ take 3 rest, drop 3 rest)
  | otherwise = let (same, next) = span isKeep rest; (more, later) = extend next in (changes ++ same ++ more, later)
  where (changes, rest) = break isKeep script

render :: Hunk -> [ByteString]
render hunk = header : map line (edits hunk)
  where
    header = Bytes.concat ["@@ -", range (oldStart hunk) oldLines, " +", range (newStart hunk) newLines, " @@"]
    range start side = Bytes.pack (show (start + 1) ++ "," ++ show (length (side (edits hunk))))
    line (Keep text) = " " <> text
    line (Delete text) = "-" <> text
    line (Insert text) = "+" <> text

-- Applying

patch :: Int -> [Hunk] -> [ByteString] -> [ByteString]
patch _ [] lines = lines
patch x (hunk : rest) lines = before ++ newLines (edits hunk) ++ patch (oldStart hunk + count) rest (drop count after)
  where
    (before, after) = splitAt (oldStart hunk - x) lines
    count = length (oldLines (edits hunk))

-- Input

random :: Int -> Int -> Int
random n limit = (x * x `div` 64 + x) `mod` limit
  where x = (n * 48271 + 11) `mod` 1000003

vocabulary :: Array Int ByteString
vocabulary = fromList (Bytes.words "let in if then else case of where total count index value result next + - = ( )")

sentence :: Int -> ByteString
sentence n = Bytes.unwords [vocabulary ! random (n + 7 * k) (length vocabulary) | k <- [0..random n 9]]

-- Deletes, rewrites or adds to about three lines in every `rarity`.
revise :: Int -> [ByteString] -> [ByteString]
revise rarity lines = concatMap change (zip [0..] lines)
  where
    change (n, line) = case random (n + 5) rarity of
      0 -> []
      1 -> [line <> " // checked"]
      2 -> [line, sentence (n + 1000), sentence (n + 2000)]
      _ -> [line]

compareRevisions :: Int -> Int
compareRevisions count
  | Bytes.unlines (patch 0 found (Bytes.lines old)) /= new = error "the patch does not give the new text"
  | otherwise = Bytes.foldl' (\sofar c -> (31 * sofar + ord c) `mod` 1000000007) 0 (Bytes.unlines (concatMap render found))
  where
    old = Bytes.unlines (map sentence [1..count])
    new = Bytes.unlines (revise (20 + count `div` 400) (Bytes.lines old))
    found = hunks 0 0 (diff (fromList (Bytes.lines old)) (fromList (Bytes.lines new)))

main :: IO ()
main = do
  size <- readLn
  print (sum [compareRevisions (size `div` part) | part <- [1..40]])
