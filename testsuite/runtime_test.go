package testsuite

import (
	"os"
	"strings"
	"testing"

	"scotch/driver/clang"
	"scotch/runtime"
)

// runCChecks compiles a file of testdata/runtime, which includes the parts of the runtime that it checks.
// With no argument the program lists its cases, and with one it runs that case.
func runCChecks(t *testing.T, name string, flags ...string) {
	compiler, err := clang.Find()
	if err != nil {
		t.Fatal(err)
	}
	s := newShell(t, nil)
	s.must(os.CopyFS(s.folder, runtime.Sources))
	s.must(os.CopyFS(s.folder, os.DirFS("testdata/runtime")))
	s.run(compiler.Path(), append(flags, "-O1", "-Wall", "-Wextra", "-Werror", name, "-o", "checks")...).succeeds("")
	listed := s.run("./checks").exits(0)
	listed.require(listed.stdout != "", "some cases")
	for _, check := range strings.Fields(listed.stdout) {
		s.run("./checks", check).succeeds("")
	}
}

func TestAllocator(t *testing.T) { runCChecks(t, "allocator.c") }

func TestAllocatorOnManyThreads(t *testing.T) { runCChecks(t, "threads.c", "-fsanitize=thread") }

func TestStringsTakeConstantTime(t *testing.T) { runCChecks(t, "strings.c") }

// TestAProgramThatShrinks reads its own size, after it has dropped large rows and after it has walked along a list.
func TestAProgramThatShrinks(t *testing.T) {
	s := newShell(t, files{"a.scotch": `
import scotch.data.array as Array
import scotch.data.string as String
import scotch.system.file as File

report :: IO ()
report = do
  status <- either (const "") id <$> File.readFile "/proc/self/status"
  println [String.toInt kilobytes < Just 30000 | ["VmRSS:", kilobytes, _] <- map String.words (String.lines status)]

main = do
  rows <- newRef (Array.generate 10000 (Array.replicate 1000))
  report
  readRef rows >>= println . Array.length
  writeRef rows Array.empty
  report
  items <- newRef [1..4_000_000]
  report
  modifyRef items (drop 3_999_999)
  report
  readRef items >>= println
`})
	s.scotch("run", "a.scotch").succeeds("[False]\n10000\n[True]\n[False]\n[True]\n[4000000]\n")
}

// TestTheStackIsNoPartOfTheDataLimit needs 49 MB. Each limit has room for that, or for a stack of a power of two, but not both.
func TestTheStackIsNoPartOfTheDataLimit(t *testing.T) {
	s := newShell(t, files{"a.scotch": `
depth :: [Int] -> Int
depth [] = 0
depth (x : xs) = max x (depth xs)

main = println (depth [1..2_000_000])
`})
	s.scotch("build", "-O0", "a.scotch").exits(0)
	for _, kilobytes := range []string{"70000", "270000", "530000"} {
		s.script("ulimit -d " + kilobytes + "; ./a").succeeds("2000000\n")
	}
}

// TestACountThatOverflowsSticks has C find the next cell of 14 words before it is used, and then raise its count.
func TestACountThatOverflowsSticks(t *testing.T) {
	s := newShell(t, files{"spy.c": `
#include <stdint.h>
extern int32_t *scotch_free_lists[];
static int32_t *count;
void watch(void) { count = scotch_free_lists[14]; }
void inflate(void) { *count = INT32_MAX - 2; }
int64_t look(void) { return *count; }
`, "a.scotch": `
foreign "watch" watch :: IO ()
foreign "inflate" inflate :: IO ()
foreign "look" look :: IO Int

data Wide = Wide Int Int Int Int Int Int Int Int Int Int Int Int Int

wide n = Wide n n n n n n n n n n n n n
first (Wide n _ _ _ _ _ _ _ _ _ _ _ _) = n

main = do
  holders <- newRef [wide (length [1..2])]
  watch
  n <- fmap ((+ 1) . first . head) (readRef holders)
  let cell = wide n
  before <- look
  inflate
  writeRef holders (replicate 10 cell)
  stuck <- look
  readRef holders >>= println . sum . map first
  writeRef holders []
  after <- look
  println (before, stuck < 0, after == stuck, first cell)
`})
	s.scotch("run", "-O0", "--link", "spy.c", "a.scotch").succeeds("30\n(1, True, True, 3)\n")
}
