package resolve

// This file is the resolver as editors and `scotch doc` see it: where each name is mentioned, what it
// means, and what could be written in its place. note.go records the first two.

import (
	"cmp"
	"maps"
	"slices"
	"sort"
	"strings"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

// Names is what an editor needs to know about the names of a module. It is filled in only if
// Config.Names asks for it, which the Config of every imported module must then have done too.
type Names struct {
	// Cursor is set by the caller: an offset inside a name, for which to fill in the next two fields.
	Cursor       int32
	Locals       []*Definition        // the variables in scope, if the name is a value or a constructor
	Constructors []*types.Constructor // those that it must belong to, if it is a property of a known type

	Mentions []Mention // in source order once the module is checked
	Unknown  []Unknown

	resolved *Result // set by Module
}

// A Mention is a place where a name is declared or used.
type Mention struct {
	Span       diag.Span // without a qualifier, parentheses or backquotes
	Definition *Definition
}

// An Unknown is a name that means nothing where it stands.
type Unknown struct {
	ast.Name
	IsType bool
}

// A Kind is a sort of thing that has a name.
type Kind uint8

// The kinds of Definition.
const (
	KindValue Kind = iota
	KindProperty
	KindConstructor
	KindType // a data type or an alias
	KindClass
	KindModule
	KindQualifier // the `Map` of `import scotch.data.map as Map`
)

// A Definition is what a name means. After an error in its declaration it may have only a name and a place.
type Definition struct {
	Name    string
	Kind    Kind
	Module  string     // where it is declared
	File    *diag.File // nil if it is predeclared
	Span    diag.Span  // of the name
	Local   bool       // no other module can mention it
	Library bool       // Module is part of the standard library
	Doc     string
	Source  diag.Span // the declaration of a type, class or qualifier; the type of a property

	// These are set as far as they apply to the Kind. For a property, Data is the type that has it.
	Value       *typed.Value
	Constructor *types.Constructor
	Required    []string // the constructor's properties that have no default
	Data        *types.Con
	Class       *types.Class

	properties map[string]*Definition // of a data type; its constructors share those of one name
}

// At returns the mention that an offset is in, or else just after. Of the two in `Job { name }`,
// it takes the variable.
func (n *Names) At(offset int32) (Mention, bool) {
	after := sort.Search(len(n.Mentions), func(i int) bool { return n.Mentions[i].Span.Start > offset })
	if after == 0 || n.Mentions[after-1].Span.End < offset {
		return Mention{}, false
	}
	return n.Mentions[after-1], true
}

// Meaning gives the definition of a name in the module's syntax tree, or nil.
func (n *Names) Meaning(name ast.Name) *Definition {
	if mention, found := n.At(name.Span.End - 1); found && mention.Span.Start >= name.Span.Start {
		return mention.Definition
	}
	return nil
}

// Finish puts the mentions in order and drops repeats, once inference has added those of properties.
// In `Job { name }` the property and the variable both stay, in that order. The receiver may be nil.
func (n *Names) Finish() {
	if n == nil {
		return
	}
	rank := func(m Mention) int {
		if m.Definition.Kind == KindProperty {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(n.Mentions, func(a, b Mention) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(rank(a), rank(b)))
	})
	n.Mentions = slices.CompactFunc(n.Mentions, func(a, b Mention) bool { return a.Span == b.Span && rank(a) == rank(b) })
}

// Property returns the definition of a named property, or nil.
func (n *Names) Property(data *types.Con, name string) *Definition {
	if d := n.Type(data); d != nil {
		return d.properties[name]
	}
	return nil
}

// Type returns the definition of a data type, or nil for a predeclared one.
func (n *Names) Type(data *types.Con) *Definition {
	home := n.resolved.Interface.reach(data.Module)
	if home == nil {
		return nil
	}
	if s := home.declared[typeKey(data.Name)]; s != nil && s.data == data {
		return s.definition
	}
	return nil
}

// Sealed is Result.Sealed.
func (n *Names) Sealed(data *types.Con) bool { return n.resolved.Sealed(data) }

// Records returns the visible data types that have named properties.
func (n *Names) Records() (records []*types.Con) {
	for _, property := range n.resolved.AllProperties() {
		for _, data := range n.resolved.allOwners()[property] {
			if n.resolved.Visible(data) && !slices.Contains(records, data) {
				records = append(records, data)
			}
		}
	}
	return records
}

// Globals lists what the top-level and imported names mean after a qualifier, which may be empty.
// It leaves out what is hidden, and gives an ambiguous name its first meaning.
func (n *Names) Globals(qualifier string) []*Definition {
	meanings := symbolTable{}
	if qualifier == "" {
		maps.Copy(meanings, n.resolved.Interface.declared)
	}
	for _, m := range n.resolved.providers {
		if m.alias != qualifier {
			continue
		}
		for k := range m.names {
			if meanings[k] == nil {
				meanings[k] = n.resolved.choose(qualifier, k).symbol
			}
		}
	}
	return definitionsIn(meanings)
}

// Qualifiers lists the names that imports are given with `as`.
func (n *Names) Qualifiers() (qualifiers []*Definition) {
	for _, m := range n.resolved.imports {
		if m.qualifier != nil && !slices.Contains(qualifiers, m.qualifier) {
			qualifiers = append(qualifiers, m.qualifier)
		}
	}
	return qualifiers
}

// Exports lists what a module offers, if it was checked with Names.
func (i *Interface) Exports() []*Definition { return definitionsIn(i.exports) }

// OwnExports lists what the module itself offers.
func (n *Names) OwnExports() []*Definition { return definitionsIn(n.resolved.Interface.exports) }

// definitionsIn sorts the definitions of a table's symbols by name.
func definitionsIn(table symbolTable) (definitions []*Definition) {
	for _, s := range table {
		if d := definitionOf(s); d != nil {
			definitions = append(definitions, d)
		}
	}
	slices.SortFunc(definitions, func(a, b *Definition) int {
		return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Kind, b.Kind))
	})
	return definitions
}

