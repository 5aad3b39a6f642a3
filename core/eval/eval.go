// Package eval is the reference interpreter: a program means what it does here, straight after
// desugaring. Types are passed at run time to choose instances, and nothing is ever updated in place.
//
// It also runs the later stages, in which it ignores reference counts, so that a pass can be
// compared with the one before it.
package eval

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"scotch/core"
	"scotch/runtime/abi"
)

// maxDepth bounds the calls that wait for a result, well within Go's own stack limit.
const maxDepth = 250_000

// Options connect a program to its surroundings.
type Options struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	// Override adds to the primitives that are built in, or replaces them.
	Override Table
	// Budget, unless it is 0, bounds the steps taken plus the size of the strings and arrays made.
	Budget int
	// Tasks is where the primitives keep the program's tasks. Run provides its own.
	Tasks *Tasks
}

type machine struct {
	types      *core.Types
	primitives Table
	failures   Failures
	located    bool // the program passes its sites itself
	jobEntry   *core.Func
	top        *scope
	depth      int      // the calls that wait for a result
	computing  []func() // for each constant that is being computed, the way to forget that it is
	work       int      // spent so far, out of budget
	budget     int
}

// Run runs a program. The error is a *Failure, a Fatal, ErrTooLong, or a complaint about a C function
// that the interpreter does not model.
func Run(p *core.Program, options Options) error {
	m := &machine{types: p.Types, located: p.Located, jobEntry: p.JobEntry, top: &scope{}, budget: options.Budget}
	options.Tasks = &Tasks{Runner: m, Failures: &m.failures}
	defer options.Tasks.Abandon()
	m.primitives = Primitives(options, &m.failures)
	err := Catch(func() { m.finish(&call{callee: m.instance(m.top, p.Entry, nil), site: core.Nowhere}) })
	if err != nil {
		m.failures.Record(err)
	}
	if unawaited := options.Tasks.Unawaited(); unawaited != nil {
		return errors.Join(append(unawaited, err)...)
	}
	return err
}

// A call is one that has yet to be made. Handing it back, as a value, is how a tail call leaves the stack.
type call struct {
	callee *instance
	args   []Value
	site   *core.Place
}

// finish makes calls until there is a real value.
func (m *machine) finish(result Value) Value {
	m.depth++
	if m.depth > maxDepth {
		Stop(StackOverflow)
	}
	for {
		next, pending := result.(*call)
		if !pending {
			m.depth--
			return result
		}
		s := next.callee.enter(next.site)
		s.bind(next.callee.Params, next.args)
		if next.callee.Catches {
			result = m.catching(s, next.callee.Body)
		} else {
			result = m.block(s, next.callee.Body)
		}
	}
}

// catching runs the body of a function that gives Nothing if it fails.
func (m *machine) catching(s *scope, body *core.Block) (result Value) {
	err := m.attempt(func() { result = m.finish(m.block(s, body)) })
	if err == nil {
		return result
	}
	if _, catchable := err.(*Failure); !catchable {
		Stop(err)
	}
	return Nothing
}

// attempt runs work. If that stops, it records why, and forgets the calls and constants that were under way in it.
func (m *machine) attempt(work func()) error {
	depth, computing := m.depth, len(m.computing)
	err := Catch(work)
	if err == nil {
		return nil
	}
	m.failures.Record(err)
	m.depth = depth
	for _, forget := range m.computing[computing:] {
		forget()
	}
	m.computing = m.computing[:computing]
	return err
}

// RunJob is for Tasks. Once a program has its own entry for jobs, only that knows how to apply one.
func (m *machine) RunJob(job *Value) error {
	return m.attempt(func() {
		if m.jobEntry == nil {
			m.finish(m.apply(*job, []Value{int64(0)}))
			return
		}
		ended := m.finish(&call{m.instance(m.top, m.jobEntry, nil), []Value{job, int64(0)}, core.Nowhere})
		if Tag(ended) != core.True {
			Stop(m.failures.caught)
		}
	})
}

// SetAside is for Tasks. No constant is under way, since computing one never waits.
func (m *machine) SetAside() (restore func()) {
	depth := m.depth
	m.depth = 0
	return func() { m.depth = depth }
}

// invoke gives f, which is named at a site, any number of arguments. The result may be a call.
func (m *machine) invoke(f *instance, args []Value, site *core.Place) Value {
	switch arity := len(f.Params); {
	case f.IsConstant:
		return m.apply(m.constant(f, site), args)
	case len(args) < arity:
		return &function{f, args, site}
	case len(args) == arity:
		return &call{f, args, site}
	default:
		return m.apply(m.finish(&call{f, args[:arity], site}), args[arity:])
	}
}

