package opt

// Inlining writes the body of a function in place of a call. The rest of the caller's block becomes a
// join point, to which the returns of that body jump.
//
//	                                until j
//	                                  case b
//	c = call not(b)         =>        | False  jump j(True)
//	return call f(c)                  | True   jump j(False)
//	                                join j(c)
//	                                return call f(c)

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// shouldInline decides for a call, or the read of a constant, whose callee has been visited.
func (s *simplifier) shouldInline(call core.Step, fr *frame) bool {
	callee := call.Target()
	summary := s.summary(callee)
	if callee.Role.IsAccessor() {
		return false
	}
	// The other rules know a range by its call.
	if summary.progress != finished || callee.Role == core.Steps || callee.Catches || fr.depth > s.limits.Inline.Depth {
		return false
	}
	return !s.isKeptWhole(callee) && summary.size <= *s.budgetFor(summary) && s.isWorthInlining(call, summary)
}

// isWorthInlining weighs the size of the callee against what there is to gain at this call.
func (s *simplifier) isWorthInlining(call core.Step, callee *summary) bool {
	upTo := &s.limits.Inline
	switch {
	case callee.isWrapper, s.rules.FuseLists && s.shouldUnroll(call):
		return true
	case callee.isLoopBreaker:
		return false
	case is[core.Constant](call):
		return callee.size <= upTo.Constant && onlyAssembles(call.Target().Body)
	case s.takesLeaves && s.isSmallLeaf(call.Target()):
		return true
	case callee.references == 1:
		return callee.size <= upTo.UsedOnce
	case slices.ContainsFunc(call.Args, s.hasKnownStructure), callee.size <= upTo.GivenStructure && givesRange(call.Target()):
		return callee.size <= upTo.GivenStructure
	case slices.ContainsFunc(call.Args, isInformativeLiteral):
		return callee.size <= upTo.GivenLiteral
	}
	return callee.size <= upTo.Tiny
}

// budgetFor returns the budget that pays for inlining a function.
func (s *simplifier) budgetFor(callee *summary) *int {
	if callee.size <= s.limits.Inline.Tiny {
		return &s.tinyBudget
	}
	return &s.budget
}

func (s *simplifier) hasKnownStructure(arg core.Atom) bool { return s.definitionOf(arg).Op != nil }

// isInformativeLiteral leaves out `()`, which every action is given, and a site, which decides nothing.
func isInformativeLiteral(arg core.Atom) bool {
	literal, ok := arg.(core.Literal)
	return ok && literal.Type.Con != types.Unit && literal.Site == nil
}

// onlyAssembles reports whether a body only puts data and closures together, so that running it at each
// read of a constant repeats no real work.
func onlyAssembles(body *core.Block) bool {
	_, returns := body.End.(*core.Return)
	assembles := func(step core.Step) bool { return is[core.Construct](step) || is[core.Closure](step) }
	return returns && all(body.Steps, assembles)
}

// inline writes the body of the callee in place of a call, and then the rest of the caller's block.
// The surplus is applied to what the callee returns.
func (s *simplifier) inline(call core.Step, surplus []core.Atom, rest core.Block, fr *frame, to *joinPoint) {
	callee := call.Target()
	summary := s.summary(callee)
	*s.budgetFor(summary) -= summary.size
	s.changed = true

	inner := s.newFrame(callee, fr.depth+1, s.At)
	inner.bindAll(callee.Params, call.Args)
	result := call.Result
	if len(surplus) > 0 {
		apply := applySurplus(call, surplus, fr)
		result = apply.Args[0].(*core.Var)
		rest.Steps = append([]core.Step{apply}, rest.Steps...)
	}
	if onlyReturns(rest, result) {
		s.block(*callee.Body, inner, to)
		return
	}
	after := s.openJoin()
	s.block(*callee.Body, inner, after)
	s.closeJoin(after, []*core.Var{result}, rest, fr, to)
}

// applySurplus returns an old step, to be read in fr, that gives the result of call by applying a
// variable to the surplus. That variable, its first argument, is left for the callee's result.
func applySurplus(call core.Step, surplus []core.Atom, fr *frame) core.Step {
	function := fr.standIn(call.Target().Result, nil)
	args := []core.Atom{function}
	for _, atom := range surplus {
		args = append(args, fr.standIn(atom.AtomType(), atom))
	}
	return core.Step{Result: call.Result, Op: core.Apply{}, Args: args, At: call.At}
}

// onlyReturns reports whether b is just `return v`.
func onlyReturns(b core.Block, v *core.Var) bool {
	end, returns := b.End.(*core.Return)
	return returns && len(b.Steps) == 0 && end.Value == core.Atom(v)
}
