package testsuite

import (
	"bufio"
	"io"
	"os"
	"regexp"
	"strings"
	"testing"
)

var prompt = regexp.MustCompile(`^(scotch>|      \|) ?`)

// converse pipes in the lines of a transcript that have prompts, and wants the others back.
// A line that starts with `!` is a phrase on standard error.
func (s shell) converse(transcript string, arguments ...string) {
	s.Helper()
	var output string
	var complaints []string
	for line := range strings.Lines(transcript) {
		if complaint, ok := strings.CutPrefix(line, "! "); ok {
			complaints = append(complaints, strings.TrimSpace(complaint))
		} else if prompt.MatchString(line) {
			s.input += prompt.ReplaceAllString(line, "")
		} else {
			output += line
		}
	}
	r := s.scotch(append([]string{"repl"}, arguments...)...).exits(0).prints(output).mentions(complaints...)
	r.require(!strings.Contains(r.stderr, "fault"), "no compiler fault")
	if complaints == nil {
		r.complains("")
	}
}

func TestPromptTranscripts(t *testing.T) {
	t.Parallel()
	for _, name := range findFiles(t, "testdata/repl", ".txt") {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := shell{T: t, folder: "testdata/repl"}
			s.converse(s.read(name))
		})
	}
	t.Run("manual", func(t *testing.T) {
		s := shell{T: t, folder: "../docs"}
		s.converse(fencedBlock.FindStringSubmatch(s.read("repl.md"))[3])
	})
}

// A conversation is a prompt that is kept waiting between inputs.
type conversation struct {
	shell
	process *os.Process
	in      io.WriteCloser
	out     *bufio.Reader
}

func (s shell) startPrompt() conversation {
	command := s.command(s.binary(), "repl")
	in, out := s.start(command)
	s.Cleanup(func() {
		in.Close()
		_ = command.Wait()
	})
	return conversation{s, command.Process, in, out}
}

// say types some input, and wants one line in reply.
func (c conversation) say(input, reply string) {
	c.Helper()
	_, err := io.WriteString(c.in, input)
	c.must(err)
	line, _ := c.out.ReadString('\n')
	if line != reply+"\n" {
		c.Fatalf("after %q came %q, not %q", input, line, reply)
	}
}

func TestPromptSurvivesInterrupts(t *testing.T) {
	c := newShell(t, nil).startPrompt()
	c.say("import scotch.system (sleep)\nspin n = n < 0 || spin (1 - n)\nr <- newRef 0\nslow = lazy (spin 0)\n1\n", "1")
	for _, endless := range []string{"println (force slow)", "println (force slow)", "sleep 1000", "readLine"} {
		c.say(`modifyRef r (+ 1) >> eprintln "started" >>= \_ -> `+endless+"\n", "started")
		c.must(c.process.Signal(os.Interrupt))
		c.say("", "interrupted")
	}
	c.say("sleep 0 >> readRef r\n", "4")
}

func TestPromptReloads(t *testing.T) {
	c := newShell(t, files{
		"src/main.scotch":  "import money\nprice = Euro 1\nold = 1\n",
		"src/money.scotch": "module money\ndata Euro = Euro Int\n",
	}).startPrompt()
	c.say(":load src/main.scotch\nsaved <- pure price\nsaved\n", "Euro 1")
	c.write("src/main.scotch", "import money\nprice = Euro 2\n")
	c.say(":reload\n[saved, price]\n", "[Euro 1, Euro 2]")
	c.write("src/money.scotch", "module money\ndata Euro = Euro Double\n")
	c.say(":reload\n(saved, price, Euro 3)\n", "(Euro 1, Euro 2.0, Euro 3.0)")
	c.say("old\n", "<input 5>:1:1: error[unknown-name]: there is no value named `old`")
}
