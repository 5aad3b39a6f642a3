package eval

import (
	"math/big"
	"slices"

	"scotch/core"
	"scotch/types"
)

// A Value is an int64, a float64, a rune, a string, a *Data, or an opaque function, Array, Ref or big number.
type Value any

// Data is a constructor, by its index, with its fields.
type Data struct {
	Variant int
	Fields  []Value
}

// Unit is `()`.
var Unit Value = &Data{}

// Bool returns `True` or `False`.
func Bool(holds bool) Value {
	if holds {
		return &Data{Variant: core.True}
	}
	return &Data{Variant: core.False}
}

// A function has been given fewer arguments than its code takes.
type function struct {
	code *instance
	args []Value
}

// A ref is a Ref, or a hole.
type ref = *Value

// An array is the start of a store that only ever grows, so that pushing need not copy.
type array struct {
	store  *[]Value
	length int
}

func newArray(elements []Value) array { return array{&elements, len(elements)} }

func (a array) elements() []Value { return (*a.store)[:a.length] }

func (a array) get(index int64) Value {
	if index < 0 || index >= int64(a.length) {
		Fail("index %d is out of bounds for an array of length %d", index, a.length)
	}
	return a.elements()[index]
}

func (a array) set(index int64, element Value) array {
	a.get(index)
	elements := slices.Clone(a.elements())
	elements[index] = element
	return newArray(elements)
}

func (a array) push(element Value) array {
	if a.length < len(*a.store) {
		a = newArray(slices.Clone(a.elements()))
	}
	*a.store = append(*a.store, element)
	return array{a.store, a.length + 1}
}

// Literal returns the value of a literal.
func Literal(l core.Literal) Value {
	switch l.Type.Con {
	case types.Int:
		return l.Bits
	case types.Double:
		return l.Float()
	case types.Char:
		return rune(l.Bits)
	case types.String:
		return l.Text
	}
	return &Data{Variant: int(l.Bits)}
}

// tag returns what a case compares with its arms.
func tag(value Value) int64 {
	switch value := value.(type) {
	case *Data:
		return int64(value.Variant)
	case rune:
		return int64(value)
	}
	return value.(int64)
}

// bulk estimates, in steps, the work of copying a value.
func bulk(value Value) int {
	const bytesPerStep, elementsPerStep = 256, 16
	switch value := value.(type) {
	case string:
		return len(value) / bytesPerStep
	case array:
		return value.length / elementsPerStep
	case *big.Int:
		return len(value.Bits()) / elementsPerStep
	}
	return 0
}
