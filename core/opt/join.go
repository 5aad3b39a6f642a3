package opt

// The simplifier writes all the paths that lead to a join point before it writes the body. It can then
// move the start of the body into the paths, which know more than the join point does. The chief such
// rule is "case of case", as in "Compiling without continuations" (Maurer, Downen, Ariola and
// Peyton Jones, 2017). Each arm becomes a join point of its own, so none is copied:
//
//	until j
//	  case a                                  until no
//	  | False  jump j(False)                    case a
//	  | True   jump j(b)                        | False  jump no()
//	join j(both)                      =>        | True   case b
//	case both                                            | False  jump no()
//	| False  ...no...                                    | True   ...yes...
//	| True   ...yes...                        join no()
//	                                          ...no...

import (
	"slices"

	"scotch/core"
)

// A joinPoint gathers the unfinished paths of the new code that lead to some old code.
type joinPoint struct {
	core.JoinPoint
	facts *fact // what was known where it was opened, and so on all its paths
	// factsAt holds what was known at the end of each path. It is written by leave, and read by eachPath
	// in order to go on writing that path.
	factsAt []*fact
}

// openJoin opens a join point for paths that start here.
func (s *simplifier) openJoin() *joinPoint {
	return &joinPoint{JoinPoint: core.JoinPoint{Root: s.Block}, facts: s.latest}
}

// sibling opens a join point where j was opened, for the paths of j to go on to.
func (j *joinPoint) sibling() *joinPoint {
	return &joinPoint{JoinPoint: core.JoinPoint{Root: j.Root}, facts: j.facts}
}

// leave sends the current path to a join point, or out of the function if that is nil.
func (s *simplifier) leave(to *joinPoint, args ...core.Atom) {
	if to == nil {
		s.Return(args[0])
		return
	}
	to.factsAt = append(to.factsAt, s.latest)
	s.Leave(&to.JoinPoint, args...)
}

// eachPath goes to the end of each path that leads to j, recalls what is known there, and calls visit
// with the values that the path brings.
func (s *simplifier) eachPath(j *joinPoint, visit func(args []core.Atom)) {
	for i, path := range j.Paths {
		s.Block = path.Block
		s.recall(j.factsAt[i])
		visit(path.Args)
	}
}

// closeJoin writes the old body, to which the paths of j lead with values for params. It gives each
// path as much of the body as that path can simplify, and makes a label of the rest.
func (s *simplifier) closeJoin(j *joinPoint, params []*core.Var, body core.Block, fr *frame, to *joinPoint) {
	switch {
	case len(j.Paths) <= 1 || s.isWorthDuplicating(j, body):
		s.writeInEachPath(j, params, body, fr, to)
	case startsWithApply(params, body):
		s.pushApply(j, params, body, fr, to)
	case s.startsWithKnownCase(j, params, body):
		s.pushCase(j, params, body, fr, to)
	case s.hasKnownCaseInJoin(j, params, body):
		s.floatJoin(j, params, body.End.(*core.Join), fr, to)
	case s.startsWithBuiltRecord(j, params, body):
		s.unpack(j, params, body, fr, to)
	default:
		args, _ := s.Resume(&j.JoinPoint)
		s.recall(j.facts)
		fr.bindAll(params, args)
		s.block(body, fr, to)
	}
}

func (s *simplifier) writeInEachPath(j *joinPoint, params []*core.Var, body core.Block, fr *frame, to *joinPoint) {
	s.eachPath(j, func(args []core.Atom) {
		fr.bindAll(params, args)
		s.block(body, fr, to)
	})
}

// isWorthDuplicating accepts a body that only leaves, since a call before it may be a tail call, and one
// that only wraps the result of a call in constructors, since that call may become a loop.
func (s *simplifier) isWorthDuplicating(j *joinPoint, body core.Block) bool {
	switch body.End.(type) {
	case *core.Case, *core.Join:
		return false
	}
	if len(body.Steps) == 0 {
		return true
	}
	isShort := len(body.Steps) <= s.limits.Simplify.DuplicatedSteps
	wraps := func(step core.Step) bool { return isMovable(step) || is[core.Closure](step) }
	return isShort && slices.ContainsFunc(j.Paths, endsInCall) && all(body.Steps, wraps)
}

