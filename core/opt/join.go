package opt

import (
	"slices"

	"scotch/core"
)

const (
	// maxCopiedSteps bounds the code that is copied into each path so that a call stays under its constructors.
	maxCopiedSteps = 16
	// maxCopiedArms bounds the arms that moving a case into its paths may add.
	maxCopiedArms = 24
)

func (s *simplifier) open() *meeting { return &meeting{core.JoinPoint{Root: s.Block}, s.latest} }

// beside opens another meeting for the paths that leave m.
func (m *meeting) beside() *meeting { return &meeting{core.JoinPoint{Root: m.Root}, m.facts} }

func (s *simplifier) leave(to *meeting, args ...core.Atom) {
	if to == nil {
		s.Return(args[0])
		return
	}
	s.factsAt[s.Block] = s.latest
	s.Leave(&to.JoinPoint, args...)
}

// eachPath continues each path that leads to m, with what is known there.
func (s *simplifier) eachPath(m *meeting, continuation func(args []core.Atom)) {
	for _, path := range m.Paths {
		s.Block = path.Block
		s.recall(s.factsAt[path.Block])
		continuation(path.Args)
	}
}

// meet writes body, which the paths of m lead to with values for params. It gives each path as much
// of the body as that path can simplify, and makes a join point of the rest.
func (s *simplifier) meet(m *meeting, params []*core.Var, body core.Block, fr *frame, to *meeting) {
	switch {
	case len(m.Paths) <= 1 || s.worthCopying(m, body):
		s.eachPath(m, func(args []core.Atom) {
			fr.bind(params, args)
			s.block(body, fr, to)
		})
	case s.moveApply(m, params, body, fr, to), s.moveCase(m, params, body, fr, to):
		s.changed = true
	case s.startsWithSharedCase(m, params, body):
		join, inner := body.End.(*core.Join), m.beside()
		fr.labels[join.Label] = inner
		s.meet(m, params, *join.In, fr, to)
		s.meet(inner, join.Label.Params, *join.Label.Body, fr, to)
	default:
		args, _ := s.Resume(&m.JoinPoint)
		s.recall(m.facts)
		fr.bind(params, args)
		s.block(body, fr, to)
	}
}

// worthCopying accepts a body that only leaves, since a call before it may be a tail call, and one
// that only wraps the result of a call in constructors, since that call may become a loop.
func (s *simplifier) worthCopying(m *meeting, body core.Block) bool {
	switch body.End.(type) {
	case *core.Case, *core.Join:
		return false
	}
	if len(body.Steps) == 0 {
		return true
	}
	return len(body.Steps) <= maxCopiedSteps && slices.ContainsFunc(m.Paths, endsInCall) &&
		!slices.ContainsFunc(body.Steps, func(step core.Step) bool { return !isMovable(step.Op) && !isClosure(step) })
}

func endsInCall(path core.Path) bool {
	last := lastFixedStep(path.Block)
	if last < 0 {
		return false
	}
	_, isPrim := path.Block.Steps[last].Op.(*core.Prim)
	return !isPrim && !isClosure(path.Block.Steps[last])
}

// moveApply moves into each path a first step that applies a parameter, which the path may know.
func (s *simplifier) moveApply(m *meeting, params []*core.Var, body core.Block, fr *frame, to *meeting) bool {
	if len(body.Steps) == 0 || body.Steps[0].Op != core.Op(core.Apply{}) {
		return false
	}
	apply := body.Steps[0]
	index := indexOf(params, apply.Args[0])
	if index < 0 || params[index].Uses != 1 {
		return false
	}
	remaining := slices.Clone(params)
	remaining[index] = apply.Result
	after, label := m.beside(), &core.Label{}
	fr.labels[label] = after
	s.eachPath(m, func(args []core.Atom) {
		fr.bind(params, args)
		s.block(core.Block{Steps: body.Steps[:1], End: &core.Jump{Label: label, Args: core.Atoms(remaining)}}, fr, to)
	})
	s.meet(after, remaining, core.Block{Steps: body.Steps[1:], End: body.End}, fr, to)
	return true
}

// decidesCase reports whether body starts with a case on a parameter that enough of the paths know.
func (s *simplifier) decidesCase(m *meeting, params []*core.Var, body core.Block) bool {
	c, ok := body.End.(*core.Case)
	if !ok || len(body.Steps) > 0 || indexOf(params, c.Subject) < 0 {
		return false
	}
	index, unknown := indexOf(params, c.Subject), 0
	s.eachPath(m, func(args []core.Atom) {
		if _, _, known := s.variantOf(args[index]); !known {
			unknown++
		}
	})
	return unknown < len(m.Paths) && (unknown <= 1 || unknown*len(c.Arms) <= maxCopiedArms)
}

// startsWithSharedCase recognises such a case behind a join point that does not use the parameters,
// and that can therefore be opened first.
func (s *simplifier) startsWithSharedCase(m *meeting, params []*core.Var, body core.Block) bool {
	join, ok := body.End.(*core.Join)
	if !ok || len(body.Steps) > 0 || !s.decidesCase(m, params, *join.In) {
		return false
	}
	uses := make([]int, len(params))
	join.In.EachOperand(func(atom *core.Atom) {
		if i := indexOf(params, *atom); i >= 0 {
			uses[i]++
		}
	})
	return slices.EqualFunc(params, uses, func(param *core.Var, inside int) bool { return param.Uses == inside })
}

// moveCase moves a case on a parameter into the paths, if some know the answer ("case of case").
// Each arm becomes a meeting of its own, so none is copied.
func (s *simplifier) moveCase(m *meeting, params []*core.Var, body core.Block, fr *frame, to *meeting) bool {
	if !s.decidesCase(m, params, body) {
		return false
	}
	c := body.End.(*core.Case)
	index := indexOf(params, c.Subject)
	arms := map[*core.Block]*meeting{}
	for arm := range body.Children() {
		arms[arm] = m.beside()
	}
	s.eachPath(m, func(args []core.Atom) {
		s.branch(c, args[index], func(arm *core.Block) { s.leave(arms[arm], args...) })
	})
	for arm := range body.Children() {
		s.meet(arms[arm], params, *arm, fr, to)
	}
	return true
}

func indexOf(params []*core.Var, atom core.Atom) int {
	v, _ := atom.(*core.Var)
	return slices.Index(params, v)
}