func (m *machine) apply(value Value, args []Value) Value {
	if len(args) == 0 {
		return value
	}
	f := value.(*function)
	return m.invoke(f.code, slices.Concat(f.args, args), f.site)
}

// constant computes c the first time that it is needed. One that fails is computed afresh the next time.
func (m *machine) constant(c *instance, site *core.Place) Value {
	key := site
	isOwn := c.At != nil && !c.At.Library
	if isOwn || m.located || c.home != m.top {
		key = nil
	}
	value, started := c.values[key]
	switch {
	case value != nil:
		return value
	case started:
		Stop(&Failure{Kind: abi.OtherFailure, Message: c.CycleMessage(), At: c.At})
	}
	c.values[key] = nil
	m.computing = append(m.computing, func() { delete(c.values, key) })
	c.values[key] = m.finish(&call{callee: c, site: site})
	m.computing = m.computing[:len(m.computing)-1]
	return c.values[key]
}

// block runs a function's body. The result may be a call.
func (m *machine) block(s *scope, b *core.Block) Value {
	for {
		tail := b.TailStep()
		for i := range b.Steps {
			step := &b.Steps[i]
			result := m.step(s, step)
			if step == tail {
				return result
			}
			s.values[step.Result] = m.finish(result)
		}
		switch end := b.End.(type) {
		case *core.Return:
			return s.atom(end.Value)
		case *core.Case:
			b = choose(end, s.atom(end.Subject))
		case *core.Join:
			b = end.In
		case *core.Jump:
			s.bind(end.Label.Params, s.atoms(end.Args))
			b = end.Label.Body
		case core.Unreachable:
			panic("reached code that is marked unreachable")
		default:
			panic(core.Unexpected(end))
		}
	}
}

func choose(c *core.Case, subject Value) *core.Block {
	key := Tag(subject)
	for _, arm := range c.Arms {
		if arm.Value == key {
			return arm.Body
		}
	}
	return c.Default
}

// step performs one operation. The result may be a call.
func (m *machine) step(s *scope, step *core.Step) Value {
	m.spend(1)
	args := s.atoms(step.Args)
	site := cmp.Or(step.At, s.site)
	switch op := step.Op.(type) {
	case *core.Define:
		s.defined = append(s.defined, op.Funcs...)
		return Unit
	case core.Use:
		return m.invoke(m.resolve(s, op), args, site)
	case core.Apply:
		return m.apply(args[0], args[1:])
	case core.Construct:
		return &Data{op.Variant, args}
	case core.Field:
		return args[0].(*Data).Fields[op.Index]
	case *core.Prim:
		if step.Proved.RulesOutFailure() {
			return m.provedPrimitive(op, args, site)
		}
		return m.primitive(op, args, site)

	// The rest occur only in later stages.
	case core.Call, core.Closure, core.Constant:
		target := m.instance(m.home(s, step.Target()), step.Target(), nil)
		if step.Proved.Has(core.EvaluatedCheck) && target.values[nil] == nil {
			panic(fmt.Sprintf("%s was proved to be evaluated, but is not", target.Name))
		}
		return m.invoke(target, args, site)
	case core.HoleOf:
		if hole, isHole := args[0].(*Value); isHole {
			return &(*hole).(*Data).Fields[op.Index]
		}
		return &args[0].(*Data).Fields[op.Index]
	case core.Dup, core.Drop, core.Release, core.Free:
		return Unit
	}
	panic(core.Unexpected(step.Op))
}

func (m *machine) primitive(prim *core.Prim, args []Value, site *core.Place) Value {
	perform, ok := m.primitives[prim]
	if !ok {
		Stop(fmt.Errorf("the interpreter cannot call the C function `%s`", prim.Name))
	}
	if prim.TakesSite() {
		if !m.located {
			args = append(args, site)
		}
		m.failures.Site = args[len(prim.Params)].(*core.Place)
	}
	result := perform(args)
	m.spend(bulk(result))
	return result
}

// provedPrimitive makes the checks that compiled code leaves out, and takes a failure for a fault of the compiler.
func (m *machine) provedPrimitive(prim *core.Prim, args []Value, site *core.Place) (result Value) {
	err := Catch(func() { result = m.primitive(prim, args, site) })
	if _, failed := err.(*Failure); failed {
		panic(fmt.Sprintf("#%s was proved not to fail, but did: %v", prim.Name, err))
	}
	if err != nil {
		Stop(err)
	}
	return result
}

func (m *machine) spend(work int) {
	m.work += work
	if m.budget > 0 && m.work > m.budget {
		Stop(ErrTooLong)
	}
}
