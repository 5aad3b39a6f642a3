package desugar

// Clauses and their guards. match.go finds the first clause whose patterns match; its branches are then
// tried in order, and if the guards of all of them fail, matching goes on with the next clause:
//
//	f (Just n) | n > 0, Just m <- g n = m
//	f _ = 0
//
//	f(x) = join next() = 0
//	       in case x of Just n -> if n > 0 then (case g n of Just m -> m; _ -> jump next()) else jump next()
//	                    _      -> jump next()

import (
	"slices"

	"scotch/core"
	"scotch/infer/typed"
	"scotch/types"
)

// functionBody builds the body of the current function, whose convention is delays, from its clauses.
func (d *desugarer) functionBody(params []core.Atom, delays types.Delays, clauses []*typed.Clause, unmatched func()) {
	d.resultDelays = delays.After(len(params))
	d.clauses(params, delays, clauses, nil, unmatched)
}

// clauses ends the block by matching subjects against each clause in turn, and sending the result to
// `to`. If none matches it runs unmatched, which must end the block. The delayed subjects are thunks.
func (d *desugarer) clauses(subjects []core.Atom, delays types.Delays, clauses []*typed.Clause, to *core.JoinPoint, unmatched func()) {
	arms := make([]*arm, len(clauses))
	for i, clause := range clauses {
		arms[i] = &arm{
			patterns: clause.Patterns,
			fallible: !slices.ContainsFunc(clause.Branches, isUnguarded),
			body:     func(next *core.JoinPoint) { d.branches(clause, to, next) },
		}
	}
	d.match(subjects, delays, arms, unmatched)
}

func isUnguarded(branch typed.Branch) bool { return len(branch.Guards) == 0 }

// branches tries the guards of a clause whose patterns have matched, and goes to next if all fail.
func (d *desugarer) branches(clause *typed.Clause, to, next *core.JoinPoint) {
	d.openWhere(clause)
	defer d.forgetSince(len(d.remembered))
	for i := range clause.Branches {
		branch := &clause.Branches[i]
		body := func() { d.into(branch.Body, to) }
		if isUnguarded(*branch) {
			d.inRegion(branch, body)
			return
		}

		// The first guard's subject is computed on every path to the next branch, so the values
		// that it needs stay at hand there. Those of the later guards and the body do not.
		d.enterRegion(&branch.Guards[0])
		subject := d.guardSubject(branch.Guards[0])
		mark := len(d.remembered)
		failed := d.NewJoinPoint()
		d.guardTest(branch.Guards[0], subject, failed)
		for j := 1; j < len(branch.Guards); j++ {
			d.enterRegion(&branch.Guards[j])
			subject = d.guardSubject(branch.Guards[j])
			d.guardTest(branch.Guards[j], subject, failed)
		}
		d.inRegion(branch, body)
		d.forgetSince(mark)

		_, canFail := d.Resume(failed)
		if !canFail {
			return
		}
	}
	d.Leave(next)
}

// guardSubject runs the part of a guard that cannot fail. It returns the value to test, or nil for a `let`.
func (d *desugarer) guardSubject(guard typed.Statement) core.Atom {
	d.groups(guard.Groups)
	if guard.Expr == nil {
		return nil
	}
	return d.value(guard.Expr)
}

// guardTest continues where the guard holds for its subject, and otherwise goes to failed.
func (d *desugarer) guardTest(guard typed.Statement, subject core.Atom, failed *core.JoinPoint) {
	switch {
	case guard.Pattern != nil:
		d.assume(subject, guard.Pattern, func() { d.Leave(failed) })
	case guard.Expr != nil:
		d.continueIf(subject, failed)
	}
}

// continueIf continues where condition is True, and otherwise goes to failed.
func (d *desugarer) continueIf(condition core.Atom, failed *core.JoinPoint) {
	ifFalse := d.If(condition)
	failed.Paths = append(failed.Paths, core.Path{Block: ifFalse})
}

// assume continues where subject matches pattern, with its variables bound. Elsewhere it runs
// unmatched, which must end the block.
func (d *desugarer) assume(subject core.Atom, pattern typed.Pattern, unmatched func()) {
	var matched *core.Block
	only := &arm{
		patterns: []typed.Pattern{pattern},
		body:     func(*core.JoinPoint) { matched = d.Block },
	}
	d.match([]core.Atom{subject}, nil, []*arm{only}, unmatched)
	d.Block = matched
}

// destructure is assume for a pattern that the program insists on.
func (d *desugarer) destructure(subject core.Atom, pattern typed.Pattern) {
	d.assume(subject, pattern, d.failure(pattern.Info().Span, "the value does not match this pattern"))
}
