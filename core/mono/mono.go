// Package mono specialises a program by type. Starting from the entry, it copies each function once
// for each list of types that it is used at, resolves methods to instances, erases wrappers, and
// leaves behind whatever is never reached. This is monomorphisation, as in MLton:
//
//	fun twice<a>(x : a)            fun twice(x : Int)
//	  return use +<a>(x, x)          return #int.add(x, x)
//	… use twice<Int>(21)           … call twice(21)
package mono

import (
	"fmt"
	"slices"

	"scotch/core"
	"scotch/types"
)

// maxTypeDepth stops specialisation at ever-growing types, should the checker have let one through.
const maxTypeDepth = 25_000

// UnboundedError reports a function that is used at ever larger types.
type UnboundedError struct{ Func *core.Func }

func (e *UnboundedError) Error() string {
	return fmt.Sprintf("`%s` is used at ever larger types", e.Func.Name)
}

// Specialise replaces the Polymorphic program p with a Monomorphic one.
func Specialise(p *core.Program) error {
	out := core.NewUnwrappingTypes()
	m := &specialiser{
		from:      p.Types,
		out:       &core.Program{Types: out, Stage: core.Monomorphic},
		erase:     core.Rewriter{Into: out, Foreign: true},
		instances: map[instanceKey]*core.Func{},
	}
	m.out.Entry = m.instance(p.Entry, nil, nil)
	for len(m.pending) > 0 {
		job := m.pending[len(m.pending)-1]
		m.pending = m.pending[:len(m.pending)-1]
		if job.depth > maxTypeDepth {
			return &UnboundedError{job.generic}
		}
		t := translator{specialiser: m, scope: job.scope, Builder: out.Begin(job.special), labels: map[*core.Label]*core.Label{}}
		t.block(job.generic.Body)
	}
	*p = *m.out
	return nil
}

type specialiser struct {
	from      *core.Types // instances are chosen by these types, which still have their wrappers
	out       *core.Program
	erase     core.Rewriter              // takes a ground type of from to the same one of out
	instances map[instanceKey]*core.Func // the copies that have been declared
	pending   []job                      // the worklist: those whose bodies have yet to be copied
}

type instanceKey struct {
	generic  *core.Func
	home     *definition // nil at the top level
	typeArgs *core.Type  // see core.Types.List
}

type job struct {
	generic, special *core.Func
	scope            *scope
	depth            int // of the deepest type argument
}

// A scope says what the variables of one copy of a polymorphic function stand for.
// Monomorphic local functions are copied once with it, so they share its scope.
type scope struct {
	outer  *scope
	ground core.Rewriter              // replaces type variables with this copy's arguments
	atoms  map[*core.Var]core.Atom    // what each variable of the generic function has become
	locals map[*core.Func]*definition // the local functions that have been met
}

// A definition is where the copies of a local function go.
type definition struct {
	scope  *scope
	define *core.Define
}

func (m *specialiser) newScope(outer *scope, f *core.Func, typeArgs []*core.Type) *scope {
	s := &scope{outer: outer, atoms: map[*core.Var]core.Atom{}, locals: map[*core.Func]*definition{}}
	s.ground = core.Rewriter{Into: m.from, Replace: func(param *types.Param) *core.Type {
		if i := slices.Index(f.TypeParams, param); i >= 0 {
			return typeArgs[i]
		}
		if fixed, ok := f.Fixed[param]; ok {
			return s.ground.Rewrite(fixed)
		}
		if outer != nil {
			return outer.ground.Replace(param)
		}
		return m.from.Unit // nothing constrains it
	}}
	return s
}

// instance returns the copy of f for typeArgs, and queues its body if it is new.
func (m *specialiser) instance(f *core.Func, typeArgs []*core.Type, home *definition) *core.Func {
	key := instanceKey{f, home, m.from.List(typeArgs)}
	if special, ok := m.instances[key]; ok {
		return special
	}
	special := &core.Func{Name: f.Name, At: f.At, IsConstant: f.IsConstant, Role: f.Role, Catches: f.Catches}
	var s *scope
	if home == nil {
		m.out.Funcs = append(m.out.Funcs, special)
	} else {
		home.define.Funcs = append(home.define.Funcs, special)
		s = home.scope
	}
	if s == nil || len(f.TypeParams) > 0 || len(f.Fixed) > 0 {
		s = m.newScope(s, f, typeArgs)
	}
	special.Params = m.binders(s, f.Params)
	special.Result = m.concrete(s, f.Result)
	m.instances[key] = special
	m.pending = append(m.pending, job{f, special, s, key.typeArgs.Depth})
	return special
}

// concrete returns what a type of the generic function is in the output.
func (m *specialiser) concrete(s *scope, t *core.Type) *core.Type {
	return m.erase.Rewrite(s.ground.Rewrite(t))
}

// binders copies variables, and records the copies in s.
func (m *specialiser) binders(s *scope, vars []*core.Var) []*core.Var {
	copies := make([]*core.Var, len(vars))
	for i, v := range vars {
		copies[i] = &core.Var{Name: v.Name, Type: m.concrete(s, v.Type)}
		s.atoms[v] = copies[i]
	}
	return copies
}
