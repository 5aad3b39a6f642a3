// Package growth finds the definitions that specialisation by type would never finish with. Polymorphic
// code is compiled once for each list of types that it is used at, and polymorphic recursion such as
//
//	nest :: Show a => Int -> a -> String
//	nest n x = if n == 0 then show x else nest (n - 1) [x]
//
// is well typed, but needs copies at a, [a], [[a]] and so on.
//
// The check is a dry run of specialisation. From each definition, with its own type variables left
// opaque, it searches depth first through the uses of polymorphic values and instances, and visits each
// copy once. It reads Binding.Uses, and never the expressions. Types may grow for a while and then stop,
// as when an instance for one type ends the recursion, so growth alone proves nothing. The search gives
// up only when one path has returned to a definition with larger types a great many times.
//
// Trace makes the same dry run for another purpose: to find the instances that a module comes to use.
package growth

import (
	"slices"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
)

const (
	// maxGrowths is how often a path may return to a definition with larger types than ever before,
	// on top of the size of the types that it first came with.
	maxGrowths = 200
	// maxCopies bounds the specialisations that one definition may lead to.
	maxCopies = 200_000
	// suspectGrowths marks a definition as the cause when a search runs into another limit first.
	suspectGrowths = 5
)

// A search holds what is known about one module. Its roots share what has been visited.
type search struct {
	walker
	inModule  map[*typed.Binding]bool // those whose uses a message can point at
	reached   map[*typed.Binding]bool // the local ones that some use has led to; they need not be roots
	visited   map[copyKey]bool
	diverging map[definition]bool // those that giveUp has blamed; visit skips them, to spare more messages

	// The search from one root.
	path      []step
	histories map[definition]history // of each definition on the path
	copies    int
	failure   *diag.Diagnostic // once set, the search unwinds
}

// A copyKey identifies a copy of a definition.
type copyKey struct {
	definition
	args   *term // opaque, applied to all of them
	parent *frame
}

// A history sums up the copies of one definition on the path, by the total size of their arguments.
type history struct {
	firstSize, largestSize int
	growths                int // how many were larger than all before them
}

// A step is a use on the path that stands in the module being checked.
type step struct {
	use   *typed.Use
	grows bool // it has a larger type argument than any of the copy that it is in
}

// Check examines a module, given its bindings that collect Uses, each before those inside it.
func Check(module *typed.Module, index *typed.Index, bindings []*typed.Binding) (diagnostics []diag.Diagnostic) {
	s := &search{
		inModule:  make(map[*typed.Binding]bool, len(bindings)),
		reached:   map[*typed.Binding]bool{},
		visited:   map[copyKey]bool{},
		diverging: map[definition]bool{},
		histories: map[definition]history{},
	}
	s.walker = walker{terms: newTerms(), index: index, visitor: s}
	for _, b := range bindings {
		s.inModule[b] = true
	}
	for _, b := range bindings {
		if s.reached[b] {
			continue // it has been seen at the types that its parent uses
		}
		failure := s.from(b)
		if failure == nil || slices.ContainsFunc(diagnostics, func(d diag.Diagnostic) bool { return d.Span == failure.Span }) {
			continue
		}
		failure.File = module.File
		diagnostics = append(diagnostics, *failure)
		if failure.Code == diag.LimitExceeded {
			break // the callers would all run into it too
		}
	}
	return diagnostics
}

// from searches from one root, and returns why it had to give up, or nil.
func (s *search) from(root *typed.Binding) *diag.Diagnostic {
	s.copies = 0
	s.failure = nil
	s.visit(definition{binding: root}, opaques(len(root.Params)), nil)
	return s.failure
}

// dispatch does nothing, since only the code of a method can make types grow.
func (*search) dispatch(*types.Class, *types.Con) {}

// visit searches from the copy of d at args.
func (s *search) visit(d definition, args []*term, parent *frame) {
	if d.binding != nil && d.binding.Parent != nil {
		s.reached[d.binding] = true
	}
	key := copyKey{d, s.apply(opaque, args...), parent}
	if s.visited[key] || s.diverging[d] || s.failure != nil {
		return
	}
	s.visited[key] = true
	s.copies++

	before, wasOnPath := s.histories[d]
	h := history{firstSize: key.args.size, largestSize: key.args.size}
	if wasOnPath {
		h = before.with(key.args.size)
	}
	s.histories[d] = h

	tooLarge := largest(args) > types.MaxSize
	if tooLarge || s.copies > maxCopies || h.growths > maxGrowths+h.firstSize {
		s.giveUp(tooLarge)
	} else {
		s.follow(newFrame(d, args, parent))
	}

	if wasOnPath {
		s.histories[d] = before
	} else {
		delete(s.histories, d)
	}
}

// with returns the history after one more copy.
func (h history) with(size int) history {
	if size > h.largestSize {
		h.largestSize = size
		h.growths++
	}
	return h
}

// follow visits everything that one copy of a definition uses.
func (s *search) follow(f *frame) {
	if f.binding == nil {
		s.properties(f)
		return
	}
	for i := range f.binding.Uses {
		use := &f.binding.Uses[i]
		args := s.typeArguments(use, f)
		depth := len(s.path)
		if s.inModule[f.binding] {
			s.path = append(s.path, step{use: use, grows: largest(args) > f.size})
		}
		s.use(use, args, f)
		s.path = s.path[:depth]
	}
}
