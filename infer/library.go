package infer

// The checker's view of the library names in package known. A library module has no prelude, so a
// row's declaration may be out of its reach.

import (
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
	"scotch/types/known"
)

// knownType returns the library type that the syntax at span stands for. If no import leads to it,
// that is reported and the result is nil.
func (c *checker) knownType(row *known.Type, span diag.Span) *types.Con {
	con, diagnostics := c.resolved.Type(row, span)
	c.diagnostics = append(c.diagnostics, diagnostics...)
	return con
}

// knownClass is knownType for a class.
func (c *checker) knownClass(row *known.Class, span diag.Span) *types.Class {
	class, diagnostics := c.resolved.Class(row, span)
	c.diagnostics = append(c.diagnostics, diagnostics...)
	return class
}

// hasHead reports whether t is a known type, applied to any arguments.
func hasHead(t types.Type, row *known.Type) bool {
	con, _ := types.Head(t).(*types.Con)
	return row.Is(con)
}

// isUseOf reports whether e, which may be nil, is the name of one of these known values.
func isUseOf(e typed.Expr, rows ...*known.Value) bool {
	use, ok := e.(*typed.Var)
	return ok && use.Value.Is(rows...)
}
