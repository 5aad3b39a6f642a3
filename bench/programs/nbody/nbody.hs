import Control.Monad (forM_, replicateM_)
import Data.Array.IO (IOUArray, newListArray, readArray, writeArray)

-- An unboxed array holds no records, so each body is seven numbers in a row.
type Bodies = IOUArray Int Double

data Field = X | Y | Z | VX | VY | VZ | Mass deriving Enum

get :: Bodies -> Int -> Field -> IO Double
get bodies i field = readArray bodies (7 * i + fromEnum field)
{-# INLINE get #-}

add :: Bodies -> Int -> Field -> Double -> IO ()
add bodies i field amount = get bodies i field >>= writeArray bodies (7 * i + fromEnum field) . (+ amount)
{-# INLINE add #-}

final :: Int
final = 4

dt :: Double
dt = 0.01

initial :: Int -> [Double]
initial 0 = [0, 0, 0, 0, 0, 0, 40]
initial i = [5 * k, 0, 0.1 * k, 0, sqrt (8 / k), 0.05, 0.01 / k]
  where k = fromIntegral i

attract :: Bodies -> Int -> Int -> IO ()
attract bodies i j = do
  dx <- (-) <$> get bodies i X <*> get bodies j X
  dy <- (-) <$> get bodies i Y <*> get bodies j Y
  dz <- (-) <$> get bodies i Z <*> get bodies j Z
  let squared = dx * dx + dy * dy + dz * dz
      scale = dt / (squared * sqrt squared)
  pullA <- (* scale) <$> get bodies j Mass
  pullB <- (* scale) <$> get bodies i Mass
  add bodies i VX (-dx * pullA)
  add bodies i VY (-dy * pullA)
  add bodies i VZ (-dz * pullA)
  add bodies j VX (dx * pullB)
  add bodies j VY (dy * pullB)
  add bodies j VZ (dz * pullB)

advance :: Bodies -> IO ()
advance bodies = forM_ [0..final] $ \i -> do
  forM_ [i + 1..final] (attract bodies i)
  get bodies i VX >>= add bodies i X . (dt *)
  get bodies i VY >>= add bodies i Y . (dt *)
  get bodies i VZ >>= add bodies i Z . (dt *)

kinetic :: Bodies -> Int -> IO Double
kinetic bodies i = do
  [vx, vy, vz, mass] <- mapM (get bodies i) [VX, VY, VZ, Mass]
  pure (0.5 * mass * (vx * vx + vy * vy + vz * vz))

main :: IO ()
main = do
  size <- readLn
  bodies <- newListArray (0, 7 * final + 6) (concatMap initial [0..final])
  replicateM_ size (advance bodies)
  energies <- mapM (kinetic bodies) [0..final]
  print (truncate (1e9 * sum energies) :: Int)
