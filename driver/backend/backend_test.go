package backend_test

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"scotch/core"
	"scotch/driver"
	"scotch/testsuite/snapshot"
)

// directive names the passes that a case is about, and matches the functions worth showing.
var directive = regexp.MustCompile(`(?m)^// passes: (\S+?)(?:\.\.(\S+))? show: (\S+)$`)

func readDirective(t *testing.T, path string) (first, last string, shown *regexp.Regexp) {
	t.Helper()
	source, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	found := directive.FindStringSubmatch(string(source))
	if found == nil {
		t.Fatalf("no line matches %s", directive)
	}
	return found[1], cmp.Or(found[2], found[1]), regexp.MustCompile(found[3])
}

// TestPasses pairs each program in testdata with its Core before and after some passes.
func TestPasses(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.scotch")
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".scotch"), func(t *testing.T) {
			t.Parallel()
			first, last, shown := readDirective(t, path)
			passes, printed := []string{""}, []string{""} // nothing comes before the first pass
			observe := func(pass string, p *core.Program) {
				passes = append(passes, pass)
				printed = append(printed, p.Print(func(f *core.Func) bool { return shown.MatchString(f.Name) }))
			}
			options := driver.Options{Optimise: true, Verify: true, Observe: observe}
			if _, err := driver.Emit(path, driver.Core, options); err != nil {
				t.Fatal(err)
			}
			before, after := printed[slices.Index(passes, first)-1], printed[slices.Index(passes, last)]
			if before == after {
				t.Errorf("%s changes nothing", first)
			}
			text := fmt.Sprintf("=== before %s\n%s\n=== after %s\n%s", first, before, last, after)
			snapshot.Match(t, strings.TrimSuffix(path, ".scotch")+".snap", filepath.ToSlash(text))
		})
	}
}

const transformers = "../../testsuite/run/acceptance/transformers/"

// TestCodeStaysSmall holds programs on which specialisation or unrolling could run away.
func TestCodeStaysSmall(t *testing.T) {
	for name, limit := range map[string]int{
		"testdata/growth/continuations": 400,
		"testdata/growth/literals":      300,
		transformers + "folded":         500,
		transformers + "main":           5000,
	} {
		emitted, err := driver.Emit(name+".scotch", driver.Core, driver.Options{Optimise: true, Verify: true})
		if err != nil {
			t.Fatal(err)
		}
		if lines := strings.Count(string(emitted.Content), "\n"); lines > limit {
			t.Errorf("%s becomes %d lines of Core, more than %d", name, lines, limit)
		}
	}
}

func TestTransformersLeaveNoClosures(t *testing.T) {
	applications := map[string]int{}
	observe := func(pass string, p *core.Program) {
		for _, f := range p.Funcs {
			f.Body.EachStep(func(step *core.Step) {
				if _, applies := step.Op.(core.Apply); applies {
					applications[pass]++
				}
			})
		}
	}
	if _, err := driver.Emit(transformers+"main.scotch", driver.Core, driver.Options{Optimise: true, Observe: observe}); err != nil {
		t.Fatal(err)
	}
	if applications["lift"] == 0 || applications["specialise-closures"] > 0 {
		t.Errorf("the applications of unknown functions, by pass, are %v", applications)
	}
}
