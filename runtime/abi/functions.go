package abi

// The table of the C functions that only the code generator calls. A row gives the name, the result and
// the parameters, of which a String is three. The headers in c/ say what each does.

// Cells. Any of these may destroy cells that died earlier, and so change the count of any cell.
var (
	Refill        = function("scotch_refill", Pointer, Int64)
	AllocateLarge = function("scotch_allocate_large", Pointer, Int64)
	DropLast      = function("scotch_drop_last", Void, Pointer)
	Drop          = function("scotch_drop_reference", Void, Pointer)
	Free          = function("scotch_free_large", Void, Pointer)
)

// Arrays.
var (
	ArrayNew      = function("scotch_array_new", Pointer, Int64, Int64, Int64)
	ArrayUnshare  = function("scotch_array_unshare", Pointer, Pointer)
	ArrayGrow     = function("scotch_array_grow", Pointer, Pointer)
	ArrayTruncate = function("scotch_array_truncate", Pointer, Pointer, Int64)
)

// Strings. Those that give one leave it in Results.
var (
	StringAppend   = function("scotch_string_append", Void, Pointer, Pointer, Int64, Pointer, Pointer, Int64)
	StringJoin     = function("scotch_string_join", Void, Int64)
	StringPush     = function("scotch_string_push", Void, Int64, Pointer, Pointer, Int64)
	StringUnshare  = function("scotch_string_unshare", Void, Pointer, Pointer, Int64)
	StringBlank    = function("scotch_string_blank", Void, Int64)
	StringLength   = function("scotch_string_length", Int64, Pointer, Pointer, Int64)
	StringOffset   = function("scotch_string_offset", Int64, Int64, Pointer, Pointer, Int64)
	StringDecodeAt = function("scotch_string_decode_at", Uint32, Int64, Pointer, Pointer, Int64)
	StringWidthAt  = function("scotch_string_width_at", Int64, Int64, Pointer, Pointer, Int64)
	BytesEqual     = function("scotch_bytes_equal", Bool, Pointer, Pointer, Int64)
)

// Main is the function that generated code defines for the runtime to call. It takes and returns nothing.
const Main = "scotch_main"

// A Function is the signature of a C function.
type Function struct {
	Name     string
	Result   Type
	Params   []Type
	NoReturn bool // it ends the program
	Cold     bool // it is seldom called
}

// functions holds the rows. Only function writes to it, before main starts.
var functions []*Function

// Functions returns every row of the table. The caller must not change them.
func Functions() []*Function { return functions }

func function(name string, result Type, params ...Type) *Function {
	f := &Function{Name: name, Result: result, Params: params}
	functions = append(functions, f)
	return f
}
