package resolve

// This file resolves class declarations. A method is a top-level value whose scheme starts with the
// class's parameter and constraint. For
//
//	class Eq f => Shape f where
//	  scale :: Num n => n -> f -> f
//
// it is `scale :: (Shape f, Num n) => n -> f -> f`, over f and then n.

import (
	"fmt"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
	"scotch/types/known"
)

// A classDeclaration is a class whose default methods are still to be resolved.
type classDeclaration struct {
	*symbol
	decl *ast.Class
}

// declareClass enters a class and its methods, and leaves their types for define.
func (r *resolver) declareClass(decl *ast.Class) *classDeclaration {
	class := &types.Class{Name: decl.Name.Text, Module: r.config.Name, Param: r.newParam(decl.Param.Text)}
	s := &symbol{key: typeKey(class.Name), span: decl.Name.Span}
	s.class = &typed.Class{Class: class, Defaults: map[*typed.Value]*typed.Binding{}}
	r.declare(r.top, s)
	r.Module.Classes = append(r.Module.Classes, s.class)

	methods := map[*ast.Signature][]*typed.Value{} // those that each signature declares
	for signature := range declarationsOf[*ast.Signature](decl.Decls) {
		for _, name := range signature.Names {
			method := r.newValue(r.top, name)
			method.value.Class = class
			method.value.Signature = &signature.Type.Span
			entered := r.declare(r.top, method)
			if entered {
				s.members = append(s.members, method)
				s.class.Methods = append(s.class.Methods, method.value)
				methods[signature] = append(methods[signature], method.value)
			}
		}
	}
	r.undefined[s] = func() {
		for _, written := range decl.Context {
			r.defineSuper(class, written)
		}
		for signature := range declarationsOf[*ast.Signature](decl.Decls) {
			scheme := r.methodScheme(class, signature)
			for _, method := range methods[signature] {
				method.Scheme = scheme
			}
		}
	}
	return &classDeclaration{s, decl}
}

// defineSuper adds a superclass, unless it is faulty. So the superclasses never form a cycle.
func (r *resolver) defineSuper(class *types.Class, written ast.Constraint) {
	s := r.class(written.Class)
	if s == nil {
		return
	}
	super := s.class.Class
	if !isTypeVariable(written.Type, class.Param.Name) {
		r.report(diag.KindMismatch, written.Type.Extent(),
			"a superclass must be applied to the parameter of the class, `%s`", class.Param.Name)
		return
	}
	if super.Implies(class) {
		r.report(diag.InfiniteType, written.Span, "the class `%s` would be its own superclass", class.Name)
		return
	}
	own, needed := r.paramKind(class.Param), r.paramKind(super.Param)
	unified := unifyKinds(own, needed)
	if !unified {
		r.kindMismatch(written.Type, class.Param, own, needed)
		return
	}
	class.Supers = append(class.Supers, super)
	r.inherit(class, append([]*types.Class{super}, super.Ancestors...))
}

// inherit adds ancestors to a class, and to those of its subclasses that were defined before it.
func (r *resolver) inherit(class *types.Class, ancestors []*types.Class) {
	for _, declared := range r.Module.Classes {
		heir := declared.Class
		if !heir.Implies(class) {
			continue
		}
		for _, ancestor := range ancestors {
			if !heir.Implies(ancestor) {
				heir.Ancestors = append(heir.Ancestors, ancestor)
			}
		}
	}
}

func (r *resolver) methodScheme(class *types.Class, signature *ast.Signature) (scheme types.Scheme) {
	own := []*types.Param{class.Param}
	r.withTypeVariables(own, func() { scheme = r.openSignature(signature.Type) })
	if !types.Mentions(scheme.Type, class.Param) && !types.Mentions(scheme.Type, types.Unknown) {
		d := r.report(diag.AmbiguousType, signature.Type.Span, "the type of the method `%s` does not mention `%s`",
			signature.Names[0], class.Param.Name)
		d.Notes = []string{fmt.Sprintf("No use of it could say which instance of `%s` is meant.", class.Name)}
		scheme.Type = types.Unknown
	}
	scheme.Params = append(own, scheme.Params...)
	scheme.Context = append([]types.Constraint{{Class: class, Type: class.Param}}, scheme.Context...)
	return scheme
}

// defineDefaults resolves the functions in the body of a class. Each has its method's own scheme.
func (r *resolver) defineDefaults(c *classDeclaration) {
	r.noteMethods(c.symbol, c.decl.Decls, true)
	r.eachMethodDefinition(c.symbol, c.members, c.decl.Decls, func(method *typed.Value, function *ast.Function) {
		value := &typed.Value{
			Name: method.Name, Module: r.config.Name, Span: function.Name.Span,
			Scheme: method.Scheme, Signature: method.Signature,
		}
		r.withTypeVariables(method.Scheme.Params, func() {
			if r.Index.Type(known.Structure) == nil {
				c.class.Defaults[method] = r.defineUnnamed(function.Span, value, function.Clauses)
				return
			}
			// It cannot be deferred, since instances depend on its reflections.
			binding := newBinding(function.Span, value)
			r.topLevel(func() { binding.Clauses = r.clauses(function.Clauses) })
			c.class.Defaults[method] = binding
			r.reflect(c.class, method, binding)
		})
	})
}
