package types

// A CType is how a value crosses to or from a C function.
type CType int

// The C types. A Scotch type of the same name stands for each, and `()` for CVoid.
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

// A CFunction is what a `foreign` declaration outside the library binds.
type CFunction struct {
	Symbol string
	Params []CType
	Result CType
	Effect bool // the result is in IO
}

// cTypes is keyed by module and name. No program can declare a module with a library module's name.
var cTypes = map[[2]string]CType{
	{"", "()"}: CVoid, {"", "Bool"}: CBool, {"", "Int"}: CInt64, {"", "Double"}: CDouble, {"", "String"}: CString,

	{sized, "Int8"}: CInt8, {sized, "Int16"}: CInt16, {sized, "Int32"}: CInt32, {sized, "Int64"}: CInt64,
	{sized, "UInt8"}: CUInt8, {sized, "UInt16"}: CUInt16, {sized, "UInt32"}: CUInt32, {sized, "UInt64"}: CUInt64,

	{"scotch.foreign", "CFloat"}: CFloat, {"scotch.foreign", "Pointer"}: CPointer, {"scotch.internal.bytes", "Bytes"}: CBytes,
}

const sized = "scotch.internal.sized"

// CTypeOf returns the C type for t, if it has one.
func CTypeOf(t Type) (CType, bool) {
	head, args := Split(t)
	con, ok := head.(*Con)
	if !ok {
		return CVoid, false
	}
	if con.Module == "scotch.data.maybe" && len(args) == 1 && Resolve(args[0]) == String {
		return CMaybeString, true
	}
	c, ok := cTypes[[2]string{con.Module, con.Name}]
	return c, ok
}
