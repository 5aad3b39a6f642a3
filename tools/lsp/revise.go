package lsp

// The diagnostics after a keystroke, from the declarations that it touches: see package driver/revise.

import (
	"cmp"
	"maps"
	"sync"

	"go.lsp.dev/protocol"

	"scotch/driver"
	"scotch/internal/diag"
)

// A baseline is a snapshot of the whole workspace, that later edits of any one buffer can be compared with.
type baseline struct {
	*snapshot
	publications func() publications        // of all its files
	revisers     map[string]*driver.Reviser // by canonical path, made when first needed; only revise uses them
	faults       faults
}

// faults sum up how far from sound a workspace is.
type faults struct{ syntax, others int } // the errors in files that do not parse, and those in the rest

func (f faults) isLess(other faults) bool {
	return cmp.Or(cmp.Compare(f.syntax, other.syntax), cmp.Compare(f.others, other.others)) < 0
}

func newBaseline(s *snapshot) *baseline {
	b := &baseline{snapshot: s, revisers: map[string]*driver.Reviser{}}
	b.publications = sync.OnceValue(func() publications { return s.publications(func(string) bool { return true }) })
	for _, d := range s.program.Diagnostics {
		switch {
		case d.Code.IsWarning():
		case s.byFile[d.File].Tree.Broken:
			b.faults.syntax++
		default:
			b.faults.others++
		}
	}
	return b
}

// baselines holds the latest, and an earlier one if that had fewer faults. Errors hold back some warnings,
// so the edit that mends the last of them can only be compared with a text that had none.
type baselines struct {
	mutex           sync.Mutex
	latest, sounder *baseline // either may be nil
}

func (h *baselines) add(s *snapshot) {
	fresh := newBaseline(s)
	h.mutex.Lock()
	defer h.mutex.Unlock()
	isSounder := func(b *baseline) bool { return b != nil && b.soleEdit(s.state) != nil && b.faults.isLess(fresh.faults) }
	if !isSounder(h.sounder) {
		h.sounder = nil
	}
	if h.sounder == nil && isSounder(h.latest) {
		h.sounder = h.latest
	}
	h.latest = fresh
}

// revise gives the diagnostics of every file, or nil if they need a whole check. One goroutine at a time may call it.
func (h *baselines) revise(state *editorState) publications {
	h.mutex.Lock()
	candidates := []*baseline{h.latest, h.sounder}
	h.mutex.Unlock()
	for _, b := range candidates {
		if b == nil {
			continue
		}
		if all := b.revise(state); all != nil {
			return all
		}
	}
	return nil
}

// soleEdit gives the one buffer in which a state differs from the baseline's, or nil if anything else does.
func (b *baseline) soleEdit(state *editorState) (edited *document) {
	if state.diskChanges != b.state.diskChanges { // as when a buffer is opened or closed
		return nil
	}
	for u, buffer := range state.documents {
		if buffer == b.state.documents[u] {
			continue
		}
		if edited != nil {
			return nil
		}
		edited = buffer
	}
	return edited
}

func (b *baseline) revise(state *editorState) publications {
	buffer := b.soleEdit(state)
	if buffer == nil {
		return nil
	}
	path := driver.Canonical(buffer.path)
	if b.buffers[path] != b.state.documents[buffer.uri] { // the file is open twice
		return nil
	}
	if b.revisers[path] == nil {
		b.revisers[path] = b.program.Reviser(path)
	}
	if b.revisers[path] == nil {
		return nil
	}
	files := b.revisers[path].Revise([]byte(buffer.text))
	if files == nil {
		return nil
	}
	// A copy of the snapshot, with the new text, is enough to convert positions.
	edited := *b.snapshot
	edited.buffers, edited.byFile = maps.Clone(b.buffers), maps.Clone(b.byFile)
	edited.buffers[path] = buffer
	all := maps.Clone(b.publications())
	for _, f := range files {
		edited.byFile[f.File] = &driver.Module{Path: f.Path}
		all[edited.uriOf(f.File)] = publication{edited.buffer(f.File), edited.convertAll(f.Diagnostics)}
	}
	return all
}

func (s *snapshot) convertAll(diagnostics []diag.Diagnostic) (converted []protocol.Diagnostic) {
	for _, d := range diagnostics {
		converted = append(converted, s.convert(d))
	}
	return converted
}
