package ir

import (
	"fmt"
	"strings"
)

// A Module is one file of IR.
type Module struct {
	globals   strings.Builder
	functions []*Function
	declared  map[string]*Function
	symbols   map[string]int
	texts     map[string]Value
	data      staticData
	metadata  metadata
}

// NewModule returns an empty module.
func NewModule() *Module {
	return &Module{declared: map[string]*Function{}, symbols: map[string]int{}, texts: map[string]Value{}}
}

// symbol returns a new global name that is close to name.
func (m *Module) symbol(name string) string {
	name = strings.ReplaceAll(name, "@", "(at)") // which would start a symbol version
	if strings.HasPrefix(name, "llvm.") {
		name = "_" + name
	}
	if m.symbols[name]++; m.symbols[name] > 1 {
		name = fmt.Sprintf("%s.%d", name, m.symbols[name])
	}
	return "@" + quote(name)
}

func addressOf(symbol, contentType string) Value {
	return Value{Pointer, fmt.Sprintf("bitcast (%s* %s to i8*)", contentType, symbol)}
}

// External returns the address of an array of words that the runtime defines. Call it once for each name.
func (m *Module) External(name string, words int) Value {
	content := fmt.Sprintf("[%d x i64]", words)
	fmt.Fprintf(&m.globals, "@%s = external dso_local global %s, align 8\n", name, content)
	return addressOf("@"+name, content)
}

// Zeroed returns the address of some new words that start as zero. If they are visible outside the
// module, LLVM keeps what is stored in them even if nothing reads it.
func (m *Module) Zeroed(name string, words int, visible bool) Value {
	symbol, content, linkage := m.symbol(name), fmt.Sprintf("[%d x i64]", words), "internal"
	if visible {
		linkage = "dso_local"
	}
	fmt.Fprintf(&m.globals, "%s = %s global %s zeroinitializer, align 8\n", symbol, linkage, content)
	return addressOf(symbol, content)
}

// Text returns the address of read-only bytes.
func (m *Module) Text(text string) Value {
	if _, ok := m.texts[text]; !ok {
		symbol, content := m.symbol(".text"+fmt.Sprint(len(m.texts))), fmt.Sprintf("[%d x i8]", len(text))
		fmt.Fprintf(&m.globals, "%s = private unnamed_addr constant %s c%s\n", symbol, content, quote(text))
		m.texts[text] = addressOf(symbol, content)
	}
	return m.texts[text]
}

// staticData is a single global, because LLVM recurses along chains of globals that refer to each other.
type staticData struct {
	values []Value
	bytes  int
}

// Static returns the address of writable memory, aligned to 8 bytes, that starts as the given
// constants with no padding between them.
func (m *Module) Static(values ...Value) Value {
	address := Displaced(addressOf("@static.data", "%static.data"), m.data.bytes)
	for _, v := range values {
		require(v.IsConstant(), "%s is not a constant", v.typed())
		size := 8
		if v.Type.bits() > 0 {
			size = v.Type.bits() / 8
		}
		m.data.values, m.data.bytes = append(m.data.values, v), m.data.bytes+size
	}
	for ; m.data.bytes%8 != 0; m.data.bytes++ {
		m.data.values = append(m.data.values, Int(I8, 0))
	}
	return address
}

// String prints the module.
func (m *Module) String() string {
	var out strings.Builder
	size := m.globals.Len()
	for _, f := range m.functions {
		for _, b := range f.blocks {
			size += b.code.Len()
		}
	}
	out.Grow(size + size/4) // with room for labels and headings, since growing a large text is slow
	if values := m.data.values; len(values) > 0 {
		fmt.Fprintf(&out, "%%static.data = type <{ %s }>\n", joinTypes(TypesOf(values)))
		fmt.Fprintf(&out, "@static.data = internal global %%static.data <{ %s }>, align 8\n", joinTyped(values))
	}
	out.WriteString(m.globals.String())
	for _, f := range m.functions {
		f.print(&out)
	}
	m.metadata.print(&out)
	return out.String()
}
