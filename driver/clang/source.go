package clang

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"scotch/internal/lazy"
	"scotch/runtime"
)

func cFlags(sanitize bool) []string {
	flags := []string{"-O2"}
	if sanitize {
		flags = []string{"-O1", "-g", "-fsanitize=address", "-DSCOTCH_SANITIZE"}
	}
	return append(flags, "-ffunction-sections", "-fdata-sections")
}

// CompileRuntime compiles the C files that every program has, working in the folder scratch.
// They form one unit, which is quicker to compile and lets calls between them be inlined.
func (c *Clang) CompileRuntime(scratch string, sanitize bool) ([]byte, error) {
	folder, err := c.unpackRuntime(scratch)
	if err != nil {
		return nil, err
	}
	whole := "#define _GNU_SOURCE\n"
	sources, _ := fs.Glob(runtime.Sources, "c/*.c")
	for _, source := range sources {
		whole += fmt.Sprintf("#include %q\n", source)
	}
	if err := os.WriteFile(filepath.Join(folder, "runtime.c"), []byte(whole), 0o666); err != nil {
		return nil, err
	}
	return c.compileEmbedded(folder, "runtime.c", sanitize, c.explainInstallation)
}

// CompileLibrary compiles the runtime's file for an optional library, working in the folder scratch.
func (c *Clang) CompileLibrary(scratch string, library runtime.Library, sanitize bool) ([]byte, error) {
	folder, err := c.unpackRuntime(scratch)
	if err != nil {
		return nil, err
	}
	return c.compileEmbedded(folder, library.Source, sanitize, func(f *failure) error {
		if f.mentions("file not found") {
			return notInstalled(library, false)
		}
		return c.explainInstallation(f)
	})
}

func (c *Clang) unpackRuntime(scratch string) (folder string, err error) {
	if _, err := c.version(); err != nil {
		return "", err
	}
	if folder, err = os.MkdirTemp(scratch, "runtime"); err != nil {
		return "", err
	}
	return folder, os.CopyFS(folder, runtime.Sources)
}

func (c *Clang) compileEmbedded(folder, source string, sanitize bool, explain func(*failure) error) ([]byte, error) {
	if _, failed := c.run(folder, "", append(cFlags(sanitize), "-c", source, "-o", source+".o")); failed != nil {
		return nil, explain(failed)
	}
	return os.ReadFile(filepath.Join(folder, source+".o"))
}

// CompileFile compiles one of the user's C files, and lists it and the headers that it includes.
func (c *Clang) CompileFile(scratch, path string, options Options) (object []byte, read []string, err error) {
	output := filepath.Join(scratch, "user.o")
	flags := slices.Concat(cFlags(options.Sanitize), []string{"-MD", "-MT", "object", "-MF", "-", "-c", path, "-o", output})
	if options.Debug {
		flags = append(flags, "-g")
	}
	rule, failed := c.run("", "", flags)
	if failed != nil && failed.ranOut() {
		return nil, nil, c.explainInstallation(failed)
	} else if failed != nil {
		return nil, nil, fmt.Errorf("cannot compile %s:\n%s", path, strings.TrimSpace(failed.messages))
	}
	object, err = os.ReadFile(output)
	return object, prerequisites(rule), err
}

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
