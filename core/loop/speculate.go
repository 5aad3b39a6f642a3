package loop

// Making the fast copy. A value is predictable if the guard can compute it for any round, without
// running those before: it is invariant, or linear in the counters. Each check on predictable values
// is marked as proved, each branch on them is cut down to one arm, and both go on the list of assumptions.

import (
	"slices"

	"scotch/core"
)

// A degree says how a value depends on the round number. The degree of a result is at least that of its operands.
type degree int

const (
	unpredictable degree = iota // the zero value, for a variable that has not been noted
	invariant
	linear
)

// An assumption is something that the copy takes for granted in each of its rounds. It is one of the types below.
type assumption any

type (
	// computable is that a predictable step does not fail.
	computable struct{ value *core.Var }
	// inside is that an array of invariant length has an index.
	inside struct{ index, array core.Atom }
	// comparison is that comparing two predictable numbers always has the same answer.
	comparison struct {
		prim        *core.Prim
		left, right core.Atom
		holds       bool
	}
)

// A speculation is a copy of a loop's round, and what must be true for it to be right.
type speculation struct {
	loop, fast *core.Func // the back edges of fast still call loop
	shape      shape
	survey

	degrees     map[core.Atom]degree
	assumptions []assumption
	watch       *watch      // nil if the copy's arithmetic is all checked or proved
	promotion   *promotion  // nil if it has the parameters of the loop
	exit        *comparison // one that ends the loop when it changes, which gives the number of rounds

	hasEdges       bool // a branch on the round number is assumed, which may go the other way at either end
	readsConstants bool // they are assumed to have been computed
	gains          bool // a check has gone that LLVM would have kept
	isUnfit        bool // the copy may return before its last round, read the row that it has been given from the grid, or gain too little
}

// A strategy is what a copy does besides leaving out checks.
type strategy int

// The strategies, best first.
const (
	promoting strategy = iota // see row.go
	watching                  // see watch.go
	proving                   // see tested.go, which those before it use too
	plain
)

// bestSpeculation returns nil unless the loop has a predictable number of rounds, and gains by a copy.
func bestSpeculation(ts *core.Types, loop *core.Func) *speculation {
	for _, chosen := range []strategy{promoting, watching, proving, plain} {
		if s := speculate(ts, loop, chosen); s != nil {
			return s
		}
	}
	return nil
}

func speculate(ts *core.Types, loop *core.Func, chosen strategy) *speculation {
	fast := loop.Clone()
	s := &speculation{loop: loop, fast: fast, shape: findShape(loop, fast.Body), degrees: map[core.Atom]degree{}}
	var merged []*core.Var
	if chosen != plain {
		merged = mergeOverflowTests(ts, fast, s.shape)
	}
	switch chosen {
	case promoting:
		s.promotion = promoteRow(fast, s.shape)
		if s.promotion == nil {
			return nil
		}
	case watching:
		s.watch = &watch{}
	case proving, plain:
	}
	s.survey = newSurvey(fast, s.shape, chosen == watching)
	for i, param := range fast.Params {
		switch s.carried[i].kind {
		case unchanged:
			s.degrees[param] = invariant
		case counter:
			s.degrees[param] = linear
		}
	}
	if p := s.promotion; p != nil && (s.degreeOf(p.index) != invariant || s.carried[p.position].kind != updated) {
		return nil
	}
	s.block(fast.Body)
	if s.exit == nil || s.isUnfit || !s.gains || slices.ContainsFunc(merged, s.isStillChecked) {
		return nil
	}
	if chosen == watching && !s.isWorthWatching() {
		return nil
	}
	return s
}

func (s *speculation) degreeOf(atom core.Atom) degree {
	if _, isVar := atom.(*core.Var); !isVar {
		return invariant
	}
	return s.degrees[atom]
}

