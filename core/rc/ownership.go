package rc

// What each operation does with references. The passes and the verifier all go by this.

import "scotch/core"

// consumes reports whether a step takes over the reference that it is given as that argument.
// If not, it borrows the argument, which must stay alive until the step is over.
func consumes(step core.Step, argument int) bool {
	switch op := step.Op.(type) {
	case core.Construct, core.Drop, core.Free:
		return true
	case core.Call:
		return !op.Func.Borrowed[argument]
	case *core.Prim:
		return op.Owns(argument)
	case core.Release:
		return argument == 0
	case core.Field, core.HoleOf, core.Constant, core.Dup:
		return false
	default:
		panic(core.Unexpected(op)) // the others are gone from a FirstOrder program
	}
}

// wholeOf returns the value that a step reads a part of, or nil. The part comes with no reference
// of its own: it is good for as long as the whole is.
func wholeOf(step core.Step) core.Atom {
	switch op := step.Op.(type) {
	case core.Field:
		return step.Args[0]
	case *core.Prim:
		if op.Projects {
			return step.Args[len(op.Params)-1]
		}
	}
	return nil
}

// yieldsOwned reports whether the result of a step comes with a reference. A constant keeps its own.
func yieldsOwned(step core.Step) bool {
	_, isConstant := step.Op.(core.Constant)
	return !isConstant && wholeOf(step) == nil
}
