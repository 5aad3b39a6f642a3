package doc

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"scotch/driver"
	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// A source is a checked module, with its declarations by name.
type source struct {
	*driver.Module
	types      map[string]ast.Decl // data types, aliases and classes
	fixities   map[string]ast.Fixity
	signatures map[string]ast.QualifiedType
	// visible holds the types and classes in scope, by qualifier and name. typeNamed fills it on demand.
	visible map[string]map[string]*resolve.Definition
}

func newSource(m *driver.Module) *source {
	s := &source{
		Module:     m,
		types:      map[string]ast.Decl{},
		fixities:   map[string]ast.Fixity{},
		signatures: map[string]ast.QualifiedType{},
		visible:    map[string]map[string]*resolve.Definition{},
	}
	ast.Walk(m.Tree, s.index)
	return s
}

// index notes a declaration. It enters only the module and its classes: what is deeper is local.
func (s *source) index(node any) (descend bool) {
	switch d := node.(type) {
	case *ast.Module:
		return true
	case *ast.Class:
		s.types[d.Name.Text] = d
		return true
	case *ast.Data:
		s.types[d.Name.Text] = d
	case *ast.Alias:
		s.types[d.Name.Text] = d
	case *ast.Signature:
		for _, name := range d.Names {
			s.signatures[name.Text] = d.Type
		}
	case *ast.FixityDecl:
		for _, operator := range d.Operators {
			s.fixities[operator.Text] = d.Fixity
		}
	}
	return false
}

// typeNamed gives the type or class that a name means in the module, or nil.
func (s *source) typeNamed(qualifier, name string) *resolve.Definition {
	if s.visible[qualifier] == nil {
		s.visible[qualifier] = map[string]*resolve.Definition{}
		for _, d := range s.Names.Globals(qualifier) {
			if isType(d) {
				s.visible[qualifier][d.Name] = d
			}
		}
	}
	return s.visible[qualifier][name]
}

// text gives a part of the file on one line, without its comments.
func (s *source) text(span diag.Span) string {
	var code strings.Builder
	comments := s.Tree.Comments
	first := sort.Search(len(comments), func(i int) bool { return comments[i].Span.Start >= span.Start })
	for i := first; i < len(comments) && comments[i].Span.Start < span.End; i++ {
		code.WriteString(s.Tree.File.Text[span.Start:comments[i].Span.Start])
		span.Start = comments[i].Span.End
	}
	lines := strings.Split(code.String()+s.Tree.File.Slice(span), "\n")
	for i := range lines {
		lines[i] = strings.TrimSpace(lines[i])
	}
	return strings.Join(slices.DeleteFunc(lines, func(line string) bool { return line == "" }), " ")
}

// methodType gives a method's signature as written, with its class added to the context.
func (s *source) methodType(method *typed.Value) string {
	written, found := s.signatures[method.Name]
	if !found {
		return method.Scheme.String()
	}
	context := method.Class.Name + " " + method.Class.Param.Name
	for _, constraint := range written.Context {
		context += ", " + s.text(constraint.Span)
	}
	if len(written.Context) > 0 {
		context = "(" + context + ")"
	}
	return context + " => " + s.text(written.Type.Extent())
}

// heading gives the declaration of a type or a class, without its constructors or methods.
func (s *source) heading(decl ast.Decl) string {
	switch d := decl.(type) {
	case *ast.Data:
		words := []string{"data", d.Name.Text}
		for _, param := range d.Params {
			words = append(words, param.Text)
		}
		return strings.Join(words, " ")
	case *ast.Class:
		return s.text(d.Span.To(d.Param.Span))
	case *ast.Alias:
		return s.text(d.Span)
	case nil: // the declaration did not parse
		return ""
	default:
		panic(fmt.Sprintf("the manual has no heading for %T", decl))
	}
}

// moduleComment gives the `///` lines above the `module` line, or else above the first import.
func moduleComment(tree *ast.Module) string {
	startsWithImport := len(tree.Imports) > 0 &&
		(len(tree.Decls) == 0 || tree.Imports[0].Span.Start < tree.Decls[0].Header().Span.Start)
	var end int32
	if tree.Name != nil {
		end = tree.Name.Span.Start
	} else if startsWithImport {
		end = tree.Imports[0].Span.Start
	}
	var lines []string
	for _, comment := range tree.Comments {
		if line, isDoc := comment.DocLine(); isDoc && comment.Span.Start < end {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}
