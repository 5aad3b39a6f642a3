package types

import "slices"

// Delays says, by position, which parameters of a named function its signature marks `lazy`. It is no
// part of a Type, and so of no unification. It never ends in false, so it is empty if there are none.
type Delays []bool

// NewDelays returns the Delays for a flag on each parameter.
func NewDelays(delayed ...bool) Delays {
	for len(delayed) > 0 && !delayed[len(delayed)-1] {
		delayed = delayed[:len(delayed)-1]
	}
	return delayed
}

// Any reports whether some parameter is delayed.
func (d Delays) Any() bool { return len(d) > 0 }

// At reports whether the parameter at an index is delayed.
func (d Delays) At(index int) bool { return index < len(d) && d[index] }

// After returns the delays of the function once it has been given count arguments.
func (d Delays) After(count int) Delays { return d[min(count, len(d)):] }

// Following returns the delays of a function that takes the given parameters first, and then those of d.
func (d Delays) Following(first ...bool) Delays { return NewDelays(slices.Concat(first, d)...) }
