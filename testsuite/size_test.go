package testsuite

import (
	"fmt"
	"strings"
	"testing"

	"scotch/testsuite/bulk"
)

// TestLongProgram builds 20,000 lines, all of which main reaches.
func TestLongProgram(t *testing.T) {
	const functions = 4000
	var source strings.Builder
	want := 0
	for i := range functions {
		fmt.Fprintf(&source, `step%d :: [Int] -> Int -> Int
step%[1]d [] total = step%[2]d [%[1]d, 2] total
step%[1]d (x : xs) total
  | odd x = step%[1]d xs (total + x)
  | otherwise = step%[1]d xs total
`, i, i+1)
		if previous := i - 1; previous > 0 && previous%2 == 1 {
			want += previous
		}
	}
	fmt.Fprintf(&source, "step%d _ total = total\nmain = println (step0 [] 0)\n", functions)
	newShell(t, files{"a.scotch": source.String()}).scotch("run", "a.scotch").succeeds(fmt.Sprintln(want))
}

// TestLongCode has just enough of each shape to be taken apart. driver/backend tests that more stays in proportion.
func TestLongCode(t *testing.T) {
	s := newShell(t, files{"a.scotch": strings.NewReplacer(
		"ARMS", bulk.Numbered(1500, "spin # n = if n == 0 then # else spin (n `mod` 1500) (n - 1)", "\n"),
		"BINDS", bulk.Numbered(300, "x# <- next", "\n  "),
		"VARIABLES", bulk.Numbered(300, "x#", ", "),
		"WORDS", bulk.Numbered(300, "show (x1 * #)", " ++ "),
		"CHECKED", bulk.Numbered(300, "check #", ", "),
	).Replace(`import scotch.data.string as String

spin :: Int -> Int -> Int
ARMS
spin _ _ = -1

check :: Int -> Int
check n = if n >= 200 then throw (show n) else n

main = do
  counter <- newRef 0
  let next = readRef counter <* modifyRef counter (+ 1)
  BINDS
  println ([VARIABLES] == [0..299], String.length (WORDS), spin x0 40_000_000)
  println [CHECKED]
`)})
	for _, level := range []string{"-O0", "-O2"} {
		s.scotch("run", level, "a.scotch").exits(1).prints("(True, 790, 1)\n").mentions(": 200\n")
	}
}

// An optimised range is never built, so it may be longer than an Int can count.
func TestLengthOfAHugeRange(t *testing.T) {
	s := newShell(t, files{"a.scotch": "main = do\n  println (length [1..maxInt])\n  println (length [0..maxInt])\n"})
	s.scotch("run", "a.scotch").exits(1).prints("9223372036854775807\n").mentions("overflow")
}

const deepChains = `
import scotch.data.array as Array

data Left = End | Link Left String
data Thunks = Last | Later (Lazy Thunks)
data Nest = Bottom | Nest (Array Nest)
data Boxes = Empty | Box (Ref Boxes)

closures :: Int -> Int -> Int
closures size = foldl (\inner n -> \x -> if x == 0 then n else inner (x - 1)) id [1..size]

// Half of these are forced, so that both kinds of link are freed.
thunks :: Int -> Thunks
thunks size = foldl link Last [1..size]
  where link inner n = let later = lazy inner in if even n && last? (force later) then Last else Later later

last? Last = True
last? _ = False

main = do
  size <- maybe 5_000_000 (const 0) <$> readLine
  let nests = foldl (\inner _ -> Nest (Array.singleton inner)) Bottom [1..size]
      chains = (foldl Link End (replicate size "x"), closures size, thunks size, nests)
  boxes <- foldM (\inner _ -> Box <$> newRef inner) Empty [1..size]
  held <- newRef (Just (chains, boxes))
  readRef held >>= mapM_ (\((_, f, _, _), _) -> println (f 2)) . maybe [] pure
  writeRef held Nothing
  println "freed"
`

func TestDeepChainsAreFreed(t *testing.T) {
	s := newShell(t, files{"a.scotch": deepChains})
	for _, level := range []string{"-O0", "-O2"} {
		s.scotch("run", level, "a.scotch").succeeds("4999998\nfreed\n")
	}
}

func TestRunningOutOfMemory(t *testing.T) {
	s := newShell(t, files{"a.scotch": `
grow :: [Int] -> Int -> Int
grow xs n = if n < 0 then sum xs else grow (n : xs) (n + 1)

main = do
  println "before"
  println (grow [] 0)
`})
	s.scotch("build", "a.scotch").exits(0)
	s.script("ulimit -v 200000 && exec ./a").exits(1).prints("before\n").mentions("out of memory")
}

// pretendSystem makes the runtime read /proc and /sys from below the folder that SYSTEM names.
const pretendSystem = `#include <stdio.h>
#include <stdlib.h>
int openat(int folder, const char *path, int flags, ...);
int open(const char *path, int flags) {
  enum { CURRENT_FOLDER = -100 };
  char moved[4096];
  snprintf(moved, sizeof moved, "%s%s", getenv("SYSTEM"), path);
  return openat(CURRENT_FOLDER, moved, flags);
}
`

