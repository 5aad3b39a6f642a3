package lsp

import (
	"context"
	"strconv"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

func (s *server) DocumentSymbol(_ context.Context, params *protocol.DocumentSymbolParams) (protocol.DocumentSymbolResult, error) {
	v, err := s.view(params.TextDocument.URI)
	if v == nil {
		return nil, err
	}
	symbols := v.outline(v.Tree.Decls, protocol.SymbolKindFunction)
	if can := s.capabilities.TextDocument; can != nil && can.DocumentSymbol != nil && isSet(can.DocumentSymbol.HierarchicalDocumentSymbolSupport) {
		return protocol.DocumentSymbolSlice(symbols), nil
	}
	return flatten(symbols, params.TextDocument.URI, nil), nil
}

func flatten(symbols []protocol.DocumentSymbol, u uri.URI, container *string) protocol.SymbolInformationSlice {
	flat := protocol.SymbolInformationSlice{}
	for _, symbol := range symbols {
		entry := protocol.SymbolInformation{Location: protocol.Location{URI: u, Range: symbol.Range}}
		entry.Name, entry.Kind, entry.ContainerName = symbol.Name, symbol.Kind, container
		flat = append(append(flat, entry), flatten(symbol.Children, u, &symbol.Name)...)
	}
	return flat
}

// outline lists declarations, with functions as the given kind. A signature is part of the function below it.
func (v *view) outline(decls []ast.Decl, functions protocol.SymbolKind) []protocol.DocumentSymbol {
	symbols := []protocol.DocumentSymbol{}
	for i, decl := range decls {
		span := decl.Header().Span
		if function, ok := decl.(*ast.Function); ok {
			if signature, ok := decls[max(i-1, 0)].(*ast.Signature); ok && len(signature.Names) == 1 && signature.Names[0].Text == function.Name.Text {
				span.Start = signature.Span.Start
			}
			symbols = append(symbols, v.functionSymbol(function, span, functions))
		} else {
			symbols = append(symbols, v.symbolsOf(decl, span)...)
		}
	}
	return symbols
}

func (v *view) functionSymbol(function *ast.Function, span diag.Span, kind protocol.SymbolKind) protocol.DocumentSymbol {
	if d := v.definitionOf(function.Name); kind == protocol.SymbolKindFunction && len(function.Clauses[0].Params) == 0 &&
		(d == nil || d.Value == nil || !isFunction(d.Value.Scheme.Type)) {
		kind = protocol.SymbolKindConstant
	}
	var children []protocol.DocumentSymbol
	for _, clause := range function.Clauses {
		children = append(children, v.outline(clause.Body.Where, protocol.SymbolKindFunction)...)
	}
	return v.symbol(function.Name, kind, span, children...)
}

func (v *view) symbolsOf(decl ast.Decl, span diag.Span) (symbols []protocol.DocumentSymbol) {
	add := func(kind protocol.SymbolKind, name ast.Name, children ...protocol.DocumentSymbol) {
		symbols = append(symbols, v.symbol(name, kind, span, children...))
	}
	switch decl := decl.(type) {
	case *ast.Data:
		if decl.Short {
			add(protocol.SymbolKindStruct, decl.Name, v.properties(decl.Constructors[0])...)
			break
		}
		var constructors []protocol.DocumentSymbol
		for _, c := range decl.Constructors {
			constructors = append(constructors, v.symbol(c.Name, protocol.SymbolKindEnumMember, c.Span, v.properties(c)...))
		}
		add(protocol.SymbolKindEnum, decl.Name, constructors...)
	case *ast.Alias:
		add(protocol.SymbolKindTypeParameter, decl.Name)
	case *ast.Class:
		add(protocol.SymbolKindInterface, decl.Name, v.methods(decl)...)
	case *ast.Instance:
		head := decl.Class.Span.To(decl.Type.Extent())
		add(protocol.SymbolKindObject, titled("instance "+v.file.Slice(head), head), v.outline(decl.Decls, protocol.SymbolKindMethod)...)
	case *ast.Foreign:
		add(protocol.SymbolKindFunction, decl.Name)
	case *ast.Test:
		name, quoted := decl.Name()
		add(protocol.SymbolKindEvent, titled("test "+strconv.Quote(name), quoted))
	case *ast.PatternDecl:
		for _, node := range nodesAt(v.Tree, decl.Pattern.Extent()) {
			if capture, ok := node.(*ast.Capture); ok {
				add(protocol.SymbolKindConstant, capture.Name)
			}
		}
	case *ast.BadDecl:
		for _, name := range decl.Types {
			add(protocol.SymbolKindStruct, name)
		}
		for _, name := range decl.Values {
			add(protocol.SymbolKindFunction, name)
		}
	}
	return symbols
}

func titled(title string, span diag.Span) ast.Name {
	return ast.Name{Node: ast.Node{Span: span}, Text: title}
}

func (v *view) properties(constructor *ast.Constructor) (symbols []protocol.DocumentSymbol) {
	for _, property := range constructor.Properties {
		if constructor.Named {
			symbols = append(symbols, v.symbol(property.Name, protocol.SymbolKindField, property.Span))
		}
	}
	return symbols
}

func (v *view) methods(class *ast.Class) (symbols []protocol.DocumentSymbol) {
	for _, decl := range class.Decls {
		if signature, ok := decl.(*ast.Signature); ok {
			for _, name := range signature.Names {
				symbols = append(symbols, v.symbol(name, protocol.SymbolKindMethod, signature.Span))
			}
		}
	}
	return symbols
}

// symbol widens the span to hold the name, since editors reject an outline in which it does not.
func (v *view) symbol(name ast.Name, kind protocol.SymbolKind, span diag.Span, children ...protocol.DocumentSymbol) protocol.DocumentSymbol {
	span = diag.Span{Start: min(span.Start, name.Span.Start), End: max(span.End, name.Span.End)}
	symbol := protocol.DocumentSymbol{Name: name.Text, Kind: kind, Range: v.rangeOf(span), SelectionRange: v.rangeOf(name.Span), Children: children}
	if d := v.definitionOf(name); d != nil && d.Name == name.Text && typeOf(d) != "" {
		symbol.Detail = new(oneLine(typeOf(d)))
	}
	return symbol
}
