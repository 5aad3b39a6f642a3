package lsp

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

// stub is the body of what an action adds. It has every type, so the file checks at once.
const stub = `throw "not written yet"`

// A fix is a titled change to the file of a view.
type fix struct {
	title string
	edit  edit
}

// CodeAction offers fixes for the diagnostics on the selected lines, and signatures for the functions there.
func (s *server) CodeAction(_ context.Context, params *protocol.CodeActionParams) ([]protocol.CommandOrCodeAction, error) {
	v, err := s.view(params.TextDocument.URI)
	only := params.Context.Only
	wantsFixes := len(only) == 0 || slices.Contains(only, protocol.CodeActionKindQuickFix)
	if v == nil || !wantsFixes {
		return nil, err
	}
	var actions []protocol.CommandOrCodeAction
	offered := map[fix]bool{} // one fix may mend several diagnostics
	offer := func(f fix, mended ...protocol.Diagnostic) {
		if !offered[f] {
			offered[f] = true
			actions = append(actions, v.quickFix(f, mended))
		}
	}
	span := v.span(params.Range)
	lines := diag.Span{Start: lineStart(v.file.Text, span.Start), End: lineEnd(v.file.Text, span.End)}
	for _, d := range v.snapshot.diagnosticsIn(v.file) {
		if touches(d.Span, lines) {
			for _, f := range v.fixesFor(d) {
				offer(f, v.snapshot.convert(d))
			}
		}
	}
	for _, entry := range v.inferredIn(span) {
		for _, addition := range entry.addition {
			offer(fix{fmt.Sprintf("Add the signature of `%s`", entry.function.Name), addition})
		}
	}
	return actions, nil
}

func (v *view) quickFix(f fix, mended []protocol.Diagnostic) *protocol.CodeAction {
	changes := map[uri.URI][]protocol.TextEdit{v.snapshot.uriOf(v.file): v.textEdits(f.edit)}
	return &protocol.CodeAction{
		Title: f.title, Kind: new(protocol.CodeActionKindQuickFix), Diagnostics: mended,
		Edit: &protocol.WorkspaceEdit{Changes: changes},
	}
}

func (v *view) fixesFor(d diag.Diagnostic) []fix {
	switch d.Code {
	case diag.IncompletePatterns:
		return v.missingClauses(d)
	case diag.MissingProperty:
		return v.missingProperties(d)
	case diag.UnknownName:
		return v.missingImports(d)
	}
	return nil
}

// missingClauses completes the function or the `case` that starts where the diagnostic does.
func (v *view) missingClauses(d diag.Diagnostic) []fix {
	if len(d.Missing) == 0 {
		return nil
	}
	var rows []string
	for _, node := range nodesAt(v.Tree, d.Span) {
		switch node := node.(type) {
		case *ast.Function:
			if node.Span.Start == d.Span.Start {
				for _, row := range d.Missing {
					rows = append(rows, ast.Standalone(node.Name.Text)+" "+row+" = "+stub)
				}
				return []fix{{"Add the missing clauses", v.appendItems(node.Span, rows)}}
			}
		case *ast.Case:
			if node.Span.Start == d.Span.Start {
				return v.missingArms(d, node.Arms)
			}
		case *ast.LambdaCase:
			if node.Span.Start == d.Span.Start {
				return v.missingArms(d, node.Arms)
			}
		}
	}
	return nil
}

func (v *view) missingArms(d diag.Diagnostic, arms []*ast.Arm) []fix {
	var rows []string
	for _, row := range d.Missing {
		rows = append(rows, withoutParentheses(row)+" -> "+stub)
	}
	return []fix{{"Add the missing arms", v.appendItems(spanOfAll(arms), rows)}}
}

// withoutParentheses unwraps a constructor's pattern. One with a comma may be a tuple, and stays as it is.
func withoutParentheses(pattern string) string {
	if pattern == "()" || !strings.HasPrefix(pattern, "(") || strings.ContainsAny(pattern, ",|") {
		return pattern
	}
	return pattern[1 : len(pattern)-1]
}

// appendItems adds items to a block, after those that a span covers.
func (v *view) appendItems(existing diag.Span, items []string) edit {
	text := v.file.Text
	before, after := strings.TrimSpace(text[:existing.Start]), strings.TrimSpace(text[existing.End:])
	usesSemicolons := strings.HasSuffix(before, "{") || strings.HasSuffix(before, ";") || strings.HasPrefix(after, ";")
	if usesSemicolons {
		return insertion(existing.End, "; "+strings.Join(items, "; "))
	}
	separator := "\n" + alignedWith(text, existing.Start)
	return insertion(afterTrailingComment(text, existing.End), separator+strings.Join(items, separator))
}

func (v *view) missingProperties(d diag.Diagnostic) []fix {
	for _, node := range nodesAt(v.Tree, d.Span) {
		bag, ok := node.(*ast.Bag)
		if !ok || bag.Span != d.Span {
			continue
		}
		constructor := v.definitionOf(bag.Target.(*ast.Con).Name)
		if constructor == nil {
			continue
		}
		var fields []string
		for _, name := range constructor.Required {
			if !slices.ContainsFunc(bag.Fields, func(field ast.Field) bool { return field.Name.Text == name }) {
				fields = append(fields, name+" = "+stub)
			}
		}
		if len(fields) > 0 {
			return []fix{{"Add the missing properties", v.appendFields(bag, fields)}}
		}
	}
	return nil
}

// appendFields gives each field a line of its own if the last written one has.
func (v *view) appendFields(bag *ast.Bag, fields []string) edit {
	if len(bag.Fields) == 0 {
		return edit{diag.Span{Start: bag.Target.Extent().End, End: bag.Span.End}, " { " + strings.Join(fields, ", ") + " }"}
	}
	last := bag.Fields[len(bag.Fields)-1].Span
	margin := v.file.Text[lineStart(v.file.Text, last.Start):last.Start]
	separator := ", "
	switch strings.TrimSpace(margin) {
	case "":
		separator = ",\n" + margin
	case ",":
		separator = "\n" + margin
	}
	return insertion(last.End, separator+strings.Join(fields, separator))
}
