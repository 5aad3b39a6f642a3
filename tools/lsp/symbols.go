package lsp

import (
	"context"
	"fmt"
	"strconv"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

// DocumentSymbol gives the outline of a file: as a tree, or as a list for an editor that shows no trees.
func (s *server) DocumentSymbol(_ context.Context, params *protocol.DocumentSymbolParams) (protocol.DocumentSymbolResult, error) {
	v, err := s.view(params.TextDocument.URI)
	if v == nil {
		return nil, err
	}
	symbols := v.outline(v.Tree.Decls, protocol.SymbolKindFunction)
	if v.snapshot.can.symbolTrees {
		return protocol.DocumentSymbolSlice(symbols), nil
	}
	return flatten(symbols, params.TextDocument.URI, nil), nil
}

func flatten(symbols []protocol.DocumentSymbol, u uri.URI, container *string) protocol.SymbolInformationSlice {
	flat := protocol.SymbolInformationSlice{}
	for _, symbol := range symbols {
		entry := protocol.SymbolInformation{Location: protocol.Location{URI: u, Range: symbol.Range}}
		entry.Name = symbol.Name
		entry.Kind = symbol.Kind
		entry.ContainerName = container
		flat = append(flat, entry)
		flat = append(flat, flatten(symbol.Children, u, &symbol.Name)...)
	}
	return flat
}

// outline lists declarations, with functions as the given kind. A signature is part of the function below it.
func (v *view) outline(decls []ast.Decl, functions protocol.SymbolKind) []protocol.DocumentSymbol {
	symbols := []protocol.DocumentSymbol{}
	for i, decl := range decls {
		span := decl.Header().Span
		if i > 0 && isSignatureOf(decls[i-1], decl) {
			span.Start = decls[i-1].Header().Span.Start
		}
		symbols = append(symbols, v.symbolsOf(decl, span, functions)...)
	}
	return symbols
}

// isSignatureOf reports whether one declaration is the signature of another, and of nothing else.
func isSignatureOf(above, below ast.Decl) bool {
	signature, isSignature := above.(*ast.Signature)
	function, isFunction := below.(*ast.Function)
	return isSignature && isFunction && len(signature.Names) == 1 && signature.Names[0].Text == function.Name.Text
}

func (v *view) functionSymbol(function *ast.Function, span diag.Span, kind protocol.SymbolKind) protocol.DocumentSymbol {
	d := v.Names.Meaning(function.Name)
	hasFunctionType := d != nil && d.Value != nil && isFunction(d.Value.Scheme.Type)
	if kind == protocol.SymbolKindFunction && len(function.Clauses[0].Params) == 0 && !hasFunctionType {
		kind = protocol.SymbolKindConstant
	}
	var children []protocol.DocumentSymbol
	for _, clause := range function.Clauses {
		children = append(children, v.outline(clause.Body.Where, protocol.SymbolKindFunction)...)
	}
	return v.symbol(function.Name, kind, span, children...)
}

func (v *view) symbolsOf(decl ast.Decl, span diag.Span, functions protocol.SymbolKind) (symbols []protocol.DocumentSymbol) {
	add := func(kind protocol.SymbolKind, name ast.Name, children ...protocol.DocumentSymbol) {
		symbols = append(symbols, v.symbol(name, kind, span, children...))
	}
	switch decl := decl.(type) {
	case *ast.Signature, *ast.FixityDecl: // they declare no name of their own
	case *ast.Function:
		symbols = append(symbols, v.functionSymbol(decl, span, functions))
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
		methods := v.outline(decl.Decls, protocol.SymbolKindMethod)
		add(protocol.SymbolKindObject, titled("instance "+v.file.Slice(head), head), methods...)
	case *ast.Foreign:
		add(protocol.SymbolKindFunction, decl.Name)
	case *ast.Test:
		name, quoted := decl.Name()
		add(protocol.SymbolKindEvent, titled("test "+strconv.Quote(name), quoted))
	case *ast.PatternDecl:
		ast.Walk(decl.Pattern, func(node any) bool {
			if capture, ok := node.(*ast.Capture); ok {
				add(protocol.SymbolKindConstant, capture.Name)
			}
			return true
		})
	case *ast.BadDecl:
		for _, name := range decl.Types {
			add(protocol.SymbolKindStruct, name)
		}
		for _, name := range decl.Values {
			add(protocol.SymbolKindFunction, name)
		}
	default:
		panic(fmt.Sprintf("the outline has no case for %T", decl))
	}
	return symbols
}

// titled makes up a name for a declaration that has none.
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
func (v *view) symbol(
	name ast.Name, kind protocol.SymbolKind, span diag.Span, children ...protocol.DocumentSymbol,
) protocol.DocumentSymbol {
	span = diag.Span{Start: min(span.Start, name.Span.Start), End: max(span.End, name.Span.End)}
	symbol := protocol.DocumentSymbol{
		Name: name.Text, Kind: v.snapshot.can.symbolKind(kind),
		Range: v.rangeOf(span), SelectionRange: v.rangeOf(name.Span), Children: children,
	}
	if d := v.Names.Meaning(name); d != nil && d.Name == name.Text && typeOf(d) != "" {
		symbol.Detail = new(oneLine(typeOf(d)))
	}
	return symbol
}
