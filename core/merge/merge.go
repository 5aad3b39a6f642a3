// Package merge keeps one of each set of functions that would become the same machine code. Most are the
// copies of a library function at types that are stored alike:
//
//	fun reverse(xs : [Token], done : [Token])   ...        fun reverse(xs : [Token], done : [Token])   ...
//	fun reverse'(xs : [Tree], done : [Tree])    ...   =>
//	... call reverse'(trees, [])                           ... call reverse(trees, [])
//
// This is identical code folding (Tallam et al., "Safe ICF", 2010), done early enough to spare LLVM the work.
// Only copies of one definition are merged, and only if all their places agree, so failures, traces and
// profiles say what they did before.
package merge

import (
	"cmp"
	"slices"

	"scotch/core"
	"scotch/internal/graph"
)

// Layouts numbers the classes of types that generated code cannot tell apart.
type Layouts interface {
	// Class is for code that only passes a value on or counts it.
	Class(*core.Type) int
	// ContentClass is for code that makes one or looks inside.
	ContentClass(*core.Type) int
}

// Copies merges the functions of a Counted program that have at least leastSize steps. A call may then
// give its callee arguments of other types than it declares, so no other pass can follow.
func Copies(p *core.Program, layouts Layouts, leastSize int) {
	kept := map[*core.Func]*core.Func{} // what stands in for each function that goes
	fingerprints := core.Fingerprinter{}
	for _, twins := range findTwins(p, layouts) {
		if len(twins) == 1 || twins[0].Body.Size() < leastSize {
			continue
		}
		// The choice must not depend on the order of the program, since it names a symbol of a cached object.
		chosen := slices.MinFunc(twins, func(f, g *core.Func) int {
			return cmp.Compare(fingerprints.OfType(p.Types.TypeOf(f)), fingerprints.OfType(p.Types.TypeOf(g)))
		})
		for _, f := range twins {
			kept[f] = chosen
		}
	}
	p.InParallel(func(f *core.Func) {
		if !slices.ContainsFunc(f.Callees(), func(callee *core.Func) bool { return kept[callee] != nil }) {
			return
		}
		f.Body.EachStep(func(step *core.Step) {
			if chosen := kept[step.Target()]; chosen != nil {
				step.Op = core.Call{Func: chosen}
			}
		})
		f.UpdateCallees()
	})
	p.StoredAlike = func(a, b *core.Type) bool { return layouts.Class(a) == layouts.Class(b) }
	p.DropUnreached()
}

// findTwins sorts the functions into classes. It takes each cycle of calls as a whole, after all that it calls.
func findTwins(p *core.Program, layouts Layouts) (twins [][]*core.Func) {
	outlines := core.Tabulate(p, outlineOf)
	copies := map[core.Fingerprint]int{}
	for _, outline := range outlines {
		copies[outline]++
	}
	isUnique := func(f *core.Func) bool { return f.IsConstant || copies[outlines[f]] == 1 }

	e := newEncoder(layouts)
	firstClass := map[string]int{} // by the encoding of a cycle, whose further members have the next classes
	for _, component := range p.Components() {
		members, first := component.Nodes, len(twins)
		if !slices.ContainsFunc(members, isUnique) {
			members = inCanonicalOrder(members)
			encoding := e.cycle(members)
			if known, ok := firstClass[string(encoding)]; ok {
				first = known
			} else {
				firstClass[string(encoding)] = first
			}
		}
		if first == len(twins) {
			twins = append(twins, make([][]*core.Func, len(members))...)
		}
		for i, f := range members {
			e.classes[f] = first + i
			twins[first+i] = append(twins[first+i], f)
		}
	}
	return twins
}

// outlineOf is the same for twins, and is quick to tell apart most others, which then need no encoding.
func outlineOf(f *core.Func) core.Fingerprint {
	sum := core.Fingerprint(0).With(f.Name).With(f.Origin().At.Path)
	var latest *core.Place
	f.Body.Walk(func(b *core.Block) {
		sum = sum.And(core.Fingerprint(len(b.Steps)))
		for i := range b.Steps {
			latest = cmp.Or(b.Steps[i].At, latest)
		}
	})
	if latest != nil {
		sum = sum.With(latest.Path).And(core.Fingerprint(latest.Line))
	}
	return sum
}

// inCanonicalOrder lists a cycle in an order that does not depend on where the walk entered it.
func inCanonicalOrder(cycle []*core.Func) []*core.Func {
	if len(cycle) == 1 {
		return cycle
	}
	inside := map[*core.Func]bool{}
	for _, f := range cycle {
		inside[f] = true
	}
	start := slices.MinFunc(cycle, func(f, g *core.Func) int {
		return cmp.Or(cmp.Compare(f.Name, g.Name), cmp.Compare(f.Body.Size(), g.Body.Size()))
	})
	return graph.Reachable([]*core.Func{start}, func(f *core.Func) []*core.Func {
		return slices.DeleteFunc(f.Targets(), func(callee *core.Func) bool { return !inside[callee] })
	})
}
