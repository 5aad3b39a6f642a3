package clang

// Turning what the linker says into what the user should do.

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"scotch/internal/lazy"
	"scotch/runtime"
)

// UndefinedError lists the symbols that nothing in a link defines.
type UndefinedError struct {
	Symbols []string
	Cause   error // what to report, unless the caller knows better
}

func (e *UndefinedError) Error() string { return e.Cause.Error() }
func (e *UndefinedError) Unwrap() error { return e.Cause }

// How GNU ld, gold and lld word things.
var (
	missingLibrary  = lazy.Regexp(`(?:cannot find|unable to find library) -l([^\s:]+)`)
	undefinedSymbol = lazy.Regexp("undefined (?:reference to [`']|symbol: )([^'\n]+)")
	duplicateSymbol = lazy.Regexp("(?:multiple definition of [`']|duplicate symbol: )([^'\n]+)")
)

// explainLink tries the causes from the most specific on, since one often brings on the others.
func (c *Clang) explainLink(f *failure, inputs Inputs) error {
	missing := f.captured(missingLibrary())
	for _, library := range inputs.Libraries {
		if slices.Contains(missing, library.Link) {
			return notInstalled(library, inputs.Static)
		}
	}
	for _, name := range inputs.Names {
		if slices.Contains(missing, name) {
			return c.notFound(name, inputs.Static)
		}
	}
	if symbols := f.captured(undefinedSymbol()); len(symbols) > 0 {
		return c.undefined(symbols, f, inputs)
	}
	if inputs.Static && slices.Contains(missing, "c") {
		return errors.New("--static needs the static C library, which is not installed\n" + installIt("libc6-dev", "glibc-static"))
	}

	installationFailed := f.ranOut() || f.mentions("libclang_rt.")
	if !inputs.Custom || installationFailed || !f.mentions("linker command failed") {
		return c.explain(f)
	}
	duplicates := f.captured(duplicateSymbol())
	switch {
	case slices.Contains(duplicates, "main"):
		return errors.New("the linked C code defines `main`, which a Scotch program already has: remove or rename it")
	case len(duplicates) > 0:
		return fmt.Errorf("the linked C code defines %s more than once", quoted(duplicates))
	default:
		return fmt.Errorf("cannot link with what --link names:\n%s", f)
	}
}

func (c *Clang) undefined(symbols []string, f *failure, inputs Inputs) error {
	if !inputs.Custom {
		return &UndefinedError{symbols, c.explain(f)}
	}
	cause := fmt.Errorf("the linked C code uses %s, which nothing defines\nadd its library or C file with --link", quoted(symbols))
	return &UndefinedError{symbols, cause}
}

func quoted(symbols []string) string { return "`" + strings.Join(symbols, "`, `") + "`" }

// notInstalled is the error for a library that the runtime needs.
func notInstalled(library runtime.Library, static bool) error {
	what, fedora := "library", library.Fedora
	if static {
		what = "static library"
		fedora = strings.TrimSuffix(fedora, "-devel") + "-static"
	}
	return fmt.Errorf("this program uses %s, which needs the %s %s, and that is not installed\n%s",
		library.Module, library.Name, what, installIt(library.Debian, fedora))
}

// notFound is the error for a library that the user named.
func (c *Clang) notFound(name string, static bool) error {
	if short, ok := strings.CutPrefix(name, "lib"); ok {
		return fmt.Errorf("cannot find the library `%s`: leave out `lib`, as in `--link %s`", name, short)
	}
	suffix := c.target.Linker.SharedSuffix
	if static {
		suffix = c.target.Linker.StaticSuffix
	}
	return fmt.Errorf("cannot find the library `%s`\n"+
		"install the development package that has %s, add its folder to LIBRARY_PATH, or give --link its path", name, "lib"+name+suffix)
}
