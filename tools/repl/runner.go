package repl

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"strings"
	"syscall"
	"time"

	"scotch/core"
	"scotch/core/eval"
	"scotch/core/machine"
	"scotch/driver"
	"scotch/infer/typed"
)

// A runner runs the session's programs, and holds what must outlast them.
type runner struct {
	*machine.Machine
	host    host
	input   *lineReader
	output  *bufio.Writer
	midLine bool         // the output does not end with a line break
	results []eval.Value // of the actions whose results have names
	own     map[string]eval.Primitive
}

func newRunner(linking driver.Linking) *runner {
	r := &runner{output: bufio.NewWriter(os.Stdout)}
	r.Machine, r.own = machine.New(r.primitive), r.primitives()
	r.host.linking, r.host.interrupted = linking, r.Interrupted
	r.input = newLineReader(r.Interrupted)
	return r
}

// inexact lists the C functions whose versions in Go may differ in the last digit.
var inexact = []string{"exp", "log", "sin", "cos", "tan", "atan2", "pow"}

func (r *runner) primitive(prim *core.Prim, step *core.Step, builtIn eval.Primitive) eval.Primitive {
	if own := r.own[prim.Name]; own != nil {
		return own
	}
	if builtIn != nil && !slices.Contains(inexact, prim.Name) {
		return builtIn
	}
	f := describeC(prim, step)
	return func(args []eval.Value) eval.Value {
		r.output.Flush()
		return r.host.call(f, args)
	}
}

// primitives share the standard streams with the prompt, and keep results from one program to the next.
func (r *runner) primitives() map[string]eval.Primitive {
	effect := func(perform func(args []eval.Value)) eval.Primitive {
		return func(args []eval.Value) eval.Value {
			perform(args)
			return eval.Unit
		}
	}
	reading := func(read func() (eval.Value, error)) eval.Primitive {
		return func([]eval.Value) eval.Value {
			r.output.Flush()
			value, err := read()
			r.midLine = false // at a terminal, the line that was typed has ended it
			check(err)
			return value
		}
	}
	return map[string]eval.Primitive{
		"prompt.store":      effect(func(args []eval.Value) { r.results[args[0].(int64)] = args[1] }),
		"prompt.fetch":      func(args []eval.Value) eval.Value { return r.results[args[0].(int64)] },
		"scotch_print":      effect(func(args []eval.Value) { r.print(args[0].(string)) }),
		"scotch_print_line": effect(func(args []eval.Value) { r.print(args[0].(string) + "\n") }),
		"scotch_flush":      effect(func([]eval.Value) { r.output.Flush() }),
		"scotch_print_error_line": effect(func(args []eval.Value) {
			r.output.Flush()
			fmt.Fprintln(os.Stderr, args[0])
		}),
		"scotch_exit": effect(func(args []eval.Value) { eval.Fail("the program exited with code %d", args[0]) }),

		"scotch_input_ended": reading(func() (eval.Value, error) { ended, err := r.input.ended(); return eval.Bool(ended), err }),
		"scotch_read_line":   reading(func() (eval.Value, error) { return r.input.line() }),
		"scotch_read_all":    reading(func() (eval.Value, error) { return r.input.rest() }),
	}
}

func (r *runner) print(text string) {
	if text != "" {
		r.midLine = !strings.HasSuffix(text, "\n")
	}
	_, err := r.output.WriteString(text)
	if check(err); r.input.terminal && !r.midLine {
		r.output.Flush()
	}
}

// newResult gives the number under which a program may store a result.
func (r *runner) newResult() int {
	r.results = append(r.results, nil)
	return len(r.results) - 1
}

func (r *runner) interrupt(cause error) {
	r.Interrupt(cause)
	r.host.abandon()
}

// run runs a program that was made from the modules.
func (r *runner) run(program *core.Program, modules []*typed.Module) error {
	done := make(chan struct{})
	defer close(done)
	go r.watchMemory(done)
	constants := topLevelConstants(modules)
	err := r.Run(program, func(f *core.Func) any { return constants[f.Name] })
	if r.input.terminal && (r.midLine || errors.Is(err, machine.ErrInterrupted)) { // or else the prompt would erase the line
		r.print("\n")
	}
	r.output.Flush()
	if err != nil {
		go debug.FreeOSMemory()
	}
	return err
}

// topLevelConstants finds, by their names in Core, the values that mean the same in every program.
func topLevelConstants(modules []*typed.Module) map[string]any {
	constants := map[string]any{}
	for _, module := range modules {
		for _, group := range module.Groups {
			for _, binding := range group.Bindings {
				for _, value := range binding.Variables {
					name := module.Name + "." + value.Name
					if _, taken := constants[name]; taken || len(binding.Params) > 0 {
						constants[name] = nil
					} else {
						constants[name] = value
					}
				}
			}
		}
	}
	return constants
}

var errOutOfMemory = errors.New("out of memory")

// watchMemory interrupts a program that takes half of the machine's memory, before the system ends the session.
func (r *runner) watchMemory(done <-chan struct{}) {
	var system syscall.Sysinfo_t
	if syscall.Sysinfo(&system) != nil {
		return
	}
	available := system.Totalram * uint64(system.Unit)
	if text, err := os.ReadFile("/sys/fs/cgroup/memory.max"); err == nil {
		limit := available
		_, _ = fmt.Sscan(string(text), &limit) // or else it says "max"
		available = min(available, limit)
	}
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	tooMuch := func() bool {
		metrics.Read(sample)
		return sample[0].Value.Uint64() > available/2
	}
	for {
		select {
		case <-done:
			return
		case <-time.After(100 * time.Millisecond):
			if tooMuch() {
				r.interrupt(errOutOfMemory)
			}
		}
	}
}
