package rc

import "scotch/core"

// consumes reports whether a step takes over the reference that it is given as that argument.
// If not, it borrows the argument, which must stay alive until the step is over.
func consumes(step core.Step, argument int) bool {
	switch op := step.Op.(type) {
	case core.Construct:
		return true
	case core.Call:
		return !op.Func.Borrowed[argument]
	case *core.Prim:
		return op.Owns(argument)
	}
	return false
}

// wholeOf returns the value that a step reads a part of, or nil. The part comes with no reference
// of its own: it is good for as long as the whole is.
func wholeOf(step core.Step) core.Atom {
	if _, ok := step.Op.(core.Field); ok {
		return step.Args[0]
	}
	if step.Op == core.Op(core.PrimArrayGet) {
		return step.Args[1]
	}
	return nil
}

// yieldsOwned reports whether the result of a step comes with a reference.
func yieldsOwned(step core.Step) bool {
	_, isConstant := step.Op.(core.Constant)
	return !isConstant && wholeOf(step) == nil
}
