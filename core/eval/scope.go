package eval

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// A scope is one run of a function, or the top level.
type scope struct {
	outer     *scope         // in which the function was defined
	types     *core.Rewriter // replaces type variables with this run's type arguments
	values    map[*core.Var]Value
	site      *core.Place               // where its function was named: the site of the steps that have no place
	defined   []*core.Func              // the local functions that this run has met
	instances map[instanceKey]*instance // of the functions that are defined here
}

// An instance is a function or a constant, with the scope that it sees and its type arguments.
type instance struct {
	*core.Func
	home  *scope
	types *core.Rewriter

	// values holds those of a constant, or nil while one is being computed. A constant of the library
	// has one for each site, which its value may hold. Any other has one, under nil.
	values map[*core.Place]Value
}

type instanceKey struct {
	f        *core.Func
	typeArgs *core.Type
}

// enter opens the scope for one run of f.
func (f *instance) enter(site *core.Place) *scope {
	return &scope{outer: f.home, types: f.types, site: site, values: map[*core.Var]Value{}}
}

func (s *scope) bind(vars []*core.Var, values []Value) {
	for i, v := range vars {
		s.values[v] = values[i]
	}
}

func (s *scope) atoms(atoms []core.Atom) []Value {
	values := make([]Value, len(atoms))
	for i, atom := range atoms {
		values[i] = s.atom(atom)
	}
	return values
}

func (s *scope) atom(atom core.Atom) Value {
	v, isVariable := atom.(*core.Var)
	if !isVariable {
		return Fixed(atom)
	}
	if value, ok := s.values[v]; ok {
		return value
	}
	return s.outer.atom(v)
}

// resolve finds the instance that a use means.
func (m *machine) resolve(s *scope, use core.Use) *instance {
	f, typeArgs := use.Resolve(s.types)
	if use.Method != nil {
		return m.instance(m.top, f, typeArgs)
	}
	return m.instance(m.home(s, f), f, typeArgs)
}

// home returns the scope that defines f.
func (m *machine) home(s *scope, f *core.Func) *scope {
	for s != m.top && !slices.Contains(s.defined, f) {
		s = s.outer
	}
	return s
}

// instance gives the same result for the same types, so a constant is computed once for each.
func (m *machine) instance(home *scope, f *core.Func, typeArgs []*core.Type) *instance {
	key := instanceKey{f, m.types.List(typeArgs)}
	if known, ok := home.instances[key]; ok {
		return known
	}
	made := &instance{Func: f, home: home, values: map[*core.Place]Value{}, types: &core.Rewriter{Into: m.types}}
	made.types.Replace = func(param *types.Param) *core.Type {
		if i := slices.Index(f.TypeParams, param); i >= 0 {
			return typeArgs[i]
		}
		if fixed, ok := f.Fixed[param]; ok {
			return made.types.Rewrite(fixed)
		}
		if home == m.top {
			return m.types.Unit // nothing constrains it
		}
		return home.types.Replace(param)
	}
	if home.instances == nil {
		home.instances = map[instanceKey]*instance{}
	}
	home.instances[key] = made
	return made
}
