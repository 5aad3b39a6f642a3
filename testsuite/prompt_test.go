package testsuite

import (
	"os"
	"strings"
	"testing"

	"scotch/testsuite/snapshot"
)

func newPromptShell(t *testing.T) shell {
	s := shell{T: t, folder: t.TempDir()}
	return s.with("XDG_STATE_HOME="+s.folder, "TERM=xterm")
}

func (s shell) promptOnTerminal() *terminal {
	prompt := s.startOnTerminal("repl")
	prompt.await("scotch> ")
	return prompt
}

// enters sends keys in one burst, as a paste does, and waits for an answer and the next prompt.
func (t *terminal) enters(keys, answer string) {
	t.Helper()
	t.press(keys + enter)
	t.await("\n" + answer + "\r\n")
	t.await("scotch> ")
}

func (t *terminal) quit() {
	t.press(clearLine + ":quit" + enter)
	t.must(t.process.Wait())
}

func TestHistoryLosesNothing(t *testing.T) {
	s := newPromptShell(t)
	long := `"` + strings.Repeat("x", 6000) + `"`
	stored := "1\n" + long + "\nnot UTF-8: \xff\nafter\n"
	s.write("scotch/history", stored)
	s.must(os.Chmod(s.path("scotch/history"), 0o644))

	first, second := s.promptOnTerminal(), s.promptOnTerminal()
	first.press(previousLine)
	first.await("after")
	first.enters(clearLine+"20 + 1", "21")
	second.enters("20 + 2", "22")
	first.enters("20 + 3", "23")
	first.quit()
	second.quit()
	snapshot.Equal(t, "the history", s.read("scotch/history"), stored+"20 + 1\n20 + 2\n20 + 3\n:quit\n")
	s.script("stat -c %a scotch/history; ls -A scotch").succeeds("600\nhistory\n")
}

func TestHistoryMayBeTurnedOff(t *testing.T) {
	s := newPromptShell(t)
	s.script("mkdir scotch && ln -s /dev/null scotch/history").succeeds("")
	s.promptOnTerminal().quit()
	s.script("readlink scotch/history").succeeds("/dev/null\n")
}

func TestPastedTab(t *testing.T) {
	s := newPromptShell(t)
	prompt := s.promptOnTerminal()
	prompt.enters("\"a\tb\" == \"a\\tb\"", "True")
	prompt.enters(previousLine, "True")
	prompt.enters("f x = case x of"+enter+"\t0 -> 7"+enter+"\t_ -> 8"+enter+enter+"f 0", "7")
	prompt.press("fromIntegr\t") // typed last, it completes
	prompt.await("fromIntegral")
	// The editor ends its line before it gives the terminal back, so only the program can say that it is reading.
	prompt.press(clearLine + `println "ready" >> readLine` + enter)
	prompt.await("\nready\r\n")
	prompt.enters("for the program", `Just "for the program"`)
	prompt.quit()
	if history := s.read("scotch/history"); !strings.Contains(history, "\n\t0 -> 7\n") {
		t.Errorf("the history is %q", history)
	}
}
