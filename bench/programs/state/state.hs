{-# LANGUAGE BangPatterns #-}
import Control.Monad (when)

newtype State s a = State (s -> (a, s))

runState :: State s a -> s -> (a, s)
runState (State run) state = run state

instance Functor (State s) where
  fmap f action = action >>= \x -> pure (f x)

instance Applicative (State s) where
  pure x = State (\state -> (x, state))
  first <*> second = first >>= \f -> fmap f second

instance Monad (State s) where
  action >>= next = State $ \state -> case runState action state of
    (x, changed) -> runState (next x) changed

gets :: (s -> a) -> State s a
gets f = State (\state -> (f state, state))

modify :: (s -> s) -> State s ()
modify f = State (\state -> let !changed = f state in ((), changed))

data Walker = Walker { seed :: Int, position :: Int, returns :: Int }

random :: State Walker Int
random = do
  modify (\walker -> walker { seed = (seed walker * 1103515245 + 12345) `rem` 2147483648 })
  gets (\walker -> seed walker `quot` 65536)

step :: State Walker ()
step = do
  roll <- random
  modify (\walker -> walker { position = position walker + 2 * (roll `rem` 4) - 3 })
  here <- gets position
  when (here `rem` 64 == 0) (modify (\walker -> walker { returns = returns walker + 1 }))

walk :: Int -> State Walker Int
walk 0 = gets (\walker -> position walker + returns walker)
walk steps = do
  step
  walk (steps - 1)

main :: IO ()
main = do
  size <- readLn
  print (fst (runState (walk size) (Walker 1 0 0)))
