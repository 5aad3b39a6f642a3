// Package machine runs optimised Core without compiling it, for `scotch repl`. Unlike core/eval, whose
// values and primitives it shares, it is built for speed, has a deep stack, and can be interrupted.
//
// It takes programs before their functions become data. Until then a value's form depends on its
// type alone, so a value that one program makes, a closure included, can be used by the next.
package machine

import (
	"errors"
	"slices"
	"sync/atomic"

	"scotch/core"
	"scotch/core/eval"
	"scotch/runtime/abi"
)

// These bound the stack to under 400 MiB, which endless recursion fills in a second or two.
const (
	maxSlots  = 16 << 20
	maxFrames = 4 << 20
)

// ErrInterrupted is the usual cause for Interrupt.
var ErrInterrupted = errors.New("interrupted")

// A Machine runs one program after another.
type Machine struct {
	// BeforePause is called when every task waits, before time is left to pass.
	BeforePause func()

	resolve Resolver
	builtIn eval.Table

	// What lasts from one run to the next.
	kept     map[any]*constant // by the identity that Run's caller gave
	splits   map[[2]int]*code  // see inTwoSteps
	epoch    int               // changes whenever the computations in progress are abandoned
	failures eval.Failures
	tasks    eval.Tasks
	cause    atomic.Pointer[error] // see Interrupt

	// What a run uses, and tidy clears.
	thread
	appender appender
	calls    int // since the tasks last had a turn
}

// A thread is the stack of the main program, or of a task.
type thread struct {
	stack   []eval.Value // the slots of all frames
	current frame        // as of the latest instruction that may fail
	frames  []frame      // the calls that wait
	scratch []eval.Value // the arguments of the instruction in hand
}

// A frame is a call in progress. Those that wait are at the instruction after the call.
type frame struct {
	code *code
	next int32 // the instruction to run
	base int32 // where its slots start in the stack
}

// A function has been given fewer arguments than its code takes.
type function struct {
	code *code
	args []eval.Value
}

// A Resolver chooses the meaning of a primitive. It is offered the machine's own, which may be nil.
type Resolver func(prim *core.Prim, builtIn eval.Primitive) eval.Primitive

// New returns a machine.
func New(resolve Resolver) *Machine {
	m := &Machine{resolve: resolve, kept: map[any]*constant{}, splits: map[[2]int]*code{}}
	m.BeforePause = func() {}
	m.tasks = eval.Tasks{Runner: m, Failures: &m.failures, Pause: m.pause}
	m.builtIn = m.primitives()
	return m
}

// Run runs a Lifted program. Constants that identify gives the same identity, other than nil,
// are computed once in the life of the machine.
func (m *Machine) Run(p *core.Program, identify func(*core.Func) any) error {
	l := loader{Machine: m, identify: identify, functions: map[*core.Func]*code{}, constants: map[*core.Func]*constant{}}
	entry := l.load(p)
	defer m.tidy()
	if err := m.complete(entry, nil); err != nil {
		return m.withTrace(err)
	}
	return eval.Catch(m.tasks.Yield) // so that a task which has just been spawned makes a start
}

// complete runs a call on an empty stack, and returns the error that it does not catch.
func (m *Machine) complete(callee *code, args []eval.Value) error {
	m.current = frame{code: &code{}}
	err := eval.Catch(func() { m.execute(m.enter(m.current, true, callee, args)) })
	for err != nil {
		resumed, caught := m.unwind(err)
		if !caught {
			return err
		}
		err = eval.Catch(func() { m.execute(resumed) })
	}
	return nil
}

// tidy lets go of the stack.
func (m *Machine) tidy() {
	m.thread, m.appender = thread{}, appender{}
}

// Interrupt makes runs end with an error, until it is called with nil. Any goroutine may call it.
func (m *Machine) Interrupt(cause error) {
	if cause == nil {
		m.cause.Store(nil)
	} else {
		m.cause.Store(&cause)
	}
}

// Interrupted returns the cause that was last given to Interrupt.
func (m *Machine) Interrupted() error {
	if cause := m.cause.Load(); cause != nil {
		return *cause
	}
	return nil
}

// newConstant wraps the body of a constant in code that catches a cycle and keeps the value.
func (m *Machine) newConstant(f *core.Func, body *code) *constant {
	c := &constant{started: -1}
	begin := func([]eval.Value) eval.Value {
		if c.started == m.epoch {
			eval.Stop(&eval.Failure{Kind: abi.OtherFailure, Message: f.CycleMessage(), At: f.At})
		}
		c.started = m.epoch
		m.failures.Computing++
		return eval.Unit
	}
	keep := func(args []eval.Value) eval.Value {
		c.value = args[0]
		m.failures.Computing = max(0, m.failures.Computing-1)
		return c.value
	}
	c.compute = &code{slots: 1, instructions: []instruction{
		{op: opPrimitive, primitive: begin},
		{op: opCall, callee: body},
		{op: opPrimitive, primitive: keep, args: slotsFrom(0, 1)},
		{op: opReturn, args: slotsFrom(0, 1)},
	}}
	return c
}

