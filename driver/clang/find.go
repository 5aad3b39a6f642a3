// Package clang finds clang and has it turn LLVM IR and the C runtime into an executable.
//
// Its errors are worded for the user and say what to install, except ErrRejected, which is a fault
// of the compiler. It caches nothing: the driver does, by Identity.
package clang

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"scotch/internal/lazy"
	"scotch/llvmgen/target"
)

const (
	oldestVersion = 14
	installAdvice = "install clang 14 or newer " +
		"(Debian and Ubuntu: `sudo apt-get install clang`; Fedora: `sudo dnf install clang`),\n" +
		"or set SCOTCH_CLANG to the path of one"
)

// A Clang is an installed clang.
type Clang struct {
	path   string // absolute, since it is run in other folders
	target *target.Target
}

// Find picks SCOTCH_CLANG, else `clang`, else the newest `clang-N` on PATH. It runs nothing.
func Find() (*Clang, error) {
	if chosen := os.Getenv("SCOTCH_CLANG"); chosen != "" {
		if c := lookUp(chosen); c != nil {
			return c, nil
		}
		return nil, fmt.Errorf("SCOTCH_CLANG is %s, which is not a program that can be run\n%s", chosen, installAdvice)
	}
	if c := lookUp("clang"); c != nil {
		return c, nil
	}
	if c := newestNumbered(); c != nil {
		return c, nil
	}
	return nil, fmt.Errorf("clang is needed to build programs, and it is not on PATH\n%s", installAdvice)
}

// lookUp returns nil if there is no such program.
func lookUp(name string) *Clang {
	path, err := exec.LookPath(name)
	if err == nil {
		path, err = filepath.Abs(path)
	}
	if err != nil {
		return nil
	}
	return &Clang{path: path, target: target.Native}
}

func newestNumbered() (newest *Clang) {
	highest := 0
	for _, folder := range filepath.SplitList(os.Getenv("PATH")) {
		entries, _ := os.ReadDir(folder) // PATH may name folders that are not there
		for _, entry := range entries {
			suffix, numbered := strings.CutPrefix(entry.Name(), "clang-")
			version, err := strconv.Atoi(suffix)
			if !numbered || err != nil || version <= highest {
				continue
			}
			if c := lookUp(entry.Name()); c != nil {
				newest = c
				highest = version
			}
		}
	}
	return newest
}

// Identity changes when this clang is upgraded or replaced. It runs nothing.
func (c *Clang) Identity() string {
	resolved, _ := filepath.EvalSymlinks(c.path)
	info, err := os.Stat(resolved)
	if err != nil {
		return c.path
	}
	return fmt.Sprintln(c.path, resolved, info.Size(), info.ModTime().UnixNano())
}

var versionBanner = lazy.Regexp(`clang version (\d+)`)

// Version asks clang for its major version, and fails if that is not one we support.
func (c *Clang) Version() (int, error) {
	banner, err := exec.Command(c.path, "--version").Output()
	if err != nil {
		return 0, fmt.Errorf("cannot run %s: %w\n%s", c.path, err, installAdvice)
	}
	match := versionBanner().FindSubmatch(banner)
	if match == nil {
		return 0, fmt.Errorf("%s is not clang\n%s", c.path, installAdvice)
	}
	version, _ := strconv.Atoi(string(match[1]))
	if version < oldestVersion {
		return 0, fmt.Errorf("%s is clang %d, which is too old\n%s", c.path, version, installAdvice)
	}
	return version, nil
}

// Path gives the absolute path of the program.
func (c *Clang) Path() string { return c.path }
