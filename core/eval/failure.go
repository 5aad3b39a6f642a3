package eval

// A failure is a Go panic, which Catch stops. A primitive raises one with no place, and whoever stops it
// gives it the site of the primitive that ran last.

import (
	"errors"
	"fmt"

	"scotch/core"
	"scotch/runtime/abi"
)

// A Failure is what `throw` does, and what a program may catch. It is also the library's record of one.
type Failure struct {
	Kind    abi.FailureKind
	Message string
	At      *core.Place
}

// Error gives the first line of what a compiled program would write.
func (f *Failure) Error() string {
	if f.At == nil || f.At.Path == "" || f.Kind == abi.Exiting {
		return f.Message
	}
	return f.At.String() + ": " + f.Message
}

// A Fatal ends a program with a message that has no place. It cannot be caught.
type Fatal string

func (f Fatal) Error() string { return string(f) }

// The two that a compiled program has too.
const (
	StackOverflow Fatal = "stack overflow: the recursion is too deep, or never ends"
	OutOfMemory   Fatal = "out of memory"
)

// ErrTooLong is the error for a program that used up its Budget.
var ErrTooLong = errors.New("the program ran for too long")

// A stop is the panic that carries an error up to Catch.
type stop struct{ error }

// Stop abandons the running code with an error.
func Stop(err error) { panic(stop{err}) }

// Fail raises a Failure.
func Fail(kind abi.FailureKind, format string, args ...any) {
	Stop(&Failure{Kind: kind, Message: fmt.Sprintf(format, args...)})
}

// Catch runs work, and returns the error that it gave to Stop, if it did.
func Catch(work func()) (err error) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case stop:
			err = thrown.error
		default:
			panic(thrown)
		}
	}()
	work()
	return nil
}

// Failures is the state that the primitives for failures share with their interpreter. Its zero value is ready.
type Failures struct {
	// Site is the last argument of the latest primitive that takes one. The interpreter writes it.
	Site *core.Place
	// Computing counts the lazy values, constants and new contents of a Ref that are under way. Tasks do not take
	// turns in the middle of one.
	Computing int

	caught *Failure // by Record, for core.PrimTakeFailure
	next   *fate    // of the computations that are in progress
}

// A fate is what ended the computations that were in progress at some time. It is empty until something has.
type fate struct{ err error }

func (fs *Failures) nextFate() *fate {
	if fs.next == nil {
		fs.next = &fate{}
	}
	return fs.next
}

// Record takes note of an error that Catch has returned, and reports whether a program may catch it.
func (fs *Failures) Record(err error) (catchable bool) {
	fs.nextFate().err = err
	fs.next, fs.Computing = nil, 0
	fs.caught, catchable = err.(*Failure)
	if catchable && fs.caught.At == nil {
		fs.caught.At = fs.Site
	}
	return catchable
}

// primitives has those that raise failures and take them apart.
func (fs *Failures) primitives() Table {
	nothing := func([]Value) Value { return Unit } // they only spare compiled code a trace
	return Table{
		core.PrimFail: binary(func(kind int64, message string) Value {
			panic(stop{&Failure{Kind: abi.FailureKind(kind), Message: message}})
		}),
		core.PrimFailAgain: unary(func(f *Failure) Value { panic(stop{f}) }),

		core.PrimBeginAttempt: nothing,
		core.PrimEndAttempt:   nothing,
		core.PrimTakeFailure:  func([]Value) Value { return fs.caught },

		core.PrimFailureKind:    unary(func(f *Failure) int { return int(f.Kind) }),
		core.PrimFailureMessage: unary(func(f *Failure) string { return f.Message }),
		core.PrimFailurePlace: unary(func(f *Failure) Value {
			return &Data{Fields: []Value{f.At.Path, int64(f.At.Line), int64(f.At.Column)}}
		}),
		core.PrimFailureNew: func(args []Value) Value {
			at := &core.Place{Path: args[2].(string), Line: int(args[3].(int64)), Column: int(args[4].(int64))}
			return &Failure{Kind: abi.FailureKind(args[0].(int64)), Message: args[1].(string), At: at}
		},
	}
}
