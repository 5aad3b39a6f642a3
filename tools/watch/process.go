package watch

// Running a command for as long as a round lasts.
//
// The command stays in this process group, so that reading the terminal, Ctrl-C and Ctrl-Z work as they do
// without a watcher. That leaves no group to stop it by. Instead this process adopts the command's orphans
// (PR_SET_CHILD_SUBREAPER), and stops its own children until it has none. So it also finds those that have
// left the group, and it never signals a process id that may have been used again.

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strconv"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
	"golang.org/x/term"
)

const (
	grace       = time.Second           // from SIGTERM to SIGKILL
	reapingRate = 10 * time.Millisecond // between two looks at children that have been told to end
)

// A Command is run again and again, each time with the standard streams as they were at first.
// While one is in use, this process must start no other.
type Command struct {
	line   []string
	spared []int // the children that are not its own, such as the `tee` of a shell's `> >(tee log)`

	inputStart int64       // the offset of standard input, or -1 unless that is a file
	terminal   *term.State // of standard input, or nil unless that is a terminal
}

// NewCommand takes the path of a program, and then its arguments.
func NewCommand(line []string) *Command {
	_ = unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) // where that is refused, only the command itself is stopped
	c := &Command{line: line, spared: children(), inputStart: -1}
	c.terminal, _ = term.GetState(syscall.Stdin)
	if info, err := os.Stdin.Stat(); err == nil && info.Mode().IsRegular() {
		c.inputStart, _ = os.Stdin.Seek(0, io.SeekCurrent)
	}
	return c
}

// Run starts the command, and calls ended if that ends before the round does. Once the round is over, it
// stops the command and all that this has started.
func (c *Command) Run(round context.Context, ended func(*os.ProcessState)) error {
	runtime.LockOSThread() // Pdeathsig comes when the thread ends
	defer runtime.UnlockOSThread()
	if c.inputStart >= 0 {
		_, _ = os.Stdin.Seek(c.inputStart, io.SeekStart)
	}
	process, err := os.StartProcess(c.line[0], c.line, &os.ProcAttr{
		Files: []*os.File{os.Stdin, os.Stdout, os.Stderr},
		Sys:   &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL},
	})
	if err != nil {
		return err
	}
	exited := make(chan *os.ProcessState, 1)
	go func() {
		state, _ := process.Wait() // which fails only for a process that is not a child
		exited <- state
	}()

	select {
	case state := <-exited:
		c.restoreTerminal()
		ended(state)
		<-round.Done()
	case <-round.Done():
		_ = process.Signal(syscall.SIGTERM)
		impatience := time.AfterFunc(grace, func() { _ = process.Kill() })
		<-exited
		impatience.Stop()
	}
	c.stopOrphans()
	c.restoreTerminal()
	return nil
}

// stopOrphans ends one generation after another, since the children of each are adopted as it ends.
func (c *Command) stopOrphans() {
	deadline := time.Now().Add(grace)
	asked := map[int]bool{}
	for {
		orphans := slices.DeleteFunc(children(), func(pid int) bool { return slices.Contains(c.spared, pid) })
		if len(orphans) == 0 {
			return
		}
		for _, pid := range orphans {
			var refusal error
			if time.Now().After(deadline) {
				refusal = syscall.Kill(pid, syscall.SIGKILL)
			} else if !asked[pid] {
				refusal = syscall.Kill(pid, syscall.SIGTERM)
			}
			asked[pid] = true
			reaped, _ := syscall.Wait4(pid, nil, syscall.WNOHANG, nil)
			if refusal != nil && reaped != pid { // it has become another user's
				c.spared = append(c.spared, pid)
			}
		}
		time.Sleep(reapingRate)
	}
}

// restoreTerminal undoes what a program did to it and had no chance to undo, such as turning echo off.
// It sets nothing that is right already, since that would stop a process in the background.
func (c *Command) restoreTerminal() {
	now, err := term.GetState(syscall.Stdin)
	if err == nil && c.terminal != nil && *now != *c.terminal {
		_ = term.Restore(syscall.Stdin, c.terminal)
	}
}

// children lists those of this process, living or not yet waited for.
func children() (pids []int) {
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		pid, err := strconv.Atoi(entry.Name())
		if err == nil && parentOf(pid) == os.Getpid() {
			pids = append(pids, pid)
		}
	}
	return pids
}

// parentOf reads "PID (NAME) STATE PARENT ...", where NAME may hold anything. It gives 0 for a process that is gone.
func parentOf(pid int) (parent int) {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	var state string
	_, _ = fmt.Sscan(string(status[bytes.LastIndexByte(status, ')')+1:]), &state, &parent)
	return parent
}
