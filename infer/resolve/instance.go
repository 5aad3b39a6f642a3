package resolve

// This file resolves the heads of instances, and keeps them coherent. A head is a named type applied
// to distinct variables, and an instance stands in the module of its class or of its type. So a class
// has at most one instance for a type constructor, and whoever can use both also sees that instance.

import (
	"fmt"
	"slices"
	"strings"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

func (r *resolver) defineInstances(decls []ast.Decl) {
	parsed := 0
	for decl := range declarationsOf[*ast.Instance](decls) {
		r.defineInstance(decl)
		parsed++
	}
	// The parser keeps nothing of an instance whose head is broken, so only the text shows it.
	if r.broken && strings.Count("\n"+r.file.Text, "\ninstance ") > parsed {
		r.LostInstances = true
	}
}

// defineInstance enters even a faulty instance if it can, so that its uses cause no further messages.
func (r *resolver) defineInstance(decl *ast.Instance) {
	errorsBefore := r.errors
	class := r.class(decl.Class)
	if class == nil {
		r.LostInstances = true
		return
	}
	r.noteMethods(class, decl.Decls, false)
	instance := &typed.Instance{
		Span: decl.Class.Span.To(decl.Type.Extent()), Class: class.class.Class,
		Methods: map[*typed.Value]*typed.Binding{},
	}
	r.defineHead(instance, decl)
	if instance.Head == nil {
		return
	}
	if first := r.Index.Instance(instance.Class, instance.Head); first != nil {
		r.duplicateInstance(first, instance)
		return
	}
	r.rejectOrphan(instance)
	r.Index.AddInstance(instance)
	r.Module.Instances = append(r.Module.Instances, instance)

	instance.Faulty = r.errors > errorsBefore
	if instance.Faulty {
		return
	}
	r.withTypeVariables(instance.Params, func() { r.defineMethods(instance, class, decl) })
	if r.errors == errorsBefore && !slices.ContainsFunc(decl.Decls, isBad) { // or else a method may only seem to be left out
		r.defineStructure(instance, class.class, decl)
	}
	instance.Missing = missingMethods(instance, class.class)
	if len(instance.Missing) > 0 && r.errors == errorsBefore && !r.broken {
		r.warnOfMissingMethods(instance)
	}
}

func isBad(decl ast.Decl) bool {
	_, is := decl.(*ast.BadDecl)
	return is
}

// defineHead fills in the type and context. It leaves Head nil if there is no type constructor, and
// after any other error makes the instance one for all uses of that constructor.
func (r *resolver) defineHead(instance *typed.Instance, decl *ast.Instance) {
	var t types.Type
	params := r.quantify(func() { t = r.wholeType(decl.Type, openKind(instance.Class.Param.Kind)) })
	var context []types.Constraint
	var contextIsSound bool
	r.withTypeVariables(params, func() { context, contextIsSound = r.context(decl.Context) })
	r.closeKinds()

	head, args := types.Split(t)
	con, isCon := head.(*types.Con)
	if con == types.Unknown {
		r.LostInstances = true
		return
	}
	instance.Head = con
	if isCon && contextIsSound && slices.Equal(args, types.AsTypes(params)) {
		instance.Params = params
		instance.Context = context
		return
	}
	if isCon {
		instance.Params = con.Params[:min(len(args), len(con.Params))]
	}
	r.errors++
	if contextIsSound && !types.Mentions(t, types.Unknown) {
		r.invalidHead(decl, instance)
	}
}

func (r *resolver) invalidHead(decl *ast.Instance, instance *typed.Instance) {
	d := r.report(diag.InvalidInstance, decl.Type.Extent(),
		"an instance must be for a named type whose arguments are distinct type variables")
	d.Notes = []string{"That way no two instances can apply to the same type."}
	if instance.Head != nil {
		d.Hint = fmt.Sprintf("Write it for every `%s`, or wrap this type in a `data` type of your own.",
			types.Describe(instanceType(instance)))
	}
}

// instanceType returns the `Maybe a` of `instance Show (Maybe a)`.
func instanceType(instance *typed.Instance) types.Type {
	return types.Apply(instance.Head, types.AsTypes(instance.Params)...)
}

func instanceName(instance *typed.Instance) string {
	return instance.Class.Name + " " + types.Describe(instance.Head)
}

func (r *resolver) duplicateInstance(first, second *typed.Instance) {
	d := r.report(diag.InvalidInstance, second.Span, "there already is an instance `%s`", instanceName(second))
	if slices.Contains(r.Module.Instances, first) {
		d.Related = r.label(first.Span, "the first one is here")
	} else {
		d.Hint = "For other behaviour, wrap the type in a `data` type of your own."
	}
}

// rejectOrphan counts the predeclared types, which have no module, as every library module's own.
func (r *resolver) rejectOrphan(instance *typed.Instance) {
	isPredeclared := instance.Head.Module == ""
	ownsType := r.Owns(instance.Head.Module) || isPredeclared && r.config.Library
	if ownsType || r.Owns(instance.Class.Module) {
		return
	}
	d := r.report(diag.InvalidInstance, instance.Span,
		"the instance `%s` must be in the module of its class or of its type", instanceName(instance))
	d.Notes = []string{"This module declares neither, so others could use them both and never see the instance."}
	d.Hint = "Move the instance, or wrap the type in a `data` type of your own."
}
