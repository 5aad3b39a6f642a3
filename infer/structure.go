package infer

// Instances from a type's structure; see typed.Reflection. Each property must have what the class's defaults ask
// of it. Where an instance has no written context, it gets the least one under which that is so:
//
//	data Tree a b = Leaf | Node (Tree a b) [a]
//	instance ToJson (Tree a b)                     becomes ToJson a => ToJson (Tree a b)
//
// Instances may need each other, so their contexts start empty and grow together, as those in derive.go do.

import (
	"fmt"
	"slices"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
	"scotch/types/known"
)

// maxInferredContext stops a context that would grow for ever, as for `data T f a = T (f a) (T f [a])`.
const maxInferredContext = 64

// A requirement is a constraint that an instance needs for one property.
type requirement struct {
	types.Constraint
	constructor *typed.ConstructorStructure
	index       int // of the property
}

// requirements lists those of an instance with a Structure, each once.
func requirements(instance *typed.Instance) (all []requirement) {
	for i := range instance.Structure.Constructors {
		constructor := &instance.Structure.Constructors[i]
		for index, property := range constructor.Parts {
			var needed []types.Constraint
			for _, reflection := range instance.Structure.Reflections {
				for _, goal := range reflection.Needs {
					goal.Type = types.Substitute(goal.Type, []*types.Param{reflection.Property}, []types.Type{property.Type})
					if !entails(needed, goal) {
						needed = append(needed, goal)
						all = append(all, requirement{goal, constructor, index})
					}
				}
			}
		}
	}
	return all
}

// inferContexts completes the contexts of the module's instances, before anything uses them.
func (c *checker) inferContexts() {
	open := slices.DeleteFunc(slices.Clone(c.resolved.Module.Instances), func(instance *typed.Instance) bool {
		return instance.Structure == nil || !instance.Structure.InfersContext || len(instance.Params) == 0
	})
	for changed := len(open) > 0; changed; {
		changed = false
		for _, instance := range open {
			grew := c.extendContext(instance)
			changed = changed || grew
		}
		clear(c.derivations) // they may have read a context that has grown since
	}
}

// extendContext adds what the properties and superclasses need of the instance's variables.
func (c *checker) extendContext(instance *typed.Instance) (grew bool) {
	require := func(needed types.Constraint) {
		if !entails(instance.Context, needed) && len(instance.Context) < maxInferredContext {
			instance.Context = append(instance.Context, needed)
			grew = true
		}
	}
	for _, goal := range requirements(instance) {
		c.reduce(goal.Constraint, nil, require) // checkStructure reports an obstacle
	}
	whole := types.Apply(instance.Head, types.AsTypes(instance.Params)...)
	for _, super := range instance.Class.Supers {
		c.reduce(types.Constraint{Class: super, Type: whole}, nil, require)
	}
	return grew
}

// checkStructure reports each instance that a property lacks, and records what the hidden methods use.
func (c *checker) checkStructure(instance *typed.Instance) {
	if instance.Structure == nil {
		return
	}
	if len(instance.Context) >= maxInferredContext && instance.Structure.InfersContext {
		c.report(diag.UnboundedSpecialization, instance.Span, "this instance needs instances at ever larger types")
		instance.Context = nil
		return
	}
	given := &givens{context: instance.Context}
	reported := map[missingKey]bool{}
	for _, goal := range requirements(instance) {
		var notGiven *obstacle
		blocked := c.reduce(goal.Constraint, given, func(rest types.Constraint) { notGiven = &obstacle{Constraint: rest} })
		if blocked == nil {
			blocked = notGiven
		}
		if blocked == nil {
			continue
		}
		key := missingKey{head: types.Head(blocked.Type), class: blocked.Class}
		if !reported[key] && !c.resolved.LostInstances {
			c.propertyLacksInstance(instance, goal, blocked)
		}
		reported[key] = true
	}
	instance.Structure.Bindings = map[*typed.Value]*typed.Binding{}
	for _, reflection := range instance.Structure.Reflections {
		if reflection.Visitor != nil {
			binding := reflectionBinding(instance, reflection)
			instance.Structure.Bindings[reflection.Method] = binding
			c.specialised = append(c.specialised, binding)
		}
	}
}

