package eval

import (
	"math/big"

	"scotch/core"
	"scotch/types"
	"scotch/types/known"
)

// A Value is an int64, a float64, a rune, a string, a *Data, or an opaque function, Array, Ref,
// big number, *Failure or site.
type Value any

// Data is a constructor, by its index, with its fields.
type Data struct {
	Variant int
	Fields  []Value
}

// Unit is `()`.
var Unit Value = &Data{}

// Nothing is what a function that catches gives after a failure.
var Nothing Value = &Data{Variant: known.Nothing.Index}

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
	site *core.Place // where it was named
}

// Fixed returns the value of an atom that is not a variable.
func Fixed(atom core.Atom) Value {
	switch atom := atom.(type) {
	case core.Literal:
		return literal(atom)
	case *core.Static:
		data := &Data{Variant: atom.Variant}
		for _, field := range atom.Fields {
			data.Fields = append(data.Fields, Fixed(field))
		}
		return data
	case core.Blank:
		return Unit // until its hole is filled
	}
	panic(core.Unexpected(atom))
}

func literal(l core.Literal) Value {
	switch l.Type.Con {
	case types.Int:
		return l.Bits
	case types.Double:
		return l.Float()
	case types.Char:
		return rune(l.Bits)
	case types.String:
		return l.Text
	case core.SiteCon:
		return l.Site
	}
	return &Data{Variant: int(l.Bits)}
}

// Tag returns what a case compares with its arms.
func Tag(value Value) int64 {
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
