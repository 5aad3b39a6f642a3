package testsuite

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"scotch/testsuite/release"
)

// Keys of the line editor.
const (
	previousLine = "\x10" // Ctrl-P, which unlike the up arrow is one byte, and so has no time limit
	clearLine    = "\x15" // Ctrl-U
	enter        = "\r"
)

// TestReleasedHistory steps back through every entry that a release stored. The first prompt saves
// the history again when it is told to quit, and the second shows that nothing was lost by that.
func TestReleasedHistory(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r release.Release) {
		s := shell{T: t, folder: t.TempDir()}
		entries, err := r.Lines(release.HistoryFile)
		s.must(err)
		s.write("scotch/history", strings.Join(entries, "\n")+"\n")
		s = s.with("XDG_STATE_HOME="+s.folder, "TERM=xterm")
		for range 2 {
			prompt := s.startOnTerminal("repl")
			prompt.await("scotch> ")
			for _, entry := range slices.Backward(entries) {
				prompt.press(previousLine)
				prompt.await(entry)
			}
			prompt.press(clearLine + ":quit" + enter)
			s.must(prompt.process.Wait())
			entries = append(entries, ":quit")
		}
	})
}

// A terminal is the user's side of a pseudo-terminal on which the compiler runs.
type terminal struct {
	shell
	process *exec.Cmd
	device  *os.File
	unread  []byte // what the process has written since the text that was last awaited
}

func (s shell) startOnTerminal(arguments ...string) *terminal {
	const wideEnoughForAnyLine = 5000
	descriptor, err := unix.Open("/dev/ptmx", unix.O_RDWR|unix.O_NOCTTY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	s.must(err)
	device := os.NewFile(uintptr(descriptor), "terminal")
	s.Cleanup(func() { device.Close() })
	s.must(device.SetDeadline(time.Now().Add(hangTimeout)))
	s.must(unix.IoctlSetPointerInt(descriptor, unix.TIOCSPTLCK, 0))
	s.must(unix.IoctlSetWinsize(descriptor, unix.TIOCSWINSZ, &unix.Winsize{Row: 50, Col: wideEnoughForAnyLine}))
	number, err := unix.IoctlGetUint32(descriptor, unix.TIOCGPTN)
	s.must(err)
	otherSide, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	s.must(err)
	defer otherSide.Close()

	process := s.command(s.binary(), arguments...)
	process.Stdin, process.Stdout, process.Stderr = otherSide, otherSide, otherSide
	process.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	s.must(process.Start())
	return &terminal{shell: s, process: process, device: device}
}

func (t *terminal) press(keys string) {
	t.Helper()
	_, err := t.device.WriteString(keys)
	t.must(err)
}

// await reads until the process has written a text.
func (t *terminal) await(text string) {
	t.Helper()
	chunk := make([]byte, 4096)
	for !bytes.Contains(t.unread, []byte(text)) {
		count, err := t.device.Read(chunk)
		if err != nil {
			t.Fatalf("the terminal shows %q, not %q (%v)", t.unread, text, err)
		}
		t.unread = append(t.unread, chunk[:count]...)
	}
	_, t.unread, _ = bytes.Cut(t.unread, []byte(text))
}
