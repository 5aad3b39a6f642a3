package layout

import (
	"sync/atomic"

	"scotch/core"
	"scotch/runtime/abi"
	"scotch/types"
	"scotch/types/known"
)

// An immediate is a value of a boxed type that needs no cell. Cells are aligned, so its low bit tells
// it from a pointer:
//
//	+----------------------+-------------+---+
//	| payload (56, signed) | variant (7) | 1 |
//	+----------------------+-------------+---+
//
// In a type with no packed variant, the variant may run on into the payload.
const (
	VariantShift = 1
	PayloadShift = 8

	maxPackedVariants = 1 << (PayloadShift - VariantShift)
)

// Immediate returns the bits of an immediate. The payload must Fit.
func Immediate(variant int, payload int64) int64 {
	return payload<<PayloadShift | int64(variant)<<VariantShift | abi.ImmediateBit
}

// Fits reports whether n can be the payload of an immediate.
func Fits(n int64) bool { return n<<PayloadShift>>PayloadShift == n }

// Packs reports whether a variant of a boxed type is an immediate whenever its one field Fits, and a
// cell only otherwise. That makes `Number 3` in an interpreter free.
func (l *Layout) Packs(variant int) bool { return l.Packed != nil && l.Packed[variant] }

// boxed decides which variants may be immediates. Their cells are laid out on demand, since the fields
// may be of this very type.
func boxed(variants []core.Variant) *Layout {
	l := &Layout{Slots: []Slot{CellRef}, Boxed: true, cells: make([]atomic.Pointer[Cell], len(variants))}
	for i, variant := range variants {
		if len(variants) <= maxPackedVariants && holdsOneSmallNumber(variant) {
			if l.Packed == nil {
				l.Packed = make([]bool, len(variants))
			}
			l.Packed[i] = true
		}
		if len(variant.Fields) == 0 || l.Packs(i) {
			l.Slots[0] = AnyRef
		}
	}
	return l
}

func holdsOneSmallNumber(variant core.Variant) bool {
	if len(variant.Fields) != 1 {
		return false
	}
	con := variant.Fields[0].Con
	return con == types.Int || con == types.Char || con == types.Bool || known.IsNarrow(con)
}
