package flow

// The walk over clauses. Each is tried knowing that those before it were not chosen.

import (
	"strings"

	"scotch/infer/symbolic"
	"scotch/infer/typed"
	"scotch/internal/diag"
)

// A Site is where a match stands.
type Site struct {
	Kind    SiteKind
	Binding *typed.Binding // for InFunction
	Case    *typed.Case    // for InCase
}

// A SiteKind is the syntax of a match.
type SiteKind int

// The kinds. Those from InDeclaration on have one pattern and nothing else.
const (
	InFunction SiteKind = iota // also the guards of a constant or a pattern declaration
	InCase
	InLambda
	InDeclaration
	InDo
	InQualifier // of a guard or a comprehension, where a pattern is meant to fail for some values
)

// A Match is a list of clauses that is tried on some values.
type Match struct {
	Site
	Clauses []*typed.Clause
	Arms    []Arm // one for each clause
	Values  []*symbolic.Term
	At      *Context // where it stands
	Exit    *Context // where every clause has failed
	frame   *frame
}

// An Arm says when a clause is chosen.
type Arm struct {
	At       *Context          // where it is tried
	Matches  *symbolic.Formula // its patterns match
	Choices  []Choice          // in its patterns
	Branches []Branch
}

// A Branch says when a right-hand side is chosen.
type Branch struct {
	At    *Context          // where its guards are tried
	Holds *symbolic.Formula // they all hold
}

// Scrutinee returns the expression that a `case` matches, and otherwise nil.
func (s Site) Scrutinee() typed.Expr {
	if s.Kind != InCase {
		return nil
	}
	return s.Case.Scrutinee
}

// IsLiteral claims that a part of the matched values equals a literal of the patterns.
func (m *Match) IsLiteral(t *symbolic.Term, literal *typed.Literal) *symbolic.Formula {
	return m.frame.isLiteral(t, literal)
}

// IsGiven reports whether v is a local value of which its definition tells something.
func (m *Match) IsGiven(v *typed.Value) bool {
	return v.Binding != nil && isLocalValue(v) && !m.frame.variable(v).IsVariable()
}

// function walks the clauses of a binding or a lambda.
func (w *walker) function(site Site, clauses []*typed.Clause, args []operand, at *Context) {
	values, rest := w.take(len(clauses[0].Patterns), args)
	w.clauses(site, clauses, values, rest, at)
}

func (w *walker) clauses(site Site, clauses []*typed.Clause, values []*symbolic.Term, args []operand, at *Context) {
	if len(clauses) == 0 { // only after an error
		return
	}
	if IsTrivial(clauses) {
		w.arm(clauses[0], values, args, at)
		return
	}
	m := &Match{Site: site, Clauses: clauses, Arms: make([]Arm, len(clauses)), Values: values, At: at, Exit: at, frame: w.frame}
	for i, clause := range clauses {
		m.Arms[i], m.Exit = w.arm(clause, values, args, m.Exit)
	}
	w.show(m)
}

func (w *walker) show(m *Match) {
	if w.visitor.Match != nil {
		w.visitor.Match(m)
	}
}

// IsTrivial recognises the commonest match: one clause that only names its arguments.
func IsTrivial(clauses []*typed.Clause) bool {
	first := clauses[0]
	if len(clauses) != 1 || len(first.Branches) != 1 || len(first.Branches[0].Guards) > 0 {
		return false
	}
	for _, p := range first.Patterns {
		if !isName(p) {
			return false
		}
	}
	return true
}

// isName also holds of `_`.
func isName(p typed.Pattern) bool {
	_, isWildcard := p.(*typed.Wildcard)
	name, isCapture := p.(*typed.Capture)
	return isWildcard || isCapture && name.Inner == nil
}

// arm walks one clause, and also returns the context in which the next is tried.
func (w *walker) arm(clause *typed.Clause, values []*symbolic.Term, args []operand, at *Context) (arm Arm, next *Context) {
	if len(clause.Patterns) != len(values) {
		w.IllTyped = true
		values, _ = w.take(len(clause.Patterns), nil)
	}
	arm.At = at
	arm.Matches = w.matchAll(clause.Patterns, values, &arm.Choices)
	head := patternsSpan(clause)
	inside := at.with(arm.Matches, Matched, head)

	mark := len(w.pending)
	w.declare(clause.Where)
	for _, group := range clause.Where {
		w.postpone(group, inside)
	}
	next = at
	for _, branch := range clause.Branches {
		holds := w.branch(branch, args, inside)
		arm.Branches = append(arm.Branches, Branch{At: inside, Holds: holds})
		span := head
		if count := len(branch.Guards); count > 0 {
			span = branch.Guards[0].Span.To(branch.Guards[count-1].Span)
		}
		inside = inside.with(symbolic.Not(holds), Unmatched, span)
		next = next.with(symbolic.Not(w.And(arm.Matches, holds)), Unmatched, span)
	}
	w.resume(mark)
	return arm, next
}

