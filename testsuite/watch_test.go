package testsuite

import (
	"bufio"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

// A watcher is a command with `--watch` that is running.
type watcher struct {
	shell
	process *exec.Cmd
	output  *bufio.Reader // both streams
}

func (s shell) startWatcher(command *exec.Cmd) watcher {
	output, err := command.StdoutPipe()
	s.must(err)
	command.Stderr = command.Stdout
	s.must(command.Start())
	return watcher{s, command, bufio.NewReader(output)}
}

// await reads until each phrase has come, in order.
func (w watcher) await(phrases ...string) {
	w.Helper()
	var read strings.Builder
	for _, phrase := range phrases {
		for line := ""; !strings.Contains(line, phrase); {
			var err error
			line, err = w.output.ReadString('\n')
			read.WriteString(line)
			if err != nil {
				w.Fatalf("the output ended before %q:\n%s", phrase, &read)
			}
		}
	}
}

func (w watcher) interrupt() {
	w.Helper()
	w.must(w.process.Process.Signal(os.Interrupt))
	w.must(w.process.Wait())
}

// saveByRenaming replaces a file as many editors do.
func (s shell) saveByRenaming(name, content string) {
	s.write("draft", content)
	s.must(os.Rename(s.path("draft"), s.path(name)))
}

// requireGone wants that many process ids in a file, none of which is in use.
func (s shell) requireGone(name string, count int) {
	s.Helper()
	lines := s.linesOf(name)
	if len(lines) < count {
		s.Fatalf("%s has %q, not %d processes", name, lines, count)
	}
	for _, line := range lines[:count] {
		pid, err := strconv.Atoi(line)
		s.must(err)
		if syscall.Kill(pid, 0) == nil {
			s.Errorf("process %d of %q is left", pid, lines)
		}
	}
}

func TestCheckWatch(t *testing.T) {
	s := newShell(t, files{"main.scotch": "import shop.tax\nx = rate\n"})
	s.scotch("check", "--watch", "absent").exits(2)
	s.write("extra/a.scotch", tidy)
	w := s.startWatcher(s.command(s.binary(), "check", "--watch", "main.scotch", "extra"))
	w.await("error[unknown-module]", "the check failed")
	s.write("shop/tax.scotch", "rate = 1\n")
	w.await("the check passed")
	s.saveByRenaming("shop/tax.scotch", "rate = 1 + True\n")
	w.await("shop/tax.scotch:1:", "the check failed")
	s.write("extra/b.scotch", "z = missing\n")
	w.await("extra/b.scotch:1:", "the check failed")
	s.must(os.Remove(s.path("main.scotch")))
	w.await("cannot read main.scotch", "the check failed")
	s.write("extra/b.scotch", tidy)
	s.write("main.scotch", tidy)
	w.await("the check passed")
	w.interrupt()
}

// The script notes the program, itself, a daemon in another session, and a child that ignores SIGTERM.
func TestRunWatchLeavesNothingRunning(t *testing.T) {
	s := newShell(t, files{
		"main.scotch": `import scotch.system
import words (greeting)

main = do
  given <- args
  input <- readAll
  println "${greeting} ${given} ${show input}"
  if greeting == "leaving" then exit 3 else pure ()
  runCommand Command { program = "sh", arguments = ["spawn.sh"], capture = False } >>= println . either show (\_ -> "done")
`,
		"spawn.sh": `echo $PPID >> pids; echo $$ >> pids
(setsid sleep 600 & echo $! >> pids)
trap '' TERM
sleep 600 & echo $! >> pids
echo spawned; wait
`,
		"input": "from a file",
	})
	s.scotch("run", "--watch", "absent.scotch").exits(2).mentions("cannot read absent.scotch")
	s.scotch("run", "--watch", "/dev/stdin").exits(2).mentions("not a regular file")
	s.scotch("run", "--watch", "-O7", "main.scotch").exits(2)

	w := s.startWatcher(s.command("/bin/sh", "-c", `exec "$SCOTCH" run --watch -O0 main.scotch --watch 'a b' < input`))
	w.await("error[unknown-module]", "the build failed")
	s.write("words.scotch", "greeting = \"first\"\n")
	w.await(`first ["--watch", "a b"] "from a file"`, "spawned")
	s.saveByRenaming("words.scotch", "greeting = \"leaving\"\n")
	w.await("starting again")
	s.requireGone("pids", 4)
	w.await(`leaving ["--watch", "a b"] "from a file"`, "exit code 3")
	s.must(os.Remove(s.path("words.scotch")))
	w.await("error[unknown-module]", "the build failed")
	s.write("words.scotch", "greeting = \"first\"\n")
	w.await("first", "spawned")
	w.interrupt()
	s.requireGone("pids", 8)
}

// The compiler here is one that never ends.
func TestRunWatchStopsABuild(t *testing.T) {
	s := newShell(t, files{
		"main.scotch": "main = println 1\n",
		"clang":       "#!/bin/sh\ncase $1 in *version) exec clang \"$@\";; esac\necho $$ >> \"$PIDS\"; echo > \"$PIDS.begun\"; exec sleep 600\n",
	})
	s.script("chmod +x clang; mkfifo pids.begun").succeeds("")
	s = s.with("SCOTCH_CLANG="+s.path("clang"), "PIDS="+s.path("pids"))
	w := s.startWatcher(s.command(s.binary(), "run", "--watch", "main.scotch"))
	s.script("cat pids.begun").exits(0)
	s.write("main.scotch", "main = println nobody\n")
	w.await("error[unknown-name]", "the build failed")
	s.requireGone("pids", 1)
	w.interrupt()
}

// The program turns echo off, and is stopped before it can turn it on again.
func TestRunWatchOnATerminal(t *testing.T) {
	program := func(prompt string) string {
		return `import scotch.system

main = do
  println "` + prompt + `?"
  readLine >>= println
  _ <- runCommand Command { program = "stty", arguments = ["-echo"], capture = False }
  println "silent"
  readLine >>= println
`
	}
	s := newShell(t, files{"main.scotch": program("name")})
	terminal := s.startOnTerminal("run", "--watch", "-O0", "main.scotch")
	requireEcho := func() {
		t.Helper()
		modes, err := unix.IoctlGetTermios(int(terminal.device.Fd()), unix.TCGETS)
		s.must(err)
		if modes.Lflag&unix.ECHO == 0 {
			t.Error("echo is left off")
		}
	}
	terminal.await("name?")
	terminal.press("Ada" + enter)
	terminal.await(`Just "Ada"`)
	terminal.await("silent")
	s.write("main.scotch", program("town"))
	terminal.await("town?")
	requireEcho()
	terminal.press("Leith" + enter)
	terminal.await(`Just "Leith"`)
	terminal.await("silent")
	terminal.press("\x03")
	s.must(terminal.process.Wait())
	requireEcho()
}

func TestTestWatch(t *testing.T) {
	s := newShell(t, files{"a.scotch": "test \"kept one\" = 1 + 1 == 3\ntest \"other\" = False\n"})
	w := s.startWatcher(s.command(s.binary(), "test", "--watch", "--filter", "kept"))
	w.await("0 passed, 1 failed", "the tests failed")
	s.write("a.scotch", "test \"kept one\" = 1 + 1 == 2\ntest \"other\" = False\n")
	w.await("1 passed, 0 failed", "the tests passed")
	s.write("more/b.scotch", "test \"kept too\" = missing\n")
	w.await("more/b.scotch:1:", "the build failed")
	s.must(os.Remove(s.path("more/b.scotch")))
	w.await("1 passed, 0 failed", "the tests passed")
	w.interrupt()
}
