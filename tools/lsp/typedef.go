package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/tools/internal/syntax"
	"scotch/types"
)

// TypeDefinition gives the declaration of each data type in the type of a name, outermost first.
// For a function it goes by the result, and by the parameters only if that has none.
func (s *server) TypeDefinition(_ context.Context, params *protocol.TypeDefinitionParams) (protocol.DefinitionResult, error) {
	v, err := s.view(params.TextDocument.URI)
	mention, found := v.mentionAt(params.Position)
	if !found {
		return nil, err
	}
	declarations := []*resolve.Definition{mention.Definition}
	if !isType(mention.Definition) {
		t := v.typeAt(mention)
		declarations = v.declarationsIn(resultOf(t))
		if declarations == nil {
			declarations = v.declarationsIn(t)
		}
	}
	locations := protocol.LocationSlice{}
	for _, d := range declarations {
		if d.File != nil {
			locations = append(locations, v.snapshot.location(d.File, d.Span))
		}
	}
	return locations, nil
}

// typeAt prefers the type at which a name is used to the one that it is declared with. It is Unknown if there is none.
func (v *view) typeAt(mention resolve.Mention) types.Type {
	var t types.Type
	switch d := mention.Definition; {
	case d.Value != nil:
		t = d.Value.Scheme.Type
	case d.Constructor != nil:
		t = d.Constructor.Data
	case d.Kind == resolve.KindProperty:
		t = propertyType(d)
	}
	typed.Inspect(v.Typed, func(tree typed.Tree) bool {
		var name diag.Span
		if use, ok := tree.(*typed.Var); ok && use.Value == mention.Definition.Value {
			name = use.Span
		} else if access, ok := tree.(*typed.Select); ok {
			name = access.NameSpan
		}
		if syntax.Contains(name, mention.Span) && name.End > 0 {
			t = tree.(typed.Expr).Info().Type
		}
		return true
	})
	if t == nil || types.TooLarge(t) {
		return types.Unknown
	}
	return t
}

func propertyType(d *resolve.Definition) types.Type {
	for _, constructor := range d.Data.Constructors {
		if i := constructor.Property(d.Name); i >= 0 {
			return constructor.Properties[i].Type
		}
	}
	return nil
}

func resultOf(t types.Type) types.Type {
	if _, result, isFunction := types.AsFunc(t); isFunction {
		return resultOf(result)
	}
	return t
}

func (v *view) declarationsIn(t types.Type) (declarations []*resolve.Definition) {
	for leaf := range types.Leaves(t) {
		con, isCon := leaf.(*types.Con)
		if !isCon {
			continue
		}
		if d := v.Names.Type(con); d != nil && !slices.Contains(declarations, d) {
			declarations = append(declarations, d)
		}
	}
	return declarations
}
