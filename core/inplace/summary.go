package inplace

// A summary says what a function does with the arrays in its parameters. One backward walk finds that, and is
// repeated around a cycle of calls until nothing changes.
//
//	fun row(i, grid)        grid is returned: the result may be a part of it
//	fun mark(i, grid)       grid is updated, and returned
//	fun total(grid)         grid is only read

import (
	"slices"

	"scotch/core"
	"scotch/internal/graph"
)

// A usage is a set of things that may happen to a value, or to an array that it holds.
type usage uint8

const (
	updated usage = 1 << iota
	returned
)

// An access is a set of things that may be done to a Ref.
type access uint8

const (
	reads access = 1 << iota
	writes
)

type summary struct {
	params    []usage
	hasUpdate bool // one of its own steps may be one
	cycle     *cycle
}

// A cycle is what the functions that can reach each other have in common.
type cycle struct {
	graph.Component[*core.Func]
	refs map[*core.Type]access // by the type of Ref, for those that hold arrays
	// namesSite says that the program's own code may fail in them. The library's code is given its sites.
	namesSite bool
}

// summarise needs the summaries of all that the component calls.
func (p *program) summarise(component graph.Component[*core.Func]) {
	shared := &cycle{Component: component, refs: map[*core.Type]access{}}
	for _, f := range component.Nodes {
		p.summaries[f] = &summary{params: make([]usage, len(f.Params)), cycle: shared}
	}
	for changed := true; changed; {
		changed = false
		for _, f := range component.Nodes {
			usages := p.findUsages(f)
			changed = changed || component.Cyclic && !slices.Equal(usages, p.summaries[f].params)
			p.summaries[f].params = usages
		}
	}
	for _, f := range component.Nodes {
		f.Body.EachStep(func(step *core.Step) { p.summariseStep(*step, p.summaries[f]) })
	}
}

func (p *program) summariseStep(step core.Step, s *summary) {
	if callee := step.Target(); callee != nil {
		inner := p.summaries[callee].cycle
		s.cycle.namesSite = s.cycle.namesSite || inner.namesSite
		for t, done := range inner.refs {
			s.cycle.refs[t] |= done
		}
	}
	if done := refAccess(step); done != 0 && p.holdsArray(step.Args[0]) {
		s.cycle.refs[step.Args[0].AtomType()] |= done
	}
	s.cycle.namesSite = s.cycle.namesSite || slices.ContainsFunc(step.Args, isSiteLiteral)
	s.hasUpdate = s.hasUpdate || len(p.updatedArguments(step)) > 0
	s.hasUpdate = s.hasUpdate || step.Op == core.PrimReadRef && p.holdsArray(step.Result)
}

func isSiteLiteral(atom core.Atom) bool {
	literal, ok := atom.(core.Literal)
	return ok && literal.Site != nil
}

// refAccess returns what a primitive does to the Ref that is its first argument.
func refAccess(step core.Step) access {
	switch step.Op {
	case core.PrimReadRef:
		return reads
	case core.PrimWriteRef, core.PrimVacateRef:
		return writes
	case core.PrimTakeRef, core.PrimSuspendRef:
		return reads | writes
	}
	return 0
}

// accessTo returns what a step may do to Refs of a type.
func (p *program) accessTo(t *core.Type, step core.Step) access {
	if callee := step.Target(); callee != nil {
		return p.summaries[callee].cycle.refs[t]
	}
	if done := refAccess(step); done != 0 && step.Args[0].AtomType() == t {
		return done
	}
	return 0
}

// usesRefs reports whether a step calls a function that may do that to some Ref that holds an array.
func (p *program) usesRefs(step core.Step, wanted access) bool {
	if callee := step.Target(); callee != nil {
		for _, done := range p.summaries[callee].cycle.refs {
			if done&wanted != 0 {
				return true
			}
		}
	}
	return false
}

