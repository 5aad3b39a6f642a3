package core

import (
	"fmt"
	"slices"
	"strings"

	"scotch/types"
)

// A Prim is an operation that Core does not define: a few instructions, or a call of a C function.
// Each is a row of prim_table.go, and is compared by address. The only others come from ForeignPrim.
type Prim struct {
	// Name is how the library's `foreign "%name"` and printed Core spell it. For a function of the
	// runtime or the C library, it is also the symbol.
	Name string
	Kind PrimKind

	// Params and Result are its type once wrappers are erased. They may mention PrimParam.
	Params []types.Type
	Result types.Type
	// Variadic says that the last parameter may be repeated.
	Variadic bool

	Effect Effect
	Fails  Failures

	// Consumes lists the arguments whose references it takes over. It borrows the others.
	Consumes []int
	// Projects says that the result is a part of the last operand, and has no reference of its own.
	// Every other result is owned.
	Projects bool
	// Aborts says that it always fails.
	Aborts bool
	// Threads says that a program that uses it is threaded: see threads.go.
	Threads bool

	// Foreign is the declaration behind a ForeignCall.
	Foreign *types.CFunction
}

// A PrimKind says who implements a primitive.
type PrimKind int

const (
	// Inline is implemented by the code generator, and by the interpreters.
	Inline PrimKind = iota
	// Runtime is a C function, of which the interpreters have a twin in Go.
	Runtime
	// System is a C function that the reference interpreter does not model. The REPL calls the real one.
	System
	// Prompt is implemented by the REPL alone, and never reaches the code generator.
	Prompt
	// ForeignCall is a C function that a program declares. It is no row of the table.
	ForeignCall
)

// An Effect says what a primitive does besides giving a result or failing. Later ones restrict passes more.
type Effect int

const (
	// Pure depends on its arguments alone.
	Pure Effect = iota
	// InPlace makes or changes an array or a string that the steps around it rely on being unshared or partly
	// filled. No program can observe that, but the step must stay where it is.
	InPlace
	// Impure reads or writes a Ref, a hole, or the world outside the program.
	Impure
)

// Failures is a set of ways in which a primitive may fail. Any step may find the stack or memory full.
type Failures uint16

const (
	// Overflow is a result that does not fit in an Int.
	Overflow Failures = 1 << iota
	// DivisionByZero is a last argument of zero.
	DivisionByZero
	// BadIndex is an index outside an array.
	BadIndex
	// Thrown is a failure with a message that an argument gives.
	Thrown
	// NullPointer is a read or write through one.
	NullPointer
	// SystemError is a refusal by the operating system that the library does not turn into a value.
	SystemError
	// Exit is the request to end the program, which unwinds as a failure does.
	Exit
	// Repeated is an earlier failure, raised again at its own place. Only a program that catches has any.
	Repeated
	// TooLarge is running out of memory because a number among the arguments sets the size of the result.
	TooLarge
)

// Has reports whether the set holds any of those failures.
func (f Failures) Has(those Failures) bool { return f&those != 0 }

// PrimParam is the type variable of the polymorphic primitives.
var PrimParam = &types.Param{Name: "a"}

// IsC reports whether compiled code calls a C function for p.
func (p *Prim) IsC() bool { return p.Kind == Runtime || p.Kind == System || p.Kind == ForeignCall }

// TakesSite reports whether p must be told where to report a failure. Once a program is Located, that is an
// argument after those of Params.
func (p *Prim) TakesSite() bool { return p.Fails.Has(^(Repeated | TooLarge)) }

// Operands returns the arguments of a use of p, less its site.
func (p *Prim) Operands(args []Atom) []Atom {
	if p.TakesSite() {
		return args[:len(p.Params)]
	}
	return args
}

// Owns reports whether p takes over the reference that it is given as that argument.
func (p *Prim) Owns(argument int) bool {
	if p.Variadic {
		argument = min(argument, len(p.Params)-1)
	}
	return slices.Contains(p.Consumes, argument)
}

// table holds the rows in the order of their declarations. Only define writes to it, before main starts.
var table []*Prim

