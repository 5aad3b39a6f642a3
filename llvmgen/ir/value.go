// Package ir builds and prints LLVM IR. It checks the types of operands as it goes, and panics on a
// mismatch, which is a fault in its caller. No other package formats IR text.
//
// A Module holds globals and functions. A Function is also the builder of its own code: each method
// adds an instruction to the block that was last entered. Blocks take parameters in place of phi nodes:
//
//	done := f.NewBlock(ir.I64)
//	f.Jump(done, f.Binary(ir.Add, a, b))
//	sum := f.Enter(done)[0]
//
// Every pointer is an `i8*`, cast where it is used: clang 14 rejects `ptr`, and later versions accept both.
package ir

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Type is a first-class LLVM type, or Void.
type Type struct{ text string }

// The scalar types.
var (
	Void    = Type{"void"}
	I1      = Type{"i1"}
	I8      = Type{"i8"}
	I16     = Type{"i16"}
	I32     = Type{"i32"}
	I64     = Type{"i64"}
	Double  = Type{"double"}
	Pointer = Type{"i8*"}
)

// Struct returns the type that has those scalar fields.
func Struct(fields ...Type) Type { return Type{"{ " + joinTypes(fields) + " }"} }

// field returns the type of a struct's field.
func (t Type) field(index int) Type {
	require(strings.HasPrefix(t.text, "{"), "%s is not a struct", t.text)
	rest := t.text[len("{ ") : len(t.text)-len(" }")]
	for range index {
		_, rest, _ = strings.Cut(rest, ", ")
	}
	field, _, _ := strings.Cut(rest, ", ")
	return Type{field}
}

// bits is the width of an integer type, and otherwise 0.
func (t Type) bits() int {
	if t == Pointer || t.text[0] != 'i' {
		return 0
	}
	bits, _ := strconv.Atoi(t.text[1:])
	return bits
}

// A Value is a register or a constant. Equal values are the same register, or the same constant.
type Value struct {
	Type Type
	text string
}

// IsConstant reports whether v is known at compile time.
func (v Value) IsConstant() bool { return !strings.HasPrefix(v.text, "%") }

// AsInt returns the value of an integer constant.
func (v Value) AsInt() (n int64, ok bool) {
	if first := v.text[0]; first != '-' && (first < '0' || first > '9') { // which spares the making of an error
		return 0, false
	}
	n, err := strconv.ParseInt(v.text, 10, 64)
	return n, err == nil
}

// typed spells v as an operand.
func (v Value) typed() string { return v.Type.text + " " + v.text }

// Int returns an integer constant, of which the low bits count.
func Int(t Type, n int64) Value {
	unused := 64 - t.bits()
	require(unused < 64, "%s is not an integer type", t.text)
	return Value{t, strconv.FormatInt(n<<unused>>unused, 10)}
}

// Float returns a constant with exactly the bits of x.
func Float(x float64) Value { return Value{Double, fmt.Sprintf("0x%016X", math.Float64bits(x))} }

// Address returns the pointer with that numeric value.
func Address(n int64) Value {
	if n == 0 {
		return Value{Pointer, "null"}
	}
	return Value{Pointer, "inttoptr (i64 " + strconv.FormatInt(n, 10) + " to i8*)"}
}

// Undefined returns a value that nothing may depend on.
func Undefined(t Type) Value { return Value{t, "undef"} }

// Displaced returns a constant pointer moved by some bytes.
func Displaced(base Value, bytes int) Value {
	require(base.Type == Pointer && base.IsConstant(), "%s is not a constant pointer", base.typed())
	return Value{Pointer, "getelementptr (i8, " + base.typed() + ", i64 " + strconv.Itoa(bytes) + ")"}
}

// Reinterpret converts a constant in the way of Function.Reinterpret.
func Reinterpret(v Value, to Type) Value {
	opcode := conversion(v.Type, to)
	n, isInt := v.AsInt()
	switch {
	case opcode == "":
		return v
	case v.text == "undef":
		return Undefined(to)
	case isInt && to.bits() > 0:
		ownBits := int64(^uint64(0) >> (64 - v.Type.bits())) // n has its sign above these
		return Int(to, n&ownBits)
	}
	return Value{to, fmt.Sprintf("%s (%s to %s)", opcode, v.typed(), to.text)}
}

// conversion returns the instruction that keeps the bits of a scalar, or "" if none is needed.
func conversion(from, to Type) (opcode string) {
	switch {
	case from == to:
		return ""
	case from == Pointer:
		return "ptrtoint"
	case to == Pointer:
		return "inttoptr"
	case from == Double || to == Double:
		return "bitcast"
	case from.bits() < to.bits():
		return "zext"
	}
	return "trunc"
}

// TypesOf returns the type of each value.
func TypesOf(values []Value) []Type {
	types := make([]Type, len(values))
	for i, v := range values {
		types[i] = v.Type
	}
	return types
}

func require(holds bool, format string, args ...string) {
	if !holds {
		panic("ir: " + string(appendf(nil, format, args...)))
	}
}

func expect(v Value, t Type) {
	if v.Type != t {
		panic(fmt.Sprintf("ir: %s is used as a %s", v.typed(), t.text))
	}
}
