package repl

import (
	"bufio"
	"errors"
	"io"
	"os"
	"slices"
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
	source   *source
	reader   *bufio.Reader // of the source
	begun    bool          // something has been read, so a byte-order mark is an ordinary character
}

func newLineReader(interrupted func() error) *lineReader {
	source := &source{rest: interruptible(interrupted)}
	return &lineReader{terminal: term.IsTerminal(int(os.Stdin.Fd())), source: source, reader: bufio.NewReader(source)}
}

// A source gives the bytes that were put back, and then the rest, which it decodes if that starts with the mark of UTF-16.
type source struct {
	putBack []byte
	rest    io.Reader
	begun   bool
}

func (s *source) Read(into []byte) (int, error) {
	if len(s.putBack) > 0 {
		count := copy(into, s.putBack)
		s.putBack = s.putBack[count:]
		return count, nil
	}
	count, err := s.rest.Read(into)
	if s.begun || count == 0 {
		return count, err
	}
	s.begun = true
	start := string(into[:count])
	if !strings.HasPrefix(start, "\xFF\xFE") && !strings.HasPrefix(start, "\xFE\xFF") {
		return count, err
	}
	s.rest = unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Reader(io.MultiReader(strings.NewReader(start), s.rest))
	return s.rest.Read(into)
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
	if l.reader.Buffered()+len(l.source.putBack) == 0 && !inputArrives() {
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

// rawLine gives the next line as it is, or as much of it as the buffer holds. It is empty at the end, or if reading fails.
func (l *lineReader) rawLine() string {
	line, _ := l.reader.ReadSlice('\n')
	return string(line)
}

// unread puts back what rawLine gave.
func (l *lineReader) unread(text string) {
	if text == "" {
		return
	}
	buffered, _ := l.reader.Peek(l.reader.Buffered())
	l.source.putBack = slices.Concat([]byte(text), buffered, l.source.putBack)
	l.reader.Reset(l.source)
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
