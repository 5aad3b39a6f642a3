package eval

import (
	"maps"

	"scotch/core"
)

// A Primitive is the meaning of a core.Prim. If that takes a site, the last argument is a *core.Place.
// It must not keep args, which the caller may use again.
type Primitive func(args []Value) Value

// A Table gives meanings to rows of the table of primitives.
type Table map[*core.Prim]Primitive

// Primitives returns the meaning of every core.Inline and core.Runtime row.
func Primitives(options Options, failures *Failures) Table {
	all := Table{}
	for _, part := range []Table{numbers, bigs, containers, texts, streams(options), failures.primitives(), failures.refs(),
		options.Tasks.primitives(), options.Tasks.channels(), options.Override} {
		maps.Copy(all, part)
	}
	return all
}

// unary, binary and ternary adapt a function on Go's own types.
func unary[A, R any](f func(A) R) Primitive {
	return func(args []Value) Value { return wrap(f(args[0].(A))) }
}

func binary[A, B, R any](f func(A, B) R) Primitive {
	return func(args []Value) Value { return wrap(f(args[0].(A), args[1].(B))) }
}

func ternary[A, B, C, R any](f func(A, B, C) R) Primitive {
	return func(args []Value) Value { return wrap(f(args[0].(A), args[1].(B), args[2].(C))) }
}

// wrap lets a primitive return Go's own bool and int.
func wrap(result any) Value {
	switch result := result.(type) {
	case bool:
		return Bool(result)
	case int:
		return int64(result)
	}
	return result
}
