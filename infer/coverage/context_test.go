package coverage

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"scotch/infer"
	"scotch/infer/infertest"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/testsuite/matches"
	"scotch/types/known"
)

// checkProgram returns the coverage warnings of a module that has the prelude and `scotch.data.maybe`.
func checkProgram(t *testing.T, library *infertest.Set, source string) []diag.Diagnostic {
	imports := map[string]*infer.Interface{}
	for _, name := range []string{known.Prelude.String(), "scotch.data.maybe"} {
		imports[name] = library.Load(name)
	}
	tree, problems := parse.File("main.scotch", []byte(source))
	result := infer.Check(tree, infer.Config{Name: "main", Imports: imports})
	problems = slices.DeleteFunc(append(problems, result.Diagnostics...), func(d diag.Diagnostic) bool { return d.Code.IsWarning() })
	if len(problems) > 0 {
		t.Fatal(diag.Human(problems, false))
	}
	return Check(result.Module)
}

// A verdict is a warning that a line has, or should have.
type verdict struct {
	line   int
	isDead bool // otherwise it can fail
}

func TestContextAgainstRunningEveryInput(t *testing.T) {
	library := infertest.NewSet(t)
	seen := map[diag.Code]int{}
	for seed := range uint64(1500) {
		program := matches.Generate(seed, 1, matches.Scotch)
		warnings := checkProgram(t, library, program.Source)
		given := map[verdict]diag.Diagnostic{}
		for _, w := range warnings {
			line, _ := w.File.Position(w.Span.Start)
			given[verdict{line, w.Code == diag.RedundantPattern || w.Code == diag.UnreachablePattern}] = w
			seen[w.Code]++
		}
		for _, site := range program.Sites {
			key := verdict{site.Line, site.Kind > matches.Read}
			if problem := judge(t, site, given[key]); problem != "" {
				t.Fatalf("seed %d, line %d: %s\n%s\n%s", seed, site.Line, problem, program.Source, diag.Human(warnings, false))
			}
			delete(given, key)
		}
		if len(given) > 0 {
			t.Fatalf("seed %d: warnings on lines that have no site: %v\n%s", seed, given, program.Source)
		}
	}
	for _, code := range []diag.Code{diag.IncompletePatterns, diag.PartialProperty, diag.RedundantPattern, diag.UnreachablePattern} {
		if seen[code] < 100 {
			t.Errorf("only %d warnings are %s", seen[code], code)
		}
	}
}

// judge says what is wrong with the warning about a site, which is the zero one if there is none.
func judge(t *testing.T, site *matches.Site, warning diag.Diagnostic) string {
	switch {
	case !site.IsJudged() && (warning.Code == "" || warning.Code == diag.RedundantPattern):
		return ""
	case !site.IsJudged():
		return "a warning inside unreachable code"
	case site.IsFaulty() != (warning.Code != ""):
		return fmt.Sprintf("faulty is %v, but the warning is %q", site.IsFaulty(), warning.Code)
	case warning.Code == diag.IncompletePatterns:
		return judgeMissing(t, warning, site.Unmatched)
	case warning.Code == diag.PartialProperty:
		for _, name := range []string{"Dot", "Disc"} {
			fails := slices.ContainsFunc(site.Unmatched, func(v []matches.Value) bool { return v[0].Name == name })
			if fails != strings.Contains(warning.Notes[0], name) {
				return "the note is wrong about " + name
			}
		}
	case warning.Code == diag.UnreachablePattern && len(warning.Related)+len(warning.Notes) == 0:
		return "no reason is given"
	}
	return ""
}

// judgeMissing wants each row to hold a value that fails, and all those values to be in some row.
func judgeMissing(t *testing.T, warning diag.Diagnostic, unmatched [][]matches.Value) string {
	source := matches.Declarations + "data Maybe a = Nothing | Just a\nf " + strings.Join(warning.Missing, " = 0\nf ") + " = 0\n"
	rows := clausesOf(untypedModule(t, source))
	holds := func(row *typed.Clause, values []matches.Value) bool {
		return matchesAll(row.Patterns, values, new([]diag.Span))
	}
	for i, row := range rows {
		if !slices.ContainsFunc(unmatched, func(values []matches.Value) bool { return holds(row, values) }) {
			return "no value that fails is in the row " + warning.Missing[i]
		}
	}
	for _, values := range unmatched {
		isListed := slices.ContainsFunc(rows, func(row *typed.Clause) bool { return holds(row, values) })
		if !isListed && !strings.Contains(warning.Message, "more") {
			return fmt.Sprint("no row holds ", values)
		}
	}
	return ""
}
