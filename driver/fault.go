package driver

import (
	"errors"
	"fmt"

	"scotch/internal/deep"
	"scotch/internal/stack"
)

// A Fault is a failure of the compiler itself. Any other error from this package is a
// ProgramErrors or is about the environment, and is worded for the user.
type Fault struct {
	Cause string
	Stack []byte // of the goroutine that panicked, if one did
}

func (f *Fault) Error() string { return f.Cause }

func isFault(err error) bool {
	_, is := errors.AsType[*Fault](err)
	return is
}

// Protect calls work and turns a panic into a *Fault. Every goroutine starts with it.
func Protect(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &Fault{Cause: fmt.Sprint(cause), Stack: deep.Origin(cause)}
		}
	}()
	return work()
}

// inBackground starts work and gives a function that waits for its outcome.
func inBackground(work func() error) (wait func() error) {
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		stack.Reserve()
		err = Protect(work)
	}()
	return func() error {
		<-done
		return err
	}
}
