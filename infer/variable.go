package infer

// Type variables. A unification variable (*types.Var) stands for a type that is still to be found, and is
// solved in place, as a node of a union-find forest. A skolem (*types.Param) is the variable of a
// signature, seen from inside the definition: a type of its own, equal to no other.

import (
	"scotch/infer/typed"
	"scotch/types"
)

// A unifier makes and solves type variables.
type unifier struct {
	level     int32                   // how many generalised or declared bindings enclose the code being checked
	variables []*types.Var            // those made in the top-level group, for compressPaths
	skolems   map[*types.Param]skolem // written by skolemise; read by the escape check and by messages
	num       *types.Class            // the library's Num, or nil if no import leads to it
	stepsLeft int                     // of the unification under way
	// overflowed says that a type in the top-level group was too large. Little more is spent on the group.
	overflowed bool
}

// A skolem says where the variable of a signature is in scope.
type skolem struct {
	level int32        // of the definition's body; no variable of a lower level may be solved by it
	owner *typed.Value // whose signature it is
}

// skolemise brings the variables of a value's signature into scope, at the current level.
func (u *unifier) skolemise(value *typed.Value) {
	for _, p := range value.Scheme.Params {
		u.skolems[p] = skolem{level: u.level, owner: value}
	}
}

// fresh returns a new variable for a type that has values.
func (u *unifier) fresh() *types.Var { return u.freshOfKind(nil) }

func (u *unifier) freshOfKind(kind *types.Kind) *types.Var {
	v := &types.Var{Level: u.level, Kind: kind}
	u.variables = append(u.variables, v)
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

// find is types.Resolve with path compression.
func find(t types.Type) types.Type {
	root := types.Resolve(t)
	for t != root {
		v := t.(*types.Var)
		t = v.Link
		v.Link = root
	}
	return root
}

// compressPaths spares later passes, which only read, from following long chains of variables.
func (u *unifier) compressPaths() {
	for _, v := range u.variables {
		find(v)
	}
	u.variables = u.variables[:0]
}

// zonk returns t with each solved variable replaced by its solution. Modules are checked at the same
// time and find writes to variables, so a type that other modules will share must have none.
func zonk(t types.Type) types.Type {
	t = find(t)
	app, ok := t.(*types.App)
	if !ok {
		return t
	}
	fun, arg := zonk(app.Fun), zonk(app.Arg)
	if fun == app.Fun && arg == app.Arg {
		return app
	}
	return &types.App{Fun: fun, Arg: arg}
}

// eachVariable visits the unsolved variables of t, with repeats. It gives up on, and returns false
// for, a type that is too large.
func eachVariable(t types.Type, visit func(*types.Var)) (complete bool) {
	size := 0
	for leaf := range types.Leaves(t) {
		size++
		if size > types.MaxSize {
			return false
		}
		if v, ok := leaf.(*types.Var); ok {
			visit(v)
		}
	}
	return true
}

// hasVariable reports whether t holds an unsolved variable of at least the given level.
func hasVariable(t types.Type, level int32) (found bool) {
	eachVariable(t, func(v *types.Var) { found = found || v.Level >= level })
	return found
}

// mentionsVariable reports whether t holds the unsolved variable that other stands for.
func mentionsVariable(t, other types.Type) (found bool) {
	eachVariable(t, func(v *types.Var) { found = found || v == find(other) })
	return found
}

// isUnsolved reports whether t is a variable, or an application of one.
func isUnsolved(t types.Type) bool {
	_, unsolved := types.Head(t).(*types.Var)
	return unsolved
}

// isNumeric reports whether t is an unsolved variable that must become a number.
func isNumeric(t types.Type) bool {
	v, ok := find(t).(*types.Var)
	return ok && v.Numeric
}
