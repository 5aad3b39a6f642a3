package driver

import (
	"bytes"
	"maps"

	"scotch/core"
	"scotch/driver/backend"
	"scotch/infer"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// A Workspace checks modules one at a time, each in the scope of earlier ones, for `scotch repl`.
type Workspace struct {
	loader *loader
	files  *recorder
	advice *advisor
	root   string    // where the imports of an input are found
	sound  []*module // those that had no errors: any of them may be needed by a later one
}

// A Unit is a module that a Workspace has checked.
type Unit struct {
	*infer.Result
	Diagnostics []diag.Diagnostic // its own, and those of the files that were checked for it
}

// NewWorkspace returns a workspace whose root is the current folder.
func NewWorkspace() *Workspace {
	files := newRecorder()
	l := newLoader(files)
	return &Workspace{loader: l, files: files, advice: &advisor{program: l}, root: "."}
}

// Library gives a module of the standard library, even an internal one.
func (w *Workspace) Library(name string) (*infer.Interface, error) {
	m, err := w.loader.libraryModule(name)
	if err != nil {
		return nil, err
	}
	w.sound = append(w.sound, m)
	return m.result.Interface, nil
}

// Check checks a module that continues others. Its name is the path of its file.
func (w *Workspace) Check(tree *ast.Module, continues []*infer.Interface) (Unit, error) {
	if len(tree.Imports) > 0 {
		w.forgetChanged()
	}
	path := tree.File.Path
	file := &source{id: place{path: path}, path: path, tree: tree}
	m := &module{source: file, name: path, root: w.root, continues: continues}
	earlier := len(w.loader.order)
	if err := w.loader.load(m); err != nil {
		return Unit{}, err
	}
	delete(w.loader.modules, m.key()) // no import can name it
	return w.check(m, w.loader.order[earlier:])
}

// Load checks a file as it is now, and makes its root that of later imports.
func (w *Workspace) Load(path string) (Unit, error) {
	w.forgetChanged()
	file := w.loader.fromDisk(path)
	if err := file.waitAsEntry(); err != nil {
		return Unit{}, err
	}
	earlier := len(w.loader.order)
	m, err := w.loader.moduleOf(file, ownName(file.tree), rootOf(file.tree))
	if err != nil {
		return Unit{}, err
	}
	w.root = m.root
	return w.check(m, w.loader.order[earlier:])
}

// check checks the modules that were loaded for the sake of m, which is among them unless it is unchanged.
func (w *Workspace) check(m *module, fresh []*module) (Unit, error) {
	for _, loaded := range fresh {
		loaded.startCheck(w.advice)
	}
	var diagnostics []diag.Diagnostic
	for _, loaded := range fresh {
		if err := loaded.waitChecked(); err != nil {
			return Unit{}, err
		}
		diagnostics = append(diagnostics, loaded.problems...)
	}
	if !diag.HasErrors(diagnostics) {
		w.sound = append(w.sound, m)
	}
	diag.Sort(diagnostics)
	return Unit{m.result, diagnostics}, nil
}

// forgetChanged makes the loader read again the files that have changed or had errors, and those
// that import them. The others keep their types, so values of those types stay usable.
func (w *Workspace) forgetChanged() {
	stale := w.staleSources()
	maps.DeleteFunc(w.loader.modules, func(_ moduleKey, m *module) bool { return stale[m.source] })
	for id, file := range w.loader.sources {
		if stale[file] {
			delete(w.loader.sources, id)
			delete(w.files.readings, file.path)
		}
	}
}

// staleSources gives the set of files that forgetChanged must invalidate.
func (w *Workspace) staleSources() map[*source]bool {
	stale := map[*source]bool{}
	for _, file := range w.loader.sources {
		stale[file] = !file.id.embedded && w.hasChanged(file)
	}
	isStale := func(m *module) bool { return stale[m.source] }
	for _, m := range w.loader.order {
		isCurrent := w.loader.modules[m.key()] == m // the order keeps earlier versions too
		if isCurrent && !m.id.embedded && (diag.HasErrors(m.problems) || m.importsAny(isStale)) {
			stale[m.source] = true
		}
	}
	return stale
}

// hasChanged also holds for a file that could not be read, then or now.
func (w *Workspace) hasChanged(file *source) bool {
	if err := file.wait(); err != nil {
		return true
	}
	recorded, _ := w.files.ReadFile(file.path)
	current, err := Disk{}.ReadFile(file.path)
	return err != nil || !bytes.Equal(recorded, current)
}

// Importable lists the names of the modules that can be imported.
func (w *Workspace) Importable() []string { return importableFrom(w.root) }

// Lower makes the program that starts at main, for core/machine. It also gives the modules that went into it.
func (w *Workspace) Lower(main *typed.Value, options Options) (*core.Program, []*typed.Module, error) {
	modules := w.loader.typedModules(w.sound...)
	program, err := backend.Lifted(modules, main, options)
	if err != nil {
		return nil, nil, blameBackEnd(err)
	}
	return program, modules, nil
}
