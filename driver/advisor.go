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
	program *loader // finished by the time of the first question

	mutex      sync.Mutex           // guards the fields below, as modules ask from their own goroutines
	own        *loader              // of the copies; nil until the first question, which a sound program never asks
	candidates map[string][]*module // the copies, by the root that they can be imported from
}

// importable gives the library and the modules below asker's root, except those that
// would close an import cycle. A module that fails only costs a suggestion.
func (a *advisor) importable(asker *module) (interfaces []*infer.Interface) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	candidates := a.candidatesBelow(asker.root)
	cyclic := map[*module]bool{} // the asker's copy, and all that import it
	isCyclic := func(m *module) bool { return cyclic[m] }
	for _, m := range a.own.order {
		cyclic[m] = m.id == asker.id || m.importsAny(isCyclic)
		if !cyclic[m] {
			m.startCheck(nil)
		}
	}
	for _, m := range candidates {
		if cyclic[m] {
			continue
		}
		if err := m.waitChecked(); err == nil {
			interfaces = append(interfaces, m.result.Interface)
		}
	}
	return interfaces
}

// candidatesBelow loads copies of the modules that can be imported from a root.
func (a *advisor) candidatesBelow(root string) []*module {
	if a.own == nil {
		a.own = newLoader(a.program.files)
		a.own.sources = maps.Clone(a.program.sources) // no file is parsed twice
		a.own.session = a.program.session
		a.own.defers = a.own.session == nil
		a.candidates = map[string][]*module{}
	}
	if found, ok := a.candidates[root]; ok {
		return found
	}
	neighbours := slices.DeleteFunc(modulesBelow(root), isLibrary)
	neighbours = neighbours[:min(len(neighbours), maxNeighbours)]
	importer := &module{source: &source{}, root: root}
	var found []*module
	for _, name := range slices.Concat(neighbours, PublicLibrary()) {
		file := a.own.locate(importer, name)
		if err := file.wait(); err != nil || !isModuleNamed(file.tree, name) {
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
