package repl

import (
	"bufio"
	"errors"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/sys/unix"
	"golang.org/x/term"
	"golang.org/x/text/encoding/unicode"
)

// patience is how long a wait for input lasts before something else is looked at.
const patience = 50 * time.Millisecond

// A lineReader reads standard input for running programs and, from a pipe, for the prompt too.
type lineReader struct {
	terminal bool
	reader   *bufio.Reader
	begun    bool // something has been read, so a byte-order mark is an ordinary character
}

func newLineReader(interrupted func() error) *lineReader {
	return &lineReader{terminal: term.IsTerminal(int(os.Stdin.Fd())), reader: bufio.NewReader(interruptible(interrupted))}
}

// An interruptible is standard input. A read gives up once the function returns an error.
type interruptible func() error

func (interrupted interruptible) Read(bytes []byte) (int, error) {
	for !inputArrives() {
		if err := interrupted(); err != nil {
			return 0, err
		}
	}
	return os.Stdin.Read(bytes)
}

// inputArrives waits a moment for standard input to have something to read, or to end.
func inputArrives() bool {
	ready, _ := unix.Poll([]unix.PollFd{{Fd: int32(unix.Stdin), Events: unix.POLLIN}}, int(patience.Milliseconds()))
	return ready > 0
}

// ended waits for a byte or the end of the input, and consumes nothing.
func (l *lineReader) ended() (bool, error) {
	_, err := l.reader.Peek(1)
	if errors.Is(err, io.EOF) {
		return true, nil
	}
	return false, err
}

// indentedNext reports whether the next line is already there, and is indented.
func (l *lineReader) indentedNext() bool {
	if l.reader.Buffered() == 0 && !inputArrives() {
		return false
	}
	next, _ := l.reader.Peek(1)
	return strings.ContainsAny(string(next), " \t")
}

// line gives the next line without its end.
func (l *lineReader) line() (string, error) {
	line, err := l.decode(l.reader.ReadBytes('\n'))
	if text, ended := strings.CutSuffix(line, "\n"); ended {
		line = strings.TrimSuffix(text, "\r")
	}
	return line, err
}

func (l *lineReader) rest() (string, error) { return l.decode(io.ReadAll(l.reader)) }

// decode drops a byte-order mark at the start of the input, and replaces bytes that are not UTF-8.
func (l *lineReader) decode(bytes []byte, err error) (string, error) {
	if err != nil && !errors.Is(err, io.EOF) {
		return "", err
	}
	encoding := unicode.UTF8
	if !l.begun {
		encoding = unicode.UTF8BOM
		l.begun = true
	}
	return encoding.NewDecoder().String(string(bytes))
}
