package resolve

// This file resolves the methods that instances and classes define. The name of such a definition
// is looked for among the methods of the class, not in scope, so it can be neither hidden nor ambiguous.

import (
	"fmt"
	"slices"

	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
	"scotch/types/known"
)

// eachMethodDefinition calls define for each function in the body of a class or instance, with the
// method that it defines. It reports those that repeat a method or are not among definable.
func (r *resolver) eachMethodDefinition(
	class *symbol, definable []*symbol, body []ast.Decl, define func(method *typed.Value, function *ast.Function),
) {
	for decl := range declarationsOf[*ast.PatternDecl](body) {
		r.report(diag.Syntax, decl.Pattern.Extent(), "a class or an instance can define only methods, and not patterns")
	}
	defined := map[string]diag.Span{}
	for function := range declarationsOf[*ast.Function](body) {
		name := function.Name
		if first, repeated := defined[name.Text]; repeated {
			d := r.duplicate(first, name.Span, "the method `%s` is defined twice", name)
			d.Hint = adjacentClausesHint
			continue
		}
		defined[name.Text] = name.Span
		if method := symbolNamed(definable, name.Text); method != nil {
			define(method.value, function)
		} else {
			r.unknownMethod(class, name, namesOf(definable))
		}
	}
}

func (r *resolver) unknownMethod(class *symbol, name ast.Name, methods []string) {
	inScope := r.find(name, false)
	if inScope != nil && inScope.isFaulty() { // its signature in the class may be what did not parse
		return
	}
	d := r.report(diag.UnknownName, name.Span, "`%s` is not a method of the class `%s`", name, class.name)
	d.Hint = words.DidYouMean(name.Text, methods)
	if len(methods) > 0 {
		d.Notes = []string{fmt.Sprintf("`%s` has %s.", class.name, words.Some(methods, "and"))}
	}
	isMethod := inScope != nil && inScope.value != nil && inScope.value.Class != nil
	if isMethod && inScope.value.Class != class.class.Class {
		d.Hint = fmt.Sprintf("Define it in an instance of `%s`.", inScope.value.Class.Name)
	}
}

// defineMethods resolves the body of an instance, whose type variables must be in scope.
func (r *resolver) defineMethods(instance *typed.Instance, class *symbol, decl *ast.Instance) {
	signatures := map[string]*ast.Signature{}
	for signature := range declarationsOf[*ast.Signature](decl.Decls) {
		for _, name := range signature.Names {
			signatures[name.Text] = signature
		}
	}
	for fixity := range declarationsOf[*ast.FixityDecl](decl.Decls) {
		r.report(diag.Syntax, fixity.Span, "a method's fixity is declared with its class, and not in an instance")
	}
	if known.ClassOf(instance.Class) == known.Foldable {
		r.folds = class.members
		defer func() { r.folds = nil }()
	}
	r.eachMethodDefinition(class, r.definable(class), decl.Decls, func(method *typed.Value, function *ast.Function) {
		value := &typed.Value{
			Name: method.Name, Module: r.config.Name, Span: function.Name.Span,
			Scheme: methodSchemeIn(instance, method), Signature: &instance.Span,
		}
		r.withTypeVariables(nil, func() { // ends the scope of the signature's variables
			if signature := signatures[method.Name]; signature != nil {
				r.methodSignature(value, signature)
			}
			instance.Methods[method] = r.defineUnnamed(function.Span, value, function.Clauses)
		})
	})
	if !r.broken {
		r.checkSignaturesHaveDefinitions(decl.Decls)
	}
}

// foldNamed returns the method that a name means inside an instance of Foldable, or nil. There the `foldr` of a
// subtree must be the method, as in Haskell, unless an import gives the name a meaning other than the prelude's.
func (r *resolver) foldNamed(qualifier string, k key) *symbol {
	method := symbolNamed(r.folds, k.name)
	if method == nil || qualifier != "" {
		return nil
	}
	imported := r.choose(qualifier, k).symbol
	if imported == nil || imported.value != nil && known.IsListModule(imported.value.Module) {
		return method
	}
	return nil
}

func (r *resolver) checkSignaturesHaveDefinitions(body []ast.Decl) {
	defined := map[string]bool{}
	for function := range declarationsOf[*ast.Function](body) {
		defined[function.Name.Text] = true
	}
	for signature := range declarationsOf[*ast.Signature](body) {
		for _, name := range signature.Names {
			if !defined[name.Text] {
				r.signatureWithoutDefinition(name)
			}
		}
	}
}

// definable returns the methods of a class that an instance in this module may define: all of them
// in the class's own module and in the library, and otherwise the public ones. A library module may
// export a method only for the rest of the library, so one of those must also be imported.
// Foldable has none such: the prelude leaves some out only because its list functions have their names.
func (r *resolver) definable(class *symbol) []*symbol {
	home := r.Interface.reach(class.class.Class.Module)
	if home == nil || home == r.Interface || r.config.Library || known.ClassOf(class.class.Class) == known.Foldable {
		return class.members
	}
	var definable []*symbol
	for _, method := range class.members {
		exportedByOwnModule := !home.module.Library && home.exports.has(method)
		if exportedByOwnModule || r.canName(method) {
			definable = append(definable, method)
		}
	}
	return definable
}

