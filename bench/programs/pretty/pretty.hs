{-# LANGUAGE BangPatterns, OverloadedStrings #-}
import qualified Data.ByteString.Builder as Builder
import Data.ByteString.Char8 (ByteString)
import qualified Data.ByteString.Char8 as Bytes
import qualified Data.ByteString.Lazy as Lazy
import Data.Char (ord)

-- Documents

-- A `Break` is a new line, or its text if the group around it fits on one line.
data Doc = Nil | Text ByteString | Break ByteString | Cat Doc Doc | Nest Int Doc | Group Doc

instance Semigroup Doc where
  a <> b = Cat a b

line, softLine :: Doc
line = Break " "
softLine = Break ""

joinWith :: Doc -> [Doc] -> Doc
joinWith _ [] = Nil
joinWith _ [doc] = doc
joinWith separator (doc : docs) = doc <> separator <> joinWith separator docs

bracket :: ByteString -> ByteString -> [Doc] -> Doc
bracket open close docs = Group (Text open <> Nest 2 (softLine <> joinWith (Text "," <> line) docs) <> softLine <> Text close)

-- Layout

data Mode = Flat | Broken deriving Eq

fits :: Int -> [(Int, Mode, Doc)] -> Bool
fits room _ | room < 0 = False
fits _ [] = True
fits room ((indent, mode, doc) : rest) = case doc of
  Nil -> fits room rest
  Text text -> fits (room - Bytes.length text) rest
  Break text -> mode == Broken || fits (room - Bytes.length text) rest
  Cat a b -> fits room ((indent, mode, a) : (indent, mode, b) : rest)
  Nest more inner -> fits room ((indent + more, mode, inner) : rest)
  Group inner -> fits room ((indent, mode, inner) : rest)

render :: Int -> Doc -> ByteString
render width whole = Lazy.toStrict (Builder.toLazyByteString (foldMap Builder.byteString (go 0 [(0, Broken, whole)])))
  where
    go _ [] = []
    go !column ((!indent, mode, doc) : rest) = case doc of
      Nil -> go column rest
      Text text -> text : go (column + Bytes.length text) rest
      Break text
        | mode == Flat -> text : go (column + Bytes.length text) rest
        | otherwise -> "\n" : Bytes.replicate indent ' ' : go indent rest
      Cat a b -> go column ((indent, mode, a) : (indent, mode, b) : rest)
      Nest more inner -> go column ((indent + more, mode, inner) : rest)
      Group inner
        | mode == Flat || fits (width - column) ((indent, Flat, inner) : rest) -> go column ((indent, Flat, inner) : rest)
        | otherwise -> go column ((indent, Broken, inner) : rest)

-- A small language

data Expr
  = Number Int
  | Name ByteString
  | Operator Int ByteString Expr Expr
  | Call ByteString [Expr]
  | Record [(ByteString, Expr)]

data Statement
  = Assign ByteString Expr
  | Return Expr
  | If Expr [Statement] [Statement]
  | Function ByteString [ByteString] [Statement]

-- An expression, in parentheses if it binds less tightly than its context.
expression :: Int -> Expr -> Doc
expression context expr = case expr of
  Number n -> Text (Bytes.pack (show n))
  Name name -> Text name
  Operator level symbol a b ->
    let doc = Group (expression level a <> Text (" " <> symbol) <> Nest 2 (line <> expression (level + 1) b))
    in if level < context then Text "(" <> doc <> Text ")" else doc
  Call name arguments -> Text name <> bracket "(" ")" (map (expression 0) arguments)
  Record fields -> bracket "{" "}" [Text (name <> ": ") <> expression 0 value | (name, value) <- fields]

block :: [Statement] -> Doc
block body = Text "{" <> Nest 4 (line <> joinWith line (map statement body)) <> line <> Text "}"

statement :: Statement -> Doc
statement (Assign name value) = Group (Text name <> Text " =" <> Nest 4 (line <> expression 0 value) <> Text ";")
statement (Return value) = Text "return " <> expression 0 value <> Text ";"
statement (If test yes no) = Group (Text "if (" <> expression 0 test <> Text ") " <> block yes <> Text " else " <> block no)
statement (Function name params body) = Text ("function " <> name) <> bracket "(" ") " (map Text params) <> block body

-- Input

split :: Int -> Int -> Int
split seed part = (seed * 48271 + part * 7919 + seed `div` 1024) `mod` 2147483647

several :: Int -> (Int -> a) -> [a]
several seed make = [make (split seed part) | part <- [1..1 + seed `div` 16 `mod` 4]]

identifier :: Int -> ByteString
identifier seed = (if even seed then "item" else "accumulator") <> Bytes.pack (show (seed `mod` 100))

randomExpr :: Int -> Int -> Expr
randomExpr depth seed = case if depth == 0 then seed `mod` 2 else seed `mod` 7 of
  0 -> Number (seed `mod` 10000)
  1 -> Name (identifier (split seed 1))
  2 -> Operator 1 "+" (inner (split seed 1)) (inner (split seed 2))
  3 -> Operator 2 "*" (inner (split seed 1)) (inner (split seed 2))
  4 -> Record (several seed (\s -> (identifier s, inner s)))
  _ -> Call (identifier seed) (several seed inner)
  where inner = randomExpr (depth - 1)

randomStatement :: Int -> Int -> Statement
randomStatement depth seed = case if depth == 0 then seed `mod` 2 else seed `mod` 4 of
  0 -> Assign (identifier (split seed 1)) (randomExpr 3 (split seed 2))
  1 -> Return (randomExpr 2 (split seed 1))
  2 -> If (randomExpr 1 (split seed 5)) (several seed inner) (several (split seed 6) inner)
  _ -> Function (identifier seed) (several seed identifier) (several (split seed 7) inner)
  where inner = randomStatement (depth - 1)

layOut :: Int -> Int
layOut count = sum [Bytes.foldl' (\sofar c -> (31 * sofar + ord c) `mod` 1073741824) 0 (render width doc) | width <- [40, 80, 160]]
  where doc = joinWith line [statement (randomStatement 3 (split n count)) | n <- [1..count]]

main :: IO ()
main = do
  size <- readLn
  print (sum [layOut (size `div` (part * part)) | part <- [1..10]])
