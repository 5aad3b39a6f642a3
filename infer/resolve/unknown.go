package resolve

// This file reports a name that means nothing, and looks for the likeliest cure: a change to an import
// that is there, the right word for a slip or a habit, a new import, or else a near spelling. Each
// function named after a hint returns "" if it has none.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"scotch/infer/internal/words"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types/known"
)

// maxHints bounds the errors that get a search of all names, so that checking stays linear.
const maxHints = 50

func noun(name string, isType bool) string {
	switch {
	case isType:
		return "type or class"
	case ast.IsUpper(name):
		return "constructor"
	case ast.IsOperator(name):
		return "operator"
	}
	return "value"
}

func (r *resolver) unknownName(name ast.Name, isType bool) {
	k := key{name.Text, isType}
	if source := r.keeperOf(name.Qualifier, k); source != nil {
		r.notExported(source, name, isType)
		return
	}
	r.noteUnknown(name, isType)
	d := r.report(diag.UnknownName, name.Span, "there is no %s named `%s`", noun(name.Text, isType), name)
	if r.errors > maxHints {
		if name.Qualifier == "" {
			d.Hint = cmp.Or(r.propertyHint(k), adviceByName()[k.name]) // these need no search
		}
		return
	}
	if name.Qualifier != "" && !slices.Contains(r.aliases(), name.Qualifier) {
		d.Message = fmt.Sprintf("no module is imported as `%s`", name.Qualifier)
		d.Hint = cmp.Or(r.aliasHint(name, k), words.DidYouMean(name.Qualifier, r.aliases()))
		return
	}
	if advice, isHabit := r.habitOf(name, k); isHabit {
		d.Hint = advice
		if name.Qualifier == "" || r.aliasOffers(name.Qualifier, k) {
			d.Hint = cmp.Or(r.bangHint(name), r.importedHint(name, k), r.slipHint(name, k), advice)
		}
		return
	}
	d.Hint = cmp.Or(r.bangHint(name), r.importedHint(name, k), r.slipHint(name, k), r.importHint(name, k), r.spellingHint(name, k))
}

// habitOf returns the advice for a name from another language, unless the program's own modules may be meant.
func (r *resolver) habitOf(name ast.Name, k key) (advice string, isHabit bool) {
	advice, isHabit = adviceByName()[k.name]
	if !isHabit {
		return "", false
	}
	if name.Qualifier == "" {
		return advice, !slices.ContainsFunc(r.exporters(k), func(source *Interface) bool {
			return !source.module.Library
		})
	}
	isProgramsAlias := slices.ContainsFunc(r.imports, func(m *importedModule) bool {
		return m.alias == name.Qualifier && m.source != nil && !m.source.module.Library
	})
	if otherSpellings[k.name] != "" { // that is the prelude's, and what is sought is some container's
		advice = ""
	}
	return advice, !isProgramsAlias
}

// aliasOffers reports whether a module that is imported under an alias exports a name, listed or not.
func (r *resolver) aliasOffers(alias string, k key) bool {
	return slices.ContainsFunc(r.imports, func(m *importedModule) bool {
		return m.alias == alias && m.source != nil && m.source.exports[k] != nil
	})
}

// keeperOf returns a module that is imported under a qualifier and keeps a name to itself, or nil.
func (r *resolver) keeperOf(qualifier string, k key) *Interface {
	if qualifier == "" {
		return nil
	}
	for _, m := range r.imports {
		if m.alias == qualifier && m.source != nil && m.source.keepsPrivate(k) {
			return m.source
		}
	}
	return nil
}

func (r *resolver) aliases() []string {
	var aliases []string
	for _, m := range r.imports {
		if m.alias != "" {
			aliases = append(aliases, m.alias)
		}
	}
	return aliases
}

// importedHint explains why a name is out of scope although its module is imported.
func (r *resolver) importedHint(name ast.Name, k key) string {
	for _, m := range r.imports {
		if m.source == nil {
			continue
		}
		switch s := m.source.exports[k]; {
		case m.excluded[k] && m.alias == name.Qualifier:
			return m.excludedHint()
		case s != nil && m.alias == name.Qualifier:
			return fmt.Sprintf("Add `%s` to the list in `import %s`.", importItem(m.source, s), m.source.Name)
		case m.names[k] != nil && name.Qualifier == "" && k.name == known.ToListMethod.Name:
			return fmt.Sprintf("Did you mean `%s.%s`? For any container, add `import %s (%[2]s)`.", m.alias, k.name, known.Folds)
		case m.names[k] != nil:
			return fmt.Sprintf("Did you mean `%s`?", ast.Name{Qualifier: m.alias, Text: k.name})
		case m.source.keepsPrivate(k) && !m.source.module.Library:
			return fmt.Sprintf("`%s` declares it, but does not export it.", m.source.Name)
		}
	}
	return ""
}

