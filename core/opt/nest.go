package opt

// A fold over a comprehension with two generators becomes two functions that call each other. Nesting makes the
// inner one return its total, so that each is a plain loop, which LLVM can inline, unroll and vectorise.
//
//	fun rows(r, total)                                fun rows(r, total)
//	  ...                                               ...
//	  return call cells(r, 0, total)                    t = call cells(r, 0, total)
//	                                          =>        return call rows(r, t)
//	fun cells(r, c, total)                            fun cells(r, c, total)
//	  | done  return call rows(r, total)                | done  return total
//	  | more  return call cells(r, c + 1, t)            | more  return call cells(r, c + 1, t)

import (
	"slices"

	"scotch/core"
)

// NestLoops nests each loop of a FirstOrder program that is entered from one place, and always goes back there.
func NestLoops(p *core.Program) {
	entries := map[*core.Func]int{p.Entry: 1} // how many steps of other functions mention each
	for _, f := range p.Funcs {
		for _, callee := range f.Callees() {
			if callee != f {
				entries[callee]++
			}
		}
	}
	// Nesting one loop may make a plain loop of the function around it, which can be nested in turn.
	for _, component := range p.Components() {
		for changed := len(component.Nodes) > 1; changed; {
			changed = false
			for _, outer := range component.Nodes {
				changed = nestWithin(p.Types, outer, entries) || changed
			}
		}
	}
}

// nestWithin nests the loops that outer enters, keeps entries up to date, and reports whether there were any.
func nestWithin(ts *core.Types, outer *core.Func, entries map[*core.Func]int) (nested bool) {
	outer.Body.Walk(func(b *core.Block) {
		entry, inner := b.TailCall()
		if inner == nil || inner == outer || entries[inner] != 1 || inner.Catches || outer.Catches {
			return
		}
		if n := findNest(outer, inner); n != nil {
			entries[outer] -= len(n.exits)
			n.rewrite(ts, b, *entry)
			inner.UpdateCallees()
			outer.UpdateCallees()
			nested = true
		}
	})
	return nested
}

// A nest is an inner loop, each of whose rounds ends with a tail call of itself or of the outer one.
type nest struct {
	outer, inner     *core.Func
	backEdges, exits []*core.Block // that end with those calls
	total            int           // the index of the one parameter of outer that inner decides, or -1
}

// findNest returns nil if the functions are not of that form, or inner decides more than one argument of outer.
func findNest(outer, inner *core.Func) *nest {
	n := &nest{outer: outer, inner: inner, total: -1}
	recursions, returns := 0, 0
	inner.Body.Walk(func(b *core.Block) {
		for _, step := range b.Steps {
			if step.Target() == inner {
				recursions++
			}
		}
		if _, ok := b.End.(*core.Return); ok {
			returns++
		}
		switch _, callee := b.TailCall(); callee {
		case inner:
			n.backEdges = append(n.backEdges, b)
		case outer:
			n.exits = append(n.exits, b)
		}
	})
	if len(n.exits) == 0 || recursions != len(n.backEdges) || returns != len(n.backEdges)+len(n.exits) {
		return nil
	}
	for i := range outer.Params {
		switch {
		case n.isKnownOnEntry(i):
		case n.total >= 0:
			return nil
		default:
			n.total = i
		}
	}
	return n
}

// isKnownOnEntry reports whether all exits have the same argument at an index: a literal, or a parameter that no round changes.
func (n *nest) isKnownOnEntry(index int) bool {
	arg := n.exits[0].TailStep().Args[index]
	allPass := func(calls []*core.Block, at int) bool {
		return !slices.ContainsFunc(calls, func(b *core.Block) bool { return b.TailStep().Args[at] != arg })
	}
	param := indexOf(n.inner.Params, arg)
	return allPass(n.exits, index) && (!isVariable(arg) || param >= 0 && allPass(n.backEdges, param))
}

// rewrite is given the block of outer that enters inner, and the call that does.
func (n *nest) rewrite(ts *core.Types, entering *core.Block, entry core.Step) {
	next := *n.exits[0].TailStep()
	next.Args = slices.Clone(next.Args)
	for i, arg := range next.Args {
		if param := indexOf(n.inner.Params, arg); param >= 0 {
			next.Args[i] = entry.Args[param]
		}
	}

	for _, exit := range n.exits {
		var total core.Atom = core.Literal{Type: ts.Unit}
		if n.total >= 0 {
			total = exit.TailStep().Args[n.total]
		}
		exit.Steps = exit.Steps[:len(exit.Steps)-1]
		exit.End = &core.Return{Value: total}
		n.inner.Result = total.AtomType()
	}
	for _, edge := range n.backEdges {
		edge.TailStep().Result.Type = n.inner.Result
	}

	entering.Steps = slices.Clip(entering.Steps[:len(entering.Steps)-1])
	b := &core.Builder{Types: ts, Block: entering}
	total := b.Invoke(n.inner, entry.Args...)
	if n.total >= 0 {
		next.Args[n.total] = total
	}
	b.At = next.At
	b.Return(b.Invoke(n.outer, next.Args...))
}
