package resolve

// This file turns a signature into a scheme. There is no `forall`: a type variable that is in scope,
// from an enclosing signature, class or instance, keeps its meaning, and the others are quantified.

import (
	"fmt"

	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

// A typeScope holds what is needed to resolve written types.
type typeScope struct {
	typeFrame
	// openKinds holds the kind of each variable from newParam, until closeKinds moves it to the Param.
	openKinds map[*types.Param]kind
	// undefined holds how to define each type and class that is only declared so far. Declaring one
	// writes it, and define takes it out.
	undefined map[*symbol]func()
}

// A typeFrame is the part of a typeScope that belongs to one declaration.
type typeFrame struct {
	typeVariables []typeVariable // innermost last
	// quantified collects the new variables of a signature. Elsewhere it is nil, and they are errors.
	quantified *[]*types.Param
	inAlias    bool // the declaration is that of an alias
}

// A typeVariable names a *types.Param, except in the signature of an instance's method.
type typeVariable struct {
	name    string
	meaning types.Type
}

// withTypeVariables runs resolve with params in scope, and then drops any variables that it added.
func (f *typeFrame) withTypeVariables(params []*types.Param, resolve func()) {
	outer := len(f.typeVariables)
	for _, p := range params {
		f.typeVariables = append(f.typeVariables, typeVariable{p.Name, p})
	}
	resolve()
	f.typeVariables = f.typeVariables[:outer]
}

// quantify runs resolve and returns the type variables that it met for the first time.
func (f *typeFrame) quantify(resolve func()) (params []*types.Param) {
	f.quantified = &params
	f.withTypeVariables(nil, resolve)
	f.quantified = nil
	return params
}

// signature resolves the type of a value. A faulty one is Unknown in part or as a whole.
func (r *resolver) signature(written ast.QualifiedType) types.Scheme {
	scheme := r.openSignature(written)
	r.closeKinds()
	return scheme
}

// openSignature is signature without settling the kinds of any variables.
func (r *resolver) openSignature(written ast.QualifiedType) types.Scheme {
	var t types.Type
	var context []types.Constraint
	var contextIsSound bool
	unmarked, delays := splitDelays(written.Type)
	params := r.quantify(func() {
		t = r.wholeType(unmarked, star)
		context, contextIsSound = r.context(written.Context)
	})
	scheme := types.Scheme{Params: params, Context: context, Type: t, Delays: delays}
	unknown := types.Scheme{Params: params, Type: types.Unknown, Delays: delays}

	// The faulty part of the type may have been what determined a constraint.
	mayBeUndetermined := len(context) > 0 && types.Mentions(t, types.Unknown)
	if !contextIsSound || mayBeUndetermined {
		return unknown
	}
	if i, p := undetermined(scheme); p != nil {
		d := r.report(diag.AmbiguousType, written.Context[i].Span,
			"`%s` is constrained, but does not occur in the type after `=>`", p.Name)
		d.Notes = []string{fmt.Sprintf("No use of the value could say which type `%s` is.", p.Name)}
		return unknown
	}
	return scheme
}

// undetermined finds the first constraint with a variable that no use of the value could settle,
// as in `Show a => Int`. If there is none, the variable is nil.
func undetermined(scheme types.Scheme) (constraint int, variable *types.Param) {
	for i, c := range scheme.Context {
		for _, p := range scheme.Params {
			if types.Mentions(c.Type, p) && !types.Mentions(scheme.Type, p) {
				return i, p
			}
		}
	}
	return 0, nil
}

// context resolves constraints. If it is sound, there is one for each that is written.
func (r *resolver) context(written []ast.Constraint) (context []types.Constraint, sound bool) {
	sound = true
	for _, constraint := range written {
		s := r.class(constraint.Class)
		if s == nil {
			sound = false
			continue
		}
		class := s.class.Class
		t := r.wholeType(constraint.Type, r.paramKind(class.Param))
		if t == types.Unknown {
			sound = false
		}
		context = append(context, types.Constraint{Class: class, Type: t})
	}
	return context, sound
}

// class returns the symbol of the named class, or nil after an error.
func (r *resolver) class(name ast.Name) *symbol {
	s := r.lookup(name, true)
	if s.class != nil {
		r.define(s)
		return s
	}
	if !s.isFaulty() {
		r.report(diag.KindMismatch, name.Span, "`%s` is a type, but a class is needed here", name)
	}
	return nil
}
