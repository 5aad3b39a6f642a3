-- A merge sort written for unboxed Ints, between two buffers.
{-# LANGUAGE BangPatterns, MonoLocalBinds #-}
import Control.Concurrent
import Control.Monad (foldM, forM_, when)
import Data.Array.Base (unsafeNewArray_, unsafeRead, unsafeWrite)
import Data.Array.IO (IOUArray)
import Data.Bits

type Buffer = IOUArray Int Int

scramble :: Int -> Int
scramble n = ((mixed `xor` (mixed `shiftR` 29)) * 0x2545F4914F6CDD1D) `shiftR` 24 .&. 0xFFFFFFFF
  where mixed = n * 0x5851F42D4C957F2D

-- Leaves a range sorted in the target. Both buffers hold it at first.
sortInto :: Buffer -> Buffer -> Int -> Int -> IO ()
sortInto !target !spare !from !to = when (to - from >= 2) $ do
  if to - from < 65536
    then sortInto spare target from middle >> sortInto spare target middle to
    else do
      done <- newEmptyMVar
      _ <- forkIO (sortInto spare target from middle >> putMVar done ())
      sortInto spare target middle to
      takeMVar done
  merge from middle from
  where
    middle = (from + to) `shiftR` 1
    merge !i !j !k
      | i == middle = copy j to k
      | j == to = copy i middle k
      | otherwise = do
          x <- unsafeRead spare i
          y <- unsafeRead spare j
          if x > y
            then unsafeWrite target k y >> merge i (j + 1) (k + 1)
            else unsafeWrite target k x >> merge (i + 1) j (k + 1)
    copy !i !limit !k = when (i < limit) (unsafeRead spare i >>= unsafeWrite target k >> copy (i + 1) limit (k + 1))

main :: IO ()
main = do
  size <- readLn
  numbers <- unsafeNewArray_ (0, size - 1)
  spare <- unsafeNewArray_ (0, size - 1)
  forM_ [0 .. size - 1] $ \i -> unsafeWrite numbers i (scramble i) >> unsafeWrite spare i (scramble i)
  sortInto numbers spare 0 size
  foldM (\ !total i -> fmap (\x -> (total * 31 + x) .&. 0xFFFFFFFF) (unsafeRead numbers i)) 0 [0 .. size - 1] >>= print
