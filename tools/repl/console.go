package repl

import (
	"errors"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/peterh/liner"
	"golang.org/x/term"

	"scotch/core/machine"
	"scotch/parse"
)

// The prompts are equally wide, so that lines are indented as they look.
const (
	firstPrompt = "scotch> "
	laterPrompt = "      | "
)

// A console gathers lines into inputs, through a line editor if there is a terminal.
type console struct {
	lines  *lineReader
	editor *keyboard // may be nil
	// The editor needs the terminal in one mode, and a running program in the other.
	editing, running liner.ModeApplier
	unread           []string // at most one line, which was read too early and starts the next input
}

func openConsole(lines *lineReader, complete liner.WordCompleter) *console {
	c := &console{lines: lines}
	width, _, _ := term.GetSize(int(os.Stdout.Fd()))
	if !lines.terminal || width == 0 || !liner.TerminalSupported() {
		return c
	}
	c.running, _ = liner.TerminalMode()
	editor, err := newKeyboard()
	if err != nil {
		return c
	}
	c.editor = editor
	c.editing, _ = liner.TerminalMode()
	_ = c.running.ApplyMode()
	c.editor.SetCtrlCAborts(true)
	c.editor.SetMultiLineMode(true)
	c.editor.SetTabCompletionStyle(liner.TabPrints)
	c.editor.SetWordCompleter(complete)
	entries, _ := readHistory(historyPath()) // the prompt works without one
	for _, entry := range entries {
		c.editor.AppendHistory(showTabs(strings.ToValidUTF8(entry, "\uFFFD")))
	}
	return c
}

// remember adds a line to the history. One that cannot be saved only lasts for the session.
func (c *console) remember(line string) {
	c.editor.AppendHistory(showTabs(line))
	if path := historyPath(); path != "" {
		_ = addToHistory(path, line)
	}
}

func (c *console) close() {
	if c.editor != nil {
		c.editor.Close()
	}
}

// line fails with io.EOF at the end, and with machine.ErrInterrupted on Ctrl-C.
func (c *console) line(prompt string) (string, error) {
	if len(c.unread) > 0 {
		line := c.unread[0]
		c.unread = nil
		return line, nil
	}
	if c.editor == nil {
		return c.plainLine(prompt)
	}
	_ = c.editing.ApplyMode()
	line, err := c.editor.edit(prompt)
	_ = c.running.ApplyMode()
	if errors.Is(err, liner.ErrPromptAborted) {
		return "", machine.ErrInterrupted
	}
	if err == nil && !isBlank(line) {
		c.remember(line)
	}
	return line, err
}

func (c *console) plainLine(prompt string) (string, error) {
	if c.lines.terminal {
		os.Stderr.WriteString(prompt)
	}
	ended, err := c.lines.ended()
	if ended {
		return "", io.EOF
	}
	if err != nil {
		return "", err
	}
	return c.lines.line()
}

// input reads a command, a statement or some declarations.
func (c *console) input() (string, error) {
	text, err := c.line(firstPrompt)
	switch trimmed := strings.TrimSpace(text); {
	case err != nil:
		return "", err
	case trimmed == ":{":
		return c.block()
	case trimmed == "" || trimmed[0] == ':':
		return trimmed, nil
	case parse.Unfinished(text):
		return c.continued(text)
	case c.lines.terminal || takesInput(text):
		return text, nil
	}
	// From a pipe, a complete line may still go on, as a definition does with `where`.
	if c.lines.indentedNext() {
		return c.continued(text)
	}
	return text, nil
}

// takesInput reports whether the next line may be meant for this one to read.
func takesInput(line string) bool {
	_, statement, _ := parse.Input("", []byte(line))
	mentionsInput := slices.ContainsFunc([]string{"readLine", "readAll", "readInputText", "stdin"}, func(name string) bool { return strings.Contains(line, name) })
	return statement != nil && (statement.Pattern != nil || mentionsInput)
}

// block reads the lines up to `:}`.
func (c *console) block() (text string, err error) {
	for {
		line, err := c.line(laterPrompt)
		if errors.Is(err, io.EOF) || strings.TrimSpace(line) == ":}" {
			return text, nil
		}
		if err != nil {
			return "", err
		}
		text += line + "\n"
	}
}

// continued adds lines to text until one is blank or, once nothing is left open, not indented.
func (c *console) continued(text string) (string, error) {
	for {
		line, err := c.line(laterPrompt)
		inQuotes := strings.Count(text, `"""`)%2 == 1
		switch {
		case errors.Is(err, io.EOF):
			return text, nil
		case err != nil:
			return "", err
		case isBlank(line) && !inQuotes:
			if c.lines.terminal || !c.lines.indentedNext() {
				return text, nil
			}
			text += "\n"
			continue
		case !isIndented(line) && !inQuotes && !carriesOn(text, line):
			c.unread = []string{line}
			return text, nil
		}
		text += "\n" + line
		if !isIndented(line) && !parse.Unfinished(text) {
			return text, nil
		}
	}
}

// carriesOn reports whether a line that is not indented belongs to the text above it. If it need not, a
// forgotten bracket or operand costs one error and swallows nothing.
func carriesOn(text, line string) bool {
	word, _, _ := strings.Cut(line, " ")
	inComment := strings.Count(text, "/*") > strings.Count(text, "*/")
	cannotStartInput := strings.ContainsAny(line[:1], ")]},") || word == "then" || word == "else"
	return parse.Unfinished(text) && (inComment || cannotStartInput)
}

func isBlank(line string) bool { return strings.TrimSpace(line) == "" }

func isIndented(line string) bool {
	return strings.HasPrefix(line, " ") || strings.HasPrefix(line, "\t")
}
