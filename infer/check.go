package infer

import (
	"cmp"
	"slices"

	"scotch/infer/growth"
	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// Prelude is the module that every module outside the library imports without saying so.
const Prelude = resolve.Prelude

type (
	// A Config is what the checker needs to know beyond the text of a module.
	Config = resolve.Config
	// An Interface is what a module offers to those that import it.
	Interface = resolve.Interface
)

// A Result is a checked module. Even after errors all of it is there, with typed.Invalid in place
// of the faulty parts, and modules that import it can be checked without follow-on messages.
type Result struct {
	Module      *typed.Module
	Interface   *Interface
	Diagnostics []diag.Diagnostic // in order of position
	Reviewed    []diag.Diagnostic // likewise; see Options.Reviewer

	values []*typed.Value // the top-level ones that have a name in the source
	main   *typed.Value   // nil if there is none

	checker *checker // for Recheck
}

// Check checks a module, which may have syntax errors, against the interfaces of its imports.
func Check(module *ast.Module, config Config) *Result { return Options{}.Check(module, config) }

// Options save time in a check.
type Options struct {
	// Trusted is for a module that is known to pass, and so needs only its types.
	Trusted bool
	// Reviewer, unless it is nil, is shown each declaration while the check goes on, and gives Result.Reviewed.
	Reviewer Reviewer
}

// Check is the package's Check.
func (o Options) Check(module *ast.Module, config Config) *Result {
	c := inferWithOwners(module, config, o.Reviewer)
	resolved := c.resolved
	config.Names.Finish()

	// The growth check would only run into the same limit again.
	if !o.Trusted && !slices.ContainsFunc(c.diagnostics, isAboutSize) {
		c.diagnostics = append(c.diagnostics, growth.Check(resolved.Module, resolved.Index, c.specialised)...)
	}
	reviewed := c.review.finish() // what follows may shorten the links between types
	if !o.Trusted && !diag.HasErrors(c.diagnostics) {
		c.checkConsistency()
		c.diagnostics = append(c.diagnostics, resolved.UnusedImports()...)
	}
	diagnostics := c.diagnostics
	resolved.ExplainHiding(diagnostics)
	slices.SortStableFunc(diagnostics, func(a, b diag.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return &Result{
		Module:      resolved.Module,
		Interface:   resolved.Interface,
		Diagnostics: diagnostics,
		Reviewed:    reviewed,
		values:      resolved.Values,
		main:        c.main,
		checker:     c,
	}
}

// inferModule resolves a module and infers its types. It may be called again, and then starts afresh.
func inferModule(module *ast.Module, config Config, decided ownerChoices, reviewer Reviewer) *checker {
	if config.Names != nil {
		*config.Names = resolve.Names{Cursor: config.Names.Cursor}
	}
	c := newChecker(resolve.Module(module, config), decided)
	c.review = startReview(reviewer, c.resolved.Module)
	c.module()
	c.checkLiteralRanges()
	return c
}

func isAboutSize(d diag.Diagnostic) bool {
	return d.Code == diag.LimitExceeded || d.Code == diag.UnboundedSpecialization
}

// Signatures returns a line `name :: type` for each top-level value, in source order.
func (r *Result) Signatures() []string {
	lines := make([]string, len(r.values))
	for i, value := range r.values {
		lines[i] = ast.Standalone(value.Name) + " :: " + value.Scheme.String()
	}
	return lines
}
