package resolve

// This file fills in Names. The rest of the package calls the functions named note..., which do
// nothing unless the Config asks for Names.

import (
	"cmp"
	"slices"
	"strings"

	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

// place makes d a definition of this module, and mentions it.
func (r *resolver) place(d *Definition, name ast.Name) *Definition {
	d.Module = r.Module.Name
	d.Library = r.Module.Library
	d.File = r.file
	d.Span = r.names.bare(name)
	r.names.mention(name, d)
	return d
}

// noteBinder notes a place that declares a symbol. A variable has one in each alternative of a pattern.
func (r *resolver) noteBinder(s *symbol, span diag.Span, local bool) {
	if r.names == nil {
		return
	}
	name := nameAt(span, s.name)
	if s.definition != nil {
		r.names.mention(name, s.definition)
		return
	}
	s.definition = r.place(describe(s), name)
	s.definition.Local = local
}

// noteUse notes a use of a name, and the variables in scope if the cursor is in it.
func (r *resolver) noteUse(name ast.Name, s *symbol) {
	if r.names == nil {
		return
	}
	r.names.mention(name, definitionOf(s))
	if name.Qualifier != "" {
		r.noteQualifier(name)
	}
	if r.names.hasCursor(name.Span) {
		r.names.Locals = nil
		for _, local := range slices.Backward(r.bound) {
			isShadowed := r.locals[local.name] != local
			if !isShadowed && local.definition != nil {
				r.names.Locals = append(r.names.Locals, local.definition)
			}
		}
	}
}

func (r *resolver) noteQualifier(name ast.Name) {
	span := diag.Span{Start: name.Span.Start, End: r.names.bare(name).Start - int32(len("."))}
	r.names.mention(nameAt(span, name.Qualifier), r.qualifier(name.Qualifier))
}

// qualifier returns the definition that all the imports with one alias share.
func (r *resolver) qualifier(alias string) *Definition {
	for _, m := range r.imports {
		if m.alias == alias {
			return m.qualifier
		}
	}
	return nil
}

func (r *resolver) noteUnknown(name ast.Name, isType bool) {
	if r.names != nil {
		r.names.Unknown = append(r.names.Unknown, Unknown{name, isType})
	}
}

// noteImport notes the module and the alias of an import line. The first line with an alias declares it.
func (r *resolver) noteImport(m *importedModule) {
	if r.names == nil {
		return
	}
	if m.source != nil {
		module := m.source.module
		d := &Definition{Name: module.Name, Kind: KindModule, Module: module.Name, File: module.File, Library: module.Library}
		r.names.mention(m.decl.Module, d)
	}
	if m.decl.Alias == nil {
		return
	}
	m.qualifier = r.qualifier(m.alias)
	if m.qualifier == nil {
		m.qualifier = r.place(&Definition{Name: m.alias, Kind: KindQualifier, Local: true, Source: m.decl.Span}, *m.decl.Alias)
	}
	r.names.mention(*m.decl.Alias, m.qualifier)
}

// noteItem notes an item of an import or export list, and the members that it names.
func (r *resolver) noteItem(item ast.Item, s *symbol) {
	if r.names == nil {
		return
	}
	r.names.mention(item.Name, definitionOf(s))
	for _, name := range item.Members {
		if member := symbolNamed(s.members, name.Text); member != nil {
			r.names.mention(name, definitionOf(member))
		} else if s.definition != nil {
			r.names.mention(name, s.definition.properties[name.Text])
		}
	}
}

// noteTypes completes the definitions of types, classes and constructors, and makes those of properties.
func (r *resolver) noteTypes(decls []ast.Decl) {
	if r.names == nil {
		return
	}
	for _, decl := range decls {
		switch decl := decl.(type) {
		case *ast.Alias:
			r.noteType(decl, decl.Name)
		case *ast.Class:
			r.noteType(decl, decl.Name)
		case *ast.Data:
			r.noteData(decl)
		}
	}
}

func (r *resolver) noteData(decl *ast.Data) {
	s := r.noteType(decl, decl.Name)
	if s == nil {
		return
	}
	s.definition.properties = map[string]*Definition{}
	for _, constructor := range decl.Constructors {
		r.noteConstructor(s, constructor)
	}
}

// noteType returns the symbol of a declaration, or nil if its name belongs to an earlier one.
func (r *resolver) noteType(decl ast.Decl, name ast.Name) *symbol {
	s := r.Interface.declared[typeKey(name.Text)]
	if s == nil || s.span != name.Span {
		return nil
	}
	s.definition.Doc = decl.Header().Doc
	s.definition.Source = decl.Header().Span
	return s
}

func (r *resolver) noteConstructor(data *symbol, written *ast.Constructor) {
	s := symbolNamed(data.members, written.Name.Text)
	if s == nil {
		return
	}
	s.definition.Doc = cmp.Or(written.Doc, data.definition.Doc)
	if !written.Named {
		return
	}
	properties := data.definition.properties
	for _, property := range written.Properties {
		name := property.Name
		if property.Default == nil {
			s.definition.Required = append(s.definition.Required, name.Text)
		}
		if properties[name.Text] == nil {
			d := &Definition{
				Name: name.Text, Kind: KindProperty, Data: data.data, Doc: property.Doc, Source: property.Type.Extent(),
			}
			properties[name.Text] = r.place(d, name)
		}
		r.names.mention(name, properties[name.Text])
	}
}

// noteBlock notes where the declarations of a block repeat the names of its values.
func (r *resolver) noteBlock(b *block, decls []ast.Decl) {
	if r.names != nil {
		r.noteRepeats(decls, true, func(name string) *symbol { return b.symbols[valueKey(name)] })
	}
}

// noteMethods is noteBlock for the body of a class or of an instance.
func (r *resolver) noteMethods(class *symbol, decls []ast.Decl, isClass bool) {
	if r.names != nil {
		r.noteRepeats(decls, isClass, func(name string) *symbol { return symbolNamed(class.members, name) })
	}
}

// noteRepeats mentions the names that declarations give to values. If documents is set, a value also
// takes the first comment that stands above its signature or definition.
func (r *resolver) noteRepeats(decls []ast.Decl, documents bool, meaning func(string) *symbol) {
	for _, decl := range decls {
		_, isFixity := decl.(*ast.FixityDecl)
		for _, name := range repeatedNames(decl) {
			d := definitionOf(meaning(name.Text))
			r.names.mention(name, d)
			if d != nil && documents && !isFixity {
				d.Doc = cmp.Or(d.Doc, decl.Header().Doc)
			}
		}
	}
}

// repeatedNames returns the names of values on the left side of a declaration, outside any pattern.
func repeatedNames(decl ast.Decl) []ast.Name {
	switch decl := decl.(type) {
	case *ast.Function:
		var names []ast.Name
		for _, clause := range decl.Clauses {
			names = append(names, clause.Name)
		}
		return names
	case *ast.Signature:
		return decl.Names
	case *ast.FixityDecl:
		return decl.Operators
	case *ast.Foreign:
		return []ast.Name{decl.Name}
	case *ast.PatternDecl, *ast.Data, *ast.Alias, *ast.Class, *ast.Instance, *ast.Test, *ast.BadDecl:
		return nil
	default:
		panic(unknownForm(decl))
	}
}

// NoteProperty notes a name that must be a property of some constructors, which are of one type.
func (r *Result) NoteProperty(name string, span diag.Span, constructors ...*types.Constructor) {
	if r.names == nil || len(constructors) == 0 {
		return
	}
	if r.names.hasCursor(span) {
		r.names.Constructors = constructors
	}
	r.names.mention(nameAt(span, name), r.names.Property(constructors[0].Data, name))
}

func nameAt(span diag.Span, text string) ast.Name {
	return ast.Name{Node: ast.Node{Span: span}, Text: text}
}

func (n *Names) hasCursor(span diag.Span) bool { return span.Start < n.Cursor && n.Cursor < span.End }

// mention records that a name means d, unless d is nil.
func (n *Names) mention(name ast.Name, d *Definition) {
	if d != nil {
		n.Mentions = append(n.Mentions, Mention{n.bare(name), d})
	}
}

// bare cuts a name's span down to the part that a rename replaces.
func (n *Names) bare(name ast.Name) diag.Span {
	const around = "()` \t\n"
	written := n.resolved.Module.File.Slice(name.Span)
	if written == name.Text {
		return name.Span
	}
	inner := strings.TrimLeft(written, around)
	if name.Qualifier != "" {
		inner = inner[strings.IndexByte(inner, '.')+1:]
	}
	start := name.Span.End - int32(len(inner))
	return diag.Span{Start: start, End: start + int32(len(strings.TrimRight(inner, around)))}
}

// definitionOf returns nil for no symbol, for one that only stands in for an error, and for syntax
// such as `()` and `[]`. The predeclared symbols are shared, so they cannot keep their definitions.
func definitionOf(s *symbol) *Definition {
	if s == nil {
		return nil
	}
	if predeclared.has(s) && !strings.ContainsAny(s.name, "([") {
		return describe(s)
	}
	return s.definition
}

// describe returns a definition with no place.
func describe(s *symbol) *Definition {
	d := &Definition{Name: s.name, Value: s.value, Constructor: s.constructor, Data: s.data}
	switch {
	case s.class != nil:
		d.Kind = KindClass
		d.Class = s.class.Class
	case s.isType:
		d.Kind = KindType
	case ast.IsUpper(s.name):
		d.Kind = KindConstructor
	}
	return d
}
