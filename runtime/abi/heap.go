// Package abi is the one description of what generated code and the C runtime agree on: the
// encoding of references and cells, the runtime's globals, and the functions that only the code
// generator calls. Those that Core calls are rows of the table of primitives in package core.
//
// The code generator reads this package. The C side is held to it in two ways:
//
//   - `go generate ./runtime` writes the constants to c/abi.h, and an assertion for each cell,
//     Field and Global to c/abi_check.c, which is compiled with the runtime.
//   - testsuite/agreement compares each Function with its C definition.
package abi

// A Type is a scalar type, as C spells it.
type Type string

// The types.
const (
	Void    Type = "void"
	Bool    Type = "bool"
	Uint32  Type = "uint32_t"
	Int64   Type = "int64_t" // or any other integer of that width
	Pointer Type = "void *"  // or any other pointer
)

const (
	// WordBytes is the unit in which cells are measured, and their alignment.
	WordBytes = 8
	// ImmediateBit is set in a reference that points at nothing and is not counted.
	ImmediateBit = 1
	// StringWords is the number of scalars in a String: its owner, its first byte and its size.
	StringWords = 3
	// ResultWords is the length of Results.
	ResultWords = 16
	// MaxPieces is how many strings Pieces holds.
	MaxPieces = 16
)

// Every cell starts with a header of two halves. The shape tells the runtime all that it needs to
// destroy the cell, since the fields that hold references come directly after the header.
//
//	 count (32 bits)        shape (32 bits)
//	+---------------+------------------------------------------+
//	|  references   | tag (20) | references (6) | size (6)     |
//	|  to the cell  | bit 31 ...                     ... bit 0 |
//	+---------------+------------------------------------------+
const (
	HeaderBytes = 8

	ReferencesShift = 6
	TagShift        = 12

	MaxSize       = 1<<ReferencesShift - 1
	MaxReferences = 1<<(TagShift-ReferencesShift) - 1
	MaxTag        = 1<<(32-TagShift) - 1
)

// The size in a shape is the number of words, header included, of a cell from the pool. Any other cell,
// and every array, has one of the kinds there.
const (
	MinWords       = 2 // so that a free cell has room for FreeCellNext
	MaxPooledWords = 32

	KindResource   = MaxSize - 4 // it stands for something outside the heap, which the runtime gives up when it dies
	KindLongBuffer = MaxSize - 3 // a Buffer that is too large for the pool
	KindLarge      = MaxSize - 2 // an ordinary cell of more than MaxPooledWords
	KindWide       = MaxSize - 1 // one with more than MaxReferences: WideCellCount says how many
	KindArray      = MaxSize
)

// A Buffer, which owns the bytes of strings, has these bits where other cells have a tag.
const (
	TextASCII    = 1 << TagShift  // every byte in use is known to be ASCII
	TextSurveyed = TextASCII << 1 // the runtime knows something of its characters, and so must hear if one changes
)

// StaticTextWords is the size of what owns a literal that is not ASCII: its bytes, its size, and then zeros.
// The reference to that is its address plus ImmediateBit. The owner of any other literal is ImmediateBit alone.
const StaticTextWords = 5

// Shape returns the second half of a header.
func Shape(tag, references, size int) uint32 {
	return uint32(tag<<TagShift | references<<ReferencesShift | size)
}

// The fields that generated code reads and writes.
var (
	CellCount = field("Cell", "count", 0, Uint32)
	CellShape = field("Cell", "shape", 4, Uint32)

	// FreeCellNext links the free cells of one size.
	FreeCellNext = field("FreeCell", "next", HeaderBytes, Pointer)

	WideCellCount      = field("WideCell", "count", HeaderBytes, Int64)
	WideCellReferences = field("WideCell", "references[0]", HeaderBytes+WordBytes, Pointer)

	ArrayLength   = field("Array", "length", HeaderBytes, Int64)
	ArrayCapacity = field("Array", "capacity", HeaderBytes+WordBytes, Int64)
	// ArrayElements is where the elements start. Their type is the program's.
	ArrayElements = field("Array", "elements", HeaderBytes+3*WordBytes, Void)

	BufferCapacity = field("Buffer", "capacity", HeaderBytes, Int64)
	BufferUsed     = field("Buffer", "used", HeaderBytes+WordBytes, Int64)
	BufferBytes    = field("Buffer", "bytes", HeaderBytes+2*WordBytes, Void)
)

// Cells names the C structs that generated code counts references to, so each must start with a header.
// It looks no further into a Big, which holds limbs, or a Failure.
var Cells = []string{"FreeCell", "WideCell", "Array", "Buffer", "Big", "Failure"}

// The runtime's variables that generated code uses.
var (
	// Results holds, a word for each, the scalars of a result that is not returned in registers.
	// The caller reads them at once.
	Results = global("scotch_results", Int64, ResultWords).perThread()
	// Pieces holds the arguments of StringJoin.
	Pieces = global("scotch_pieces", Int64, MaxPieces*StringWords).perThread()
	// FreeLists holds the first free cell of each size in words, or null.
	FreeLists = global("scotch_free_lists", Pointer, MaxPooledWords+1).perThread()
)

// A Field is a member of one of the runtime's structs.
type Field struct {
	Struct, Name string
	Offset       int
	Type         Type // Void if only the offset is agreed
}

// A Global is an array that the runtime defines, or with a Length of 0, a scalar.
type Global struct {
	Name      string
	Element   Type
	Length    int
	PerThread bool // in a program with threads
}

// Only field and global write to these, before main starts, so no declaration can be left unchecked.
var (
	fields  []*Field
	globals []*Global
)

// Fields returns every Field. The caller must not change them.
func Fields() []*Field { return fields }

// Globals returns every Global. The caller must not change them.
func Globals() []*Global { return globals }

func field(structName, name string, offset int, t Type) *Field {
	f := &Field{structName, name, offset, t}
	fields = append(fields, f)
	return f
}

func global(name string, element Type, length int) *Global {
	g := &Global{Name: name, Element: element, Length: length}
	globals = append(globals, g)
	return g
}

func variable(name string, t Type) *Global { return global(name, t, 0) }
