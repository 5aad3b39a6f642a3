package fix

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"scotch/core/eval"
	"scotch/driver"
	"scotch/internal/diag"
)

// A bench checks one text after another as the file main.scotch of a folder.
type bench struct {
	*testing.T
	session driver.Session
	path    string
}

func newBench(t *testing.T, others map[string]string) *bench {
	folder := driver.Canonical(t.TempDir())
	for name, text := range others {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return &bench{T: t, path: filepath.Join(folder, "main.scotch")}
}

func (b *bench) check(text string) (*Editor, *driver.Program) {
	b.Helper()
	program, err := b.session.Check(contents{b.path: []byte(text)}, b.path)
	if err != nil {
		b.Fatal(err)
	}
	modules := program.Modules()
	return NewEditor(modules[len(modules)-1]), program
}

// run gives what a program prints in the reference interpreter, and how it fails if it does.
func (b *bench) run(text string) string {
	b.Helper()
	lowered, err := driver.Desugar(contents{b.path: []byte(text)}, b.path)
	if err != nil {
		b.Fatalf("%s\n%v", text, err)
	}
	var out bytes.Buffer
	err = eval.Run(lowered, eval.Options{Stdin: strings.NewReader(""), Stdout: &out, Stderr: &out})
	if _, isFailure := errors.AsType[*eval.Failure](err); err != nil && !isFailure {
		b.Fatal(err)
	}
	return out.String()
}

// selected takes the marks out of a text, and gives the span between « and », or the point at ‸.
func selected(marked string) (text string, span diag.Span) {
	before, rest, _ := strings.Cut(strings.Replace(marked, "‸", "«»", 1), "«")
	inside, after, _ := strings.Cut(rest, "»")
	return before + inside + after, diag.Span{Start: int32(len(before)), End: int32(len(before + inside))}
}

func applied(fix diag.Fix) string { return diag.ApplyEdits(fix.File.Text, fix.Edits) }

// An example is a marked text, and the title and the result of a fix for it. With no title there must be no fix.
type example struct{ before, title, after string }

// expect runs examples. Of several fixes it takes the one with the title.
func (b *bench) expect(fixesAt func(*Editor, diag.Span) []diag.Fix, examples ...example) {
	b.Helper()
	for _, x := range examples {
		text, span := selected(x.before)
		e, _ := b.check(text)
		found := ""
		isMet := x.title == ""
		for _, fix := range fixesAt(e, span) {
			found += "--- " + fix.Title + "\n" + applied(fix) + "\n"
			isMet = x.title != "" && (isMet || fix.Title == x.title && applied(fix) == strings.ReplaceAll(x.after, "TODO", Stub))
		}
		if !isMet {
			b.Errorf("for\n%s\nwant\n--- %s\n%s\ngot\n%s", x.before, x.title, x.after, found)
		}
	}
}
