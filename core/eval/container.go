package eval

import (
	"math"
	"slices"

	"scotch/core"
	"scotch/runtime/abi"
)

// containers has the primitives that work on any type.
var containers = Table{
	core.PrimTag: unary(Tag),

	// There are no counts here. These answers lead into the code that a pass has added, so that it is tested.
	core.PrimIsShared: unary(func(v Value) bool { _, isData := v.(*Data); return isData }),
	core.PrimIsSame:   binary(isSame),

	core.PrimArrayNew:      unary(func(int64) array { return newArray(nil) }),
	core.PrimArrayBlank:    unary(func(int64) array { return newArray(nil) }), // elements are put in order, though a loop may start again
	core.PrimArrayPut:      ternary(func(i int64, element Value, a array) array { return array{a.store, int(i)}.push(element) }),
	core.PrimArrayLength:   unary(func(a array) int { return a.length }),
	core.PrimArrayGet:      binary(func(i int64, a array) Value { return a.get(i) }),
	core.PrimArrayCheck:    binary(func(i, length int64) Value { CheckIndex(i, int(length)); return Unit }),
	core.PrimArrayTake:     binary(func(i int64, a array) Value { return &Data{Fields: []Value{a.get(i), a}} }),
	core.PrimArraySet:      ternary(func(i int64, element Value, a array) array { return a.set(i, element) }),
	core.PrimArrayPush:     binary(func(element Value, a array) array { return a.push(element) }),
	core.PrimArrayUnshare:  func(args []Value) Value { return args[0] },
	core.PrimArrayTruncate: binary(func(length int64, a array) array { return array{a.store, int(length)} }),
}

// isSame is == on Go's values, but tells 0.0 from -0.0.
func isSame(a, b Value) bool {
	if x, isDouble := a.(float64); isDouble {
		return math.Float64bits(x) == math.Float64bits(b.(float64))
	}
	return a == b
}

// An array is the start of a store that only ever grows, so that pushing need not copy.
type array struct {
	store  *[]Value
	length int
}

func newArray(elements []Value) array { return array{&elements, len(elements)} }

func (a array) elements() []Value { return (*a.store)[:a.length] }

func (a array) get(index int64) Value {
	CheckIndex(index, a.length)
	return a.elements()[index]
}

func (a array) set(index int64, element Value) array {
	CheckIndex(index, a.length)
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

// CheckIndex fails unless an array of that length has the index.
func CheckIndex(index int64, length int) {
	if index < 0 || index >= int64(length) {
		Fail(abi.BadIndex, "index %d is out of bounds for an array of length %d", index, length)
	}
}
