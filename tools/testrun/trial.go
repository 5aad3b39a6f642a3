package testrun

// One run is a request and its replies. The request is the test's number and then, for each input, its
// encoding and whether to describe it. A reply is a count and that many texts, the first of which is its
// kind. The other end is `serve` and `tell`, in the library's harness.

import (
	"fmt"
	"os"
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
	Verdict    Verdict
	Inputs     []string    // as `show` writes them
	Comparison *Comparison // the last that was false, if any
	Message    string      // why it Stopped or TimedOut
	Output     string      // the end of what it wrote to either stream
}

// A Comparison is one that decides a test.
type Comparison struct {
	Place       string // its line and its source, as in "12: reverse xs == xs"
	Left, Right string // its sides, as `show` writes them
}

// The kinds of reply.
const (
	replyInput  = "input"  // and the input, shown
	replySides  = "sides"  // and the three parts of a Comparison
	replyPassed = "passed" // ends the run
	replyFalse  = "false"  // ends the run

	maxReplyTexts = 4
)

// A trial runs one test any number of times. It starts a process whenever it has none.
type trial struct {
	executable     string
	number         int // the test's, in the executable
	process        *worker.Worker
	output, errors tail  // of the current or the last process
	err            error // from starting a process
}

// try runs the test on some inputs, for the verdict. The process is kept for the next run if it can be.
func (t *trial) try(inputs []*value, limit time.Duration) Outcome { return t.run(inputs, limit, false) }

// describe runs the test in a process of its own, so that the outcome is complete and about this run alone.
func (t *trial) describe(inputs []*value, limit time.Duration) Outcome {
	if t.process != nil {
		t.stop()
	}
	return t.run(inputs, limit, true)
}

func (t *trial) run(inputs []*value, limit time.Duration, describing bool) Outcome {
	if t.process == nil {
		t.start()
		if t.err != nil {
			return Outcome{Verdict: Stopped}
		}
	}
	timer := time.AfterFunc(limit, t.process.Kill)
	t.process.Send(t.request(inputs, describing))
	outcome := listen(t.process)
	inTime := timer.Stop()
	if !inTime {
		outcome.Verdict = TimedOut
		outcome.Message = fmt.Sprintf("it did not finish in %v", limit)
	}
	processEnded := outcome.Verdict == Stopped || outcome.Verdict == TimedOut
	if describing || processEnded {
		t.finish(&outcome)
	}
	return outcome
}

func (t *trial) start() {
	t.output, t.errors = tail{}, tail{}
	command := exec.Command(t.executable)
	command.Stdout, command.Stderr = &t.output, &t.errors
	t.process, t.err = worker.Start(command)
}

func (t *trial) stop() *os.ProcessState {
	state := t.process.Stop()
	t.process = nil
	return state
}

func (t *trial) request(inputs []*value, describing bool) (request worker.Request) {
	var describe int64
	if describing {
		describe = 1
	}
	request.Word(int64(t.number))
	for _, input := range inputs {
		input.encode(&request)
		request.Word(describe)
	}
	return request
}

// listen reads the replies to one request, up to the verdict.
func listen(process *worker.Worker) (o Outcome) {
	for {
		var texts [maxReplyTexts]string
		count := int(process.Word())
		for i := range min(count, len(texts)) {
			texts[i] = process.Text()
		}
		switch kind := texts[0]; kind {
		case replyInput:
			o.Inputs = append(o.Inputs, texts[1])
		case replySides:
			o.Comparison = &Comparison{Place: texts[1], Left: texts[2], Right: texts[3]}
		case replyPassed:
			o.Verdict = Passed
			return o
		case replyFalse:
			o.Verdict = False
			return o
		default: // the process has ended
			o.Verdict = Stopped
			return o
		}
	}
}

// failureStatus is the exit status of a program that has failed, and said why on standard error.
const failureStatus = 1

// finish ends the process, and adds to an outcome what only that reveals.
func (t *trial) finish(o *Outcome) {
	state := t.stop()
	if o.Verdict == Passed && !state.Success() { // the sanitizer found a leak
		o.Verdict = Stopped
	}
	o.Output = t.output.String()
	switch errors := t.errors.String(); {
	case o.Verdict != Stopped:
		o.Output += errors
	case state.ExitCode() == failureStatus && errors != "":
		o.Message = strings.TrimSuffix(errors, "\n")
	default:
		o.Message = fmt.Sprintf("it ended the program (%v)", state)
		o.Output += errors
	}
}

// A tail keeps the end of what is written to it: from tailSize bytes to twice that, so that it seldom copies.
type tail struct{ bytes []byte }

const tailSize = 8 << 10

func (t *tail) Write(bytes []byte) (int, error) {
	t.bytes = append(t.bytes, bytes...)
	if len(t.bytes) > 2*tailSize {
		t.bytes = append([]byte("..."), t.bytes[len(t.bytes)-tailSize:]...)
	}
	return len(bytes), nil
}

func (t *tail) String() string { return strings.ToValidUTF8(string(t.bytes), "\uFFFD") }