// patternsSpan returns the span of a clause's patterns, or of the whole if it has none.
func patternsSpan(clause *typed.Clause) diag.Span {
	if count := len(clause.Patterns); count > 0 {
		return clause.Patterns[0].Info().Span.To(clause.Patterns[count-1].Info().Span)
	}
	return clause.Span
}

// branch walks guards and the body after them, and returns the claim that the guards hold.
func (w *walker) branch(branch typed.Branch, args []operand, at *Context) *symbolic.Formula {
	mark := len(w.pending)
	holds := symbolic.True
	for i := range branch.Guards {
		guard := &branch.Guards[i]
		w.expr(guard.Expr, nil, at)
		holds = w.And(holds, w.guard(guard))
		switch {
		case guard.Expr == nil:
			at = w.let(guard.Groups, at)
		case guard.Pattern == nil:
			at = w.given(guard.Expr, true, at)
		default:
			at = w.lonePattern(InQualifier, guard.Pattern, w.term(guard.Expr), at)
		}
	}
	w.expr(branch.Body, args, at)
	w.resume(mark)
	return holds
}

// lonePattern walks a match of one pattern, and returns the context after it has matched.
func (w *walker) lonePattern(kind SiteKind, p typed.Pattern, value *symbolic.Term, at *Context) *Context {
	arm := Arm{At: at}
	arm.Matches = w.match(p, value, &arm.Choices)
	if isName(p) {
		return at
	}
	span := p.Info().Span
	matched := at.with(arm.Matches, Matched, span)
	arm.Branches = []Branch{{At: matched, Holds: symbolic.True}}
	w.show(&Match{
		Site: Site{Kind: kind}, Clauses: Alone(p), Arms: []Arm{arm}, Values: []*symbolic.Term{value},
		At: at, Exit: at.with(symbolic.Not(arm.Matches), Unmatched, span), frame: w.frame,
	})
	return matched
}

// Alone makes a match of one pattern.
func Alone(p typed.Pattern) []*typed.Clause {
	return []*typed.Clause{{Span: p.Info().Span, Patterns: []typed.Pattern{p}, Branches: []typed.Branch{{}}}}
}

// Subject returns what a message calls the match.
func (m *Match) Subject() string {
	switch {
	case m.Kind == InFunction && m.Binding.Pattern == nil:
		return "`" + m.Binding.Value.Name + "`"
	case m.Kind == InFunction:
		return "this declaration"
	case m.Kind == InCase:
		return "this `case`"
	case m.Kind == InLambda:
		return "this function"
	default:
		return "this pattern"
	}
}

// Span returns where a message about the whole match points.
func (m *Match) Span(file *diag.File) diag.Span {
	switch {
	case m.Kind == InFunction && m.Binding.Pattern != nil:
		return m.Binding.Pattern.Info().Span
	case m.Kind == InCase:
		return through(file, m.Case.Span, m.Case.Scrutinee.Info().Span)
	case m.Kind >= InDeclaration:
		return m.Clauses[0].Span
	default:
		return ClauseHead(file, m.Clauses[0])
	}
}

// ClauseHead returns the part of a clause up to its last pattern, or up to the end of its name.
func ClauseHead(file *diag.File, clause *typed.Clause) diag.Span {
	if n := len(clause.Patterns); n > 0 {
		return through(file, clause.Span, clause.Patterns[n-1].Info().Span)
	}
	if end := strings.IndexAny(file.Slice(clause.Span), " \n\t"); end > 0 {
		return diag.Span{Start: clause.Span.Start, End: clause.Span.Start + int32(end)}
	}
	return clause.Span
}

// through cuts whole off after part, and after the closing parentheses that the typed tree forgets.
func through(file *diag.File, whole, part diag.Span) diag.Span {
	end := min(max(part.End, whole.Start), whole.End)
	for i := end; i < whole.End && (file.Text[i] == ')' || file.Text[i] == ' '); i++ {
		if file.Text[i] == ')' {
			end = i + 1
		}
	}
	return diag.Span{Start: whole.Start, End: end}
}
