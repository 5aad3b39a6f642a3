package opt

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// The sizes up to which a function is inlined.
const (
	tinySize     = 12  // always: it is hardly larger than the call
	literalSize  = 30  // if an argument is a literal
	informedSize = 80  // if an argument is something that it could take apart
	onlyUseSize  = 500 // if nothing else refers to it
	constantSize = 24  // a constant that only puts data and closures together
)

// The limits that make inlining end, and keep a function from growing without bound.
const (
	maxInlineDepth = 24
	// Over all passes a function may grow to baseRoom steps, and roomPerStep for each that it began with.
	baseRoom    = 1200
	roomPerStep = 4
	// Tiny functions are inlined past that, up to a limit for each sweep.
	tinyRoomPerStep = 8
)

// chooseInline returns the function whose body should replace the step, if any.
func (s *simplifier) chooseInline(step core.Step, fr *frame) *core.Func {
	callee := step.Target()
	if callee == nil || isClosure(step) {
		return nil
	}
	summary := s.optimise(callee)
	if summary.progress != finished || callee.Role == core.Steps || fr.depth > maxInlineDepth {
		return nil
	}
	limit := tinySize
	switch {
	case summary.isStub, s.rules.FuseLists && s.shouldUnroll(step):
		limit = summary.size
	case summary.breaksLoop:
		return nil
	case callee.IsConstant:
		if limit = constantSize; summary.size > limit || !onlyAssembles(callee.Body) {
			return nil
		}
	case summary.references == 1:
		limit = onlyUseSize
	case slices.ContainsFunc(step.Args, s.isInformative):
		limit = informedSize
	case slices.ContainsFunc(step.Args, isLiteral):
		limit = literalSize
	}
	room := &s.room
	if summary.size <= tinySize {
		room = &s.tinyRoom
	}
	if summary.size > min(limit, *room) {
		return nil
	}
	*room -= summary.size
	return callee
}

func isLiteral(arg core.Atom) bool {
	literal, ok := arg.(core.Literal)
	return ok && literal.Type.Con != types.Unit
}

// isInformative reports whether an argument is a closure or data whose shape is known.
func (s *simplifier) isInformative(arg core.Atom) bool {
	return s.definitionOf(arg).Op != nil
}

func onlyAssembles(body *core.Block) bool {
	_, returns := body.End.(*core.Return)
	return returns && !slices.ContainsFunc(body.Steps, func(step core.Step) bool {
		_, constructs := step.Op.(core.Construct)
		return !constructs && !isClosure(step)
	})
}

// inline writes the body of callee in place of a call, and then the rest of the caller's block.
func (s *simplifier) inline(callee *core.Func, call core.Step, surplus []core.Atom, rest core.Block, fr *frame, to *meeting) {
	s.changed = true
	inner := newFrame(fr.depth+1, s.At)
	inner.bind(callee.Params, call.Args)
	result := call.Result
	if len(surplus) > 0 {
		function, extra := &core.Var{Type: callee.Result, Uses: 1}, core.NewVars(core.TypesOf(surplus))
		fr.bind(extra, surplus)
		apply := core.Step{Result: result, Op: core.Apply{}, Args: append([]core.Atom{function}, core.Atoms(extra)...), At: call.At}
		result, rest.Steps = function, append([]core.Step{apply}, rest.Steps...)
	}
	if end, ok := rest.End.(*core.Return); ok && len(rest.Steps) == 0 && end.Value == core.Atom(result) {
		s.block(*callee.Body, inner, to)
		return
	}
	after := s.open()
	s.block(*callee.Body, inner, after)
	s.meet(after, []*core.Var{result}, rest, fr, to)
}
