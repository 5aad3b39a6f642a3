// Package resolve is the first half of the checker. It turns a syntax tree into a typed tree whose
// expressions have no types yet: names are resolved, operators grouped, written types expanded and
// kind-checked, and declarations sorted into dependency groups. From
//
//	main  = println $ half 10
//	half n = div n 2
//
// it makes the groups [half] and [main], in that order. Each variable points to the typed.Value that
// it means, and the body of main is the call `println (half 10)`.
//
// No error stops it. A faulty expression or pattern becomes a typed.Invalid, a faulty type becomes
// types.Unknown, and a faulty name gets a symbol that accepts any use, so each mistake is reported once.
//
// Where to look:
//
//	names          symbol.go, scope.go, unknown.go, unused.go
//	modules        interface.go, import.go, exclude.go, export.go, hiding.go, release.go, continue.go, property.go
//	declarations   block.go, group.go, data.go, class.go, instance.go, method.go, foreign.go, test.go
//	structure      reflection.go, structure.go
//	terms          expr.go, operator.go, clause.go, pattern.go, bag.go, shorthand.go
//	types          signature.go, delay.go, type.go, kind.go
//	for editors    names.go, note.go, revise.go
//	for speed      defer.go, parallel.go
package resolve

import (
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
	// Imports holds the interface of each imported module by name, and of the prelude unless
	// Library is set. An import with no entry could not be loaded: the caller reports that, and
	// the checker stays silent about every name that might have come from it.
	Imports map[string]*Interface
	// Importable lists the modules that this one could import, so that a message about an unknown
	// name can say which import to add. It is called only for such a message, and may be nil.
	Importable func() []*Interface
	// Continues lists modules, free of errors, that this one carries on from, as at a prompt. It has
	// their imports and all their declarations, of which the later shadow the earlier.
	Continues []*Interface
	// Defers leaves a stub for each top-level binding that has a signature. It is for a module that is known to pass,
	// in a program that is only checked: nothing reports on those bodies, and Groups says nothing of their order.
	Defers bool
	// Names is filled in for an editor, and may be nil.
	Names *Names
	// Replacements takes the place of some imported values. It is only for Revise, and may be nil.
	Replacements Replacements
}

// A Result is a module that is ready for type inference. Its methods answer what inference needs to
// know about the module's scope, and one goroutine at a time may call them.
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

	imports   []*importedModule // the implicit one, the written ones, and those taken over from continued
	providers []*importedModule // imports, and then the predeclared names
	hidings   []hiding          // written by lookups, and read for notes on messages
	owners    ownerIndex
	continued []*Interface // Config.Continues
	inherited symbolTable  // what those declare
	names     *Names       // Config.Names

	fixities map[string]ast.Fixity // those of the top level
	// errors counts the mistakes met so far, also those that need no message here. Comparing it before
	// and after some step tells whether that step was sound.
	errors int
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

// A resolver holds the state of one call of Module.
type resolver struct {
	*Result
	config Config
	file   *diag.File
	// broken says that the module has syntax errors. The skipped text might have supplied what seems
	// to be missing or unused, so those messages are left out.
	broken bool

	top *block // the module's own declarations
	scope
	typeScope
	unused     []diag.Diagnostic // written by leave, and held back until topLevel has seen no errors
	importable []*Interface      // config.Importable, once it was needed
	folds      []*symbol         // the methods of Foldable, inside an instance of it
}

// Module resolves a module, which may have syntax errors.
func Module(m *ast.Module, config Config) *Result {
	r := newResolver(m, config)
	r.importAll(m.Imports)

	// Everything is declared before any body is resolved, since the order of declarations is free.
	r.fixities = r.fixitiesOf(m.Decls)
	r.top = r.newTopBlock()
	classes := r.declareTypes(m.Decls)
	r.noteTypes(m.Decls)
	r.Index.Add(r.Module)
	r.declareValues(r.top, m.Decls)

	r.defineTopValues()
	for _, class := range classes {
		r.defineDefaults(class)
	}
	r.defineInstances(m.Decls)
	r.defineTests(m.Decls)
	r.Module.Groups = r.groups(r.top)

	r.export(m.Exports)
	r.Interface.lostInstances = r.LostInstances
	return r.Result
}

func newResolver(m *ast.Module, config Config) *resolver {
	module := &typed.Module{Name: config.Name, File: m.File, Library: config.Library, Index: typed.NewIndex()}
	result := &Result{
		Module:     module,
		Interface:  &Interface{Name: config.Name, module: module, declared: symbolTable{}},
		Index:      module.Index,
		Incomplete: m.Broken,
		names:      config.Names,
	}
	if config.Names != nil {
		config.Names.resolved = result
	}
	return startResolver(result, config, m.Broken)
}

// startResolver returns a resolver that is in no declaration.
func startResolver(result *Result, config Config, broken bool) *resolver {
	return &resolver{
		Result:    result,
		config:    config,
		file:      result.Module.File,
		broken:    broken,
		scope:     scope{locals: map[string]*symbol{}},
		typeScope: typeScope{undefined: map[*symbol]func(){}, openKinds: map[*types.Param]kind{}},
	}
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
