package typed

// Instances from a type's structure. A default may use the values of scotch.data.structure:
//
//	class Size a where
//	  size :: a -> Int
//	  size x = sum (mapProperties part x)
//	part :: Size p => Property p -> p -> Int
//
// The resolver replaces `mapProperties part` by a hidden method of the class, here of type `a -> [Int]`. Each
// instance that relies on the default gets a definition of it, which uses part once for each property:
//
//	\(Pair a b) -> [part (Property "_0" …) a, part (Property "_1" …) b]
//
// So the default is checked once, like any other, and the language needs no types of higher rank. Compare the
// constrained generic traversals of Lämmel and Peyton Jones, "Scrap your boilerplate with class", 2005.

import (
	"slices"

	"scotch/internal/diag"
	"scotch/types"
	"scotch/types/known"
)

// A Reflection is one use, in a default, of a value among known.Reflections.
type Reflection struct {
	Form  *known.Value
	Owner *Value // the method whose default holds it
	// Method takes its place. Where the Form takes a function, that takes the arguments which the function
	// was given, and then `()`.
	Method *Value

	// The rest is set only if the Form takes a function.
	Visitor  *Value             // the function
	Given    int                // how many arguments it was given
	TypeArgs []*types.Param     // for the Visitor: Property, and the Method's own variables
	Property *types.Param       // stands for the type of each property in turn
	Needs    []types.Constraint // the part of the Visitor's context that is about Property
}

// VisitorArgs returns the type arguments of the Visitor for a property of type t.
func (r *Reflection) VisitorArgs(t types.Type) []types.Type {
	args := types.AsTypes(r.TypeArgs)
	args[slices.Index(r.TypeArgs, r.Property)] = t
	return args
}

// IsReflection reports whether v is among known.Reflections.
func (v *Value) IsReflection() bool { return v.Foreign != "" && v.Is(known.Reflections...) }

// A Structure is what an instance takes from the declaration of its type.
type Structure struct {
	Reflections  []*Reflection // those of the defaults that the instance relies on
	Doc          string
	Constructors []ConstructorStructure
	// InfersContext says that no context is written, so package infer fills in the instance's.
	InfersContext bool
	// Bindings has one for the Method of each Reflection with a Visitor. Package infer gives them Params and
	// Uses, for the dry runs of specialisation. They have no clauses: the desugarer makes their code.
	Bindings map[*Value]*Binding
}

// A ConstructorStructure is a constructor, with the parts of its declaration that types do not hold.
type ConstructorStructure struct {
	*types.Constructor
	Doc   string
	Parts []PropertyStructure // one for each of Properties
}

// A PropertyStructure is the same for a property.
type PropertyStructure struct {
	Name    string
	Type    types.Type // in terms of the instance's Params
	Doc     string
	Span    diag.Span // of its type, in the module of the data type
	Default *Value    // nil if it has none
}

// DefinitionOf returns the instance's own code for a method, written or from its Structure, or nil.
func (i *Instance) DefinitionOf(method *Value) *Binding {
	if written := i.Methods[method]; written != nil || i.Structure == nil {
		return written
	}
	return i.Structure.Bindings[method]
}
