// Package infer checks one module. Package resolve settles its names and written types; this
// package then infers the type of every expression, by Hindley-Milner with levels and classes.
package infer

import (
	"cmp"
	"fmt"
	"slices"

	"scotch/infer/growth"
	"scotch/infer/internal/words"
	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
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

	values []*typed.Value
	main   *typed.Value
}

// Check checks a module, which may have syntax errors, against the interfaces of its imports.
func Check(module *ast.Module, config Config) *Result {
	resolved := resolve.Module(module, config)
	c := newChecker(resolved)
	c.module()
	c.checkRanges()
	config.Names.Finish()
	if !slices.ContainsFunc(c.diagnostics, isAboutSize) {
		c.diagnostics = append(c.diagnostics, growth.Check(resolved.Module, resolved.Index, c.specialised)...)
	}
	if !diag.HasErrors(c.diagnostics) {
		c.diagnostics = append(c.diagnostics, resolved.UnusedImports()...)
	}
	slices.SortStableFunc(c.diagnostics, func(a, b diag.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return &Result{resolved.Module, resolved.Interface, c.diagnostics, resolved.Values, c.main}
}

func isAboutSize(d diag.Diagnostic) bool {
	return d.Code == diag.LimitExceeded || d.Code == diag.UnboundedSpecialization
}

// Main returns the value that a program starts from, or else says why the module is no program.
// It is meant for a module without errors; a `main` of the wrong type is one.
func (r *Result) Main() (*typed.Value, *diag.Diagnostic) {
	if r.main != nil {
		return r.main, nil
	}
	d := &diag.Diagnostic{
		Code: diag.MissingMain, File: r.Module.File,
		Message: "there is no `main` to run",
		Hint:    "A program starts at `main :: IO ()`. Add one, such as `main = println \"Hello\"`.",
	}
	for _, value := range r.values {
		if words.Closest("main", []string{value.Name}) != "" {
			d.Span, d.Hint = value.Span, fmt.Sprintf("Should `%s` be named `main`?", value.Name)
		}
	}
	return nil, d
}

// Signatures returns a line `name :: type` for each top-level value, in source order.
func (r *Result) Signatures() []string {
	lines := make([]string, len(r.values))
	for i, value := range r.values {
		lines[i] = words.Standalone(value.Name) + " :: " + value.Scheme.String()
	}
	return lines
}

// A checker infers the types of one module.
type checker struct {
	resolved    *resolve.Result
	index       *typed.Index
	file        *diag.File
	main        *typed.Value
	diagnostics []diag.Diagnostic
	// faults counts errors and meetings with the results of earlier ones. What is inferred while it
	// changes is unreliable.
	faults int

	unifier
	solver
	current     *typed.Binding                 // the one that collects Uses
	specialised []*typed.Binding               // all those that do
	recursive   map[*typed.Value]*[]*typed.Var // the uses of each value whose type is being inferred
	accesses    []access
	holes       []*resolve.Hole

	largeLiterals []*typed.Literal // those beyond Int or Double, whichever they would default to
}

func newChecker(resolved *resolve.Result) *checker {
	c := &checker{
		resolved:    resolved,
		index:       resolved.Index,
		file:        resolved.Module.File,
		diagnostics: resolved.Diagnostics,
		unifier:     unifier{rigid: map[*types.Param]rigid{}, num: resolved.Index.LibraryClass("Num")},
		solver:      solver{derivations: map[derivationKey]*derivation{}, reported: map[complaint]bool{}},
		recursive:   map[*typed.Value]*[]*typed.Var{},
	}
	if i := slices.IndexFunc(resolved.Values, func(v *typed.Value) bool { return v.Name == "main" }); i >= 0 && !resolved.Module.Library {
		c.main = resolved.Values[i]
	}
	return c
}

func (c *checker) module() {
	m := c.resolved.Module
	c.groups(m.Groups)
	for _, class := range m.Classes {
		c.methods(class, class.Defaults)
	}
	for _, instance := range m.Instances {
		c.superclasses(instance)
		c.methods(c.index.Declaration(instance.Class), instance.Methods)
	}
	for _, test := range m.Tests {
		c.test(test)
	}
	if c.main != nil && c.main.Signature != nil {
		c.mainSignature()
	}
}

func (c *checker) methods(class *typed.Class, definitions map[*typed.Value]*typed.Binding) {
	for _, method := range class.Methods {
		if definition := definitions[method]; definition != nil {
			c.group(&typed.Group{Bindings: []*typed.Binding{definition}})
		}
	}
}

func (c *checker) mainSignature() {
	scheme := c.main.Scheme
	head := types.Head(scheme.Type)
	if io := c.index.LibraryType("IO"); io != nil && head != types.Unknown && (head != io || len(scheme.Context) > 0) {
		d := c.report(diag.TypeMismatch, *c.main.Signature, "`main` must have type `IO ()`, but its signature says `%s`", scheme)
		d.Notes = []string{whyMain}
	}
}

// report adds a diagnostic. The caller may fill in the result until the next report.
func (c *checker) report(code diag.Code, span diag.Span, format string, args ...any) *diag.Diagnostic {
	if !code.IsWarning() {
		c.faults++
	}
	c.diagnostics = append(c.diagnostics, diag.Diagnostic{Code: code, File: c.file, Span: span, Message: fmt.Sprintf(format, args...)})
	return &c.diagnostics[len(c.diagnostics)-1]
}

func (c *checker) label(span diag.Span, message string) []diag.Label {
	return []diag.Label{{File: c.file, Span: span, Message: message}}
}
