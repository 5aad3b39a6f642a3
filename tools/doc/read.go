package doc

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"scotch/driver"
	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

// A source is a checked module, with its declarations by name.
type source struct {
	*driver.Module
	types      map[string]ast.Decl
	fixities   map[string]ast.Fixity
	signatures map[string]ast.QualifiedType
	visible    map[string]map[string]*resolve.Definition // types and classes, by qualifier and name
}

func newSource(m *driver.Module) *source {
	s := &source{m, map[string]ast.Decl{}, map[string]ast.Fixity{}, map[string]ast.QualifiedType{}, map[string]map[string]*resolve.Definition{}}
	s.index(m.Tree.Decls)
	return s
}

func (s *source) index(decls []ast.Decl) {
	for _, decl := range decls {
		switch d := decl.(type) {
		case *ast.Data:
			s.types[d.Name.Text] = d
		case *ast.Alias:
			s.types[d.Name.Text] = d
		case *ast.Class:
			s.types[d.Name.Text] = d
			s.index(d.Decls)
		case *ast.Signature:
			for _, name := range d.Names {
				s.signatures[name.Text] = d.Type
			}
		case *ast.FixityDecl:
			for _, operator := range d.Operators {
				s.fixities[operator.Text] = d.Fixity
			}
		}
	}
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
	first, _ := slices.BinarySearchFunc(comments, span.Start, func(c ast.Comment, start int32) int { return cmp.Compare(c.Span.Start, start) })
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

// A reader makes entries, which may be declared in other modules than those that export them.
type reader map[*diag.File]*source

func newReader(modules []*driver.Module) reader {
	r := reader{}
	for _, m := range modules {
		r[m.Tree.File] = newSource(m)
	}
	return r
}

func (r reader) module(m *driver.Module) *module {
	described := &module{name: m.Typed.Name, doc: moduleComment(m.Tree), library: m.Path == ""}
	exports := inWrittenOrder(m.Names.OwnExports(), m.Tree.Exports)
	parents := map[any]*entry{} // by *types.Con and *types.Class
	entries := make([]*entry, len(exports))
	for i, d := range exports {
		entries[i] = r.entry(d, r[m.Tree.File])
		if d.Data != nil {
			parents[d.Data] = entries[i]
		} else if d.Class != nil {
			parents[d.Class] = entries[i]
		}
	}
	for _, e := range entries {
		if parent := parents[e.owner()]; parent != nil {
			parent.members = append(parent.members, e)
		} else {
			described.entries = append(described.entries, e)
		}
	}
	for _, parent := range parents {
		slices.SortStableFunc(parent.members, func(a, b *entry) int { return a.position() - b.position() })
	}
	return described
}

// owner gives the data type of a constructor, or the class of a method.
func (e *entry) owner() any {
	switch {
	case e.Constructor != nil:
		return e.Constructor.Data
	case e.Value != nil:
		return e.Value.Class
	}
	return nil
}

func (e *entry) position() int {
	if e.Constructor != nil {
		return e.Constructor.Index
	}
	return int(e.Span.Start)
}

// inWrittenOrder follows the export list, or else the declarations.
func inWrittenOrder(exports []*resolve.Definition, list *ast.ItemList) []*resolve.Definition {
	listed := map[string]int{}
	if list != nil {
		for i, item := range list.Items {
			listed[item.Name.Text] = i
		}
	}
	slices.SortStableFunc(exports, func(a, b *resolve.Definition) int {
		return cmp.Or(listed[a.Name]-listed[b.Name], cmp.Compare(a.Span.Start, b.Span.Start))
	})
	return exports
}

// moduleComment gives the `///` lines above the `module` line, or else above the first import.
func moduleComment(tree *ast.Module) string {
	var end int32
	if tree.Name != nil {
		end = tree.Name.Span.Start
	} else if len(tree.Imports) > 0 && (len(tree.Decls) == 0 || tree.Imports[0].Span.Start < tree.Decls[0].Header().Span.Start) {
		end = tree.Imports[0].Span.Start
	}
	var lines []string
	for _, comment := range tree.Comments {
		if text, ok := strings.CutPrefix(comment.Text, "///"); ok && comment.Span.Start < end && !strings.HasPrefix(text, "/") {
			lines = append(lines, strings.TrimPrefix(text, " "))
		}
	}
	return strings.Join(lines, "\n")
}

func (r reader) entry(d *resolve.Definition, exporter *source) *entry {
	e := &entry{Definition: d, code: standalone(d.Name), doc: d.Doc, home: cmp.Or(r[d.File], exporter)}
	switch {
	case d.File == nil && d.Data != nil:
		e.code, e.doc = "data "+types.Describe(applied(d.Data, d.Data.Params)), "This type is built into the language."
	case d.File == nil:
	case isType(d):
		e.code = e.home.heading(e.home.types[d.Name])
	case d.Constructor != nil:
		e.describeConstructor()
	case d.Value != nil && d.Value.Class != nil:
		e.code += " :: " + e.home.methodType(d.Value)
	case d.Value != nil && d.Value.Signature != nil:
		e.code += " :: " + e.home.text(*d.Value.Signature)
	case d.Value != nil:
		e.code += " :: " + d.Value.Scheme.String()
	}
	if fixity, declared := e.home.fixities[d.Name]; declared && !isType(d) {
		e.fixity = fmt.Sprintf("%s infix %d", fixity.Binds, fixity.Level)
		if fixity.Binds == ast.BindsPrefix {
			e.fixity = fmt.Sprintf("prefix %d", fixity.Level)
		}
	}
	return e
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
	}
	return ""
}

