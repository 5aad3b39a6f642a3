package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"scotch/driver"
	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/parse/ast"
	"scotch/types"
)

// maxQuotedLines bounds how much of a declaration a hover shows.
const maxQuotedLines = 20

// Hover shows a name's type or declaration, its comment, and where it comes from.
func (s *server) Hover(_ context.Context, params *protocol.HoverParams) (*protocol.Hover, error) {
	v, err := s.view(params.TextDocument.URI)
	mention, found := v.mentionAt(params.Position)
	if !found {
		return nil, err
	}
	d := mention.Definition
	paragraphs := []string{"```scotch\n" + v.heading(d) + "\n```"}
	if d.Doc != "" {
		paragraphs = append(paragraphs, d.Doc)
	}
	if origin := v.origin(d); origin != "" {
		paragraphs = append(paragraphs, origin)
	}
	contents := markup(strings.Join(paragraphs, "\n\n"), v.snapshot.can.hoverMarkdown)
	return &protocol.Hover{Contents: contents, Range: new(v.rangeOf(mention.Span))}, nil
}

// origin says where a definition comes from, unless that is this file or a module that no program can name.
func (v *view) origin(d *resolve.Definition) string {
	switch {
	case d.Kind == resolve.KindProperty:
		return "A property of `" + d.Data.Name + "`."
	case d.File == nil:
		return "Built in."
	case d.File == v.file, d.Kind == resolve.KindModule, d.Library && driver.IsInternal(d.Module):
		return ""
	}
	return "From `" + d.Module + "`."
}

// heading writes a definition as source text: a signature, or the declaration of a type.
func (v *view) heading(d *resolve.Definition) string {
	switch {
	case typeOf(d) != "":
		return ast.Standalone(d.Name) + " :: " + typeOf(d)
	case d.Kind == resolve.KindModule:
		return "module " + d.Name
	case d.Data != nil && (d.File == nil || v.Names.Sealed(d.Data)):
		return "data " + types.Describe(types.Apply(d.Data, types.AsTypes(d.Data.Params)...))
	case d.Source.End > 0:
		return quote(d.File.Slice(d.Source))
	}
	return ast.Standalone(d.Name)
}

// quote leaves out comment lines, and the end of a long declaration.
func quote(declaration string) string {
	lines := slices.DeleteFunc(strings.Split(declaration, "\n"), func(line string) bool {
		line = strings.TrimSpace(line)
		return line == "" || strings.HasPrefix(line, "//")
	})
	if len(lines) > maxQuotedLines {
		lines = append(lines[:maxQuotedLines], "  ...")
	}
	return strings.Join(lines, "\n")
}

// typeOf writes the type of a value, property or constructor, and nothing for other definitions.
func typeOf(d *resolve.Definition) string {
	switch {
	case d.Value != nil:
		return typeOfValue(d)
	case d.Kind == resolve.KindProperty:
		return d.File.Slice(d.Source)
	case d.Constructor != nil:
		data := d.Constructor.Data
		t := types.Apply(data, types.AsTypes(data.Params)...)
		for _, property := range slices.Backward(d.Constructor.Properties) {
			t = types.Func(property.Type, t)
		}
		return types.Describe(t)
	}
	return ""
}

// typeOfValue prefers a signature as it is written, with its aliases and its names for variables.
func typeOfValue(d *resolve.Definition) string {
	switch value := d.Value; {
	case value.Signature != nil && value.Class == nil && value.Scheme.Type != types.Unknown:
		return d.File.Slice(*value.Signature)
	case !hasType(value):
		return ""
	case d.Local || value.Class != nil:
		return types.NewPrinter(value.Scheme.Type).Scheme(value.Scheme)
	default:
		return value.Scheme.String()
	}
}

// hasType reports whether the checker found a type for a value that is fit to show.
func hasType(value *typed.Value) bool {
	t := value.Scheme.Type
	return t != nil && types.Resolve(t) != types.Unknown && !types.TooLarge(t)
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }
