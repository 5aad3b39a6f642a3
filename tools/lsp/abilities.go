package lsp

import (
	"cmp"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
)

// abilities are the client's capabilities, as far as they matter here. The zero value is the least that
// the protocol allows, and the server sends an editor nothing that it has not said it understands.
type abilities struct {
	hoverMarkdown, completionMarkdown, signatureMarkdown bool

	actionLiterals, preferredActions bool
	applyEdits, createFiles          bool
	relatedInformation, unusedTags   bool
	prepareRename, watchFiles        bool
	symbolTrees, labelOffsets        bool
	allSymbolKinds                   bool // not only those of the protocol's first version
	allCompletionKinds               bool // likewise
	foldLimit                        int  // 0 if there is none
}

// given reads an optional part of the capabilities, of which an absent one says no to everything.
func given[T any](part *T) T { return *cmp.Or(part, new(T)) }

func abilitiesOf(c protocol.ClientCapabilities) abilities {
	text, workspace := given(c.TextDocument), given(c.Workspace)
	completion, actions, edits := given(text.Completion), given(text.CodeAction), given(workspace.WorkspaceEdit)
	signature, diagnostics := given(given(text.SignatureHelp).SignatureInformation), given(text.PublishDiagnostics)
	symbols := given(text.DocumentSymbol)
	return abilities{
		hoverMarkdown:      slices.Contains(given(text.Hover).ContentFormat, protocol.MarkupKindMarkdown),
		completionMarkdown: slices.Contains(given(completion.CompletionItem).DocumentationFormat, protocol.MarkupKindMarkdown),
		signatureMarkdown:  slices.Contains(signature.DocumentationFormat, protocol.MarkupKindMarkdown),
		actionLiterals:     actions.CodeActionLiteralSupport.CodeActionKind.ValueSet != nil,
		preferredActions:   given(actions.IsPreferredSupport),
		applyEdits:         given(workspace.ApplyEdit),
		// The protocol has no other way to create a file than among document changes.
		createFiles:        slices.Contains(edits.ResourceOperations, protocol.ResourceOperationKindCreate),
		relatedInformation: given(diagnostics.RelatedInformation),
		unusedTags:         slices.Contains(diagnostics.TagSupport.ValueSet, protocol.DiagnosticTagUnnecessary),
		prepareRename:      given(given(text.Rename).PrepareSupport),
		watchFiles:         given(given(workspace.DidChangeWatchedFiles).DynamicRegistration),
		symbolTrees:        given(symbols.HierarchicalDocumentSymbolSupport),
		labelOffsets:       given(given(signature.ParameterInformation).LabelOffsetSupport),
		allSymbolKinds:     given(symbols.SymbolKind).ValueSet != nil,
		allCompletionKinds: given(completion.CompletionItemKind).ValueSet != nil,
		foldLimit:          int(given(given(text.FoldingRange).RangeLimit)),
	}
}

// oldSymbolKinds stands in for the kinds that the protocol's first version lacks.
var oldSymbolKinds = map[protocol.SymbolKind]protocol.SymbolKind{
	protocol.SymbolKindStruct:        protocol.SymbolKindClass,
	protocol.SymbolKindTypeParameter: protocol.SymbolKindClass,
	protocol.SymbolKindObject:        protocol.SymbolKindClass,
	protocol.SymbolKindEnumMember:    protocol.SymbolKindConstructor,
	protocol.SymbolKindEvent:         protocol.SymbolKindFunction,
}

func (a abilities) symbolKind(kind protocol.SymbolKind) protocol.SymbolKind {
	if a.allSymbolKinds {
		return kind
	}
	return cmp.Or(oldSymbolKinds[kind], kind)
}

func (a abilities) completionKind(kind protocol.CompletionItemKind) protocol.CompletionItemKind {
	if kind == protocol.CompletionItemKindStruct && !a.allCompletionKinds {
		return protocol.CompletionItemKindClass
	}
	return kind
}

// markup gives Markdown as it is, or else as plain text, which it is too but for the fences around code.
func markup(text string, takesMarkdown bool) *protocol.MarkupContent {
	if takesMarkdown {
		return &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: text}
	}
	lines := slices.DeleteFunc(strings.Split(text, "\n"), func(line string) bool { return strings.HasPrefix(line, "```") })
	return &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: strings.Join(lines, "\n")}
}

// documentation gives a comment for a completion or a signature, or nil if it is empty.
func documentation(comment string, takesMarkdown bool) protocol.InlayHintTooltip {
	switch {
	case comment == "":
		return nil
	case takesMarkdown:
		return markup(comment, true)
	}
	return protocol.String(markup(comment, false).Value)
}
