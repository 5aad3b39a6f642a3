package desugar

// A `where` value is computed at most once, and only on the paths that need it. It is computed at the
// start of each outermost region (see region.go) that is certain to need it, which are its sites:
//
//	f x | x == 0    = 0            if x == 0 then 0
//	    | y > 9     = z     =>     else let y = div 100 x in
//	    | otherwise = y                 if y > 9 then (let z = g y in z)
//	  where y = div 100 x               else y
//	        z = g y
//
// That costs nothing where no path can pass two sites. Otherwise, as when only a lambda mentions the value,
// it is a shared thunk, like a delayed argument, which each site forces.
//
// where_plan.go decides all this before the clause is translated, and this file carries it out.

import (
	"cmp"
	"maps"
	"slices"

	"scotch/core"
	"scotch/infer/typed"
)

// A strategy is how a group of a `where` is translated.
type strategy int

const (
	defined  strategy = iota // it is no plain value, and is declared at its home
	inPlace                  // its code is at each site
	outlined                 // its code is a function, declared at its home, that each site calls
	shared                   // its code is a thunk, made at its home, that each site forces
)

// A whereGroup is one group of a `where`, with the plan for it.
type whereGroup struct {
	*typed.Group
	strategy strategy
	sites    []*region
	home     *region        // encloses all its mentions; nil if it needs none
	params   []*typed.Value // the other `where` values that each site has ready for it
	uses     []*whereGroup  // those that it mentions, in order

	mentions []mention // from outside the group; the planner gathers them before it places the group

	// Translation sets these.
	prefix   string     // of the names of its functions
	function *core.Func // if it is outlined
	thunk    core.Atom  // if it is shared
}

// openWhere makes sure that there is a plan for the `where` of a clause that is about to be translated.
func (d *desugarer) openWhere(clause *typed.Clause) {
	for _, group := range clause.Where {
		if d.plans[group] == nil {
			d.planWhere(clause)
		}
		d.plans[group].prefix = d.current.Name + "."
	}
}

// inRegion runs translate after what is due in the region with that key. What either has computed on
// demand is then forgotten, since the code that follows may be reached without it.
func (d *desugarer) inRegion(key typed.Tree, translate func()) {
	mark := len(d.remembered)
	d.enterRegion(key)
	translate()
	d.forgetSince(mark)
}

// enterRegion does what is due in a region, in the order of first mention, and each group after those
// that it uses. That order lets a program read an array before it updates it in place.
func (d *desugarer) enterRegion(key typed.Tree) {
	r := d.regions[key]
	if r == nil {
		return
	}
	visited := map[*whereGroup]bool{}
	var visit func(*whereGroup)
	visit = func(group *whereGroup) {
		if visited[group] || d.isComputed(group) {
			return
		}
		visited[group] = true
		if len(r.due) > 1 {
			for _, used := range group.uses {
				visit(used)
			}
		}
		switch _, isDue := r.due[group]; {
		case group.home == r:
			d.defineWhere(group)
		case isDue:
			d.computeWhere(group)
		}
	}
	byMention := func(a, b *whereGroup) int {
		return cmp.Or(r.due[a]-r.due[b], cmp.Compare(a.Bindings[0].Span.Start, b.Bindings[0].Span.Start))
	}
	for _, group := range slices.SortedFunc(maps.Keys(r.due), byMention) {
		visit(group)
	}
}

// isComputed reports whether the variables of a plain value are at hand.
func (d *desugarer) isComputed(group *whereGroup) bool {
	return group.strategy != defined && d.atoms[boundBy(group.Bindings[0])[0]] != nil
}

// defineWhere declares a group at its home. It computes nothing.
func (d *desugarer) defineWhere(group *whereGroup) {
	binding := group.Bindings[0]
	switch group.strategy {
	case defined:
		d.defineGroup(group.Group, group.prefix)
		for _, value := range d.monomorphicConstants(group.Group) {
			d.remember(value)
			d.thunks[value] = d.suspendConstant(d.funcs[value])
		}
	case inPlace: // its home only keeps what it mentions in scope for every site
	case outlined:
		group.function = d.outlineWhere(group)
	case shared:
		group.thunk = d.share(d.suspend(d.typeOfBinding(binding), func() { d.returnValueOf(binding) }))
		if binding.Value != nil {
			d.remember(binding.Value)
			d.thunks[binding.Value] = group.thunk
		}
	default:
		panic(core.Unexpected(group.strategy))
	}
}

// outlineWhere defines the function from the params of a group to its value.
func (d *desugarer) outlineWhere(group *whereGroup) *core.Func {
	binding := group.Bindings[0]
	name := boundBy(binding)[0].Name
	f := &core.Func{Name: group.prefix + name, At: d.placeOfDefinition(binding.Span, name), Result: d.typeOfBinding(binding)}
	for _, value := range group.params {
		f.Params = append(f.Params, &core.Var{Type: d.typeOfValue(value)})
	}
	d.defineLocal(definition{f, func() {
		for i, value := range group.params {
			d.remember(value)
			d.bind(value, f.Params[i])
		}
		d.returnValueOf(binding)
	}})
	return f
}

// computeWhere binds the variables of a plain value at one of its sites.
func (d *desugarer) computeWhere(group *whereGroup) {
	binding := group.Bindings[0]
	var result core.Atom
	switch group.strategy {
	case inPlace:
		result = d.valueOf(binding)
	case outlined:
		args := make([]core.Atom, len(group.params))
		for i, value := range group.params {
			args[i] = d.atoms[value]
		}
		result = d.Emit(group.function.Result, core.Use{Func: group.function}, args...)
	case shared:
		result = d.force(group.thunk)
	default:
		panic(core.Unexpected(group.strategy))
	}
	for _, value := range boundBy(binding) {
		d.remember(value)
	}
	d.bindResult(binding, result)
}

// A remembered is a value that has been computed or suspended on demand, and so is at hand only for a while.
type remembered struct {
	value       *typed.Value
	atom, thunk core.Atom // what it meant until then, if anything
}

// remember lets forgetSince undo the binding of value that is about to be made.
func (d *desugarer) remember(value *typed.Value) {
	d.remembered = append(d.remembered, remembered{value, d.atoms[value], d.thunks[value]})
}

// forgetSince goes back to when d.remembered had the length mark.
func (d *desugarer) forgetSince(mark int) {
	for _, r := range slices.Backward(d.remembered[mark:]) {
		d.atoms[r.value] = r.atom
		d.thunks[r.value] = r.thunk
	}
	d.remembered = d.remembered[:mark]
}
