// Package eval is the reference interpreter: a program means what it does here, straight after
// desugaring. Types are passed at run time to choose instances, and nothing is ever updated in place.
//
// It also runs the later stages, in which it ignores reference counts, so that a pass can be
// compared with the one before it.
package eval

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"scotch/core"
)

// maxDepth bounds the calls that wait for a result, well within Go's own stack limit.
const maxDepth = 250_000

// ErrTooLong is the error for a program that used up its Budget.
var ErrTooLong = errors.New("the program ran for too long")

// A Failure ends a program, as `throw` does. It is the message for standard error.
type Failure string

func (f Failure) Error() string { return string(f) }

// Options connect a program to its surroundings.
type Options struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	// Foreign adds to the primitives and C functions that are built in, or replaces them.
	Foreign map[string]Primitive
	// Budget, unless it is 0, bounds the steps taken plus the size of the strings and arrays made.
	Budget int
}

type machine struct {
	types      *core.Types
	primitives map[string]Primitive
	top        *scope
	depth      int
	work       int
	budget     int
}

// A stop carries the error that ends a program up to Run.
type stop struct{ error }

// Fail ends the program with a Failure. It is for a Primitive to call.
func Fail(format string, args ...any) { panic(stop{Failure(fmt.Sprintf(format, args...))}) }

// Run runs a program. The error is a Failure, ErrTooLong, or a complaint about an unknown C function.
func Run(p *core.Program, options Options) error {
	m := &machine{types: p.Types, primitives: primitives(options), top: &scope{}, budget: options.Budget}
	return Catch(func() { m.finish(m.invoke(m.instance(m.top, p.Entry, nil), nil)) })
}

// A call is one that has yet to be made. Handing it back, as a value, is how a tail call leaves the stack.
type call struct {
	callee *instance
	args   []Value
}

// finish makes calls until there is a real value.
func (m *machine) finish(result Value) Value {
	if m.depth++; m.depth > maxDepth {
		Fail("stack overflow: the recursion is too deep, or never ends")
	}
	for next, pending := result.(*call); pending; next, pending = result.(*call) {
		s := next.callee.enter()
		s.bind(next.callee.Params, next.args)
		result = m.block(s, next.callee.Body)
	}
	m.depth--
	return result
}

// invoke gives f any number of arguments. The result may be a call.
func (m *machine) invoke(f *instance, args []Value) Value {
	switch arity := len(f.Params); {
	case f.IsConstant:
		return m.apply(m.constant(f), args)
	case len(args) < arity:
		return &function{f, args}
	case len(args) == arity:
		return &call{f, args}
	default:
		return m.apply(m.finish(&call{f, args[:arity]}), args[arity:])
	}
}

func (m *machine) apply(value Value, args []Value) Value {
	if len(args) == 0 {
		return value
	}
	f := value.(*function)
	return m.invoke(f.code, slices.Concat(f.args, args))
}

func (m *machine) constant(c *instance) Value {
	if c.value == nil {
		if c.started {
			Fail("%s", c.Func.CycleMessage())
		}
		c.started = true
		c.value = m.finish(&call{callee: c})
	}
	return c.value
}

// block runs a function's body. The result may be a call.
func (m *machine) block(s *scope, b *core.Block) Value {
	for {
		for i := range b.Steps {
			step := &b.Steps[i]
			result := m.step(s, step)
			if end, ok := b.End.(*core.Return); ok && i == len(b.Steps)-1 && end.Value == core.Atom(step.Result) {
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
		default:
			panic("reached code that is marked unreachable")
		}
	}
}

func choose(c *core.Case, subject Value) *core.Block {
	key := tag(subject)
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
	switch op := step.Op.(type) {
	case *core.Define:
		s.defined = append(s.defined, op.Funcs...)
		return Unit
	case core.Use:
		return m.invoke(m.resolve(s, op), args)
	case core.Apply:
		return m.apply(args[0], args[1:])
	case core.Construct:
		return &Data{op.Variant, args}
	case core.Field:
		return args[0].(*Data).Fields[op.Index]
	case *core.Prim:
		return m.primitive(op.Name, args)

	// The rest occur only in later stages.
	case core.Call, core.Closure, core.Constant:
		return m.invoke(m.instance(m.home(s, step.Target()), step.Target(), nil), args)
	case core.HoleOf:
		return &args[0].(*Data).Fields[op.Index]
	case core.Dup, core.Drop, core.Release, core.Free:
		return Unit
	}
	panic(fmt.Sprintf("cannot interpret the operation %T", step.Op))
}

func (m *machine) primitive(name string, args []Value) Value {
	perform, ok := m.primitives[name]
	if !ok {
		panic(stop{fmt.Errorf("the interpreter cannot call the C function `%s`", name)})
	}
	result := perform(args)
	m.spend(bulk(result))
	return result
}

func (m *machine) spend(work int) {
	if m.work += work; m.budget > 0 && m.work > m.budget {
		panic(stop{ErrTooLong})
	}
}
