// Package repl is the interactive prompt.
//
// Each input is checked as a module that continues the earlier ones (session.go). An expression
// then becomes a small program (evaluate.go), which goes through the compiler's own passes and runs
// on core/machine. The results of actions are stored between programs, so nothing is ever run again.
// C functions are called in a process that holds the real runtime (host.go).
package repl

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"

	"scotch/core/eval"
	"scotch/core/machine"
	"scotch/driver"
	"scotch/internal/diag"
)

// Options configure a session.
type Options struct {
	Banner  string   // for a terminal
	Load    []string // files to start with
	Linking driver.Linking
	Verify  bool
	// Report prints an error that is not a failure of the running program. Warn prints warnings.
	Report func(error)
	Warn   func([]diag.Diagnostic)
}

// errQuit is how `:quit` ends the loop.
var errQuit = errors.New("quit")

// Run reads and carries out inputs until there are no more. Their errors do not end it.
func Run(options Options) error {
	s, err := newSession(options)
	if err != nil {
		return err
	}
	defer s.runner.host.stop()
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)
	go func() {
		for range interrupts {
			s.runner.interrupt(machine.ErrInterrupted)
		}
	}()
	c := openConsole(s.runner.input, s.complete)
	defer c.close()
	if c.lines.terminal {
		fmt.Fprintln(os.Stderr, options.Banner)
	}
	for _, path := range options.Load {
		s.report(s.load(path))
	}
	return s.converse(c)
}

// converse is the loop. It fails only if standard input or output does.
func (s *session) converse(c *console) error {
	for {
		s.runner.Interrupt(nil)
		text, err := c.input()
		switch {
		case errors.Is(err, machine.ErrInterrupted):
			continue
		case errors.Is(err, io.EOF):
			if c.lines.terminal {
				fmt.Fprintln(os.Stderr)
			}
			return nil
		case err != nil:
			return fmt.Errorf("cannot read standard input: %w", err)
		}
		err = driver.Protect(func() error { return s.obey(text) })
		if errors.Is(err, errQuit) {
			return nil
		}
		s.report(err)
		if err := s.runner.output.Flush(); err != nil {
			return fmt.Errorf("cannot write to standard output: %w", err)
		}
	}
}

// report prints a failure of the running program as the program would, and leaves other errors to Options.Report.
func (s *session) report(err error) {
	_, failed := errors.AsType[*eval.Failure](err)
	_, fatal := errors.AsType[eval.Fatal](err)
	switch {
	case err == nil, errors.Is(err, errExplained):
	case failed, fatal, errors.Is(err, machine.ErrInterrupted), errors.Is(err, errOutOfMemory):
		fmt.Fprintln(os.Stderr, err)
	default:
		s.Report(err)
	}
}

// A command may be shortened to any start of its name.
type command struct {
	name, argument, purpose string
	run                     func(s *session, argument string) error
}

// commands is a function, since as a variable it would refer to itself through help.
func commands() []command {
	return []command{
		{":type", "EXPRESSION", "print its type, without running it", (*session).printType},
		{":load", "FILE", "bring a file's declarations and imports into scope", (*session).load},
		{":reload", "", "load the same files again", (*session).reload},
		{":help", "", "print this list", (*session).help},
		{":quit", "", "leave, as Ctrl-D does", func(*session, string) error { return errQuit }},
	}
}

// obey carries out one input: a command, or else Scotch source.
func (s *session) obey(text string) error {
	if !strings.HasPrefix(text, ":") {
		return s.enter(text)
	}
	name := strings.Fields(text)[0]
	argument := strings.TrimSpace(text[len(name):])
	i := slices.IndexFunc(commands(), func(c command) bool { return len(name) > 1 && strings.HasPrefix(c.name, name) })
	if i < 0 {
		return fmt.Errorf("there is no command `%s`: `:help` lists them", name)
	}
	c := commands()[i]
	if (argument == "") != (c.argument == "") {
		return fmt.Errorf("write it like `%s`", strings.TrimSpace(c.name+" "+c.argument))
	}
	return c.run(s, argument)
}

func (s *session) help(string) error {
	out := s.runner.output
	fmt.Fprintln(out, "Enter an expression, a declaration, an import, or `name <- action`. The last result is `it`.")
	for _, c := range commands() {
		fmt.Fprintf(out, "  %-18s %s\n", c.name+" "+c.argument, c.purpose)
	}
	fmt.Fprintf(out, "  %-18s %s\n", ":{ ... :}", "enter several lines at once")
	return nil
}
