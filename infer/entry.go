package infer

// The rules for `main`, the value that a program starts from.

import (
	"fmt"

	"scotch/infer/internal/words"
	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
	"scotch/types/known"
)

const (
	mainName = "main"
	whyMain  = "A program runs `main`, so that must be an action of type `IO ()`."
)

// Main returns the value that a program starts from, or else says why the module is no program.
// It is meant for a module without errors; a `main` of the wrong type is one.
func (r *Result) Main() (*typed.Value, *diag.Diagnostic) {
	if r.main != nil {
		return r.main, nil
	}
	d := &diag.Diagnostic{
		Code:    diag.MissingMain,
		File:    r.Module.File,
		Message: "there is no `main` to run",
		Hint:    "A program starts at `main :: IO ()`. Add one, such as `main = println \"Hello\"`.",
	}
	for _, value := range r.values {
		if words.Closest(mainName, []string{value.Name}) != "" {
			d.Span = value.Span
			d.Hint = fmt.Sprintf("Should `%s` be named `main`?", value.Name)
		}
	}
	return nil, d
}

// findMain returns nil for a library module, where `main` is a name like any other.
func findMain(resolved *resolve.Result) *typed.Value {
	if resolved.Module.Library {
		return nil
	}
	for _, value := range resolved.Values {
		if value.Name == mainName {
			return value
		}
	}
	return nil
}

// checkMainSignature demands `IO` of any result, with no context, since nothing would provide one.
func (c *checker) checkMainSignature() {
	scheme := c.main.Scheme
	head := types.Head(scheme.Type)
	io := c.index.Type(known.IO)
	if io == nil || head == types.Unknown {
		return
	}
	if head != io || len(scheme.Context) > 0 {
		d := c.report(diag.TypeMismatch, *c.main.Signature, "`main` must have type `IO ()`, but its signature says `%s`", scheme)
		addNote(d, whyMain)
	}
}

// inferMain accepts an action with any result, which is `()` if nothing says otherwise.
func (c *checker) inferMain(b *typed.Binding, io *types.Con) {
	result := c.fresh()
	expected := because(types.Apply(io, result), reason{kind: byMain})
	if len(b.Clauses[0].Patterns) == 0 { // otherwise function reports the parameters
		c.expect(&typed.Node{Span: b.Value.Span}, b.Value.Scheme.Type, expected)
	}
	c.function(b, expected)
	if len(c.accesses) == 0 { // otherwise a property may yet decide the result
		c.tryUnify(result, types.Unit)
	}
}
