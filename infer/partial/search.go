package partial

// The search from one use. It goes breadth first, so the chain that it finds is a shortest one.

import (
	"fmt"

	"scotch/infer/coverage"
	"scotch/infer/flow"
	"scotch/infer/internal/words"
	"scotch/infer/symbolic"
	"scotch/internal/diag"
)

// mostFollowed is how many calls one search follows with their own arguments. For the rest, any arguments are assumed.
const mostFollowed = 60

// A step is a use that a search has come to.
type step struct {
	use    flow.Use
	caller *node // nil if there is no use in the source
	from   *step // the use of the caller
}

// chain puts the steps that lead to s before a failure.
func (s *step) chain(f *failure) *failure {
	for ; s != nil && s.caller != nil; s = s.from {
		f = f.through(s.caller.file, s.use.Var)
	}
	return f
}

// search returns a way in which a use can fail, or nil. It takes the recursive calls of assumed to be safe.
func (c *checker) search(a *flow.Analysis, start *step, assumed *component) *failure {
	queue := []*step{start}
	for followed := 0; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		callee := c.nodes[s.use.Binding]
		if callee == nil || !callee.component.isSuspect || !a.Possible(s.use.At, symbolic.True) {
			continue
		}
		followed++
		var found *failure
		if followed > mostFollowed {
			found = c.typical(callee)
		} else {
			found = follow(a, s.use, callee, func(use flow.Use) {
				if !callee.vouchesFor(use.Var) && !c.isSafeRecursion(callee, use, assumed) {
					queue = append(queue, &step{use, callee, s})
				}
			})
		}
		if found != nil {
			return s.chain(found)
		}
	}
	return nil
}

// typical returns a way in which a definition can fail for some arguments, or nil.
func (c *checker) typical(n *node) *failure {
	found, isKnown := c.typicals[n]
	if !isKnown {
		c.typicals[n] = nil // a chain that comes back here has a shorter form
		c.recursion.Descend(func() {
			found = c.search(flow.New(c.index, flow.WholeProgram), &step{use: flow.AnyUse(n.binding)}, nil)
		})
		c.typicals[n] = found
	}
	return found
}

// follow returns the first missing case that a use can meet in its own definition, and gives the uses there to next.
func follow(a *flow.Analysis, use flow.Use, callee *node, next func(flow.Use)) (found *failure) {
	if callee.isVouched {
		a.Follow(use, flow.Visitor{Use: next})
		return nil
	}
	file := callee.file
	note := func(span diag.Span, message string) {
		if found == nil && message != "" {
			found = &failure{Label: diag.Label{File: file, Span: span, Message: message}}
		}
	}
	a.Follow(use, flow.Visitor{
		Use:   next,
		Match: func(m *flow.Match) { note(missingCase(a, m, file)) },
		Access: func(access flow.Access) {
			if lacking := a.Lacking(access); len(lacking) > 0 {
				note(access.Property.Span, fmt.Sprintf("there is no `%s` in %s", access.Property.Name, words.Some(lacking, "or")))
			}
		},
	})
	return found
}

// missingCase describes a case of a match that can arise and has no result. The message is empty if there is none.
func missingCase(a *flow.Analysis, m *flow.Match, file *diag.File) (where diag.Span, message string) {
	switch rows, mayFail := coverage.Missing(a, m, file); {
	case mayFail && (len(rows) == 0 || len(m.Values) == 0):
		return m.Span(file), m.Subject() + " may have no clause or guard that holds"
	case mayFail:
		return m.Span(file), m.Subject() + " does not match " + words.Some(rows, "or")
	}
	for _, r := range refusals(m.Clauses) {
		if branch := m.Arms[r.clause].Branches[r.branch]; a.Possible(branch.At, branch.Holds) {
			clause := m.Clauses[r.clause]
			if r.branch > 0 {
				return clause.Branches[r.branch].Span, "this case fails"
			}
			return flow.ClauseHead(file, clause), "this case fails"
		}
	}
	return diag.Span{}, ""
}

// isSafeRecursion reports whether a use in a definition is a recursive call that need not be followed.
func (c *checker) isSafeRecursion(caller *node, use flow.Use, assumed *component) bool {
	own := caller.component
	return c.isRecursion(own, use) && (own == assumed || c.isInductive(own))
}

func (c *checker) isRecursion(own *component, use flow.Use) bool {
	callee := c.nodes[use.Binding]
	return callee != nil && callee.component == own && !isLocalValue(use.Binding)
}

// isInductive reports whether no recursive call in a component can fail before the next such call. By induction, only
// the first call from outside can then fail. So it is with
//
//	final [x] = x
//	final (_ : xs) = final xs
func (c *checker) isInductive(own *component) bool {
	if own.isInductive != nil {
		return *own.isInductive
	}
	isSafe := !own.hasMethod
	own.isInductive = new(bool)
	for _, n := range own.nodes {
		if !isSafe || n.parent != nil && n.parent.component == own { // the walk of its parent takes it in
			continue
		}
		a := flow.New(c.index, flow.WholeProgram)
		a.Walk(n.binding, flow.Visitor{Use: func(use flow.Use) {
			if isSafe && c.isRecursion(own, use) {
				isSafe = c.search(a, &step{use: use}, own) == nil
			}
		}})
	}
	*own.isInductive = isSafe
	return isSafe
}
