package typed

import (
	"cmp"
	"slices"

	"scotch/internal/graph"
)

// SortGroups splits bindings into the strongly connected components of needs, each after those that it
// needs and otherwise in source order. A need of anything outside bindings is ignored.
func SortGroups(bindings []*Binding, needs func(*Binding) []*Binding) []*Group {
	if len(bindings) == 1 {
		return []*Group{{Bindings: bindings, Recursive: slices.Contains(needs(bindings[0]), bindings[0])}}
	}
	members := make(map[*Binding]bool, len(bindings))
	for _, b := range bindings {
		members[b] = true
	}
	edges := func(b *Binding) []*Binding {
		inside := slices.DeleteFunc(slices.Clone(needs(b)), func(other *Binding) bool { return !members[other] })
		return inSourceOrder(inside)
	}
	var groups []*Group
	for _, component := range graph.Components(inSourceOrder(slices.Clone(bindings)), edges) {
		groups = append(groups, &Group{Bindings: inSourceOrder(component.Nodes), Recursive: component.Cyclic})
	}
	return groups
}

// inSourceOrder sorts bindings in place, and returns them.
func inSourceOrder(bindings []*Binding) []*Binding {
	slices.SortFunc(bindings, func(a, b *Binding) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return bindings
}

// IsFunction reports whether the binding is written with parameters, or as a lambda.
func (b *Binding) IsFunction() bool {
	first := b.Clauses[0]
	_, isLambda := first.Branches[0].Body.(*Lambda)
	return b.Value != nil && (len(first.Patterns) > 0 || isLambda)
}

// HasSignature reports whether the binding's type is known before its clauses are looked at.
func (b *Binding) HasSignature() bool { return b.Value != nil && b.Value.Signature != nil }
