package resolve

import (
	"fmt"
	"slices"
	"strings"

	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

func (r *resolver) defineInstances(decls []ast.Decl) {
	parsed := len(slices.Collect(declarationsOf[*ast.Instance](decls)))
	if r.broken && strings.Count("\n"+r.file.Text, "\ninstance ") > parsed {
		r.LostInstances = true
	}
	for decl := range declarationsOf[*ast.Instance](decls) {
		errors := r.errors
		class := r.class(decl.Class)
		if class == nil {
			r.LostInstances = true
			continue
		}
		r.noteMethods(class, decl.Decls, false)
		instance := &typed.Instance{
			Span: decl.Class.Span.To(decl.Type.Extent()), Class: class.class.Class,
			Methods: map[*typed.Value]*typed.Binding{},
		}
		if !r.instanceHead(instance, decl) || !r.checkPlacement(instance) {
			continue
		}
		r.Index.AddInstance(instance)
		r.Module.Instances = append(r.Module.Instances, instance)
		if instance.Faulty = r.errors > errors; instance.Faulty {
			continue
		}
		r.withTypeVariables(instance.Params, func() { r.defineMethods(instance, class, decl) })
		r.findMissing(instance, class.class, r.errors == errors && !r.broken)
	}
}

// instanceHead fills in the type and context, and reports whether there is a type constructor.
func (r *resolver) instanceHead(instance *typed.Instance, decl *ast.Instance) bool {
	var t types.Type
	params := r.quantify(func() { t = r.wholeType(decl.Type, openKind(instance.Class.Param.Kind)) })
	sound := true
	r.withTypeVariables(params, func() { instance.Context, sound = r.context(decl.Context) })
	r.closeKinds()

	head, args := types.Split(t)
	con, _ := head.(*types.Con)
	if con == types.Unknown {
		r.LostInstances = true
		return false
	}
	instance.Head, instance.Params = con, params
	if con != nil && sound && slices.Equal(args, types.AsTypes(params)) {
		return true
	}
	r.errors++
	if sound && !types.Mentions(t, types.Unknown) {
		r.invalidHead(decl, con, len(args))
	}
	if con != nil {
		instance.Params, instance.Context = con.Params[:min(len(args), len(con.Params))], nil
	}
	return con != nil
}

func (r *resolver) invalidHead(decl *ast.Instance, con *types.Con, arguments int) {
	d := r.report(diag.InvalidInstance, decl.Type.Extent(), "an instance must be for a named type whose arguments are distinct type variables")
	d.Notes = []string{"That way no two instances can apply to the same type."}
	if con != nil {
		general := types.Apply(con, types.AsTypes(con.Params[:min(arguments, len(con.Params))])...)
		d.Hint = fmt.Sprintf("Write it for every `%s`, or wrap this type in a `data` type of your own.", types.Describe(general))
	}
}

// checkPlacement rejects orphans and duplicates, and reports whether the instance is the first.
func (r *resolver) checkPlacement(instance *typed.Instance) bool {
	class, head := instance.Class, instance.Head
	name := class.Name + " " + types.Describe(head)
	if first := r.Index.Instance(class, head); first != nil {
		d := r.report(diag.InvalidInstance, instance.Span, "there already is an instance `%s`", name)
		if slices.Contains(r.Module.Instances, first) {
			d.Related = r.label(first.Span, "the first one is here")
		} else {
			d.Hint = "For other behaviour, wrap the type in a `data` type of your own."
		}
		return false
	}
	if !r.owns(class.Module) && !r.owns(head.Module) && (head.Module != "" || !r.config.Library) {
		d := r.report(diag.InvalidInstance, instance.Span, "the instance `%s` must be in the module of its class or of its type", name)
		d.Notes = []string{"This module declares neither, so others could use them both and never see the instance."}
		d.Hint = "Move the instance, or wrap the type in a `data` type of your own."
	}
	return true
}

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
	for method, function := range r.methodDefinitions(class, r.definable(class), decl.Decls) {
		value := &typed.Value{
			Name: method.Name, Module: r.config.Name, Span: function.Name.Span,
			Scheme: methodSchemeIn(instance, method), Signature: &instance.Span,
		}
		r.withTypeVariables(nil, func() {
			if signature := signatures[method.Name]; signature != nil {
				r.methodSignature(value, signature)
			}
			instance.Methods[method] = r.method(value, function)
		})
	}
	for function := range declarationsOf[*ast.Function](decl.Decls) {
		delete(signatures, function.Name.Text)
	}
	for signature := range declarationsOf[*ast.Signature](decl.Decls) {
		for _, name := range signature.Names {
			if signatures[name.Text] != nil && !r.broken {
				r.report(diag.UnknownName, name.Span, "`%s` has a signature, but no definition", name)
			}
		}
	}
}

