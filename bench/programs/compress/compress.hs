{-# LANGUAGE BangPatterns, FlexibleContexts, MonoLocalBinds #-}
import Control.Monad (forM_, when)
import Control.Monad.ST (ST, runST)
import Data.Array.ST (STUArray, newArray, readArray, runSTUArray, writeArray)
import Data.Array.Unboxed
import Data.Bits (shiftL, shiftR, (.&.), (.|.))
import Data.ByteString (ByteString)
import qualified Data.ByteString as Bytes
import qualified Data.ByteString.Builder as Builder
import qualified Data.ByteString.Lazy as Lazy
import Data.List (foldl', insertBy, sortOn)
import Data.Ord (comparing)
import Data.Word (Word8)

byteAt :: ByteString -> Int -> Int
byteAt bytes i = fromIntegral (Bytes.index bytes i)

build :: Builder.Builder -> ByteString
build = Lazy.toStrict . Builder.toLazyByteString

-- Matching

data Token = Literal Int | Match Int Int

data Chains s = Chains { latest :: STUArray s Int Int, earlier :: STUArray s Int Int }

window, longest :: Int
window = 32768
longest = 66

hashAt :: ByteString -> Int -> Int
hashAt input i = (byteAt input i * 1089 + byteAt input (i + 1) * 33 + byteAt input (i + 2)) .&. 32767

remember :: ByteString -> Chains s -> Int -> ST s ()
remember input chains i = when (i + 3 <= Bytes.length input) $ do
  let key = hashAt input i
  readArray (latest chains) key >>= writeArray (earlier chains) (i `rem` window)
  writeArray (latest chains) key i

bestMatch :: ByteString -> Chains s -> Int -> ST s (Int, Int)
bestMatch input chains i = if limit < 3 then pure (0, 0) else readArray (latest chains) (hashAt input i) >>= try (8 :: Int) 0 0
  where
    limit = min longest (Bytes.length input - i)
    common from n = if n < limit && byteAt input (from + n) == byteAt input (i + n) then common from (n + 1) else n
    try tries !best !distance from
      | tries == 0 || from < 0 || i - from >= window = pure (best, distance)
      | otherwise = do
          let n = common from 0
          next <- readArray (earlier chains) (from `rem` window)
          if n > best then try (tries - 1) n (i - from) next else try (tries - 1) best distance next

tokenise :: ByteString -> [Token]
tokenise input = runST $ do
  chains <- Chains <$> newArray (0, 32767) (-1) <*> newArray (0, window - 1) (-1)
  let go i tokens
        | i >= Bytes.length input = pure (reverse tokens)
        | otherwise = do
            (n, distance) <- bestMatch input chains i
            let !token = if n >= 3 then Match n distance else Literal (byteAt input i)
                next = if n >= 3 then i + n else i + 1
            forM_ [i..next - 1] (remember input chains)
            go next (token : tokens)
  go 0 []

-- Huffman codes

data Tree = Leaf Int | Branch Tree Tree

data Code = Code Int Int

symbols :: Int
symbols = 256 + longest + 1

symbol :: Token -> Int
symbol (Literal byte) = byte
symbol (Match n _) = 256 + n

huffman :: [Token] -> Tree
huffman tokens = merge (sortOn fst [(count, Leaf s) | (s, count) <- assocs counts, count > 0])
  where
    counts = accumArray (+) 0 (0, symbols - 1) [(symbol token, 1) | token <- tokens] :: UArray Int Int
    merge ((m, a) : (n, b) : rest) = merge (insertBy (comparing fst) (m + n, Branch a b) rest)
    merge [(_, tree)] = tree
    merge [] = Leaf 0

codes :: Tree -> Array Int Code
codes tree = accumArray (\_ code -> code) (Code 0 0) (0, symbols - 1) (walk tree (Code 0 0))
  where
    walk (Leaf s) code = [(s, code)]
    walk (Branch zero one) (Code bits width) = walk zero (Code bits (width + 1)) ++ walk one (Code (bits .|. shiftL 1 width) (width + 1))

-- Bits

encode :: Tree -> [Token] -> ByteString
encode tree tokens = build (write 0 0 (concatMap emit tokens ++ [Code 0 7]))
  where
    table = codes tree
    emit (Literal byte) = [table ! byte]
    emit token@(Match _ distance) = [table ! symbol token, Code distance 15]
    write :: Int -> Int -> [Code] -> Builder.Builder
    write !pending !used rest | used >= 8 = Builder.word8 (fromIntegral pending) <> write (shiftR pending 8) (used - 8) rest
    write pending used (Code bits width : rest) = write (pending .|. shiftL bits used) (used + width) rest
    write _ _ [] = mempty

decode :: Tree -> Int -> ByteString -> ByteString
decode root size packed = fst (Bytes.unfoldrN size (\i -> Just (expanded ! i, i + 1)) 0)
  where
    bit position = shiftR (byteAt packed (position `quot` 8)) (position `rem` 8) .&. 1
    expanded :: UArray Int Word8
    expanded = runSTUArray $ do
      output <- newArray (0, size - 1) 0
      let go _ !_ end | end == size = pure output
          go (Branch zero one) position end = go (if bit position == 0 then zero else one) (position + 1) end
          go (Leaf s) position end
            | s < 256 = writeArray output end (fromIntegral s) >> go root position (end + 1)
            | otherwise = do
                let distance = foldl' (+) 0 [shiftL (bit (position + k)) k | k <- [0..14]]
                forM_ [end..end + s - 257] $ \i -> readArray output (i - distance) >>= writeArray output i
                go root (position + 15) (end + s - 256)
      go root 0 0

-- Input

random :: Int -> Int -> Int
random n limit = (x * x `div` 64 + x) `mod` limit
  where x = (n * 48271 + 11) `mod` 1000003

text :: Int -> ByteString
text count = build (mconcat [Builder.byteString (words ! random n (1 + random (n + count) 4096)) | n <- [1..count]])
  where
    words :: Array Int ByteString
    words = listArray (0, 4095) [Bytes.pack ([fromIntegral (97 + random (9 * w + k) 26) | k <- [0..1 + random w 7]] ++ [32]) | w <- [0..]]

roundTrip :: Int -> Int
roundTrip count
  | decode tree (Bytes.length input) packed /= input = error "the text did not survive"
  | otherwise = Bytes.foldl' (\sofar byte -> (31 * sofar + fromIntegral byte) `mod` 1000000007) 0 packed
  where
    input = text count
    tokens = tokenise input
    tree = huffman tokens
    packed = encode tree tokens

main :: IO ()
main = do
  size <- readLn
  print (sum [roundTrip (size `div` part) | part <- [1, 4, 16, 64, 256]])