// Prims returns every row of the table. The caller must not change them.
func Prims() []*Prim { return table }

// LookupPrim returns the row of that name, if there is one.
func LookupPrim(name string) (prim *Prim, found bool) {
	i := slices.IndexFunc(table, func(p *Prim) bool { return p.Name == name })
	if i < 0 {
		return nil, false
	}
	return table[i], true
}

// ForeignPrim returns the call of a C function that a program declares. Text crosses as the address of
// a copy, which is an Int. A function whose result is not in IO is taken at its word, as pure.
func ForeignPrim(function *types.CFunction) *Prim {
	prim := &Prim{Name: fmt.Sprintf("%q", function.Symbol), Kind: ForeignCall, Foreign: function}
	for _, param := range function.Params {
		prim.Params = append(prim.Params, scalarFor(param))
	}
	prim.Result = scalarFor(function.Result)
	if function.Effect {
		prim.Effect = Impure
	}
	return prim
}

func scalarFor(c types.CType) types.Type {
	switch c {
	case types.CVoid:
		return types.Unit
	case types.CBool:
		return types.Bool
	case types.CFloat, types.CDouble:
		return types.Double
	}
	return types.Int
}

// A trait is something that a row says besides its name and signature. Without any, it is pure and cannot fail.
type trait interface{ describe(*Prim) }

func (e Effect) describe(p *Prim)   { p.Effect = e }
func (f Failures) describe(p *Prim) { p.Fails |= f }

// define adds a row to the table. In the signature, `own` marks a parameter that is consumed, `...` one
// that may be repeated, and `part` a result that is projected.
func define(kind PrimKind, name, signature string, traits ...trait) *Prim {
	prim := &Prim{Name: name, Kind: kind}
	spellings := strings.Split(signature, " -> ")
	last := len(spellings) - 1
	for i, spelling := range spellings[:last] {
		spelling, consumed := strings.CutPrefix(spelling, "own ")
		if consumed {
			prim.Consumes = append(prim.Consumes, i)
		}
		spelling, prim.Variadic = strings.CutSuffix(spelling, "...")
		prim.Params = append(prim.Params, typeSpelt(spelling))
	}
	result, projects := strings.CutPrefix(spellings[last], "part ")
	prim.Result = typeSpelt(result)
	prim.Aborts = result == "never"
	prim.Projects = projects
	for _, trait := range traits {
		trait.describe(prim)
	}
	table = append(table, prim)
	return prim
}

// primTypes has the types that a signature may mention. The library's `Bytes` is a String here, and its `Pointer` an Int.
var primTypes = map[string]types.Type{
	"()":     types.Unit,
	"Bool":   types.Bool,
	"Int":    types.Int,
	"Double": types.Double,
	"Char":   types.Char,
	"String": types.String,
	"Big":    types.Apply(types.Ref, types.Unit), // a cell of limbs, which only the runtime looks into

	"Raised": types.Apply(types.Ref, types.Unit), // the same for a recorded failure

	"Job":    jobType,
	"Handle": types.Apply(types.Ref, types.Unit), // the runtime's record of a task or a channel

	"a":       PrimParam,
	"never":   PrimParam, // the result of one that Aborts
	"Ref a":   types.Apply(types.Ref, PrimParam),
	"Array a": types.Apply(types.Array, PrimParam),
	"Hole a":  types.Apply(HoleCon, PrimParam),

	"(a, Array a)":          types.Apply(types.Tuple(2), PrimParam, types.Apply(types.Array, PrimParam)),
	"(String, String, Int)": types.Apply(types.Tuple(3), types.String, types.String, types.Int),
	"(String, Int)":         types.Apply(types.Tuple(2), types.String, types.Int),
	"(String, Int, Int)":    types.Apply(types.Tuple(3), types.String, types.Int, types.Int),
}

func typeSpelt(spelling string) types.Type {
	t, ok := primTypes[spelling]
	if !ok {
		panic("a primitive's signature cannot mention " + spelling)
	}
	return t
}
