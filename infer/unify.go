package infer

import (
	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
)

// A unifier makes and solves type variables. A variable's level is the depth of the outermost
// declaration whose type may contain it; only deeper variables can be generalised.
type unifier struct {
	level int32
	made  []*types.Var // since the last top-level group
	rigid map[*types.Param]rigid
	num   *types.Class
	steps int // left for the unification under way
	// overflowed says that a type in the top-level group was too large. Little more is spent on the group.
	overflowed bool
}

// rigid describes a signature's variable inside the body that it scopes over.
type rigid struct {
	level int32
	owner *typed.Value
}

// A clash says why two types cannot be made equal.
type clash struct {
	kind  clashKind
	left  types.Type // the parts that are to blame
	right types.Type
}

type clashKind int

const (
	different  clashKind = iota
	infinite             // the variable left occurs in right
	escaping             // the rigid variable right would leave its scope through the variable left
	notNumeric           // left is a numeric variable, and right is no number
	oversized
)

// maxSteps stops a unification that can only be working on types past types.MaxSize.
const maxSteps = 4 * types.MaxSize

func (u *unifier) fresh() *types.Var { return u.freshOfKind(nil) }

func (u *unifier) freshOfKind(kind *types.Kind) *types.Var {
	v := &types.Var{Level: u.level, Kind: kind}
	u.made = append(u.made, v)
	return v
}

// freshFor returns a new variable for each of params.
func (u *unifier) freshFor(params []*types.Param) []types.Type {
	if len(params) == 0 {
		return nil
	}
	args := make([]types.Type, len(params))
	for i, p := range params {
		args[i] = u.freshOfKind(p.Kind)
	}
	return args
}

// find is types.Resolve that also shortens the path.
func find(t types.Type) types.Type {
	root := types.Resolve(t)
	for t != root {
		v := t.(*types.Var)
		t, v.Link = v.Link, root
	}
	return root
}

// shortenPaths spares later passes, which only read, from following long chains of variables.
func (u *unifier) shortenPaths() {
	for _, v := range u.made {
		find(v)
	}
	u.made = u.made[:0]
}

// unify makes two types equal, or returns why it cannot. It may then have solved some variables.
func (c *checker) unify(a, b types.Type) *clash {
	if c.steps = maxSteps; c.overflowed {
		c.steps = glance
	}
	return c.unifyParts(a, b)
}

func (c *checker) unifyParts(a, b types.Type) *clash {
	a, b = find(a), find(b)
	if a == types.Unknown || b == types.Unknown {
		c.spoil(a)
		c.spoil(b)
		return nil
	}
	if a == b {
		return nil
	}
	if c.steps--; c.steps < 0 {
		return &clash{kind: oversized}
	}
	if v, ok := a.(*types.Var); ok {
		return c.solve(v, b)
	}
	if v, ok := b.(*types.Var); ok {
		return c.solve(v, a)
	}
	if types.Head(a) == types.Unknown || types.Head(b) == types.Unknown {
		return c.unifyParts(types.Apply(a, b), types.Unknown)
	}
	x, ok := a.(*types.App)
	y, alsoOK := b.(*types.App)
	if !ok || !alsoOK {
		return &clash{different, a, b}
	}
	first, second := [2]types.Type{x.Fun, y.Fun}, [2]types.Type{x.Arg, y.Arg}
	if types.Head(a) == types.Arrow && isUnsolved(b) || types.Head(b) == types.Arrow && isUnsolved(a) {
		first, second = second, first // so that a message about `m ()` does not show it as `a -> ()`
	}
	if problem := c.unifyParts(first[0], first[1]); problem != nil {
		return problem
	}
	return c.unifyParts(second[0], second[1])
}

