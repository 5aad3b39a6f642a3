// Package coverage finds matches that miss a value, and patterns that can never match. For
//
//	f (Just True) = 1
//	f Nothing = 2
//	f (Just True) = 3
//
// it reports that `(Just False)` is missing, and that the third clause is redundant.
//
// Both questions are Maranget's usefulness problem ("Warnings for pattern matching", 2007). A match is
// lowered to a matrix of patterns (match.go), which is split by constructor until all the values of a
// part meet the same rows (matrix.go). One search looks for parts with no row (exhaustive.go), and
// another marks the rows that come first in some part (reachable.go). The problem is NP-hard, so each
// search has a budget of steps.
//
// Those searches see one match by itself. What package flow knows of its context then takes away the missing values
// that cannot arrive (narrow.go), and finds the further clauses that no value reaches (unreachable.go). So the context
// never adds a warning except under its own code, and where it is too hard to use, the verdicts above stand.
package coverage

import (
	"slices"

	"scotch/infer/flow"
	"scotch/infer/symbolic"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/internal/parallel"
)

// Check returns the warnings about the patterns and property reads of a module, in source order.
// The module may have errors.
func Check(module *typed.Module) []diag.Diagnostic {
	const batchSize = 64 // enough to be worth a core, and the tables of an analysis
	batches := slices.Collect(slices.Chunk(module.Declarations(), batchSize))
	found := make([][]diag.Diagnostic, len(batches))
	parallel.Each(len(batches), func(i int) { found[i] = CheckDeclarations(module, batches[i]...) })
	warnings := slices.Concat(found...)
	diag.Sort(warnings)
	return warnings
}

// CheckDeclarations returns the warnings about some of module.Declarations, in no particular order.
// Those about one do not depend on the body of any other.
func CheckDeclarations(module *typed.Module, declarations ...*typed.Binding) (warnings []diag.Diagnostic) {
	a := flow.New(module.Index, flow.OneDeclaration)
	for _, b := range declarations {
		if !flow.HasMatches(b) {
			continue
		}
		a.Reset()
		c := &checker{Analysis: a, file: module.File, declaration: b}
		a.Walk(b, flow.Visitor{Match: c.match, Access: c.access})
		warnings = append(warnings, c.warnings...)
		if !a.IllTyped {
			warnings = append(warnings, c.unreachables...)
		}
	}
	return warnings
}

// Missing returns rows of patterns for the values that may arrive at a match and meet no clause.
func Missing(a *flow.Analysis, site *flow.Match, file *diag.File) (rows []string, mayFail bool) {
	if site.Kind == flow.InQualifier || !a.Possible(site.Exit, symbolic.True) {
		return nil, false
	}
	m := newMatch(site.Clauses)
	found, outcome := m.witnesses(mostMissing + 1)
	missing, _ := m.missing(a, site, found, outcome)
	return m.printAll(file, nil, missing), len(missing) > 0 || outcome != finished
}

// IsComplete reports whether clauses are sure to match every value, in any context.
func IsComplete(clauses []*typed.Clause) bool {
	if flow.IsTrivial(clauses) {
		return true
	}
	missing, outcome := newMatch(clauses).witnesses(1)
	return len(missing) == 0 && outcome == finished
}

// A checker is the state of checking one declaration.
type checker struct {
	*flow.Analysis
	file         *diag.File
	declaration  *typed.Binding
	warnings     []diag.Diagnostic
	unreachables []diag.Diagnostic // kept apart, since a type error anywhere in the declaration puts them in doubt
}

// match runs both searches on one match, and reports what each could establish within its budget.
func (c *checker) match(site *flow.Match) {
	m := newMatch(site.Clauses)
	var found []*witness
	exhaustiveness := finished
	if site.Kind != flow.InQualifier {
		found, exhaustiveness = m.witnesses(mostMissing + 1) // one more, to know whether those shown are all
	}
	reachability := m.markReached()
	if exhaustiveness == illTyped || reachability == illTyped {
		c.IllTyped = true
		return
	}
	if len(found) > 0 && c.Possible(site.Exit, symbolic.True) {
		missing, areAll := m.missing(c.Analysis, site, found, exhaustiveness)
		c.incomplete(site, m, missing, areAll)
	}
	if reachability == finished {
		c.redundant(site, m)
		c.unreachable(site, m)
	}
	exhaustivenessKnown := exhaustiveness == finished || len(found) > 0
	if reachability != finished || !exhaustivenessKnown {
		c.tooComplex(site, exhaustivenessKnown)
	}
}

func (c *checker) access(access flow.Access) {
	if access.Property.Value != nil {
		return // an update
	}
	if lacking := c.Lacking(access); len(lacking) > 0 {
		c.partialProperty(access, lacking)
	}
}
