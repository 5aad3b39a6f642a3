package mono

import (
	"slices"

	"scotch/core"
)

// maxAliases bounds a chain of definitions like `(+) = addInt`, which may be a cycle.
const maxAliases = 8

// resolve finds the function that a use means, with its ground type arguments, looking through
// methods and top-level aliases. The home is nil unless the function is local. An alias in the program's
// own code is where its function is named, so it becomes the place of the step.
func (t *translator) resolve(use core.Use) (f *core.Func, typeArgs []*core.Type, home *definition) {
	s := t.scope
	for range maxAliases {
		f, typeArgs = use.Resolve(&s.ground)
		home = s.homeOf(use.Func)
		alias, isAlias := aliasOf(f)
		if home != nil || !isAlias {
			break
		}
		s = t.newScope(nil, f, typeArgs)
		if named := f.Body.Steps[0].At; named != nil && isInLibrary(alias) {
			t.At = named.InlinedInto(t.At)
		}
		use = alias
	}
	return f, typeArgs, home
}

// isInLibrary reports whether a use may mean a function whose steps have no places.
func isInLibrary(use core.Use) bool {
	return use.Func == nil || use.Func.At == nil || use.Func.At.Library
}

// homeOf returns where the copies of f go, or nil if it is not a local function.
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
	if step := f.Body.TailStep(); step != nil && len(f.Body.Steps) == 1 {
		return *step, true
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
	hasOwnSite := ok && prim.TakesSite() && step.At != nil
	return prim, ok && !hasOwnSite && !f.IsConstant && slices.Equal(step.Args, core.Atoms(f.Params))
}
