package types

// Questions about a type written out in full. Sharing lets n definitions make a type of 2^n leaves, so
// code that walks a type which the user may have made must stop at MaxSize, as Size does.

import "iter"

// Leaves yields the variables and constructors of t from left to right, with repeats.
func Leaves(t Type) iter.Seq[Type] {
	return func(yield func(Type) bool) { eachLeaf(t, yield) }
}

// eachLeaf stops, and returns false, as soon as yield does.
func eachLeaf(t Type, yield func(Type) bool) bool {
	t = Resolve(t)
	if app, ok := t.(*App); ok {
		return eachLeaf(app.Fun, yield) && eachLeaf(app.Arg, yield)
	}
	return yield(t)
}

// MaxSize is the number of variables and constructors in the largest type, written out in full.
const MaxSize = 50_000

// Size counts the variables and constructors of t, but stops once it is past MaxSize.
func Size(t Type) (size int) {
	eachLeaf(t, func(Type) bool {
		size++
		return size <= MaxSize
	})
	return size
}

// TooLarge reports whether t exceeds MaxSize.
func TooLarge(t Type) bool { return Size(t) > MaxSize }

// Mentions reports whether a variable or constructor occurs in t.
func Mentions(t, leaf Type) bool {
	return !eachLeaf(t, func(other Type) bool { return other != leaf })
}
