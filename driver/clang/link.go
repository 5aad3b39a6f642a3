package clang

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"scotch/internal/lazy"
	"scotch/runtime"
)

// Inputs are what generated code is linked with.
type Inputs struct {
	Objects   [][]byte
	Files     []string // objects and libraries, by absolute path
	Names     []string // libraries for the linker to find
	Libraries []runtime.Library
	Static    bool
	Custom    bool // some of them are the user's, so a failure need not be the compiler's fault
	Exported  bool // the program looks functions up by name, so all of them are kept
}

// UndefinedError lists the symbols that nothing in a link defines.
type UndefinedError struct {
	Symbols []string
	Cause   error // what to report, unless the caller knows better
}

func (e *UndefinedError) Error() string { return e.Cause.Error() }
func (e *UndefinedError) Unwrap() error { return e.Cause }

// Link compiles IR and links it, working in the folder scratch. It also lists the files outside that
// folder that the linker read.
func (c *Clang) Link(scratch, ir string, inputs Inputs, options Options) (executable []byte, read []string, err error) {
	arguments := append(options.irFlags(), "-x", "none")
	for i, object := range inputs.Objects {
		name := fmt.Sprintf("object%d.o", i)
		if err := os.WriteFile(filepath.Join(scratch, name), object, 0o600); err != nil {
			return nil, nil, err
		}
		arguments = append(arguments, name)
	}
	arguments = slices.Concat(arguments, inputs.flags(), []string{"-o", "program", "-Wl,--gc-sections", "-Wl,--trace", "-lm", "-pthread"})
	trace, failed := c.run(scratch, ir, arguments)
	if failed != nil {
		return nil, nil, c.explainLink(failed, inputs)
	}
	for line := range strings.Lines(trace) {
		path := archiveMember().ReplaceAllString(strings.TrimSpace(line), "$1")
		if filepath.IsAbs(path) && !strings.HasPrefix(path, scratch) && !slices.Contains(read, path) {
			read = append(read, path)
		}
	}
	executable, err = os.ReadFile(filepath.Join(scratch, "program"))
	return executable, read, err
}

// flags group the libraries, so that their order does not matter.
func (inputs Inputs) flags() (flags []string) {
	if inputs.Static {
		flags = append(flags, "-static")
	}
	if inputs.Exported {
		flags = append(flags, "-rdynamic", "-Wl,--no-as-needed", "-ldl")
	}
	for _, folder := range filepath.SplitList(os.Getenv("LIBRARY_PATH")) {
		absolute, _ := filepath.Abs(folder) // the linker runs elsewhere
		flags = append(flags, "-L"+absolute)
	}
	flags = append(flags, "-Wl,--start-group")
	for _, path := range inputs.Files {
		if flags = append(flags, path); strings.Contains(filepath.Base(path), ".so") {
			flags = append(flags, "-Xlinker", "-rpath="+filepath.Dir(path))
		}
	}
	for _, name := range inputs.Names {
		flags = append(flags, "-l"+name)
	}
	for _, library := range inputs.Libraries {
		flags = append(flags, "-l"+library.Link)
	}
	return append(flags, "-Wl,--end-group")
}

// How GNU ld, gold and lld word things.
var (
	archiveMember   = lazy.Regexp(`^(.*\.a)\(.*\)$`)
	missingLibrary  = lazy.Regexp(`(?:cannot find|unable to find library) -l([^\s:]+)`)
	undefinedSymbol = lazy.Regexp("undefined (?:reference to [`']|symbol: )([^'\n]+)")
	duplicateSymbol = lazy.Regexp("(?:multiple definition of [`']|duplicate symbol: )([^'\n]+)")
)

func (c *Clang) explainLink(f *failure, inputs Inputs) error {
	missing := f.captured(missingLibrary())
	for _, library := range inputs.Libraries {
		if slices.Contains(missing, library.Link) {
			return notInstalled(library, inputs.Static)
		}
	}
	for _, name := range inputs.Names {
		if slices.Contains(missing, name) {
			return notFound(name, inputs.Static)
		}
	}
	if symbols := f.captured(undefinedSymbol()); len(symbols) > 0 {
		cause := c.explain(f)
		if inputs.Custom {
			cause = fmt.Errorf("the linked C code uses `%s`, which nothing defines\nadd its library or C file with --link", strings.Join(symbols, "`, `"))
		}
		return &UndefinedError{symbols, cause}
	}
	switch duplicates := f.captured(duplicateSymbol()); {
	case inputs.Static && slices.Contains(missing, "c"):
		return fmt.Errorf("--static needs the static C library, which is not installed\n" +
			"install it (Debian and Ubuntu: `sudo apt-get install libc6-dev`; Fedora: `sudo dnf install glibc-static`)")
	case !inputs.Custom || f.ranOut() || f.mentions("libclang_rt.") || !f.mentions("linker command failed"):
		return c.explain(f)
	case slices.Contains(duplicates, "main"):
		return fmt.Errorf("the linked C code defines `main`, which a Scotch program already has: remove or rename it")
	case len(duplicates) > 0:
		return fmt.Errorf("the linked C code defines `%s` more than once", strings.Join(duplicates, "`, `"))
	}
	return fmt.Errorf("cannot link with what --link names:\n%s", f)
}

// captured lists what the first group of a pattern matches in the messages, without repeats.
func (f *failure) captured(pattern *regexp.Regexp) (found []string) {
	for _, match := range pattern.FindAllStringSubmatch(f.messages, -1) {
		found = append(found, match[1])
	}
	slices.Sort(found)
	return slices.Compact(found)
}

func notInstalled(library runtime.Library, static bool) error {
	what, fedora := "library", library.Fedora
	if static {
		what, fedora = "static library", strings.TrimSuffix(fedora, "-devel")+"-static"
	}
	return fmt.Errorf("this program uses %s, which needs the %s %s, and that is not installed\n"+
		"install it (Debian and Ubuntu: `sudo apt-get install %s`; Fedora: `sudo dnf install %s`)",
		library.Module, library.Name, what, library.Debian, fedora)
}

func notFound(name string, static bool) error {
	if short, ok := strings.CutPrefix(name, "lib"); ok {
		return fmt.Errorf("cannot find the library `%s`: leave out `lib`, as in `--link %s`", name, short)
	}
	file := "lib" + name + ".so"
	if static {
		file = "lib" + name + ".a"
	}
	return fmt.Errorf("cannot find the library `%s`\n"+
		"install the development package that has %s, add its folder to LIBRARY_PATH, or give --link its path", name, file)
}
