package inplace

// The walk over a function records which variables hold which, among those that may hold an array:
//
//	grid = field 0 of World(world)       world holds grid
//	row = #array.get(i, grid)            grid holds row
//	pair = new (,)(row, 0)               pair holds row
//
// An update of row is then in conflict with any later use of row, pair, grid or world.

import (
	"slices"

	"scotch/core"
)

// aliases is what the walk has learnt so far. It keeps what it learnt on other paths, whose variables are out of scope.
type aliases struct {
	wholes, parts map[*core.Var][]*core.Var // each other's inverse, except that a join point's parameter is no part
	// stored holds the variables that may share an array with a place that can be overwritten: those that come
	// from an element of a container, from the content of a Ref, or from a parameter, which could be either.
	stored map[*core.Var]bool
	// hollow holds the placeholders, and the containers that have one or a hole in place of an element.
	hollow map[core.Atom]bool
	// accesses holds the steps on the current path that read or write an array in a Ref, or read one from an array.
	accesses []core.Step
}

func newAliases(f *core.Func) aliases {
	a := aliases{
		wholes: map[*core.Var][]*core.Var{},
		parts:  map[*core.Var][]*core.Var{},
		stored: map[*core.Var]bool{},
		hollow: map[core.Atom]bool{},
	}
	for _, param := range f.Params {
		a.stored[param] = true
	}
	return a
}

// note learns from a step.
func (f *function) note(step core.Step) {
	f.noteVacancy(step)
	if refAccess(step) != 0 && f.holdsArray(step.Args[0]) || step.Op == core.PrimArrayGet && f.holdsArray(step.Result) {
		f.accesses = append(f.accesses, step)
	}
	if !f.holdsArray(step.Result) {
		return
	}
	_, builds := step.Op.(core.Construct)
	for i, arg := range step.Args {
		v, ok := arg.(*core.Var)
		if !ok || f.usageOf(step, i) != returned || !f.holdsArray(v) || hasRole(step, core.HandOver) {
			continue
		}
		f.stored[step.Result] = f.stored[step.Result] || f.stored[v]
		if builds {
			f.link(step.Result, v)
		} else {
			f.link(v, step.Result)
		}
	}
	if step.Op == core.PrimReadRef || step.Op == core.PrimArrayGet || hasRole(step, core.Lookup) || f.usesRefs(step, reads) {
		f.stored[step.Result] = true
	}
}

func (a *aliases) link(whole, part *core.Var) {
	a.wholes[part] = append(a.wholes[part], whole)
	a.parts[whole] = append(a.parts[whole], part)
}

// noteJump takes each argument, and each of its parts, to hold whatever will be read from the parameter.
func (f *function) noteJump(jump *core.Jump) {
	for i, arg := range jump.Args {
		if v, ok := arg.(*core.Var); ok && f.holdsArray(v) {
			param := jump.Label.Params[i]
			f.wholes[param] = append(f.wholes[param], f.closure([]*core.Var{v}, f.parts)...)
			f.stored[param] = f.stored[param] || f.stored[v]
		}
	}
}

// recent returns the latest accesses, which are as many as may be searched.
func (f *function) recent() []core.Step { return f.accesses[max(0, len(f.accesses)-f.limits.Aliases):] }

// contentsChangedBy lists what has been read from the Refs that a step may read again and update.
func (f *function) contentsChangedBy(step core.Step) (contents []*core.Var) {
	for _, read := range f.recent() {
		if read.Op != core.PrimReadRef {
			continue
		}
		ref := read.Args[0]
		readsAgain := refAccess(step)&reads != 0 && step.Args[0] == ref
		if readsAgain || step.Target() != nil && f.accessTo(ref.AtomType(), step) == reads|writes {
			contents = append(contents, read.Result)
		}
	}
	return contents
}

// holdersOf returns the variables, then those that hold them, and so on outwards.
func (f *function) holdersOf(vars []*core.Var) []*core.Var { return f.closure(vars, f.wholes) }

// relatives returns the variables that may hold an array that the update changes, wholes before their parts.
// A primitive changes only the array that it is given, but a call may change any part of its operands.
func (c *conflict) relatives() []*core.Var {
	changed := c.operands
	if prim, ok := c.update.Op.(*core.Prim); !ok || prim.Effect != core.InPlace {
		changed = c.closure(changed, c.parts)
	}
	holders := c.holdersOf(changed)[len(changed):]
	slices.Reverse(holders)
	return append(holders, changed...)
}

// closure returns vars and then the nearest of those that edges lead to from them.
func (f *function) closure(vars []*core.Var, edges map[*core.Var][]*core.Var) []*core.Var {
	found := slices.Clone(vars)
	for i := 0; i < len(found); i++ {
		for _, next := range edges[found[i]] {
			if len(found) >= f.limits.Aliases {
				return found
			}
			if !slices.Contains(found, next) {
				found = append(found, next)
			}
		}
	}
	return found
}

// isAmong reports whether an atom is one of the variables.
func isAmong(atom core.Atom, vars []*core.Var) bool {
	v, ok := atom.(*core.Var)
	return ok && slices.Contains(vars, v)
}

// usesAny reports whether one of the variables is an argument of a step.
func usesAny(step core.Step, vars []*core.Var) bool {
	return slices.ContainsFunc(step.Args, func(arg core.Atom) bool { return isAmong(arg, vars) })
}

// occursIn reports whether one of the variables is used in b or the blocks inside it.
func occursIn(b *core.Block, vars ...*core.Var) (occurs bool) {
	b.EachOperand(func(atom *core.Atom) { occurs = occurs || isAmong(*atom, vars) })
	return occurs
}
