package types

// A CType is how a value crosses to or from a C function.
type CType int

// The C types. known.CTypeOf says which Scotch types stand for them.
const (
	CVoid CType = iota
	CBool
	CInt8
	CInt16
	CInt32
	CInt64 // also Int
	CUInt8
	CUInt16
	CUInt32
	CUInt64
	CFloat
	CDouble
	CPointer
	CString
	CMaybeString // a result only
	CBytes       // an argument only
)

// Promoted returns the type at which C passes a variadic argument of type t.
func (t CType) Promoted() CType {
	switch t {
	case CFloat:
		return CDouble
	case CInt8, CInt16, CUInt8, CUInt16:
		return CInt32
	default: // a Bool is passed as a whole word in any case
		return t
	}
}

// A CFunction is what a `foreign` declaration outside the library binds.
type CFunction struct {
	Symbol string
	Params []CType
	Result CType
	Effect bool // the result is in IO
}
