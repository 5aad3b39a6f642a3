-- It has a cut-off, since a spark for each call would be far slower.
import GHC.Conc (par, pseq)

ways :: Int -> Int
ways steps = if steps < 2 then 1 else ways (steps - 1) + ways (steps - 2)

forking :: Int -> Int
forking steps
  | steps < 25 = ways steps
  | otherwise = long `par` (short `pseq` short + long)
  where
    short = forking (steps - 1)
    long = forking (steps - 2)

main :: IO ()
main = readLn >>= print . forking
