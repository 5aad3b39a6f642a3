{-# LANGUAGE BangPatterns #-}
import Control.Monad (forM_)
import Data.Array.ST (newArray, readArray, runSTUArray, writeArray)
import Data.Array.Unboxed (UArray, elems, listArray, (!))
import Data.Bits (shiftR, xor, (.&.))
import Data.ByteString (ByteString)
import qualified Data.ByteString as Bytes
import Data.List (foldl')

block :: Int -> ByteString
block seed = fst (Bytes.unfoldrN (50000 * (1 + seed `rem` 8)) (\i -> Just (fromIntegral (shiftR (i * (i + seed)) 5), i + 1)) 0)

adler :: ByteString -> Int
adler bytes = high * 65536 + low
  where
    (low, high) = Bytes.foldl' step (1, 0) bytes
    step (!a, !b) byte = let next = (a + fromIntegral byte) `rem` 65521 in (next, (b + next) `rem` 65521)

crcTable :: UArray Int Int
crcTable = listArray (0, 255) [foldl' (\c _ -> if odd c then xor 0xEDB88320 (shiftR c 1) else shiftR c 1) n [1..8] | n <- [0..255]]

crc :: ByteString -> Int
crc bytes = xor 0xFFFFFFFF (Bytes.foldl' step 0xFFFFFFFF bytes)
  where step c byte = xor (crcTable ! (xor c (fromIntegral byte) .&. 255)) (shiftR c 8)

commonest :: ByteString -> Int
commonest bytes = maximum $ elems $ runSTUArray $ do
  counts <- newArray (0, 255) 0
  forM_ [0..Bytes.length bytes - 1] $ \i -> do
    let byte = Bytes.index bytes i
    readArray counts byte >>= writeArray counts byte . (+ 1)
  pure counts

main :: IO ()
main = do
  size <- readLn
  print (foldl' (+) 0 [adler bytes + crc bytes + commonest bytes | seed <- [1..size], let bytes = block seed])
