{-# LANGUAGE OverloadedStrings #-}
import Control.Applicative (Alternative (empty, (<|>)))
import Data.ByteString.Char8 (ByteString)
import qualified Data.ByteString.Char8 as Bytes
import Data.Char (isDigit, ord)
import Data.List (foldl')

data Result a = Failed | Parsed a ByteString
newtype Parser a = Parser (ByteString -> Result a)

parse :: Parser a -> ByteString -> Result a
parse (Parser run) text = run text

instance Functor Parser where
  fmap f parser = parser >>= \x -> pure (f x)

instance Applicative Parser where
  pure x = Parser (\text -> Parsed x text)
  first <*> second = first >>= \f -> fmap f second

instance Monad Parser where
  parser >>= next = Parser $ \text -> case parse parser text of
    Failed -> Failed
    Parsed x rest -> parse (next x) rest

instance Alternative Parser where
  empty = Parser (\_ -> Failed)
  first <|> second = Parser $ \text -> case parse first text of
    Failed -> parse second text
    parsed -> parsed

satisfy :: (Char -> Bool) -> Parser Char
satisfy test = Parser $ \text -> case Bytes.uncons text of
  Just (c, rest) | test c -> Parsed c rest
  _ -> Failed

many :: Parser a -> Parser [a]
many parser = some parser <|> pure []

some :: Parser a -> Parser [a]
some parser = do
  x <- parser
  xs <- many parser
  pure (x : xs)

token :: Parser a -> Parser a
token parser = do
  x <- parser
  _ <- many (satisfy (== ' '))
  pure x

symbol :: Char -> Parser Char
symbol c = token (satisfy (== c))

chain :: Parser a -> Parser (a -> a -> a) -> Parser a
chain operand operator = operand >>= continue
  where
    continue left = more left <|> pure left
    more left = do
      combine <- operator
      right <- operand
      continue (combine left right)

operation :: Char -> (Int -> Int -> Int) -> Parser (Int -> Int -> Int)
operation c f = fmap (\_ a b -> f a b `rem` 1048576) (symbol c)

number :: Parser Int
number = fmap (foldl' (\n c -> 10 * n + ord c - ord '0') 0) (token (some (satisfy isDigit)))

expression :: Parser Int
expression = chain term (operation '+' (+) <|> operation '-' (-))

term :: Parser Int
term = chain (number <|> bracketed) (operation '*' (*))

bracketed :: Parser Int
bracketed = do
  _ <- symbol '('
  value <- expression
  _ <- symbol ')'
  pure value

sample :: Int -> Int -> ByteString
sample label 0 = Bytes.pack (show label)
sample label depth = Bytes.concat ["(", sample (2 * label) (depth - 1), " + 17) * 3 - (", sample (2 * label + 1) (depth - 1), ")"]

evaluate :: ByteString -> Int
evaluate text = case parse expression text of
  Parsed value "" -> value
  _ -> error "syntax error"

main :: IO ()
main = do
  size <- readLn
  let text = sample 1 10
  print (foldl' (\total i -> total + evaluate (Bytes.concat [Bytes.pack (show i), " + ", text])) 0 [1..size :: Int])
