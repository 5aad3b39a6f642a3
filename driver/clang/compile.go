package clang

import (
	"errors"
	"os"
	"os/exec"
	"strings"
)

// ErrRejected marks a failure that is due to the generated code, not to the installation.
var ErrRejected = errors.New("clang rejected the generated code")

// Options say how IR is compiled.
type Options struct{ Optimise, Sanitize, Debug bool }

// irFlags end with the IR, which comes on standard input.
func (o Options) irFlags() []string {
	level := "-O0"
	if o.Optimise {
		level = "-O2"
	}
	flags := []string{level, "-Wno-override-module"} // the IR names no triple, and clang warns as it supplies one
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
	_, err := c.version()
	if err != nil {
		return "", err
	}
	assembly, failed := c.run("", ir, append(options.irFlags(), "-S", "-o", "-"))
	if failed != nil {
		return "", c.explain(failed)
	}
	return assembly, nil
}

// run calls clang in a folder, where it also keeps its temporary files, and gives its standard output.
func (c *Clang) run(folder, input string, arguments []string) (string, *failure) {
	var output, messages strings.Builder
	command := exec.Command(c.path, append(arguments, "-fno-crash-diagnostics")...)
	command.Dir = folder
	command.Env = append(os.Environ(), "LC_ALL=C", "TMPDIR="+folder) // a failure is known by its English words
	command.Stdin = strings.NewReader(input)
	command.Stdout = &output
	command.Stderr = &messages
	err := command.Run()
	if err != nil {
		return "", &failure{cause: err, messages: messages.String()}
	}
	return output.String(), nil
}
