package coverage

// Narrowing. The witnesses of a match by itself are cut down to the values that can arrive there. In
//
//	f (Just True) = 1
//	f m = case m of Nothing -> 2
//
// the `case` misses `Just _`, which becomes `Just False`. A witness that holds no such value is dropped, and a `_` is
// split only if that rules something out, so a match on which the context has no bearing keeps its witnesses.

import (
	"slices"

	"scotch/infer/flow"
	"scotch/infer/symbolic"
)

// A shape is a witness about one value, as a tree. The nil shape is any value.
type shape struct {
	head     head // the zero head stands for any literal that no row names
	literals []*branch
	args     []*shape
}

// shapes returns a shape for each argument of the match.
func (m *match) shapes(w *witness) []*shape {
	facts := map[column]*witness{}
	for ; w != nil; w = w.rest {
		facts[w.column] = w
	}
	var from func(first column, count int) []*shape
	from = func(first column, count int) []*shape {
		shapes := make([]*shape, count)
		for i := range shapes {
			if fact := facts[first+column(i)]; fact != nil && first != unconstrained {
				shapes[i] = &shape{fact.head, fact.literals, from(fact.firstArg, fact.head.Arity())}
			}
		}
		return shapes
	}
	return from(0, m.arity)
}

// hasOtherLiteral reports whether one of the shapes holds "any literal that no row names".
func hasOtherLiteral(shapes []*shape) bool {
	return slices.ContainsFunc(shapes, func(s *shape) bool { return s != nil && (s.head == head{} || hasOtherLiteral(s.args)) })
}

const (
	mostWitnesses = 1000 // that are looked through for some that can arrive
	mostQuestions = 5000 // that are put to the solver about one match
)

// missing returns rows for the values that can arrive at the match and meet no clause, and whether the first
// mostMissing of them are all. It takes what a search for mostMissing+1 witnesses has found.
func (m *match) missing(a *flow.Analysis, site *flow.Match, found []*witness, ended outcome) (rows [][]*shape, areAll bool) {
	n := &narrower{Analysis: a, site: site}
	rows = n.rows(m, found)
	isWhole := ended == finished && len(found) <= mostMissing
	if len(rows) <= mostMissing && len(found) > mostMissing {
		more, ended := m.witnesses(mostWitnesses)
		if len(more) >= len(found) {
			rows, isWhole = n.rows(m, more), ended == finished && len(more) < mostWitnesses
		}
	}
	if len(rows) == 0 && !isWhole { // any that can arrive are among those not looked at
		for _, w := range found {
			rows = append(rows, m.shapes(w))
		}
		return rows, false
	}
	m.narrowed = n.ruledOut
	return rows, isWhole && len(rows) <= mostMissing
}

// A narrower is the state of narrowing the witnesses of one match. Its methods take a claim, given, of what the row
// in hand says so far.
type narrower struct {
	*flow.Analysis
	site      *flow.Match
	questions int
	ruledOut  bool // some answer has been no
}

// rows narrows witnesses until it has more than mostMissing rows.
func (n *narrower) rows(m *match, found []*witness) (rows [][]*shape) {
	for _, w := range found {
		row := m.shapes(w)
		given := n.claim(row, n.site.Values)
		if len(rows) <= mostMissing && n.canArrive(given) {
			n.each(row, n.site.Values, given, func(narrowed []*shape, _ *symbolic.Formula) bool {
				rows = append(rows, narrowed)
				return len(rows) <= mostMissing
			})
		}
	}
	return rows
}

func (n *narrower) canArrive(claim *symbolic.Formula) bool {
	n.questions++
	possible := n.questions > mostQuestions || n.Possible(n.site.Exit, claim)
	n.ruledOut = n.ruledOut || !possible
	return possible
}

// claim says that values have shapes.
func (n *narrower) claim(shapes []*shape, values []*symbolic.Term) *symbolic.Formula {
	claim := symbolic.True
	for i, s := range shapes {
		switch {
		case s == nil:
		case s.head.Constructor != nil:
			inner := n.claim(s.args, n.Fields(values[i], s.head.Constructor))
			claim = n.And(claim, n.And(n.Is(values[i], s.head), inner))
		case s.head.Literal != nil:
			claim = n.And(claim, n.site.IsLiteral(values[i], s.literals[0].literal))
		default:
			for _, named := range s.literals {
				claim = n.And(claim, symbolic.Not(n.site.IsLiteral(values[i], named.literal)))
			}
		}
	}
	return claim
}

// each yields the narrowings of a list of shapes, until yield returns false. It then does so too.
func (n *narrower) each(shapes []*shape, values []*symbolic.Term, given *symbolic.Formula, yield func([]*shape, *symbolic.Formula) bool) bool {
	if len(shapes) == 0 {
		return yield(nil, given)
	}
	return n.one(shapes[0], values[0], given, func(first *shape, given *symbolic.Formula) bool {
		return n.each(shapes[1:], values[1:], given, func(rest []*shape, given *symbolic.Formula) bool {
			return yield(append([]*shape{first}, rest...), given)
		})
	})
}

// one is each for a single shape.
func (n *narrower) one(s *shape, value *symbolic.Term, given *symbolic.Formula, yield func(*shape, *symbolic.Formula) bool) bool {
	if s != nil && s.head.Constructor != nil {
		return n.each(s.args, n.Fields(value, s.head.Constructor), given, func(args []*shape, given *symbolic.Formula) bool {
			return yield(&shape{head: s.head, args: args}, given)
		})
	}
	if s != nil && s.head.Literal != nil {
		return yield(s, given)
	}
	heads, isNarrower := n.possibleHeads(value, given)
	if !isNarrower {
		return yield(s, given)
	}
	for _, h := range heads {
		if !n.one(&shape{head: h, args: make([]*shape, h.Arity())}, value, n.And(given, n.Is(value, h)), yield) {
			return false
		}
	}
	return true
}

// possibleHeads returns the heads with which a value can arrive, if they or their arguments say more than `_` does.
// A value that is written out in the source is not split, since the match should not depend on the details.
func (n *narrower) possibleHeads(value *symbolic.Term, given *symbolic.Formula) (heads []head, isNarrower bool) {
	tested := value.Tested()
	if len(tested) == 0 || n.questions > mostQuestions {
		return nil, false
	}
	canHave := func(h head) bool { return n.canArrive(n.And(given, n.Is(value, h))) }
	data := tested[0].Data()
	if data == nil {
		other := given
		for _, h := range tested {
			other = n.And(other, symbolic.Not(n.Is(value, h)))
		}
		if n.canArrive(other) {
			return nil, false
		}
		heads = slices.DeleteFunc(tested, func(h head) bool { return !canHave(h) })
		return heads, len(heads) > 0
	}
	for _, c := range data.Constructors {
		if h := (head{Constructor: c}); canHave(h) {
			heads = append(heads, h)
		}
	}
	narrowsInside := func(h head) bool {
		return slices.ContainsFunc(n.Fields(value, h.Constructor), func(field *symbolic.Term) bool {
			_, isNarrower := n.possibleHeads(field, n.And(given, n.Is(value, h)))
			return isNarrower
		})
	}
	return heads, len(heads) > 0 && (len(heads) < len(data.Constructors) || slices.ContainsFunc(heads, narrowsInside))
}
