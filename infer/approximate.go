package infer

// Cheap guesses about types. They look at only the start of a large type, so they may be asked at
// every expression. They choose a hint, a reason or a unification to try, and never prove two types equal.

import "scotch/types"

const (
	// shallowLimit is how many variables and constructors of a type a guess looks at.
	shallowLimit = 32
	// shallowSteps is how many pairs of parts mayUnify compares before it takes the rest to agree.
	shallowSteps = 4 * shallowLimit
)

// isOpen reports whether there is an unsolved variable near the start of t.
func isOpen(t types.Type) bool {
	seen := 0
	for leaf := range types.Leaves(t) {
		if _, ok := leaf.(*types.Var); ok {
			return true
		}
		seen++
		if seen > shallowLimit {
			break
		}
	}
	return false
}

// mayUnify reports whether two types look as if they would unify. It solves nothing, so it misses the
// clashes that come from a variable that occurs twice.
func (c *checker) mayUnify(a, b types.Type) bool {
	stepsLeft := shallowSteps
	var agree func(a, b types.Type) bool
	agree = func(a, b types.Type) bool {
		a, b = find(a), find(b)
		if _, ok := b.(*types.Var); ok {
			a, b = b, a
		}
		if v, ok := a.(*types.Var); ok {
			return !v.Numeric || c.mayBeNumber(b)
		}
		stepsLeft--
		x, aIsApp := a.(*types.App)
		y, bIsApp := b.(*types.App)
		switch {
		case a == b || a == types.Unknown || b == types.Unknown:
			return true
		case !aIsApp || !bIsApp:
			return false
		case stepsLeft < 0:
			return true
		}
		return agree(x.Fun, y.Fun) && agree(x.Arg, y.Arg)
	}
	return agree(a, b)
}

// tryUnify unifies two types only if that looks likely to work, so that a failure seldom leaves
// them half solved for the message about it. It reports whether they are equal afterwards.
func (c *checker) tryUnify(a, b types.Type) bool {
	if !c.mayUnify(a, b) {
		return false
	}
	return c.unify(a, b) == nil
}
