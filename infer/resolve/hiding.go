package resolve

// This file decides what a name means when several imports give it different meanings. Each import
// has a standing for the name. The best standing hides the others, and a tie is an ambiguity:
//
//	import scotch.data.string   // its `length` hides the prelude's
//	import shop                 // its `lines` hides that of scotch.data.string
//
// The standing first compares the releases that added the name, so a name that the library gains
// loses to every meaning that a program could have had before. That is why the library can grow
// without making a program ambiguous or changing what it means. Only then do the tiers count.

import (
	"cmp"
	"fmt"
	"slices"

	"scotch/infer/internal/words"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types/known"
)

// A tier is the sort of import that a name comes through. An earlier one hides a later one.
// It does not matter where the name is declared, so a module can pass on a name in place of
// declaring it and its importers will not notice.
type tier uint8

const (
	ownTier         tier = iota // a module outside the standard library
	libraryTier                 // a written import of a standard module
	preludeTier                 // the implicit import
	predeclaredTier             // what is built into the language
)

// A standing ranks one import's claim to one name. The least is the best.
type standing struct {
	added release
	tier  tier
}

func (a standing) compare(b standing) int {
	return cmp.Or(cmp.Compare(a.added, b.added), cmp.Compare(a.tier, b.tier))
}

func (m *importedModule) standing(k key) standing { return standing{m.added(k), m.tier} }

// added returns the release from which the import has provided a name.
func (m *importedModule) added(k key) release {
	switch {
	case m.source == nil || m.named[k]:
		return original
	case m.source.module.Library:
		return published().added(exportEntry(m.source.Name, k))
	}
	return m.source.added[k]
}

// A choice is what the imports and the predeclared names make of one name.
type choice struct {
	// symbol is nil if nothing provides the name. If the name is ambiguous, it is the first meaning.
	symbol    *symbol
	ambiguous bool
	// After a clash, winners holds the providers with the best standing, and hidden those of the
	// others that mean something else. Without a clash both are empty.
	winners, hidden []*importedModule
	// generalised says that a tie was broken in favour of a module that supersedes another.
	generalised bool
}

// choose settles a name that the module does not declare, and has no effect. A faulty meaning
// beats all others, since its error has been reported and it might have been the winner.
func (r *Result) choose(qualifier string, k key) choice {
	var first *symbol
	clash := false
	for _, m := range r.providers {
		switch s := m.provides(qualifier, k); {
		case s == nil:
		case s.isFaulty():
			return choice{symbol: s}
		case first == nil:
			first = s
		case s != first:
			clash = true
		}
	}
	if !clash {
		return choice{symbol: first}
	}
	return r.settleClash(qualifier, k)
}

func (r *Result) settleClash(qualifier string, k key) choice {
	rivals := slices.DeleteFunc(slices.Clone(r.providers), func(m *importedModule) bool { return m.provides(qualifier, k) == nil })
	byStanding := func(a, b *importedModule) int { return a.standing(k).compare(b.standing(k)) }
	best := slices.MinFunc(rivals, byStanding)
	tied := slices.DeleteFunc(slices.Clone(rivals), func(m *importedModule) bool { return byStanding(m, best) != 0 })
	winners := slices.DeleteFunc(slices.Clone(tied), func(m *importedModule) bool {
		return slices.ContainsFunc(tied, func(other *importedModule) bool { return other.supersedes(m) })
	})
	c := choice{symbol: winners[0].names[k], winners: winners, generalised: len(winners) < len(tied)}
	for _, m := range rivals {
		switch {
		case m.names[k] == c.symbol:
		case slices.Contains(winners, m):
			c.ambiguous = true
		default:
			c.hidden = append(c.hidden, m)
		}
	}
	return c
}

// supersedes reports whether m breaks a tie with another import, by having more general forms of its names.
func (m *importedModule) supersedes(other *importedModule) bool {
	return m.source != nil && other.source != nil && known.Supersedes(m.source.Name, other.source.Name)
}

// lookupImported returns what choose makes of a name, or nil, and counts that as a use of the
// imports that provide it. It reports an ambiguous name, and returns a faulty symbol for it.
func (r *resolver) lookupImported(name ast.Name, k key) *symbol {
	c := r.choose(name.Qualifier, k)
	if c.symbol == nil {
		return nil
	}
	if c.ambiguous {
		r.ambiguousName(name, c.winners)
		return faulty(k, name.Span)
	}
	for _, m := range r.imports {
		if s := m.provides(name.Qualifier, k); s != nil && (s == c.symbol || c.symbol.isFaulty()) {
			m.used[s]++
		}
	}
	for _, loser := range c.hidden {
		r.hidings = append(r.hidings, hiding{name, k, c.winners[0], loser})
	}
	return c.symbol
}

func (r *resolver) ambiguousName(name ast.Name, rivals []*importedModule) {
	var modules []string
	var related []diag.Label
	for _, m := range rivals {
		modules = append(modules, m.source.Name)
		if m.decl != nil {
			related = append(related, r.label(m.decl.Span, fmt.Sprintf("this imports one `%s`", name))...)
		}
	}
	last := modules[len(modules)-1]
	d := r.report(diag.AmbiguousName, name.Span, "`%s` is ambiguous: it could come from %s", name, words.List(modules, "or"))
	d.Related = related
	d.Hint = fmt.Sprintf("Import one of them under its own name, as in `import %s as %s`, and write `%[2]s.%s`.",
		last, aliasFor(last), name.Text)
}

// A hiding is a use of a name at which one import's meaning hid another's. Hiding is silent, so
// it is recorded to explain the messages that it may cause.
type hiding struct {
	use           ast.Name
	key           key
	winner, loser *importedModule
}

// String is the note for such a message.
func (h hiding) String() string {
	if h.loser.added(h.key) > h.winner.added(h.key) {
		return fmt.Sprintf("`%s` means the one from %s. The one from %s is newer, so it needs an import list that names it.",
			h.use, h.winner.origin(), h.loser.origin())
	}
	return fmt.Sprintf("`%s` means the one from %s, which hides the one from %s.", h.use, h.winner.origin(), h.loser.origin())
}

// mayFollowFromHiding holds the errors that a name can cause by meaning something else than was thought.
var mayFollowFromHiding = []diag.Code{
	diag.TypeMismatch, diag.InfiniteType, diag.MissingInstance, diag.KindMismatch, diag.WrongArity, diag.UnknownProperty,
}

// ExplainHiding adds notes to such errors about each name on the same line that hides another.
func (r *Result) ExplainHiding(diagnostics []diag.Diagnostic) {
	if len(r.hidings) == 0 || !diag.HasErrors(diagnostics) {
		return
	}
	file := r.Module.File
	notes := map[int][]string{} // by line
	for _, h := range r.hidings {
		line, _ := file.Position(h.use.Span.Start)
		if note := h.String(); !slices.Contains(notes[line], note) {
			notes[line] = append(notes[line], note)
		}
	}
	for i := range diagnostics {
		d := &diagnostics[i]
		if d.File == file && slices.Contains(mayFollowFromHiding, d.Code) {
			line, _ := file.Position(d.Span.Start)
			d.Notes = slices.Concat(d.Notes, notes[line])
		}
	}
}

// origin names an import in a sentence.
func (m *importedModule) origin() string {
	switch m.tier {
	case preludeTier:
		return "the prelude"
	case predeclaredTier:
		return "the language itself"
	}
	return "`" + m.source.Name + "`"
}
