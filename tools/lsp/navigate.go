package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"scotch/driver"
	"scotch/infer/resolve"
	"scotch/internal/diag"
)

// An identity is the same for the definitions that one declaration gives: in a file that is seen
// from two roots, in the library and its copy, and for the type and constructor of `data Job { ... }`.
type identity struct {
	file   *diag.File
	module string
	name   string
	span   diag.Span
}

func identify(d *resolve.Definition) identity {
	if d.Library {
		return identity{module: d.Module, name: d.Name, span: d.Span}
	}
	return identity{file: d.File, name: d.Name, span: d.Span}
}

// mentionsOf lists where a module names a definition.
func mentionsOf(d *resolve.Definition, m *driver.Module) (mentions []resolve.Mention) {
	wanted := identify(d)
	for _, mention := range m.Names.Mentions {
		if mention.Definition.Name == d.Name && identify(mention.Definition) == wanted {
			mentions = append(mentions, mention)
		}
	}
	return mentions
}

// declares reports whether a mention in m is the declaration itself.
func declares(mention resolve.Mention, m *driver.Module) bool {
	return mention.Definition.File == m.Tree.File && mention.Definition.Span == mention.Span
}

func (s *server) Definition(_ context.Context, params *protocol.DefinitionParams) (protocol.DefinitionResult, error) {
	v, err := s.view(params.TextDocument.URI)
	mention, found := v.mentionAt(params.Position)
	if !found || mention.Definition.File == nil {
		return nil, err
	}
	return protocol.LocationSlice{v.snapshot.location(mention.Definition.File, mention.Definition.Span)}, nil
}

// References searches the whole workspace. Of the embedded library, it gives only the declaration.
func (s *server) References(_ context.Context, params *protocol.ReferenceParams) ([]protocol.Location, error) {
	v, err := s.wideView(params.TextDocument.URI)
	asked, found := v.mentionAt(params.Position)
	if !found {
		return nil, err
	}
	var locations []protocol.Location
	seen := map[protocol.Location]bool{} // a file may be several modules
	for _, m := range v.snapshot.modules {
		for _, mention := range mentionsOf(asked.Definition, m) {
			declaration := declares(mention, m)
			isWanted := declaration && params.Context.IncludeDeclaration || !declaration && m.Path != ""
			if !isWanted {
				continue
			}
			if location := v.snapshot.location(m.Tree.File, mention.Span); !seen[location] {
				seen[location] = true
				locations = append(locations, location)
			}
		}
	}
	return locations, nil
}

func (s *server) DocumentHighlight(
	_ context.Context, params *protocol.DocumentHighlightParams,
) ([]protocol.DocumentHighlight, error) {
	v, err := s.view(params.TextDocument.URI)
	asked, found := v.mentionAt(params.Position)
	if !found {
		return nil, err
	}
	var highlights []protocol.DocumentHighlight
	for _, mention := range mentionsOf(asked.Definition, v.Module) {
		highlights = append(highlights, protocol.DocumentHighlight{Range: v.rangeOf(mention.Span)})
	}
	return highlights, nil
}
