package clang

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"scotch/internal/lazy"
	"scotch/runtime"
	"scotch/runtime/abi"
)

func (c *Clang) cFlags(options Options) []string {
	flags := []string{"-O2"}
	if sanitizer := options.sanitizerFlags(); sanitizer != nil {
		flags = append(sanitizer, "-O1", "-g", "-DSCOTCH_SANITIZE")
	}
	return append(flags, c.target.CFlags...)
}

// CompileRuntime compiles the C files that every program has, working in the folder scratch.
func (c *Clang) CompileRuntime(scratch string, options Options) ([]byte, error) {
	folder, err := c.unpackRuntime(scratch)
	if err != nil {
		return nil, err
	}
	const unit = "runtime.c"
	err = os.WriteFile(filepath.Join(folder, unit), []byte(runtime.CommonUnit()), 0o666)
	if err != nil {
		return nil, err
	}
	return c.compileEmbedded(folder, unit, options, c.explainInstallation)
}

// CompileLibrary compiles the runtime's file for an optional library, working in the folder scratch.
func (c *Clang) CompileLibrary(scratch string, library runtime.Library, options Options) ([]byte, error) {
	folder, err := c.unpackRuntime(scratch)
	if err != nil {
		return nil, err
	}
	return c.compileEmbedded(folder, library.Source, options, func(f *failure) error {
		if f.mentions("file not found") {
			return notInstalled(library, false)
		}
		return c.explainInstallation(f)
	})
}

// unpackRuntime writes the runtime's sources to a new folder. The first build with any clang comes
// through here, so this is where its version is checked.
func (c *Clang) unpackRuntime(scratch string) (folder string, err error) {
	_, err = c.Version()
	if err != nil {
		return "", err
	}
	folder, err = os.MkdirTemp(scratch, "runtime")
	if err != nil {
		return "", err
	}
	return folder, os.CopyFS(folder, runtime.Sources)
}

// compileEmbedded compiles one file in a folder that unpackRuntime made.
func (c *Clang) compileEmbedded(folder, source string, options Options, explain func(*failure) error) ([]byte, error) {
	object := source + c.target.Linker.ObjectSuffix
	flags := c.cFlags(options)
	if options.Threaded {
		flags = append(flags, "-D"+abi.ThreadedMacro)
	}
	if options.Profile {
		flags = append(flags, "-D"+abi.ProfileMacro)
	}
	_, failed := c.run(folder, "", append(flags, "-c", source, "-o", object))
	if failed != nil {
		return nil, explain(failed)
	}
	return os.ReadFile(filepath.Join(folder, object))
}

// CompileFile compiles one of the user's C files, and lists it and the headers that it includes.
func (c *Clang) CompileFile(scratch, path string, options Options) (object []byte, read []string, err error) {
	output := filepath.Join(scratch, "user"+c.target.Linker.ObjectSuffix)
	printMakeRule := []string{"-MD", "-MT", "object", "-MF", "-"}
	flags := slices.Concat(c.cFlags(options), printMakeRule, []string{"-c", path, "-o", output})
	if options.Debug {
		flags = append(flags, "-g")
	}
	rule, failed := c.run("", "", flags)
	if failed != nil && failed.ranOut() {
		return nil, nil, c.explainInstallation(failed)
	}
	if failed != nil {
		return nil, nil, fmt.Errorf("cannot compile %s:\n%s", path, strings.TrimSpace(failed.messages))
	}
	object, err = os.ReadFile(output)
	return object, prerequisites(rule), err
}

// How make spells a path.
var (
	makeWord    = lazy.Regexp(`(?:\\[ #]|\S)+`)
	makeEscapes = strings.NewReplacer(`\ `, " ", `\#`, "#", "$$", "$")
)

// prerequisites reads the paths in a rule for make.
func prerequisites(rule string) (paths []string) {
	_, list, _ := strings.Cut(strings.ReplaceAll(rule, "\\\n", " "), ":")
	for _, word := range makeWord().FindAllString(list, -1) {
		paths = append(paths, makeEscapes.Replace(word))
	}
	return paths
}
