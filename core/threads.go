package core

// Threads. Core has no form for them: the runtime starts each, and calls back with a job, which is a Ref that holds a
// function from Int to (). So a threaded program has a second root:
//
//	fun scotch.job(job, argument) catches
//	  f = #ref.read(job)
//	  apply(f, argument)
//	  return True
//
// A value must be marked as shared before another thread can see it. Only some types are ever marked, and the rest
// are counted as in a program with no threads.

import (
	"slices"

	"scotch/internal/graph"
	"scotch/types"
)

// Threads is the trait of a primitive through which a program may start a thread, or hear from one.
const Threads = threadsTrait(true)

type threadsTrait bool

func (threadsTrait) describe(p *Prim) { p.Threads = true }

// jobType is spelt "Job" in the table of primitives. No other function gives () without taking it, so the closures
// of this type are just the jobs.
var jobType = types.Apply(types.Ref, types.Apply(types.Arrow, types.Int, types.Unit))

// Sharing between threads.
var (
	// PrimShare marks a value, and all that it reaches. Only the thread that made it may have seen it, unless it is marked.
	PrimShare = define(Inline, "share", "a -> ()", Impure, Threads)
	// PrimDemandRef reads the state of a lazy value: see ClaimThunks.
	PrimDemandRef = define(Inline, "ref.demand", "Ref a -> a", Impure, Repeated)
	// PrimVacateRef is PrimWriteRef for a Ref that no other thread can see, and does nothing to any other.
	PrimVacateRef = define(Inline, "ref.vacate", "Ref a -> own a -> ()", Impure)
)

// The variants of the state of a lazy value, and of a local constant.
const (
	ThunkPending = iota
	ThunkBusy
	ThunkDone
)

// Threaded reports whether the program may start a thread. SettleThreads decides that.
func (p *Program) Threaded() bool { return p.JobEntry != nil }

// Roots lists the functions that the runtime calls, starting with the entry.
func (p *Program) Roots() []*Func {
	if p.Threaded() {
		return []*Func{p.Entry, p.JobEntry}
	}
	return []*Func{p.Entry}
}

// SettleThreads gives a Lifted program its JobEntry, if it uses any primitive of Threads.
func (p *Program) SettleThreads() {
	usesThreads := false
	p.eachStep(func(step *Step) {
		prim, isPrim := step.Op.(*Prim)
		usesThreads = usesThreads || isPrim && prim.Threads
	})
	if !usesThreads {
		return
	}
	ts := p.Types
	job, argument := &Var{Name: "job", Type: ts.Convert(jobType)}, &Var{Name: "argument", Type: ts.Int}
	p.JobEntry = &Func{Name: "scotch.job", Params: []*Var{job, argument}, Result: ts.Bool, Role: RunsJob, Catches: true}
	b := ts.Begin(p.JobEntry)
	b.Apply(b.Emit(job.Type.Args[0], PrimReadRef, job), argument)
	b.Return(ts.BoolLiteral(true))
	p.Funcs = append(p.Funcs, p.JobEntry)
}

func (p *Program) eachStep(visit func(*Step)) {
	for _, f := range p.Funcs {
		f.Body.EachStep(visit)
	}
}

// CrossingTypes returns the types of a FirstOrder program whose values more than one thread may reach at a time: those
// of jobs, of what is marked, of constants and of static data, and all their parts.
func (p *Program) CrossingTypes() map[*Type]bool {
	if !p.Threaded() {
		return nil
	}
	ts := p.Types
	roots := []*Type{p.JobEntry.Params[0].Type, ts.Named(types.Ref, ts.Unit), ts.String} // the runtime shares failures
	hasValues := map[*Type]bool{}                                                        // the parts of a nested data type never end
	seen := map[*Static]bool{}
	var noteAtom func(Atom)
	noteAtom = func(atom Atom) {
		static, isStatic := atom.(*Static)
		if !isStatic || seen[static] {
			return
		}
		seen[static] = true
		roots = append(roots, static.Type)
		for _, field := range static.Fields {
			noteAtom(field)
		}
	}
	for _, f := range p.Funcs {
		if f.IsConstant {
			roots = append(roots, f.Result)
		}
		f.EachBinder(func(v *Var) { hasValues[v.Type] = true })
		f.Body.EachOperand(func(atom *Atom) { noteAtom(*atom) })
	}
	p.eachStep(func(step *Step) {
		if step.Op == PrimShare {
			roots = append(roots, step.Args[0].AtomType())
		}
	})
	parts := func(t *Type) []*Type {
		return slices.DeleteFunc(slices.Clone(ts.Parts(t)), func(part *Type) bool { return !hasValues[part] })
	}
	crossing := map[*Type]bool{}
	for _, t := range graph.Reachable(roots, parts) {
		crossing[t] = true
	}
	return crossing
}

// ClaimThunks makes one step of finding that a lazy value is pending and of claiming it, so that only one thread
// computes it. The state of one is a Ref of a type that is ever suspended, and that follows whenever it is pending.
func (p *Program) ClaimThunks(crossing map[*Type]bool) {
	if !p.Threaded() {
		return
	}
	isThunk := map[*Type]bool{}
	p.eachStep(func(step *Step) {
		if step.Op == PrimSuspendRef {
			isThunk[step.Args[0].AtomType()] = crossing[step.Args[0].AtomType()]
		}
	})
	p.eachStep(func(step *Step) {
		if step.Op == PrimReadRef && isThunk[step.Args[0].AtomType()] {
			step.Op = PrimDemandRef
		}
	})
}
