// Package core is the typed calculus between the checker and the code generator, with its
// printer and verifier. docs/architecture.md gives the grammar.
//
// Every operand is an atom, so the order of steps is the order of evaluation. A pass may drop or
// move only a step that is total: one with no effect, that cannot fail or loop.
package core

import (
	"fmt"
	"math"

	"scotch/types"
)

// A Program is a whole program at some Stage.
type Program struct {
	Types *Types
	Stage Stage
	Funcs []*Func
	Entry *Func // takes nothing, runs `main`
	// JobEntry is what other threads run, or nil if there are none: see threads.go.
	JobEntry *Func

	Located bool // each primitive that TakesSite is given one: see package locate
	Catches bool // see SettleCatching
	// StoredAlike is set once copies have been merged. A call may then have such types for those of its callee.
	StoredAlike func(a, b *Type) bool
}

// A Stage says which operations a program may hold. Each one removes some.
type Stage int

// The stages, in order.
const (
	Polymorphic Stage = iota // has Use and Define
	Monomorphic              // Use has become Call, Closure and Constant; types are ground
	Lifted                   // Define is gone: no function has free variables
	FirstOrder               // Closure and Apply are gone: function values are data
	Counted                  // Dup, Drop, Release and Free say who owns what
)

// A Func is a function, or a constant that is computed when first used.
type Func struct {
	Name       string                 // for people to read; it need not be unique
	At         *Place                 // of the definition; nil for one that a pass made up
	TypeParams []*types.Param         // while Polymorphic
	Fixed      map[*types.Param]*Type // types for variables that occur in Body but not in TypeParams
	Params     []*Var
	Result     *Type
	Body       *Block
	IsConstant bool
	Role       Role
	Borrowed   []bool // once Counted: the parameters that the caller keeps ownership of
	Catches    bool   // it gives Nothing if its body fails: see catch.go
	Unwinds    bool   // once Counted: it may return with a failure on its way to a function that Catches

	callees   []*Func // see callees.go; nil until they are first updated
	isReached bool    // set only during DropUnreached, which is too frequent to use a map
}

// A Role marks a function that a pass must recognise.
type Role int

// The roles.
const (
	Ordinary       Role = iota
	Delay               // makes a Lazy
	Share               // makes a thunk that applies the one it is given at most once
	Suspension          // a local constant that only makes a shared thunk, and so may be computed where it is defined
	Steps               // makes the list for a range, from its first element, step and count
	RebuildsShared      // borrows its first parameter, a shared tree, and recurses only to a bounded depth
	CleanUp             // Catches only if another function of the program does
	Lookup              // gives what a container has under a key
	Overwrite           // puts a value under a key of a container
	HandOver            // takes an element out of an array if that is unshared, and otherwise reads it
	RunsJob             // is the JobEntry
)

// IsAccessor reports whether a function must stay whole for package inplace, which describes these roles.
func (r Role) IsAccessor() bool { return r == Lookup || r == Overwrite || r == HandOver }

// A Method is a class method with all its definitions.
type Method struct {
	Name       string
	TypeParams []*types.Param // the class's, then the method's own
	Type       *Type
	Default    *Func                // has the same type parameters
	Instances  map[*types.Con]*Func // each has the instance's type parameters, then the method's own
	// Derivable holds the automatic instances that nothing has needed yet, as the work that puts each in Instances.
	Derivable map[*types.Con]func()
}

// An Atom is a *Var, a Literal, a *Static or a Blank.
type Atom interface{ AtomType() *Type }

// A Var is bound once, by a step or as a parameter. Its identity is its address.
type Var struct {
	Name string
	Type *Type

	Uses int32 // kept by the optimiser, for the optimiser
	// Index is for a pass to number the variables of a function by, since a slice is much faster than a map.
	Index int32
}

// A Literal is a number, a character, a string, a site, or a variant with no fields.
type Literal struct {
	Type *Type
	Bits int64 // the Int, the Char, the bits of the Double or the index of the variant
	Text string
	Site *Place
}

// A Static is data that was built at compile time.
type Static struct {
	Type    *Type
	Variant int
	Fields  []Atom // no variables
}

