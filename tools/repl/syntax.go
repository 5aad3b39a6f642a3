package repl

import (
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types/known"
)

// A syntax builds the syntax that an input is wrapped in. All of it stands where the input does, so
// that messages point there.
type syntax struct {
	file *diag.File
	node ast.Node
}

func (s syntax) module(decls ...ast.Decl) *ast.Module { return &ast.Module{File: s.file, Decls: decls} }

// definition builds `name = e`.
func (s syntax) definition(name string, e ast.Expr) ast.Decl {
	clause := &ast.Clause{Node: s.node, Name: s.name(name), Body: s.body(e)}
	return &ast.Function{DeclHeader: ast.DeclHeader{Node: s.node}, Name: s.name(name), Clauses: []*ast.Clause{clause}}
}

// patternDefinition builds `pattern = e`.
func (s syntax) patternDefinition(pattern ast.Pattern, e ast.Expr) ast.Decl {
	return &ast.PatternDecl{DeclHeader: ast.DeclHeader{Node: s.node}, Pattern: pattern, Body: s.body(e)}
}

func (s syntax) body(e ast.Expr) ast.Body {
	return ast.Body{Branches: []ast.Branch{{Node: s.node, Expr: e}}}
}

// support calls a function of known.Prompt.
func (s syntax) support(function *known.Value, args ...ast.Expr) ast.Expr {
	name := ast.Name{Node: s.node, Qualifier: supportAlias, Text: function.Name}
	return &ast.Apply{Node: s.node, Fun: &ast.Var{Node: s.node, Name: name}, Args: args}
}

// giving builds `action :: IO result`.
func (s syntax) giving(action ast.Expr, result ast.Type) ast.Expr {
	written := ast.Node{Span: result.Extent()}
	io := &ast.TypeCon{Node: written, Name: s.name(known.IO.Name)}
	t := &ast.TypeApply{Node: written, Fun: io, Args: []ast.Type{result}}
	return &ast.Annotated{Node: s.node, Expr: action, Type: ast.QualifiedType{Node: written, Type: t}}
}

// lambda stands where its parameter does, which is where a failure to match belongs.
func (s syntax) lambda(param ast.Pattern, body ast.Expr) ast.Expr {
	return &ast.Lambda{Node: ast.Node{Span: param.Extent()}, Params: []ast.Pattern{param}, Body: body}
}

func (s syntax) name(text string) ast.Name { return ast.Name{Node: s.node, Text: text} }

func (s syntax) variable(name string) ast.Expr { return &ast.Var{Node: s.node, Name: s.name(name)} }
func (s syntax) integer(n int) ast.Expr        { return &ast.Literal{Node: s.node, Value: int64(n)} }
func (s syntax) unit() ast.Expr                { return &ast.Con{Node: s.node, Name: s.name("()")} }

func (s syntax) capture(name string) ast.Pattern {
	return &ast.Capture{Node: s.node, Name: s.name(name)}
}
func (s syntax) wildcard() ast.Pattern { return &ast.Wildcard{Node: s.node} }
