// Package opt holds the passes that make a program faster without changing what it does.
//
// Most of them are one engine, the simplifier, with more and more Rules turned on. It follows "Secrets
// of the Glasgow Haskell Compiler inliner" (Peyton Jones and Marlow, 2002): each function is visited
// after those that it refers to, one function in each cycle is a loop breaker that is never inlined,
// and occurrence analysis alternates with rewriting until nothing changes.
//
//	optimise.go     the order of the visits, and what is remembered about each function
//	settled.go      which functions a pass can leave alone
//	effect.go       which steps may be dropped, moved or interleaved
//	occurrences.go  counting uses, and removing dead code
//	simplify.go     one rewrite of one function, with its rules in
//	                inline.go (with leaf.go), case.go, join.go (with unpack.go), fold.go and range.go,
//	                and its state in knowledge.go and frame.go
//	share.go        doing without the cell of a shared thunk, with cardinality.go, probe.go, eager.go and forced.go
//	copy.go         copies of functions, as made by
//	                specialise.go (with shape.go and gain.go), arity.go (with defer.go) and fuse.go (with sink.go and front.go)
//	service.go      what it does for the passes of other packages
//
// The other passes stand alone: constants.go, nest.go, oneshot.go, peel.go, strings.go, static.go and trmc.go.
// Every threshold is in package limits.
//
// The examples in these files are printed Core, less the types and with some steps nested.
package opt

import (
	"cmp"
	"slices"

	"scotch/core"
	"scotch/core/limits"
	"scotch/internal/deep"
)

// Rules says which of the transformations that copy code are on.
type Rules struct {
	// Specialise copies a function for the closures and ranges that a call gives it.
	Specialise bool
	// RaiseArity merges a call and the application of its result into one call.
	RaiseArity bool
	// FuseLists joins a function that makes a list with the one that walks along it.
	FuseLists bool
	// SpecialiseClosures copies the function of a closure for the closures that it captures.
	SpecialiseClosures bool
	// InlineLeaves inlines larger functions into code that may run many times, if they call no others.
	InlineLeaves bool
}

// An Optimiser rewrites one Lifted or FirstOrder program. It remembers from pass to pass what it has
// learnt about each function, and the copies that it has made.
type Optimiser struct {
	program  *core.Program
	limits   *limits.Limits
	rules    Rules               // of the current pass
	repeated map[*core.Func]bool // the functions that InlineLeaves applies to in the current pass

	summaries map[*core.Func]*summary // filled on demand by summary
	effects   *effects
	sharing   sharing
	active    []*summary // the functions that are being rewritten, outermost first
	nesting   deep.Recursion

	occurrences occurrences
	workspaces  []*workspace // those that no rewrite is using

	copies map[copyKey]*core.Func    // written by copyOf
	fronts map[*core.Type]*core.Func // written by front
}

// progress says how far the current pass has got with a function.
type progress int

const (
	waiting progress = iota
	started
	finished
)

// A summary is what the optimiser knows about a function.
type summary struct {
	progress   progress
	size       int // as of the last occurrence analysis
	variables  int // likewise
	firstSize  int // when it was first visited, which sets its budget for inlining
	references int // the steps that mentioned it when the pass began; a copy inherits its source's
	// settled holds its circumstances at the last rewrite, if no other is due, and otherwise 0.
	settled core.Fingerprint
	// isLoopBreaker is set, for good, on one function in each cycle and on its copies. Inlining one
	// would only peel a round off its loop.
	isLoopBreaker bool
	isWrapper     bool // made by PeelBaseCases in order to be inlined
	isFirstRound  bool // peelForcing has made it go on in a copy
	hasShare      bool // its latest rewrite wrote a call of share
	hasUnpacked   bool // its latest rewrite unpacked a record

	original    *core.Func // at the start of the chain of copies that led to this function; else itself
	payer       *summary   // whose budget the copies that it asks for are charged to: see copyOf
	spent       int        // the size of the copies that have been charged to it
	shapes      []*shape   // the arguments that it was specialised for, if that is how it was made
	nestedSize  int        // charged by requestCopy for the further copies that rewriting it has led to
	fusionDepth int        // how many fusions, one upon another, went into making it
	// fusedProducers lists the producer that fusion copied to make it, after those of the function that asked for that.
	fusedProducers []*core.Func
	forcedParams   int // how many thunks it takes the values of, thanks to peelForcing
}

// New returns an optimiser for p.
func New(p *core.Program, limits *limits.Limits) *Optimiser {
	return &Optimiser{
		program:     p,
		limits:      limits,
		summaries:   map[*core.Func]*summary{},
		effects:     newEffects(),
		sharing:     newSharing(),
		occurrences: occurrences{deadParams: map[*core.Label][]bool{}},
		copies:      map[copyKey]*core.Func{},
		fronts:      map[*core.Type]*core.Func{},
	}
}

