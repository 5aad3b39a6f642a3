package known

import "scotch/types"

// A Width is the range of a sized integer. Each is a constructor around an Int, which the library keeps in that range.
type Width struct {
	Bits   int
	Signed bool
}

// wordBits is the width of an Int.
const wordBits = 64

var widths = map[*Type]Width{
	Int8: {8, true}, Int16: {16, true}, Int32: {32, true}, Int64: {64, true},
	UInt8: {8, false}, UInt16: {16, false}, UInt32: {32, false}, UInt64: {64, false},
}

// WidthOf returns the width of con, which may be nil, if it is a sized integer.
func WidthOf(con *types.Con) (w Width, isSized bool) {
	if con == nil || !internalSized.Is(con.Module) {
		return Width{}, false
	}
	w, isSized = widths[TypeOf(con)]
	return w, isSized
}

// IsNarrow reports whether con is a sized integer that is stored in fewer bits than its Int.
func IsNarrow(con *types.Con) bool {
	w, isSized := WidthOf(con)
	return isSized && w.Bits < wordBits
}

// Wrap returns the Int that a sized integer with the low bits of n holds.
func (w Width) Wrap(n int64) int64 {
	unused := wordBits - w.Bits
	if w.Signed {
		return n << unused >> unused
	}
	return int64(uint64(n) << unused >> unused)
}