// execute runs instructions until the entry returns. Calls go on the machine's stack, never on Go's.
func (m *Machine) execute(current frame) {
	for {
		i := &current.code.instructions[current.next]
		current.next++
		slots := m.stack[current.base:]
		args := m.scratch[:0]
		for _, arg := range i.args {
			if arg.value == nil {
				arg.value = slots[arg.slot]
			}
			args = append(args, arg.value)
		}
		if cap(args) > cap(m.scratch) {
			m.scratch = args
		}
		switch i.op {
		case opPrimitive:
			m.current = current
			if i.sited {
				m.failures.Site = args[len(args)-1].(*core.Place)
			}
			slots[i.result] = i.primitive(args)
		case opConstruct:
			slots[i.result] = construct(i.number, args)
		case opField:
			slots[i.result] = args[0].(*eval.Data).Fields[i.number]
		case opHole:
			slots[i.result] = &args[0].(*eval.Data).Fields[i.number]
		case opClosure:
			slots[i.result] = &function{i.callee, slices.Clone(args)}
		case opConstant:
			slots[i.result] = i.constant.value
			if i.constant.value == nil {
				current = m.enter(current, false, i.constant.compute, nil)
			}
		case opCall:
			current = m.enter(current, i.tail, i.callee, args)
		case opApply:
			current = m.apply(current, i, args)
		case opBranch:
			current.next = int32(i.choose(args[0]))
		case opJump:
			copy(slots[i.result:], args)
			current.next = int32(i.number)
		case opReturn:
			if len(m.frames) == 0 {
				return
			}
			current = m.frames[len(m.frames)-1]
			m.frames = m.frames[:len(m.frames)-1]
			m.stack[int(current.base)+current.instruction().result] = args[0]
		}
	}
}

// enter starts a call. Every loop passes through here.
func (m *Machine) enter(caller frame, tail bool, callee *code, args []eval.Value) frame {
	if err := m.Interrupted(); err != nil {
		eval.Stop(err)
	}
	m.calls++
	if m.calls == callsPerTurn {
		m.calls = 0
		m.tasks.Yield()
	}
	base := int(caller.base)
	if !tail {
		base += caller.code.slots
		m.frames = append(m.frames, caller)
	}
	if needed := base + callee.slots + 1; needed > len(m.stack) || len(m.frames) > maxFrames {
		if needed > maxSlots || len(m.frames) > maxFrames {
			eval.Stop(eval.StackOverflow)
		}
		larger := make([]eval.Value, min(4*needed, maxSlots))
		copy(larger, m.stack)
		m.stack = larger
	}
	copy(m.stack[base:], args)
	return frame{code: callee, base: int32(base)}
}

// apply gives the function args[0] the other arguments, be they too few, enough or too many.
func (m *Machine) apply(caller frame, i *instruction, args []eval.Value) frame {
	f, given := args[0].(*function), args[1:]
	switch wanted := f.code.arity - len(f.args); {
	case len(given) < wanted:
		m.stack[int(caller.base)+i.result] = &function{f.code, slices.Concat(f.args, given)}
		return caller
	case len(given) > wanted:
		split := [2]int{wanted, len(given) - wanted}
		if m.splits[split] == nil {
			m.splits[split] = inTwoSteps(split[0], split[1])
		}
		return m.enter(caller, i.tail, m.splits[split], args)
	}
	callee := m.enter(caller, i.tail, f.code, f.args)
	copy(m.stack[int(callee.base)+len(f.args):], given)
	return callee
}

// choose returns where a branch goes.
func (i *instruction) choose(subject eval.Value) int {
	key := eval.Tag(subject)
	for _, arm := range i.arms {
		if arm.key == key {
			return arm.start
		}
	}
	return i.number
}

// construct makes a list's cell, or any other with two fields, in one allocation.
func construct(variant int, fields []eval.Value) *eval.Data {
	if len(fields) != 2 {
		return &eval.Data{Variant: variant, Fields: slices.Clone(fields)}
	}
	cell := &struct {
		eval.Data
		fields [2]eval.Value
	}{fields: [2]eval.Value(fields)}
	cell.Data = eval.Data{Variant: variant, Fields: cell.fields[:]}
	return &cell.Data
}
