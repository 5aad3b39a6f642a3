package types

import "slices"

// A Substitution replaces each of some Params by the argument at the same index, all at once.
type Substitution struct {
	params  []*Param
	args    []Type
	byParam map[*Param]Type // the same pairs, if there are more than maxSearched; otherwise nil
}

// maxSearched is how many Params are quicker to search than to put in a map.
const maxSearched = 16

// NewSubstitution pairs params with args.
func NewSubstitution(params []*Param, args []Type) Substitution {
	s := Substitution{params: params, args: args}
	if len(params) > maxSearched {
		s.byParam = make(map[*Param]Type, len(params))
		for i, p := range params {
			s.byParam[p] = args[i]
		}
	}
	return s
}

// Substitute applies a substitution that is needed only once.
func Substitute(t Type, params []*Param, args []Type) Type {
	s := NewSubstitution(params, args)
	return s.Apply(t)
}

// Apply returns t with the Params replaced. The parts that do not change are shared with t.
func (s *Substitution) Apply(t Type) Type {
	if len(s.params) == 0 {
		return t
	}
	t = Resolve(t)
	switch t := t.(type) {
	case *Param:
		return s.lookup(t)
	case *App:
		fun, arg := s.Apply(t.Fun), s.Apply(t.Arg)
		if fun != t.Fun || arg != t.Arg {
			return &App{fun, arg}
		}
	}
	return t
}

// lookup returns p itself if it is not among those replaced.
func (s *Substitution) lookup(p *Param) Type {
	if s.byParam != nil {
		if arg := s.byParam[p]; arg != nil {
			return arg
		}
	} else if i := slices.Index(s.params, p); i >= 0 {
		return s.args[i]
	}
	return p
}
