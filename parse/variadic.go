package parse

import "scotch/parse/ast"

// In the type of a `foreign` declaration, `... ->` marks where C's variadic arguments start:
//
//	foreign "printf" printFloat :: String -> ... -> CFloat -> IO CInt

// A foreignType counts the parameters of such a type while it is read.
type foreignType struct {
	arrows int
	fixed  int // the arrows before the mark, or 0
}

// typeOfForeign reads the type, and says how many parameters stand before its `...`.
func (p *parser) typeOfForeign() (t ast.QualifiedType, fixed int) {
	if p.atOperator("...") {
		p.fail(p.here(), "a C function has at least one parameter before its `...`", "It is written like `String -> ... -> CFloat -> IO CInt`.")
	}
	counts := &foreignType{}
	p.cType = counts
	t = p.qualifiedType()
	p.cType = nil
	return t, counts.fixed
}

// afterArrow reads the mark, if it comes next and may.
func (p *parser) afterArrow() {
	if p.cType == nil {
		return
	}
	p.cType.arrows++
	for p.atOperator("...") {
		if p.cType.fixed > 0 {
			p.fail(p.here(), "a C function can have only one `...`", "Every parameter after the first `...` is variadic, so leave this one out.")
		}
		p.cType.fixed = p.cType.arrows
		p.pos++
		p.expect(tArrow, "After `... ->` come the types of the variadic arguments, and then the result.")
	}
}
