package resolve

import (
	"cmp"
	"slices"
	"strconv"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

// An alias abbreviates a type.
type alias struct {
	params   []*types.Param
	body     types.Type // nil while it is being defined
	kind     *types.Kind
	openKind kind // stands for kind until the module's types are all defined
}

// declareTypes declares and defines the module's data types, aliases and classes. Their kinds are
// inferred together, each definition as far as possible after those that it mentions.
func (r *resolver) declareTypes(top *block, decls []ast.Decl) (classes []*classDeclaration) {
	var declared []*symbol
	for _, decl := range decls {
		switch decl := decl.(type) {
		case *ast.Data:
			if decl.Name.Text == types.List.Name {
				r.checkListRestatement(decl)
			} else {
				declared = append(declared, r.declareData(top, decl))
			}
		case *ast.Alias:
			declared = append(declared, r.declareAlias(top, decl))
		case *ast.Class:
			classes = append(classes, r.declareClass(top, decl))
			declared = append(declared, classes[len(classes)-1].symbol)
		}
	}
	r.declareFaulty(top, decls)
	for _, s := range declared {
		r.define(s)
	}
	for _, s := range declared {
		if s.alias != nil {
			s.alias.kind, s.alias.openKind = closeKind(s.alias.openKind), nil
		}
	}
	r.closeKinds()
	return classes
}

// define resolves the body of a type or class, unless that has begun already.
func (r *resolver) define(s *symbol) {
	definition := r.undefined[s]
	if definition == nil {
		return
	}
	delete(r.undefined, s)
	variables, quantified, inAlias := r.typeVariables, r.quantified, r.inAlias
	r.typeVariables, r.quantified, r.inAlias = nil, nil, s.alias != nil
	definition()
	r.typeVariables, r.quantified, r.inAlias = variables, quantified, inAlias
}

func (r *resolver) typeParams(names []ast.Name) []*types.Param {
	params := make([]*types.Param, len(names))
	seen := map[string]diag.Span{}
	for i, name := range names {
		if first, ok := seen[name.Text]; ok {
			r.duplicate(first, name.Span, "there are two parameters named `%s`", name)
		}
		seen[name.Text], params[i] = name.Span, r.newParam(name.Text)
	}
	return params
}

func (r *resolver) declareAlias(top *block, decl *ast.Alias) *symbol {
	a := &alias{params: r.typeParams(decl.Params), openKind: freshKind()}
	s := &symbol{key: typeKey(decl.Name.Text), span: decl.Name.Span, alias: a}
	r.declare(top, s)
	r.undefined[s] = func() {
		r.withTypeVariables(a.params, func() { a.body = r.wholeType(decl.Type, a.openKind) })
		if types.Mentions(a.body, types.Unknown) {
			a.body = types.Unknown
		}
	}
	return s
}

func (r *resolver) declareData(top *block, decl *ast.Data) *symbol {
	data := &types.Con{Name: decl.Name.Text, Module: r.config.Name, Params: r.typeParams(decl.Params)}
	s := &symbol{key: typeKey(data.Name), span: decl.Name.Span, data: data}
	unique := r.declare(top, s)
	r.Module.Types = append(r.Module.Types, data)
	var kept []*ast.Constructor
	for _, written := range decl.Constructors {
		constructor := &types.Constructor{Name: written.Name.Text, Data: data, Index: len(kept), Named: written.Named}
		member := &symbol{key: valueKey(constructor.Name), span: written.Name.Span, constructor: constructor}
		if !unique && top.symbols[member.key] != nil || !r.declare(top, member) {
			continue
		}
		kept = append(kept, written)
		data.Constructors = append(data.Constructors, constructor)
		s.members = append(s.members, member)
	}
	r.undefined[s] = func() {
		r.withTypeVariables(data.Params, func() {
			for i, written := range kept {
				r.defineProperties(top, s.members[i], written.Properties)
			}
		})
	}
	return s
}

func (r *resolver) defineProperties(top *block, s *symbol, written []ast.Property) {
	constructor := s.constructor
	seen := map[string]diag.Span{}
	for i, w := range written {
		property := types.Property{Name: cmp.Or(w.Name.Text, "_"+strconv.Itoa(i)), Type: r.wholeType(w.Type, star)}
		if first, ok := seen[property.Name]; ok {
			r.duplicate(first, w.Name.Span, "`%s` has two properties named `%s`", constructor.Name, property.Name)
			continue
		}
		seen[property.Name] = w.Name.Span
		constructor.Properties = append(constructor.Properties, property)
		s.defaults = append(s.defaults, r.declareDefault(top, constructor, property, w))
	}
}

// declareDefault makes the hidden constant that holds a property's default, if it has one.
func (r *resolver) declareDefault(top *block, c *types.Constructor, property types.Property, written ast.Property) *typed.Value {
	if written.Default == nil {
		return nil
	}
	span, signature := written.Default.Extent(), written.Type.Extent()
	value := &typed.Value{
		Name: c.Name + "." + property.Name, Module: r.config.Name, Span: written.Name.Span, Signature: &signature,
		Scheme: types.Scheme{Params: c.Data.Params, Type: property.Type},
	}
	body := ast.Body{Branches: []ast.Branch{{Node: ast.Node{Span: span}, Expr: written.Default}}}
	top.defaults[value] = top.add(newBinding(written.Span, value), []*ast.Clause{{Node: written.Node, Body: body}})
	return value
}

// checkListRestatement accepts `data [a] = [] | a : [a]`, which declares nothing.
func (r *resolver) checkListRestatement(decl *ast.Data) {
	same := slices.EqualFunc(decl.Constructors, types.List.Constructors, func(a *ast.Constructor, b *types.Constructor) bool {
		return a.Name.Text == b.Name && len(a.Properties) == len(b.Properties)
	})
	if same && len(decl.Params) == 1 {
		head, _ := decl.Constructors[1].Properties[0].Type.(*ast.TypeVar)
		tail, _ := decl.Constructors[1].Properties[1].Type.(*ast.ListType)
		if head != nil && tail != nil && head.Name.Text == decl.Params[0].Text {
			if element, ok := tail.Element.(*ast.TypeVar); ok && element.Name.Text == head.Name.Text {
				return
			}
		}
	}
	d := r.report(diag.DuplicateDeclaration, decl.Span, "the list type is built in, and cannot be given another definition")
	d.Notes = []string{"Its definition is `data [a] = [] | a : [a]`."}
}
