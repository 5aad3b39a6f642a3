package parse

import "scotch/parse/ast"

// A fileReader reads the top level.
type fileReader struct {
	declReader
	module *ast.Module
}

// module reads the whole file as a block, which no line can end.
func (p *parser) module() *ast.Module {
	r := &fileReader{declReader{parser: p}, &ast.Module{File: p.file, Comments: p.comments}}
	p.layout = layout{keyword: tModule, indent: p.tokens[0].column}
	for {
		for p.next() == tSemicolon {
			p.pos++
		}
		t := p.tokens[p.pos]
		if t.kind == tEnd {
			break
		}
		if t.startsLine && t.column < p.indent {
			p.add(p.firstLineIndented())
			p.indent = t.column
		}
		p.attempt(r, func() bool { return p.at(tEnd) || p.at(tSemicolon) })
	}
	r.reclaimClauses()
	r.module.Decls = r.finish()
	for _, imported := range r.module.Imports {
		p.scopeAllowsTo(imported.Span, nil)
	}
	r.module.Allows = p.scopedAllows()
	return r.module
}

func (r *fileReader) item(checkEnd func()) {
	if r.definesKeyword() {
		r.failReserved()
	}
	switch r.peek() {
	case tModule:
		r.header()
		checkEnd()
	case tImport:
		decl := r.importDecl()
		checkEnd()
		r.module.Imports = append(r.module.Imports, decl)
	default:
		r.read(r.topDecl, checkEnd)
	}
}

// topDecl reads any declaration. The caller fills in its header.
func (p *parser) topDecl() ast.Decl {
	p.checkHaskellDeclaration()
	switch p.peek() {
	case tData:
		return p.data()
	case tType:
		return p.alias()
	case tClass:
		return p.class()
	case tInstance:
		return p.instance()
	case tForeign:
		return p.foreign()
	}
	if p.isTest(p.pos) {
		return p.test()
	}
	if p.atWord("newtype") && p.kindAt(p.pos+1) == tUpper {
		p.report(p.here(), "Scotch has no `newtype`", "Write `data` in its place.")
		return p.data()
	}
	return p.localDecl()
}

// placeholder makes a broken import into one of no module, which may give any name.
func (r *fileReader) placeholder(start int) {
	if r.isTest(start) {
		r.keep(&ast.BadDecl{DeclHeader: ast.DeclHeader{Node: r.from(r.tokens[start].span)}})
		return
	}
	if r.tokens[start].kind != tImport {
		r.declReader.placeholder(start)
		return
	}
	decl := &ast.Import{Node: r.from(r.tokens[start].span)}
	for i := start + 1; i+1 < r.pos; i++ {
		if r.isText(i, tLower, "as") && r.tokens[i+1].kind.isOneOf(tLower, tUpper) {
			alias := r.nameAt(i + 1)
			if !ast.IsUpper(alias.Text) {
				alias.Text = recase(alias.Text)
			}
			decl.Alias = &alias
		}
	}
	r.module.Imports = append(r.module.Imports, decl)
}
