package infer

// Ranges. One with an end is a list. One without is a Stream, unless it is plain that it stops at a bound:
//
//	[1 ..]                   Stream Int, whatever is expected
//	[Mon ..]                 [Day], unless a Stream is expected
//	[minBound ..]            [a], likewise
//	zip ['a' ..] names       [Char], since a list is expected; otherwise Stream Char

import (
	"fmt"
	"slices"

	"scotch/infer/typed"
	"scotch/types"
	"scotch/types/known"
)

func (c *checker) rangeOf(e *typed.Range, expected expectation) {
	if e.To == nil {
		c.openRange(e, expected)
		return
	}
	c.container(e, types.List, expected, func(parts []expectation) { c.bounds(e, parts[0]) })
}

// openRange checks a range without an end. Its bounds come first, since their type decides its own.
func (c *checker) openRange(e *typed.Range, expected expectation) {
	element := because(c.fresh(), reason{})
	stream := c.knownType(known.Stream, e.Span)
	if stream == nil { // the bounds still need types
		c.invalidate(expected.Type)
		c.bounds(e, element)
		return
	}
	head, args := types.Split(expected.Type)
	if (head == stream || head == types.List) && len(args) == 1 {
		if _, saysNothing := find(args[0]).(*types.Var); !saysNothing {
			element = expected.part(args[0])
		}
	}
	c.bounds(e, element)

	container := stream
	if head != stream && c.stopsAtBound(e, element.Type, head == types.List) {
		container = types.List
		c.wantKnown(known.Bounded, element.Type, e)
	}
	reported := len(c.diagnostics)
	c.expect(e, types.Apply(container, element.Type), expected)
	if head == types.List && len(c.diagnostics) > reported && c.mayYetBeBounded(element.Type) {
		c.diagnostics[reported].Hint = "A range without an end is a list only where its type is known to have a last value. " +
			"Give it an end, as in `[first..maxBound]`."
	}
}

// mayYetBeBounded reports whether t is a type variable that is neither a number nor known to be Bounded.
func (c *checker) mayYetBeBounded(t types.Type) bool {
	switch t := find(t).(type) {
	case *types.Var:
		return !t.Numeric
	case *types.Param:
		return !c.isKnownToHave(t, known.Num) && !c.isKnownToHave(t, known.Bounded)
	default:
		return false
	}
}

// stopsAtBound reports whether a range without an end is a list. A type that is not known yet may turn out
// to be Int, whose list no memory could hold, so it does not count as bounded.
func (c *checker) stopsAtBound(e *typed.Range, element types.Type, expectsList bool) bool {
	if isUseOf(e.From, known.MinBound, known.MaxBound) {
		return true
	}
	if !c.isKnownToHave(element, known.Bounded) || c.isKnownToHave(element, known.Num) {
		return false
	}
	if expectsList {
		return true
	}
	con, isCon := types.Head(element).(*types.Con)
	return isCon && !c.index.Instance(c.index.Class(known.Enum), con).Defines(known.EnumFrom, known.EnumFromThen)
}

// isKnownToHave reports whether t has a class, whatever its variables turn out to be.
func (c *checker) isKnownToHave(t types.Type, row *known.Class) bool {
	isSettled := types.Head(t) != types.Unknown
	goal := types.Constraint{Class: c.index.Class(row), Type: t}
	if goal.Class == nil {
		return false
	}
	blocked := c.reduce(goal, c.givens, func(types.Constraint) { isSettled = false })
	return blocked == nil && isSettled
}

func (c *checker) bounds(e *typed.Range, element expectation) {
	bounds := &siblings{expectation: element, areElements: true}
	c.sibling(&e.From, bounds)
	if e.Then != nil {
		c.sibling(&e.Then, bounds)
	}
	if e.To != nil {
		c.sibling(&e.To, bounds)
	}
	c.wantKnown(known.Enum, element.Type, e)
}

// counts reports whether a class is Enum or Bounded.
func counts(class *types.Class) bool { return known.Enum.Is(class) || known.Bounded.Is(class) }

// mayDefault reports whether a variable with these classes may become candidate. `()` has Enum and
// Bounded, but `println maxBound` surely lacks an annotation.
func (c *checker) mayDefault(candidate types.Type, classes []*types.Class) bool {
	isPointless := candidate == types.Unit && (slices.ContainsFunc(classes, counts) || slices.ContainsFunc(classes, c.constructs))
	return !isPointless && c.satisfies(candidate, classes...)
}

// countingHint says why a type lacks Enum or Bounded, and what to do about it.
func (c *checker) countingHint(class *types.Class, head *types.Con) string {
	isEnum := known.Enum.Is(class)
	switch {
	case isEnum && head == types.Double:
		return "A `Double` has no next value. Count with whole numbers and convert them: `[fromIntegral i / 10 | i <- [0..10]]`."
	case head == types.Double:
		return "A `Double` has no bounds but its infinities, which are `1 / 0` and `-1 / 0`."
	case known.Integer.Is(head):
		return "An `Integer` can be of any size. `Int` has bounds."
	case head.Module == "" || c.resolved.Sealed(head) || len(head.Constructors) == 0:
		return fmt.Sprintf("`%s` is for whole numbers, `Char`, and types whose constructors have no properties.", class.Name)
	}
	culprit := slices.IndexFunc(head.Constructors, func(k *types.Constructor) bool { return len(k.Properties) > 0 })
	hint := fmt.Sprintf("A type gets `%s` automatically only if its constructors have no properties, but `%s` has some.",
		class.Name, head.Constructors[culprit].Name)
	if head.Module != c.resolved.Module.Name {
		return hint
	}
	methods := "`minBound` and `maxBound`"
	if isEnum {
		methods = "`fromEnum` and `toEnum`"
	}
	return fmt.Sprintf("%s Write `instance %s %s` with %s.", hint, class.Name, instanceType(head, class), methods)
}
