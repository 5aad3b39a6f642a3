package resolve

import (
	"cmp"
	"fmt"
	"slices"

	"scotch/infer/internal/words"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

// A typeScope holds the type variables around the type that is being resolved.
type typeScope struct {
	typeVariables []typeVariable // innermost last
	// quantified collects the new variables of a signature. Elsewhere it is nil, and they are errors.
	quantified *[]*types.Param
	openKinds  map[*types.Param]kind
	undefined  map[*symbol]func() // how to define each type and class that is only declared so far
	inAlias    bool
}

// A typeVariable names a *types.Param, except in the signature of an instance's method.
type typeVariable struct {
	name    string
	meaning types.Type
}

// withTypeVariables runs resolve with params in scope.
func (s *typeScope) withTypeVariables(params []*types.Param, resolve func()) {
	outer := len(s.typeVariables)
	for _, p := range params {
		s.typeVariables = append(s.typeVariables, typeVariable{p.Name, p})
	}
	resolve()
	s.typeVariables = s.typeVariables[:outer]
}

// quantify runs resolve and returns the type variables that it met for the first time.
func (s *typeScope) quantify(resolve func()) (params []*types.Param) {
	s.quantified = &params
	s.withTypeVariables(nil, resolve)
	s.quantified = nil
	return params
}

// signature resolves the type of a value. A faulty one is Unknown in part or as a whole.
func (r *resolver) signature(written ast.QualifiedType) types.Scheme {
	defer r.closeKinds()
	return r.openSignature(written)
}

// openSignature is signature without settling the kinds of any variables.
func (r *resolver) openSignature(written ast.QualifiedType) (scheme types.Scheme) {
	sound := true
	scheme.Params = r.quantify(func() {
		scheme.Type = r.wholeType(written.Type, star)
		scheme.Context, sound = r.context(written.Context)
	})
	if !sound || types.Mentions(scheme.Type, types.Unknown) && len(scheme.Context) > 0 || !r.determined(scheme, written) {
		return types.Scheme{Params: scheme.Params, Type: types.Unknown}
	}
	return scheme
}

// determined checks that a use of the value says which instance each constraint asks for.
func (r *resolver) determined(scheme types.Scheme, written ast.QualifiedType) bool {
	for i, constraint := range scheme.Context {
		for _, p := range scheme.Params {
			if types.Mentions(constraint.Type, p) && !types.Mentions(scheme.Type, p) {
				d := r.report(diag.AmbiguousType, written.Context[i].Span,
					"`%s` is constrained, but does not occur in the type after `=>`", p.Name)
				d.Notes = []string{fmt.Sprintf("No use of the value could say which type `%s` is.", p.Name)}
				return false
			}
		}
	}
	return true
}

func (r *resolver) context(written []ast.Constraint) (context []types.Constraint, sound bool) {
	for _, constraint := range written {
		if class := r.class(constraint.Class); class != nil {
			t := r.wholeType(constraint.Type, r.paramKind(class.class.Class.Param))
			context = append(context, types.Constraint{Class: class.class.Class, Type: t})
		}
	}
	return context, len(context) == len(written) &&
		!slices.ContainsFunc(context, func(c types.Constraint) bool { return c.Type == types.Unknown })
}

// class returns the symbol of the named class, or nil after an error.
func (r *resolver) class(name ast.Name) *symbol {
	s := r.lookup(name, true)
	if s.class != nil {
		r.define(s)
		return s
	}
	if !s.isFaulty() {
		r.report(diag.KindMismatch, name.Span, "`%s` is a type, but a class is needed here", name)
	}
	return nil
}

// wholeType resolves a type that is no part of another, and keeps it within the size limit.
func (r *resolver) wholeType(written ast.Type, expected kind) types.Type {
	t := r.typeOfKind(written, expected)
	if types.TooLarge(t) {
		r.report(diag.LimitExceeded, written.Extent(), "%s", words.TooLarge())
		return types.Unknown
	}
	return t
}

func (r *resolver) typeOfKind(written ast.Type, expected kind) types.Type {
	t, actual := r.applied(written, nil)
	if t == types.Unknown || unifyKinds(actual, expected) {
		return t
	}
	r.kindMismatch(written, t, actual, expected)
	return types.Unknown
}

// applied resolves a type together with the arguments that follow it.
func (r *resolver) applied(written ast.Type, args []ast.Type) (t types.Type, k kind) {
	switch w := written.(type) {
	case *ast.ParenType:
		return r.applied(w.Inner, args)
	case *ast.TypeApply:
		return r.applied(w.Fun, slices.Concat(w.Args, args))
	case *ast.TypeVar:
		t, k = r.typeVariable(w.Name)
	case *ast.TypeCon:
		t, k, args = r.namedType(w.Name, args)
	case *ast.FuncType:
		t, k = r.builtInType(types.Arrow, w.Param, w.Result), star
	case *ast.ListType:
		t, k = r.builtInType(types.List, w.Element), star
	case *ast.TupleType:
		t, k = r.builtInType(types.Tuple(len(w.Elements)), w.Elements...), star
	default:
		t = types.Unknown
	}
	for i, arg := range args {
		param, result := freshKind(), freshKind()
		if t != types.Unknown && !unifyKinds(k, types.Func(param, result)) {
			r.tooManyTypeArguments(written, i, args)
			t = types.Unknown
		}
		if argument := r.typeOfKind(arg, param); t != types.Unknown {
			t, k = types.Apply(t, argument), result
		}
	}
	return t, k
}

func (r *resolver) builtInType(t types.Type, parts ...ast.Type) types.Type {
	for _, part := range parts {
		t = &types.App{Fun: t, Arg: r.typeOfKind(part, star)}
	}
	return t
}

func (r *resolver) typeVariable(name ast.Name) (types.Type, kind) {
	for _, v := range slices.Backward(r.typeVariables) {
		if v.name != name.Text {
			continue
		}
		if p, ok := v.meaning.(*types.Param); ok {
			return p, r.paramKind(p)
		}
		return v.meaning, openKind(types.KindOf(v.meaning))
	}
	if r.quantified == nil {
		r.unknownTypeVariable(name)
		return types.Unknown, nil
	}
	p := r.newParam(name.Text)
	*r.quantified = append(*r.quantified, p)
	r.typeVariables = append(r.typeVariables, typeVariable{p.Name, p})
	return p, r.paramKind(p)
}

func (r *resolver) unknownTypeVariable(name ast.Name) {
	var candidates []string
	for _, v := range r.typeVariables {
		candidates = append(candidates, v.name)
	}
	if capital := (ast.Name{Text: aliasFor(name.Text)}); r.find(capital, true) != nil {
		candidates = append(candidates, capital.Text)
	}
	d := r.report(diag.UnknownName, name.Span, "there is no type variable named `%s`", name)
	d.Hint = cmp.Or(words.DidYouMean(name.Text, candidates),
		fmt.Sprintf("To let it stand for any type, make it a parameter of the declaration, as in `data Box %s = ...`.", name))
}

// namedType resolves a data type, or expands an alias. It returns the arguments that are left.
func (r *resolver) namedType(name ast.Name, args []ast.Type) (types.Type, kind, []ast.Type) {
	switch s := r.lookup(name, true); {
	case s.data != nil:
		if !r.inAlias { // there, the data type's use of the alias would look like a cycle
			r.define(s)
		}
		return s.data, r.dataKind(s.data.Params), args
	case s.alias != nil:
		r.define(s)
		return r.expand(s.alias, name, args)
	case s.class != nil:
		d := r.report(diag.KindMismatch, name.Span, "`%s` is a class, but a type is needed here", name)
		d.Hint = fmt.Sprintf("Use a type variable and constrain it, as in `%s a => a`.", name)
	}
	return types.Unknown, nil, args
}

func (r *resolver) expand(a *alias, name ast.Name, args []ast.Type) (types.Type, kind, []ast.Type) {
	if a.body == nil {
		d := r.report(diag.InfiniteType, name.Span, "the alias `%s` is defined in terms of itself", name)
		d.Hint = "An alias only abbreviates a type. Declare a recursive type with `data`."
		return types.Unknown, nil, args
	}
	if len(args) < len(a.params) {
		d := r.report(diag.WrongArity, name.Span, "the alias `%s` needs %s, but is given %d",
			name, words.Count(len(a.params), "argument"), len(args))
		d.Notes = []string{"Unlike a data type, an alias must always be given all of its arguments."}
		return types.Unknown, nil, args
	}
	given := make([]types.Type, len(a.params))
	for i, p := range a.params {
		given[i] = r.typeOfKind(args[i], r.paramKind(p))
	}
	t := types.Substitute(a.body, a.params, given)
	if types.Head(t) == types.Unknown {
		t = types.Unknown
	}
	return t, cmp.Or(a.openKind, openKind(a.kind)), args[len(given):]
}

func (r *resolver) tooManyTypeArguments(head ast.Type, takes int, args []ast.Type) {
	span, text := head.Extent().To(args[len(args)-1].Extent()), r.file.Slice(head.Extent())
	if _, isVariable := head.(*ast.TypeVar); isVariable {
		r.report(diag.KindMismatch, span, "`%s` is given %s here, but %s elsewhere",
			text, words.Count(len(args), "argument"), words.Count(takes, "argument"))
		return
	}
	d := r.report(diag.KindMismatch, span, "the type `%s` is given %s too many", text, words.Count(len(args)-takes, "argument"))
	d.Hint = "Is a `->`, a comma or a pair of parentheses missing?"
}

func (r *resolver) kindMismatch(written ast.Type, t types.Type, actual, expected kind) {
	text := types.Describe(t)
	d := r.report(diag.KindMismatch, written.Extent(), "`%s` cannot be given itself as an argument", text)
	if types.TooLarge(actual) || types.TooLarge(expected) {
		d.Code, d.Message = diag.LimitExceeded, words.TooLarge()
		return
	}
	has, needed := closeKind(actual), closeKind(expected)
	switch {
	case types.Resolve(expected) == star:
		d.Message = fmt.Sprintf("`%s` needs %s to be a type", text, words.Count(has.Arity(), "more argument"))
		d.Hint = fmt.Sprintf("Say what it holds, as in `(%s%s)`.", text, " a b c d"[:2*min(has.Arity(), 4)])
	case isKindVariable(actual) || isKindVariable(expected):
	default:
		d.Message = fmt.Sprintf("`%s` has kind `%s`, but kind `%s` is expected", text, has, needed)
		d.Notes = []string{"A kind counts the arguments that a type lacks: `Int` has kind `Type`, and `Maybe` has kind `Type -> Type`."}
		if _, args := types.Split(t); has.Arity() < needed.Arity() && len(args) > 0 {
			d.Hint = fmt.Sprintf("Leave out its last argument: `%s`.", types.Describe(t.(*types.App).Fun))
		}
	}
}

func isKindVariable(k kind) bool {
	_, ok := types.Resolve(k).(*types.Var)
	return ok
}
