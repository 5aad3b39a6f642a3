package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"scotch/driver"
	"scotch/internal/diag"
)

// The exit codes, which `scotch --help` lists. Scripts depend on them.
const (
	exitSuccess     = 0
	exitBadProgram  = 1
	exitEnvironment = 2
	exitFault       = 3
)

// errReported fails a command whose diagnostics are already printed.
var errReported = errors.New("the program did not pass")

// report prints how a command failed, if it did, and gives the exit code.
func report(out io.Writer, err error) int {
	if err == nil {
		return exitSuccess
	}
	if errors.Is(err, errReported) {
		return exitBadProgram
	}
	if diagnostics, ok := errors.AsType[driver.ProgramErrors](err); ok {
		fmt.Fprint(out, diag.Human(diagnostics, colourful()))
		return exitBadProgram
	}
	message := strings.TrimSpace(diag.PrintableLines(err.Error()))
	fault, ok := errors.AsType[*driver.Fault](err)
	if !ok {
		fmt.Fprintf(out, "scotch: %s\n", message)
		return exitEnvironment
	}
	fmt.Fprintf(out, "scotch: internal compiler fault: %s\n", message)
	fmt.Fprintf(out, "This is a bug in scotch %s, not in your program. ", version)
	fmt.Fprintln(out, "Please report it, with the source that causes it.")
	if debugging() {
		fmt.Fprintf(out, "%s", fault.Stack)
	} else {
		fmt.Fprintln(out, "Set SCOTCH_DEBUG=1 for more detail.")
	}
	return exitFault
}

// usageError words a mistake on the command line, and adds how the command is used.
func usageError(command *cobra.Command, format string, arguments ...any) error {
	mistake := fmt.Sprintf(format, arguments...)
	return fmt.Errorf("%s\nusage: %s\nrun `%s --help` for more", mistake, command.UseLine(), command.CommandPath())
}

// colourful reports whether messages on standard error may be in colour.
func colourful() bool { return os.Getenv("NO_COLOR") == "" && onTerminal() }

// onTerminal reports whether standard error is a terminal that understands escape codes.
func onTerminal() bool { return os.Getenv("TERM") != "dumb" && term.IsTerminal(int(os.Stderr.Fd())) }

func printDiagnostics(diagnostics []diag.Diagnostic) {
	fmt.Fprint(os.Stderr, diag.Human(diagnostics, colourful()))
}

// printWarnings is printDiagnostics for the warnings of a build, which may come from the cache.
func printWarnings(warnings driver.Warnings) {
	if colourful() {
		fmt.Fprint(os.Stderr, warnings.Coloured)
	} else {
		fmt.Fprint(os.Stderr, warnings.Plain)
	}
}

// printResult writes to standard output. Unlike a lost message, a lost result is a failure.
func printResult(text string) error {
	_, err := os.Stdout.WriteString(text)
	return err
}
