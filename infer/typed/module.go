// Package typed is the checker's output: a tree in which every name is resolved and every
// expression and pattern has its type. Package resolve builds it, package infer fills in the types,
// and coverage checking and desugaring read it. Inspect walks it.
//
// There are no dictionaries. A use of a polymorphic value records its type arguments, and
// specialisation finds instances from those. Types may hold solved variables (see
// types.Resolve); one that is still unsolved is unconstrained and reads as `()`.
package typed

import (
	"scotch/internal/diag"
	"scotch/types"
)

// A Module is one checked source file.
type Module struct {
	Name      string
	File      *diag.File
	Library   bool         // part of the standard library
	Types     []*types.Con // the data types that it declares
	Classes   []*Class
	Instances []*Instance // the written ones only
	Foreigns  []*Value
	Groups    []*Group // top-level values, with a hidden one for each property default
	Tests     []*Test
	Index     *Index // of the module and all that it imports, directly or not
}

// A Value is anything that a lower-case name or an operator can refer to. Its identity is its address.
type Value struct {
	Name    string
	Module  string // empty for a local
	Span    diag.Span
	Scheme  types.Scheme     // without a signature, its Type is nil until package infer reaches the value
	Class   *types.Class     // set for a method, whose Scheme.Params are the class's parameter and then its own
	Foreign string           // set for a foreign declaration
	C       *types.CFunction // set for one outside the library

	Signature *diag.Span // where its type is written in its module; nil if it is inferred
	Binding   *Binding   // nil for a method, a foreign, a parameter and what `case` or `<-` binds

	Reflection *Reflection // set for the hidden method of one
}

// A Class is a class declaration.
type Class struct {
	Class   *types.Class
	Methods []*Value
	// Defaults maps a method to its default, whose Scheme.Params match the method's one for one.
	Defaults map[*Value]*Binding
	// Reflections are those in the defaults. Their hidden methods are not among Methods.
	Reflections []*Reflection
}

// An Instance is a written instance of Class for Head applied to Params.
type Instance struct {
	Span    diag.Span
	Class   *types.Class
	Head    *types.Con
	Params  []*types.Param
	Context []types.Constraint
	// Methods maps a method to its definition, whose Scheme.Params are Params and then the method's own.
	Methods map[*Value]*Binding
	// Missing methods fail when used: they have no default, or only one that would call itself for ever.
	Missing []*Value
	// Faulty marks an instance with an error in its first line. It exists to spare its uses messages.
	Faulty bool
	// Structure is nil unless a default that the instance relies on reflects on its type.
	Structure *Structure
}

// A Group is a strongly connected set of bindings. A list of groups is in dependency order,
// and otherwise in source order. Uses count as dependencies whether or not there is a signature.
type Group struct {
	Bindings  []*Binding
	Recursive bool
}

// A Binding defines a Value by clauses, or the variables of a Pattern by one clause with no patterns.
type Binding struct {
	Span    diag.Span
	Value   *Value  // nil for a pattern declaration
	Pattern Pattern // nil otherwise
	Clauses []*Clause
	// Params are the type variables that the body is polymorphic in. They are the Scheme.Params of
	// Value, or of each variable of Pattern. Local pattern declarations have none.
	Params []*types.Param
	// Fixed gives a type to each variable that belongs to another member of the group but occurs in
	// this body. One that is not listed reads as `()`.
	Fixed map[*types.Param]types.Type

	// The rest refer to other parts of the tree. Package resolve sets the first two, and package infer the others.
	Variables []*Value   // Value alone, or the variables of Pattern
	Needs     []*Binding // those of the same `let`, `where` or module that the clauses mention
	Parent    *Binding   // the nearest enclosing binding that has Uses; nil at the top level
	Uses      []Use      // for a local value with no signature, they are in Parent

	// Deferred marks a stub, which has no Clauses, Needs or Uses, and gives the binding that has. See resolve.Config.Defers.
	Deferred func() *Binding
}

// Defined returns b, or the binding that it is a stub for.
func (b *Binding) Defined() *Binding {
	if b.Deferred != nil {
		return b.Deferred()
	}
	return b
}

// A Use is a place that makes specialisation produce more code: a Var, or else syntax such as a
// literal or a `do` block that calls the methods of Class at Type.
type Use struct {
	Span  diag.Span
	Var   *Var         // nil for syntax
	Class *types.Class // nil for a Var
	Type  types.Type   // likewise
}

// A Clause is a clause of a function, an arm of a `case`, or a lambda.
type Clause struct {
	Span     diag.Span
	Patterns []Pattern
	Branches []Branch // when every one fails, the next clause is tried
	Where    []*Group
}

// A Branch is one right-hand side and the guards before it.
type Branch struct {
	Span   diag.Span
	Guards []Statement // none where the source has no guard, `otherwise` or `True`
	Body   Expr
}

// A Statement is one step of a `do` block, a comprehension or a guard. It is `Pattern <- Expr`,
// `let Groups` (Expr is nil), or a bare Expr.
type Statement struct {
	Span    diag.Span
	Pattern Pattern
	Expr    Expr
	Groups  []*Group
}
