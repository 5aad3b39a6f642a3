package testsuite

import (
	"io"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// buildEndings builds testdata/threads/endings.scotch, and returns a shell beside it and the executable.
func buildEndings(t *testing.T, flags ...string) (s shell, program string) {
	t.Parallel()
	s = shell{T: t, folder: "testdata/threads"}.with("SCOTCH_THREADS=2", "SCOTCH_STRESS=1")
	program = filepath.Join(t.TempDir(), "endings")
	s.scotch(append([]string{"build", "-O0", "endings.scotch", "-o", program}, flags...)...).exits(0)
	return s, program
}

func checkEndings(s shell, program string) {
	s.run(program, "outlived").succeeds("begun done\n")
	s.run(program, "exit").exits(7).prints("begun released\n").complains("")
	s.run(program, "stolen").exits(1).prints("begun ").withoutTrace().complains("endings.scotch:39:50: head: the list is empty\n")
	s.run(program, "unawaited").exits(1).prints("begun <task>\n").
		mentions("endings.scotch:31:22: lost\n", "  in a task that nothing awaited, spawned at endings.scotch:31:15\n")
	s.run(program, "cause").exits(1).mentions("endings.scotch:34:63: division by zero\n", "deadlock")
	s.run(program, "deadlock").exits(1).prints("begun ").withoutTrace().complains(
		"endings.scotch:35:47: deadlock: every thread waits for another\n" +
			"  main waits for a task, at endings.scotch:35:47\n  a task waits to receive, at endings.scotch:35:28\n")

	// The output comes before the input, and a thread that waits for input is in no deadlock.
	command := s.command(program, "input")
	in, out := s.start(command)
	_, err := out.ReadString(' ')
	s.must(err)
	time.Sleep(50 * time.Millisecond)
	s.must(in.Close())
	rest, err := io.ReadAll(out)
	s.must(err)
	s.must(command.Wait())
	if string(rest) != "(Just 1, ())\n" {
		s.Errorf("after its input, the program printed %q", rest)
	}
}

func TestEndingsOfThreads(t *testing.T) {
	s, program := buildEndings(t)
	checkEndings(s, program)
	s.run(program, "blocked").succeeds("begun 50005000\n")

	// These have little address space, so that stacks are small and threads run out.
	limited := func(choice string) result { return s.script("ulimit -v 400000; exec " + program + " " + choice) }
	limited("limit").exits(0).shows(`begun (38, "cannot start a thread for the task: `)
	limited("overflow").exits(1).mentions("stack overflow", "in bottomless")
	limited("speculation").exits(1).withoutTrace().complains("endings.scotch:41:45: division by zero\n")

	for _, workers := range []string{"", "1", "1024"} {
		s.with("SCOTCH_THREADS=" + workers).run(program).succeeds("begun [2, 4, 6]\n")
	}
	for _, workers := range []string{"0", "-1", "1025", "two", "2.5", strings.Repeat("9", 30)} {
		s.with("SCOTCH_THREADS=" + workers).run(program).exits(1).prints("").mentions(`from 1 to 1024, but is "` + workers + `"`)
	}
}

func TestEndingsOfThreadsHaveNoRace(t *testing.T) {
	checkEndings(buildEndings(t, "--sanitize-threads"))
}
func TestEndingsOfThreadsDoNotLeak(t *testing.T) { checkEndings(buildEndings(t, "--sanitize")) }

const threadedTests = `import scotch.concurrent
import scotch.parallel as Par

test "twin" xs = Par.map (\x -> x == 'a') xs == map (== 'a') xs
test "stuck" = newChannel 0 >>= \channel -> send channel () >> pure True
test "tasks" = fmap (== [1, 2]) (mapConcurrently pure [1, 2])
`

func TestTestsWithThreads(t *testing.T) {
	s := newShell(t, files{"main.scotch": threadedTests})
	s.scotch("test", "-O0").exits(1).shows("ok   twin (200 runs)\nFAIL stuck", "main.scotch:5:45: deadlock", "ok   tasks\n2 passed, 1 failed")
}
