package revise

// The chunks that must be checked with the stale ones, because of the names that they declare or mention.

import (
	"slices"
	"sort"

	"scotch/infer"
	"scotch/infer/resolve"
	"scotch/parse/ast"
)

// markNamesakes marks the signatures, definitions and duplicates of what some declarations name, and lists the names.
func (r *reviser) markNamesakes(decls []ast.Decl) (names []string) {
	for _, decl := range decls {
		names = append(names, namesIn(decl)...)
	}
	for _, name := range names {
		for _, i := range r.declaring[name] {
			r.mark(i)
		}
	}
	return names
}

// markUsers marks the chunks that mention an altered name, even if it meant an import there.
func (r *reviser) markUsers(change infer.Change) {
	if len(change.Altered) == 0 {
		return
	}
	isFixity := func(decl ast.Decl) bool {
		_, is := decl.(*ast.FixityDecl)
		return is
	}
	for _, mention := range r.Names.Mentions {
		if !mention.Definition.IsGlobalAmong(change.Altered) {
			continue
		}
		i := spanAt(r.spans, mention.Span.Start)
		ignoresTypes := all(r.chunks[i].decls, isFixity) // as the header does
		if change.Rescoped || !ignoresTypes {
			r.mark(i)
		}
	}
}

// markCycles marks the chunks that are, or were, on a cycle of mentions with a stale one. They are inferred
// together, or may be a cyclic value. It takes the new declarations, and their mentions.
func (r *reviser) markCycles(fresh []ast.Decl, names *resolve.Names) {
	users := map[int][]int{} // of each chunk that the stale ones lead to
	var pending []int        // those whose own mentions are still to be followed
	follow := func(user int, mentions []resolve.Mention) {
		for _, mention := range mentions {
			for _, i := range r.definers(mention.Definition) {
				if users[i] == nil && !r.stale[i] && r.carriesCycle(r.chunks[i].decls) {
					pending = append(pending, i)
				}
				users[i] = append(users[i], user)
			}
		}
	}
	var ends []int // the stale chunks at which a cycle may close
	for i, c := range r.chunks {
		if r.stale[i] && (r.carriesCycle(c.decls) || r.carriesCycle(redefinitions(fresh, c.decls))) {
			ends = append(ends, i)
			follow(i, r.mentionsIn(i))
		}
	}
	if len(ends) == 0 {
		return
	}
	follow(ends[0], names.Mentions)
	for ; len(pending) > 0; pending = pending[1:] {
		follow(pending[0], r.mentionsIn(pending[0]))
	}
	for ; len(ends) > 0; ends = ends[1:] {
		for _, user := range users[ends[0]] {
			if !r.stale[user] {
				r.mark(user)
				ends = append(ends, user)
			}
		}
	}
}

// redefinitions picks the new declarations that share a name with some old ones.
func redefinitions(fresh, old []ast.Decl) []ast.Decl {
	var names []string
	for _, decl := range old {
		names = append(names, namesIn(decl)...)
	}
	return slices.DeleteFunc(slices.Clone(fresh), func(decl ast.Decl) bool {
		return !slices.ContainsFunc(namesIn(decl), func(name string) bool { return slices.Contains(names, name) })
	})
}

// carriesCycle reports whether a cycle through one of some declarations of the base's names would matter.
// It would not through a function with a signature, which is neither inferred nor computed before it is called.
// A function that gains or loses its signature is altered, so all its users are stale anyway.
func (r *reviser) carriesCycle(decls []ast.Decl) bool {
	return slices.ContainsFunc(decls, func(decl ast.Decl) bool {
		switch decl := decl.(type) {
		case *ast.Function:
			hasSignature := len(r.declaring[decl.Name.Text]) > 1
			return !hasSignature || len(decl.Clauses[0].Params) == 0
		case *ast.PatternDecl:
			return true
		case *ast.Data:
			return slices.ContainsFunc(decl.Constructors, hasDefault)
		}
		return false
	})
}

func hasDefault(constructor *ast.Constructor) bool {
	return slices.ContainsFunc(constructor.Properties, func(property ast.Property) bool { return property.Default != nil })
}

// definers gives the chunks of the base that declare a top-level value or a constructor, whose defaults are values.
func (r *reviser) definers(d *resolve.Definition) []int {
	switch {
	case d.Local || d.Module != r.config.Name:
		return nil
	case d.Kind == resolve.KindConstructor:
		return []int{spanAt(r.spans, d.Span.Start)}
	case d.Kind == resolve.KindValue:
		return r.declaring[d.Name]
	}
	return nil
}

// mentionsIn gives the mentions in a chunk of the base.
func (b *Base) mentionsIn(i int) []resolve.Mention {
	mentions := b.Names.Mentions
	from := func(offset int32) int {
		return sort.Search(len(mentions), func(j int) bool { return mentions[j].Span.Start >= offset })
	}
	return mentions[from(b.spans[i].Start):from(b.spans[i].End)]
}
