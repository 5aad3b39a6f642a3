// Package mono specialises a program by type. Starting from the entry, it copies each function once
// for each list of types that it is used at, resolves methods to instances, erases wrappers, and
// leaves behind whatever is never reached.
package mono

import (
	"fmt"
	"slices"

	"scotch/core"
	"scotch/types"
)

const (
	// maxTypeDepth stops specialisation at ever-growing types, should the checker have let one through.
	maxTypeDepth = 25_000
	// maxAliases bounds a chain of definitions like `(+) = addInt`, which may be a cycle.
	maxAliases = 8
)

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
		typeList:  &types.Con{},
	}
	m.out.Entry = m.instance(p.Entry, nil, nil)
	for len(m.pending) > 0 {
		job := m.pending[len(m.pending)-1]
		m.pending = m.pending[:len(m.pending)-1]
		if job.depth > maxTypeDepth {
			return &UnboundedError{job.generic}
		}
		t := translator{m, job.scope, out.Begin(job.special), map[*core.Label]*core.Label{}}
		t.block(job.generic.Body)
	}
	*p = *m.out
	return nil
}

type specialiser struct {
	from      *core.Types // instances are chosen by these types, which still have their wrappers
	out       *core.Program
	erase     core.Rewriter
	instances map[instanceKey]*core.Func
	typeList  *types.Con // interns a list of types as one
	pending   []job
}

type instanceKey struct {
	generic  *core.Func
	home     *definition
	typeArgs *core.Type
}

type job struct {
	generic, special *core.Func
	scope            *scope
	depth            int
}

// A scope says what the variables of one copy of a polymorphic function stand for.
// Monomorphic local functions are copied once with it, so they share its scope.
type scope struct {
	outer  *scope
	ground core.Rewriter
	atoms  map[*core.Var]core.Atom
	locals map[*core.Func]*definition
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
		return m.from.Unit
	}}
	return s
}

// instance returns the copy of f for typeArgs, and queues its body if it is new.
func (m *specialiser) instance(f *core.Func, typeArgs []*core.Type, home *definition) *core.Func {
	key := instanceKey{f, home, m.from.Named(m.typeList, typeArgs...)}
	if special, ok := m.instances[key]; ok {
		return special
	}
	special := &core.Func{Name: f.Name, At: f.At, IsConstant: f.IsConstant, Role: f.Role}
	var s *scope
	if home == nil {
		m.out.Funcs = append(m.out.Funcs, special)
	} else {
		home.define.Funcs, s = append(home.define.Funcs, special), home.scope
	}
	if s == nil || len(f.TypeParams) > 0 || len(f.Fixed) > 0 {
		s = m.newScope(s, f, typeArgs)
	}
	special.Params, special.Result = m.binders(s, f.Params), m.concrete(s, f.Result)
	m.instances[key] = special
	m.pending = append(m.pending, job{f, special, s, key.typeArgs.Depth})
	return special
}

func (m *specialiser) concrete(s *scope, t *core.Type) *core.Type {
	return m.erase.Rewrite(s.ground.Rewrite(t))
}

func (m *specialiser) binders(s *scope, vars []*core.Var) []*core.Var {
	copies := make([]*core.Var, len(vars))
	for i, v := range vars {
		copies[i] = &core.Var{Name: v.Name, Type: m.concrete(s, v.Type)}
		s.atoms[v] = copies[i]
	}
	return copies
}

// resolve finds the function that a use means, with its ground type arguments.
func (m *specialiser) resolve(s *scope, use core.Use) (f *core.Func, typeArgs []*core.Type, home *definition) {
	for range maxAliases {
		f, typeArgs = use.Func, make([]*core.Type, len(use.TypeArgs))
		for i, t := range use.TypeArgs {
			typeArgs[i] = s.ground.Rewrite(t)
		}
		if use.Method != nil {
			f, typeArgs = choose(use.Method, typeArgs)
		} else if home = s.homeOf(f); home != nil {
			break
		}
		alias, ok := aliasOf(f)
		if !ok {
			break
		}
		s, use = m.newScope(nil, f, typeArgs), alias
	}
	return f, typeArgs, home
}

func choose(method *core.Method, typeArgs []*core.Type) (*core.Func, []*core.Type) {
	if f, ok := method.Instances[typeArgs[0].Con]; ok {
		return f, slices.Concat(typeArgs[0].Args, typeArgs[1:])
	}
	if method.Default == nil {
		panic(fmt.Sprintf("no instance defines %s for %s", method.Name, typeArgs[0]))
	}
	return method.Default, typeArgs
}

func (s *scope) homeOf(f *core.Func) *definition {
	for ; s != nil; s = s.outer {
		if home, ok := s.locals[f]; ok {
			return home
		}
	}
	return nil
}

// soleStep returns the only step of f, if all that f does is return its result.
func soleStep(f *core.Func) (core.Step, bool) {
	if end, ok := f.Body.End.(*core.Return); ok && len(f.Body.Steps) == 1 && end.Value == core.Atom(f.Body.Steps[0].Result) {
		return f.Body.Steps[0], true
	}
	return core.Step{}, false
}

// aliasOf recognises a constant that is only another name for something.
func aliasOf(f *core.Func) (core.Use, bool) {
	step, _ := soleStep(f)
	use, ok := step.Op.(core.Use)
	return use, ok && f.IsConstant && len(step.Args) == 0
}

// primOf recognises a function that only hands its parameters to a primitive.
func primOf(f *core.Func) (*core.Prim, bool) {
	step, _ := soleStep(f)
	prim, ok := step.Op.(*core.Prim)
	return prim, ok && !f.IsConstant && slices.Equal(step.Args, core.Atoms(f.Params))
}
