// Package resolve is the first half of the checker. It turns a syntax tree into a typed tree whose
// expressions have no types yet: names are resolved, operators grouped, written types expanded and
// kind-checked, and declarations sorted into dependency groups.
package resolve

import (
	"fmt"
	"slices"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
	"scotch/types/known"
)

// Prelude is the module that every module outside the library imports without saying so.
const Prelude = string(known.Prelude)

// A Config is what the checker needs to know beyond the text of a module.
type Config struct {
	// Name is the module's name. No two modules of a program share one, and it is not empty.
	Name string
	// Library is set for a module of the standard library.
	Library bool
	// Imports holds the interface of each imported module by name, and of the Prelude unless
	// Library is set. An import with no entry could not be loaded: the caller reports that, and
	// the checker stays silent about every name that might have come from it.
	Imports map[string]*Interface
	// Importable lists the modules that this one could import, so that a message about an unknown
	// name can say which import to add. It is called only for such a message, and may be nil.
	Importable func() []*Interface
	// Continues lists modules, free of errors, that this one carries on from, as at a prompt. It has
	// their imports and all their declarations, of which the later shadow the earlier.
	Continues []*Interface
	// Names is filled in for an editor, and may be nil.
	Names *Names
}

// An Interface is what a module offers to those that import it. It is never modified, so any
// number of modules may be checked against it at once.
type Interface struct {
	Name string

	module        *typed.Module
	declared      symbolTable
	exports       symbolTable
	imports       []*importedModule // its import lines
	reachable     []*Interface      // what it imports, directly or not
	incomplete    bool              // errors may have cost it some exports
	lostInstances bool
	// added holds the exports that a `(..)` in the export list covers only since some later release
	// of the library, with that release. It is empty for a module of the library itself.
	added map[key]release
}

// withReachable lists the module after all that it imports, directly or not.
func (i *Interface) withReachable() []*Interface { return append(slices.Clip(i.reachable), i) }

// reach returns the named module if it is among withReachable, or else nil.
func (i *Interface) reach(module string) *Interface {
	if at := slices.IndexFunc(i.reachable, func(source *Interface) bool { return source.Name == module }); at >= 0 {
		return i.reachable[at]
	}
	if i.Name == module {
		return i
	}
	return nil
}

// A Result is a module that is ready for type inference.
type Result struct {
	Module      *typed.Module
	Interface   *Interface
	Index       *typed.Index   // of the module and all that it imports, directly or not
	Values      []*typed.Value // the top-level ones that have a name in the source
	Diagnostics []diag.Diagnostic
	// Incomplete says that an import failed or that text was skipped, so declarations may be missing.
	Incomplete bool
	// LostInstances says that the text that had errors may have declared some instances.
	LostInstances bool

	imports   []*importedModule
	providers []*importedModule
	hidings   []hiding
	owners    ownerIndex
	continued []*Interface
	inherited symbolTable // what those declare
	names     *Names
}

// Annotated is `(Expr :: Written)` with no type variables of its own. Inference replaces it by Expr.
type Annotated struct {
	typed.Invalid
	Expr        typed.Expr
	Written     types.Type
	WrittenSpan diag.Span
}

// A Hole is `_` or an unbound `_name`. Inference reports its type and replaces it by its Invalid.
type Hole struct {
	typed.Invalid
	Name string
}

type resolver struct {
	*Result
	config Config
	file   *diag.File
	broken bool // the module has syntax errors
	errors int

	top *block
	scope
	typeScope
	unused     []diag.Diagnostic // held back until their top-level declaration is free of errors
	importable []*Interface      // config.Importable, once it was needed
}

// Module resolves a module, which may have syntax errors.
func Module(m *ast.Module, config Config) *Result {
	module := &typed.Module{Name: config.Name, File: m.File, Library: config.Library}
	r := &resolver{
		Result: &Result{
			Module:     module,
			Interface:  &Interface{Name: config.Name, module: module, declared: symbolTable{}},
			Index:      typed.NewIndex(),
			Incomplete: m.Broken,
		},
		config:    config,
		file:      m.File,
		broken:    m.Broken,
		scope:     scope{locals: map[string]*symbol{}},
		typeScope: typeScope{undefined: map[*symbol]func(){}, openKinds: map[*types.Param]kind{}},
	}
	if r.names = config.Names; r.names != nil {
		r.names.resolved = r.Result
	}
	r.importAll(m.Imports)

	top := r.newBlock(m.Decls, true)
	classes := r.declareTypes(top, m.Decls)
	r.noteTypes(m.Decls)
	r.Index.Add(module)
	r.declareValues(top, m.Decls)
	r.defineValues(top)
	for _, class := range classes {
		r.defineDefaults(class)
	}
	r.defineInstances(m.Decls)
	r.defineTests(m.Decls)
	module.Groups = r.groups(top)

	r.export(m.Exports)
	r.Interface.lostInstances = r.LostInstances
	return r.Result
}

// report adds a diagnostic. The caller may fill in the result until the next report.
func (r *resolver) report(code diag.Code, span diag.Span, format string, args ...any) *diag.Diagnostic {
	r.add(diag.Diagnostic{Code: code, File: r.file, Span: span, Message: fmt.Sprintf(format, args...)})
	return &r.Diagnostics[len(r.Diagnostics)-1]
}

func (r *resolver) add(diagnostics ...diag.Diagnostic) {
	if diag.HasErrors(diagnostics) {
		r.errors++
	}
	r.Diagnostics = append(r.Diagnostics, diagnostics...)
}

func (r *resolver) label(span diag.Span, message string) []diag.Label {
	return []diag.Label{{File: r.file, Span: span, Message: message}}
}

// duplicate reports the second of two declarations of one thing.
func (r *resolver) duplicate(first, second diag.Span, format string, args ...any) *diag.Diagnostic {
	if second.Start < first.Start {
		first, second = second, first
	}
	d := r.report(diag.DuplicateDeclaration, second, format, args...)
	d.Related = r.label(first, "the first one is here")
	return d
}

// Class returns a class that some syntax stands for, such as Num for a number. If no import leads
// to it, the result is nil, with a diagnostic unless the cause has been reported already.
func (r *Result) Class(row *known.Class, span diag.Span) (*types.Class, []diag.Diagnostic) {
	if class := r.Index.Class(row); class != nil || r.Incomplete {
		return class, nil
	}
	return nil, r.notImported(row.Name, span)
}

// Type is Class for a type.
func (r *Result) Type(row *known.Type, span diag.Span) (*types.Con, []diag.Diagnostic) {
	if con := r.Index.Type(row); con != nil || r.Incomplete {
		return con, nil
	}
	return nil, r.notImported(row.Name, span)
}

// LibraryClass is Class by a bare name.
func (r *Result) LibraryClass(name string, span diag.Span) (*types.Class, []diag.Diagnostic) {
	if class := r.Index.LibraryClass(name); class != nil || r.Incomplete {
		return class, nil
	}
	return nil, r.notImported(name, span)
}

// LibraryType is LibraryClass for a type.
func (r *Result) LibraryType(name string, span diag.Span) (*types.Con, []diag.Diagnostic) {
	if con := r.Index.LibraryType(name); con != nil || r.Incomplete {
		return con, nil
	}
	return nil, r.notImported(name, span)
}

func (r *Result) notImported(name string, span diag.Span) []diag.Diagnostic {
	return []diag.Diagnostic{{
		Code: diag.UnknownName, File: r.Module.File, Span: span,
		Message: fmt.Sprintf("this needs the library's `%s`, but no import leads to it", name),
	}}
}
