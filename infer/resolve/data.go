package resolve

// This file declares data types and aliases, and orders the definitions of those and of classes.
//
// They may mention each other in any order, so each is first declared with a function in
// resolver.undefined that resolves its body. A mention of a type calls that function ahead of its
// turn. So an alias is defined before it is expanded, and a kind is mostly known before it is used,
// which puts a kind error at the use. Kinds stay open until all the definitions are done.

import (
	"cmp"
	"slices"
	"strconv"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

// An alias abbreviates a type. Each use is expanded, so later passes never see one.
type alias struct {
	params   []*types.Param
	body     types.Type  // nil while it is being defined
	kind     *types.Kind // of body
	openKind kind        // stands for kind until the module's types are all defined
}

// declareTypes declares and defines the module's data types, aliases and classes. It returns the
// classes, whose default methods must wait until the values are declared.
func (r *resolver) declareTypes(decls []ast.Decl) (classes []*classDeclaration) {
	var declared []*symbol
	for _, decl := range decls {
		switch decl := decl.(type) {
		case *ast.Data:
			if decl.Name.Text == types.List.Name {
				r.checkListRestatement(decl)
			} else {
				declared = append(declared, r.declareData(decl))
			}
		case *ast.Alias:
			declared = append(declared, r.declareAlias(decl))
		case *ast.Class:
			class := r.declareClass(decl)
			classes = append(classes, class)
			declared = append(declared, class.symbol)
		case *ast.Function, *ast.PatternDecl, *ast.Foreign, *ast.Signature, *ast.FixityDecl: // declareValues
		case *ast.Instance, *ast.Test: // these declare no names
		case *ast.BadDecl: // below, so that a sound declaration of the name comes first
		default:
			panic(unknownForm(decl))
		}
	}
	r.declareFaulty(r.top, decls)
	for _, s := range declared {
		r.define(s)
	}
	for _, s := range declared {
		if s.alias != nil {
			s.alias.kind = closeKind(s.alias.openKind)
			s.alias.openKind = nil
		}
	}
	r.closeKinds()
	return classes
}

// define resolves the body of a type or class, unless that has begun already. It may interrupt
// another definition, whose type variables are out of scope meanwhile.
func (r *resolver) define(s *symbol) {
	definition := r.undefined[s]
	if definition == nil {
		return
	}
	delete(r.undefined, s)
	interrupted := r.typeFrame
	r.typeFrame = typeFrame{inAlias: s.alias != nil}
	definition()
	r.typeFrame = interrupted
}

func (r *resolver) typeParams(names []ast.Name) []*types.Param {
	params := make([]*types.Param, len(names))
	seen := map[string]diag.Span{}
	for i, name := range names {
		if first, repeated := seen[name.Text]; repeated {
			r.duplicate(first, name.Span, "there are two parameters named `%s`", name)
		}
		seen[name.Text] = name.Span
		params[i] = r.newParam(name.Text)
	}
	return params
}

func (r *resolver) declareAlias(decl *ast.Alias) *symbol {
	a := &alias{params: r.typeParams(decl.Params), openKind: freshKind()}
	s := &symbol{key: typeKey(decl.Name.Text), span: decl.Name.Span, alias: a}
	r.declare(r.top, s)
	r.undefined[s] = func() {
		r.withTypeVariables(a.params, func() { a.body = r.wholeType(decl.Type, a.openKind) })
		if types.Mentions(a.body, types.Unknown) {
			a.body = types.Unknown
		}
	}
	return s
}

// declareData leaves out each constructor whose name is taken.
func (r *resolver) declareData(decl *ast.Data) *symbol {
	data := &types.Con{Name: decl.Name.Text, Module: r.config.Name, Params: r.typeParams(decl.Params)}
	s := &symbol{key: typeKey(data.Name), span: decl.Name.Span, data: data, doc: decl.Doc}
	isUnique := r.declare(r.top, s)
	r.Module.Types = append(r.Module.Types, data)

	var kept []*ast.Constructor // the syntax of each of s.members
	for _, written := range decl.Constructors {
		constructor := &types.Constructor{Name: written.Name.Text, Data: data, Index: len(kept), Named: written.Named}
		member := &symbol{key: valueKey(constructor.Name), span: written.Name.Span, constructor: constructor, doc: written.Doc}
		if !isUnique && r.top.symbols[member.key] != nil {
			continue // one message is enough for a type that is declared twice
		}
		entered := r.declare(r.top, member)
		if entered {
			kept = append(kept, written)
			data.Constructors = append(data.Constructors, constructor)
			s.members = append(s.members, member)
		}
	}
	r.undefined[s] = func() {
		r.withTypeVariables(data.Params, func() {
			for i, written := range kept {
				r.defineProperties(s.members[i], written.Properties)
			}
		})
	}
	return s
}

// defineProperties completes the constructor s. Properties without names are called `_0`, `_1` and so on.
func (r *resolver) defineProperties(s *symbol, written []ast.Property) {
	constructor := s.constructor
	seen := map[string]diag.Span{}
	for i, w := range written {
		property := types.Property{Name: cmp.Or(w.Name.Text, "_"+strconv.Itoa(i)), Type: r.wholeType(w.Type, star)}
		if first, repeated := seen[property.Name]; repeated {
			r.duplicate(first, w.Name.Span, "`%s` has two properties named `%s`", constructor.Name, property.Name)
			continue
		}
		seen[property.Name] = w.Name.Span
		constructor.Properties = append(constructor.Properties, property)
		s.written = append(s.written, w)
		s.defaults = append(s.defaults, r.declareDefault(constructor, property, w))
	}
}

// declareDefault makes the hidden constant that holds a property's default, if it has one.
func (r *resolver) declareDefault(c *types.Constructor, property types.Property, written ast.Property) *typed.Value {
	if written.Default == nil {
		return nil
	}
	signature := written.Type.Extent()
	value := &typed.Value{
		Name: c.Name + "." + property.Name, Module: r.config.Name, Span: written.Name.Span, Signature: &signature,
		Scheme: types.Scheme{Params: c.Data.Params, Type: property.Type},
	}
	clause := &ast.Clause{Node: written.Node, Body: plainBody(written.Default)}
	r.top.defaults[value] = r.top.add(newBinding(written.Span, value), []*ast.Clause{clause})
	return value
}

// checkListRestatement accepts `data [a] = [] | a : [a]`, which declares nothing.
func (r *resolver) checkListRestatement(decl *ast.Data) {
	if !restatesList(decl) {
		d := r.report(diag.DuplicateDeclaration, decl.Span, "the list type is built in, and cannot be given another definition")
		d.Notes = []string{"Its definition is `data [a] = [] | a : [a]`."}
	}
}

func restatesList(decl *ast.Data) bool {
	sameShape := func(a *ast.Constructor, b *types.Constructor) bool {
		return a.Name.Text == b.Name && len(a.Properties) == len(b.Properties)
	}
	if len(decl.Params) != 1 || !slices.EqualFunc(decl.Constructors, types.List.Constructors, sameShape) {
		return false
	}
	element := decl.Params[0].Text
	cons := decl.Constructors[consConstructor.Index]
	head, tail := cons.Properties[0].Type, cons.Properties[1].Type
	list, isList := tail.(*ast.ListType)
	return isList && isTypeVariable(head, element) && isTypeVariable(list.Element, element)
}

func isTypeVariable(t ast.Type, name string) bool {
	v, ok := t.(*ast.TypeVar)
	return ok && v.Name.Text == name
}
