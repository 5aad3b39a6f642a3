{-# LANGUAGE BangPatterns #-}
import Control.Concurrent (forkIO)
import Control.Concurrent.STM
import Control.Monad (forM_)

consume :: TBQueue (Maybe Int) -> Int -> IO Int
consume channel !total = atomically (readTBQueue channel) >>= maybe (pure total) (\n -> consume channel (total + n))

main :: IO ()
main = do
  size <- readLn
  channel <- newTBQueueIO 128
  _ <- forkIO (forM_ (map Just [1 .. size] ++ [Nothing]) (atomically . writeTBQueue channel))
  consume channel 0 >>= print
