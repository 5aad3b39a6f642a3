// Package parse turns the bytes of a source file into a syntax tree.
//
// The file is decoded, then cut into tokens with their brackets paired, then read by recursive
// descent. Layout is not a pass of its own: the parser sees the end of an item wherever a line is
// not indented far enough (layout.go). A mistake abandons the innermost declaration, statement or
// `case` arm, which is replaced by a placeholder (recover.go).
//
// The files fall into four groups:
//
//	text to tokens   decode, token, lexer, lex_*, number
//	the grammar      parser, layout, module, decl, clause, data, class, test_decl, block, expr, atom, pattern, type
//	errors           report, recover, salvage, indentation, tabs, mistakes, mistakes_*
//	for others       fixity (the checker), outline (the formatter), input (the REPL), comments
//
// An item is one declaration, statement or arm of a block.
package parse

import (
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// File decodes and parses a source file. The module is never nil: it has placeholders for
// whatever the errors complain about, or is empty if the file could not be read to its end.
func File(path string, raw []byte) (*ast.Module, []diag.Diagnostic) { return file(path, raw, nil) }

// file also fills in outline, unless that is nil.
func file(path string, raw []byte, outline *Outline) (*ast.Module, []diag.Diagnostic) {
	source, problem := decode(path, raw)
	r := &reporter{file: source.file}
	module := &ast.Module{File: source.file}
	if problem != nil {
		r.add(*problem)
	} else {
		r.untilAbort(func() { module = parseSource(source, r, outline) })
	}
	module.Broken = diag.HasErrors(r.problems)
	return module, r.sorted()
}

// parseSource reports invalid bytes alone, if there are any outside comments: other errors would only follow from them.
func parseSource(source source, r *reporter, outline *Outline) *ast.Module {
	l := lex(r)
	if problems := source.encodingErrors(l.comments); problems != nil {
		r.problems = problems
		return &ast.Module{File: source.file}
	}
	p := newParser(l)
	if outline != nil {
		p.outline = outline
		outline.Tokens = publicTokens(l)
		outline.Undecoded = source.invalid
	}
	p.findAllows()
	return readMindingTabs(p, (*parser).module)
}
