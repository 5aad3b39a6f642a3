package driver

import (
	"maps"
	"slices"
	"sync"

	"scotch/infer"
	"scotch/parse/ast"
)

// maxNeighbours bounds the files that are read only to find a suggestion.
const maxNeighbours = 200

// An advisor finds the modules that a module could import, for messages about unknown names.
// It checks its own copies of them, since two faulty modules may each want to hear of the other.
type advisor struct {
	mutex      sync.Mutex
	program    *loader // finished by the time of the first question
	own        *loader
	candidates map[string][]*module // by root
}

// importable gives the library and the modules below asker's root, except those that
// would close an import cycle. A module that fails only costs a suggestion.
func (a *advisor) importable(asker *module) (interfaces []*infer.Interface) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	candidates := a.candidatesBelow(asker.root)
	cyclic := map[*module]bool{}
	for _, m := range a.own.order {
		cyclic[m] = m.id == asker.id
		for _, imported := range m.imports {
			cyclic[m] = cyclic[m] || cyclic[imported]
		}
		if !cyclic[m] {
			m.startCheck(nil)
		}
	}
	for _, m := range candidates {
		if !cyclic[m] && m.waitChecked() == nil {
			interfaces = append(interfaces, m.result.Interface)
		}
	}
	return interfaces
}

func (a *advisor) candidatesBelow(root string) []*module {
	if a.own == nil {
		a.own, a.candidates = newLoader(a.program.files), map[string][]*module{}
		a.own.sources, a.own.session = maps.Clone(a.program.sources), a.program.session
	}
	if found, ok := a.candidates[root]; ok {
		return found
	}
	var found []*module
	neighbours := slices.DeleteFunc(modulesBelow(root), isLibrary)
	for _, name := range slices.Concat(neighbours[:min(len(neighbours), maxNeighbours)], publicLibraryNames()) {
		file := a.own.locate(&module{source: &source{}, root: root}, name)
		if file.wait() != nil || !isModuleNamed(file.tree, name) {
			continue
		}
		if m, err := a.own.moduleOf(file, name, root); err == nil {
			found = append(found, m)
		}
	}
	a.candidates[root] = found
	return found
}

// isModuleNamed reports whether a file can be imported by a name, and is not a program of its own.
func isModuleNamed(tree *ast.Module, name string) bool {
	if tree.Name != nil {
		return tree.Name.Text == name
	}
	return !slices.ContainsFunc(tree.Decls, func(decl ast.Decl) bool {
		function, ok := decl.(*ast.Function)
		return ok && function.Name.Text == "main"
	})
}
