// Package desugar translates checked modules into polymorphic Core.
//
// Nested expressions become sequences of steps whose operands are atoms (A-normal form), and code that
// several branches lead to becomes a join point, as in Maurer et al., "Compiling without Continuations" (2017):
//
//	f x = g (if x then h 1 else 0)
//
//	f(x) = join j(y) = { r = g(y); return r }
//	       in case x of False -> jump j(0)
//	                    True  -> { t = h(1); jump j(t) }
//
// The translation is one pass that appends to a current block. A method either continues, leaving open
// a block in which its result is available, or ends the block. One that ends it takes a destination
// `to`: a join point for the result, or nil to return it from the function.
//
// Type variables and class methods stay as they are, for core/mono to specialise.
package desugar

import (
	"scotch/core"
	"scotch/infer/typed"
	"scotch/internal/deep"
	"scotch/types/known"
)

// Program translates modules, which must be free of errors, include the prelude and come dependencies
// first, into a program that runs main. It panics if the library is not what package known describes.
func Program(modules []*typed.Module, main *typed.Value) *core.Program {
	library, err := typed.NewLibrary(modules)
	if err != nil {
		panic(err.Error())
	}
	d := newDesugarer(library)

	// Every function exists before any has a body, since a body may refer to any of them.
	declared := make([][]definition, len(modules))
	for i, module := range modules {
		d.module = module
		declared[i] = d.declareModule()
		for _, def := range declared[i] {
			d.program.Funcs = append(d.program.Funcs, def.Func)
		}
	}
	for i, module := range modules {
		d.module = module
		for _, def := range declared[i] {
			d.define(def)
		}
	}

	d.deriveInstances(modules)
	d.knownFunc(known.Delay).Role = core.Delay
	d.knownFunc(known.Share).Role = core.Share
	d.knownFunc(known.Steps).Role = core.Steps
	d.markCatchers()
	d.markAccessors()
	d.defineEntry(main)
	return d.program
}

// A desugarer is the state of translating one program.
type desugarer struct {
	frame
	program *core.Program
	library *typed.Library
	module  *typed.Module  // the one that is being translated
	nesting deep.Recursion // of functions inside functions

	// What each value has become. Declaring or binding a value writes these, and use reads them.
	// A `where` value may be translated once for each site; the latest is the one in scope.
	methods map[*typed.Value]*core.Method
	funcs   map[*typed.Value]*core.Func // functions and constants, local ones too
	atoms   map[*typed.Value]core.Atom  // locals that have been computed; these take precedence over the others
	thunks  map[*typed.Value]core.Atom  // locals that are computed when they are first needed

	remembered []remembered // the entries of atoms and thunks that hold only in the current region, innermost last

	// The planner writes these, before a clause with a `where` is translated.
	plans       map[*typed.Group]*whereGroup
	whereGroups map[*typed.Value]*whereGroup // the same, by the values that they bind
	regions     map[typed.Tree]*region       // by key, those in which something is due
}

func newDesugarer(library *typed.Library) *desugarer {
	ts := core.NewTypes()
	return &desugarer{
		frame:       frame{Builder: core.Builder{Types: ts}},
		program:     &core.Program{Types: ts, Stage: core.Polymorphic},
		library:     library,
		methods:     map[*typed.Value]*core.Method{},
		funcs:       map[*typed.Value]*core.Func{},
		atoms:       map[*typed.Value]core.Atom{},
		thunks:      map[*typed.Value]core.Atom{},
		plans:       map[*typed.Group]*whereGroup{},
		whereGroups: map[*typed.Value]*whereGroup{},
		regions:     map[typed.Tree]*region{},
	}
}

// knownFunc returns what a library function, which is no method, has become.
func (d *desugarer) knownFunc(row *known.Value) *core.Func { return d.funcs[d.library.Value(row)] }

// markCatchers marks the library's functions that catch, if the program has their module.
func (d *desugarer) markCatchers() {
	if !d.library.Has(known.Catching) {
		return
	}
	d.knownFunc(known.Catching).Catches = true
	d.knownFunc(known.CleaningUp).Catches = true
	d.knownFunc(known.CleaningUp).Role = core.CleanUp
}

// markAccessors marks those of the containers that the program has.
func (d *desugarer) markAccessors() {
	roles := map[*known.Value]core.Role{
		known.MapLookup: core.Lookup, known.HashMapLookup: core.Lookup,
		known.MapInsert: core.Overwrite, known.HashMapInsert: core.Overwrite,
		known.HandOver: core.HandOver,
	}
	for row, role := range roles {
		if d.library.Has(row) {
			d.knownFunc(row).Role = role
		}
	}
}

// defineEntry makes the function that the program starts at: `runMain main`.
func (d *desugarer) defineEntry(main *typed.Value) {
	entry := &core.Func{Name: "scotch.entry", Result: d.Types.Unit}
	d.defineGlobal(definition{entry, func() {
		// Nothing constrains the type variables of `main`, so each is `()`.
		typeArgs := make([]*core.Type, len(main.Scheme.Params))
		for i := range typeArgs {
			typeArgs[i] = d.Types.Unit
		}
		action := d.use(main, typeArgs)
		d.Return(d.callKnown(known.RunMain, d.Types.Unit, action))
	}})
	d.program.Entry = entry
}
