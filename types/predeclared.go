package types

import (
	"strconv"
	"strings"
)

// MaxTuple is the number of elements in the widest tuple.
const MaxTuple = 12

// The types that exist before any module is read. They are never modified.
var (
	Int    = predeclare("Int", 0)
	Double = predeclare("Double", 0)
	Char   = predeclare("Char", 0)
	String = predeclare("String", 0)
	Array  = predeclare("Array", 1)
	Ref    = predeclare("Ref", 1)
	Arrow  = predeclare("->", 2)
	Bool   = predeclare("Bool", 0).with("False").with("True")
	Unit   = predeclare("()", 0).with("()")
	List   = predeclareList()

	// Unknown is the type of what had an error. It agrees with every type, and has every instance.
	Unknown = predeclare("_", 0)

	tuples = predeclareTuples() // by size
)

// Tuple returns the type constructor of tuples with 2 to MaxTuple elements.
func Tuple(size int) *Con { return tuples[size] }

// IsTuple reports whether c is one of the tuple type constructors.
func (c *Con) IsTuple() bool { return len(c.Params) <= MaxTuple && tuples[len(c.Params)] == c }

// Func returns the type `param -> result`.
func Func(param, result Type) Type {
	apps := new([2]App) // one allocation for both, since inference makes a great many
	apps[0] = App{Arrow, param}
	apps[1] = App{&apps[0], result}
	return &apps[1]
}

// predeclare makes a type with no constructors.
func predeclare(name string, arity int) *Con {
	c := &Con{Name: name}
	for i := range arity {
		c.Params = append(c.Params, &Param{Name: LetterName(i)})
	}
	return c
}

// with adds a constructor whose properties have no names, and returns c.
func (c *Con) with(name string, properties ...Type) *Con {
	constructor := &Constructor{Name: name, Data: c, Index: len(c.Constructors)}
	for i, t := range properties {
		constructor.Properties = append(constructor.Properties, Property{Name: "_" + strconv.Itoa(i), Type: t})
	}
	c.Constructors = append(c.Constructors, constructor)
	return c
}

func predeclareList() *Con {
	list := predeclare("[]", 1)
	element := list.Params[0]
	return list.with("[]").with(":", element, Apply(list, element))
}

func predeclareTuples() (tuples [MaxTuple + 1]*Con) {
	for size := 2; size <= MaxTuple; size++ {
		tuple := predeclare("("+strings.Repeat(",", size-1)+")", size)
		tuples[size] = tuple.with(tuple.Name, AsTypes(tuple.Params)...)
	}
	return tuples
}
