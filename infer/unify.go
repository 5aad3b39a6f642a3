package infer

// Unification makes two types equal by solving their variables:
//
//	t1 -> [t1]  and  Int -> t2    give t1 = Int and t2 = [Int]
//	m t1        and  [Char]       give m = [] and t1 = Char, since every type is applied to one argument at a time
//	t1          and  [t1]         fail the occurs check
//
// It is Robinson's algorithm ("A machine-oriented logic based on the resolution principle", 1965), with
// variables solved in place. Nothing is undone after a failure; see mayUnify for a test without effects.

import "scotch/types"

// A clash says why two types cannot be made equal.
type clash struct {
	kind        clashKind
	left, right types.Type // the parts that are to blame
}

type clashKind int

const (
	different  clashKind = iota // left and right have different heads or kinds
	infinite                    // the variable left occurs in right
	escaping                    // the skolem right would leave its scope through the variable left
	notNumeric                  // left is a numeric variable, and right is no number
	oversized                   // the steps ran out; there is no left or right
)

// maxSteps stops a unification or a reduction that can only be working on types past types.MaxSize.
// Types share structure, so a short program can make one that is exponentially large.
const maxSteps = 4 * types.MaxSize

// unify makes two types equal, or returns why it cannot. It may then have solved some variables.
func (c *checker) unify(a, b types.Type) *clash {
	c.stepsLeft = maxSteps
	if c.overflowed {
		c.stepsLeft = shallowLimit
	}
	return c.unifyParts(a, b)
}

func (c *checker) unifyParts(a, b types.Type) *clash {
	a, b = find(a), find(b)
	if a == types.Unknown || b == types.Unknown {
		c.invalidate(a)
		c.invalidate(b)
		return nil
	}
	if a == b {
		return nil
	}
	c.stepsLeft--
	if c.stepsLeft < 0 {
		return &clash{kind: oversized}
	}
	if v, ok := a.(*types.Var); ok {
		return c.bind(v, b)
	}
	if v, ok := b.(*types.Var); ok {
		return c.bind(v, a)
	}
	if types.Head(a) == types.Unknown || types.Head(b) == types.Unknown {
		c.invalidate(types.Apply(a, b)) // as one type, so that both share the limit on size
		return nil
	}
	x, aIsApp := a.(*types.App)
	y, bIsApp := b.(*types.App)
	if !aIsApp || !bIsApp {
		return &clash{different, a, b}
	}
	// The arguments go first here, so that a message about `m ()` does not show it as `a -> ()`.
	if isFunctionAgainstUnsolved(a, b) || isFunctionAgainstUnsolved(b, a) {
		return c.unifyPairs(x.Arg, y.Arg, x.Fun, y.Fun)
	}
	return c.unifyPairs(x.Fun, y.Fun, x.Arg, y.Arg)
}

func isFunctionAgainstUnsolved(a, b types.Type) bool {
	return types.Head(a) == types.Arrow && isUnsolved(b)
}

// unifyPairs unifies a1 with b1, and then a2 with b2.
func (c *checker) unifyPairs(a1, b1, a2, b2 types.Type) *clash {
	problem := c.unifyParts(a1, b1)
	if problem != nil {
		return problem
	}
	return c.unifyParts(a2, b2)
}

// bind solves the unsolved variable v by t, which is some other type.
func (c *checker) bind(v *types.Var, t types.Type) *clash {
	if v.Kind != nil && !v.Kind.Equal(types.KindOf(t)) {
		return &clash{different, v, t}
	}
	// The wanted Num would fail too, but only at the end of the group, and far from the cause.
	if v.Numeric && !c.mayBeNumber(t) {
		return &clash{notNumeric, v, t}
	}
	problem := c.occursCheck(v, t)
	if problem != nil {
		if problem.kind == infinite {
			problem.right = t
		}
		return problem
	}
	if other, ok := t.(*types.Var); ok && v.Numeric {
		other.Numeric = true
	}
	v.Link = t
	return nil
}

// mayBeNumber is false only for a type that is sure to have no Num instance.
func (c *checker) mayBeNumber(t types.Type) bool {
	con, isCon := types.Head(t).(*types.Con)
	if !isCon || con == types.Unknown {
		return true
	}
	instanceMayBeLost := c.resolved.LostInstances && con.Module != ""
	return instanceMayBeLost || c.index.Instance(c.num, con) != nil
}

// occursCheck makes sure that t, which is to be part of the solution of v, does not hold v. The same
// walk lowers the variables of t to the level of v, and finds the skolems that are not in scope there.
func (c *checker) occursCheck(v *types.Var, t types.Type) *clash {
	c.stepsLeft--
	if c.stepsLeft < 0 {
		return &clash{kind: oversized}
	}
	switch t := find(t).(type) {
	case *types.Var:
		if t == v {
			return &clash{kind: infinite, left: v}
		}
		t.Level = min(t.Level, v.Level)
	case *types.Param:
		if c.skolems[t].level > v.Level {
			return &clash{escaping, v, t}
		}
	case *types.App:
		problem := c.occursCheck(v, t.Fun)
		if problem != nil {
			return problem
		}
		return c.occursCheck(v, t.Arg)
	}
	return nil
}
