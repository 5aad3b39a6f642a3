package loop

// Fusion writes a sum as a test for overflow and then a wrapping step, so that it can run the rest of the
// producer before it fails. The copy wants the one checked step back, to prove or to watch it.
//
//	case #int.addOverflows(total, x)
//	| True   ...fail                           =>      t = #int.add(total, x)
//	| False  t = #int.wrapAdd(total, x)

import (
	"slices"

	"scotch/core"
)

// mergeOverflowTests rewrites a clone, and returns the results of the steps that it has made checked. Those would
// fail too early, so the clone is of use only if each of them loses its check.
func mergeOverflowTests(ts *core.Types, clone *core.Func, s shape) (merged []*core.Var) {
	clone.Body.Walk(func(b *core.Block) {
		for {
			sum := mergeOverflowTest(ts, b, s)
			if sum == nil {
				return
			}
			merged = append(merged, sum)
		}
	})
	return merged
}

// mergeOverflowTest returns nil unless b ends with such a test.
func mergeOverflowTest(ts *core.Types, b *core.Block, s shape) *core.Var {
	c, branches := b.End.(*core.Case)
	if !branches || len(b.Steps) == 0 || len(c.Arms) != 2 {
		return nil
	}
	test := b.Steps[len(b.Steps)-1]
	fits, overflows := c.Arms[0], c.Arms[1]
	if fits.Value == core.True {
		fits, overflows = overflows, fits
	}
	if test.Result != c.Subject || s.outcomes[overflows.Body] != 0 {
		return nil
	}
	i := slices.IndexFunc(fits.Body.Steps, func(step core.Step) bool {
		forms := core.ArithmeticOf(step.Op)
		return step.Op == forms.Wrapping && test.Op == forms.Overflows && slices.Equal(step.Args, test.Args)
	})
	if i < 0 {
		return nil
	}
	sum := &fits.Body.Steps[i]
	sum.Op = core.ArithmeticOf(sum.Op).Checked
	sum.Args = append(slices.Clip(sum.Args), ts.SiteLiteral(core.Nowhere))
	splice(b, fits.Body)
	return sum.Result
}

// isStillChecked reports whether the step that gives a value may fail.
func (s *speculation) isStillChecked(value *core.Var) bool {
	step := s.definitions[value]
	return step.Op.(*core.Prim).Fails != 0 && !step.Proved.RulesOutFailure()
}
