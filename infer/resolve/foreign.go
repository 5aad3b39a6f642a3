package resolve

import (
	"strings"

	"scotch/internal/diag"
	"scotch/internal/lazy"
	"scotch/parse/ast"
	"scotch/types"
)

var cName = lazy.Regexp(`^[A-Za-z_][A-Za-z0-9_]*$`)

// cFunction checks that a program's own `foreign` declaration is one that C can be called by.
func (r *resolver) cFunction(decl *ast.Foreign, scheme types.Scheme) *types.CFunction {
	r.checkCName(decl)
	function := &types.CFunction{Symbol: decl.Symbol}
	t, written := scheme.Type, decl.Type.Type
	for {
		param, result, isFunc := types.AsFunc(t)
		if !isFunc {
			break
		}
		var writtenParam ast.Type
		writtenParam, written = sidesOf(written)
		function.Params = append(function.Params, r.cType(param, writtenParam, "take", types.CMaybeString))
		t = result
	}
	if action, ok := types.Resolve(t).(*types.App); ok && types.Resolve(action.Fun) == r.Index.LibraryType("IO") {
		function.Effect, t = true, action.Arg
	}
	function.Result = r.cType(t, written, "return", types.CBytes)
	return function
}

// sidesOf splits a written function type. An alias stands for both of its sides.
func sidesOf(written ast.Type) (param, result ast.Type) {
	switch t := written.(type) {
	case *ast.ParenType:
		return sidesOf(t.Inner)
	case *ast.FuncType:
		return t.Param, t.Result
	}
	return written, written
}

func (r *resolver) checkCName(decl *ast.Foreign) {
	switch name := decl.Symbol; {
	case !cName().MatchString(name):
		d := r.report(diag.InvalidForeign, decl.SymbolSpan, "%q is not the name of a C function", name)
		d.Hint = "Write only the name, in ASCII letters, digits and `_`. No header is needed."
	case name == "main" || strings.HasPrefix(name, "scotch_"):
		d := r.report(diag.InvalidForeign, decl.SymbolSpan, "the C name `%s` is reserved", name)
		d.Notes = []string{"Scotch's runtime owns `main` and the names that start with `scotch_`."}
	}
}

// cType returns the C type of an argument or a result, which cannot be the excluded one.
func (r *resolver) cType(t types.Type, written ast.Type, verb string, excluded types.CType) types.CType {
	c, ok := types.CTypeOf(t)
	if (!ok || c == excluded) && !types.Mentions(t, types.Unknown) {
		d := r.report(diag.InvalidForeign, written.Extent(), "a C function cannot %s `%s`", verb, types.Describe(t))
		d.Notes = []string{"It can take and return `Int`, `Double`, `Bool`, `String`, `()` and the types of `scotch.foreign`.\n" +
			"It can also take `Bytes`, and return `Maybe String`."}
		d.Hint = cAlternative(t)
	}
	return c
}

func cAlternative(t types.Type) string {
	switch head := types.Head(t); head {
	case types.Char:
		return "Use `CInt` from `scotch.foreign`, with `ord` and `chr` from `scotch.data.char`."
	case types.Arrow:
		return "C cannot call back into Scotch."
	case types.List, types.Array:
		return "Pass `Bytes`, or a `Pointer` to memory from `malloc`."
	}
	return ""
}
