package lsp

import (
	"context"
	"io"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"go.lsp.dev/protocol"

	"scotch/tools/lsp/lsptest"
)

type (
	object = lsptest.Object
	files  = map[string]string
)

// cursor marks a position in the text that a test opens.
const cursor = "‸"

// TestMain makes the test binary a server when a test starts it as one.
func TestMain(m *testing.M) {
	if os.Getenv("SCOTCH_TEST_SERVER") == "" {
		os.Exit(m.Run())
	}
	s := newServer("")
	if s.serve(struct {
		io.Reader
		io.WriteCloser
	}{os.Stdin, os.Stdout}, panicky{s}) != nil {
		os.Exit(1)
	}
}

// panicky adds a request and a notification that panic.
type panicky struct{ *server }

func (panicky) CodeLens(context.Context, *protocol.CodeLensParams) ([]protocol.CodeLens, error) {
	panic("in a request")
}

func (panicky) SetTrace(context.Context, *protocol.SetTraceParams) error { panic("in a notification") }

// A session is a server, a folder of files, and the editor's side of the open ones.
type session struct {
	*testing.T
	*lsptest.Client
	folder  string
	texts   files
	version int
	at      object // the document and position of the last cursor
}

func launch(t *testing.T, onDisk files) *session {
	s := &session{T: t, folder: filepath.Join(t.TempDir(), "my café"), texts: files{}}
	s.must(os.Mkdir(s.folder, 0o777))
	for name, text := range onDisk {
		s.save(name, text)
	}
	process := exec.Command(os.Args[0])
	process.Env = append(os.Environ(), "SCOTCH_TEST_SERVER=1", "SCOTCH_CACHE="+t.TempDir())
	var err error
	s.Client, err = lsptest.Start(process)
	s.must(err)
	t.Cleanup(func() { s.Exit() })
	return s
}

func start(t *testing.T, onDisk files) *session {
	s := launch(t, onDisk)
	s.must(s.Initialize(s.folder, capable))
	return s
}

// capable holds the capabilities of an editor that understands all that the server may send.
var capable = object{
	"workspace": object{"applyEdit": true, "workspaceEdit": object{"documentChanges": true, "resourceOperations": []string{"create"}}},
	"textDocument": object{
		"documentSymbol": object{"hierarchicalDocumentSymbolSupport": true, "symbolKind": object{"valueSet": []int{1, 26}}},
		"hover":          object{"contentFormat": []string{"markdown"}},
		"completion": object{
			"completionItem":     object{"documentationFormat": []string{"markdown"}},
			"completionItemKind": object{"valueSet": []int{1, 25}},
		},
		"codeAction":         object{"codeActionLiteralSupport": object{"codeActionKind": object{"valueSet": []string{}}}},
		"publishDiagnostics": object{"relatedInformation": true, "tagSupport": object{"valueSet": []int{1}}},
		"rename":             object{"prepareSupport": true},
		"signatureHelp":      object{"signatureInformation": object{"parameterInformation": object{"labelOffsetSupport": true}}},
	},
}

func (s *session) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *session) expect(what string, got, want string) {
	s.Helper()
	if got != want {
		s.Errorf("%s\n--- gave:\n%s\n--- want:\n%s", what, got, want)
	}
}

func (s *session) uri(name string) string {
	if strings.Contains(name, ":") {
		return name
	}
	return lsptest.URI(filepath.Join(s.folder, name))
}

// name undoes uri. A file outside the folder keeps its URI.
func (s *session) name(uri string) string {
	if parsed, _ := url.Parse(uri); strings.HasPrefix(parsed.Path, s.folder) {
		return strings.TrimPrefix(parsed.Path, s.folder+"/")
	}
	return uri
}

func (s *session) save(name, text string) {
	path := filepath.Join(s.folder, name)
	s.must(os.MkdirAll(filepath.Dir(path), 0o777))
	s.must(os.WriteFile(path, []byte(text), 0o666))
}

