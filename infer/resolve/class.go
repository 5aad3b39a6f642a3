package resolve

import (
	"fmt"
	"slices"

	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

// A classDeclaration is a class whose default methods are still to be resolved.
type classDeclaration struct {
	*symbol
	decl *ast.Class
}

func (r *resolver) declareClass(top *block, decl *ast.Class) *classDeclaration {
	class := &types.Class{Name: decl.Name.Text, Module: r.config.Name, Param: r.newParam(decl.Param.Text)}
	s := &symbol{key: typeKey(class.Name), span: decl.Name.Span}
	s.class = &typed.Class{Class: class, Defaults: map[*typed.Value]*typed.Binding{}}
	r.declare(top, s)
	r.Module.Classes = append(r.Module.Classes, s.class)

	methods := map[*ast.Signature][]*typed.Value{}
	for signature := range declarationsOf[*ast.Signature](decl.Decls) {
		for _, name := range signature.Names {
			method := r.newValue(top, name)
			method.value.Class, method.value.Signature = class, &signature.Type.Span
			if r.declare(top, method) {
				s.members = append(s.members, method)
				s.class.Methods = append(s.class.Methods, method.value)
				methods[signature] = append(methods[signature], method.value)
			}
		}
	}
	r.undefined[s] = func() {
		r.defineSupers(class, decl)
		for signature := range declarationsOf[*ast.Signature](decl.Decls) {
			scheme := r.methodScheme(class, signature)
			for _, method := range methods[signature] {
				method.Scheme = scheme
			}
		}
	}
	return &classDeclaration{s, decl}
}

func (r *resolver) defineSupers(class *types.Class, decl *ast.Class) {
	for _, written := range decl.Context {
		s := r.class(written.Class)
		if s == nil {
			continue
		}
		super := s.class.Class
		switch v, ok := written.Type.(*ast.TypeVar); {
		case !ok || v.Name.Text != class.Param.Name:
			r.report(diag.KindMismatch, written.Type.Extent(),
				"a superclass must be applied to the parameter of the class, `%s`", class.Param.Name)
		case super.Implies(class):
			r.report(diag.InfiniteType, written.Span, "the class `%s` would be its own superclass", class.Name)
		case !unifyKinds(r.paramKind(class.Param), r.paramKind(super.Param)):
			r.kindMismatch(v, class.Param, r.paramKind(class.Param), r.paramKind(super.Param))
		default:
			class.Supers = append(class.Supers, super)
			r.inherit(class, append([]*types.Class{super}, super.Ancestors...))
		}
	}
}

// inherit adds ancestors to a class, and to those of its subclasses that were defined before it.
func (r *resolver) inherit(class *types.Class, ancestors []*types.Class) {
	for _, declared := range r.Module.Classes {
		if heir := declared.Class; heir.Implies(class) {
			for _, ancestor := range ancestors {
				if !heir.Implies(ancestor) {
					heir.Ancestors = append(heir.Ancestors, ancestor)
				}
			}
		}
	}
}

func (r *resolver) methodScheme(class *types.Class, signature *ast.Signature) (scheme types.Scheme) {
	own := []*types.Param{class.Param}
	r.withTypeVariables(own, func() { scheme = r.openSignature(signature.Type) })
	scheme.Params = append(own, scheme.Params...)
	if !types.Mentions(scheme.Type, class.Param) && !types.Mentions(scheme.Type, types.Unknown) {
		d := r.report(diag.AmbiguousType, signature.Type.Span, "the type of the method `%s` does not mention `%s`",
			signature.Names[0], class.Param.Name)
		d.Notes = []string{fmt.Sprintf("No use of it could say which instance of `%s` is meant.", class.Name)}
		scheme.Type = types.Unknown
	}
	scheme.Context = append([]types.Constraint{{Class: class, Type: class.Param}}, scheme.Context...)
	return scheme
}

func (r *resolver) defineDefaults(c *classDeclaration) {
	r.noteMethods(c.symbol, c.decl.Decls, true)
	for method, function := range r.methodDefinitions(c.symbol, c.members, c.decl.Decls) {
		value := &typed.Value{
			Name: method.Name, Module: r.config.Name, Span: function.Name.Span,
			Scheme: method.Scheme, Signature: method.Signature,
		}
		r.withTypeVariables(method.Scheme.Params, func() { c.class.Defaults[method] = r.method(value, function) })
	}
}

// methodDefinitions yields each function in the body of a class or instance with the method that
// it defines, which must be one of definable.
func (r *resolver) methodDefinitions(class *symbol, definable []*symbol, decls []ast.Decl) func(func(*typed.Value, *ast.Function) bool) {
	return func(yield func(*typed.Value, *ast.Function) bool) {
		for decl := range declarationsOf[*ast.PatternDecl](decls) {
			r.report(diag.Syntax, decl.Pattern.Extent(), "a class or an instance can define only methods, and not patterns")
		}
		names := namesOf(definable)
		defined := map[string]diag.Span{}
		for function := range declarationsOf[*ast.Function](decls) {
			name := function.Name
			i := slices.Index(names, name.Text)
			if first, ok := defined[name.Text]; ok {
				r.duplicate(first, name.Span, "the method `%s` is defined twice", name).Hint = adjacentClausesHint
				continue
			}
			defined[name.Text] = name.Span
			if i < 0 {
				r.unknownMethod(class, name, names)
			} else if !yield(definable[i].value, function) {
				return
			}
		}
	}
}

func (r *resolver) unknownMethod(class *symbol, name ast.Name, methods []string) {
	if s := r.find(name, false); s != nil && s.isFaulty() {
		return
	}
	d := r.report(diag.UnknownName, name.Span, "`%s` is not a method of the class `%s`", name, class.name)
	d.Hint = words.DidYouMean(name.Text, methods)
	if len(methods) > 0 {
		d.Notes = []string{fmt.Sprintf("`%s` has %s.", class.name, words.Some(methods, "and"))}
	}
	if s := r.find(name, false); s != nil && s.value != nil && s.value.Class != nil && s.value.Class != class.class.Class {
		d.Hint = fmt.Sprintf("Define it in an instance of `%s`.", s.value.Class.Name)
	}
}

func (r *resolver) method(value *typed.Value, function *ast.Function) *typed.Binding {
	binding := newBinding(function.Span, value)
	r.topLevel(func() { binding.Clauses = r.clauses(function.Clauses) })
	return binding
}
