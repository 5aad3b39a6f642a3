package loop

// Interval analysis bounds the numbers that are small whatever a round is given: `byte and 15` is from
// 0 to 15. The guard can then test an index into a table, or a running total, without knowing the data.

import (
	"slices"
	"unicode"

	"scotch/core"
	"scotch/types/known"
)

// small bounds the ends of an interval, so that a sum or a product of two fits in an Int.
const small = 1 << 31

// An interval holds the numbers from low to high.
type interval struct{ low, high int64 }

func (a interval) union(b interval) interval { return interval{min(a.low, b.low), max(a.high, b.high)} }
func (a interval) magnitude() int64          { return max(-a.low, a.high) }
func (a interval) isSmall() bool             { return -small <= a.low && a.high <= small }

// intervals holds a small interval for each variable that is known to have one.
type intervals map[core.Atom]interval

func (is intervals) of(atom core.Atom) (bounds interval, known bool) {
	if literal, ok := atom.(core.Literal); ok {
		bounds = interval{literal.Bits, literal.Bits}
		return bounds, bounds.isSmall()
	}
	bounds, known = is[atom]
	return bounds, known
}

// noteStep bounds the result of a step, if it can.
func (is intervals) noteStep(step core.Step) {
	var bounds interval
	var isBounded bool
	switch op := step.Op.(type) {
	case *core.Prim:
		bounds, isBounded = is.ofPrim(op, step.Args)
	case core.Field:
		bounds, isBounded = ofNarrow(step.Args[0].AtomType())
	}
	if isBounded && bounds.isSmall() {
		is[step.Result] = bounds
	}
}

// ofNarrow bounds the Int inside t, if that is a narrow integer.
func ofNarrow(t *core.Type) (bounds interval, isNarrow bool) {
	width, _ := known.WidthOf(t.Con)
	count := int64(1) << width.Bits
	if width.Signed {
		return interval{-count / 2, count/2 - 1}, known.IsNarrow(t.Con)
	}
	return interval{0, count - 1}, known.IsNarrow(t.Con)
}

// noteJoin bounds the parameter of a join point, if each value that it is given has bounds.
func (is intervals) noteJoin(param *core.Var, values []core.Atom) {
	all, _ := is.of(values[0])
	for _, value := range values {
		bounds, known := is.of(value)
		if !known {
			return
		}
		all = all.union(bounds)
	}
	is[param] = all
}

func (is intervals) ofPrim(prim *core.Prim, args []core.Atom) (bounds interval, known bool) {
	switch prim {
	case core.PrimStringByte:
		return interval{0, 0xFF}, true
	case core.PrimCharToInt:
		return interval{0, unicode.MaxRune}, true
	case core.PrimPopCount, core.PrimLeadingZeros, core.PrimTrailingZeros:
		return interval{0, 64}, true
	}
	if len(prim.Params) != 2 {
		return interval{}, false
	}

	a, knowsA := is.of(args[0])
	b, knowsB := is.of(args[1])
	switch prim {
	case core.PrimIntAdd, core.PrimWrapAdd:
		return interval{a.low + b.low, a.high + b.high}, knowsA && knowsB
	case core.PrimIntSub, core.PrimWrapSub:
		return interval{a.low - b.high, a.high - b.low}, knowsA && knowsB
	case core.PrimIntMul, core.PrimWrapMul:
		corners := []int64{a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high}
		return interval{slices.Min(corners), slices.Max(corners)}, knowsA && knowsB
	case core.PrimIntAnd:
		if knowsB && b.low >= 0 {
			return interval{0, b.high}, true
		}
		return interval{0, a.high}, knowsA && a.low >= 0
	case core.PrimIntMod:
		return interval{0, b.high - 1}, knowsB && b.low > 0
	case core.PrimIntRem:
		return interval{1 - b.high, b.high - 1}, knowsB && b.low > 0
	}
	return interval{}, false
}
