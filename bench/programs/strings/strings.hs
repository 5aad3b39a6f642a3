{-# LANGUAGE OverloadedStrings #-}
import Data.ByteString.Builder (Builder, byteString, intDec, toLazyByteString)
import qualified Data.ByteString.Lazy.Char8 as Bytes
import Data.Char (ord)
import Data.List (foldl')

line :: Int -> Builder
line n =
  byteString "item " <> intDec n <> byteString (if even n then " is ready, " else " is late, ") <> intDec (7 * n) <> byteString " g\n"

report :: Int -> Bytes.ByteString
report start = toLazyByteString (foldMap line [start..start + 9999])

digest :: Bytes.ByteString -> Int
digest text = Bytes.foldl' (\sofar c -> sofar + ord c) 0 text

main :: IO ()
main = do
  size <- readLn
  print (foldl' (\total start -> total + digest (report start)) 0 [1..size])
