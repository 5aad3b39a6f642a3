package resolve

// This file resolves a few declarations in the place of some that a resolved module has, for an editor.
// The module, called the base, lends its imports, types and other values, and is left as it was.

import (
	"maps"
	"slices"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// Revise resolves m's declarations, which may be values, signatures, instances and tests. They take the
// place of those whose spans pass replaced. The result's Module holds them alone, and the base's types.
// Messages point into both, so m's file must start with the text of the base.
//
// It gives nil where a whole module might be resolved otherwise: if a failed import or a lost instance
// makes names doubtful, or if there are so many errors that some would lose their hints.
func (base *Result) Revise(m *ast.Module, replaced func(diag.Span) bool, config Config) *Result {
	isDoubtful := func(m *importedModule) bool { return m.lossy || m.source == nil || m.source.incomplete }
	if base.LostInstances || slices.ContainsFunc(base.imports, isDoubtful) {
		return nil
	}
	r := newResolver(m, config)
	r.Module.Types = base.Module.Types
	r.Index = base.Index.Without(base.InstancesIn(replaced))
	r.Module.Index = r.Index
	r.Interface.reachable = base.Interface.reachable
	r.Interface.declared = maps.Clone(base.Interface.declared)
	maps.DeleteFunc(r.Interface.declared, func(_ key, s *symbol) bool { return replaced(s.span) })
	r.imports = unusedCopies(base.imports)
	for _, m := range r.imports {
		config.Replacements.applyTo(m)
	}
	r.providers = append(slices.Clip(r.imports), builtIn)
	r.fixities = base.fixities

	r.top = r.newTopBlock()
	r.declareFaulty(r.top, m.Decls)
	r.declareValues(r.top, m.Decls)
	r.defineTopValues()
	for decl := range declarationsOf[*ast.Instance](m.Decls) {
		r.defineInstance(decl)
	}
	r.defineTests(m.Decls)
	r.Module.Groups = r.groups(r.top)
	if r.LostInstances || base.errors+r.errors > maxHints {
		return nil
	}
	return r.Result
}

// Replacements holds the top-level values that revisions of some modules have altered, for the revisions of their
// importers. Each old symbol leads to the new one.
type Replacements map[*symbol]*symbol

// Add notes the values of some names, which both a base and its revision define.
func (r Replacements) Add(base, revised *Result, names map[string]bool) {
	for name := range names {
		r[base.Interface.declared[valueKey(name)]] = revised.Interface.declared[valueKey(name)]
	}
}

// Names gives the set of their names.
func (r Replacements) Names() map[string]bool {
	names := map[string]bool{}
	for old := range r {
		names[old.name] = true
	}
	return names
}

func (r Replacements) applyTo(m *importedModule) {
	original, isCopied := m.names, false
	for old, fresh := range r {
		if !original.has(old) {
			continue
		}
		if !isCopied {
			m.names, isCopied = maps.Clone(original), true
		}
		m.names[old.key] = fresh
	}
}

// InstancesIn lists the module's instances whose spans pass a test.
func (r *Result) InstancesIn(wanted func(diag.Span) bool) []*typed.Instance {
	return slices.DeleteFunc(slices.Clone(r.Module.Instances), func(instance *typed.Instance) bool { return !wanted(instance.Span) })
}

// Declared returns the top-level value of a name. It is nil for one whose declaration has an error.
func (r *Result) Declared(name string) (value *typed.Value, isDeclared bool) {
	if s := r.Interface.declared[valueKey(name)]; s != nil {
		return s.value, true
	}
	return nil, false
}

func unusedCopies(imports []*importedModule) []*importedModule {
	copies := make([]*importedModule, len(imports))
	for i, m := range imports {
		copies[i] = new(*m)
		copies[i].used = map[*symbol]int{}
	}
	return copies
}

// UnusedImportsAfter is UnusedImports for the module that comes of replacing some declarations of the
// base. It takes a revision with those declarations as they were, and one with their replacements.
// It fails if a note on hiding might be another.
func (base *Result) UnusedImportsAfter(before, after *Result) (warnings []diag.Diagnostic, ok bool) {
	whole := &Result{Module: base.Module, imports: unusedCopies(base.imports), hidings: slices.Clone(base.hidings)}
	for i, m := range whole.imports {
		maps.Copy(m.used, base.imports[i].used)
		for s, count := range after.imports[i].used {
			m.used[m.names[s.key]] += count // s may be a replacement
		}
		for s, count := range before.imports[i].used {
			m.used[s] -= count
		}
		maps.DeleteFunc(m.used, func(_ *symbol, count int) bool { return count == 0 })
	}
	for i, h := range whole.hidings {
		if position := slices.Index(base.imports, h.loser); position >= 0 {
			whole.hidings[i].loser = whole.imports[position]
		}
	}
	warnings = whole.UnusedImports()
	hidesAlike := slices.EqualFunc(before.hidings, after.hidings, func(a, b hiding) bool { return a.String() == b.String() })
	return warnings, len(warnings) == 0 || hidesAlike
}

// IsGlobalAmong reports whether d is a top-level value, of any module, with one of some names.
func (d *Definition) IsGlobalAmong(names map[string]bool) bool {
	return d.Kind == KindValue && !d.Local && names[d.Name]
}
