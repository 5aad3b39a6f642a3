// Package opt holds the passes that make a Lifted program faster without changing what it does.
//
// They share one engine. It visits each function after those that it refers to, and rewrites it with
// what is known about its variables (simplify.go): calls are inlined, known constructors and closures
// are taken apart, and cases move into the branches that feed them. Each pass turns on more rules.
package opt

import (
	"cmp"

	"scotch/core"
	"scotch/internal/deep"
)

// maxSweeps bounds how often one function is rewritten in one pass.
const maxSweeps = 5

// Rules says which of the transformations that make new functions are on.
type Rules struct {
	// Specialise copies a function for the closures and ranges that a call gives it.
	Specialise bool
	// RaiseArity merges a call and the application of its result into one call.
	RaiseArity bool
	// FuseLists joins a function that makes a list with the one that walks along it.
	FuseLists bool
	// SpecialiseClosures copies the function of a closure for the closures that it captures.
	SpecialiseClosures bool
}

// An Optimiser rewrites one program. It remembers the copies that it has made from pass to pass.
type Optimiser struct {
	program   *core.Program
	rules     Rules
	summaries map[*core.Func]*summary
	active    []*summary // the functions that are being rewritten, outermost first
	copies    map[copyKey]*core.Func
	risks     map[*core.Func]risk
	nesting   deep.Recursion
	copyRoom  int // how much more code may be copied
}

type progress int

const (
	waiting progress = iota
	started
	finished
)

// A summary is what the engine knows about a function.
type summary struct {
	id         int
	progress   progress
	size       int
	firstSize  int
	references int
	// breaksLoop is set, for good, on one function in each cycle and on its copies. Inlining one
	// would only peel a round off its loop.
	breaksLoop bool
	isStub     bool // it exists to be inlined
	total      bool

	original  *core.Func // what a specialised copy was first made from
	shapes    string     // and for which arguments
	offspring int        // the size of the further copies that rewriting it has led to
	fusions   int        // how many times fusion went into making it
}

// New returns an optimiser for p.
func New(p *core.Program) *Optimiser {
	o := &Optimiser{program: p, summaries: map[*core.Func]*summary{}, copies: map[copyKey]*core.Func{}, copyRoom: baseCopyRoom}
	for _, f := range p.Funcs {
		o.copyRoom += copyRoomPerStep * f.Body.Size()
	}
	return o
}

// Simplify rewrites the whole program once.
func (o *Optimiser) Simplify(rules Rules) {
	o.rules, o.risks = rules, map[*core.Func]risk{}
	for _, s := range o.summaries {
		s.progress, s.references = waiting, 0
	}
	for _, f := range o.program.Funcs {
		for _, target := range f.Targets() {
			o.summary(target).references++
		}
	}
	o.callMainDirectly()
	o.optimise(o.program.Entry)
	o.program.Prune()
}

func (o *Optimiser) summary(f *core.Func) *summary {
	s, ok := o.summaries[f]
	if !ok {
		s = &summary{id: len(o.summaries), original: f}
		o.summaries[f] = s
	}
	return s
}

// callMainDirectly stops treating as constants those that only the entry reads, since it runs once.
// They can then be inlined, and do not keep their data alive for the whole run.
func (o *Optimiser) callMainDirectly() {
	o.program.Entry.Body.EachStep(func(step *core.Step) {
		if read, ok := step.Op.(core.Constant); ok && o.summary(read.Func).references == 1 {
			read.Func.IsConstant, step.Op = false, core.Call(read)
		}
	})
}

// optimise rewrites f, unless that is done or under way, and returns its summary.
func (o *Optimiser) optimise(f *core.Func) *summary {
	s := o.summary(f)
	if s.progress != waiting {
		if s.progress == started && !o.isCycleBroken(s) {
			s.breaksLoop = true
		}
		return s
	}
	s.progress, o.active = started, append(o.active, s)
	s.size = o.tidy(f)
	s.firstSize = cmp.Or(s.firstSize, s.size)
	before := s.size
	for sweep := range maxSweeps {
		changed := o.rewrite(f, s)
		s.size = o.tidy(f)
		if o.rules.RaiseArity && sweep < maxSweeps-1 && o.raiseArity(f) {
			s.size, changed = o.tidy(f), true
		}
		if o.rules.FuseLists && o.fuseLists(f) {
			changed = true
		}
		if !changed {
			break
		}
	}
	if s.original != f {
		o.copyRoom -= s.size - before
	}
	s.total = f.Role == core.Steps || o.isTotalBody(f.Body)
	s.progress, o.active = finished, o.active[:len(o.active)-1]
	return s
}

// isCycleBroken reports whether the way from an active function to the current one passes a loop breaker.
func (o *Optimiser) isCycleBroken(from *summary) bool {
	i := len(o.active) - 1
	for o.active[i] != from && !o.active[i].breaksLoop {
		i--
	}
	return o.active[i].breaksLoop
}

// isTotal reports whether a step may be dropped or moved.
func (o *Optimiser) isTotal(step core.Step) bool {
	switch op := step.Op.(type) {
	case core.Construct, core.Closure, core.Field:
		return true
	case *core.Prim:
		return op.Total
	case core.Call:
		return o.summary(op.Func).total
	}
	return false
}

func (o *Optimiser) isTotalBody(body *core.Block) bool {
	total := true
	body.EachStep(func(step *core.Step) { total = total && o.isTotal(*step) })
	return total
}
