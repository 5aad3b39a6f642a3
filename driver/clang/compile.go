package clang

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"slices"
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

// shortcuts are options of LLVM's that save time in an optimised build. An unknown one is an error, so each
// has the last version that is known to take it.
var shortcuts = []struct {
	option      string
	lastVersion int
}{
	{"-instcombine-max-iterations=1", 16},                // later versions stop after one round by themselves
	{"-experimental-debug-variable-locations=false", 19}, // it tracks every register, though we describe no variables
}

// IRFlags are what that version of clang is given with IR. They end with the IR, which comes on standard input.
func (o Options) IRFlags(version int) []string {
	level := "-O0"
	if o.Optimise {
		level = "-O2"
	}
	flags := []string{level, "-Wno-override-module"} // the IR names no triple, and clang warns as it supplies one
	for _, shortcut := range shortcuts {
		if o.Optimise && version <= shortcut.lastVersion {
			flags = append(flags, "-mllvm", shortcut.option)
		}
	}
	flags = append(flags, o.sanitizerFlags()...)
	if o.Sanitize {
		flags = append(flags, "-fsanitize-address-outline-instrumentation") // calls compile in half the time
	}
	if o.Debug {
		flags = append(flags, "-g")
	}
	return append(flags, "-x", "ir", "-")
}

// Assemble compiles IR to assembly language.
func (c *Clang) Assemble(ir string, options Options) (string, error) {
	version, err := c.Version()
	if err != nil {
		return "", err
	}
	assembly, failed := c.run("", ir, append(options.IRFlags(version), "-S", "-o", "-"))
	if failed != nil {
		return "", c.explain(failed)
	}
	return assembly, nil
}

// hugePages asks glibc's malloc for them, which spares clang most of its page faults.
const hugePages = "GLIBC_TUNABLES=glibc.malloc.hugetlb=1:glibc.malloc.top_pad=8388608"

// run calls clang in a folder, where it also keeps its temporary files, and gives its standard output.
// However this process ends, even by SIGKILL, clang ends with it.
func (c *Clang) run(folder, input string, arguments []string) (string, *failure) {
	return c.runOn(folder, strings.NewReader(input), arguments)
}

// runOn is run for any input. The further files get the descriptors from 3 on.
func (c *Clang) runOn(folder string, input io.Reader, arguments []string, further ...*os.File) (string, *failure) {
	var output, messages strings.Builder
	command := exec.Command(c.path, append(arguments, "-fno-crash-diagnostics")...)
	command.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	runtime.LockOSThread() // the signal comes when the thread ends, which Go might otherwise let it do
	defer runtime.UnlockOSThread()
	command.Dir = folder
	command.Env = slices.Concat([]string{hugePages}, os.Environ())  // a later setting prevails
	command.Env = append(command.Env, "LC_ALL=C", "TMPDIR="+folder) // a failure is known by its English words
	command.Stdin = input
	command.ExtraFiles = further
	command.Stdout = &output
	command.Stderr = &messages
	err := command.Run()
	if err != nil {
		return "", &failure{cause: err, messages: messages.String()}
	}
	return output.String(), nil
}