// text gives a file as an editor would show it.
func (s *session) text(name string) string {
	if text, open := s.texts[name]; open {
		return text
	}
	parsed, _ := url.Parse(s.uri(name))
	raw, err := os.ReadFile(parsed.Path)
	s.must(err)
	return strings.TrimPrefix(string(raw), "\uFEFF")
}

// set opens a file with some text, or replaces its text.
func (s *session) set(name, marked string) {
	before, after, _ := strings.Cut(marked, cursor)
	s.version++
	document := object{"uri": s.uri(name), "version": s.version}
	if _, open := s.texts[name]; open {
		s.must(s.Notify("textDocument/didChange",
			object{"textDocument": document, "contentChanges": []object{{"text": before + after}}}))
	} else {
		document["languageId"], document["text"] = "scotch", before+after
		s.must(s.Notify("textDocument/didOpen", object{"textDocument": document}))
	}
	s.texts[name], s.at = before+after, object{"textDocument": object{"uri": s.uri(name)}, "position": endOf(before)}
}

var lineEnds = regexp.MustCompile("\r\n|\r|\n")

func endOf(text string) lsptest.Position {
	lines := lineEnds.Split(text, -1)
	return lsptest.Position{Line: len(lines) - 1, Character: len(utf16.Encode([]rune(lines[len(lines)-1])))}
}

func offsetOf(text string, p lsptest.Position) int {
	start := 0
	if p.Line > 0 {
		start = lineEnds.FindAllStringIndex(text, -1)[p.Line-1][1]
	}
	return start + len(string(utf16.Decode(utf16.Encode([]rune(text[start:]))[:p.Character])))
}

// ask sends a request about the last cursor.
func (s *session) ask(method string, extra object, result any) error {
	params := object{"textDocument": s.at["textDocument"], "position": s.at["position"]}
	for key, value := range extra {
		params[key] = value
	}
	return s.Call("textDocument/"+method, params, result)
}

// show gives the line that a range is on, with the range in «marks».
func (s *session) show(name string, r lsptest.Range) string {
	text := s.text(name)
	start, end := offsetOf(text, r.Start), offsetOf(text, r.End)
	above := lineEnds.Split(text[:start], -1)
	return strings.TrimSpace(above[len(above)-1] + "«" + text[start:end] + "»" + lineEnds.Split(text[end:], 2)[0])
}

// problems describes the last diagnostics published for a file.
func (s *session) problems(name string) string {
	var lines []string
	for _, d := range s.publication(name).Diagnostics {
		lines = append(lines, d.Code+": "+s.show(name, d.Range))
	}
	return strings.Join(lines, "\n")
}

func (s *session) publication(name string) lsptest.Publication {
	for uri, p := range s.Published {
		if s.name(uri) == name {
			return p
		}
	}
	return lsptest.Publication{}
}

// settle waits for the diagnostics of the last edit, which must be to this file.
func (s *session) settle(name string) string {
	s.must(s.Await(func() bool { return s.publication(name).Version == s.version }))
	return s.problems(name)
}

// awaitCount waits until a file has some number of diagnostics.
func (s *session) awaitCount(name string, count int) string {
	s.must(s.Await(func() bool { return len(s.publication(name).Diagnostics) == count }))
	return s.problems(name)
}

type textEdit struct {
	Range   lsptest.Range
	NewText string
}

type workspaceEdit struct{ Changes map[string][]textEdit }

func applied(text string, edits []textEdit) string {
	result := text
	for _, e := range slices.Backward(edits) {
		result = result[:offsetOf(text, e.Range.Start)] + e.NewText + result[offsetOf(text, e.Range.End):]
	}
	return result
}

func (s *session) edited(e workspaceEdit) files {
	changed := files{}
	for uri, edits := range e.Changes {
		changed[s.name(uri)] = applied(s.text(s.name(uri)), edits)
	}
	return changed
}
