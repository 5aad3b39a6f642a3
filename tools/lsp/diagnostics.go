package lsp

import (
	"cmp"
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"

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

// diagnoseEdits runs in the background for as long as the server does.
func (s *server) diagnoseEdits(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-s.editor.changed:
		}
		err := driver.Protect(func() error { return s.diagnose(ctx) })
		if fault, ok := errors.AsType[*driver.Fault](err); ok {
			s.logFault(ctx, fault)
		}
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
		s.publish(ctx, part.publications(isAffected))
		if s.editor.current() != state {
			return nil
		}
	}
	all, err := s.workspace.current(state)
	if err != nil {
		return err
	}
	latest := all.publications(func(string) bool { return true })
	for u := range s.published {
		if _, remains := latest[u]; !remains {
			latest[u] = publication{} // clears what the editor shows for a file that has gone
		}
	}
	s.publish(ctx, latest)
	return s.workspace.fault
}

// publish sends what is news to the editor.
func (s *server) publish(ctx context.Context, latest publications) {
	for u, p := range latest {
		old := s.published[u]
		isNewVersion := p.buffer != nil && p.buffer != old.buffer
		if !isNewVersion && reflect.DeepEqual(p.diagnostics, old.diagnostics) {
			continue
		}
		params := &protocol.PublishDiagnosticsParams{URI: u, Diagnostics: append([]protocol.Diagnostic{}, p.diagnostics...)}
		if p.buffer != nil {
			params.Version.Set(p.buffer.version)
		}
		_ = s.client.PublishDiagnostics(ctx, params) // a failure to write ends the connection
		s.published[u] = p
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

func (s *snapshot) convert(d diag.Diagnostic) protocol.Diagnostic {
	lines := []string{d.Message}
	if len(d.Missing) > 0 {
		lines = append(lines, "missing:\n  "+strings.Join(d.Missing, "\n  "))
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
	if d.Code == diag.UnusedVariable || d.Code == diag.UnusedImport || d.Code == diag.RedundantPattern {
		converted.Tags = protocol.NewDiagnosticTags(protocol.DiagnosticTagUnnecessary)
	}
	for _, label := range d.Related {
		converted.RelatedInformation = append(converted.RelatedInformation, protocol.DiagnosticRelatedInformation{
			Location: s.location(cmp.Or(label.File, d.File), label.Span), Message: label.Message,
		})
	}
	return converted
}
