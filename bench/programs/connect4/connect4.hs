{-# LANGUAGE BangPatterns #-}
import Data.Array.Unboxed (Array, UArray, listArray, (!), (//))
import qualified Data.IntMap.Strict as Map
import Data.List (foldl', maximumBy, sortOn)

data Cell = Empty | Red | Yellow deriving Eq

data Rules = Rules { columns :: Int, rows :: Int, order :: [Int], linesThrough :: Array Int [[Int]] }

-- `score` is for the player whose turn it is, and `key` is the same for the same cells.
data Position = Position { cells :: Array Int Cell, heights :: UArray Int Int, turn :: Cell, score :: Int, lost :: Bool, key :: Int }

data Bound = Exact | AtLeast | AtMost

data Entry = Entry { searched :: Int, bound :: Bound, result :: Int, bestMove :: Int }

data Search = Search { table :: Map.IntMap Entry, nodes :: Int }

win :: Int
win = 100000

-- The board

rulesFor :: Int -> Int -> Rules
rulesFor columns rows = Rules columns rows central (listArray (0, columns * rows - 1) [filter (elem cell) lines | cell <- [0..]])
  where
    central = sortOn (\column -> abs (2 * column - columns + 1)) [0..columns - 1]
    lines =
      [ [(column + k * dc) * rows + row + k * dr | k <- [0..3]]
      | column <- [0..columns - 1], row <- [0..rows - 1], (dc, dr) <- [(1, 0), (0, 1), (1, 1), (1, -1)]
      , column + 3 * dc < columns, row + 3 * dr >= 0, row + 3 * dr < rows
      ]

start :: Rules -> Position
start rules = Position (listArray (0, columns rules * rows rules - 1) (repeat Empty)) (listArray (0, columns rules - 1) (repeat 0)) Red 0 False 0

opponent :: Cell -> Cell
opponent Red = Yellow
opponent _ = Red

moves :: Rules -> Position -> [Int]
moves rules position = [column | column <- order rules, heights position ! column < rows rules]

-- What a line is worth to a player who has `mine` of its cells, against `theirs`.
worth :: Int -> Int -> Int
worth mine theirs
  | theirs == 0 = mine * mine * mine
  | mine == 0 = negate (theirs * theirs * theirs)
  | otherwise = 0

salt :: Int -> Cell -> Int
salt cell player = (n * n * n * 2654435761 + n * 40503) `mod` 1000000000039 * (n * 7919 `mod` 1009 + 1)
  where n = 2 * cell + (if player == Red then 1 else 2)

play :: Rules -> Position -> Int -> Position
play rules position column = Position
  { cells = cells position // [(cell, turn position)]
  , heights = heights position // [(column, heights position ! column + 1)]
  , turn = opponent (turn position)
  , score = negate (score position + sum [worth (mine + 1) theirs - worth mine theirs | (mine, theirs) <- counts])
  , lost = any (\(mine, _) -> mine == 3) counts
  , key = key position + salt cell (turn position)
  }
  where
    cell = column * rows rules + heights position ! column
    counts = [(count (turn position) line, count (opponent (turn position)) line) | line <- linesThrough rules ! cell]
    count player line = length (filter (\i -> cells position ! i == player) line)

-- The search

negamax :: Rules -> Int -> Int -> Int -> Position -> Search -> (Int, Search)
negamax rules depth alpha beta position !before
  | lost position = (negate (win + depth), search)
  | depth == 0 = (score position, search)
  | otherwise = case (moves rules position, Map.lookup (key position) (table search)) of
      ([], _) -> (0, search)
      (_, Just entry) | searched entry >= depth && settles entry -> (result entry, search)
      (legal, Just entry) -> explore (bestMove entry : filter (/= bestMove entry) legal) (-2 * win) 0 search
      (legal, Nothing) -> explore legal (-2 * win) 0 search
  where
    !search = before { nodes = nodes before + 1 }
    settles entry = case bound entry of
      Exact -> True
      AtLeast -> result entry >= beta
      AtMost -> result entry <= alpha
    explore (column : rest) !value !best !sofar | value < beta =
      let !(!reply, after) = negamax rules (depth - 1) (negate beta) (negate (max alpha value)) (play rules position column) sofar
      in if negate reply > value then explore rest (negate reply) column after else explore rest value best after
    explore _ value best sofar =
      let !after = sofar { table = Map.insert (key position) (Entry depth (boundOf value) value best) (table sofar) } in (value, after)
    boundOf value
      | value <= alpha = AtMost
      | value >= beta = AtLeast
      | otherwise = Exact

-- Searches each move to the full depth, and takes the best.
choose :: Rules -> Int -> Position -> Search -> (Int, Search)
choose rules depth position search = (snd (maximumBy compare rated), after)
  where
    (rated, after) = foldl' rate ([], search) (moves rules position)
    rate (sofar, before) column =
      let !(!reply, next) = negamax rules depth (-2 * win) (2 * win) (play rules position column) before
      in ((negate reply, column) : sofar, next)

-- A digest of the moves of one game, and of the work that they took.
game :: Rules -> Int -> Int
game rules depth = go 0 (start rules) (Search Map.empty 0)
  where
    go !digest position search
      | lost position || null (moves rules position) = digest + nodes search + Map.size (table search)
      | otherwise =
          let (column, after) = choose rules depth position search
          in go ((31 * digest + column) `mod` 1000000007) (play rules position column) after

main :: IO ()
main = do
  size <- readLn
  print (sum [game (rulesFor columns rows) (size - less) | (columns, rows, less) <- [(5, 4, 0), (6, 5, 0), (7, 6, 0), (9, 7, 2)]])
