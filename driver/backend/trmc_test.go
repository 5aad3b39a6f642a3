package backend_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"scotch/core"
	"scotch/driver"
)

// afterLoops compiles a program, and shows it to inspect once recursion under constructors has become loops.
func afterLoops(t *testing.T, path string, optimise bool, inspect func(*core.Program)) {
	t.Helper()
	inspected := false
	observe := func(pass string, p *core.Program) {
		if pass == "trmc" {
			inspect(p)
			inspected = true
		}
	}
	_, err := driver.Emit(path, driver.Core, driver.Options{Optimise: optimise, Verify: true, Observe: observe})
	if err != nil || !inspected {
		t.Fatalf("the pass did not run: %v", err)
	}
}

// A function can fill the stack only if a call that waits may lead back to it.
func TestRecursionUnderConstructorsNeverWaits(t *testing.T) {
	const module = "under_constructors"
	isOwn := func(f *core.Func) bool { return strings.HasPrefix(f.Name, module+".") }
	// Calls through closures are left out, since at -O0 they seem to lead everywhere. So are those just before a failure.
	eachCall := func(f *core.Func, visit func(callee *core.Func, waits bool)) {
		f.Body.Walk(func(b *core.Block) {
			_, fails := b.End.(core.Unreachable)
			for i := range b.Steps {
				if step := &b.Steps[i]; isOwn(f) && !fails && step.Target() != nil {
					visit(step.Target(), step != b.TailStep())
				}
			}
		})
	}
	callees := func(f *core.Func) (all []*core.Func) {
		eachCall(f, func(callee *core.Func, _ bool) { all = append(all, callee) })
		return all
	}
	for _, optimise := range []bool{false, true} {
		afterLoops(t, "../../testsuite/run/evaluation/"+module+".scotch", optimise, func(p *core.Program) {
			cycles := core.GroupBy(p, callees)
			fillers := 0
			for _, f := range p.Funcs {
				if isOwn(f) && strings.HasSuffix(f.Name, ".into") {
					fillers++
				}
				eachCall(f, func(callee *core.Func, waits bool) {
					if waits && cycles.Together(f, callee) {
						t.Errorf("with optimise=%v, %s waits for %s", optimise, f.Name, callee.Name)
					}
				})
			}
			if fillers == 0 {
				t.Errorf("with optimise=%v, there is no filler", optimise)
			}
		})
	}
}

// Copying the constructors into each branch would make both of these quadratic.
func TestLoopsUnderConstructorsStayLinear(t *testing.T) {
	nested := func(n int) string {
		level := "n : if n == 1 then go (n - 1) else "
		return "go :: Int -> [Int]\ngo n = " + strings.Repeat(level, n) + "[]\nmain = println (go 1)\n"
	}
	wide := func(n int) string {
		var arms strings.Builder
		for i := range n {
			fmt.Fprintf(&arms, "  %d -> go (n - %[1]d)\n", i+1)
		}
		return "go :: Int -> [Int]\ngo n = " + strings.Repeat("n : ", n) + "case n of\n" + arms.String() + "  _ -> []\nmain = println (go 1)\n"
	}
	for name, source := range map[string]func(int) string{"nested": nested, "wide": wide} {
		sizeAt := func(n int) (size int) {
			path := filepath.Join(t.TempDir(), "main.scotch")
			err := os.WriteFile(path, []byte(source(n)), 0o666)
			if err != nil {
				t.Fatal(err)
			}
			afterLoops(t, path, false, func(p *core.Program) {
				for _, f := range p.Funcs {
					if f.Name == "main.go.into" {
						size = f.Body.Size()
					}
				}
			})
			return size
		}
		small, large := sizeAt(20), sizeAt(40)
		if small == 0 || large > 2*small {
			t.Errorf("%s: twice the source takes the filler from %d steps to %d", name, small, large)
		}
	}
}
