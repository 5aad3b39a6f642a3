package partial

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"scotch/infer/infertest"
	"scotch/internal/diag"
	"scotch/testsuite/matches"
)

// A call of a generated function is reported just if it fails, and a use without arguments just if some call does.
func TestAgainstRunningEveryInput(t *testing.T) {
	set := infertest.NewSet(t)
	set.Load("scotch.prelude")
	library := len(set.Modules)
	outcomes := map[bool]int{}
	for seed := range uint64(300) {
		program := matches.Generate(seed, 1, matches.Scotch)
		if program.HasUnusedValue {
			continue
		}
		set.Modules = set.Modules[:library]
		anyFails := slices.ContainsFunc(program.Calls, func(c matches.Call) bool { return c.Fails })
		uses := []matches.Call{{Text: "f0", Fails: anyFails}}
		for i := 0; i < len(program.Calls); i += 1 + len(program.Calls)/8 {
			uses = append(uses, program.Calls[i])
		}
		source := program.Source
		for i, use := range uses {
			source += fmt.Sprintf("use%d = %s\n", i, use.Text)
		}
		set.AddProgram(source + "main = pure ()\n")
		var modules []Module
		for i, m := range set.Modules {
			modules = append(modules, Module{Module: m, Reported: i == library})
		}
		warnings := Check(modules)
		for i, use := range uses {
			line := strings.Count(program.Source, "\n") + 1 + i
			isReported := slices.ContainsFunc(warnings, func(d diag.Diagnostic) bool {
				at, _ := d.File.Position(d.Span.Start)
				return at == line
			})
			if isReported != use.Fails {
				t.Fatalf("seed %d: %+v\n%s\n%s", seed, use, source, diag.Human(warnings, false))
			}
			outcomes[use.Fails]++
		}
	}
	if outcomes[true] < 100 || outcomes[false] < 100 {
		t.Errorf("too few of one outcome: %v", outcomes)
	}
}
