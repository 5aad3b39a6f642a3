package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"scotch/infer/resolve"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/tools/internal/syntax"
)

// SignatureHelp shows the type of the innermost named function that has an argument at the cursor, and marks that parameter.
func (s *server) SignatureHelp(_ context.Context, params *protocol.SignatureHelpParams) (*protocol.SignatureHelp, error) {
	v, err := s.view(params.TextDocument.URI)
	if v == nil {
		return nil, err
	}
	cursor := v.offset(params.Position)
	if syntax.InComment(v.Tree, cursor) {
		return nil, nil
	}
	nodes, names := syntax.NodesAt(v.Tree, syntax.Point(cursor)), v.Names
	_, inLiteral := syntax.Innermost[*ast.Literal](nodes)
	_, isBroken := syntax.Innermost[*ast.BadExpr](nodes)
	startsArgument := strings.TrimRight(v.file.Text[:cursor], " \t\n([,") != v.file.Text[:cursor] &&
		strings.TrimLeft(v.file.Text[cursor:min(int(cursor)+1, len(v.file.Text))], " \t\n)],") == ""
	if !inLiteral && (isBroken || startsArgument || len(nodes) == 1) { // a made-up name stands for the argument
		p := newProbe(v.file, wordBefore(v.file.Text, cursor))
		if p.name == nil {
			return nil, nil
		}
		nodes, names, cursor = syntax.NodesAt(p.tree, syntax.Point(p.cursor)), v.Probe(p.tree, p.cursor), p.cursor
	}
	for _, node := range slices.Backward(nodes) {
		if call, ok := node.(*ast.Apply); ok && cursor > call.Fun.Extent().End {
			if help := v.helpFor(call, cursor, names); help != nil {
				return help, nil
			}
		}
	}
	return nil, nil
}

// helpFor gives nil if the function has no name, or no parameter for the argument at the cursor.
func (v *view) helpFor(call *ast.Apply, cursor int32, names *resolve.Names) *protocol.SignatureHelp {
	var d *resolve.Definition
	if function, ok := call.Fun.(*ast.Var); ok {
		d = names.Meaning(function.Name)
	} else if constructor, ok := call.Fun.(*ast.Con); ok {
		d = names.Meaning(constructor.Name)
	}
	if d == nil {
		return nil
	}
	head, t := ast.Standalone(d.Name)+" :: ", oneLine(typeOf(d))
	parameters := parametersIn(t)
	active := slices.IndexFunc(call.Args, func(argument ast.Expr) bool { return cursor <= argument.Extent().End })
	if active < 0 || active >= len(parameters) {
		return nil
	}
	can := v.snapshot.can
	signature := protocol.SignatureInformation{Label: head + t, Documentation: documentation(d.Doc, can.signatureMarkdown)}
	for _, p := range parameters {
		var label protocol.ParameterInformationLabel = protocol.String(t[p.Start:p.End])
		if can.labelOffsets {
			label = protocol.ParameterInformationLabelTuple{unitsIn(head + t[:p.Start]), unitsIn(head + t[:p.End])}
		}
		signature.Parameters = append(signature.Parameters, protocol.ParameterInformation{Label: label})
	}
	return &protocol.SignatureHelp{
		Signatures:      []protocol.SignatureInformation{signature},
		ActiveSignature: new(uint32(0)), ActiveParameter: protocol.NewNullable(uint32(active)),
	}
}

// parametersIn finds the parameters in a type that is written on one line: what stands before each arrow
// that is in no bracket, after any context.
func parametersIn(t string) (parameters []diag.Span) {
	start, depth := 0, 0
	for i := range len(t) {
		switch rest := t[i:]; {
		case rest[0] == '(' || rest[0] == '[':
			depth++
		case rest[0] == ')' || rest[0] == ']':
			depth--
		case depth > 0:
		case strings.HasPrefix(rest, "->"):
			parameter := strings.TrimSpace(t[start:i])
			from := start + strings.Index(t[start:], parameter)
			parameters = append(parameters, diag.Span{Start: int32(from), End: int32(from + len(parameter))})
			start = i + len("->")
		case strings.HasPrefix(rest, "=>"):
			start = i + len("=>")
		}
	}
	return parameters
}
