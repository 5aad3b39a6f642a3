package eval

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// A scope is one run of a function, or the top level.
type scope struct {
	outer     *scope // in which the function was defined
	types     *core.Rewriter
	values    map[*core.Var]Value
	defined   []*core.Func
	instances map[instanceKey]*instance // of the functions that are defined here
}

// An instance is a function or a constant, with the scope that it sees and its type arguments.
type instance struct {
	*core.Func
	home  *scope
	types *core.Rewriter

	started bool  // of a constant
	value   Value // once it has finished
}

type instanceKey struct {
	f        *core.Func
	typeArgs *core.Type
}

// typeList heads the type that stands for a list of type arguments.
var typeList = &types.Con{}

func (f *instance) enter() *scope {
	return &scope{outer: f.home, types: f.types, values: map[*core.Var]Value{}}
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
	switch atom := atom.(type) {
	case *core.Var:
		if value, ok := s.values[atom]; ok {
			return value
		}
		return s.outer.atom(atom)
	case core.Literal:
		return Literal(atom)
	case *core.Static:
		return &Data{atom.Variant, s.atoms(atom.Fields)}
	}
	return nil // a Blank
}

// resolve finds what a use means. A method's first type argument chooses its definition.
func (m *machine) resolve(s *scope, use core.Use) *instance {
	typeArgs := make([]*core.Type, len(use.TypeArgs))
	for i, t := range use.TypeArgs {
		typeArgs[i] = s.types.Rewrite(t)
	}
	if use.Method == nil {
		return m.instance(m.home(s, use.Func), use.Func, typeArgs)
	}
	if f, ok := use.Method.Instances[typeArgs[0].Con]; ok {
		return m.instance(m.top, f, slices.Concat(typeArgs[0].Args, typeArgs[1:]))
	}
	return m.instance(m.top, use.Method.Default, typeArgs)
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
	key := instanceKey{f, m.types.Named(typeList, typeArgs...)}
	if known, ok := home.instances[key]; ok {
		return known
	}
	made := &instance{Func: f, home: home, types: &core.Rewriter{Into: m.types}}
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
