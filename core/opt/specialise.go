package opt

// Specialisation copies a function for the closures and ranges that it is given, after "Call-pattern
// specialisation for Haskell programs" (Peyton Jones, 2007). The copy takes their variable parts and
// begins by putting them together again, which simplifying it then undoes:
//
//	g = closure add(n)                     ys = call map'(n, xs)
//	ys = call map(g, xs)           =>
//	                                       fun map'(n, xs)
//	                                         f = closure add(n)
//	                                         ...the body of map...
//
// There `apply(f, x)` becomes a call of add, and `call map(f, rest)` has the same shapes again, so it
// becomes a call of map' itself.

import (
	"cmp"
	"slices"

	"scotch/core"
)

// specialise returns a function and arguments that do the same as f with args, which may be only its
// first ones. The function is a copy of f that knows the closures and ranges among them, or else f.
func (s *simplifier) specialise(f *core.Func, args []core.Atom) (*core.Func, []core.Atom) {
	if !slices.ContainsFunc(args, s.hasKnownStructure) {
		return f, args
	}
	shapes := s.shapesOf(f, args)
	if len(trimLeaves(shapes)) == 0 {
		return f, args
	}
	key := copyKey{source: f, shapes: keyOf(shapes)}
	leaves := s.leaves(shapes, args)
	if s.copies[key] == nil {
		if len(leaves) > max(len(args), s.limits.Specialise.Parameters) {
			return f, args
		}
		granted := s.requestCopy(f, shapes)
		if !granted {
			return f, args
		}
	}
	special := s.copyOf(key, func(special *core.Func) {
		s.summary(special).shapes = shapes
		buildIn(special, shapes)
	})
	if special == nil {
		return f, args
	}
	s.changed = true
	s.visit(special)
	return special, leaves
}

// shapesOf returns, for each argument, as much of its shape as f could make use of.
func (s *simplifier) shapesOf(f *core.Func, args []core.Atom) []*shape {
	shapes := make([]*shape, len(args))
	capturesLeft := s.limits.Specialise.ShapeCaptures
	for i, arg := range args {
		definition := s.definitionOf(arg)
		switch {
		case isRange(definition) && onlyWalks(f, i):
			shapes[i] = rangeShape(definition)
		case is[core.Closure](definition) && gainsFromKnowing(f, i):
			shapes[i] = s.closureShape(arg, s.limits.Specialise.ShapeDepth, &capturesLeft)
		}
	}
	return shapes
}

// closureShape returns the shape of a known closure down to some depth, and takes what it captures
// from capturesLeft. Anything else, or anything larger, is a leaf.
func (s *simplifier) closureShape(arg core.Atom, depth int, capturesLeft *int) *shape {
	closure := s.definitionOf(arg)
	if !is[core.Closure](closure) || depth == 0 || len(closure.Args) > *capturesLeft {
		return nil
	}
	*capturesLeft -= len(closure.Args)
	sh := &shape{node: node{op: closure.Op}}
	for _, captured := range closure.Args {
		part := s.closureShape(captured, depth-1, capturesLeft)
		// A captured number is often a counter, which would call for a copy in each round.
		isNumber := captured.AtomType() == s.Types.Int || captured.AtomType() == s.Types.Double
		isSite := captured.AtomType().Con == core.SiteCon // which would call for a copy at each use
		if part == nil && !isNumber && !isSite {
			part = literalShape(captured)
		}
		sh.parts = append(sh.parts, part)
	}
	return sh
}

// leaves returns, from left to right, the parts of args that their shapes leave to run time.
func (s *simplifier) leaves(shapes []*shape, args []core.Atom) (leaves []core.Atom) {
	for i, sh := range shapes {
		if sh == nil {
			leaves = append(leaves, args[i])
		} else {
			leaves = append(leaves, s.leaves(sh.parts, s.definitionOf(args[i]).Args)...)
		}
	}
	return leaves
}

// requestCopy refuses a copy that looks like one of an endless series, as for a function in
// continuation-passing style, which wraps its argument in a further closure each time it recurses.
// It recognises plain growth from the shapes. Short of that, all the copies of a function that are
// asked for while one copy of it is being rewritten share a budget, which each request is charged to.
func (s *simplifier) requestCopy(f *core.Func, shapes []*shape) (granted bool) {
	limits, callee := &s.limits.Specialise, s.summary(f)
	var outermost *summary
	for _, ancestor := range s.active[max(0, len(s.active)-limits.Ancestors):] {
		if ancestor.original != callee.original {
			continue
		}
		if ancestor == callee || hasGrown(ancestor.shapes, shapes) {
			return false
		}
		outermost = cmp.Or(outermost, ancestor)
	}
	if outermost == nil {
		return true
	}
	leastCharge := limits.NestedSize / limits.NestedCopies
	outermost.nestedSize += max(callee.size, leastCharge)
	return outermost.nestedSize <= limits.NestedSize
}

// buildIn makes f take the leaves of its first arguments, and begin by putting them together again.
func buildIn(f *core.Func, shapes []*shape) {
	var params []*core.Var
	var prologue []core.Step
	var rebuild func(sh *shape, v *core.Var) core.Atom // v is free to be bound to the value
	rebuild = func(sh *shape, v *core.Var) core.Atom {
		switch {
		case sh == nil:
			params = append(params, v)
		case sh.literal != nil:
			return sh.literal
		default:
			step := core.Step{Result: v, Op: sh.op}
			for i, part := range sh.parts {
				step.Args = append(step.Args, rebuild(part, step.Target().Params[i].Fresh()))
			}
			prologue = append(prologue, step)
		}
		return v
	}
	for i, sh := range shapes {
		rebuild(sh, f.Params[i])
	}
	f.Params = append(params, f.Params[len(shapes):]...)
	f.Body.Steps = append(prologue, f.Body.Steps...)
}
