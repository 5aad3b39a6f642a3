package types

import "slices"

// A Substitution replaces each of some Params by the argument at the same index.
type Substitution struct {
	params []*Param
	args   []Type
	byMany map[*Param]Type // used instead where a search would be slow
}

// NewSubstitution pairs params with args.
func NewSubstitution(params []*Param, args []Type) Substitution {
	const few = 16
	s := Substitution{params: params, args: args}
	if len(params) > few {
		s.byMany = make(map[*Param]Type, len(params))
		for i, p := range params {
			s.byMany[p] = args[i]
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
		if s.byMany == nil {
			if i := slices.Index(s.params, t); i >= 0 {
				return s.args[i]
			}
		} else if arg := s.byMany[t]; arg != nil {
			return arg
		}
	case *App:
		if fun, arg := s.Apply(t.Fun), s.Apply(t.Arg); fun != t.Fun || arg != t.Arg {
			return &App{fun, arg}
		}
	}
	return t
}
