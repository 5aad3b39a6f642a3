package opt

// A consumer that may overflow cannot be interleaved with a producer that may fail in another way, since the
// producer's failure has to come first. But a copy of it can, if that tests for overflow in advance: the
// producer's call then sinks past the test, and stops only on the path that is about to fail.
//
//	rest = call elements(a, i + 1)          case #int.addOverflows(total, x)
//	t = #int.add(total, x)          =>      | True   rest = call elements(a, i + 1)
//	return call sum(t, rest)                         #int.add(total, x)
//	                                                 unreachable
//	                                        | False  return call elements'(a, i + 1, #int.wrapAdd(total, x))

import (
	"slices"

	"scotch/core"
)

// withOverflowTests returns a function that does the same as f, but is silent except in blocks that fail. That may be
// f itself. It is nil if there is none within the limits.
func (o *Optimiser) withOverflowTests(f *core.Func) *core.Func {
	tests, isSilent := 0, true
	eachUnfailingStep(f, func(step *core.Step) {
		if core.MayOverflow(step.Op) {
			tests++
		} else if step.Target() != f {
			isSilent = isSilent && o.effects.solve(*step).isSilent()
		}
	})
	switch {
	case !isSilent || tests > o.limits.Fuse.OverflowTests:
		return nil
	case tests == 0:
		return f
	}
	tested := o.copyOf(copyKey{source: f, testsOverflow: true}, func(clone *core.Func) {
		eachUnfailingStep(clone, func(step *core.Step) {
			if is[core.Call](*step) && step.Target() == f {
				step.Op = core.Call{Func: clone}
			}
		})
		clone.Body.Walk(o.testFirstOverflow)
	})
	if tested != nil {
		o.visit(tested)
	}
	return tested
}

// testFirstOverflow ends b with a test for its first checked operation. The rest of b goes into a branch, where a walk finds it.
func (o *Optimiser) testFirstOverflow(b *core.Block) {
	i := slices.IndexFunc(b.Steps, func(step core.Step) bool { return core.MayOverflow(step.Op) })
	if i < 0 || fails(b) {
		return
	}
	step, rest := b.Steps[i], core.Block{Steps: b.Steps[i+1:], End: b.End}
	halves := core.ArithmeticOf(step.Op)
	*b = core.Block{Steps: slices.Clip(b.Steps[:i])}

	write := &core.Builder{Types: o.program.Types, Block: b, At: step.At}
	test := write.Switch(write.Emit(write.Types.Bool, halves.Overflows, slices.Clone(step.Args[:2])...))
	write.Arm(test, core.True)
	write.Emit(write.Types.Int, step.Op, step.Args...)
	write.Block.End = core.Unreachable{}
	write.Arm(test, core.False)
	step.Op, step.Args = halves.Wrapping, slices.Clone(step.Args[:2])
	*write.Block = core.Block{Steps: append([]core.Step{step}, rest.Steps...), End: rest.End}
}
