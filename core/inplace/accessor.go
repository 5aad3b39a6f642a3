package inplace

// An accessor is a function of the library that repairs must recognise, and that is therefore not inlined
// before them. Its last parameter is a container:
//
//	Lookup      lookup(key, map)            reads the map, and always ends
//	Overwrite   insert(key, value, map)     a second one at the same key leaves no sign of the first
//	HandOver    handOver(index, array)      gives an element that will not be read again, and the array

import (
	"slices"

	"scotch/core"
)

func containerOf(accessor *core.Func) *core.Type {
	return accessor.Params[len(accessor.Params)-1].Type
}

// SettleAccessors makes ordinary the accessors of a Lifted program whose containers give repairs nothing
// to do. An element that holds no array is handed over by merely reading it.
func SettleAccessors(p *core.Program) {
	holders := newHolders(p.Types)
	for _, f := range p.Funcs {
		switch {
		case !f.Role.IsAccessor():
		case f.Role == core.HandOver && !holders.includes(containerOf(f).Args[0]):
			f.Role = core.Ordinary
			site, index, array := f.Params[0], f.Params[1], f.Params[2]
			b := p.Types.Begin(f)
			element := b.Emit(array.Type.Args[0], core.PrimArrayGet, index, array, site)
			b.Return(b.Construct(f.Result, 0, element, array))
			f.UpdateCallees()
		case !holders.includes(containerOf(f)):
			f.Role = core.Ordinary
		}
	}
	p.DropUnreached()
}

// hasRole reports whether a step calls an accessor of that kind.
func hasRole(step core.Step, role core.Role) bool {
	call, ok := step.Op.(core.Call)
	return ok && call.Func.Role == role
}

// isInfallibleAccess accepts the call of a Lookup or an Overwrite in which only the library's code runs, or code
// that cannot fail. The indices within a map are always good, and comparing keys fails only at a function.
func (p *program) isInfallibleAccess(step core.Step) bool {
	if !hasRole(step, core.Lookup) && !hasRole(step, core.Overwrite) {
		return false
	}
	callee := step.Target()
	if p.helpers.includes(callee) {
		return true
	}
	key := containerOf(callee).Args[0]
	return !p.summaries[callee].cycle.namesSite && !p.Types.MayHold(key, (*core.Type).IsFunc)
}

// releaseAccessors makes them all ordinary, and lets the simplifier inline them.
func (p *program) releaseAccessors() {
	p.DropUnreached()
	isAccessor := func(f *core.Func) bool { return f.Role.IsAccessor() || p.helpers.includes(f) }
	var callers []*core.Func
	for _, f := range p.Funcs {
		if slices.ContainsFunc(f.Callees(), isAccessor) {
			callers = append(callers, f)
		}
	}
	for _, f := range p.Funcs {
		if isAccessor(f) {
			f.Role = core.Ordinary
		}
	}
	for _, f := range callers {
		p.optimiser.Resimplify(f)
	}
	p.DropUnreached()
}
