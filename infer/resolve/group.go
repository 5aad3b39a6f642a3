package resolve

import (
	"fmt"
	"slices"
	"strings"

	"scotch/infer/typed"
	"scotch/internal/diag"
)

// need records that the current declaration mentions another, at some delay.
func (b *block) need(d *declaration, delay int) {
	if b.current == nil {
		return
	}
	b.current.binding.Needs = append(b.current.binding.Needs, d.binding)
	if delay == b.delay {
		b.current.needsNow = append(b.current.needsNow, d.binding)
	}
}

func (r *resolver) groups(b *block) []*typed.Group {
	bindings := make([]*typed.Binding, len(b.declarations))
	needsNow := map[*typed.Binding][]*typed.Binding{}
	for i, d := range b.declarations {
		bindings[i] = d.binding
		if len(d.needsNow) > 0 {
			needsNow[d.binding] = d.needsNow
		}
	}
	groups := typed.SortGroups(bindings, func(b *typed.Binding) []*typed.Binding { return b.Needs })
	for _, group := range groups {
		if !group.Recursive {
			continue
		}
		for _, part := range typed.SortGroups(group.Bindings, func(b *typed.Binding) []*typed.Binding { return needsNow[b] }) {
			if part.Recursive {
				r.cyclicValue(b, shortestCycle(part.Bindings[0], needsNow))
			}
		}
	}
	return groups
}

// shortestCycle returns the bindings on the way from start back to start, which must exist.
func shortestCycle(start *typed.Binding, needs map[*typed.Binding][]*typed.Binding) []*typed.Binding {
	reachedFrom := map[*typed.Binding]*typed.Binding{}
	for queue := []*typed.Binding{start}; reachedFrom[start] == nil; queue = queue[1:] {
		for _, next := range needs[queue[0]] {
			if reachedFrom[next] == nil {
				reachedFrom[next] = queue[0]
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
	const shown = 10
	var names []string
	for _, binding := range cycle {
		names = append(names, "`"+binding.Variables[0].Name+"`")
	}
	first := cycle[0].Variables[0]
	d := r.report(diag.CyclicValue, first.Span, "the value of `%s` is needed to compute itself", first.Name)
	d.Hint = "Values are computed before they are used. Put the inner use in a function, or delay it with `lazy`."
	if s := b.symbols[valueKey(first.Name)]; len(cycle) == 1 && s != nil && s.shadowed != nil {
		d.Hint = fmt.Sprintf("This `%s` hides the earlier one, even in its own definition. Give it another name.", first.Name)
	}
	if len(names) > shown {
		names = append(names[:shown], "...")
	}
	if len(cycle) > 1 {
		d.Notes = []string{fmt.Sprintf("%s needs %s.", names[0], strings.Join(append(names[1:], names[0]), ", which needs "))}
	}
}
