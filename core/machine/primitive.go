package machine

import (
	"maps"
	"math"
	"slices"
	"unsafe"

	"scotch/core"
	"scotch/core/eval"
)

var yes, no = eval.Bool(true), eval.Bool(false)

// boolean is eval.Bool without the allocation.
func boolean(holds bool) eval.Value {
	if holds {
		return yes
	}
	return no
}

// primitives are those of the reference interpreter, with quicker ones where it matters.
func (m *Machine) primitives() eval.Table {
	all := eval.Primitives(eval.Options{Tasks: &m.tasks}, &m.failures)
	for prim, quick := range quickArithmetic {
		exact := all[prim]
		all[prim] = func(args []eval.Value) eval.Value {
			if result, ok := quick(args[0].(int64), args[1].(int64)); ok {
				return result
			}
			return exact(args)
		}
	}
	maps.Copy(all, arrays)
	all[core.PrimIntEqual] = func(args []eval.Value) eval.Value { return boolean(args[0].(int64) == args[1].(int64)) }
	all[core.PrimIntLess] = func(args []eval.Value) eval.Value { return boolean(args[0].(int64) < args[1].(int64)) }
	all[core.PrimIntAtMost] = func(args []eval.Value) eval.Value { return boolean(args[0].(int64) <= args[1].(int64)) }
	all[core.PrimAppend] = func(args []eval.Value) eval.Value {
		return m.appender.append(args[0].(string), args[1].(string))
	}
	all[core.PrimStringPush] = func(args []eval.Value) eval.Value {
		return m.appender.append(args[1].(string), string([]byte{byte(args[0].(int64))}))
	}
	return all
}

// quickArithmetic gives a result, and whether that is plainly right. If not, the exact primitive decides.
var quickArithmetic = map[*core.Prim]func(a, b int64) (int64, bool){
	core.PrimIntAdd:  func(a, b int64) (int64, bool) { return a + b, (a+b > a) == (b > 0) },
	core.PrimIntSub:  func(a, b int64) (int64, bool) { return a - b, (a-b < a) == (b > 0) },
	core.PrimIntMul:  func(a, b int64) (int64, bool) { return a * b, math.Abs(float64(a)*float64(b)) < 1<<62 },
	core.PrimIntQuot: quotient,
	core.PrimIntDiv:  quotient,
	core.PrimIntRem:  remainder,
	core.PrimIntMod:  remainder,
}

func quotient(a, b int64) (int64, bool)  { return a / max(b, 1), a >= 0 && b > 0 }
func remainder(a, b int64) (int64, bool) { return a % max(b, 1), a >= 0 && b > 0 }

// An appender extends a string in place if it ends where a recently used buffer does. So a string
// that is built piece by piece takes linear time, as it does in compiled code.
type appender struct {
	recent [8][]byte // the latest first
}

func (a *appender) append(left, right string) string {
	const short = 256 // bytes; so little is as quick to copy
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
		i = len(a.recent) - 1 // the oldest makes way
		buffer = make([]byte, 0, len(left)+len(right))
		buffer = append(buffer, left...)
		buffer = append(buffer, right...)
	}
	copy(a.recent[1:i+1], a.recent[:i])
	a.recent[0] = buffer
	return unsafe.String(&buffer[0], len(buffer))
}
