package ir

import (
	"fmt"
	"strings"
)

// metadata is a module's numbered nodes: branch weights, alias information and debug information.
type metadata struct {
	nodes    []string          // the text of each, by number
	interned map[string]string // the name of each, by text
	unit     string            // the compile unit, once there is debug information
	full     bool              // it is for debuggers, and not just a line table
}

// node returns the name of the node with that text.
func (md *metadata) node(format string, args ...any) string {
	text := fmt.Sprintf(format, args...)
	name, ok := md.interned[text]
	if !ok {
		name = fmt.Sprintf("!%d", len(md.nodes))
		md.interned[text] = name
		md.nodes = append(md.nodes, text)
	}
	return name
}

func (md *metadata) print(out *strings.Builder) {
	if md.unit != "" {
		fmt.Fprintf(out, "\n!llvm.dbg.cu = !{%s}\n", md.unit)
		infoVersion := md.node(`!{i32 2, !"Debug Info Version", i32 3}`)
		dwarfVersion := md.node(`!{i32 7, !"Dwarf Version", i32 4}`)
		fmt.Fprintf(out, "!llvm.module.flags = !{%s, %s}\n", infoVersion, dwarfVersion)
	}
	for i, text := range md.nodes {
		fmt.Fprintf(out, "!%d = %s\n", i, text)
	}
}

// A Region is a kind of memory. An access to one region never overlaps an access to another,
// unless a call of an external function comes between them. LLVM learns that as type-based alias analysis.
type Region struct{ tag string }

// Region returns the region of that name.
func (m *Module) Region(name string) Region {
	md := &m.metadata
	root := md.node(`!{!"scotch"}`)
	kind := md.node(`!{!%s, %s, i64 0}`, quote(name), root)
	return Region{md.node("!{%s, %s, i64 0}", kind, kind)}
}

func (md *metadata) file(path string) string {
	return md.node(`!DIFile(filename: %s, directory: "")`, quote(path))
}

// ServeDebuggers asks for more than a line table. Call it before any Describe.
func (m *Module) ServeDebuggers() { m.metadata.full = true }

// Describe gives the name of f and where it is written. Each of its calls of another such function must be located.
func (f *Function) Describe(name, path string, line int) {
	md := &f.module.metadata
	file := md.file(path)
	if md.unit == "" {
		const unit = `distinct !DICompileUnit(language: DW_LANG_C99, file: %s, producer: "scotch", emissionKind: %s)`
		kind := "DebugDirectivesOnly"
		if md.full {
			kind = "FullDebug"
		}
		md.unit = md.node(unit, file, kind)
	}
	signature := md.node("!DISubroutineType(types: !{})")
	// The symbol, in a comment, keeps two functions with one name and place from sharing a node.
	f.subprogram = md.node(
		"distinct !DISubprogram(name: %s, file: %s, line: %d, scopeLine: %d, type: %s, spFlags: DISPFlagDefinition, unit: %s) ; %s",
		quote(name), file, line, line, signature, md.unit, f.symbol)
	if md.full {
		f.Locate(path, line)
	}
}

// Locate attributes the instructions that follow to a line. f must have been described.
func (f *Function) Locate(path string, line int) { f.location = f.locationOf(path, line, 0) }

// LocateNextCall attributes the next call to a line, and gives its row of the line table a discriminator.
func (f *Function) LocateNextCall(path string, line, discriminator int) {
	f.callLocation = f.locationOf(path, line, discriminator)
}

func (f *Function) locationOf(path string, line, discriminator int) string {
	md := &f.module.metadata
	scope := md.node("!DILexicalBlockFile(scope: %s, file: %s, discriminator: %d)", f.subprogram, md.file(path), discriminator)
	return ", !dbg " + md.node("!DILocation(line: %d, scope: %s)", line, scope)
}
