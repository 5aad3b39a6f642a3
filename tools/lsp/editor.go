package lsp

import (
	"context"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"scotch/driver"
)

// A document is one version of an open buffer. It is never modified.
type document struct {
	uri     uri.URI
	path    string
	text    string // as the editor has it
	version int32
}

// An editorState is all that the editor has said so far. It is never modified.
type editorState struct {
	documents   map[uri.URI]*document
	folders     []string
	diskChanges int // counts the signs that files have come or gone
	serial      int // counts all changes
}

// An editor holds the latest state, and signals each change of it.
type editor struct {
	mutex   sync.Mutex
	state   *editorState
	changed chan struct{} // holds at most one signal, for diagnoseEdits, so that a burst of edits is one
}

func newEditor() *editor {
	return &editor{state: &editorState{documents: map[uri.URI]*document{}}, changed: make(chan struct{}, 1)}
}

func (e *editor) current() *editorState {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	return e.state
}

// update replaces the state with a changed copy, and signals that.
func (e *editor) update(change func(*editorState)) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	next := &editorState{maps.Clone(e.state.documents), slices.Clone(e.state.folders), e.state.diskChanges, e.state.serial + 1}
	change(next)
	e.state = next
	select {
	case e.changed <- struct{}{}:
	default:
	}
}

func (e *editor) diskChanged() { e.update(func(state *editorState) { state.diskChanges++ }) }

// changeFolders signals nothing, since the server must be silent until it is initialized.
func (e *editor) changeFolders(added, removed []protocol.WorkspaceFolder) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	next := *e.state
	next.folders = slices.DeleteFunc(slices.Clone(next.folders), func(path string) bool {
		return slices.ContainsFunc(removed, func(folder protocol.WorkspaceFolder) bool { return pathOf(folder.URI) == path })
	})
	for _, folder := range added {
		next.folders = append(next.folders, pathOf(folder.URI))
	}
	e.state = &next
}

// pathOf gives a buffer that is no file, such as a new one, a path in a folder of its own that does not exist.
func pathOf(u uri.URI) string {
	if u.IsFile() && strings.EqualFold(u.Authority(), "localhost") { // the same as no host, by RFC 8089
		return filepath.Clean(u.Path())
	}
	if u.IsFile() {
		return filepath.Clean(u.FsPath())
	}
	return filepath.Join(string(filepath.Separator), "unsaved", url.PathEscape(string(u)), "main"+driver.Extension)
}

func (s *server) DidOpen(_ context.Context, params *protocol.DidOpenTextDocumentParams) error {
	opened := params.TextDocument
	s.editor.update(func(state *editorState) {
		state.documents[opened.URI] = &document{opened.URI, pathOf(opened.URI), opened.Text, opened.Version}
		state.diskChanges++
	})
	return nil
}

func (s *server) DidChange(_ context.Context, params *protocol.DidChangeTextDocumentParams) error {
	s.editor.update(func(state *editorState) {
		old := state.documents[params.TextDocument.URI]
		if old == nil {
			return
		}
		text := old.text
		for _, change := range params.ContentChanges {
			text = applyChange(text, change)
		}
		state.documents[old.uri] = &document{old.uri, old.path, text, params.TextDocument.Version}
	})
	return nil
}

func applyChange(text string, change protocol.TextDocumentContentChangeEvent) string {
	switch change := change.(type) {
	case *protocol.TextDocumentContentChangeWholeDocument:
		return change.Text
	case *protocol.TextDocumentContentChangePartial:
		start, end := offsetIn(text, change.Range.Start), offsetIn(text, change.Range.End)
		return text[:start] + change.Text + text[max(start, end):]
	}
	return text
}

func (s *server) DidClose(_ context.Context, params *protocol.DidCloseTextDocumentParams) error {
	s.editor.update(func(state *editorState) {
		delete(state.documents, params.TextDocument.URI)
		state.diskChanges++
	})
	return nil
}

func (s *server) DidSave(context.Context, *protocol.DidSaveTextDocumentParams) error {
	s.editor.diskChanged()
	return nil
}

func (s *server) DidChangeWatchedFiles(_ context.Context, params *protocol.DidChangeWatchedFilesParams) error {
	if slices.ContainsFunc(params.Changes, mayConcernSources) {
		s.editor.diskChanged()
	}
	return nil
}

// mayConcernSources holds for an event about a source file, or about what is or may have been a folder.
func mayConcernSources(event protocol.FileEvent) bool {
	path := pathOf(event.URI)
	info, err := os.Stat(path)
	mayBeFolder := err != nil || info.IsDir()
	return filepath.Ext(path) == driver.Extension || mayBeFolder && !strings.Contains(path, "/.git/")
}

func (s *server) DidChangeWorkspaceFolders(_ context.Context, params *protocol.DidChangeWorkspaceFoldersParams) error {
	s.editor.changeFolders(params.Event.Added, params.Event.Removed)
	s.editor.diskChanged()
	return nil
}
