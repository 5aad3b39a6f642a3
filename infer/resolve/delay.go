package resolve

// This file resolves `lazy` in signatures, and the arguments that it delays. The marks leave the type
// and go into the scheme:
//
//	Bool -> lazy f () -> f ()    is    Bool -> f () -> f ()    with the Delays {false, true}

import (
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

// splitDelays takes `lazy` off the parameters of a signature's type. It leaves any other in place,
// for misplacedLazy.
func splitDelays(written ast.Type) (ast.Type, types.Delays) {
	function, ok := bareType(written).(*ast.FuncType)
	if !ok {
		return written, nil
	}
	result, later := splitDelays(function.Result)
	param := function.Param
	marked, isDelayed := bareType(param).(*ast.LazyType)
	if isDelayed {
		param = marked.Type
	}
	delays := later.Following(isDelayed)
	if !delays.Any() {
		return written, nil
	}
	return &ast.FuncType{Node: function.Node, Param: param, Result: result}, delays
}

// bareType takes off any parentheses.
func bareType(written ast.Type) ast.Type {
	if paren, ok := written.(*ast.ParenType); ok {
		return bareType(paren.Inner)
	}
	return written
}

func (r *resolver) misplacedLazy(written *ast.LazyType) {
	d := r.report(diag.Syntax, written.Span, "`lazy` can mark only a parameter in the signature of a named function")
	d.Notes = []string{"It belongs to the name and not to the type, as in `orElse :: Maybe a -> lazy a -> a`. So it cannot be in\n" +
		"a result, a property, an alias, or the type of a function that is passed as a value."}
	d.Hint = "For a value that is computed when it is first needed, use the type `" + r.lazySpelling(written) +
		"`, with `lazy` to make one and `force` to read it."
}

// lazySpelling writes `lazy T` as the type `Lazy T`.
func (r *resolver) lazySpelling(written *ast.LazyType) string {
	text := r.file.Slice(written.Type.Extent())
	if _, needsParens := written.Type.(*ast.TypeApply); needsParens {
		return "Lazy (" + text + ")"
	}
	return "Lazy " + text
}

// refuseDelays reports a scheme that has delayed parameters although its subject cannot, and removes them.
func (r *resolver) refuseDelays(scheme *types.Scheme, span diag.Span, subject, hint string) {
	if !scheme.Delays.Any() {
		return
	}
	d := r.report(diag.Syntax, span, "%s cannot have a `lazy` parameter", subject)
	d.Hint = hint
	scheme.Delays = nil
}

// checkMethodDelays lets the signature of a method in an instance repeat the class's marks or leave them out.
func (r *resolver) checkMethodDelays(method *typed.Value, written types.Delays, span diag.Span) {
	for i, isDelayed := range written {
		if isDelayed && !method.Scheme.Delays.At(i) {
			d := r.report(diag.TypeMismatch, span, "this signature delays parameter %d of `%s`, but its class does not", i+1, method.Name)
			d.Hint = "A method is delayed as its class says. Write `lazy` there, or remove it here."
			return
		}
	}
}

// argument resolves an argument. A delayed one does not run when the code around it does.
func (r *resolver) argument(written ast.Expr, isDelayed bool) typed.Expr {
	if !isDelayed {
		return r.expr(written)
	}
	r.delay++
	e := r.expr(written)
	r.delay--
	return e
}

// call applies a function to written arguments.
func (r *resolver) call(span diag.Span, function typed.Expr, written ...ast.Expr) *typed.Apply {
	delays := typed.DelaysOf(function)
	args := make([]typed.Expr, len(written))
	for i, arg := range written {
		args[i] = r.argument(arg, delays.At(i))
	}
	return apply(span, function, args...)
}
