{-# LANGUAGE BangPatterns #-}
import Data.Foldable (find, foldl', foldr')
import qualified Data.Map.Strict as Map
import Data.Maybe (mapMaybe)
import qualified Data.Set as Set

data Reg = Fixed Int | Temp Int deriving (Eq, Ord)

data Instr
  = Const Reg Int
  | Move Reg Reg
  | Arith Reg Reg Reg
  | Store Reg Reg
  | Call Reg [Reg]

data Block = Block { label :: Int, body :: [Instr], successors :: [Int] }

data Location = Register Int | Slot Int deriving (Eq, Ord)

type Live = Map.Map Int (Set.Set Reg)
type Graph = Map.Map Reg (Set.Set Reg)

registers :: Int
registers = 12

defs :: Instr -> [Reg]
defs (Const target _) = [target]
defs (Move target _) = [target]
defs (Arith target _ _) = [target]
defs (Store _ _) = []
defs (Call target _) = [target, Fixed 0, Fixed 1, Fixed 2]

uses :: Instr -> [Reg]
uses (Const _ _) = []
uses (Move _ source) = [source]
uses (Arith _ a b) = [a, b]
uses (Store a b) = [a, b]
uses (Call _ arguments) = arguments

-- Liveness

liveBefore :: Instr -> Set.Set Reg -> Set.Set Reg
liveBefore instr after = foldr Set.insert (foldr Set.delete after (defs instr)) (uses instr)

liveOut :: Live -> Block -> Set.Set Reg
liveOut live block = Set.unions [Map.findWithDefault Set.empty next live | next <- successors block]

-- What is live on entering each block.
liveness :: [Block] -> Live
liveness blocks = settle Map.empty
  where
    settle live = case foldr' visit (live, False) blocks of
      (next, True) -> settle next
      (next, False) -> next
    visit block (!live, changed)
      | Map.lookup (label block) live == Just entering = (live, changed)
      | otherwise = (Map.insert (label block) entering live, True)
      where entering = foldr liveBefore (liveOut live block) (body block)

-- Interference

addEdge :: Reg -> Reg -> Graph -> Graph
addEdge a b graph = if a == b then graph else link a b (link b a graph)
  where link from to = Map.insertWith Set.union from (Set.singleton to)

interference :: Live -> [Block] -> Graph
interference live blocks = foldl' (\graph block -> fst (foldr' step (graph, liveOut live block) (body block))) Map.empty blocks
  where
    step instr (!graph, !after) = (foldl' (clash (rivals instr after)) graph (defs instr), liveBefore instr after)
    clash others graph target = Set.foldl' (\g other -> addEdge target other g) graph others
    rivals (Move _ source) after = Set.delete source after
    rivals _ after = after

neighbours :: Graph -> Reg -> [Reg]
neighbours graph reg = Set.toList (Map.findWithDefault Set.empty reg graph)

-- Colouring

-- Takes out the temporary with the fewest neighbours until none is left, and gives the last one first.
simplify :: Graph -> [Reg]
simplify graph = go [] degrees (Set.fromList [(degree, reg) | (reg, degree) <- Map.toList degrees])
  where
    degrees = Map.map Set.size (Map.filterWithKey (\reg _ -> isTemp reg) graph)
    go stack left queue = case Set.minView queue of
      Nothing -> stack
      Just ((_, reg), rest) ->
        let (left', queue') = foldl' lower (Map.delete reg left, rest) (neighbours graph reg)
        in go (reg : stack) left' queue'
    lower (!left, !queue) reg = case Map.lookup reg left of
      Nothing -> (left, queue)
      Just degree -> (Map.insert reg (degree - 1) left, Set.insert (degree - 1, reg) (Set.delete (degree, reg) queue))

isTemp :: Reg -> Bool
isTemp (Temp _) = True
isTemp (Fixed _) = False

select :: Graph -> [Reg] -> Map.Map Reg Location
select graph order = foldl' place (Map.fromList [(Fixed n, Register n) | n <- [0..registers - 1]]) order
  where
    place homes reg = Map.insert reg (maybe (Slot (Map.size homes)) Register free) homes
      where
        taken = Set.fromList (mapMaybe (\other -> Map.lookup other homes) (neighbours graph reg))
        free = find (\n -> Set.notMember (Register n) taken) [0..registers - 1]

-- The cost of the allocated code. A slot is dear, and a move within one register is free.
cost :: Map.Map Reg Location -> [Block] -> Int
cost homes blocks = sum [price instr | block <- blocks, instr <- body block]
  where
    home reg = Map.findWithDefault (Register 0) reg homes
    price (Move a b) | home a == home b = 0
    price instr = sum (map (access . home) (defs instr ++ uses instr))
    access (Register n) = 1 + n
    access (Slot _) = 100

-- Input

random :: Int -> Int -> Int
random n limit = (x * x `div` 64 + x) `mod` limit
  where x = (n * 48271 + 11) `mod` 1000003

-- Instruction number `n` sets a temporary of its own, from some that were set shortly before.
instruction :: Int -> Instr
instruction n = case random n 10 of
  _ | n < 40 -> Const (Temp n) n
  0 -> Const (Temp n) n
  1 -> Move (Temp n) (earlier 1)
  2 -> Call (Temp n) [earlier 1, earlier 2, earlier 3]
  _ -> Arith (Temp n) (earlier 1) (earlier 2)
  where earlier k = Temp (n - 1 - random (3 * n + k) 32)

function :: Int -> [Block]
function count = [Block b (map instruction [8 * b..8 * b + 7] ++ [Store (Temp (8 * b)) (Temp (8 * b + 7))]) (exits b) | b <- [0..count - 1]]
  where exits b = [b + 1 | b + 1 < count] ++ [b - random b 3 | b > 3 && random b 4 == 0]

allocate :: Int -> Int
allocate count = cost (select graph (simplify graph)) blocks + sum (map Set.size (Map.elems graph))
  where
    blocks = function count
    graph = interference (liveness blocks) blocks

main :: IO ()
main = do
  size <- readLn
  print (sum [allocate (size `div` part) | part <- [1, 4, 16, 17, 64, 65, 66, 67]])
