package clang

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"scotch/internal/lazy"
	"scotch/llvmgen/target"
	"scotch/runtime"
)

// Inputs are what an executable is linked from.
type Inputs struct {
	// Units, unless it is nil, waits for the objects of the program, which come first. Clang starts up meanwhile.
	Units func() ([][]byte, error)

	Objects   [][]byte          // the runtime and the user's C files
	Files     []string          // objects and libraries, by absolute path
	Names     []string          // libraries for the linker to find
	Libraries []runtime.Library // those that the runtime needs
	Static    bool
	Custom    bool // some of them are the user's, so a failure need not be the compiler's fault
	Exported  bool // the program looks functions up by name, so all of them are kept
}

// Link makes an executable, working in the folder scratch. It also lists the files outside that
// folder that the linker read.
func (c *Clang) Link(scratch string, inputs Inputs, options Options) (executable []byte, read []string, err error) {
	const output = "program"
	linker := c.target.Linker
	var objectsErr error
	names := &lateReader{produce: func() (list string) {
		list, objectsErr = inputs.saveObjects(scratch, linker)
		return list
	}}
	const argumentsFromInput = "@/dev/stdin"
	arguments := slices.Concat(options.sanitizerFlags(), []string{argumentsFromInput}, inputs.flags(linker),
		[]string{"-o", output}, linker.Trace, linker.Always)
	trace, failed := c.runOn(scratch, names, arguments)
	names.prepare() // in case clang never started
	if objectsErr != nil {
		return nil, nil, objectsErr
	}
	if failed != nil {
		return nil, nil, c.explainLink(failed, inputs)
	}
	executable, err = os.ReadFile(filepath.Join(scratch, output))
	return executable, tracedFiles(trace, scratch), err
}

// saveObjects writes each to a file in a folder, and lists their names.
func (inputs Inputs) saveObjects(folder string, linker target.Linker) (names string, err error) {
	var units [][]byte
	if inputs.Units != nil {
		units, err = inputs.Units()
		if err != nil {
			return "", err
		}
	}
	var list strings.Builder
	for i, object := range slices.Concat(units, inputs.Objects) {
		name := fmt.Sprintf("object%d%s", i, linker.ObjectSuffix)
		err = os.WriteFile(filepath.Join(folder, name), object, 0o600)
		if err != nil {
			return "", err
		}
		fmt.Fprintln(&list, name)
	}
	return list.String(), nil
}

// flags group the libraries, so that their order does not matter.
func (inputs Inputs) flags(linker target.Linker) (flags []string) {
	if inputs.Static {
		flags = append(flags, linker.Static...)
	}
	if inputs.Exported {
		flags = append(flags, linker.ExportAll...)
	}
	for _, folder := range filepath.SplitList(os.Getenv("LIBRARY_PATH")) {
		absolute, _ := filepath.Abs(folder) // the linker runs elsewhere
		flags = append(flags, "-L"+absolute)
	}
	flags = append(flags, linker.GroupStart)
	for _, path := range inputs.Files {
		flags = append(flags, path)
		if linker.IsShared(path) {
			flags = append(flags, "-Xlinker", linker.RunPath+filepath.Dir(path)) // -Wl would split the path at commas
		}
	}
	for _, name := range inputs.Names {
		flags = append(flags, "-l"+name)
	}
	for _, library := range inputs.Libraries {
		flags = append(flags, "-l"+library.Link)
	}
	return append(flags, linker.GroupEnd)
}

// archiveMember matches how a trace names one object of a static library: libm.a(exp.o).
var archiveMember = lazy.Regexp(`^(.*\.a)\(.*\)$`)

// tracedFiles lists, without repeats, the files in a linker's trace that are outside the folder scratch.
func tracedFiles(trace, scratch string) (paths []string) {
	for line := range strings.Lines(trace) {
		path := archiveMember().ReplaceAllString(strings.TrimSpace(line), "$1")
		isOutside := filepath.IsAbs(path) && !strings.HasPrefix(path, scratch)
		if isOutside && !slices.Contains(paths, path) {
			paths = append(paths, path)
		}
	}
	return paths
}
