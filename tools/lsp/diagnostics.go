package lsp

import (
	"cmp"
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"sync"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"scotch/driver"
	"scotch/internal/diag"
)

// A publication is the diagnostics of a file, and the buffer that they are for, if it is open.
type publication struct {
	buffer      *document
	diagnostics []protocol.Diagnostic
}

type publications map[uri.URI]publication

// A publisher remembers what the editor has been told.
type publisher struct {
	mutex     sync.Mutex
	serial    int // of the latest state that it was told of
	published publications
}

// settleTime is how long after the last edit the whole workspace is checked, if that could wait. It finds
// changes on disk, and has the answers to the next requests ready.
const settleTime = 500 * time.Millisecond

// diagnoseEdits runs in the background for as long as the server does. Whole checks have a goroutine of
// their own, so that the diagnostics of a keystroke wait neither for one nor for a request.
func (s *server) diagnoseEdits(ctx context.Context) {
	settled := time.NewTimer(settleTime)
	settled.Stop()
	go func() {
		for await(ctx, settled.C) {
			s.protect(ctx, func() error { return s.diagnose(ctx) })
		}
	}()
	for await(ctx, s.editor.changed) {
		state, wait := s.editor.current(), time.Duration(0)
		settled.Stop()
		s.protect(ctx, func() error {
			if all := s.workspace.history.revise(state); all != nil {
				s.publish(ctx, state, all, true)
				wait = settleTime
			}
			return nil
		})
		settled.Reset(wait)
	}
}

// await reports whether a signal came before the server stopped.
func await[T any](ctx context.Context, signal <-chan T) bool {
	select {
	case <-ctx.Done():
		return false
	case <-signal:
		return true
	}
}

// protect logs a fault in background work.
func (s *server) protect(ctx context.Context, work func() error) {
	if fault, ok := errors.AsType[*driver.Fault](driver.Protect(work)); ok {
		s.logFault(ctx, fault)
	}
}

// diagnose reports first on the edited files and their dependants, so that the wait does not grow
// with the workspace. It then looks at the rest, unless there is a newer edit to attend to.
func (s *server) diagnose(ctx context.Context) error {
	s.busy.Lock()
	defer s.busy.Unlock()
	state := s.editor.current()
	part, paths, err := s.workspace.affected(state)
	if err != nil {
		return err
	}
	if part != nil {
		isAffected := func(path string) bool { return slices.Contains(paths, path) }
		s.publish(ctx, state, part.publications(isAffected), false)
		if s.editor.current() != state {
			return nil
		}
	}
	all, err := s.workspace.current(state)
	if err != nil {
		return err
	}
	s.publish(ctx, state, all.publications(func(string) bool { return true }), true)
	return s.workspace.fault
}

// publish sends what is news to the editor, unless it has heard of a later state.
// If the publications are complete, it clears what the editor shows for any other file.
func (s *server) publish(ctx context.Context, state *editorState, latest publications, isComplete bool) {
	told := &s.publisher
	told.mutex.Lock()
	defer told.mutex.Unlock()
	if state.serial < told.serial {
		return
	}
	told.serial = state.serial
	for u := range told.published {
		if _, remains := latest[u]; isComplete && !remains {
			latest[u] = publication{}
		}
	}
	for u, p := range latest {
		old := told.published[u]
		isNewVersion := p.buffer != nil && p.buffer != old.buffer
		if !isNewVersion && reflect.DeepEqual(p.diagnostics, old.diagnostics) {
			continue
		}
		params := &protocol.PublishDiagnosticsParams{URI: u, Diagnostics: append([]protocol.Diagnostic{}, p.diagnostics...)}
		if p.buffer != nil {
			params.Version.Set(p.buffer.version)
		}
		_ = s.client.PublishDiagnostics(ctx, params) // a failure to write ends the connection
		told.published[u] = p
	}
}

// publications has an entry for each wanted file of the user's, even one with no diagnostics.
func (s *snapshot) publications(wanted func(path string) bool) publications {
	byFile := map[*diag.File][]protocol.Diagnostic{}
	for _, d := range s.program.Diagnostics {
		if wanted(d.File.Path) {
			byFile[d.File] = append(byFile[d.File], s.convert(d))
		}
	}
	all := publications{}
	for file, m := range s.byFile {
		if m.Path != "" && wanted(file.Path) {
			all[s.uriOf(file)] = publication{s.buffer(file), byFile[file]}
		}
	}
	return all
}

// aboutNeedlessCode holds the warnings whose spans an editor may fade out.
var aboutNeedlessCode = []diag.Code{diag.UnusedVariable, diag.UnusedImport, diag.RedundantPattern, diag.UnreachablePattern}

func (s *snapshot) convert(d diag.Diagnostic) protocol.Diagnostic {
	lines := []string{d.Message}
	if len(d.Missing) > 0 {
		lines = append(lines, "missing:\n  "+strings.Join(d.Missing, "\n  "))
	}
	if !s.can.relatedInformation {
		for _, label := range d.Related {
			lines = append(lines, place(cmp.Or(label.File, d.File), label.Span.Start)+": "+label.Message)
		}
		d.Related = nil
	}
	lines = append(lines, d.Notes...)
	if d.Hint != "" {
		lines = append(lines, "hint: "+d.Hint)
	}
	converted := protocol.Diagnostic{
		Range:    s.ruler(d.File).rangeOf(d.Span),
		Severity: protocol.DiagnosticSeverityError,
		Code:     protocol.String(d.Code),
		Source:   protocol.NewOptional("scotch"),
		Message:  protocol.String(strings.Join(lines, "\n")),
	}
	if d.Code.IsWarning() {
		converted.Severity = protocol.DiagnosticSeverityWarning
	}
	if s.can.unusedTags && slices.Contains(aboutNeedlessCode, d.Code) {
		converted.Tags = protocol.NewDiagnosticTags(protocol.DiagnosticTagUnnecessary)
	}
	for _, label := range d.Related {
		converted.RelatedInformation = append(converted.RelatedInformation, protocol.DiagnosticRelatedInformation{
			Location: s.location(cmp.Or(label.File, d.File), label.Span), Message: label.Message,
		})
	}
	return converted
}
