package resolve

// The functions in this file fill in Names. Each does nothing unless the Config asks for them.

import (
	"cmp"
	"slices"

	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

// place makes d a definition of this module, and mentions it.
func (r *resolver) place(d *Definition, name ast.Name) *Definition {
	d.Module, d.File, d.Library, d.Span = r.Module.Name, r.file, r.Module.Library, r.names.bare(name)
	r.names.mention(name, d)
	return d
}

// noteBinder notes a place that declares a symbol. A variable has one in each alternative of a pattern.
func (r *resolver) noteBinder(s *symbol, span diag.Span, local bool) {
	if r.names == nil {
		return
	}
	name := ast.Name{Node: ast.Node{Span: span}, Text: s.name}
	if s.definition != nil {
		r.names.mention(name, s.definition)
		return
	}
	s.definition = r.place(describe(s), name)
	s.definition.Local = local
}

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
			if r.locals[local.name] == local && local.definition != nil {
				r.names.Locals = append(r.names.Locals, local.definition)
			}
		}
	}
}

func (r *resolver) noteQualifier(name ast.Name) {
	span := diag.Span{Start: name.Span.Start, End: r.names.bare(name).Start - int32(len("."))}
	r.names.mention(ast.Name{Node: ast.Node{Span: span}, Text: name.Qualifier}, r.qualifier(name.Qualifier))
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

func (r *resolver) noteImport(m *importedModule) {
	if r.names == nil {
		return
	}
	if m.source != nil {
		module := m.source.module
		r.names.mention(m.decl.Module, &Definition{Name: module.Name, Kind: KindModule, Module: module.Name, File: module.File, Library: module.Library})
	}
	if m.decl.Alias == nil {
		return
	}
	if m.qualifier = r.qualifier(m.alias); m.qualifier == nil {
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
			if s := r.noteType(decl, decl.Name); s != nil {
				s.definition.properties = map[string]*Definition{}
				for _, constructor := range decl.Constructors {
					r.noteConstructor(s, constructor)
				}
			}
		}
	}
}

// noteType returns nil if the name belongs to another declaration.
func (r *resolver) noteType(decl ast.Decl, name ast.Name) *symbol {
	s := r.Interface.declared[typeKey(name.Text)]
	if s == nil || s.span != name.Span {
		return nil
	}
	s.definition.Doc, s.definition.Source = decl.Header().Doc, decl.Header().Span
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
			d := &Definition{Name: name.Text, Kind: KindProperty, Data: data.data, Doc: property.Doc, Source: property.Type.Extent()}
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

func (r *resolver) noteRepeats(decls []ast.Decl, documents bool, meaning func(string) *symbol) {
	for _, decl := range decls {
		for _, name := range repeatedNames(decl) {
			d := definitionOf(meaning(name.Text))
			r.names.mention(name, d)
			if _, isFixity := decl.(*ast.FixityDecl); d != nil && d.Doc == "" && documents && !isFixity {
				d.Doc = decl.Header().Doc
			}
		}
	}
}

func repeatedNames(decl ast.Decl) (names []ast.Name) {
	switch decl := decl.(type) {
	case *ast.Function:
		for _, clause := range decl.Clauses {
			names = append(names, clause.Name)
		}
	case *ast.Signature:
		return decl.Names
	case *ast.FixityDecl:
		return decl.Operators
	case *ast.Foreign:
		return []ast.Name{decl.Name}
	}
	return names
}

// NoteProperty notes a name that must be a property of some constructors, which are of one type.
func (r *Result) NoteProperty(name string, span diag.Span, constructors ...*types.Constructor) {
	if r.names == nil || len(constructors) == 0 {
		return
	}
	if r.names.hasCursor(span) {
		r.names.Constructors = constructors
	}
	if d := r.names.Property(constructors[0].Data, name); d != nil {
		r.names.mention(ast.Name{Node: ast.Node{Span: span}, Text: name}, d)
	}
}
