package resolve

// This file gives an instance the typed.Structure of its type, if a default that it relies on reflects on that.

import (
	"fmt"
	"slices"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
	"scotch/types/known"
)

func (r *resolver) defineStructure(instance *typed.Instance, class *typed.Class, decl *ast.Instance) {
	reflections := reflectionsFor(instance, class)
	if len(reflections) == 0 {
		return
	}
	data := r.exposedData(instance.Head)
	if data == nil {
		r.noStructure(instance, reflections[0].Owner)
		return
	}
	structure := &typed.Structure{Reflections: reflections, Doc: data.doc, InfersContext: len(decl.Context) == 0}
	inInstance := types.NewSubstitution(instance.Head.Params, types.AsTypes(instance.Params))
	for _, member := range data.members {
		constructor := typed.ConstructorStructure{Constructor: member.constructor, Doc: member.doc}
		for i, property := range member.constructor.Properties {
			part := typed.PropertyStructure{Name: property.Name, Type: inInstance.Apply(property.Type)}
			if i < len(member.written) { // a predeclared constructor has no source
				part.Doc, part.Span, part.Default = member.written[i].Doc, member.written[i].Type.Extent(), member.defaults[i]
			}
			constructor.Parts = append(constructor.Parts, part)
		}
		structure.Constructors = append(structure.Constructors, constructor)
	}
	instance.Structure = structure
}

// reflectionsFor returns the reflections in the defaults that an instance relies on. If it defines a method whose
// default has some, a default that tests `derived?` does without all of its own.
func reflectionsFor(instance *typed.Instance, class *typed.Class) []*typed.Reflection {
	isOverridden := func(reflection *typed.Reflection) bool { return instance.Methods[reflection.Owner] != nil }
	if !slices.ContainsFunc(class.Reflections, isOverridden) {
		return class.Reflections
	}
	unneeded := map[*typed.Value]bool{} // by Owner
	for _, reflection := range class.Reflections {
		if isOverridden(reflection) || reflection.Form == known.IsDerived {
			unneeded[reflection.Owner] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(class.Reflections), func(reflection *typed.Reflection) bool {
		return unneeded[reflection.Owner]
	})
}

// exposedData returns the symbol of a data type, or nil unless this module could name all of its constructors.
func (r *resolver) exposedData(con *types.Con) *symbol {
	k := typeKey(con.Name)
	if len(con.Constructors) == 0 {
		return nil
	}
	if con.Module == "" {
		return predeclared[k]
	}
	for _, home := range r.Interface.withReachable() {
		data := home.declared[k]
		if data == nil || data.data != con {
			continue
		}
		isHidden := func(member *symbol) bool { return !home.exports.has(member) }
		if r.Owns(con.Module) || home.incomplete || !slices.ContainsFunc(data.members, isHidden) && !r.Sealed(con) {
			return data
		}
	}
	return nil
}

func (r *resolver) noStructure(instance *typed.Instance, method *typed.Value) {
	head := instance.Head
	if r.Owns(head.Module) { // the declaration of the type has an error
		return
	}
	cause := fmt.Sprintf("`%s` does not export all its constructors", head.Module)
	if len(head.Constructors) == 0 {
		cause = "it has no constructors"
	} else if r.Index.IsLibrary(head.Module) {
		cause = "the library keeps its constructors to itself"
	}
	d := r.report(diag.InvalidInstance, instance.Span, "this instance cannot be made from the structure of `%s`, because %s",
		types.Describe(head), cause)
	d.Hint = fmt.Sprintf("End this line with `where`, and define `%s` below it.", method.Name)
}

// NameOf returns how the module can write a class: with a qualifier, if it has imported it only so.
func (r *Result) NameOf(class *types.Class) string {
	name := ast.Name{Text: class.Name}
	for _, m := range r.providers {
		s := m.names[typeKey(class.Name)]
		if s == nil || s.class == nil || s.class.Class != class {
			continue
		}
		name.Qualifier = m.alias
		if m.alias == "" {
			break
		}
	}
	return name.String()
}
