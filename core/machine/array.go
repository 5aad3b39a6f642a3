package machine

import (
	"slices"

	"scotch/core"
	"scotch/core/eval"
)

// An array is updated in place, with no reference counts to say when that is safe. The newest
// version has the elements, and an older one says how it differs from the next. Reading an old
// version gives it a copy, which costs what the update of a shared array does in compiled code.
// These are Baker's version arrays ("Shallow Binding Makes Functional Arrays Fast", 1991).
type array struct {
	elements []eval.Value // of the newest version only
	length   int

	// An older version is the newer one, but for the element at index.
	newer   *array
	index   int
	element eval.Value // at index, in this version; nil if it has none there
}

// current returns the elements of a, first making it a newest version if it is not.
func (a *array) current() []eval.Value {
	if a.newer == nil {
		return a.elements
	}
	var changes []*array
	newest := a
	for ; newest.newer != nil; newest = newest.newer {
		changes = append(changes, newest)
	}
	elements := make([]eval.Value, a.length)
	copy(elements, newest.elements)
	for _, change := range slices.Backward(changes) {
		if change.index < a.length {
			elements[change.index] = change.element
		}
	}
	*a = array{elements: elements, length: a.length}
	return elements
}

// supersede makes a the version before one that has these elements, and differs from it at index.
func (a *array) supersede(elements []eval.Value, index int, was eval.Value) *array {
	newer := &array{elements: elements, length: len(elements)}
	*a = array{length: a.length, newer: newer, index: index, element: was}
	return newer
}

func (a *array) get(index int64) eval.Value {
	eval.CheckIndex(index, a.length)
	return a.current()[index]
}

func (a *array) set(index int64, element eval.Value) *array {
	was := a.get(index)
	a.elements[index] = element
	return a.supersede(a.elements, int(index), was)
}

func (a *array) push(element eval.Value) *array {
	return a.supersede(append(a.current(), element), a.length, nil)
}

func (a *array) truncate(length int) *array {
	elements := a.current()
	if length == a.length-1 {
		return a.supersede(elements[:length], length, elements[length])
	}
	return &array{elements: slices.Clone(elements[:length]), length: length}
}

func emptyArray([]eval.Value) eval.Value { return &array{} }

var arrays = eval.Table{
	core.PrimArrayNew:      emptyArray,
	core.PrimArrayBlank:    emptyArray, // the library puts the elements in order
	core.PrimArrayPut:      func(args []eval.Value) eval.Value { return args[2].(*array).push(args[1]) },
	core.PrimArrayLength:   func(args []eval.Value) eval.Value { return int64(args[0].(*array).length) },
	core.PrimArrayGet:      func(args []eval.Value) eval.Value { return args[1].(*array).get(args[0].(int64)) },
	core.PrimArraySet:      func(args []eval.Value) eval.Value { return args[2].(*array).set(args[0].(int64), args[1]) },
	core.PrimArrayPush:     func(args []eval.Value) eval.Value { return args[1].(*array).push(args[0]) },
	core.PrimArrayUnshare:  func(args []eval.Value) eval.Value { return args[0] },
	core.PrimArrayTruncate: func(args []eval.Value) eval.Value { return args[1].(*array).truncate(int(args[0].(int64))) },
	core.PrimArrayTake: func(args []eval.Value) eval.Value {
		return construct(0, []eval.Value{args[1].(*array).get(args[0].(int64)), args[1]})
	},
}