func (c *checker) solve(v *types.Var, t types.Type) *clash {
	if v.Kind != nil && !v.Kind.Equal(types.KindOf(t)) {
		return &clash{different, v, t}
	}
	if v.Numeric && !c.mayBeNumber(t) {
		return &clash{notNumeric, v, t}
	}
	if problem := c.admit(v, t); problem != nil {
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

func (c *checker) mayBeNumber(t types.Type) bool {
	con, ok := types.Head(t).(*types.Con)
	return !ok || con == types.Unknown || c.index.Instance(c.num, con) != nil || c.resolved.LostInstances && con.Module != ""
}

// admit checks that t can be part of the solution of v, and brings its variables to v's level.
func (c *checker) admit(v *types.Var, t types.Type) *clash {
	if c.steps--; c.steps < 0 {
		return &clash{kind: oversized}
	}
	switch t := find(t).(type) {
	case *types.Var:
		if t == v {
			return &clash{kind: infinite, left: v}
		}
		t.Level = min(t.Level, v.Level)
	case *types.Param:
		if c.rigid[t].level > v.Level {
			return &clash{escaping, v, t}
		}
	case *types.App:
		if problem := c.admit(v, t.Fun); problem != nil {
			return problem
		}
		return c.admit(v, t.Arg)
	}
	return nil
}

// tooLarge reports a type past types.MaxSize, once for each top-level group.
func (c *checker) tooLarge(span diag.Span) {
	if c.faults++; !c.overflowed {
		c.report(diag.LimitExceeded, span, "%s", words.TooLarge()).Hint = "Give the type that keeps doubling a name with `data`."
	}
	c.overflowed = true
}

// spoil makes the variables of t Unknown, because an error has cost us what would solve them.
func (c *checker) spoil(t types.Type) {
	if c.faults++; !c.overflowed {
		eachVariable(t, func(v *types.Var) { v.Link = types.Unknown })
	}
}

// eachVariable visits the unsolved variables of t, with repeats. It gives up on, and returns false
// for, a type that is too large.
func eachVariable(t types.Type, visit func(*types.Var)) bool {
	size := 0
	for leaf := range types.Leaves(t) {
		if size++; size > types.MaxSize {
			return false
		}
		if v, ok := leaf.(*types.Var); ok {
			visit(v)
		}
	}
	return true
}

// isUnsolved reports whether t is a variable, or an application of one.
func isUnsolved(t types.Type) bool {
	_, unsolved := types.Head(t).(*types.Var)
	return unsolved
}

// glance is how many parts of a type decide a question that only affects wording.
const glance = 32

// isOpen reports whether a glance finds an unsolved variable in t.
func isOpen(t types.Type) bool {
	seen := 0
	for leaf := range types.Leaves(t) {
		if _, ok := leaf.(*types.Var); ok {
			return true
		}
		if seen++; seen > glance {
			break
		}
	}
	return false
}

// mayUnify reports whether two types look as if they would unify. It solves nothing.
func (c *checker) mayUnify(a, b types.Type) bool {
	budget := 4 * glance
	var agree func(a, b types.Type) bool
	agree = func(a, b types.Type) bool {
		a, b = find(a), find(b)
		if _, ok := b.(*types.Var); ok {
			a, b = b, a
		}
		if v, ok := a.(*types.Var); ok {
			return !v.Numeric || c.mayBeNumber(b)
		}
		x, ok := a.(*types.App)
		y, alsoOK := b.(*types.App)
		if budget--; ok && alsoOK && a != b {
			return budget < 0 || agree(x.Fun, y.Fun) && agree(x.Arg, y.Arg)
		}
		return a == b || a == types.Unknown || b == types.Unknown
	}
	return agree(a, b)
}

// settled returns t without solved variables, so that other modules can share it.
func settled(t types.Type) types.Type {
	app, ok := find(t).(*types.App)
	if !ok {
		return find(t)
	}
	if fun, arg := settled(app.Fun), settled(app.Arg); fun != app.Fun || arg != app.Arg {
		return &types.App{Fun: fun, Arg: arg}
	}
	return app
}
