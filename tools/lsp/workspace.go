package lsp

import (
	"cmp"
	"maps"
	"slices"

	"go.lsp.dev/uri"

	"scotch/driver"
	"scotch/internal/diag"
)

// A workspace is the checked state of the editor's folders and buffers.
type workspace struct {
	can     abilities // set by `initialize`
	history baselines // which has its own lock
	session driver.Session
	library libraryCopy
	sources []string  // on disk, below the folders
	latest  *snapshot // of all the sources and buffers
	fault   error     // why latest has only the buffers, if it has
}

// current checks whatever has changed since the last call.
func (w *workspace) current(state *editorState) (*snapshot, error) {
	if w.latest != nil && w.latest.state == state {
		return w.latest, nil
	}
	if w.latest == nil || w.latest.state.diskChanges != state.diskChanges {
		w.sources = driver.WorkspaceSources(state.folders)
	}
	var open []string
	for _, buffer := range state.documents {
		open = append(open, buffer.path)
	}
	slices.Sort(open)
	all, err := w.check(&w.session, state, slices.Concat(open, w.sources), nil)
	w.fault = err
	if err != nil { // a file that the compiler fails on need not cost the open ones their service
		all, err = w.check(&w.session, state, open, nil)
	}
	if err == nil {
		w.latest = all
		w.history.add(all)
	}
	return all, err
}

// affected checks only the buffers that were edited since the last call of current, and their
// dependants, which it lists. It gives nil if more than the text of buffers has changed.
func (w *workspace) affected(state *editorState) (*snapshot, []string, error) {
	last := w.latest
	if last == nil || last.state == state || last.state.diskChanges != state.diskChanges {
		return nil, nil, nil
	}
	var edited, entries []string
	for path, buffer := range last.buffers {
		if state.documents[buffer.uri] != buffer {
			edited = append(edited, path)
		}
	}
	for _, m := range slices.Backward(last.program.Dependants(edited...)) {
		entries = append(entries, m.Tree.File.Path)
	}
	part, err := w.check(&w.session, state, entries, nil)
	return part, entries, err
}

// check takes the text of a file from edited, by canonical path, or else from its buffer or the disk.
func (w *workspace) check(
	session *driver.Session, state *editorState, entries []string, edited map[string]string,
) (*snapshot, error) {
	s := &snapshot{
		state: state, buffers: map[string]*document{}, byFile: map[*diag.File]*driver.Module{},
		library: &w.library, can: w.can,
	}
	files := overlay{texts: map[string]string{}, read: map[string][]byte{}}
	for _, buffer := range state.documents {
		path := driver.Canonical(buffer.path)
		s.buffers[path] = buffer
		files.texts[path] = buffer.text
	}
	maps.Copy(files.texts, edited)
	for _, path := range entries {
		if _, err := files.ReadFile(path); err == nil { // it may have gone since it was listed
			s.entries = append(s.entries, path)
		}
	}
	program, err := session.Check(files, s.entries...)
	if err != nil {
		return nil, err
	}
	s.program = program
	s.modules = program.Modules()
	for _, m := range s.modules {
		s.byFile[m.Tree.File] = m
	}
	return s, nil
}

// An overlay puts texts in the place of files on disk, and reads each file once.
type overlay struct {
	texts map[string]string // by canonical path
	read  map[string][]byte // by the path as it was asked for
}

func (o overlay) ReadFile(path string) ([]byte, error) {
	if raw, ok := o.read[path]; ok {
		return raw, nil
	}
	if text, ok := o.texts[driver.Canonical(path)]; ok {
		o.read[path] = []byte(text)
		return o.read[path], nil
	}
	raw, err := driver.Disk{}.ReadFile(path)
	if err != nil {
		return nil, err
	}
	o.read[path] = raw
	return raw, nil
}

// view gives nil for a file that is neither open nor part of the workspace.
func (s *server) view(u uri.URI) (*view, error) {
	all, err := s.workspace.current(s.editor.current())
	if err != nil {
		return nil, err
	}
	return all.viewOf(u), nil
}

// wideView is view for a request that must miss no use of a name. It looks at the disk afresh, and
// also at the files beside this one, in case they are in no workspace folder.
func (s *server) wideView(u uri.URI) (*view, error) {
	s.editor.diskChanged()
	v, err := s.view(u)
	if err := cmp.Or(err, s.workspace.fault); err != nil || v == nil {
		return nil, err
	}
	entries := slices.Concat(v.snapshot.entries, v.Neighbours())
	wide, err := s.workspace.check(&s.workspace.session, v.snapshot.state, entries, nil)
	if err != nil {
		return nil, err
	}
	return wide.viewOf(u), nil
}
