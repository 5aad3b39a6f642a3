package parse

import (
	"slices"
	"sort"
	"strings"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

// Two kinds of comment have a meaning: `///` documents the declaration below it, and
// `// scotch:allow CODE` silences a warning within it.

// tokenAt returns the index of the first token that starts at or after an offset.
func (p *parser) tokenAt(offset int32) int {
	return sort.Search(len(p.tokens)-1, func(i int) bool { return p.tokens[i].span.Start >= offset })
}

// docBefore returns the `///` comments between a token and the one before it.
func (p *parser) docBefore(index int) string {
	if !p.tokens[index].startsLine {
		return ""
	}
	from := int32(0)
	if index > 0 {
		from = p.tokens[index-1].span.End
	}
	var lines []string
	i := sort.Search(len(p.comments), func(i int) bool { return p.comments[i].Span.Start >= from })
	for ; i < len(p.comments) && p.comments[i].Span.Start < p.tokens[index].span.Start; i++ {
		if line, isDoc := p.comments[i].DocLine(); isDoc {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}

// An allow is a `// scotch:allow` comment that is looking for the innermost declaration around target.
type allow struct {
	ast.Allow
	target int32
	scopes []diag.Span // that declaration and, for a signature, its definitions; nil until it is found
}

func (p *parser) findAllows() {
	for _, comment := range p.comments {
		text, isLine := strings.CutPrefix(comment.Text, "//")
		if text, ok := strings.CutPrefix(strings.TrimLeftFunc(text, isSpace), "scotch:allow"); isLine && ok {
			p.addAllows(text, comment.Span)
		}
	}
	slices.SortStableFunc(p.allows, func(a, b allow) int { return int(a.target - b.target) })
}

// addAllows reads the codes in text, which ends a comment. Words after them are the writer's reason.
func (p *parser) addAllows(text string, comment diag.Span) {
	target := p.allowTarget(comment)
	for i, word := range strings.FieldsFunc(text, func(r rune) bool { return r == ',' || isSpace(r) }) {
		if i > 0 && !diag.Code(word).IsWarning() {
			return
		}
		text = text[strings.Index(text, word)+len(word):]
		end := int(comment.End) - len(text)
		written := ast.Allow{Node: at(span(end-len(word), end)), Code: diag.Code(word)}
		p.allows = append(p.allows, allow{Allow: written, target: target})
	}
}

// allowTarget returns a place in what the comment is about: the next line, or its own if that has code.
func (p *parser) allowTarget(comment diag.Span) int32 {
	next := p.tokenAt(comment.End)
	if next > 0 {
		before := p.tokens[next-1].span
		sharesLine := before.End <= comment.Start && !strings.Contains(p.file.Text[before.End:comment.Start], "\n")
		if sharesLine {
			return before.Start
		}
	}
	if k := p.tokens[next].kind; k == tLet || k == tWhere {
		next++
	}
	return p.tokens[next].span.Start
}

// scopeAllows gives each allow that points into one of decls its scope, unless it has one already.
// It is called for inner blocks before outer ones.
func (p *parser) scopeAllows(decls []ast.Decl) {
	if len(p.allows) == 0 {
		return
	}
	definitions := map[string]diag.Span{}
	for _, decl := range decls {
		if f, ok := decl.(*ast.Function); ok {
			definitions[f.Name.Text] = f.Span
		}
	}
	for _, decl := range decls {
		var also []diag.Span
		if signature, ok := decl.(*ast.Signature); ok {
			for _, name := range signature.Names {
				if definition, ok := definitions[name.Text]; ok {
					also = append(also, definition)
				}
			}
		}
		p.scopeAllowsTo(decl.Header().Span, also)
	}
}

func (p *parser) scopeAllowsTo(scope diag.Span, also []diag.Span) {
	i := sort.Search(len(p.allows), func(i int) bool { return p.allows[i].target >= scope.Start })
	for ; i < len(p.allows) && p.allows[i].target < scope.End; i++ {
		if p.allows[i].scopes == nil {
			p.allows[i].scopes = append([]diag.Span{scope}, also...)
		}
	}
}

func (p *parser) scopedAllows() (allows []ast.Allow) {
	for _, a := range p.allows {
		for _, scope := range a.scopes {
			allows = append(allows, ast.Allow{Node: a.Node, Code: a.Code, Scope: scope})
		}
	}
	return allows
}
