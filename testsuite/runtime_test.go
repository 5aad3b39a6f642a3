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
