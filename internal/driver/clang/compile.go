package clang

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"scotch/runtime"
)

// ErrRejected marks a failure that is due to the generated code, not to the installation.
var ErrRejected = errors.New("clang rejected the generated code")

// Options say how IR is compiled.
type Options struct{ Optimise, Sanitize, Debug bool }

// irFlags end with the IR, which comes on standard input.
func (o Options) irFlags() []string {
	flags := []string{"-O0", "-Wno-override-module"}
	if o.Optimise {
		flags[0] = "-O2"
	}
	if o.Sanitize {
		flags = append(flags, "-fsanitize=address")
	}
	if o.Debug {
		flags = append(flags, "-g")
	}
	return append(flags, "-x", "ir", "-")
}

// Assemble compiles IR to assembly language.
func (c *Clang) Assemble(ir string, options Options) (string, error) {
	if _, err := c.version(); err != nil {
		return "", err
	}
	assembly, failed := c.run("", ir, append(options.irFlags(), "-S", "-o", "-"))
	if failed != nil {
		return "", c.explain(failed)
	}
	return assembly, nil
}

// Link compiles IR and links it with object files, working in the folder scratch.
func (c *Clang) Link(scratch, ir string, objects [][]byte, options Options) ([]byte, error) {
	arguments := append(options.irFlags(), "-x", "none")
	for i, object := range objects {
		name := fmt.Sprintf("runtime%d.o", i)
		if err := os.WriteFile(filepath.Join(scratch, name), object, 0o600); err != nil {
			return nil, err
		}
		arguments = append(arguments, name)
	}
	arguments = append(arguments, "-o", "program", "-Wl,--gc-sections", "-lm", "-pthread")
	if _, failed := c.run(scratch, ir, arguments); failed != nil {
		return nil, c.explain(failed)
	}
	return os.ReadFile(filepath.Join(scratch, "program"))
}

// CompileRuntime compiles the embedded C files to object files, working in the folder scratch.
func (c *Clang) CompileRuntime(scratch string, sanitize bool) ([][]byte, error) {
	if _, err := c.version(); err != nil {
		return nil, err
	}
	if err := os.CopyFS(scratch, runtime.Sources); err != nil {
		return nil, err
	}
	flags := []string{"-O2"}
	if sanitize {
		flags = []string{"-O1", "-g", "-fsanitize=address", "-DSCOTCH_SANITIZE"}
	}
	sources, _ := fs.Glob(runtime.Sources, "c/*.c")
	objects := make([][]byte, len(sources))
	var group errgroup.Group
	for i, source := range sources {
		group.Go(func() (err error) {
			objects[i], err = c.compileC(scratch, source, flags)
			return err
		})
	}
	return objects, group.Wait()
}

func (c *Clang) compileC(scratch, source string, flags []string) ([]byte, error) {
	arguments := slices.Concat(flags, []string{"-ffunction-sections", "-fdata-sections", "-c", source, "-o", source + ".o"})
	if _, failed := c.run(scratch, "", arguments); failed != nil {
		return nil, c.explainInstallation(failed)
	}
	return os.ReadFile(filepath.Join(scratch, source+".o"))
}

// run calls clang in a folder, where it also keeps its temporary files, and gives its standard output.
func (c *Clang) run(folder, input string, arguments []string) (string, *failure) {
	var output, messages strings.Builder
	command := exec.Command(c.path, append(arguments, "-fno-crash-diagnostics")...)
	command.Dir, command.Stdin, command.Stdout, command.Stderr = folder, strings.NewReader(input), &output, &messages
	command.Env = append(os.Environ(), "LC_ALL=C", "TMPDIR="+folder)
	if err := command.Run(); err != nil {
		return "", &failure{cause: err, messages: messages.String()}
	}
	return output.String(), nil
}
