package desugar

import (
	"slices"

	"scotch/core"
	"scotch/infer/typed"
	"scotch/internal/diag"
)

// clauses matches subjects against each clause in turn, and sends the result to `to`. If none
// matches it runs unmatched, which must end the block.
func (d *desugarer) clauses(subjects []core.Atom, clauses []*typed.Clause, to *core.JoinPoint, unmatched func()) {
	arms := make([]*arm, len(clauses))
	for i, clause := range clauses {
		arms[i] = &arm{
			patterns: clause.Patterns,
			fallible: !slices.ContainsFunc(clause.Branches, isUnguarded),
			body:     func(next *core.JoinPoint) { d.branches(clause, to, next) },
		}
	}
	d.match(subjects, arms, unmatched)
}

func isUnguarded(branch typed.Branch) bool { return len(branch.Guards) == 0 }

// failure returns code that ends the program with a located message.
func (d *desugarer) failure(span diag.Span, message string) func() {
	return func() { d.Fail(d.located(span, "%s", message)) }
}

// branches tries the guards of a clause whose patterns have matched, and goes to next if all fail.
func (d *desugarer) branches(clause *typed.Clause, to, next *core.JoinPoint) {
	scope := d.openWhere(clause.Where)
	for _, branch := range clause.Branches {
		if isUnguarded(branch) {
			d.needing(scope, func() { d.into(branch.Body, to) })
			return
		}
		// What the first guard computes is still there for the next branch.
		first := d.guardSubject(branch.Guards[0], scope)
		failed, mark := d.NewJoinPoint(), scope.mark()
		d.guardTest(branch.Guards[0], first, failed)
		for _, guard := range branch.Guards[1:] {
			d.guardTest(guard, d.guardSubject(guard, scope), failed)
		}
		d.needing(scope, func() { d.into(branch.Body, to) })
		scope.forgetSince(mark)
		if _, reached := d.Resume(failed); !reached {
			return
		}
	}
	d.Leave(next)
}

// guardSubject runs the part of a guard that cannot fail.
func (d *desugarer) guardSubject(guard typed.Statement, scope *whereScope) (subject core.Atom) {
	d.needing(scope, func() {
		if d.groups(guard.Groups); guard.Expr != nil {
			subject = d.value(guard.Expr)
		}
	})
	return subject
}

// guardTest continues where the guard holds.
func (d *desugarer) guardTest(guard typed.Statement, subject core.Atom, failed *core.JoinPoint) {
	switch {
	case guard.Pattern != nil:
		d.assume(subject, guard.Pattern, func() { d.Leave(failed) })
	case guard.Expr != nil:
		failed.Paths = append(failed.Paths, core.Path{Block: d.If(subject)})
	}
}

// assume continues where subject matches pattern, with its variables bound.
func (d *desugarer) assume(subject core.Atom, pattern typed.Pattern, unmatched func()) {
	var matched *core.Block
	only := &arm{patterns: []typed.Pattern{pattern}, body: func(*core.JoinPoint) { matched = d.Block }}
	d.match([]core.Atom{subject}, []*arm{only}, unmatched)
	d.Block = matched
}

// destructure is assume for a pattern that the program insists on.
func (d *desugarer) destructure(subject core.Atom, pattern typed.Pattern) {
	d.assume(subject, pattern, d.failure(pattern.Info().Span, "the value does not match this pattern"))
}