func (e *entry) describeConstructor() {
	data, ok := e.home.types[e.Constructor.Data.Name].(*ast.Data)
	if !ok {
		return
	}
	i := slices.IndexFunc(data.Constructors, func(c *ast.Constructor) bool { return c.Name.Text == e.Name })
	if i < 0 {
		return
	}
	declared, properties := data.Constructors[i], []string{}
	for _, p := range declared.Properties {
		code := strings.TrimSpace(p.Name.Text + " " + e.home.text(p.Type.Extent()))
		if p.Default != nil {
			code += " = " + e.home.text(p.Default.Extent())
		}
		if properties = append(properties, code); p.Doc != "" {
			property := &resolve.Definition{Name: p.Name.Text, Kind: resolve.KindProperty}
			e.members = append(e.members, &entry{Definition: property, code: code, doc: p.Doc, home: e.home})
		}
	}
	switch e.doc = declared.Doc; {
	case declared.Infix:
		e.code = e.home.text(declared.Span)
	case declared.Named:
		e.code += " { " + strings.Join(properties, ", ") + " }"
	default:
		e.code = strings.Join(append([]string{e.code}, properties...), " ")
	}
}

// addInstances lists each written instance under its class and its type, if a program can name both.
func addInstances(manual *Manual, modules []*driver.Module) {
	entries := map[any][]*entry{}
	for _, p := range manual.places() {
		if p.entry.Data != nil {
			entries[p.entry.Data] = append(entries[p.entry.Data], p.entry)
		} else if p.entry.Class != nil {
			entries[p.entry.Class] = append(entries[p.entry.Class], p.entry)
		}
	}
	for _, m := range modules {
		for _, instance := range m.Typed.Instances {
			if instance.Faulty || entries[instance.Class] == nil || entries[instance.Head] == nil && instance.Head.Module != "" {
				continue
			}
			head := applied(instance.Head, instance.Params)
			printer := types.NewPrinter(head)
			code := "instance " + printer.Context(instance.Context) + printer.Constraint(types.Constraint{Class: instance.Class, Type: head})
			for _, e := range slices.Concat(entries[instance.Class], entries[instance.Head]) {
				if !slices.Contains(e.instances, code) {
					e.instances = append(e.instances, code)
				}
			}
		}
	}
}

func applied(con *types.Con, params []*types.Param) types.Type {
	return types.Apply(con, types.AsTypes(params)...)
}

func standalone(name string) string {
	if ast.IsOperator(name) {
		return "(" + name + ")"
	}
	return name
}
