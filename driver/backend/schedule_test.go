package backend

import (
	"slices"
	"strings"
	"testing"

	"scotch/testsuite/snapshot"
)

type choice struct {
	target   targets
	optimise bool
}

var pipelines = map[string]choice{
	"native -O0": {native, false},
	"native -O2": {native, true},
	"repl -O0":   {repl, false},
	"repl -O2":   {repl, true},
}

func mustSchedule(t *testing.T, c choice) []pass {
	t.Helper()
	pipeline, err := schedule(passes, c.target, c.optimise)
	if err != nil {
		t.Fatal(err)
	}
	return pipeline
}

func TestPipelines(t *testing.T) {
	var text strings.Builder
	for _, name := range []string{"native -O0", "native -O2", "repl -O0", "repl -O2"} {
		text.WriteString(name + "\n")
		for _, p := range mustSchedule(t, pipelines[name]) {
			text.WriteString("  " + p.name + "\n")
		}
	}
	snapshot.Match(t, "testdata/pipelines.snap", text.String())
}

func named(name string) func(pass) bool { return func(p pass) bool { return p.name == name } }

// moved returns the table with the first row of one name moved to just before the first of another.
func moved(name, before string) []pass {
	from := slices.IndexFunc(passes, named(name))
	table := slices.Delete(slices.Clone(passes), from, from+1)
	return slices.Insert(table, slices.IndexFunc(table, named(before)), passes[from])
}

func TestEachWrongOrderIsRefused(t *testing.T) {
	for name, c := range pipelines {
		pipeline := mustSchedule(t, c)
		for i, p := range pipeline {
			for _, earlier := range pipeline[:i] {
				isDeclared := slices.Contains(p.needs, earlier.name) || slices.Contains(p.after, earlier.name)
				takesSameStage := false
				for stage := range earlier.stages {
					_, takes := p.stages[stage]
					takesSameStage = takesSameStage || takes
				}
				runsEarlierToo := hasPass(pipeline[:i], p.name)
				if runsEarlierToo || !isDeclared && takesSameStage {
					continue
				}
				if _, err := schedule(moved(p.name, earlier.name), c.target, c.optimise); err == nil {
					t.Errorf("%s: %s may come before %s", name, p.name, earlier.name)
				}
			}
		}
	}
}

func TestFaultsOfTheTableAreNamed(t *testing.T) {
	changed := func(name string, change func(*pass)) []pass {
		table := slices.Clone(passes)
		change(&table[slices.IndexFunc(table, named(name))])
		return table
	}
	for want, table := range map[string][]pass{
		`the pass "trmc" must come after "statics"`:          moved("trmc", "statics"),
		`the pass "count" does not take stage`:               moved("count", "defunctionalise"),
		`the pass "count" needs "borrow", which is left out`: changed("borrow", func(p *pass) { p.optional = true }),
		`the pass "split" names "trcm", which is no pass`:    changed("split", func(p *pass) { p.after = []string{"trcm"} }),
		`the passes end at stage`:                            passes[:slices.IndexFunc(passes, named("borrow"))],
	} {
		if _, err := schedule(table, native, false); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got the error %v, not %s", err, want)
		}
	}
}