// reflectionBinding stands for the code of a hidden method in an instance.
func reflectionBinding(instance *typed.Instance, reflection *typed.Reflection) *typed.Binding {
	span, scheme := instance.Span, reflection.Method.Scheme
	binding := &typed.Binding{Span: span, Params: slices.Concat(instance.Params, scheme.Params[1:])}
	use := func(value *typed.Value, args []types.Type) {
		t := types.Substitute(value.Scheme.Type, value.Scheme.Params, args)
		v := &typed.Var{Node: typed.Node{Span: span, Type: t}, Value: value, TypeArgs: args}
		binding.Uses = append(binding.Uses, typed.Use{Span: span, Var: v})
	}
	for _, constructor := range instance.Structure.Constructors {
		for _, property := range constructor.Parts {
			use(reflection.Visitor, reflection.VisitorArgs(property.Type))
			if property.Default != nil {
				use(property.Default, types.AsTypes(instance.Params))
			}
		}
	}
	if reflection.Form == known.Construct {
		applicative := scheme.Context[1]
		for _, class := range append([]*types.Class{applicative.Class}, applicative.Class.Ancestors...) {
			binding.Uses = append(binding.Uses, typed.Use{Span: span, Class: class, Type: applicative.Type})
		}
	}
	return binding
}

func (c *checker) propertyLacksInstance(instance *typed.Instance, goal requirement, blocked *obstacle) {
	if blocked.limit != "" {
		c.missingInstance(wanted{Constraint: goal.Constraint, site: &superclassSite{typed.Node{Span: instance.Span}, instance}}, blocked)
		return
	}
	p := newPrinter(goal.Type, blocked.Type)
	needed := p.Constraint(blocked.Constraint)
	d := c.report(diag.MissingInstance, instance.Span, "this instance needs `%s` for %s, but there is no such instance",
		needed, describeProperty(goal.constructor.Constructor, goal.index))
	property := goal.constructor.Parts[goal.index]
	if instance.Head.Module == c.resolved.Module.Name {
		c.addLabel(d, property.Span, "the property has this type")
	} else {
		addNote(d, "The property has type `%s`.", p.Type(property.Type))
	}
	head, isCon := types.Head(blocked.Type).(*types.Con)
	if !isCon {
		d.Message = fmt.Sprintf("this instance needs `%s` for %s, but its context does not say so",
			needed, describeProperty(goal.constructor.Constructor, goal.index))
		d.Hint = fmt.Sprintf("Add `%s` to the context, or leave the whole context out to have it inferred.", needed)
		return
	}
	if head != types.Arrow {
		d.Hint = c.declarationHint(blocked.Class, head)
	}
	if d.Hint == "" {
		d.Hint = fmt.Sprintf("Give the property another type, or end this line with `where` and define `%s` yourself.",
			instance.Structure.Reflections[0].Owner.Name)
	}
}

// declarationHint says how to declare a missing instance, or returns "" if the program cannot.
func (c *checker) declarationHint(class *types.Class, head *types.Con) string {
	here := c.resolved.Module.Name
	line := fmt.Sprintf("instance %s %s", c.resolved.NameOf(class), instanceType(head, class))
	needsNoBody := len(c.index.Declaration(class).Reflections) > 0 && len(head.Constructors) > 0
	switch {
	case needsNoBody && (c.resolved.Owns(head.Module) || class.Module == here && !c.resolved.Sealed(head)):
		return fmt.Sprintf("Add the line `%s`, which needs no body.", line)
	case head.Module == here || class.Module == here:
		return fmt.Sprintf("Define one: `%s where ...`.", line)
	case needsNoBody && head.Module != "" && !c.index.IsLibrary(head.Module):
		return fmt.Sprintf("Add the line `%s`, which needs no body, to the module `%s`.", line, head.Module)
	}
	return ""
}

// constructs reports whether a class makes values from a type's structure, as one for decoding does. A use of
// such a class at a type that nothing determines is a slip, which a default of `()` would hide until it runs.
func (c *checker) constructs(class *types.Class) bool {
	return slices.ContainsFunc(c.index.Declaration(class).Reflections, func(reflection *typed.Reflection) bool {
		return reflection.Form == known.Construct
	})
}

// misplacedReflection reports a use that the resolver has not replaced, since it is in no default.
func (c *checker) misplacedReflection(use *typed.Var) {
	d := c.report(diag.Unsupported, use.Span, "`%s` can be used only in the default of a method", use.Value.Name)
	addNote(d, "It describes the type of each instance that leaves the method out.")
	d.Hint = "Use it in the declaration of a class, and pass what it gives to other functions."
}
