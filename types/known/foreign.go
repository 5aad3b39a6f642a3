package known

import "scotch/types"

// The Scotch types that stand for C types: the predeclared ones, and those of the library.
var (
	predeclaredCTypes = map[*types.Con]types.CType{
		types.Unit: types.CVoid, types.Bool: types.CBool, types.Int: types.CInt64,
		types.Double: types.CDouble, types.String: types.CString,
	}
	libraryCTypes = map[*Type]types.CType{
		Int8: types.CInt8, Int16: types.CInt16, Int32: types.CInt32, Int64: types.CInt64,
		UInt8: types.CUInt8, UInt16: types.CUInt16, UInt32: types.CUInt32, UInt64: types.CUInt64,
		CFloat: types.CFloat, Pointer: types.CPointer, Bytes: types.CBytes,
	}
)

// CTypeOf returns the C type for t, if it has one.
func CTypeOf(t types.Type) (types.CType, bool) {
	head, args := types.Split(t)
	con, ok := head.(*types.Con)
	if !ok {
		return types.CVoid, false
	}
	if Maybe.Is(con) && len(args) == 1 && types.Resolve(args[0]) == types.String {
		return types.CMaybeString, true
	}
	if c, ok := predeclaredCTypes[con]; ok {
		return c, true
	}
	c, ok := libraryCTypes[TypeOf(con)]
	return c, ok
}