// endsInCall reports whether a path runs some function and then only movable steps.
func endsInCall(path core.Path) bool {
	last := lastFixedStep(path.Block)
	if last < 0 {
		return false
	}
	step := path.Block.Steps[last]
	return calleeOf(step) != nil || is[core.Apply](step)
}

// startsWithApply reports whether the first step of body applies a parameter that has no other use.
func startsWithApply(params []*core.Var, body core.Block) bool {
	if len(body.Steps) == 0 || !is[core.Apply](body.Steps[0]) {
		return false
	}
	index := indexOf(params, body.Steps[0].Args[0])
	return index >= 0 && params[index].Uses == 1
}

// pushApply moves that step into each path, which may know the closure. The paths then bring its
// result in place of the function.
func (s *simplifier) pushApply(j *joinPoint, params []*core.Var, body core.Block, fr *frame, to *joinPoint) {
	s.changed = true
	apply := body.Steps[0]
	laterParams := slices.Clone(params)
	laterParams[indexOf(params, apply.Args[0])] = apply.Result

	later, label := j.sibling(), &core.Label{}
	fr.bindLabel(label, later)
	first := core.Block{Steps: body.Steps[:1], End: &core.Jump{Label: label, Args: core.Atoms(laterParams)}}
	rest := core.Block{Steps: body.Steps[1:], End: body.End}
	s.writeInEachPath(j, params, first, fr, to)
	s.closeJoin(later, laterParams, rest, fr, to)
}

// startsWithKnownCase reports whether body is a case on a parameter whose variant enough of the paths
// know. Each of the others would need a copy of the test. It leaves the builder at the last path.
func (s *simplifier) startsWithKnownCase(j *joinPoint, params []*core.Var, body core.Block) bool {
	c, ok := body.End.(*core.Case)
	if !ok || len(body.Steps) > 0 {
		return false
	}
	subject := indexOf(params, c.Subject)
	if subject < 0 {
		return false
	}
	unknown := 0
	s.eachPath(j, func(args []core.Atom) {
		if _, _, known := s.variantOf(args[subject]); !known {
			unknown++
		}
	})
	addsLittle := unknown <= 1 || unknown*len(c.Arms) <= s.limits.Simplify.DuplicatedArms
	return unknown < len(j.Paths) && addsLittle
}

// pushCase moves that case into each path.
func (s *simplifier) pushCase(j *joinPoint, params []*core.Var, body core.Block, fr *frame, to *joinPoint) {
	s.changed = true
	c := body.End.(*core.Case)
	subject := indexOf(params, c.Subject)
	joins := map[*core.Block]*joinPoint{} // for each old arm
	for arm := range body.Children() {
		joins[arm] = j.sibling()
	}
	s.eachPath(j, func(args []core.Atom) {
		s.branch(c, args[subject], func(arm *core.Block) { s.leave(joins[arm], args...) })
	})
	for arm := range body.Children() {
		s.closeJoin(joins[arm], params, *arm, fr, to)
	}
}

// hasKnownCaseInJoin recognises such a case inside further join points, whose own bodies do not use params.
func (s *simplifier) hasKnownCaseInJoin(j *joinPoint, params []*core.Var, body core.Block) bool {
	for len(body.Steps) == 0 {
		inner, ok := body.End.(*core.Join)
		if !ok {
			break
		}
		body = *inner.In
	}
	if !s.startsWithKnownCase(j, params, body) {
		return false
	}
	usesInCase := make([]int32, len(params))
	body.EachOperand(func(atom *core.Atom) {
		if i := indexOf(params, *atom); i >= 0 {
			usesInCase[i]++
		}
	})
	return slices.EqualFunc(params, usesInCase, func(param *core.Var, uses int32) bool { return param.Uses == uses })
}

// floatJoin moves the first of those outside j, which brings the case nearer to the start of the body of j.
func (s *simplifier) floatJoin(j *joinPoint, params []*core.Var, inner *core.Join, fr *frame, to *joinPoint) {
	floated := j.sibling()
	fr.bindLabel(inner.Label, floated)
	s.closeJoin(j, params, *inner.In, fr, to)
	s.closeJoin(floated, inner.Label.Params, *inner.Label.Body, fr, to)
}
