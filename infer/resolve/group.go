package resolve

// This file sorts the declarations of a block into groups, the strongly connected components of the
// graph of their needs, so that inference can generalise each group before those that use it.
//
// The language is strict, so it also rejects a cycle of needs that none of its members delays:
//
//	isEven n = n == 0 || isOdd (n - 1)    a recursive group: a function's body runs later
//	isOdd n  = n /= 0 && isEven (n - 1)
//	ones = 1 : ones                       a cyclic value

import (
	"fmt"
	"slices"
	"strings"

	"scotch/infer/typed"
	"scotch/internal/diag"
)

// need records that the current declaration mentions d, at the scope's given delay. Outside the
// block's own declarations, as in the body of a `let` or in an instance, there is nothing to order.
func (b *block) need(d *declaration, delay int) {
	if b.current == nil {
		return
	}
	b.current.binding.Needs = append(b.current.binding.Needs, d.binding)
	if delay == b.delay {
		b.current.needsNow = append(b.current.needsNow, d.binding)
	}
}

// groups returns the groups of a block whose values are defined, each after those that it needs.
func (r *resolver) groups(b *block) []*typed.Group {
	bindings := make([]*typed.Binding, len(b.declarations))
	needsNow := map[*typed.Binding][]*typed.Binding{}
	for i, d := range b.declarations {
		bindings[i] = d.binding
		if len(d.needsNow) > 0 {
			needsNow[d.binding] = d.needsNow
		}
	}
	groups := typed.SortGroups(bindings, func(binding *typed.Binding) []*typed.Binding { return binding.Needs })
	for _, group := range groups {
		if !group.Recursive {
			continue
		}
		parts := typed.SortGroups(group.Bindings, func(binding *typed.Binding) []*typed.Binding { return needsNow[binding] })
		for _, part := range parts {
			if part.Recursive {
				r.cyclicValue(b, shortestCycle(part.Bindings[0], needsNow))
			}
		}
	}
	return groups
}

// shortestCycle returns the bindings on the way from start back to start, which must exist. It
// searches breadth first.
func shortestCycle(start *typed.Binding, needs map[*typed.Binding][]*typed.Binding) []*typed.Binding {
	reachedFrom := map[*typed.Binding]*typed.Binding{}
	queue := []*typed.Binding{start}
	for reachedFrom[start] == nil {
		current := queue[0]
		queue = queue[1:]
		for _, next := range needs[current] {
			if reachedFrom[next] == nil {
				reachedFrom[next] = current
				queue = append(queue, next)
			}
		}
	}
	var cycle []*typed.Binding
	for b := reachedFrom[start]; b != start; b = reachedFrom[b] {
		cycle = append(cycle, b)
	}
	cycle = append(cycle, start)
	slices.Reverse(cycle)
	return cycle
}

func (r *resolver) cyclicValue(b *block, cycle []*typed.Binding) {
	first := cycle[0].Variables[0]
	d := r.report(diag.CyclicValue, first.Span, "the value of `%s` is needed to compute itself", first.Name)
	d.Hint = "Values are computed before they are used. Put the inner use in a function or after an operator such as `>>` or `<|>`, or delay it with `lazy`."
	if len(cycle) > 1 {
		d.Notes = []string{describeCycle(cycle)}
	} else if s := b.symbols[valueKey(first.Name)]; s != nil && s.shadowed != nil {
		d.Hint = fmt.Sprintf("This `%s` hides the earlier one, even in its own definition. Give it another name.", first.Name)
	}
}

// describeCycle returns a sentence such as "`a` needs `b`, which needs `a`."
func describeCycle(cycle []*typed.Binding) string {
	const maxShown = 10
	var names []string
	for _, binding := range cycle[:min(len(cycle), maxShown)] {
		names = append(names, "`"+binding.Variables[0].Name+"`")
	}
	if len(cycle) > maxShown {
		names = append(names, "...")
	}
	names = append(names, names[0])
	return fmt.Sprintf("%s needs %s.", names[0], strings.Join(names[1:], ", which needs "))
}
