package repl

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"scotch/core"
	"scotch/core/eval"
	"scotch/core/machine"
	"scotch/driver"
	"scotch/infer/typed"
	"scotch/runtime/abi"
)

// A runner runs the session's programs, and holds what must outlast them.
type runner struct {
	*machine.Machine
	host    host
	input   *lineReader
	output  *bufio.Writer
	midLine bool         // the output does not end with a line break
	results []eval.Value // of the actions whose results have names
	own     eval.Table   // the primitives that mean something else at the prompt
}

func newRunner(linking driver.Linking) *runner {
	r := &runner{output: bufio.NewWriter(os.Stdout)}
	r.Machine = machine.New(r.primitive)
	r.BeforePause = func() { r.output.Flush() }
	r.own = r.primitives()
	r.host.linking = linking
	r.host.interrupted = r.Interrupted
	r.input = newLineReader(r.Interrupted)
	r.host.input = r.input
	return r
}

// inexact lists the C functions whose versions in Go may differ in the last digit, or for rare characters.
var inexact = []*core.Prim{
	core.PrimExp, core.PrimLog, core.PrimPow, core.PrimSin, core.PrimCos, core.PrimTan,
	core.PrimAsin, core.PrimAcos, core.PrimAtan, core.PrimAtan2, core.PrimSinh, core.PrimCosh, core.PrimTanh,
	core.PrimGraphemeStarts, core.PrimTextWidth, core.PrimNormalize, core.PrimFoldCase,
}

// primitive prefers the prompt's own meaning, then the machine's, and then a call of the C function in the host.
func (r *runner) primitive(prim *core.Prim, builtIn eval.Primitive) eval.Primitive {
	if own := r.own[prim]; own != nil {
		return own
	}
	if builtIn != nil && !slices.Contains(inexact, prim) {
		return builtIn
	}
	if !prim.IsC() {
		panic("the prompt cannot run the primitive " + prim.Name)
	}
	f := describeC(prim)
	return func(args []eval.Value) eval.Value {
		r.output.Flush()
		return r.host.call(f, args[:len(prim.Params)])
	}
}

// primitives share the standard streams with the prompt, and keep results from one program to the next.
func (r *runner) primitives() eval.Table {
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
	return eval.Table{
		core.PrimPromptStore: effect(func(args []eval.Value) { r.results[args[0].(int64)] = args[1] }),
		core.PrimPromptFetch: func(args []eval.Value) eval.Value { return r.results[args[0].(int64)] },
		core.PrimPrint:       effect(func(args []eval.Value) { r.print(args[0].(string)) }),
		core.PrimPrintLine:   effect(func(args []eval.Value) { r.print(args[0].(string) + "\n") }),
		core.PrimFlush:       effect(func([]eval.Value) { r.output.Flush() }),
		core.PrimPrintErrorLine: effect(func(args []eval.Value) {
			r.output.Flush()
			fmt.Fprintln(os.Stderr, args[0])
		}),
		core.PrimTrace: effect(func(args []eval.Value) {
			r.output.Flush()
			fmt.Fprintln(os.Stderr, eval.TraceLine(args[0].(string), args[1].(*core.Place)))
		}),
		core.PrimSleep: effect(func(args []eval.Value) { r.Sleep(args[0].(float64)) }),
		core.PrimExit:  effect(func(args []eval.Value) { eval.Fail(abi.Exiting, "the program exited with code %d", args[0]) }),

		core.PrimInputEnded: reading(func() (eval.Value, error) {
			ended, err := r.input.ended()
			return eval.Bool(ended), err
		}),
		core.PrimReadLine: reading(func() (eval.Value, error) { return r.input.line() }),
		core.PrimReadAll:  reading(func() (eval.Value, error) { return r.input.rest() }),
	}
}

func (r *runner) print(text string) {
	if text != "" {
		r.midLine = !strings.HasSuffix(text, "\n")
	}
	_, err := r.output.WriteString(text)
	check(err)
	if r.input.terminal && !r.midLine {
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
	lineIsOpen := r.midLine || errors.Is(err, machine.ErrInterrupted)
	if r.input.terminal && lineIsOpen { // or else the prompt would erase the line
		r.print("\n")
	}
	r.output.Flush()
	for _, report := range r.Unawaited() {
		fmt.Fprintln(os.Stderr, report)
	}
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
