package ir

import "strconv"

// metadata is a module's numbered nodes: branch weights, alias information and debug information.
type metadata struct {
	nodes    []string          // the text of each, by number
	interned map[string]string // the name of each, by text
	files    map[string]string // the name of the node for each path
	unit     string            // the compile unit, once there is debug information
	full     bool              // it is for debuggers, and not just a line table
}

// node returns the name of the node with that text. The format is for appendf.
func (md *metadata) node(format string, args ...string) string {
	spelled := appendf(make([]byte, 0, 256), format, args...)
	name, ok := md.interned[string(spelled)]
	if !ok {
		text := string(spelled)
		name = "!" + strconv.Itoa(len(md.nodes))
		md.interned[text] = name
		md.nodes = append(md.nodes, text)
	}
	return name
}

func (md *metadata) print(out []byte) []byte {
	if md.unit != "" {
		out = appendf(out, "\n!llvm.dbg.cu = !{%s}\n", md.unit)
		infoVersion := md.node(`!{i32 2, !"Debug Info Version", i32 3}`)
		dwarfVersion := md.node(`!{i32 7, !"Dwarf Version", i32 4}`)
		out = appendf(out, "!llvm.module.flags = !{%s, %s}\n", infoVersion, dwarfVersion)
	}
	for i, text := range md.nodes {
		out = appendf(out, "!%s = %s\n", strconv.Itoa(i), text)
	}
	return out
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
	if md.files[path] == "" {
		md.files[path] = md.node(`!DIFile(filename: %s, directory: "")`, quote(path))
	}
	return md.files[path]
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
		"distinct !DISubprogram(name: %s, file: %s, line: %s, scopeLine: %s, type: %s, spFlags: DISPFlagDefinition, unit: %s) ; %s",
		quote(name), file, strconv.Itoa(line), strconv.Itoa(line), signature, md.unit, f.symbol)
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
	const location = "!DILocation(line: %s, scope: !DILexicalBlockFile(scope: %s, file: %s, discriminator: %s))"
	return ", !dbg " + md.node(location, strconv.Itoa(line), f.subprogram, md.file(path), strconv.Itoa(discriminator))
}
