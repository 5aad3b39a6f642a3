package repl

// The line editor takes every tab for a request to complete, so one in pasted text would be lost. It therefore
// reads from a pipe, into which the keys are copied with a stand-in for each tab that is not the last thing typed.

import (
	"bytes"
	"os"
	"strings"
	"time"

	"github.com/peterh/liner"
)

// shownTab stands for a tab while a line is edited. Its variation selector tells it from an arrow in the text.
const shownTab = "\u21E5\uFE0E"

func showTabs(line string) string { return strings.ReplaceAll(line, "\t", shownTab) }

// A keyboard is a line editor, and the way that keys get to it.
type keyboard struct {
	*liner.State
	pipe    *os.File
	pending []byte // read from the terminal, but after the end of the line that was being edited
}

func newKeyboard() (*keyboard, error) {
	reader, writer, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	terminal := os.Stdin
	os.Stdin = reader // the editor has no other way to be told what to read
	defer func() { os.Stdin = terminal }()
	return &keyboard{State: liner.NewLiner(), pipe: writer}, nil
}

// edit reads a line. Keys are copied only meanwhile, so that those for a running program reach it.
func (k *keyboard) edit(prompt string) (string, error) {
	edited, copied := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(copied)
		k.copyKeys(edited)
	}()
	line, err := k.Prompt(prompt)
	close(edited)
	<-copied
	return strings.ReplaceAll(line, shownTab, "\t"), err
}

func (k *keyboard) copyKeys(edited <-chan struct{}) {
	for !isClosed(edited, 0) {
		if len(k.pending) == 0 && inputArrives() && !isClosed(edited, 0) {
			k.read()
		}
		line := k.pending
		end := bytes.IndexAny(line, "\r\n")
		if end >= 0 {
			line = line[:end+1]
		}
		k.pending = k.pending[len(line):]
		_, _ = k.pipe.Write(line) // fails only once the terminal has gone
		if end >= 0 && isClosed(edited, patience) {
			return
		}
	}
}

// read takes what the terminal has. Keys that come in one burst were pasted, since nobody types so fast.
func (k *keyboard) read() {
	burst := make([]byte, 4096)
	count, err := os.Stdin.Read(burst)
	if err != nil {
		k.pipe.Close()
		return
	}
	text := string(burst[:count])
	typed := len(strings.TrimRight(text, "\t"))
	if count >= len(burst)-1 || strings.ContainsAny(text, "\r\n") { // the paste goes on, or has several lines
		typed = count
	}
	k.pending = []byte(showTabs(text[:typed]) + text[typed:])
}

// isClosed waits for a channel to be closed, but no longer than a limit.
func isClosed(signal <-chan struct{}, limit time.Duration) bool {
	select {
	case <-signal:
		return true
	default:
	}
	select {
	case <-signal:
		return true
	case <-time.After(limit):
		return false
	}
}
