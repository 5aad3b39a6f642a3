package ir

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// wordBytes is the size of an i64. Globals are arrays of those, and aligned like them.
const wordBytes = 8

// A Module is one file of IR.
type Module struct {
	pointerBytes int

	globals   strings.Builder // their text, apart from data
	functions []*Function     // in the order in which they are printed
	code      []byte          // the instructions of all of them, in the order in which they were added
	data      staticData
	metadata  metadata
	kept      []Value // see Keep

	registerNames, blockNames numbering

	declared map[string]*Function // what Declare has returned, by name
	foreigns map[string]bool      // the names that CallForeign has declared
	symbols  map[string]int       // how often symbol has been asked for each name
	texts    map[string]Value     // what Text has returned
}

// NewModule returns an empty module for a machine with pointers of that size.
func NewModule(pointerBytes int) *Module {
	return &Module{
		pointerBytes:  pointerBytes,
		code:          takeBuffer(),
		registerNames: numbering{prefix: "%v"},
		blockNames:    numbering{prefix: "b"},
		metadata:      metadata{interned: map[string]string{}, files: map[string]string{}},
		declared:      map[string]*Function{},
		foreigns:      map[string]bool{},
		symbols:       map[string]int{},
		texts:         map[string]Value{},
	}
}

// symbol returns a new global name that is close to name.
func (m *Module) symbol(name string) string {
	name = strings.ReplaceAll(name, "@", "(at)") // which would start a symbol version
	if strings.HasPrefix(name, "llvm.") {        // which is for intrinsics
		name = "_" + name
	}
	m.symbols[name]++
	if count := m.symbols[name]; count > 1 {
		name = fmt.Sprintf("%s.%d", name, count)
	}
	return "@" + quote(name)
}

// Declare returns the external C function or intrinsic of that name. Every declaration of a name must
// give the same types.
func (m *Module) Declare(name string, params []Type, result Type, attributes ...Attribute) *Function {
	if f, ok := m.declared[name]; ok {
		require(f.Result == result && slices.Equal(f.Params, params), "%s is declared with two signatures", name)
		return f
	}
	f := &Function{Signature: Signature{C, params, result}, Attributes: attributes, symbol: "@" + quote(name)}
	m.declared[name] = f
	m.functions = append(m.functions, f)
	return f
}

// Declared lists the names that Declare was given.
func (m *Module) Declared() []string { return slices.Sorted(maps.Keys(m.declared)) }

func addressOf(symbol, contentType string) Value {
	return Value{Pointer, fmt.Sprintf("bitcast (%s* %s to i8*)", contentType, symbol)}
}

// External returns the address of an array of words that the runtime defines. A length of 0 promises
// LLVM nothing, like `extern int64_t name[]`. Call it once for each name.
func (m *Module) External(name string, words int) Value {
	content := fmt.Sprintf("[%d x i64]", words)
	fmt.Fprintf(&m.globals, "@%s = external dso_local global %s, align %d\n", name, content, wordBytes)
	return addressOf("@"+name, content)
}

// Import declares a function that another module defines as Hidden.
func (m *Module) Import(name string, signature Signature) *Function {
	f := &Function{Signature: signature, Linkage: Hidden, symbol: m.symbol(name)}
	m.functions = append(m.functions, f)
	return f
}

// ImportWords returns the address of words that another module defines as Hidden. Call it once for each name.
func (m *Module) ImportWords(name string) Value {
	const content = "[0 x i64]"
	symbol := m.symbol(name)
	fmt.Fprintf(&m.globals, "%s = external %s global %s, align %d\n", symbol, Hidden, content, wordBytes)
	return addressOf(symbol, content)
}

// ExportAddress gives a name, for ImportWords, to an address that Static has returned.
func (m *Module) ExportAddress(name string, address Value) {
	fmt.Fprintf(&m.globals, "%s = %s alias i8, %s\n", m.symbol(name), Hidden, address.typed())
}

// Zeroed returns the address of some new words that start as zero.
func (m *Module) Zeroed(name string, words int, linkage Linkage) Value {
	symbol := m.symbol(name)
	content := fmt.Sprintf("[%d x i64]", words)
	fmt.Fprintf(&m.globals, "%s = %s global %s zeroinitializer, align %d\n", symbol, linkage, content, wordBytes)
	return addressOf(symbol, content)
}

// Keep makes LLVM keep a global, and what is stored in it, even if nothing reads it.
func (m *Module) Keep(address Value) { m.kept = append(m.kept, address) }

// Text returns the address of read-only bytes. Equal texts share them.
func (m *Module) Text(text string) Value {
	if address, ok := m.texts[text]; ok {
		return address
	}
	symbol := m.symbol(fmt.Sprintf(".text%d", len(m.texts)))
	content := fmt.Sprintf("[%d x i8]", len(text))
	fmt.Fprintf(&m.globals, "%s = private unnamed_addr constant %s c%s\n", symbol, content, quote(text))
	m.texts[text] = addressOf(symbol, content)
	return m.texts[text]
}

// ExportBytes defines read-only data for the runtime, aligned to a word.
func (m *Module) ExportBytes(name string, content []byte) {
	fmt.Fprintf(&m.globals, "@%s = dso_local constant [%d x i8] c%s, align %d\n", name, len(content), quote(string(content)), wordBytes)
}

// staticData is a single global, because LLVM recurses along chains of globals that refer to each other.
type staticData struct {
	values []Value
	bytes  int // their size, which is a whole number of words between calls of Static
}

// Static returns the address of writable memory, aligned to a word, that starts as the given
// constants with no padding between them.
func (m *Module) Static(values ...Value) Value {
	address := Displaced(addressOf("@static.data", "%static.data"), m.data.bytes)
	for _, v := range values {
		m.addStatic(v)
	}
	for m.data.bytes%wordBytes != 0 {
		m.addStatic(Int(I8, 0))
	}
	return address
}

func (m *Module) addStatic(v Value) {
	require(v.IsConstant(), "%s is not a constant", v.typed())
	m.data.values = append(m.data.values, v)
	switch v.Type {
	case Pointer:
		m.data.bytes += m.pointerBytes
	case Double:
		m.data.bytes += wordBytes
	default:
		m.data.bytes += v.Type.bits() / 8
	}
}

// Finish lends the text of the module to use. Its functions may not be used again.
func (m *Module) Finish(use func(text []byte)) {
	out := append(takeBuffer(), "source_filename = \"scotch\"\n"...) // or the object would say how clang was given it
	if values := m.data.values; len(values) > 0 {
		out = appendf(out, "%%static.data = type <{ %s }>\n", joinTypes(TypesOf(values)))
		out = fmt.Appendf(out, "@static.data = internal global %%static.data <{ %s }>, align %d\n", joinTyped(values), wordBytes)
	}
	out = append(out, m.globals.String()...)
	if len(m.kept) > 0 {
		out = fmt.Appendf(out, "@llvm.compiler.used = appending global [%d x i8*] [%s], section \"llvm.metadata\"\n", len(m.kept), joinTyped(m.kept))
	}
	for _, f := range m.functions {
		out = f.print(out)
	}
	out = m.metadata.print(out)
	use(out)
	giveBack(out)
	giveBack(m.code)
	m.code = nil
}
