package rc

// Where the values of a function come from. One that is a part of a borrowed parameter lasts as long as
// that does, and so needs no reference of its own, even after a join point:
//
//	fun pick(c, &pair)
//	  until j
//	    case c
//	    | False  jump j(field 0 of pair)
//	    | True   jump j(field 1 of pair)
//	  join j(x)                                x is a part of pair either way, so it is borrowed too

import (
	"slices"

	"scotch/core"
)

// A source says where a value came from.
type source struct {
	param  *core.Var // nil for a constant or static data, which lives for ever
	inCell bool      // it is a part of a cell, and not merely one of the parameter's registers
}

// sources holds the counted variables that a function did not make.
type sources struct {
	f     *core.Func
	known map[*core.Var]source
}

// findSources gives the same answer before and after counting.
func findSources(f *core.Func, layouts Layouts) sources {
	s := sources{f: f, known: map[*core.Var]source{}}
	for _, param := range f.Params {
		s.known[param] = source{param: param}
	}
	made := map[*core.Var]bool{} // the parameters of join points that have no one source
	f.Body.Walk(func(b *core.Block) {
		for _, step := range b.Steps {
			s.noteStep(step, layouts)
		}
		jump, jumps := b.End.(*core.Jump)
		if !jumps {
			return
		}
		for i, param := range jump.Label.Params {
			if layouts.Counted(param.Type) && !made[param] {
				made[param] = !s.merge(param, jump.Args[i])
			}
		}
	})
	return s
}

// of reports false for a value that the function made.
func (s sources) of(atom core.Atom) (from source, ok bool) {
	v, isVar := atom.(*core.Var)
	if !isVar {
		return source{}, true
	}
	from, ok = s.known[v]
	return from, ok
}

// lasts reports whether a value is good for the whole call with no reference, once Borrowed is set.
func (s sources) lasts(atom core.Atom) bool {
	from, ok := s.of(atom)
	return ok && (from.param == nil || s.f.Borrowed[slices.Index(s.f.Params, from.param)])
}

// noteStep records where the result of a step came from, unless the step made it.
func (s sources) noteStep(step core.Step, layouts Layouts) {
	if step.Result == nil || !layouts.Counted(step.Result.Type) {
		return
	}
	if _, isConstant := step.Op.(core.Constant); isConstant {
		s.known[step.Result] = source{}
		return
	}
	whole := wholeOf(step)
	if whole == nil {
		return
	}
	if from, ok := s.of(whole); ok {
		isCell := isArray(whole.AtomType()) || layouts.Boxed(whole.AtomType())
		s.known[step.Result] = source{param: from.param, inCell: from.inCell || isCell}
	}
}

// merge adds one more value that a join point's parameter may have, and reports whether it still has a source.
func (s sources) merge(param *core.Var, value core.Atom) bool {
	from, ok := s.of(value)
	earlier := s.known[param]
	switch {
	case !ok, from.param != nil && earlier.param != nil && from.param != earlier.param:
		delete(s.known, param)
		return false
	case from.param == nil: // it fits any source, but is none by itself: a literal needs no Dup at the jump
	case earlier.param == nil:
		s.known[param] = from
	default:
		s.known[param] = source{param: from.param, inCell: from.inCell && earlier.inCell}
	}
	return true
}