// highestDegree is unpredictable if any of the atoms is.
func (s *speculation) highestDegree(atoms ...core.Atom) degree {
	highest := invariant
	for _, atom := range atoms {
		if s.degreeOf(atom) == unpredictable {
			return unpredictable
		}
		highest = max(highest, s.degreeOf(atom))
	}
	return highest
}

// origin returns the parameter that a value is made from, if that changes in this way, and otherwise nil.
func (s *speculation) origin(atom core.Atom, kind change) *core.Var {
	i := slices.Index(s.fast.Params, s.lineages[atom].param)
	if i < 0 || s.carried[i].kind != kind {
		return nil
	}
	return s.fast.Params[i]
}

// measurable returns an array that the guard can compute and that is always as long as this one, or nil.
func (s *speculation) measurable(array core.Atom) core.Atom {
	if s.degreeOf(array) == invariant {
		return array
	}
	if param := s.origin(array, updated); param != nil {
		return param
	}
	return nil
}

// block rewrites b. It splices only blocks that it has finished, so the survey's definitions stay true.
func (s *speculation) block(b *core.Block) {
	if failing := failingCall(b); failing >= 0 {
		b.Steps = b.Steps[:failing+1]
		b.End = core.Unreachable{}
	}
	if s.shape.outcomes[b] != 0 {
		for i := range b.Steps {
			s.step(&b.Steps[i])
		}
	}
	switch end := b.End.(type) {
	case *core.Return:
		s.isUnfit = s.isUnfit || s.shape.backEdge(b) == nil
	case *core.Join:
		s.join(b, end)
	case *core.Case:
		if main := s.assumeBranch(end); main != nil {
			s.block(main)
			splice(b, main)
			return
		}
		for branch := range b.Children() {
			s.block(branch)
		}
	case *core.Jump, core.Unreachable:
	default:
		panic(core.Unexpected(end))
	}
}

// splice makes b go on with the steps and the end of rest.
func splice(b, rest *core.Block) {
	b.Steps = slices.Concat(b.Steps, rest.Steps)
	b.End = rest.End
}

// join dissolves a join point that has at most one way in left.
func (s *speculation) join(b *core.Block, join *core.Join) {
	s.block(join.In)
	label := join.Label
	var sources []*core.Block
	join.In.Walk(func(source *core.Block) {
		if jump, ok := source.End.(*core.Jump); ok && jump.Label == label {
			sources = append(sources, source)
		}
	})
	switch len(sources) {
	case 0:
		splice(b, join.In)
	case 1:
		label.Body.Substitute(core.Bindings(label.Params, sources[0].End.(*core.Jump).Args))
		s.block(label.Body)
		splice(sources[0], label.Body)
		splice(b, join.In)
	default:
		s.block(label.Body)
	}
}

// step notes the degree of the result, and proves what checks it can.
func (s *speculation) step(step *core.Step) {
	switch op := step.Op.(type) {
	case core.Constant:
		if s.shape.constants[s.fast.Body][op.Func] {
			step.Proved |= core.EvaluatedCheck
			s.degrees[step.Result] = invariant
			s.readsConstants = true
		}
	case core.Field:
		if s.degreeOf(step.Args[0]) == invariant && isRecord(step.Args[0].AtomType()) {
			s.degrees[step.Result] = invariant
		}
	case *core.Prim:
		s.primitive(op, step)
	}
}

// isRecord reports whether t has one variant, so that any value of it has every field.
func isRecord(t *core.Type) bool { return len(t.Con.Constructors) == 1 }

