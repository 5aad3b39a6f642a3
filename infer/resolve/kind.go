package resolve

import "scotch/types"

// A kind is a types.Kind that is still being inferred. It is written as a type, made of star,
// arrows and variables.
type kind = types.Type

// star is the kind of the types that have values.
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
	param, result, ok := types.AsFunc(k)
	if !ok {
		return nil
	}
	return &types.Kind{Param: closeKind(param), Result: closeKind(result)}
}

func unifyKinds(a, b kind) bool {
	a, b = types.Resolve(a), types.Resolve(b)
	if a == b {
		return true
	}
	if _, ok := b.(*types.Var); ok {
		a, b = b, a
	}
	if v, ok := a.(*types.Var); ok {
		if types.TooLarge(b) || types.Mentions(b, v) {
			return false
		}
		v.Link = b
		return true
	}
	paramA, resultA, ok := types.AsFunc(a)
	paramB, resultB, alsoOK := types.AsFunc(b)
	return ok && alsoOK && unifyKinds(paramA, paramB) && unifyKinds(resultA, resultB)
}

// newParam makes a type variable whose kind is inferred until closeKinds.
func (s *typeScope) newParam(name string) *types.Param {
	p := &types.Param{Name: name}
	s.openKinds[p] = freshKind()
	return p
}

func (s *typeScope) closeKinds() {
	if len(s.openKinds) == 0 {
		return
	}
	for p, k := range s.openKinds {
		if !types.TooLarge(k) {
			p.Kind = closeKind(k)
		}
	}
	s.openKinds = map[*types.Param]kind{}
}

func (s *typeScope) paramKind(p *types.Param) kind {
	if k, ok := s.openKinds[p]; ok {
		return k
	}
	return openKind(p.Kind)
}

func (s *typeScope) dataKind(params []*types.Param) kind {
	if len(params) == 0 {
		return star
	}
	return types.Func(s.paramKind(params[0]), s.dataKind(params[1:]))
}
