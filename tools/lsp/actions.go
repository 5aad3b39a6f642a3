package lsp

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"scotch/internal/diag"
	"scotch/tools/fix"
	"scotch/tools/internal/syntax"
)

// applyCommand stands for an action in an editor that takes only commands. Its one argument is the edit.
const applyCommand = "scotch.apply"

// maxUnaskedBytes is the largest file in which refactorings are offered whenever the cursor moves. Each costs a
// check of the file, for which the next keystroke would have to wait.
const maxUnaskedBytes = 50_000

var actionKinds = []protocol.CodeActionKind{
	protocol.CodeActionKindQuickFix, protocol.CodeActionKindRefactorExtract,
	protocol.CodeActionKindRefactorInline, protocol.CodeActionKindRefactorRewrite,
}

// CodeAction offers fixes for the diagnostics on the selected lines, signatures for the functions there,
// and refactorings of what is selected.
func (s *server) CodeAction(_ context.Context, params *protocol.CodeActionParams) ([]protocol.CommandOrCodeAction, error) {
	v, err := s.view(params.TextDocument.URI)
	if v == nil {
		return nil, err
	}
	var actions []protocol.CommandOrCodeAction
	offered := map[string]bool{} // one fix may mend several diagnostics
	offer := func(kind protocol.CodeActionKind, fixes []diag.Fix, mended ...protocol.Diagnostic) {
		for _, f := range fixes {
			key := fmt.Sprint(f.Title, f.Edits)
			if action := v.action(kind, f, mended); action != nil && !offered[key] {
				offered[key] = true
				actions = append(actions, action)
			}
		}
	}
	editor, span := fix.NewEditor(v.Module), v.span(params.Range)
	if asksFor(params.Context.Only, protocol.CodeActionKindQuickFix) {
		lines := diag.Span{Start: syntax.LineStart(v.file.Text, span.Start), End: syntax.LineEnd(v.file.Text, span.End)}
		for _, d := range v.snapshot.diagnosticsIn(v.file) {
			if syntax.Touches(d.Span, lines) {
				offer(protocol.CodeActionKindQuickFix, editor.For(d), v.snapshot.convert(d))
			}
		}
		for _, entry := range v.inferredIn(span) {
			if title := fmt.Sprintf("Add the signature of `%s`", entry.function.Name); entry.addition != nil {
				offer(protocol.CodeActionKindQuickFix, []diag.Fix{{Title: title, File: v.file, Edits: entry.addition}})
			}
		}
	}
	if params.Context.TriggerKind == protocol.CodeActionTriggerKindAutomatic && len(v.file.Text) > maxUnaskedBytes {
		return actions, nil
	}
	if asksFor(params.Context.Only, protocol.CodeActionKindRefactorExtract) {
		offer(protocol.CodeActionKindRefactorExtract, editor.Extract(span))
	}
	mention, _ := v.Names.At(span.Start)
	isOneName := syntax.Contains(mention.Span, span)
	if isOneName && asksFor(params.Context.Only, protocol.CodeActionKindRefactorInline) {
		offer(protocol.CodeActionKindRefactorInline, editor.Inline(span.Start))
	}
	if isOneName && asksFor(params.Context.Only, protocol.CodeActionKindRefactorRewrite) {
		offer(protocol.CodeActionKindRefactorRewrite, editor.Match(span.Start))
	}
	return actions, nil
}

// asksFor applies a request's filter, in which a kind such as `refactor` stands for all those below it.
func asksFor(only []protocol.CodeActionKind, kind protocol.CodeActionKind) bool {
	return len(only) == 0 || slices.ContainsFunc(only, func(asked protocol.CodeActionKind) bool {
		return asked == "" || strings.HasPrefix(string(kind)+".", string(asked)+".")
	})
}

// action puts a fix in the form that the editor takes. It gives nil if the editor could not carry it out.
func (v *view) action(kind protocol.CodeActionKind, f diag.Fix, mended []protocol.Diagnostic) protocol.CommandOrCodeAction {
	can := v.snapshot.can
	edit := &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{v.snapshot.uriOf(v.file): v.textEdits(f.Edits...)}}
	if f.Creates {
		edit = v.creation(f)
	}
	switch {
	case f.Creates && !can.createFiles:
		return nil
	case can.actionLiterals:
		action := &protocol.CodeAction{Title: f.Title, Kind: &kind, Diagnostics: mended, Edit: edit}
		if f.Safe && can.preferredActions {
			action.IsPreferred = new(true)
		}
		return action
	case can.applyEdits:
		argument, _ := protocol.Marshal(edit) // strings and numbers always encode
		return &protocol.Command{Title: f.Title, Command: applyCommand, Arguments: []protocol.LSPAny{argument}}
	}
	return nil
}

// creation makes a new file, with the line ends of the view's. It fails if the file has come to exist.
func (v *view) creation(f diag.Fix) *protocol.WorkspaceEdit {
	target := uri.File(f.File.Path)
	filling := &protocol.TextDocumentEdit{}
	filling.TextDocument.URI = target
	for _, edit := range (ruler{file: f.File, lineEnd: v.lineEnd}).textEdits(f.Edits...) {
		filling.Edits = append(filling.Edits, &edit)
	}
	return &protocol.WorkspaceEdit{DocumentChanges: []protocol.DocumentChange{&protocol.CreateFile{Kind: "create", URI: target}, filling}}
}

// ExecuteCommand hands the edit of an applyCommand back to the editor.
func (s *server) ExecuteCommand(ctx context.Context, params *protocol.ExecuteCommandParams) (protocol.LSPAny, error) {
	var request protocol.ApplyWorkspaceEditParams
	if params.Command != applyCommand || len(params.Arguments) != 1 {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "the only command is `%s`, with an edit as its argument", applyCommand)
	}
	if err := protocol.Unmarshal(params.Arguments[0], &request.Edit); err != nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "the argument of `%s` is not an edit", applyCommand)
	}
	ctx = jsonrpc2.DetachContext(ctx)
	go func() { // the answer is read by the goroutine that called this method
		_, _ = s.client.ApplyEdit(ctx, &request)
	}()
	return protocol.LSPAny("null"), nil
}
