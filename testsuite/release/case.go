package release

// A case is one file that holds sources, shell commands and what the release did with them:
//
//	What the case is about.
//	-- file main.scotch --
//	main = println "hello"
//	-- $ scotch run main.scotch --
//	-- exit 0 --
//	-- stdout --
//	hello
//
// The layout is that of Go's txtar archives. No frozen source is a .scotch file, so no formatter,
// checker or test that walks the repository can ask for a change to one.

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// A Case is a series of commands that run in one new folder.
type Case struct {
	Name    string // its path in the release, less the extension
	Comment string
	Steps   []*Step
}

// A Step writes some files, and then runs one line of shell.
type Step struct {
	Files    []File
	Command  string
	ExitCode int
	Expected []Expectation
}

// A File is a file to write, by its path from the case's folder.
type File struct{ Path, Content string }

// An Expectation is what the release wrote on one stream, and the way to compare it.
type Expectation struct {
	Stream   string // "stdout" or "stderr"
	Format   string // a key of formats
	Recorded string
}

// noNewline follows a text whose last line is not ended, as in a diff.
const noNewline = "\n\\ no newline\n"

var sectionHeading = regexp.MustCompile(`(?m)^-- (\S+) ?(.*) --\n`)

func parseCase(name, text string) (*Case, error) {
	headings := sectionHeading.FindAllStringSubmatch(text, -1)
	bodies := sectionHeading.Split(text, -1)
	c := &Case{Name: name, Comment: bodies[0]}
	var pending []File // for the next command
	for i, heading := range headings {
		word, argument, body := heading[1], heading[2], strings.TrimSuffix(bodies[i+1], noNewline)
		switch {
		case word == "file":
			pending = append(pending, File{argument, body})
		case word == "$" && body == "":
			c.Steps = append(c.Steps, &Step{Files: pending, Command: argument})
			pending = nil
		case len(c.Steps) == 0 || !c.Steps[len(c.Steps)-1].expect(word, argument, body):
			return nil, fmt.Errorf("cannot read the section %q", strings.TrimSpace(heading[0]))
		}
	}
	if len(c.Steps) == 0 || pending != nil {
		return nil, errors.New("a case must end with a command")
	}
	return c, nil
}

// expect adds a section that follows the step's command, and reports whether it is a valid one.
func (s *Step) expect(word, argument, body string) bool {
	switch word {
	case "exit":
		code, err := strconv.Atoi(argument)
		s.ExitCode = code
		return err == nil && body == ""
	case "stdout", "stderr":
		s.Expected = append(s.Expected, Expectation{word, argument, body})
		return formats[argument] != nil
	}
	return false
}

// String is the inverse of parseCase.
func (c *Case) String() string {
	var text strings.Builder
	section := func(word, argument, body string) {
		fmt.Fprintf(&text, "-- %s --\n%s", strings.TrimSpace(word+" "+argument), body)
		if body != "" && !strings.HasSuffix(body, "\n") {
			text.WriteString(noNewline)
		}
	}
	text.WriteString(c.Comment)
	for _, step := range c.Steps {
		for _, file := range step.Files {
			section("file", file.Path, file.Content)
		}
		section("$", step.Command, "")
		section("exit", strconv.Itoa(step.ExitCode), "")
		for _, e := range step.Expected {
			section(e.Stream, e.Format, e.Recorded)
		}
	}
	return text.String()
}

// An Outcome is what a step's command did.
type Outcome struct {
	ExitCode       int
	Stdout, Stderr string
}

func (o Outcome) stream(name string) string {
	if name == "stdout" {
		return o.Stdout
	}
	return o.Stderr
}

// Record makes the step expect an outcome. Exit codes and phrases stay as the case's author wrote
// them, so that a command which goes wrong is noticed instead of frozen.
func (s *Step) Record(o Outcome) {
	for i, e := range s.Expected {
		if e.Format != phrases {
			s.Expected[i].Recorded = o.stream(e.Stream)
		}
	}
}

// Breaks lists the ways in which an outcome breaks the promise that the step holds. codes are the
// diagnostic codes that the release had.
func (s *Step) Breaks(o Outcome, codes []string) (breaks []string) {
	if o.ExitCode != s.ExitCode {
		breaks = append(breaks, fmt.Sprintf("the exit code is %d, not %d", o.ExitCode, s.ExitCode))
	}
	for _, e := range s.Expected {
		for _, difference := range formats[e.Format](e.Recorded, o.stream(e.Stream), codes) {
			breaks = append(breaks, e.Stream+": "+difference)
		}
	}
	return breaks
}
