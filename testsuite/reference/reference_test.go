// Package reference tests the reference interpreter, core/eval, on programs in source form.
package reference

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"scotch/core"
	"scotch/core/eval"
	"scotch/driver"
	"scotch/stdlib"
)

// cheap is the budget beyond which an end-to-end case is left to the compiler.
const cheap = 400_000

func desugar(t *testing.T, path string) *core.Program {
	t.Helper()
	program, err := driver.Desugar(driver.Disk{}, path)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func run(t *testing.T, path, input string, options eval.Options) (stdout, stderr string, err error) {
	t.Helper()
	var out, complaints strings.Builder
	options.Stdin = strings.NewReader(input)
	options.Stdout = &out
	options.Stderr = &complaints
	err = eval.Run(desugar(t, path), options)
	return out.String(), complaints.String(), err
}

// saved moves the test to a new folder, writes a program there, and returns its path.
func saved(t *testing.T, source string) string {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.WriteFile("main.scotch", []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	return "main.scotch"
}

func runText(t *testing.T, source string, options eval.Options) (stdout string, err error) {
	t.Helper()
	stdout, _, err = run(t, saved(t, source), "", options)
	return stdout, err
}

func readIfPresent(path string) string {
	content, _ := os.ReadFile(path)
	return string(content)
}

func TestEndToEndCases(t *testing.T) {
	const root = "../run"
	var all, finished int
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if path == root+"/system" { // these call C functions that the interpreter has no stand-in for
			return fs.SkipDir
		}
		stem, isCase := strings.CutSuffix(path, ".out")
		if !isCase {
			return err
		}
		t.Run(strings.TrimPrefix(stem, root+"/"), func(t *testing.T) {
			all++
			t.Chdir(filepath.Dir(stem))
			name := filepath.Base(stem)
			stdout, stderr, err := run(t, name+".scotch", readIfPresent(name+".in"), eval.Options{Budget: cheap})
			want := readIfPresent(name + ".out")
			if errors.Is(err, eval.ErrTooLong) && strings.HasPrefix(want, stdout) {
				return
			}
			finished++
			if err != nil {
				stderr += err.Error() + "\n"
			}
			if wantErr := readIfPresent(name + ".err"); stdout != want || stderr != wantErr {
				t.Errorf("got\n%s%s\nwant\n%s%s", stdout, stderr, want, wantErr)
			}
		})
		return nil
	})
	if err != nil || finished*2 <= all {
		t.Errorf("only %d of %d cases finished within the budget (%v)", finished, all, err)
	}
}

func TestOnlyCallsThatWaitUseTheStack(t *testing.T) {
	stdout, err := runText(t, `
ping :: Int -> Bool
ping n = n == 0 || (pong $ n - 1)
pong n = ping n

endless :: Int -> Int
endless n = 1 + endless n

main = do { println (ping 260000); println (endless 0) }
`, eval.Options{})
	if stdout != "True\n" || err != eval.StackOverflow {
		t.Errorf("got %q, %v", stdout, err)
	}
}

func TestConstantThatNeedsItself(t *testing.T) {
	_, err := runText(t, "knot :: Int\nknot = id (\\_ -> knot) ()\nmain = println knot\n", eval.Options{})
	if fmt.Sprint(err) != "main.scotch:2:1: the value of `knot` depends on itself" {
		t.Errorf("got %v", err)
	}
}

func TestConstantIsComputedOnce(t *testing.T) {
	calls := 0.0
	counter := eval.Table{core.PrimSin: func([]eval.Value) eval.Value {
		calls++
		return calls
	}}
	stdout, err := runText(t, "once = sin 0\nmain = println [once, sin 0, once]\n", eval.Options{Override: counter})
	if stdout != "[1.0, 2.0, 1.0]\n" || err != nil {
		t.Errorf("got %q, %v", stdout, err)
	}
}

// Desugaring finds the row of each `foreign` declaration, and the verifier compares their types.
func TestTheLibraryDeclaresPrimitivesAsTheirRowsDo(t *testing.T) {
	var source strings.Builder
	err := fs.WalkDir(stdlib.Sources, ".", func(path string, _ fs.DirEntry, err error) error {
		if name, isModule := strings.CutSuffix(path, ".scotch"); isModule && !strings.Contains(name, "/internal/") {
			fmt.Fprintf(&source, "import %s as Library\n", strings.ReplaceAll(name, "/", "."))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	program := desugar(t, saved(t, source.String()+"main = pure ()\n"))
	if err := program.Verify(); err != nil {
		t.Error(err)
	}
	used := map[core.Op]bool{}
	for _, f := range program.Funcs {
		f.Body.EachStep(func(step *core.Step) {
			if prim, ok := step.Op.(*core.Prim); ok {
				used[prim] = true
			}
		})
	}
	for _, prim := range core.Prims() {
		if prim.Kind == core.Runtime && !used[prim] {
			t.Errorf("the library does not declare %s", prim.Name)
		}
	}
}
