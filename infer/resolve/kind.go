package resolve

// This file infers kinds, by first-order unification. In
//
//	data Wrap f a = Wrap (f a)
//
// f starts with an unknown kind, and its use makes that `k -> Type`, where k is the kind of a. As in
// Haskell 98, kinds are not polymorphic, and what is still unknown at the end is taken to be `Type`.

import (
	"fmt"
	"strings"

	"scotch/infer/internal/words"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

// A kind is open: it is a types.Kind that is still being inferred. It is written as a type, made
// of star, arrows and variables.
type kind = types.Type

// star is the kind of the types that have values. As a *types.Kind it is nil.
var star = &types.Con{Name: "Type"}

func freshKind() kind { return &types.Var{} }

func openKind(k *types.Kind) kind {
	if k == nil {
		return star
	}
	return types.Func(openKind(k.Param), openKind(k.Result))
}

// closeKind takes whatever is still unknown to be star.
func closeKind(k kind) *types.Kind {
	param, result, isArrow := types.AsFunc(k)
	if !isArrow {
		return nil
	}
	return &types.Kind{Param: closeKind(param), Result: closeKind(result)}
}

func isKindVariable(k kind) bool {
	_, ok := types.Resolve(k).(*types.Var)
	return ok
}

// unifyKinds makes two kinds equal if it can. A failure may leave some of their variables solved.
func unifyKinds(a, b kind) bool {
	a, b = types.Resolve(a), types.Resolve(b)
	if a == b {
		return true
	}
	if v, ok := b.(*types.Var); ok {
		return solveKind(v, a)
	}
	if v, ok := a.(*types.Var); ok {
		return solveKind(v, b)
	}
	paramA, resultA, aIsArrow := types.AsFunc(a)
	paramB, resultB, bIsArrow := types.AsFunc(b)
	if !aIsArrow || !bIsArrow {
		return false
	}
	paramsUnified := unifyKinds(paramA, paramB)
	if !paramsUnified {
		return false
	}
	return unifyKinds(resultA, resultB)
}

// solveKind links v to k, unless k is too large or fails the occurs check.
func solveKind(v *types.Var, k kind) bool {
	if types.TooLarge(k) || types.Mentions(k, v) {
		return false
	}
	v.Link = k
	return true
}

// newParam makes a type variable whose kind is inferred until closeKinds.
func (s *typeScope) newParam(name string) *types.Param {
	p := &types.Param{Name: name}
	s.openKinds[p] = freshKind()
	return p
}

// closeKinds settles the kinds of the variables that newParam has made since the last call.
func (s *typeScope) closeKinds() {
	if len(s.openKinds) == 0 {
		return
	}
	for p, k := range s.openKinds {
		if !types.TooLarge(k) {
			p.Kind = closeKind(k)
		}
	}
	// A new map, since a cleared one would keep the size of the largest batch, and so its cost.
	s.openKinds = map[*types.Param]kind{}
}

func (s *typeScope) paramKind(p *types.Param) kind {
	if k, isOpen := s.openKinds[p]; isOpen {
		return k
	}
	return openKind(p.Kind)
}

// dataKind returns the kind of a data type with these parameters.
func (s *typeScope) dataKind(params []*types.Param) kind {
	if len(params) == 0 {
		return star
	}
	return types.Func(s.paramKind(params[0]), s.dataKind(params[1:]))
}

// kindMismatch reports that unifyKinds failed on the actual and the expected kind of t.
func (r *resolver) kindMismatch(written ast.Type, t types.Type, actual, expected kind) {
	span := written.Extent()
	if types.TooLarge(actual) || types.TooLarge(expected) {
		r.report(diag.LimitExceeded, span, "%s", words.TooLarge())
		return
	}
	text := types.Describe(t)
	has, needed := closeKind(actual), closeKind(expected)
	switch {
	case types.Resolve(expected) == star:
		d := r.report(diag.KindMismatch, span, "`%s` needs %s to be a type", text, words.Count(has.Arity(), "more argument"))
		d.Hint = fmt.Sprintf("Say what it holds, as in `(%s)`.", withSampleArguments(text, has.Arity()))
	case isKindVariable(actual) || isKindVariable(expected): // only the occurs check can have failed
		r.report(diag.KindMismatch, span, "`%s` cannot be given itself as an argument", text)
	default:
		d := r.report(diag.KindMismatch, span, "`%s` has kind `%s`, but kind `%s` is expected", text, has, needed)
		d.Notes = []string{"A kind counts the arguments that a type lacks: " +
			"`Int` has kind `Type`, and `Maybe` has kind `Type -> Type`."}
		if app, isApplied := t.(*types.App); isApplied && has.Arity() < needed.Arity() {
			d.Hint = fmt.Sprintf("Leave out its last argument: `%s`.", types.Describe(app.Fun))
		}
	}
}

// withSampleArguments returns such as "Either a b", with a few arguments at most.
func withSampleArguments(head string, arity int) string {
	samples := []string{"a", "b", "c", "d"}
	return strings.Join(append([]string{head}, samples[:min(arity, len(samples))]...), " ")
}
