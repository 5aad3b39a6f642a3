package desugar

// A region is code that, once it starts, runs to its end unless it fails. The regions of a clause form
// a tree, in which each runs only after its parent has started:
//
//	f x | p x       = if a then b else map (\y -> c) d          p x ─┬─ a ─┬─ b
//	    | otherwise = e                                              │     └─ map d ── c (repeats)
//	                                                                 └─ e
//
// This file builds that tree, and notes the region of each mention of a `where` value. The translation
// of each form calls inRegion or enterRegion with the same keys that are used here.

import (
	"cmp"
	"slices"

	"scotch/infer/typed"
)

// A region is a node of that tree.
type region struct {
	key    typed.Tree // its expression, guard or branch, or the statement before it; nil if it has no code of its own
	parent *region
	depth  int

	fork    *fork       // the one that it is an arm or a guard of, if any
	commits bool        // once it starts, its fork takes no other arm
	repeats bool        // it may run several times for one run of its parent
	bodyOf  *whereGroup // the group whose definition it is, if any

	// due holds the groups for which it is the home or a site, each with the number of its first mention there.
	due map[*whereGroup]int
}

// A fork is an `if`, or a list of clauses.
type fork struct {
	parent *region
	arms   int // how many children it gives its parent, if one of them is certain to start; otherwise 0
}

// A mention is a use of a `where` value.
type mention struct {
	region *region
	number int // from 1, in the order of translation
}

// open starts a child of the current region, and continues in it.
func (p *planner) open(r region) *region {
	r.parent = p.at
	r.depth = p.at.depth + 1
	p.at = &r
	return p.at
}

// within runs walk in a new child of the current region.
func (p *planner) within(r region, walk func()) {
	outer := p.at
	p.open(r)
	p.nesting.Descend(walk)
	p.at = outer
}

// optional walks an expression that is computed at most once, if at all.
func (p *planner) optional(e typed.Expr) { p.within(region{key: e}, func() { p.walk(e) }) }

// walk adds the regions and mentions of an expression.
func (p *planner) walk(e typed.Expr) { typed.Inspect(e, p.visit) }

// visit handles the forms that have regions, and reports true for one whose parts all belong to the current region.
func (p *planner) visit(tree typed.Tree) bool {
	switch e := tree.(type) {
	case *typed.Var:
		p.noteMention(e.Value)
	case *typed.Apply:
		return p.call(e)
	case *typed.Section:
		p.walk(e.Operator)
		p.operand(e.Right, typed.DelaysOf(e.Operator).At(1))
	case *typed.Lazy:
		p.optional(e.Body)
	case *typed.Lambda:
		p.function([]*typed.Clause{e.Clause})
	case *typed.If:
		p.walk(e.Cond)
		f := &fork{parent: p.at, arms: 2}
		for _, arm := range []typed.Expr{e.Then, e.Else} {
			p.within(region{key: arm, fork: f, commits: true}, func() { p.walk(arm) })
		}
	case *typed.Case:
		p.walk(e.Scrutinee)
		p.clauses(e.Clauses, isPlainlyComplete(e.Clauses))
	case *typed.Let:
		p.let(e.Groups)
		p.walk(e.Body)
	case *typed.Do:
		p.sequence(e.Statements, nil)
	case *typed.Comprehension:
		p.sequence(e.Statements, e.Element)
	default:
		return true
	}
	return false
}

func (p *planner) call(e *typed.Apply) (isStrict bool) {
	if shortCircuitOperator(e) != nil {
		p.walk(e.Args[0])
		p.optional(e.Args[1])
		return false
	}
	delays := e.Delays()
	if !delays.Any() {
		return true
	}
	p.walk(e.Fun)
	for i, arg := range e.Args {
		p.operand(arg, delays.At(i))
	}
	return false
}

func (p *planner) operand(e typed.Expr, isDelayed bool) {
	if isDelayed {
		p.optional(e)
	} else {
		p.walk(e)
	}
}

