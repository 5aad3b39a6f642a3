package backend_test

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"scotch/core"
	"scotch/driver"
	"scotch/testsuite/snapshot"
)

// With `go test -race`, this also finds any pass that shares what it should not.
func TestCodeIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, path := range []string{transformers + "main.scotch", "../../examples/mentalese.scotch"} {
		for _, optimise := range []bool{false, true} {
			var codes []string
			for _, cores := range []int{1, 8} {
				runtime.GOMAXPROCS(cores)
				emitted, err := driver.Emit(path, driver.LLVM, driver.Options{Optimise: optimise})
				if err != nil {
					t.Fatal(err)
				}
				codes = append(codes, string(emitted.Content))
			}
			if codes[0] != codes[1] {
				t.Errorf("%s, optimised %t, is not the same on one core and on eight", path, optimise)
			}
		}
	}
}

// The unrelated functions come first, and between them they ask for more copies than any one function may.
func TestOptimisationIgnoresUnrelatedFunctions(t *testing.T) {
	const template = "\n«other# :: [Int] -> Int\nother# xs = foldl (\\a x -> a * x + #) 0 (filter (> #) (map (* #) xs))\n»" +
		"wanted :: [Int] -> Int\nwanted [] = 0\nwanted (x : xs) = foldl (\\a y -> a * y + x) (wanted xs) (filter (> x) xs)\n" +
		"main = do\n  xs <- fmap (\\text -> replicate 3 (hash text)) readAll\n«  println (other# xs)\n»  println (wanted xs)\n"
	wanted := func(others int) (printed string) {
		path := filepath.Join(t.TempDir(), "local.scotch")
		source := strings.Repeat("\n", 2*(400-others)) + expand(template, others) // which keeps `wanted` on its line
		if err := os.WriteFile(path, []byte(source), 0o666); err != nil {
			t.Fatal(err)
		}
		observe := func(_ string, p *core.Program) {
			own := map[*core.Func]bool{}
			for _, f := range p.Funcs {
				if f.Name == "local.wanted" {
					own[f] = true
					for _, target := range f.Targets() {
						own[target] = true
					}
				}
			}
			printed = p.Print(func(f *core.Func) bool { return own[f] })
		}
		if _, err := driver.Emit(path, driver.Core, driver.Options{Optimise: true, Observe: observe}); err != nil {
			t.Fatal(err)
		}
		return printed
	}
	few := wanted(2)
	if strings.Count(few, "fun ") < 2 {
		t.Fatalf("expected `wanted` and its loop, but found\n%s", few)
	}
	snapshot.Equal(t, "the function among 400 others", wanted(400), few)
}
