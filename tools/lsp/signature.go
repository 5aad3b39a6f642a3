package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"scotch/infer/resolve"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/tools/internal/syntax"
	"scotch/types"
)

// An inferred is a top-level function or constant that has a sound type but no signature.
type inferred struct {
	function *ast.Function
	scheme   string
	addition []diag.Edit // adds the signature; nil if the module cannot name every type in it
}

// inferredIn lists those whose first line touches a span.
func (v *view) inferredIn(span diag.Span) (found []inferred) {
	text := v.file.Text
	for _, decl := range v.Tree.Decls {
		function, ok := decl.(*ast.Function)
		if !ok || !syntax.Touches(span, diag.Span{Start: function.Span.Start, End: syntax.LineEnd(text, function.Span.Start)}) {
			continue
		}
		d := v.Names.Meaning(function.Name)
		if d == nil || d.Value == nil || d.Value.Signature != nil {
			continue
		}
		if !hasType(d.Value) || types.Mentions(d.Value.Scheme.Type, types.Unknown) {
			continue
		}
		s := speller{names: v.Names, cons: map[*types.Con]*types.Con{}}
		entry := inferred{function: function, scheme: s.scheme(d.Value.Scheme).String()}
		if start := function.Span.Start; !s.failed {
			line := ast.Standalone(d.Name) + " :: " + entry.scheme + "\n"
			entry.addition = []diag.Edit{diag.Insertion(start, line+syntax.AlignedWith(text, start))}
		}
		found = append(found, entry)
	}
	return found
}

// A speller copies a scheme with its types and classes named as one module must write them.
type speller struct {
	names  *resolve.Names
	cons   map[*types.Con]*types.Con // the copy of each type constructor met so far
	failed bool                      // some name is not in the module's scope
}

func (s *speller) scheme(scheme types.Scheme) types.Scheme {
	spelt := types.Scheme{Params: scheme.Params, Type: s.typ(scheme.Type)}
	for _, constraint := range scheme.Context {
		class := &types.Class{Name: s.name(constraint.Class.Module, constraint.Class.Name)}
		spelt.Context = append(spelt.Context, types.Constraint{Class: class, Type: s.typ(constraint.Type)})
	}
	return spelt
}

func (s *speller) typ(t types.Type) types.Type {
	switch t := types.Resolve(t).(type) {
	case *types.App:
		return &types.App{Fun: s.typ(t.Fun), Arg: s.typ(t.Arg)}
	case *types.Con:
		return s.con(t)
	default: // a variable, which has no qualifier
		return t
	}
}

// con keeps a constructor whose name needs no change, since the printer knows the built-in ones by identity.
func (s *speller) con(con *types.Con) *types.Con {
	if s.cons[con] == nil {
		s.cons[con] = con
		if name := s.name(con.Module, con.Name); name != con.Name {
			s.cons[con] = &types.Con{Name: name, Params: con.Params}
		}
	}
	return s.cons[con]
}

func (s *speller) name(module, name string) string {
	if spelling, ok := s.names.Spelling(module, name); ok {
		return spelling
	}
	s.failed = true
	return name
}

// InlayHint shows an inferred type after a constant's name, or at the end of a function's first line.
func (s *server) InlayHint(_ context.Context, params *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	v, err := s.view(params.TextDocument.URI)
	if v == nil {
		return nil, err
	}
	var hints []protocol.InlayHint
	for _, entry := range v.inferredIn(v.span(params.Range)) {
		name := entry.function.Name
		offset, label := name.Span.End, ":: "+entry.scheme
		if len(entry.function.Clauses[0].Params) > 0 {
			offset = syntax.LineEnd(v.file.Text, entry.function.Span.Start)
			label = ast.Standalone(name.Text) + " " + label
		}
		hints = append(hints, protocol.InlayHint{
			Position: v.position(offset), Label: protocol.String(label), Kind: protocol.InlayHintKindType,
			PaddingLeft: new(true), TextEdits: v.textEdits(entry.addition...),
		})
	}
	return hints, nil
}
