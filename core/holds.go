package core

import "slices"

// MayHold reports whether a value of type t can be, or have as a part at any depth, one of a type that is
// wanted. It does not look inside functions that are not data yet.
func (ts *Types) MayHold(t *Type, wanted func(*Type) bool) bool {
	const maxTypes = 200 // the parts of a nested data type have ever larger types
	seen := map[*Type]bool{}
	var holds func(*Type) bool
	holds = func(t *Type) bool {
		if seen[t] {
			return false
		}
		seen[t] = true
		return wanted(t) || len(seen) > maxTypes || slices.ContainsFunc(ts.Parts(t), holds)
	}
	return holds(t)
}

// Parts lists the types that a value of type t may hold directly.
func (ts *Types) Parts(t *Type) (parts []*Type) {
	variants := ts.Variants(t)
	if len(variants) == 0 && !t.IsFunc() {
		return t.Args // of an Array or a Ref
	}
	for _, variant := range variants {
		parts = append(parts, variant.Fields...)
	}
	return parts
}