// TestLittleMemoryLeft stands in for a system that would grant the memory, and then kill the program.
func TestLittleMemoryLeft(t *testing.T) {
	const plenty = "MemTotal: 99 kB\nMemAvailable:   9000000 kB\nSwapFree:  0 kB\n"
	const withSwap = "MemAvailable: 9000000 kB\nSwapFree: 9000000 kB\n"
	const mebibyte = 1 << 20
	swappingContainer := func(swapLimit string) files {
		return files{
			"proc/meminfo": withSwap, "proc/self/cgroup": "0::/slice/job\n",
			"sys/fs/cgroup/slice/job/memory.max":      fmt.Sprintln(2000 * mebibyte),
			"sys/fs/cgroup/slice/job/memory.stat":     fmt.Sprintln("anon", 1990*mebibyte),
			"sys/fs/cgroup/slice/memory.swap.max":     swapLimit,
			"sys/fs/cgroup/slice/memory.swap.current": fmt.Sprintln(1000 * mebibyte),
		}
	}
	systems := map[string]struct {
		files
		failure string
	}{
		"silent":   {files{"empty": ""}, ""},
		"roomy":    {files{"proc/meminfo": plenty, "proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "max\n"}, ""},
		"full":     {files{"proc/meminfo": "MemAvailable: 900 kB\nSwapFree: 0 kB\n"}, "out of memory"},
		"swapping": {files{"proc/meminfo": "MemAvailable: 900 kB\nSwapFree: 9000000 kB\n"}, ""},
		"full container": {files{
			"proc/meminfo": plenty, "proc/self/cgroup": "0::/job\n",
			"sys/fs/cgroup/job/memory.max":  fmt.Sprintln(2000 * mebibyte),
			"sys/fs/cgroup/job/memory.stat": fmt.Sprintln("anon", 1990*mebibyte),
		}, "out of memory"},
		"full parent": {files{
			"proc/meminfo": plenty, "proc/self/cgroup": "0::/slice/job/step\n",
			"sys/fs/cgroup/slice/job/step/memory.max": fmt.Sprintln(8000 * mebibyte),
			"sys/fs/cgroup/slice/job/memory.max":      "max\n",
			"sys/fs/cgroup/slice/memory.max":          fmt.Sprintln(2000 * mebibyte),
			"sys/fs/cgroup/slice/memory.stat":         fmt.Sprintln("anon", 1990*mebibyte),
		}, "out of memory"},
		"container that swaps":        {swappingContainer("max\n"), ""},
		"container that may not swap": {swappingContainer("0\n"), "out of memory"},
		"container with no swap left": {swappingContainer(fmt.Sprintln(1001 * mebibyte)), "out of memory"},
		"full machine that may not swap": {files{
			"proc/meminfo": "MemAvailable: 900 kB\nSwapFree: 9000000 kB\n", "proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.swap.max": "0\n",
		}, "out of memory"},
		"old container that may not swap": {files{
			"proc/meminfo": withSwap, "proc/self/cgroup": "4:memory:/job/step\n",
			"sys/fs/cgroup/memory/job/memory.limit_in_bytes":       fmt.Sprintln(2000 * mebibyte),
			"sys/fs/cgroup/memory/job/memory.memsw.limit_in_bytes": fmt.Sprintln(2000 * mebibyte),
			"sys/fs/cgroup/memory/job/memory.stat":                 fmt.Sprintln("total_rss", 1990*mebibyte),
		}, "out of memory"},
		"small container": {files{
			"proc/meminfo": plenty, "proc/self/cgroup": "4:memory:/hidden\n0::/\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": fmt.Sprintln(40 * mebibyte),
			"sys/fs/cgroup/memory/memory.stat":           "cache 99999999\ntotal_rss 4096\n",
		}, "stack overflow"},
	}
	s := newShell(t, files{"system.c": pretendSystem, "a.scotch": `
depth :: [Int] -> Int
depth [] = 0
depth (x : xs) = x - depth xs

main = do
  held <- newRef [1..4_000_000]
  readRef held >>= println . depth
`})
	s.scotch("build", "-O0", "a.scotch", "--link", "system.c").exits(0)
	for name, system := range systems {
		for path, text := range system.files {
			s.write(name+"/"+path, text)
		}
		ran := s.with("SYSTEM=" + name).run("./a")
		if system.failure == "" {
			ran.succeeds("-2000000\n")
		} else {
			ran.exits(1).mentions(system.failure)
		}
	}
}

// TestFreedPagesServeOtherSizes fills 48 MB with cells of one size after another, in an address
// space that cannot hold them all.
func TestFreedPagesServeOtherSizes(t *testing.T) {
	s := newShell(t, files{"a.scotch": `
phase :: Int -> (Int -> a) -> IO ()
phase count element = do
  held <- newRef (map element [1..count])
  readRef held >>= println . length
  writeRef held []

main = do
  phase 2_000_000 id
  phase 1_500_000 (\n -> (n, n))
  phase 1_200_000 (\n -> (n, n, n))
  phase 1_000_000 (\n -> (n, n, n, n))
`})
	s.scotch("build", "a.scotch").exits(0)
	s.script("ulimit -v 170000 && exec ./a").succeeds("2000000\n1500000\n1200000\n1000000\n")
}
