package lsp

import (
	"context"
	"strings"

	"go.lsp.dev/protocol"

	"scotch/internal/diag"
	"scotch/tools/format"
)

// Formatting leaves alone a file that does not parse, whose diagnostics say why.
func (s *server) Formatting(_ context.Context, params *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	v, err := s.view(params.TextDocument.URI)
	if v == nil || v.Tree.Broken {
		return nil, err
	}
	formatted, problems := format.Source(v.file.Path, []byte(v.file.Text))
	if diag.HasErrors(problems) {
		return nil, refuse("cannot format this file: %s", problems[0].Message)
	}
	if string(formatted) == v.file.Text {
		return nil, nil
	}
	return v.textEdits(difference(v.file.Text, string(formatted))), nil
}

// difference replaces the lines between those that two texts start and end with.
func difference(before, after string) diag.Edit {
	old, fresh := strings.SplitAfter(before, "\n"), strings.SplitAfter(after, "\n")
	span := diag.Span{End: int32(len(before))}
	for len(old) > 0 && len(fresh) > 0 && old[0] == fresh[0] {
		span.Start += int32(len(old[0]))
		old, fresh = old[1:], fresh[1:]
	}
	for len(old) > 0 && len(fresh) > 0 && old[len(old)-1] == fresh[len(fresh)-1] {
		span.End -= int32(len(old[len(old)-1]))
		old, fresh = old[:len(old)-1], fresh[:len(fresh)-1]
	}
	return diag.Edit{Span: span, Text: strings.Join(fresh, "")}
}
