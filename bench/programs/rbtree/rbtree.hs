import Data.List (foldl')

data Colour = Red | Black
data Tree = Leaf | Node Colour Tree Int Bool Tree

insert :: Int -> Bool -> Tree -> Tree
insert key value tree = blacken (descend tree)
  where
    descend Leaf = Node Red Leaf key value Leaf
    descend (Node colour left k v right)
      | key < k = balanceLeft colour (descend left) k v right
      | key > k = balanceRight colour left k v (descend right)
      | otherwise = Node colour left key value right

blacken :: Tree -> Tree
blacken (Node Red left k v right) = Node Black left k v right
blacken tree = tree

balanceLeft :: Colour -> Tree -> Int -> Bool -> Tree -> Tree
balanceLeft Black (Node Red (Node Red a kx vx b) ky vy c) kz vz d = Node Red (Node Black a kx vx b) ky vy (Node Black c kz vz d)
balanceLeft Black (Node Red a kx vx (Node Red b ky vy c)) kz vz d = Node Red (Node Black a kx vx b) ky vy (Node Black c kz vz d)
balanceLeft colour left k v right = Node colour left k v right

balanceRight :: Colour -> Tree -> Int -> Bool -> Tree -> Tree
balanceRight Black a kx vx (Node Red (Node Red b ky vy c) kz vz d) = Node Red (Node Black a kx vx b) ky vy (Node Black c kz vz d)
balanceRight Black a kx vx (Node Red b ky vy (Node Red c kz vz d)) = Node Red (Node Black a kx vx b) ky vy (Node Black c kz vz d)
balanceRight colour left k v right = Node colour left k v right

sumMarked :: Tree -> Int
sumMarked Leaf = 0
sumMarked (Node _ left k v right) = sumMarked left + (if v then k else 0) + sumMarked right

main :: IO ()
main = do
  size <- readLn
  print (sumMarked (foldl' (\tree key -> insert key (key `rem` 8 == 0) tree) Leaf [1..size]))