// primitive makes predictable only what the guard can safely compute even if no round would have.
func (s *speculation) primitive(prim *core.Prim, step *core.Step) {
	operands := prim.Operands(step.Args)
	highest := s.highestDegree(operands...)
	if last := len(operands) - 1; prim.Owns(last) && s.degreeOf(operands[last]) == invariant {
		s.isUnfit = true // each round copies what it updates, which costs far more than any check
	}
	switch prim {
	case core.PrimIntAdd, core.PrimIntSub, core.PrimWrapAdd, core.PrimWrapSub:
		s.arithmetic(prim, step, highest)
	case core.PrimIntMul, core.PrimWrapMul:
		if s.degreeOf(operands[0]) == invariant || s.degreeOf(operands[1]) == invariant {
			s.arithmetic(prim, step, highest)
		}
	case core.PrimIntQuot, core.PrimIntRem, core.PrimIntDiv, core.PrimIntMod:
		if divisor, ok := operands[1].(core.Literal); ok && divisor.Bits > 0 && highest == invariant {
			s.degrees[step.Result] = invariant
		}
	case core.PrimStringSize, core.PrimIntAnd, core.PrimIntOr, core.PrimIntXor, core.PrimShiftLeft, core.PrimShiftRight:
		if highest == invariant {
			s.degrees[step.Result] = invariant
		}
	case core.PrimArrayLength:
		if s.measurable(operands[0]) != nil {
			s.degrees[step.Result] = invariant
		}
	case core.PrimArrayCheck:
		if highest != unpredictable && s.degreeOf(operands[1]) == invariant {
			s.assumptions = append(s.assumptions, comparison{core.PrimUnsignedLess, operands[0], operands[1], true})
			step.Proved |= core.IndexCheck
		}
	case core.PrimArrayGet, core.PrimArraySet, core.PrimArrayTake:
		s.access(step)
		if prim == core.PrimArrayGet && highest == invariant {
			s.degrees[step.Result] = invariant
		}
	}
}

// arithmetic takes a sum, a difference or a product whose result has that degree.
func (s *speculation) arithmetic(prim *core.Prim, step *core.Step, result degree) {
	s.degrees[step.Result] = result
	switch {
	case !prim.Fails.Has(core.Overflow):
	case result != unpredictable:
		step.Proved |= core.OverflowCheck
		s.assumptions = append(s.assumptions, computable{step.Result})
	case s.origin(step.Result, total) != nil:
		s.addToTotal(step)
	case s.watch != nil:
		s.watch.add(step, -1, s.intervals)
		s.gains = true
	}
}

// addToTotal relies on the guard, which sees that every total starts far from the limits.
func (s *speculation) addToTotal(sum *core.Step) {
	s.gains = true
	term, isWatched := s.terms[sum.Result]
	switch {
	case isWatched:
		s.watch.add(sum, term, s.intervals)
	case s.watch != nil:
		wrap(sum) // it may overflow after all, in a run that is thrown away
	default:
		sum.Proved |= core.OverflowCheck
	}
}

// access takes a step that reads or writes one element.
func (s *speculation) access(step *core.Step) {
	index, array := step.Args[0], s.measurable(arrayOf(*step))
	if array == nil {
		return
	}
	if p := s.promotion; p != nil && array == p.grid {
		s.isUnfit = s.isUnfit || s.degreeOf(index) == unpredictable
		s.assumptions = append(s.assumptions, comparison{core.PrimIntEqual, index, p.index, false})
	}
	if s.degreeOf(index) != unpredictable {
		s.assumptions = append(s.assumptions, inside{index, array})
	} else if bounds, known := s.intervals.of(index); known && bounds.low >= 0 {
		highest := core.Literal{Type: index.AtomType(), Bits: bounds.high}
		s.assumptions = append(s.assumptions, inside{highest, array})
	} else {
		return
	}
	step.Proved |= core.IndexCheck
	s.gains = s.gains || !s.isExitTest(index, array)
}

// isExitTest reports whether the loop ends when this index reaches the length of this array, which LLVM sees for itself.
func (s *speculation) isExitTest(index, array core.Atom) bool {
	if s.exit == nil || s.exit.left != index {
		return false
	}
	limit := s.definitions[s.exit.right]
	return limit != nil && limit.Op == core.PrimArrayLength && limit.Args[0] == array
}