// methodSchemeIn returns the type that a method has in an instance. With `instance Functor (Either a)`,
//
//	Functor f => (a -> b) -> f a -> f b    becomes    (a' -> b) -> Either a a' -> Either a b
//
// The instance's variables and context take the place of the class's, which come first in the method's scheme.
func methodSchemeIn(instance *typed.Instance, method *typed.Value) types.Scheme {
	general := method.Scheme
	scheme := types.Scheme{Params: slices.Clone(instance.Params), Context: slices.Clone(instance.Context), Delays: general.Delays}
	args := []types.Type{instanceType(instance)} // what each of general.Params becomes
	for _, p := range general.Params[1:] {
		fresh := *p
		for slices.ContainsFunc(scheme.Params, func(other *types.Param) bool { return other.Name == fresh.Name }) {
			fresh.Name += "'"
		}
		scheme.Params = append(scheme.Params, &fresh)
		args = append(args, &fresh)
	}
	for _, c := range general.Context[1:] {
		c.Type = types.Substitute(c.Type, general.Params, args)
		scheme.Context = append(scheme.Context, c)
	}
	scheme.Type = types.Substitute(general.Type, general.Params, args)
	return scheme
}

// methodSignature checks a signature in an instance against the class. The method keeps the class's
// type, and the signature's variables come into scope as names for parts of it.
func (r *resolver) methodSignature(method *typed.Value, signature *ast.Signature) {
	written := r.signature(signature.Type)
	meanings := map[*types.Param]types.Type{}
	for _, p := range written.Params {
		meanings[p] = nil
	}
	matched := match(written.Type, method.Scheme.Type, meanings)
	if matched {
		method.Signature = &signature.Type.Span
		r.checkMethodDelays(method, written.Delays, signature.Type.Span)
	} else {
		p := types.NewPrinter(method.Scheme.Type, written.Type)
		r.report(diag.TypeMismatch, signature.Type.Span, "this signature says `%s`, but in this instance `%s` has type `%s`",
			p.Type(written.Type), method.Name, p.Type(method.Scheme.Type))
		method.Scheme.Type = types.Unknown
	}
	for _, p := range written.Params {
		meaning := meanings[p]
		if meaning == nil {
			meaning = types.Unknown
		}
		r.typeVariables = append(r.typeVariables, typeVariable{p.Name, meaning})
	}
}

// match is one-way unification. The keys of meanings are the variables of general that may stand for
// something, each with nil at first. It fills in the types that turn general into specific.
func match(general, specific types.Type, meanings map[*types.Param]types.Type) bool {
	if general == types.Unknown || specific == types.Unknown {
		return true
	}
	switch g := general.(type) {
	case *types.App:
		s, ok := specific.(*types.App)
		if !ok {
			return false
		}
		funMatched := match(g.Fun, s.Fun, meanings)
		if !funMatched {
			return false
		}
		return match(g.Arg, s.Arg, meanings)
	case *types.Param:
		if meaning, isFree := meanings[g]; isFree {
			if meaning != nil {
				return types.Equal(meaning, specific)
			}
			meanings[g] = specific
			return true
		}
	}
	return general == specific
}

// circularDefaults holds, for classes of the library, methods whose defaults are defined in terms
// of each other. An instance needs one of them, and otherwise lacks the first.
var circularDefaults = map[*known.Class][]*known.Value{
	known.Eq:  {known.Equal, known.NotEqual},
	known.Ord: {known.Compare, known.AtMost},

	known.Foldable:    {known.FoldMap, known.FoldrMethod, known.ToListMethod},
	known.Traversable: {known.Traverse, known.SequenceA},
}

// missingMethods returns the methods for which an instance has neither a definition nor a default that works.
func missingMethods(instance *typed.Instance, class *typed.Class) (missing []*typed.Value) {
	circular := circularDefaults[known.ClassOf(class.Class)]
	breaksCircle := func(method *typed.Value) bool { return instance.Methods[method] != nil && method.Is(circular...) }
	wouldLoop := len(circular) > 0 && !slices.ContainsFunc(class.Methods, breaksCircle)
	required := requiredOfEnum(instance)
	for _, method := range class.Methods {
		defaultLoops := wouldLoop && method.Is(circular[0])
		if instance.Methods[method] == nil && (class.Defaults[method] == nil || defaultLoops || method.Is(required...)) {
			missing = append(missing, method)
		}
	}
	return missing
}

func (r *resolver) warnOfMissingMethods(instance *typed.Instance) {
	var names []string
	for _, method := range instance.Missing {
		names = append(names, method.Name)
	}
	d := r.report(diag.MissingMethod, instance.Span, "this instance does not define %s", words.List(names, "or"))
	d.Notes = []string{"A program that uses a missing method stops with an error."}
}
