package repl

import (
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"

	"scotch/core"
	"scotch/core/eval"
	"scotch/driver"
	"scotch/runtime"
	"scotch/tools/internal/worker"
	"scotch/types"
)

// A host is the process that calls C functions: those of the runtime, and the program's own.
// It starts when first needed, and again after one of them ends it. See runtime/c/optional/host.c.
type host struct {
	linking     driver.Linking
	interrupted func() error
	executable  string
	missing     map[runtime.Library]error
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

// A cFunction is a C function with the types at which it is called.
type cFunction struct {
	symbol  string
	params  []types.CType
	results []types.CType
	tuple   bool
}

// The runtime's own conventions, which no `foreign` declaration has.
const (
	cChar types.CType = -1 - iota
	cHandle
)

// A handle is a value that lives in the host. A later host makes it again by the same call.
type handle struct {
	process *worker.Worker
	word    int64
	remake  func() eval.Value
}

func describeC(prim *core.Prim, step *core.Step) cFunction {
	f := cFunction{symbol: prim.Name}
	for _, arg := range step.Args {
		f.params = append(f.params, cTypeOf(arg.AtomType()))
	}
	switch result := step.Result.Type; {
	case prim.Foreign != nil:
		f.symbol, f.results = prim.Foreign.Symbol, []types.CType{scalarOf(prim.Foreign.Result)}
		for i, param := range prim.Foreign.Params {
			f.params[i] = scalarOf(param)
		}
	case prim.Name == "scotch_regex_compile":
		f.results = []types.CType{cHandle}
	case result.Con.IsTuple():
		f.tuple = true
		for _, part := range result.Args {
			f.results = append(f.results, cTypeOf(part))
		}
	default:
		f.results = []types.CType{cTypeOf(result)}
	}
	return f
}

// cTypeOf gives the way that the runtime takes a type. CString stands for a whole String.
func cTypeOf(t *core.Type) types.CType {
	return map[*types.Con]types.CType{
		types.Int: types.CInt64, types.Double: types.CDouble, types.Bool: types.CBool, types.Char: cChar, types.String: types.CString,
	}[t.Con]
}

// scalarOf gives what is left of a declared type once desugaring has copied the text in it.
func scalarOf(t types.CType) types.CType {
	if t == types.CString || t == types.CMaybeString || t == types.CBytes {
		return types.CPointer
	}
	return t
}

func letters(list ...types.CType) (text string) {
	for _, t := range list {
		switch t {
		case types.CVoid:
		case types.CString:
			text += "s"
		case cHandle:
			text += "h"
		case types.CDouble, types.CFloat:
			text += "d"
		default:
			text += "w"
		}
	}
	return text
}

func (h *host) call(f cFunction, args []eval.Value) eval.Value {
	h.start()
	request := h.request(f, args)
	h.busy.Store(h.process)
	defer h.busy.Store(nil)
	check(h.interrupted())
	h.process.Send(request)
	if h.process.Word() == 0 && !h.process.Broken() {
		eval.Stop(h.undefined(f.symbol))
	}
	results := make([]eval.Value, len(f.results))
	for i, t := range f.results {
		results[i] = h.receive(t)
	}
	if h.process.Broken() {
		eval.Stop(h.ended())
	}
	if made, ok := results[0].(*handle); ok {
		args := append([]eval.Value(nil), args...)
		made.remake = func() eval.Value { return h.call(f, args) }
	}
	if f.tuple {
		return &eval.Data{Fields: results}
	}
	return results[0]
}

func check(err error) {
	if err != nil {
		eval.Stop(err)
	}
}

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

func (h *host) request(f cFunction, args []eval.Value) (request worker.Request) {
	var kinds string
	var values worker.Request
	for i, arg := range args {
		t := f.params[i]
		switch arg := arg.(type) {
		case *handle:
			if t = cHandle; arg.process != h.process {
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
		eval.Fail("`%s` has too many arguments to be called from the prompt", f.symbol)
	}
	request.Text(f.symbol + "\x00")
	request.Text(kinds)
	request.Text(letters(f.results...))
	return append(request, values...)
}

func wordOf(value eval.Value, t types.CType) int64 {
	switch value := value.(type) {
	case float64:
		if t == types.CFloat {
			return int64(math.Float32bits(float32(value)))
		}
		return int64(math.Float64bits(value))
	case rune:
		return int64(value)
	case *eval.Data:
		return int64(value.Variant)
	}
	return value.(int64)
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

// valueOf reads a register, of which C sets only as much as the type needs.
func valueOf(word int64, t types.CType) eval.Value {
	switch t {
	case types.CBool:
		return eval.Bool(uint8(word) != 0)
	case cChar:
		return rune(word)
	case types.CDouble:
		return math.Float64frombits(uint64(word))
	case types.CFloat:
		return float64(math.Float32frombits(uint32(word)))
	case types.CInt8, types.CInt16, types.CInt32:
		spare := 64 - 8<<(t-types.CInt8)
		return word << spare >> spare
	case types.CUInt8, types.CUInt16, types.CUInt32:
		return word & (1<<(8<<(t-types.CUInt8)) - 1)
	}
	return word
}

func (h *host) undefined(symbol string) error {
	for library, err := range h.missing {
		if strings.HasPrefix(symbol, library.Prefix) {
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