func (p *program) findUsages(f *core.Func) []usage {
	usages := make([]usage, len(f.Params))
	if f.Role == core.HandOver { // which takes an element out only if that copies nothing
		usages[len(usages)-1] = returned
		return usages
	}
	if !slices.ContainsFunc(core.Atoms(f.Params), p.holdsArray) {
		return usages
	}
	of := map[*core.Var]usage{}
	p.flowBack(f.Body, of)
	for i, param := range f.Params {
		usages[i] = of[param]
	}
	return usages
}

// flowBack adds to the usage of each variable that b uses.
func (p *program) flowBack(b *core.Block, of map[*core.Var]usage) {
	add := func(atom core.Atom, u usage) {
		if v, ok := atom.(*core.Var); ok && u != 0 && p.holdsArray(v) {
			of[v] |= u
		}
	}
	switch end := b.End.(type) {
	case *core.Return:
		add(end.Value, returned)
	case *core.Jump:
		for i, arg := range end.Args {
			add(arg, of[end.Label.Params[i]])
		}
	case *core.Join:
		p.flowBack(end.Label.Body, of)
		p.flowBack(end.In, of)
	case *core.Case:
		for branch := range b.Children() {
			p.flowBack(branch, of)
		}
	case core.Unreachable:
	default:
		panic(core.Unexpected(end))
	}
	for _, step := range slices.Backward(b.Steps) {
		for i, arg := range step.Args {
			u := p.usageOf(step, i)
			if u&returned != 0 {
				u = u&updated | of[step.Result]
			}
			add(arg, u)
		}
	}
}

// usageOf returns what a step does with one of its arguments.
func (p *program) usageOf(step core.Step, argument int) usage {
	switch op := step.Op.(type) {
	case core.Construct, core.Field:
		return returned
	case core.Call:
		return p.summaries[op.Func].params[argument]
	case *core.Prim:
		isLast := argument == len(op.Params)-1
		switch {
		case op.Effect == core.InPlace && op != core.PrimArrayPut && isLast && op.Owns(argument):
			return updated | returned
		case op.Projects && isLast:
			return returned
		}
		return 0
	default:
		panic(core.Unexpected(op)) // a Constant has no arguments, and the others belong to other stages
	}
}

// updatedArguments lists the arguments of a step that it may change in place.
func (p *program) updatedArguments(step core.Step) (arguments []*core.Var) {
	for i, arg := range step.Args {
		if v, ok := arg.(*core.Var); ok && p.usageOf(step, i)&updated != 0 {
			arguments = append(arguments, v)
		}
	}
	return arguments
}

func (p *program) updatesAny(step core.Step, vars []*core.Var) bool {
	return slices.ContainsFunc(p.updatedArguments(step), func(v *core.Var) bool { return slices.Contains(vars, v) })
}

// isRecursive reports whether a step calls a function that can reach f. Nothing moves across such a call,
// which may have to stay a tail call or directly under its constructors.
func (f *function) isRecursive(step core.Step) bool {
	callee := step.Target()
	return callee != nil && f.summaries[callee].cycle == f.summaries[f.Func].cycle
}

// mayFail reports whether a step may do so.
func (f *function) mayFail(step core.Step) bool {
	return !f.sunk[step.Result] && !f.isInfallibleAccess(step) && f.optimiser.MayFail(step)
}

// isSilent reports whether a step, provided that it ends, leaves no sign of when it ran.
func (f *function) isSilent(step core.Step) bool {
	return !f.mayFail(step) && !f.optimiser.IsImpure(step)
}

// holders remembers which types may hold an array.
type holders struct {
	types *core.Types
	known map[*core.Type]bool
}

func newHolders(types *core.Types) holders { return holders{types, map[*core.Type]bool{}} }

func (h holders) includes(t *core.Type) bool {
	holds, ok := h.known[t]
	if !ok {
		holds = h.types.MayHold(t, (*core.Type).IsArray)
		h.known[t] = holds
	}
	return holds
}

func (p *program) holdsArray(atom core.Atom) bool { return p.holders.includes(atom.AtomType()) }
