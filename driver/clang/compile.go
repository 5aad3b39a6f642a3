package clang

import (
	"errors"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
)

// ErrRejected marks a failure that is due to the generated code, not to the installation.
var ErrRejected = errors.New("clang rejected the generated code")

// Options say how IR and C are compiled.
type Options struct {
	Optimise, Sanitize, SanitizeThreads, Debug, Profile bool

	Threaded bool // selects the variant of the runtime
}

// sanitizerFlags are for compiling and linking alike.
func (o Options) sanitizerFlags() []string {
	switch {
	case o.Sanitize:
		return []string{"-fsanitize=address"}
	case o.SanitizeThreads:
		return []string{"-fsanitize=thread"}
	default:
		return nil
	}
}

// IRFlags are what clang is given with IR. They end with that, which comes on standard input.
func (o Options) IRFlags() []string {
	level := "-O0"
	if o.Optimise {
		level = "-O2"
	}
	flags := []string{level, "-Wno-override-module"} // the IR names no triple, and clang warns as it supplies one
	flags = append(flags, o.sanitizerFlags()...)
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
	assembly, failed := c.run("", ir, append(options.IRFlags(), "-S", "-o", "-"))
	if failed != nil {
		return "", c.explain(failed)
	}
	return assembly, nil
}

// Compile compiles IR to an object. It writes no file, and may be called from several goroutines.
func (c *Clang) Compile(ir string, options Options) ([]byte, error) {
	object, failed := c.run("", ir, append(options.IRFlags(), "-c", "-o", "-"))
	if failed != nil {
		return nil, c.explain(failed)
	}
	return []byte(object), nil
}

// run calls clang in a folder, where it also keeps its temporary files, and gives its standard output.
// However this process ends, even by SIGKILL, clang ends with it.
func (c *Clang) run(folder, input string, arguments []string) (string, *failure) {
	var output, messages strings.Builder
	command := exec.Command(c.path, append(arguments, "-fno-crash-diagnostics")...)
	command.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	runtime.LockOSThread() // the signal comes when the thread ends, which Go might otherwise let it do
	defer runtime.UnlockOSThread()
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