// Spelling says how the module can write a type or class, if it can. The module that declares a
// predeclared one is "".
func (n *Names) Spelling(module, name string) (string, bool) {
	return n.spelling(module, typeKey(name))
}

// ConstructorSpelling is Spelling for a constructor.
func (n *Names) ConstructorSpelling(c *types.Constructor) (string, bool) {
	return n.spelling(c.Data.Module, valueKey(c.Name))
}

func (n *Names) spelling(module string, k key) (string, bool) {
	name := k.name
	meansIt := func(qualifier string) bool {
		if qualifier == "" && n.resolved.Interface.declared[k] != nil {
			return module == n.resolved.Module.Name
		}
		c := n.resolved.choose(qualifier, k)
		if d := definitionOf(c.symbol); d != nil {
			return !c.ambiguous && d.Module == module
		}
		return qualifier == "" && module == ""
	}
	if meansIt("") {
		return name, true
	}
	for _, m := range n.resolved.imports {
		if meansIt(m.alias) {
			return m.alias + "." + name, true
		}
	}
	return "", false
}

// An Offer is an import that would give an unknown name a meaning.
type Offer struct {
	Module string
	Item   string // what an import list needs, such as `sortOn` or `Shape(..)`
	Hides  bool   // the item also brings a name that has another meaning already
}

// wouldHide reports whether importing a constructor with its type and siblings would rival some other import.
func (n *Names) wouldHide(source *Interface, qualifier string, s *symbol) bool {
	if s.constructor == nil || source.exports[typeKey(s.constructor.Data.Name)] == nil {
		return false
	}
	data := source.exports[typeKey(s.constructor.Data.Name)]
	return slices.ContainsFunc(append([]*symbol{data}, data.members...), func(brought *symbol) bool {
		meaning := definitionOf(n.resolved.choose(qualifier, brought.key).symbol)
		return meaning != nil && meaning.Module != s.constructor.Data.Module // the source may be a copy of an import
	})
}

// UsualAlias gives the qualifier that the module is most often imported with.
func (i *Interface) UsualAlias() string { return aliasFor(i.Name) }

// Offers searches some modules for an unknown name, the likeliest first. If its qualifier is the usual
// alias of some of them, it offers only those.
func (n *Names) Offers(name Unknown, importable []*Interface) []Offer {
	k := key{name.Text, name.IsType}
	var offers, byQualifier []Offer
	for _, source := range exportersAmong(importable, k, n.resolved.Module.Name) {
		offer := Offer{source.Name, importItem(source, source.exports[k]), n.wouldHide(source, name.Qualifier, source.exports[k])}
		offers = append(offers, offer)
		if strings.EqualFold(aliasFor(source.Name), name.Qualifier) {
			byQualifier = append(byQualifier, offer)
		}
	}
	if byQualifier != nil {
		return byQualifier
	}
	return offers
}
