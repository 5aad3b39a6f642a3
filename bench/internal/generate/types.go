package generate

import "os"

// dataType is repeated as unit is. Each type is built, matched, compared and shown.
const dataType = `data Entry# = Plain# Int | Named# String [Int] | Missing#

weigh# :: Entry# -> Int
weigh# (Plain# n) = n + #
weigh# (Named# _ ns) = sum ns
weigh# Missing# = 0

report# :: Int -> String
report# n = show [entry | entry <- [Plain# n, Named# "#" [n], Missing#], weigh# entry > 0, entry /= Plain# #]

`

// WriteTypes saves a Scotch program with that many data types.
func WriteTypes(path string, count int) error {
	text := repeat(dataType, 1, count) +
		"reports :: [Int -> String]\nreports =\n  [ show\n" + repeat("  , report#\n", 1, count) + "  ]\n\n" +
		"main :: IO ()\nmain = forM_ reports (\\report -> println (report 1))\n"
	return os.WriteFile(path, []byte(text), 0o644)
}
