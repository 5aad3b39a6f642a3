package driver

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/google/renameio/v2"

	"scotch/internal/diag"
)

// An Artifact is an executable or a printed stage.
type Artifact struct {
	Content  []byte
	Warnings Warnings
	sources  []string // the files it was made from
	cached   string   // a file that holds Content, if the cache has one
}

// Warnings are rendered both ways, so that a cached build can repeat them without checking.
type Warnings struct{ Plain, Coloured string }

func renderWarnings(warnings []diag.Diagnostic) Warnings {
	return Warnings{Plain: diag.Human(warnings, false), Coloured: diag.Human(warnings, true)}
}

// DefaultOutput names the executable for a source file: its name less the extension, in the current folder.
func DefaultOutput(source string) string {
	name := filepath.Base(source)
	if stem := strings.TrimSuffix(name, filepath.Ext(name)); stem != "" {
		return stem
	}
	return name
}

// VetOutput refuses, before any work is done, an output path that Save is sure to refuse.
func VetOutput(path, source string) error {
	if _, err := os.Stat(source); err != nil {
		return cannot("read", source, err)
	}
	if err := vetOutput(path, []string{source}); err != nil {
		return err
	}
	folder, _ := filepath.Split(path)
	if _, err := os.Stat(folder + "."); err != nil {
		return cannot("write", path, err)
	}
	return nil
}

// vetOutput refuses an output path that is a folder, is one of sources, or is named like a source.
func vetOutput(path string, sources []string) error {
	info, err := os.Stat(path)
	exists := err == nil
	if exists && info.IsDir() || strings.HasSuffix(path, "/") {
		return fmt.Errorf("cannot write %s, which is a folder: name a file with -o", path)
	}
	isSameFile := func(source string) bool {
		sourceInfo, err := os.Stat(source)
		return err == nil && os.SameFile(info, sourceInfo)
	}
	wasRead := exists && info.Mode().IsRegular() && slices.ContainsFunc(sources, isSameFile)
	if wasRead || isSourcePath(path) || isSourcePath(canonical(path)) {
		return fmt.Errorf("will not write %s, which names a source file: choose another name with -o", path)
	}
	return nil
}

// Save writes the artifact all at once, so that a failure leaves an earlier file as it was.
// A device, a pipe or an open descriptor is written to, never replaced.
func (a *Artifact) Save(path string, permissions fs.FileMode) error {
	if err := vetOutput(path, a.sources); err != nil {
		return err
	}
	var err error
	if isStream(path) {
		err = appendTo(path, a.Content)
	} else {
		err = replace(canonical(path), a.Content, permissions)
	}
	if err != nil {
		return cannot("write", path, err)
	}
	return nil
}

// isStream reports whether a path is a device, a pipe or an open descriptor. The last may lead to a
// regular file, so it is known by its name.
func isStream(path string) bool {
	if path == "/dev/stdout" || path == "/dev/stderr" || strings.HasPrefix(canonical(filepath.Dir(path)), "/proc/") {
		return true
	}
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular()
}

func appendTo(path string, content []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	if _, err := file.Write(content); err != nil {
		file.Close()
		return err
	}
	return file.Close()
}

// replace writes a temporary file beside path, and renames it.
func replace(path string, content []byte, permissions fs.FileMode) error {
	file, err := renameio.NewPendingFile(path, renameio.WithTempDir(filepath.Dir(path)), renameio.WithPermissions(permissions))
	if err != nil {
		return err
	}
	defer file.Cleanup()
	if _, err := file.Write(content); err != nil {
		return err
	}
	return file.CloseAtomicallyReplace()
}

// Exec replaces this process with the executable, which so has its streams, signals and exit
// code. arguments[0] is the program's name. Exec returns only if that fails.
func (a *Artifact) Exec(arguments []string) error {
	if a.cached != "" {
		_ = syscall.Exec(a.cached, arguments, os.Environ()) // the cache may forbid execution
	}
	file, err := a.unnamedCopy()
	if err == nil {
		defer file.Close()
		err = syscall.Exec(fmt.Sprintf("/proc/self/fd/%d", file.Fd()), arguments, os.Environ())
	}
	return fmt.Errorf("cannot start the program from the cache or from %s: %w\n"+
		"set SCOTCH_CACHE to a folder where you can write and run programs", os.TempDir(), err)
}

// unnamedCopy opens a temporary copy that is already deleted, as nothing can clean up after Exec.
func (a *Artifact) unnamedCopy() (*os.File, error) {
	folder, err := os.MkdirTemp("", "scotch-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "program")
	if err := os.WriteFile(path, a.Content, 0o700); err != nil {
		return nil, err
	}
	return os.Open(path)
}
