package repl

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"

	"scotch/core"
	"scotch/core/eval"
	"scotch/driver"
	"scotch/runtime"
	"scotch/runtime/abi"
	"scotch/tools/internal/worker"
	"scotch/types"
)

// A host is the process that calls C functions: those of the runtime, and the program's own.
// It starts when first needed, and again after one of them ends it. See runtime/c/optional/host.c.
type host struct {
	linking     driver.Linking
	interrupted func() error
	input       *lineReader // standard input, which it asks for
	executable  string
	missing     map[runtime.Library]error // the libraries that it was built without, and why
	process     *worker.Worker
	busy        atomic.Pointer[worker.Worker] // the process, during a call
}

// errExplained ends a run whose failure the host has already printed.
var errExplained = errors.New("the C function failed")

// The most that host.c can pass.
const (
	maxWords = 25
	maxReals = 8
)

// What a reply starts with, if not with the results.
const (
	replyUndefined  = 0
	replyWantsInput = 2
)

// A handle is a value that lives in the host. A later host makes it again by the same call.
type handle struct {
	process *worker.Worker
	word    int64
	remake  func() eval.Value
}

// call runs a C function in the host, and stops the program if it cannot.
func (h *host) call(f cFunction, args []eval.Value) eval.Value {
	h.start()
	request := h.request(f, args)
	h.busy.Store(h.process)
	defer h.busy.Store(nil)
	check(h.interrupted())
	h.process.Send(request)
	reply := h.process.Word()
	for ; reply == replyWantsInput; reply = h.process.Word() {
		var line worker.Request
		line.Text(h.input.rawLine())
		h.process.Send(line)
	}
	if reply == replyUndefined && !h.process.Broken() {
		eval.Stop(h.undefined(f.symbol))
	}
	results := make([]eval.Value, len(f.results))
	for i, t := range f.results {
		results[i] = h.receive(t)
	}
	raised := h.process.Word() != 0
	var message string
	if raised {
		message = h.process.Text()
	}
	h.input.unread(h.process.Text())
	if h.process.Broken() {
		eval.Stop(h.ended())
	}
	if raised {
		eval.Fail(abi.OtherFailure, "%s", message)
	}
	if made, ok := results[0].(*handle); ok {
		args := append([]eval.Value(nil), args...)
		made.remake = func() eval.Value {
			if f.symbol == core.PrimHandleOpen.Name { // to open it again would lose its position, or empty the file
				eval.Fail(abi.OtherFailure, "this handle was closed when a call was interrupted or ended its process: open the file again")
			}
			return h.call(f, args)
		}
	}
	if f.tuple {
		return &eval.Data{Fields: results}
	}
	return results[0]
}

// check stops the running program at an error.
func check(err error) {
	if err != nil {
		eval.Stop(err)
	}
}

// start builds the host and starts it, unless that is done.
func (h *host) start() {
	if h.executable == "" {
		artifact, missing, err := driver.BuildHost(h.linking)
		check(h.interrupted())
		check(err)
		h.missing = missing
		h.executable, err = artifact.Path()
		check(err)
	}
	if h.process == nil {
		command := exec.Command(h.executable)
		command.Stdin, command.Stdout, command.Stderr = os.Stdin, os.Stdout, os.Stderr
		var err error
		h.process, err = worker.Start(command)
		check(err)
	}
}

// request encodes a call as host.c reads it.
func (h *host) request(f cFunction, args []eval.Value) (request worker.Request) {
	var kinds string
	var values worker.Request
	for i, arg := range args {
		t := f.params[i]
		switch arg := arg.(type) {
		case *handle:
			t = cHandle
			if arg.process != h.process {
				*arg = *arg.remake().(*handle)
			}
			values.Word(arg.word)
		case string:
			values.Text(arg)
		default:
			if t != types.CVoid {
				values.Word(wordOf(arg, t))
			}
		}
		kinds += letters(t)
	}
	if strings.Count(kinds, "w") > maxWords || strings.Count(kinds, "d") > maxReals {
		eval.Stop(eval.Fatal("`" + f.symbol + "` has too many arguments to be called from the prompt"))
	}
	request.Text(f.symbol + "\x00")
	request.Text(kinds)
	request.Text(letters(f.results...))
	return append(request, values...)
}

func (h *host) receive(t types.CType) eval.Value {
	switch t {
	case types.CVoid:
		return eval.Unit
	case types.CString:
		return h.process.Text()
	case cHandle:
		return &handle{process: h.process, word: h.process.Word()}
	}
	return valueOf(h.process.Word(), t)
}

// undefined says why the host lacks a function.
func (h *host) undefined(symbol string) error {
	for library, err := range h.missing {
		if library.Defines(symbol) {
			return err
		}
	}
	return fmt.Errorf("nothing that is linked defines the C function `%s`: name its library or C file with `scotch repl --link`", symbol)
}

// ended says why the process has gone.
func (h *host) ended() error {
	state := h.process.Stop()
	h.process = nil
	if err := h.interrupted(); err != nil {
		return err
	}
	if state.ExitCode() == 1 {
		return errExplained
	}
	return fmt.Errorf("a C function ended its process (%v)", state)
}

// abandon ends the call in progress, if there is one. Any goroutine may call it.
func (h *host) abandon() {
	if process := h.busy.Load(); process != nil {
		process.Kill()
	}
}

func (h *host) stop() {
	if h.process != nil {
		h.process.Stop()
	}
}
