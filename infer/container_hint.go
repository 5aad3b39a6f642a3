package infer

// The hints for a list function that is given another container, and for a function of any container that is given a string.

import (
	"slices"
	"strings"

	"scotch/types"
	"scotch/types/known"
)

// generalForms gives the prelude's function for any container that does the work of one for lists.
var generalForms = map[string]string{
	"mapM": "traverse", "mapM_": "traverse_", "forM": "for", "forM_": "for_", "sequence": "sequenceA",
}

// generalFolds names the list functions that scotch.data.foldable has for any container.
var generalFolds = strings.Fields("foldl foldr foldl' foldl1 foldr1 length null concat concatMap sum product minimum maximum " +
	"minimumBy maximumBy and or any all elem notElem find foldM sequence_")

// containerHint recognises a container other than a list where a list belongs, and a string where a container does.
func (c *checker) containerHint(m mismatch) string {
	callee := m.callee()
	if callee == nil || !c.index.IsLibrary(callee.Module) {
		return ""
	}
	foldable := c.index.Class(known.Foldable)
	if find(m.actual) == types.String {
		takesContainer := slices.ContainsFunc(callee.Scheme.Context, func(needed types.Constraint) bool { return needed.Class.Implies(foldable) })
		if _, isApplied := find(m.expected.Type).(*types.App); takesContainer && isApplied {
			return stringsHint + "`String.toList` gives its characters."
		}
		return ""
	}
	head, isNamed := types.Head(m.actual).(*types.Con)
	givenForList := isNamed && head != types.List && types.Head(m.expected.Type) == types.List && known.IsListModule(callee.Module)
	if !givenForList || c.index.Instance(foldable, head) == nil {
		return ""
	}
	start := "`" + callee.Name + "` is for lists. "
	switch {
	case generalForms[callee.Name] != "":
		return start + "For another container, write `" + generalForms[callee.Name] + "`."
	case slices.Contains(generalFolds, callee.Name):
		return start + "For one that takes any container, add `import scotch.data.foldable (" + callee.Name + ")`."
	}
	return ""
}
