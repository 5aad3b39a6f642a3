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