// importItem returns what to write in an import list to get s.
func importItem(source *Interface, s *symbol) string {
	if s.constructor != nil && source.exports[typeKey(s.constructor.Data.Name)] != nil {
		return s.constructor.Data.Name + "(..)"
	}
	return ast.Standalone(s.name)
}

// slipHint recognises names that mean another sort of thing.
func (r *resolver) slipHint(name ast.Name, k key) string {
	if name.Qualifier != "" {
		return ""
	}
	if k.name == "%" {
		return "A remainder is written `mod x y`. For an exact fraction, add `import scotch.data.rational`."
	}
	switch other := r.find(name, !k.isType); { // in the other namespace
	case other == nil:
	case other.constructor != nil:
		return fmt.Sprintf("`%s` is a constructor. Its type is `%s`.", name, other.constructor.Data.Name)
	case other.data != nil && len(other.members) > 0 && r.canName(other.members[0]):
		return fmt.Sprintf("`%s` is a type. Its values are made with %s.", name, words.Some(namesOf(other.members), "or"))
	}
	return r.propertyHint(k)
}

// propertyHint recognises a property that is used as a function.
func (r *resolver) propertyHint(k key) string {
	if k.isType { // the module's types may not all be defined yet, and Owners would remember them so
		return ""
	}
	if owners := r.Owners(k.name); len(owners) > 0 {
		return fmt.Sprintf("`%s` is a property of `%s`. Read it with `x.%[1]s`, or use `(.%[1]s)` as a function.",
			k.name, owners[0].Name)
	}
	return ""
}

// exporters returns the modules that could be imported for a name, the likeliest first.
func (r *resolver) exporters(k key) []*Interface {
	if r.importable == nil && r.config.Importable != nil {
		r.importable = r.config.Importable()
	}
	return exportersAmong(r.importable, k, r.config.Name)
}

// exportersAmong puts the modules that declare a name before those that pass it on, and leaves out the asker.
func exportersAmong(importable []*Interface, k key, asker string) []*Interface {
	var declaring, passingOn []*Interface
	for _, source := range importable {
		switch s := source.exports[k]; {
		case s == nil || source.Name == asker:
		case known.Lists.Is(source.Name): // the likeliest of the collections
			declaring = slices.Insert(declaring, 0, source)
		case known.Folds.Is(source.Name) && k.name == known.ToListMethod.Name: // it serves for any of them
			declaring = slices.Insert(declaring, 0, source)
		case source.declared.has(s):
			declaring = append(declaring, source)
		default:
			passingOn = append(passingOn, source)
		}
	}
	return append(declaring, passingOn...)
}

// importHint offers the imports that would give an unqualified name a meaning.
func (r *resolver) importHint(name ast.Name, k key) string {
	if name.Qualifier != "" {
		return ""
	}
	var lines []string
	for _, source := range r.exporters(k) {
		lines = append(lines, fmt.Sprintf("import %s (%s)", source.Name, importItem(source, source.exports[k])))
	}
	if len(lines) == 0 {
		return ""
	}
	return fmt.Sprintf("Add %s.", words.Some(lines, "or"))
}

// aliasHint finds the import that a qualified name lacks.
func (r *resolver) aliasHint(name ast.Name, k key) string {
	exporters := r.exporters(k)
	for _, source := range exporters {
		_, isHabit := adviceByName()[k.name]
		isOnlyMeaning := len(exporters) == 1 && !(isHabit && source.module.Library)
		if strings.EqualFold(aliasFor(source.Name), name.Qualifier) || isOnlyMeaning {
			return fmt.Sprintf("Add `import %s as %s`.", source.Name, name.Qualifier)
		}
	}
	return ""
}

// aliasFor returns the usual alias of a module: `Map` for `scotch.data.map`.
func aliasFor(module string) string {
	return words.Capitalised(module[strings.LastIndex(module, ".")+1:])
}

// spellingHint offers a near spelling. Of equally near ones it takes the innermost.
func (r *resolver) spellingHint(name ast.Name, k key) string {
	var candidates []string
	if name.Qualifier == "" {
		if !k.isType {
			candidates = namesOf(r.bound)
			slices.Reverse(candidates)
		}
		candidates = slices.Concat(candidates, r.Interface.declared.names(k.isType), predeclared.names(k.isType))
	}
	for _, m := range r.imports {
		if m.alias == name.Qualifier {
			candidates = append(candidates, m.names.names(k.isType)...)
		}
	}
	closest := words.Closest(k.name, candidates)
	if closest == "" {
		return ""
	}
	return fmt.Sprintf("Did you mean `%s`?", ast.Name{Qualifier: name.Qualifier, Text: closest})
}
