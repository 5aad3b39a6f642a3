package eval

import (
	"errors"
	"fmt"
)

// A Failure ends a program, as `throw` does. It is the message for standard error.
type Failure string

func (f Failure) Error() string { return string(f) }

// StackOverflow is the failure of a program whose calls nest too deeply.
const StackOverflow Failure = "stack overflow: the recursion is too deep, or never ends"

// ErrTooLong is the error for a program that used up its Budget.
var ErrTooLong = errors.New("the program ran for too long")

// A stop is the panic that carries the error which ends a program up to Catch.
type stop struct{ error }

// Stop ends the program with an error.
func Stop(err error) { panic(stop{err}) }

// Fail ends the program with a Failure.
func Fail(format string, args ...any) { Stop(Failure(fmt.Sprintf(format, args...))) }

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
