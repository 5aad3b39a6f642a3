package testrun

import (
	"fmt"
	"os/exec"
	"strings"
	"time"

	"scotch/tools/internal/worker"
)

// A Verdict is how a test ended.
type Verdict int

// The verdicts.
const (
	Passed   Verdict = iota
	False            // it gave `False`
	Stopped          // it threw, failed in some other way, or called `exit`
	TimedOut         // it was still running at the time limit
)

// An Outcome is what one run of a test came to.
type Outcome struct {
	Verdict Verdict
	Inputs  []string   // as `show` writes them
	Sides   *[3]string // a comparison that was false, and its left and right sides
	Message string     // why it Stopped or TimedOut
	Output  string     // the end of what it wrote to either stream
}

// A trial runs one test any number of times. It starts a process whenever it has none.
type trial struct {
	executable     string
	number         int
	process        *worker.Worker
	output, errors tail
	err            error // from starting a process
}

// run runs the test on some inputs. With describe, it starts afresh, and the outcome is complete.
func (t *trial) run(inputs []*value, limit time.Duration, describe bool) (outcome Outcome) {
	if describe {
		t.stop()
	}
	if t.process == nil && !t.start() {
		return Outcome{Verdict: Stopped}
	}
	timer := time.AfterFunc(limit, t.process.Kill)
	t.process.Send(t.request(inputs, describe))
	outcome.listen(t.process)
	late := !timer.Stop()
	if late {
		outcome.Verdict = TimedOut
	}
	if describe || outcome.Verdict >= Stopped {
		t.finish(&outcome)
	}
	if late {
		outcome.Message = fmt.Sprintf("it did not finish in %v", limit)
	}
	return outcome
}

func (t *trial) start() bool {
	t.output, t.errors = tail{}, tail{}
	command := exec.Command(t.executable)
	command.Stdout, command.Stderr = &t.output, &t.errors
	t.process, t.err = worker.Start(command)
	return t.err == nil
}

func (t *trial) request(inputs []*value, describe bool) (request worker.Request) {
	request.Word(int64(t.number))
	for _, input := range inputs {
		input.encode(&request)
		request.Word(map[bool]int64{true: 1}[describe])
	}
	return request
}

// listen reads what the harness's `tell` writes, up to the verdict.
func (o *Outcome) listen(process *worker.Worker) {
	for {
		var message [4]string
		for i := range min(int(process.Word()), len(message)) {
			message[i] = process.Text()
		}
		switch message[0] {
		case "input":
			o.Inputs = append(o.Inputs, message[1])
			continue
		case "sides":
			o.Sides = (*[3]string)(message[1:])
			continue
		case "passed":
			o.Verdict = Passed
		case "false":
			o.Verdict = False
		default:
			o.Verdict = Stopped
		}
		return
	}
}

// finish ends the process, and adds to an outcome what only that reveals.
func (t *trial) finish(o *Outcome) {
	state := t.process.Stop()
	t.process = nil
	o.Output = t.output.String()
	if o.Verdict == Passed && !state.Success() { // the sanitizer found a leak
		o.Verdict = Stopped
	}
	switch errors := t.errors.String(); {
	case o.Verdict != Stopped:
		o.Output += errors
	case state.ExitCode() == 1 && errors != "":
		o.Message = strings.TrimSuffix(errors, "\n")
	default:
		o.Message, o.Output = fmt.Sprintf("it ended the program (%v)", state), o.Output+errors
	}
}

func (t *trial) stop() {
	if t.process != nil {
		t.process.Stop()
		t.process = nil
	}
}

// A tail keeps the end of what is written to it.
type tail struct{ bytes []byte }

const tailSize = 8 << 10

func (t *tail) Write(bytes []byte) (int, error) {
	if t.bytes = append(t.bytes, bytes...); len(t.bytes) > 2*tailSize {
		t.bytes = append([]byte("..."), t.bytes[len(t.bytes)-tailSize:]...)
	}
	return len(bytes), nil
}

func (t *tail) String() string { return strings.ToValidUTF8(string(t.bytes), "\uFFFD") }
