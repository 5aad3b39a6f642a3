package backend_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"scotch/core"
	"scotch/driver"
	"scotch/testsuite/snapshot"
)

// A measure has what decides how long LLVM takes.
type measure struct{ operands, largestFunc, mostParams int }

// expand repeats the text between « and » for each number # below count.
func expand(template string, count int) string {
	var source strings.Builder
	for i, part := range strings.FieldsFunc(template, func(r rune) bool { return r == '«' || r == '»' }) {
		if i%2 == 0 {
			source.WriteString(part)
			continue
		}
		for n := range count {
			source.WriteString(strings.ReplaceAll(part, "#", fmt.Sprint(n)))
		}
	}
	return source.String()
}

// measureLong compiles the expansion of a template.
func measureLong(t *testing.T, template string, count int, optimise bool) (m measure) {
	path := filepath.Join(t.TempDir(), "long.scotch")
	if err := os.WriteFile(path, []byte(expand(template, count)), 0o666); err != nil {
		t.Fatal(err)
	}
	var last *core.Program
	options := driver.Options{Optimise: optimise, Observe: func(_ string, p *core.Program) { last = p }}
	if _, err := driver.Emit(path, driver.Core, options); err != nil {
		t.Fatal(err)
	}
	for _, f := range last.Funcs {
		f.Body.EachOperand(func(*core.Atom) { m.operands++ })
		m.largestFunc = max(m.largestFunc, f.Body.Size())
		m.mostParams = max(m.mostParams, len(f.Params))
	}
	return m
}

func TestLongCodeStaysInProportion(t *testing.T) {
	const start = "main = do\n  n <- fmap hash readAll\n"
	for name, template := range map[string]string{
		"computed list":    start + "  println [«n + #, »n]\n",
		"operator chain":   start + "  println («show (n + #) ++ »\"\")\n",
		"variables in use": start + "«  x# <- readLine\n»  println [«x#, »Nothing]\n",
		"clauses":          start + "  println (f n)\n«f # = show #\n»f _ = \"\"\n",
		"constructors":     start + "  println (Last n)\ndata T = «C# Int | »Last Int\n",
	} {
		for _, optimise := range []bool{false, true} {
			t.Run(fmt.Sprint(name, "/", optimise), func(t *testing.T) {
				t.Parallel()
				short, long := measureLong(t, template, 500, optimise), measureLong(t, template, 2500, optimise)
				if long.operands > 8*short.operands || long.largestFunc > 6000 || long.mostParams > 200 {
					t.Errorf("five times the source takes it from %+v to %+v", short, long)
				}
			})
		}
	}
}

func TestLongConstantListIsStatic(t *testing.T) {
	const template = "main = println [«(#, Just \"#\"), »(0, Nothing)]\n"
	short, long := measureLong(t, template, 10, false), measureLong(t, template, 1000, false)
	snapshot.Equal(t, "the measure of the long list", long, short)
}

// A wide record's code is linear but for a logarithm, and so well short of the 25 times that a square would give.
func TestWideRecordStaysInProportion(t *testing.T) {
	const template = "data R { «p# Int, »last Int }\n" +
		"«set# :: R -> R\nset# r = r { p# = r.p# + r.last }\n»" +
		"main = do\n  n <- fmap hash readAll\n  let r = foldl (\\r set -> set r) (R «# »n) [«set#, »id]\n" +
		"  println (r, r == r { last = 0 }, compare r r, hash r)\n"
	for _, optimise := range []bool{false, true} {
		short, long := measureLong(t, template, 100, optimise), measureLong(t, template, 500, optimise)
		if long.operands > 8*short.operands || short.operands > 200*100 {
			t.Errorf("five times the properties take it from %+v to %+v", short, long)
		}
	}
}