// sequence walks a `do` block, whose element is nil, or a comprehension. The monad decides how often
// the rest of a block runs.
func (p *planner) sequence(statements []typed.Statement, element typed.Expr) {
	outer := p.at
	for i := range statements {
		statement := &statements[i]
		p.statement(statement)
		if statement.Expr != nil {
			p.open(region{key: statement, repeats: element == nil || statement.Pattern != nil})
		}
	}
	if element != nil {
		p.walk(element)
	}
	p.at = outer
}

func (p *planner) statement(statement *typed.Statement) {
	p.let(statement.Groups)
	if statement.Expr != nil {
		p.walk(statement.Expr)
	}
}

func (p *planner) let(groups []*typed.Group) {
	for _, group := range groups {
		switch first := group.Bindings[0]; {
		case !isPlainValue(group):
			p.functions(group)
		case soleExpression(first) != nil:
			p.walk(soleExpression(first))
		default:
			p.clauses(first.Clauses, true)
		}
	}
}

// functions walks a group that is no plain value.
func (p *planner) functions(group *typed.Group) {
	for _, binding := range group.Bindings {
		p.function(clausesOf(binding))
	}
}

func (p *planner) function(clauses []*typed.Clause) {
	p.within(region{repeats: true}, func() { p.clauses(clauses, false) })
}

// clauses walks clauses that are tried in turn. If they are complete, the patterns of one will match.
func (p *planner) clauses(clauses []*typed.Clause, areComplete bool) {
	f := &fork{parent: p.at}
	if areComplete {
		f.arms = len(clauses)
	}
	for _, clause := range clauses {
		p.clause(clause, f)
		p.at = f.parent
	}
}

// clause walks the branches of a clause, and then places its `where`. The first guard of a branch is on
// the way to the later branches, so they are in its region. Its other guards are not.
func (p *planner) clause(clause *typed.Clause, f *fork) {
	groups := p.declare(clause.Where)
	var root *region
	for i := range clause.Branches {
		branch := &clause.Branches[i]
		var firstGuard *region
		for j := range branch.Guards {
			guard := p.open(region{key: &branch.Guards[j], fork: f})
			firstGuard = cmp.Or(firstGuard, guard)
			p.statement(&branch.Guards[j])
		}
		body := p.open(region{key: branch, fork: f, commits: true})
		root = cmp.Or(root, firstGuard, body)
		p.walk(branch.Body)
		if firstGuard == nil {
			break
		}
		p.at = firstGuard
	}
	for _, group := range slices.Backward(groups) {
		p.place(group, root)
	}
}

// isPlainlyComplete reports whether the outermost constructors show that a `case` cannot fail.
func isPlainlyComplete(clauses []*typed.Clause) bool {
	covered := map[int]bool{}
	for _, clause := range clauses {
		if !slices.ContainsFunc(clause.Branches, isUnguarded) {
			continue
		}
		if !isRefutable(clause.Patterns[0]) {
			return true
		}
		if pattern, ok := clause.Patterns[0].(*typed.Destructure); ok && !slices.ContainsFunc(pattern.Args, isRefutable) {
			covered[pattern.Constructor.Index] = true
			if len(covered) == len(pattern.Constructor.Data.Constructors) {
				return true
			}
		}
	}
	return false
}

// isRefutable reports whether a pattern might not match.
func isRefutable(pattern typed.Pattern) bool {
	switch pattern := pattern.(type) {
	case *typed.Wildcard:
		return false
	case *typed.Capture:
		return pattern.Inner != nil && isRefutable(pattern.Inner)
	case *typed.Destructure:
		return len(pattern.Constructor.Data.Constructors) > 1 || slices.ContainsFunc(pattern.Args, isRefutable)
	case *typed.Literal, *typed.Alternatives:
		return true
	default:
		panic(typed.UnknownForm(pattern))
	}
}
