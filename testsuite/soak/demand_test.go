package main

import (
	"maps"
	"strings"
	"testing"

	"scotch/core"
	"scotch/core/eval"
	"scotch/driver"
	"scotch/testsuite/generate"
)

// The reference interpreter runs what desugaring made of a `where`, so the soak cannot see a fault in that.
// This holds it to `lazy` and `force`, and holds the passes to computing no value more often.
func TestWhereValuesAreComputedByNeed(t *testing.T) {
	t.Parallel()
	for seed := range uint64(20) {
		path := save(t, generate.Demand(seed, false))
		wantOutput, want := computed(t, desugared(t, save(t, generate.Demand(seed, true))))
		output, got := computed(t, desugared(t, path))
		if output != wantOutput || !maps.Equal(got, want) {
			t.Fatalf("seed %d prints %q and computes %v, but by need it is %q and %v", seed, output, got, wantOutput, want)
		}
		for _, optimise := range []bool{false, true} {
			var last *core.Program
			options := driver.Options{Optimise: optimise, Verify: true, Observe: func(_ string, p *core.Program) { last = p }}
			if _, err := driver.Emit(path, driver.Core, options); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			output, got = computed(t, last)
			for value, count := range got {
				if count > want[value] {
					t.Errorf("seed %d, optimised %t: v%d is computed %d times, not %d", seed, optimise, value, count, want[value])
				}
			}
			if output != wantOutput {
				t.Errorf("seed %d, optimised %t: the output is %q, not %q", seed, optimise, output, wantOutput)
			}
		}
	}
}

func desugared(t *testing.T, path string) *core.Program {
	t.Helper()
	p, err := driver.Desugar(driver.Disk{}, path)
	if err != nil {
		t.Fatal(withoutWarnings(err))
	}
	return p
}

// computed runs a program of generate.Demand, and counts how often it computes each value.
func computed(t *testing.T, p *core.Program) (output string, counts map[int64]int) {
	t.Helper()
	counts = map[int64]int{}
	note := eval.Table{}
	for _, f := range p.Funcs {
		f.Body.EachStep(func(step *core.Step) {
			if prim, ok := step.Op.(*core.Prim); ok && prim.Kind == core.ForeignCall {
				note[prim] = func(args []eval.Value) eval.Value {
					counts[args[0].(int64)]++
					return args[0]
				}
			}
		})
	}
	var stdout strings.Builder
	if err := eval.Run(p, eval.Options{Stdin: strings.NewReader("ab"), Stdout: &stdout, Override: note}); err != nil {
		t.Fatal(err)
	}
	return stdout.String(), counts
}
