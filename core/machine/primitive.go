package machine

import (
	"maps"
	"math"
	"slices"
	"unsafe"

	"scotch/core"
	"scotch/core/eval"
)

type ref = *eval.Value

var yes, no = eval.Bool(true), eval.Bool(false)

func boolean(holds bool) eval.Value {
	if holds {
		return yes
	}
	return no
}

// primitives are those of the reference interpreter, with quicker ones where it matters.
func (m *Machine) primitives() map[string]eval.Primitive {
	all := eval.Primitives(eval.Options{})
	for name, quick := range quickArithmetic {
		exact := all[name]
		all[name] = func(args []eval.Value) eval.Value {
			if result, ok := quick(args[0].(int64), args[1].(int64)); ok {
				return result
			}
			return exact(args)
		}
	}
	maps.Copy(all, arrays)
	all["int.eq"] = func(args []eval.Value) eval.Value { return boolean(args[0].(int64) == args[1].(int64)) }
	all["int.lt"] = func(args []eval.Value) eval.Value { return boolean(args[0].(int64) < args[1].(int64)) }
	all["int.le"] = func(args []eval.Value) eval.Value { return boolean(args[0].(int64) <= args[1].(int64)) }
	all["string.append"] = func(args []eval.Value) eval.Value { return m.appender.append(args[0].(string), args[1].(string)) }
	return all
}

// quickArithmetic has the cases that plainly cannot fail.
var quickArithmetic = map[string]func(a, b int64) (int64, bool){
	"int.add":  func(a, b int64) (int64, bool) { return a + b, (a+b > a) == (b > 0) },
	"int.sub":  func(a, b int64) (int64, bool) { return a - b, (a-b < a) == (b > 0) },
	"int.mul":  func(a, b int64) (int64, bool) { return a * b, math.Abs(float64(a)*float64(b)) < 1<<62 },
	"int.quot": quotient, "int.div": quotient, "int.rem": remainder, "int.mod": remainder,
}

func quotient(a, b int64) (int64, bool)  { return a / max(b, 1), a >= 0 && b > 0 }
func remainder(a, b int64) (int64, bool) { return a % max(b, 1), a >= 0 && b > 0 }

func (m *Machine) primitive(prim *core.Prim, step *core.Step) eval.Primitive {
	if prim == core.PrimWriteRef {
		if content := step.Args[1].AtomType().Con; content.Module == "scotch.internal.thunk" {
			return m.writeThunk
		}
	}
	return m.resolve(prim, step)
}

// writeThunk remembers what a lazy value was until it has its result. `BeingForced` has no fields.
func (m *Machine) writeThunk(args []eval.Value) eval.Value {
	cell, state := args[0].(ref), args[1].(*eval.Data)
	if len(state.Fields) == 0 {
		m.forcing[cell] = *cell
	} else {
		delete(m.forcing, cell)
	}
	*cell = state
	return eval.Unit
}

// An appender extends a string in place if it ends where a recently used buffer does. So a string
// that is built piece by piece takes linear time, as it does in compiled code.
type appender struct{ recent [8][]byte }

func (a *appender) append(left, right string) string {
	const short = 256
	if len(left) < short {
		return left + right
	}
	i := slices.IndexFunc(a.recent[:], func(buffer []byte) bool {
		return len(buffer) == len(left) && &buffer[0] == unsafe.StringData(left)
	})
	var buffer []byte
	if i >= 0 {
		buffer = append(a.recent[i], right...)
	} else {
		i, buffer = len(a.recent)-1, append(append(make([]byte, 0, len(left)+len(right)), left...), right...)
	}
	copy(a.recent[1:i+1], a.recent[:i])
	a.recent[0] = buffer
	return unsafe.String(&buffer[0], len(buffer))
}