// A Blank stands in a field that will be filled through a hole.
type Blank struct{ Type *Type }

func (v *Var) AtomType() *Type    { return v.Type }
func (l Literal) AtomType() *Type { return l.Type }
func (s *Static) AtomType() *Type { return s.Type }
func (b Blank) AtomType() *Type   { return b.Type }

// Float returns the value of a Double.
func (l Literal) Float() float64 { return math.Float64frombits(uint64(l.Bits)) }

// A Block runs its steps in order and then ends.
type Block struct {
	Steps []Step
	End   End
}

// A Step performs Op on Args and binds Result, which is nil if Op has none.
type Step struct {
	Result *Var
	Op     Op
	Args   []Atom
	At     *Place // nil in library code, which is attributed to its caller when inlined
	// Cleanup is the step's failure edge. Without one, a failure here ends the program.
	Cleanup *Cleanup
	// Proved holds the checks that the step need not make.
	Proved Checks
}

// An Op is one of the types below, or a *Prim.
type Op interface{ isOp() }

type (
	// Define brings local functions and constants into scope. They may refer to each other.
	Define struct{ Funcs []*Func }
	// Use instantiates a Func or a Method, and applies it to any number of arguments.
	Use struct {
		Func     *Func
		Method   *Method
		TypeArgs []*Type
	}
	// Call gives a function exactly its arguments.
	Call struct{ Func *Func }
	// Closure gives a function fewer arguments than it takes.
	Closure struct{ Func *Func }
	// Constant reads a constant.
	Constant struct{ Func *Func }
	// Apply applies its first argument, a function value, to the others.
	Apply struct{}
	// Construct builds a variant that has fields, in the memory of Reuse if that token has any.
	Construct struct {
		Variant int
		Reuse   *Var
	}
	// Field reads from a value that is known to be of that variant.
	Field struct{ Variant, Index int }
	// HoleOf gives the address of a Blank field in a new cell, or in the flat value that its argument is the address of.
	HoleOf struct{ Variant, Index int }
	// Dup takes one more reference to its argument.
	Dup struct{}
	// Drop gives up a reference.
	Drop struct{}
	// Release gives up a reference to its first argument, a value of that variant, while taking
	// one to each further argument, which is the field Kept[i]. Its result, if any, is a token.
	Release struct {
		Variant int
		Kept    []int
	}
	// Free gives up a token.
	Free struct{}
)

func (*Define) isOp()   {}
func (Use) isOp()       {}
func (Call) isOp()      {}
func (Closure) isOp()   {}
func (Constant) isOp()  {}
func (Apply) isOp()     {}
func (Construct) isOp() {}
func (Field) isOp()     {}
func (HoleOf) isOp()    {}
func (*Prim) isOp()     {}
func (Dup) isOp()       {}
func (Drop) isOp()      {}
func (Release) isOp()   {}
func (Free) isOp()      {}

// An End is one of the types below.
type End interface{ isEnd() }

type (
	// Return leaves the function. Returning the result of the last step, a call, is a tail call.
	Return struct{ Value Atom }
	// Case branches on a variant, an Int or a Char. Default is nil if the arms cover what can occur.
	Case struct {
		Subject Atom
		Arms    []Arm
		Default *Block
	}
	// Join runs In, which may jump to Label. Join points are not recursive.
	Join struct {
		Label *Label
		In    *Block
	}
	// Jump continues at an enclosing join point.
	Jump struct {
		Label *Label
		Args  []Atom
	}
	// Unreachable follows a failure.
	Unreachable struct{}
)

func (*Return) isEnd()     {}
func (*Case) isEnd()       {}
func (*Join) isEnd()       {}
func (*Jump) isEnd()       {}
func (Unreachable) isEnd() {}

// An Arm is taken when the subject is that number, or the variant with that index.
type Arm struct {
	Value int64
	Body  *Block
}

// A Label is a join point: a block with parameters that several paths share.
type Label struct {
	Params []*Var
	Body   *Block
}

// Unexpected is what a switch over operations, ends or atoms panics with at a form that it does not handle.
func Unexpected(form any) error { return fmt.Errorf("unexpected %T in Core", form) }
