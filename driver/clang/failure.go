package clang

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A failure is a run of clang that went wrong.
type failure struct {
	cause    error  // how the process ended
	messages string // its standard error
}

// String gives the start of the messages, and then the cause.
func (f *failure) String() string {
	const maxLines = 20
	lines := strings.Split(strings.TrimSpace(f.messages), "\n")
	shown := strings.Join(lines[:min(len(lines), maxLines)], "\n")
	return strings.TrimSpace(fmt.Sprintf("%s\n(%s)", shown, f.cause))
}

// mentions reports whether the messages or the cause hold any of the phrases.
func (f *failure) mentions(phrases ...string) bool {
	text := f.messages + f.cause.Error()
	return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(text, phrase) })
}

// captured lists what the first group of a pattern matches in the messages, without repeats.
func (f *failure) captured(pattern *regexp.Regexp) (found []string) {
	for _, match := range pattern.FindAllStringSubmatch(f.messages, -1) {
		found = append(found, match[1])
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// ranOut reports whether memory or disk space was lacking.
func (f *failure) ranOut() bool {
	return f.mentions("No space left", "quota exceeded", "File size limit", "out of memory", "Cannot allocate memory",
		"failed to map segment", "Killed", "signal: killed")
}

// explain words a failure to compile or link generated code, and decides whose it is.
func (c *Clang) explain(f *failure) error {
	linkerFailed := f.mentions("linker command failed", "unable to execute command: Executable")
	badSymbols := f.mentions("undefined reference", "undefined symbol", "multiple definition", "duplicate symbol")
	linkerIsBroken := linkerFailed && !badSymbols
	if f.ranOut() || linkerIsBroken {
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
		version, err := c.Version()
		if err != nil {
			return err
		}
		flag, sanitizer := "--sanitize", "AddressSanitizer"
		if f.mentions("libclang_rt.tsan") {
			flag, sanitizer = "--sanitize-threads", "ThreadSanitizer"
		}
		return fmt.Errorf("%s needs clang's %s runtime, which is not installed\n%s", flag, sanitizer,
			installIt(fmt.Sprintf("libclang-rt-%d-dev", version), "compiler-rt"))
	}
	return fmt.Errorf("%s cannot build C programs:\n%s\n"+
		"install the C library's headers and a linker (Debian and Ubuntu: `sudo apt-get install libc6-dev binutils`)", c.path, f)
}

// installIt tells the user how to get a package, given its name on each family of systems.
func installIt(debian, fedora string) string {
	return fmt.Sprintf("install it (Debian and Ubuntu: `sudo apt-get install %s`; Fedora: `sudo dnf install %s`)", debian, fedora)
}
