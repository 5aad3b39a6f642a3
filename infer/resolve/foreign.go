package resolve

// This file resolves `foreign` declarations. A program's own must be callable from C, and gets its
// C signature here: `foreign "puts" puts :: String -> IO CInt` takes a C string, returns a 32-bit
// integer and has an effect. Those of the library name primitives, which Core's table describes.

import (
	"strings"

	"scotch/internal/diag"
	"scotch/internal/lazy"
	"scotch/parse/ast"
	"scotch/types"
	"scotch/types/known"
)

var cName = lazy.Regexp(`^[A-Za-z_][A-Za-z0-9_]*$`)

// A direction is the way in which a value crosses to C or back.
type direction struct {
	verb     string      // what the C function does with the value
	excluded types.CType // can cross only the other way
}

var (
	toC   = direction{"take", types.CMaybeString}
	fromC = direction{"return", types.CBytes}
)

func (r *resolver) declareForeign(b *block, decl *ast.Foreign) {
	s := r.newValue(b, decl.Name)
	s.value.Foreign = decl.Symbol
	s.value.Scheme = r.signature(decl.Type)
	r.refuseDelays(&s.value.Scheme, decl.Type.Span, "a foreign function",
		"C needs its arguments computed. Call it from a function of your own that has the delayed parameter.")
	s.value.Signature = &decl.Type.Span
	if !r.config.Library {
		r.checkCName(decl)
		s.value.C = r.cFunction(decl, s.value.Scheme.Type)
	}
	r.Module.Foreigns = append(r.Module.Foreigns, s.value)
	r.declareValue(b, s)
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

// cFunction returns the C signature for the resolved type t. It follows the written type along, to
// report each part at its own place.
func (r *resolver) cFunction(decl *ast.Foreign, t types.Type) *types.CFunction {
	function := &types.CFunction{Symbol: decl.Symbol}
	written := decl.Type.Type
	for {
		param, result, isFunc := types.AsFunc(t)
		if !isFunc {
			break
		}
		writtenParam, writtenResult := sidesOf(written)
		c := r.cType(param, writtenParam, toC)
		if decl.Fixed > 0 && len(function.Params) >= decl.Fixed {
			c = c.Promoted()
		}
		function.Params = append(function.Params, c)
		t = result
		written = writtenResult
	}
	if action, ok := types.Resolve(t).(*types.App); ok && types.Resolve(action.Fun) == r.Index.Type(known.IO) {
		function.Effect = true
		t = action.Arg
	}
	function.Result = r.cType(t, written, fromC)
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

// cType returns the C type of an argument or a result, and reports one that cannot cross.
func (r *resolver) cType(t types.Type, written ast.Type, way direction) types.CType {
	c, hasCType := known.CTypeOf(t)
	canCross := hasCType && c != way.excluded
	if !canCross && !types.Mentions(t, types.Unknown) {
		d := r.report(diag.InvalidForeign, written.Extent(), "a C function cannot %s `%s`", way.verb, types.Describe(t))
		d.Notes = []string{"It can take and return `Int`, `Double`, `Bool`, `String`, `()` and the types of `scotch.foreign`.\n" +
			"It can also take `Bytes`, and return `Maybe String`."}
		d.Hint = cAlternative(t)
	}
	return c
}

// cAlternative returns a hint for a type that cannot cross, or "".
func cAlternative(t types.Type) string {
	switch types.Head(t) {
	case types.Char:
		return "Use `CInt` from `scotch.foreign`, with `ord` and `chr` from `scotch.data.char`."
	case types.Arrow:
		return "C cannot call back into Scotch."
	case types.List, types.Array:
		return "Pass `Bytes`, or a `Pointer` to memory from `malloc`."
	}
	return ""
}
