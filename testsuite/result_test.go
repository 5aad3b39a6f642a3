package testsuite

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
)

// A result is a finished command. Its methods fail the test unless they hold.
type result struct {
	t              *testing.T
	line           []string
	stdout, stderr string
	state          *os.ProcessState
}

// require is the one check that the others build on. Its message says what was wanted.
func (r result) require(holds bool, format string, arguments ...any) result {
	r.t.Helper()
	if !holds {
		r.t.Fatalf("%q: %v\n--- stdout\n%.4000s\n--- stderr\n%.4000s\n--- but wanted %s",
			r.line, r.state, r.stdout, r.stderr, fmt.Sprintf(format, arguments...))
	}
	return r
}

func (r result) exits(code int) result {
	r.t.Helper()
	return r.require(r.state.ExitCode() == code, "exit status %d", code)
}

// prints wants exactly this standard output.
func (r result) prints(stdout string) result {
	r.t.Helper()
	return r.require(r.stdout == stdout, "stdout\n%.4000s", stdout)
}

// complains wants exactly this standard error.
func (r result) complains(stderr string) result {
	r.t.Helper()
	return r.require(r.stderr == stderr, "stderr\n%.4000s", stderr)
}

var (
	traceLines   = regexp.MustCompile(`(?m)^  (in .*|and further calls)\n`)
	failurePlace = regexp.MustCompile(`^(/\S*/)?[a-z_]+\.scotch:\d+:\d+: `)
)

// withoutTrace leaves out of standard error what may differ from one build mode to another.
func (r result) withoutTrace() result {
	r.stderr = traceLines.ReplaceAllString(r.stderr, "")
	return r
}

// failsWith wants a failure with this message, at some place in the program's own file.
func (r result) failsWith(message string) result {
	r.t.Helper()
	place := failurePlace.FindString(r.stderr)
	r.require((place == "") == (message == "out of memory"), "a place, unless memory is full")
	return r.withoutTrace().exits(1).complains(place + message + "\n")
}

// mentions wants each phrase on standard error.
func (r result) mentions(phrases ...string) result {
	r.t.Helper()
	for _, phrase := range phrases {
		r.require(strings.Contains(r.stderr, phrase), "%q on stderr", phrase)
	}
	return r
}

// shows wants each phrase on standard output.
func (r result) shows(phrases ...string) result {
	r.t.Helper()
	for _, phrase := range phrases {
		r.require(strings.Contains(r.stdout, phrase), "%q on stdout", phrase)
	}
	return r
}

// succeeds wants exit code 0, this output and no complaint.
func (r result) succeeds(stdout string) result {
	r.t.Helper()
	return r.exits(0).complains("").prints(stdout)
}
