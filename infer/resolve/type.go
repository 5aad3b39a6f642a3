package resolve

// This file resolves a written type, expands its aliases and checks its kind, all in one walk.
// With `type Table v = Map String v`, it turns `Table [a]` into `Map String ([] a)`, and finds that a
// has the kind of types with values. A faulty part becomes types.Unknown, and has no kind.

import (
	"cmp"
	"fmt"
	"slices"

	"scotch/infer/internal/words"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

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
	if t == types.Unknown {
		return t
	}
	unified := unifyKinds(actual, expected)
	if !unified {
		r.kindMismatch(written, t, actual, expected)
		return types.Unknown
	}
	return t
}

// applied resolves a type together with the arguments that follow it, since an alias needs them all at once.
func (r *resolver) applied(written ast.Type, args []ast.Type) (types.Type, kind) {
	var t types.Type
	var k kind = star
	switch w := written.(type) {
	case *ast.ParenType:
		return r.applied(w.Inner, args)
	case *ast.LazyType:
		r.misplacedLazy(w)
		return r.applied(w.Type, args)
	case *ast.TypeApply:
		return r.applied(w.Fun, slices.Concat(w.Args, args))
	case *ast.TypeVar:
		t, k = r.typeVariable(w.Name)
	case *ast.TypeCon:
		t, k, args = r.namedType(w.Name, args)
	case *ast.FuncType:
		t = r.builtInType(types.Arrow, w.Param, w.Result)
	case *ast.ListType:
		t = r.builtInType(types.List, w.Element)
	case *ast.TupleType:
		t = r.builtInType(types.Tuple(len(w.Elements)), w.Elements...)
	case *ast.BadType:
		t = types.Unknown
	default:
		panic(unknownForm(w))
	}
	return r.applyArguments(written, t, k, args)
}

// applyArguments applies t, of kind k and written as head, to args. It resolves them even after an error.
func (r *resolver) applyArguments(head ast.Type, t types.Type, k kind, args []ast.Type) (types.Type, kind) {
	for i, written := range args {
		param, result := freshKind(), freshKind()
		if t != types.Unknown {
			takesArgument := unifyKinds(k, types.Func(param, result))
			if !takesArgument {
				r.tooManyTypeArguments(head, i, args)
				t = types.Unknown
			}
		}
		arg := r.typeOfKind(written, param)
		if t != types.Unknown {
			t = types.Apply(t, arg)
			k = result
		}
	}
	return t, k
}

// builtInType applies a type that has syntax of its own to all of its parts.
func (r *resolver) builtInType(t types.Type, parts ...ast.Type) types.Type {
	for _, part := range parts {
		t = &types.App{Fun: t, Arg: r.typeOfKind(part, star)}
	}
	return t
}

// typeVariable finds a variable in scope, or else adds it to the signature that is being quantified.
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
	asType := ast.Name{Text: words.Capitalised(name.Text)} // `string` for `String`
	if r.find(asType, true) != nil {
		candidates = append(candidates, asType.Text)
	}
	d := r.report(diag.UnknownName, name.Span, "there is no type variable named `%s`", name)
	d.Hint = cmp.Or(words.DidYouMean(name.Text, candidates),
		fmt.Sprintf("To let it stand for any type, make it a parameter of the declaration, as in `data Box %s = ...`.", name))
}

// namedType resolves a data type, or expands an alias. It returns the arguments that are left.
func (r *resolver) namedType(name ast.Name, args []ast.Type) (t types.Type, k kind, rest []ast.Type) {
	s := r.lookup(name, true)
	switch {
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

// expand is namedType for an alias.
func (r *resolver) expand(a *alias, name ast.Name, args []ast.Type) (t types.Type, k kind, rest []ast.Type) {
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
	t = types.Substitute(a.body, a.params, given)
	if types.Head(t) == types.Unknown {
		t = types.Unknown
	}
	return t, cmp.Or(a.openKind, openKind(a.kind)), args[len(given):]
}

func (r *resolver) tooManyTypeArguments(head ast.Type, takes int, args []ast.Type) {
	span := head.Extent().To(args[len(args)-1].Extent())
	text := r.file.Slice(head.Extent())
	if _, isVariable := head.(*ast.TypeVar); isVariable {
		r.report(diag.KindMismatch, span, "`%s` is given %s here, but %s elsewhere",
			text, words.Count(len(args), "argument"), words.Count(takes, "argument"))
		return
	}
	d := r.report(diag.KindMismatch, span, "the type `%s` is given %s too many", text, words.Count(len(args)-takes, "argument"))
	d.Hint = "Is a `->`, a comma or a pair of parentheses missing?"
}