// Simplify rewrites each function that the entry can reach, and removes the others.
func (o *Optimiser) Simplify(rules Rules) {
	o.rules = rules
	o.repeated = nil
	if rules.InlineLeaves {
		o.repeated = repeatedFuncs(o.program)
	}
	o.effects.invalidateSolutions()
	o.sharing.cardinality = newCardinality()
	for _, s := range o.summaries {
		s.progress = waiting
		s.references = 0
		if o.program.Stage == core.FirstOrder { // see mayPutOff
			s.settled = 0
		}
	}
	for _, f := range o.program.Funcs {
		for _, target := range f.Callees() {
			o.summary(target).references++
		}
	}
	for _, root := range o.program.Roots() {
		o.visit(root)
	}
	o.program.DropUnreached()
}

// summary returns the summary of f, which is blank the first time.
func (o *Optimiser) summary(f *core.Func) *summary {
	s, ok := o.summaries[f]
	if !ok {
		s = &summary{original: f}
		s.payer = s
		o.summaries[f] = s
	}
	return s
}

// visit optimises f, unless this pass has started on it already, and returns its summary. The
// simplifier visits each function that it meets, so callees are finished before their callers,
// except around a cycle.
func (o *Optimiser) visit(f *core.Func) *summary {
	s := o.summary(f)
	switch s.progress {
	case waiting:
		s.progress = started
		o.active = append(o.active, s)
		o.optimise(f, s)
		o.active = o.active[:len(o.active)-1]
		s.progress = finished
	case started:
		o.breakCycle(s)
	case finished:
	}
	return s
}

// breakCycle makes a loop breaker of an active function that has been reached again, unless the cycle
// from it to the current function has one.
func (o *Optimiser) breakCycle(start *summary) {
	for _, member := range slices.Backward(o.active) {
		if member.isLoopBreaker {
			return
		}
		if member == start {
			break
		}
	}
	start.isLoopBreaker = true
}

// optimise does the current pass for f, once it has for all that f refers to.
func (o *Optimiser) optimise(f *core.Func, s *summary) {
	o.analyseOccurrences(f)
	s.firstSize = cmp.Or(s.firstSize, s.size)
	sizeBefore := s.size
	f.UpdateCallees()
	for _, target := range f.Callees() { // now rather than in mid-rewrite, which would hold far more memory
		o.visit(target)
	}
	if s.settled == 0 || s.settled != o.circumstances(f) {
		o.rewriteUntilSettled(f, s)
		f.UpdateCallees()
	}
	if s.original != f {
		s.payer.spent += s.size - sizeBefore // copyOf charged only for the size that it began with
	}
	o.effects.update(f)
	o.sharing.cardinality.invalidate(f)
}

// rewriteUntilSettled rewrites f until nothing changes, or it has had all its iterations.
func (o *Optimiser) rewriteUntilSettled(f *core.Func, s *summary) {
	s.settled = 0
	if o.rules.SpecialiseClosures { // its first rewrite inlines the readers
		o.peelForcing(f)
	}
	spare := o.limits.Share.Iterations
	for left := o.limits.Simplify.Iterations; left > 0; left-- {
		sizeBefore := s.size
		changed, unshared := o.iterate(f, left == 1)
		if !changed && s.size == sizeBefore || !unshared && o.mayPutOff(s) {
			s.settled = o.circumstances(f)
		}
		if !changed || s.settled != 0 {
			return
		}
		if unshared && spare > 0 {
			spare--
			left++
		}
	}
}

// iterate applies each of the rules to f once, and reports whether another iteration might find more.
// Once a thunk is unshared, the other rules wait for the next iteration, which can see its code.
func (o *Optimiser) iterate(f *core.Func, isLast bool) (changed, unshared bool) {
	simplified := o.rewrite(f)
	if o.summary(f).hasShare && o.program.Stage == core.Lifted {
		unshared = o.unshare(f, o.rules.FuseLists)
	}
	if unshared {
		o.analyseOccurrences(f)
		return true, true
	}
	raised, fused, peeled := false, false, false
	if o.rules.RaiseArity && !isLast { // the next rewrite is what visits the raised copies
		raised = o.raiseArity(f) || o.deferCalls(f)
	}
	if o.rules.FuseLists {
		fused = o.fuseLists(f)
	}
	if o.rules.FuseLists && !isLast {
		peeled = o.peelForcing(f)
	}
	return simplified || raised || fused || peeled, false
}
