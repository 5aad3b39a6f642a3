package opt

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"scotch/core"
)

// The limits that make specialisation end.
const (
	maxShapeDepth  = 5
	maxShapeLeaves = 16
	maxParameters  = 20
	// These bound the copies of a function that are made while one copy of it is being rewritten.
	maxNestedCopies   = 12
	maxOffspring      = 600 // steps
	ancestorsSearched = 200
	// All copies together may have baseCopyRoom steps, and copyRoomPerStep for each of the program's.
	baseCopyRoom    = 20_000
	copyRoomPerStep = 4
)

// A copyKey names a copy of f: for arguments of certain shapes, with extra parameters, or fused with
// a consumer of its result, in which case extra says which of the consumer's parameters that is.
type copyKey struct {
	f        *core.Func
	shapes   string
	extra    int
	consumer *core.Func
}

// copyOf returns the copy for key. It makes it by adapting a clone, or returns nil if there is no room left.
func (o *Optimiser) copyOf(key copyKey, adapt func(*core.Func)) *core.Func {
	if made, ok := o.copies[key]; ok {
		return made
	}
	size := key.f.Body.Size()
	if size > o.copyRoom {
		return nil
	}
	made := key.f.Clone()
	adapt(made)
	made.Role, o.copies[key], o.copyRoom = core.Ordinary, made, o.copyRoom-size
	from, to := o.summary(key.f), o.summary(made)
	to.references, to.original, to.shapes, to.fusions = from.references, from.original, key.shapes, from.fusions
	to.breaksLoop = from.breaksLoop
	return made
}

// continueResults makes f do something more with each result before it returns.
func (o *Optimiser) continueResults(f *core.Func, more func(b *core.Builder, result core.Atom) core.Atom) {
	f.Body.Walk(func(block *core.Block) {
		if end, ok := block.End.(*core.Return); ok {
			b := &core.Builder{Types: o.program.Types, Block: block}
			b.Return(more(b, end.Value))
		}
	})
}

// A shape is the part of an argument that is built into a copy: a closure or a range, some of whose
// own arguments have shapes too, or a literal among those. A nil shape is a leaf, which is passed at run time.
type shape struct {
	step    core.Step
	parts   []*shape
	literal core.Atom
}

// specialise returns a function and arguments that do the same as f with args, which may be only its
// first ones. The function is a copy of f that knows the closures and ranges among them, if there are any.
func (s *simplifier) specialise(f *core.Func, args []core.Atom) (*core.Func, []core.Atom) {
	shapes, room := make([]*shape, len(args)), maxShapeLeaves
	for i, arg := range args {
		if definition := s.definitionOf(arg); isRange(definition) && len(args) == len(f.Params) && onlyWalks(f, i, map[*core.Var]bool{}) {
			shapes[i] = &shape{step: definition, parts: []*shape{rangeStep: literalShape(definition.Args[rangeStep]), rangeCount: nil}}
		} else if f.Params[i].Uses > 0 {
			shapes[i] = s.closureShape(arg, maxShapeDepth, &room)
		}
	}
	if !slices.ContainsFunc(shapes, func(sh *shape) bool { return sh != nil }) {
		return f, args
	}
	key, passed := copyKey{f: f, shapes: s.describe(shapes)}, leaves(shapes, args)
	if _, exists := s.copies[key]; !exists && (len(passed) > max(len(args), maxParameters) || !s.mayCopy(f, shapes)) {
		return f, args
	}
	special := s.copyOf(key, func(special *core.Func) { buildIn(special, shapes) })
	if special == nil {
		return f, args
	}
	s.changed = true
	s.optimise(special)
	return special, passed
}

func (s *simplifier) closureShape(arg core.Atom, depth int, room *int) *shape {
	closure := s.definitionOf(arg)
	if !isClosure(closure) || depth == 0 || len(closure.Args) > *room {
		return nil
	}
	*room -= len(closure.Args)
	sh := &shape{step: closure}
	for _, captured := range closure.Args {
		part := s.closureShape(captured, depth-1, room)
		// A captured number is often a counter, which would call for a copy in each round.
		if t := captured.AtomType(); part == nil && t != s.Types.Int && t != s.Types.Double {
			part = literalShape(captured)
		}
		sh.parts = append(sh.parts, part)
	}
	return sh
}

func literalShape(arg core.Atom) *shape {
	if _, ok := arg.(core.Literal); ok {
		return &shape{literal: arg}
	}
	return nil
}

func (s *simplifier) describe(shapes []*shape) string {
	var text strings.Builder
	for _, sh := range shapes {
		if sh == nil {
			text.WriteString("_")
		} else if literal, ok := sh.literal.(core.Literal); ok {
			fmt.Fprintf(&text, "%d%q", literal.Bits, literal.Text)
		} else {
			fmt.Fprintf(&text, "(%d:%s)", s.summary(sh.step.Target()).id, s.describe(sh.parts))
		}
	}
	return text.String()
}

// mayCopy refuses a copy that looks like one of an endless series, as for a function in
// continuation-passing style, which wraps its argument in a further closure each time it recurses.
// Plain growth is recognised. Otherwise, all the copies that one copy leads to share a budget.
func (s *simplifier) mayCopy(f *core.Func, shapes []*shape) bool {
	callee := s.summary(f)
	var outermost *summary
	for _, outer := range s.active[max(0, len(s.active)-ancestorsSearched):] {
		if outer.original != callee.original {
			continue
		}
		inner := strings.Trim(outer.shapes, "_")
		if outer == callee || inner != "" && slices.ContainsFunc(shapes, func(sh *shape) bool {
			return sh != nil && strings.Contains(s.describe(sh.parts), inner)
		}) {
			return false
		}
		outermost = cmp.Or(outermost, outer)
	}
	if outermost == nil {
		return true
	}
	outermost.offspring += max(callee.size, maxOffspring/maxNestedCopies)
	return outermost.offspring <= maxOffspring
}

func leaves(shapes []*shape, args []core.Atom) (found []core.Atom) {
	for i, sh := range shapes {
		if sh == nil {
			found = append(found, args[i])
		} else {
			found = append(found, leaves(sh.parts, sh.step.Args)...)
		}
	}
	return found
}

// buildIn makes f take the leaves of its first arguments, and begin by putting them together again.
func buildIn(f *core.Func, shapes []*shape) {
	var prologue []core.Step
	var params []*core.Var
	var rebuild func(sh *shape, leaf *core.Var) core.Atom
	rebuild = func(sh *shape, leaf *core.Var) core.Atom {
		if sh == nil {
			params = append(params, leaf)
			return leaf
		}
		if sh.literal != nil {
			return sh.literal
		}
		args := make([]core.Atom, len(sh.parts))
		for i, part := range sh.parts {
			args[i] = rebuild(part, sh.step.Target().Params[i].Fresh())
		}
		prologue = append(prologue, core.Step{Result: leaf, Op: sh.step.Op, Args: args})
		return leaf
	}
	for i, sh := range shapes {
		rebuild(sh, f.Params[i])
	}
	f.Params, f.Body.Steps = append(params, f.Params[len(shapes):]...), append(prologue, f.Body.Steps...)
}
