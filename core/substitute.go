package core

import (
	"fmt"
	"slices"

	"scotch/types"
)

// A Rewriter rebuilds types in a table, replacing their variables. It visits shared parts once.
type Rewriter struct {
	Into    *Types
	Replace func(*types.Param) *Type
	// Foreign says that the types come from another table, so that even ground ones must be rebuilt.
	Foreign bool
	done    map[*Type]*Type
}

// Rewrite returns t with its variables replaced.
func (r *Rewriter) Rewrite(t *Type) *Type {
	switch {
	case t.ground && !r.Foreign:
		return t
	case t.fun == nil && t.Con != nil:
		return r.Into.Named(t.Con)
	case t.fun == nil:
		return r.Replace(t.Param)
	}
	rewritten, ok := r.done[t]
	if !ok {
		rewritten = r.Into.Apply(r.Rewrite(t.fun), r.Rewrite(t.Args[len(t.Args)-1]))
		if r.done == nil {
			r.done = map[*Type]*Type{}
		}
		r.done[t] = rewritten
	}
	return rewritten
}

// Instantiate replaces each of params in t with the matching argument.
func (ts *Types) Instantiate(t *Type, params []*types.Param, args []*Type) *Type {
	rewriter := Rewriter{Into: ts, Replace: func(p *types.Param) *Type {
		if i := slices.Index(params, p); i >= 0 {
			return args[i]
		}
		return ts.Variable(p)
	}}
	return rewriter.Rewrite(t)
}

// Solve finds the arguments for params that make general equal to specific, which must be an
// instance of it. A parameter that general does not mention becomes `()`.
func (ts *Types) Solve(params []*types.Param, general, specific *Type) []*Type {
	args := slices.Repeat([]*Type{ts.Unit}, len(params))
	var match func(general, specific *Type)
	match = func(general, specific *Type) {
		if general.fun != nil && specific.fun != nil && !general.ground {
			match(general.fun, specific.fun)
			match(general.Args[len(general.Args)-1], specific.Args[len(specific.Args)-1])
		} else if i := slices.Index(params, general.Param); i >= 0 && general.fun == nil {
			args[i] = specific
		}
	}
	match(general, specific)
	return args
}

// Resolve returns the function that a use means, with its type arguments, once ground has replaced
// the type variables. A method's first type argument chooses its definition.
func (use Use) Resolve(ground *Rewriter) (*Func, []*Type) {
	typeArgs := make([]*Type, len(use.TypeArgs))
	for i, t := range use.TypeArgs {
		typeArgs[i] = ground.Rewrite(t)
	}
	if use.Method == nil {
		return use.Func, typeArgs
	}
	if derive, ok := use.Method.Derivable[typeArgs[0].Con]; ok {
		delete(use.Method.Derivable, typeArgs[0].Con)
		derive()
	}
	if f, ok := use.Method.Instances[typeArgs[0].Con]; ok {
		return f, slices.Concat(typeArgs[0].Args, typeArgs[1:])
	}
	if use.Method.Default == nil {
		panic(fmt.Sprintf("no instance defines %s for %s", use.Method.Name, typeArgs[0]))
	}
	return use.Method.Default, typeArgs
}
