package eval_test

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"scotch/core/eval"
	"scotch/internal/driver"
	"scotch/stdlib"
)

// cheap is the budget beyond which an end-to-end case is left to the compiler.
const cheap = 400_000

func run(t *testing.T, path, input string, options eval.Options) (stdout, stderr string, err error) {
	t.Helper()
	program, err := driver.Desugar(driver.Disk{}, path)
	if err != nil {
		t.Fatal(err)
	}
	var out, complaints strings.Builder
	options.Stdin, options.Stdout, options.Stderr = strings.NewReader(input), &out, &complaints
	err = eval.Run(program, options)
	return out.String(), complaints.String(), err
}

func runText(t *testing.T, source string, options eval.Options) (stdout string, err error) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.WriteFile("main.scotch", []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	stdout, _, err = run(t, "main.scotch", "", options)
	return stdout, err
}

func readIfPresent(path string) string {
	content, _ := os.ReadFile(path)
	return string(content)
}

func TestEndToEndCases(t *testing.T) {
	const root = "../../testsuite/run"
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
	if stdout != "True\n" || err != eval.Failure("stack overflow: the recursion is too deep, or never ends") {
		t.Errorf("got %q, %v", stdout, err)
	}
}

func TestConstantThatNeedsItself(t *testing.T) {
	_, err := runText(t, "knot :: Int\nknot = id (\\_ -> knot) ()\nmain = println knot\n", eval.Options{})
	if err != eval.Failure("main.scotch:2:1: the value of `knot` depends on itself") {
		t.Errorf("got %v", err)
	}
}

func TestConstantIsComputedOnce(t *testing.T) {
	calls := 0.0
	counter := map[string]eval.Primitive{"sin": func([]eval.Value) eval.Value { calls++; return calls }}
	stdout, err := runText(t, "once = sin 0\nmain = println [once, sin 0, once]\n", eval.Options{Foreign: counter})
	if stdout != "[1.0, 2.0, 1.0]\n" || err != nil {
		t.Errorf("got %q, %v", stdout, err)
	}
}

func TestEveryForeignFunctionOfTheLibraryIsKnown(t *testing.T) {
	declaration := regexp.MustCompile(`(?m)^foreign "%(.*?)"`)
	syntax := map[string]bool{"throw": true, "and": true, "or": true}
	needsC := regexp.MustCompile(`/(system|foreign|regex|bytes|harness|prompt)\b`)
	seen := 0
	err := fs.WalkDir(stdlib.Sources, ".", func(path string, _ fs.DirEntry, err error) error {
		if needsC.MatchString(path) {
			return err
		}
		source, _ := fs.ReadFile(stdlib.Sources, path)
		for _, match := range declaration.FindAllStringSubmatch(string(source), -1) {
			if seen++; !syntax[match[1]] && !eval.Knows(match[1]) {
				err = errors.Join(err, fmt.Errorf("%s: the interpreter lacks %s", path, match[1]))
			}
		}
		return err
	})
	if err != nil || seen == 0 {
		t.Errorf("%d declarations: %v", seen, err)
	}
}