// definable returns the methods of a class that an instance in this module may define.
func (r *resolver) definable(class *symbol) []*symbol {
	for _, source := range r.Interface.reachable {
		if source.Name == class.class.Class.Module && !r.config.Library {
			return slices.DeleteFunc(slices.Clone(class.members), func(method *symbol) bool {
				return !r.canName(method) && (source.module.Library || !source.exports.has(method))
			})
		}
	}
	return class.members
}

// methodSchemeIn returns the type that a method has in an instance.
func methodSchemeIn(instance *typed.Instance, method *typed.Value) types.Scheme {
	scheme := types.Scheme{Params: slices.Clone(instance.Params), Context: slices.Clone(instance.Context)}
	args := []types.Type{types.Apply(instance.Head, types.AsTypes(instance.Params)...)}
	for _, p := range method.Scheme.Params[1:] {
		own := *p
		for slices.ContainsFunc(scheme.Params, func(other *types.Param) bool { return other.Name == own.Name }) {
			own.Name += "'"
		}
		scheme.Params, args = append(scheme.Params, &own), append(args, &own)
	}
	for _, c := range method.Scheme.Context[1:] {
		c.Type = types.Substitute(c.Type, method.Scheme.Params, args)
		scheme.Context = append(scheme.Context, c)
	}
	scheme.Type = types.Substitute(method.Scheme.Type, method.Scheme.Params, args)
	return scheme
}

// methodSignature checks a signature in an instance against the class, and brings its variables into scope.
func (r *resolver) methodSignature(method *typed.Value, signature *ast.Signature) {
	written := r.signature(signature.Type)
	meanings := make([]types.Type, len(written.Params))
	if matches(written.Type, method.Scheme.Type, written.Params, meanings) {
		method.Signature = &signature.Type.Span
	} else {
		p := types.NewPrinter(method.Scheme.Type, written.Type)
		r.report(diag.TypeMismatch, signature.Type.Span, "this signature says `%s`, but in this instance `%s` has type `%s`",
			p.Type(written.Type), method.Name, p.Type(method.Scheme.Type))
		method.Scheme.Type = types.Unknown
	}
	for i, p := range written.Params {
		if meanings[i] == nil {
			meanings[i] = types.Unknown
		}
		r.typeVariables = append(r.typeVariables, typeVariable{p.Name, meanings[i]})
	}
}

// matches finds meanings for params that turn general into specific.
func matches(general, specific types.Type, params []*types.Param, meanings []types.Type) bool {
	if general == types.Unknown || specific == types.Unknown {
		return true
	}
	switch g := general.(type) {
	case *types.App:
		s, ok := specific.(*types.App)
		return ok && matches(g.Fun, s.Fun, params, meanings) && matches(g.Arg, s.Arg, params, meanings)
	case *types.Param:
		if i := slices.Index(params, g); i >= 0 {
			if meanings[i] == nil {
				meanings[i] = specific
			}
			return types.Equal(meanings[i], specific)
		}
	}
	return general == specific
}

// circularDefaults names, for classes of the library, methods whose defaults are defined in terms
// of each other. An instance needs one of them, and otherwise lacks the first.
var circularDefaults = map[string][]string{"Eq": {"==", "/="}, "Ord": {"compare", "<="}}

func (r *resolver) findMissing(instance *typed.Instance, class *typed.Class, warn bool) {
	var circular []string
	if r.Index.LibraryClass(class.Class.Name) == class.Class {
		circular = circularDefaults[class.Class.Name]
	}
	for method := range instance.Methods {
		if slices.Contains(circular, method.Name) {
			circular = nil
		}
	}
	var names []string
	for _, method := range class.Methods {
		if instance.Methods[method] == nil && (class.Defaults[method] == nil || circular != nil && circular[0] == method.Name) {
			instance.Missing = append(instance.Missing, method)
			names = append(names, method.Name)
		}
	}
	if warn && len(names) > 0 {
		d := r.report(diag.MissingMethod, instance.Span, "this instance does not define %s", words.List(names, "or"))
		d.Notes = []string{"A program that uses a missing method stops with an error."}
	}
}
