package lsp

import (
	"path/filepath"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"scotch/driver"
	"scotch/infer/resolve"
	"scotch/internal/diag"
)

// A snapshot is some files, checked as they were at one moment. It is never modified.
type snapshot struct {
	state   *editorState
	entries []string // the files that were asked for, less those that could not be read
	program *driver.Program
	buffers map[string]*document          // by canonical path
	modules []*driver.Module              // dependencies first
	byFile  map[*diag.File]*driver.Module // the last one, of a file that is seen from two roots
	library *libraryCopy
	can     abilities
}

// buffer gives nil for a file that is not open.
func (s *snapshot) buffer(file *diag.File) *document {
	if m := s.byFile[file]; m != nil {
		return s.buffers[m.Path]
	}
	return nil
}

func (s *snapshot) ruler(file *diag.File) ruler { return newRuler(file, s.buffer(file)) }

// uriOf prefers the editor's own spelling. A path that is not absolute is one of the embedded library.
func (s *snapshot) uriOf(file *diag.File) uri.URI {
	if buffer := s.buffer(file); buffer != nil {
		return buffer.uri
	}
	if !filepath.IsAbs(file.Path) {
		return uri.File(s.library.pathOf(file.Path))
	}
	return uri.File(file.Path)
}

func (s *snapshot) location(file *diag.File, span diag.Span) protocol.Location {
	return protocol.Location{URI: s.uriOf(file), Range: s.ruler(file).rangeOf(span)}
}

func (s *snapshot) diagnosticsIn(file *diag.File) (found []diag.Diagnostic) {
	for _, d := range s.program.Diagnostics {
		if d.File == file {
			found = append(found, d)
		}
	}
	return found
}

// A view is the module that a request is about.
type view struct {
	*driver.Module
	ruler
	snapshot *snapshot
}

// viewOf gives nil for a file that is not in the snapshot.
func (s *snapshot) viewOf(u uri.URI) *view {
	path := driver.Canonical(pathOf(u))
	i := slices.IndexFunc(s.modules, func(m *driver.Module) bool { return m.Path == path })
	if i < 0 {
		return nil
	}
	return &view{s.modules[i], s.ruler(s.modules[i].Tree.File), s}
}

// mentionAt accepts a nil view, which has no mentions.
func (v *view) mentionAt(position protocol.Position) (resolve.Mention, bool) {
	if v == nil {
		return resolve.Mention{}, false
	}
	return v.Names.At(v.offset(position))
}
