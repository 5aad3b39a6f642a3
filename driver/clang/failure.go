package clang

import (
	"fmt"
	"slices"
	"strings"
)

// A failure is a run of clang that went wrong.
type failure struct {
	cause    error
	messages string
}

func (f *failure) String() string {
	const maxLines = 20
	lines := strings.Split(strings.TrimSpace(f.messages), "\n")
	return strings.TrimSpace(strings.Join(lines[:min(len(lines), maxLines)], "\n") + "\n(" + f.cause.Error() + ")")
}

func (f *failure) mentions(phrases ...string) bool {
	text := f.messages + f.cause.Error()
	return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(text, phrase) })
}

func (f *failure) ranOut() bool {
	return f.mentions("No space left", "quota exceeded", "File size limit", "out of memory", "Cannot allocate memory",
		"failed to map segment", "Killed", "signal: killed")
}

// explain words a failure to compile or link generated code, and decides whose it is.
func (c *Clang) explain(f *failure) error {
	linkerFailed := f.mentions("linker command failed", "unable to execute command: Executable")
	badSymbols := f.mentions("undefined reference", "undefined symbol", "multiple definition", "duplicate symbol")
	if f.ranOut() || linkerFailed && !badSymbols {
		return c.explainInstallation(f)
	}
	return fmt.Errorf("%w:\n%s", ErrRejected, f)
}

// explainInstallation words a failure that the user's machine is the cause of.
func (c *Clang) explainInstallation(f *failure) error {
	switch {
	case f.ranOut():
		return fmt.Errorf("clang ran out of memory or disk space:\n%s", f)
	case f.mentions("libclang_rt.", "'sanitizer/"):
		version, err := c.version()
		if err != nil {
			return err
		}
		return fmt.Errorf("--sanitize needs clang's AddressSanitizer runtime, which is not installed\n"+
			"install it (Debian and Ubuntu: `sudo apt-get install libclang-rt-%d-dev`; Fedora: `sudo dnf install compiler-rt`)", version)
	}
	return fmt.Errorf("%s cannot build C programs:\n%s\n"+
		"install the C library's headers and a linker (Debian and Ubuntu: `sudo apt-get install libc6-dev binutils`)", c.path, f)
}
