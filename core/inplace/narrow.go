package inplace

// A call may be given both an array to update and something that holds it, as when the function of a fold mentions
// the old state. If the callee only reads the holder, and reads the same in each round, the caller reads for it:
//
//	                                                 base = field 1 of State(state)
//	return call go(state, counts, xs)       =>       return call go'(counts, xs, base)
//
// This is the worker/wrapper transformation (Gill and Hutton, 2009), with the wrapper written at the call.

import (
	"slices"

	"scotch/core"
	"scotch/internal/graph"
)

// A parameter is one of a function's, by its position.
type parameter struct {
	of    *core.Func
	index int
}

// A narrowing is a function that does without one parameter, and how to call it.
type narrowing struct {
	params []*core.Var // stand for the arguments of the old function
	reads  []core.Step
	call   core.Step // of the new function
}

// narrowArguments narrows the update for each argument that shares an array with another that it updates.
// If it cannot, it asks for the call to be opened.
func (c *conflict) narrowArguments() {
	for range c.limits.Aliases {
		index := c.narrowableArgument()
		if index < 0 {
			return
		}
		steps := c.narrow(parameter{c.update.Target(), index}).expand(c.update)
		c.needsRound = true
		c.update = steps[len(steps)-1]
		c.block.Steps[c.index] = c.update
		c.operands = c.operandsOf(c.update)
		for _, read := range steps[:len(steps)-1] {
			c.note(read)
			c.insert(read)
		}
	}
}

// narrowableArgument returns the position of an argument to narrow the update for, or -1.
func (c *conflict) narrowableArgument() int {
	if _, isCall := c.update.Op.(core.Call); !isCall || c.isRecursive(c.update) && !c.isOpenable(c.update) {
		return -1
	}
	for i, arg := range c.update.Args {
		if v, ok := arg.(*core.Var); !ok || !c.holdsArray(v) || !c.overlapsAnother(i) {
			continue
		}
		if c.narrow(parameter{c.update.Target(), i}) != nil {
			return i
		}
		c.wanted[c.update.Result] = true
	}
	return -1
}

// overlapsAnother reports whether an argument of the update holds, or is a part of, what the call updates in another way.
func (c *conflict) overlapsAnother(index int) bool {
	others := c.update
	others.Args = slices.Clone(others.Args)
	others.Args[index] = c.Types.IntLiteral(0)
	changed := slices.Concat(c.updatedArguments(others), c.contentsChangedBy(c.update))
	return isAmong(c.update.Args[index], c.holdersOf(c.closure(changed, c.parts)))
}

// expand returns the steps that take the place of a call.
func (n *narrowing) expand(call core.Step) []core.Step {
	steps := core.CopySteps(append(slices.Clip(n.reads), n.call), core.Bindings(n.params, call.Args))
	for i := range steps {
		steps[i].At = call.At
	}
	steps[len(steps)-1].Result = call.Result
	return steps
}

// narrow returns nil unless every use of the parameter can be hoisted out of its function.
func (p *program) narrow(param parameter) *narrowing {
	if known, ok := p.narrowed[param]; ok {
		return known
	}
	p.narrowed[param] = nil // which is also the answer around a cycle of calls
	source := param.of
	if source.Role != core.Ordinary || p.summaries[source].params[param.index]&updated != 0 || source.Body.Size() > p.limits.Growth {
		return nil
	}
	worker := source.Clone()
	v := worker.Params[param.index]
	p.narrowInnerCalls(worker, source, v)

	f := &function{program: p, Func: source}
	h := f.newHoister(stretch{code: worker.Body})
	worker.Body.Walk(h.noteParameters)
	var recursions []*core.Step
	worker.Body.EachStep(func(step *core.Step) {
		if step.Target() == source {
			recursions = append(recursions, step)
		}
	})
	for i, other := range worker.Params {
		if slices.ContainsFunc(recursions, func(step *core.Step) bool { return step.Args[i] != core.Atom(other) }) {
			h.inside[other] = nil // it differs from round to round
		}
	}
	isPassedOn := func(step *core.Step, argument int) bool { return step.Target() == source && argument == param.index }
	if !h.canFree(v, isPassedOn) {
		return nil
	}
	h.free(v, isPassedOn)

	n := &narrowing{params: worker.Params, reads: h.ahead.Block.Steps}
	var gained []*core.Var
	for _, read := range n.reads {
		if occursIn(worker.Body, read.Result) {
			gained = append(gained, read.Result)
		}
	}
	worker.Params = slices.Concat(n.params[:param.index], n.params[param.index+1:], gained)
	for _, step := range recursions {
		step.Op = core.Call{Func: worker}
		step.Args = slices.Concat(step.Args[:param.index], step.Args[param.index+1:], core.Atoms(gained))
	}
	removeMoved(worker.Body)
	n.call = core.Step{Result: &core.Var{Type: worker.Result}, Op: core.Call{Func: worker}, Args: core.Atoms(worker.Params)}
	p.adopt(worker, source)
	p.narrowed[param] = n
	return n
}

// narrowInnerCalls narrows the other functions that the copy of source passes v to, such as an inner loop.
func (p *program) narrowInnerCalls(copied, source *core.Func, v *core.Var) {
	copied.Body.Walk(func(b *core.Block) {
		for i := 0; i < len(b.Steps); i++ {
			step := b.Steps[i]
			index := slices.Index(step.Args, core.Atom(v))
			if index < 0 || step.Target() == nil || step.Target() == source {
				continue
			}
			if n := p.narrow(parameter{step.Target(), index}); n != nil {
				b.Steps = slices.Replace(b.Steps, i, i+1, n.expand(step)...)
			}
		}
	})
}

// adopt summarises a new function. It can reach, and be reached from, whatever its source can.
func (p *program) adopt(worker, source *core.Func) {
	p.summarise(graph.Component[*core.Func]{Nodes: []*core.Func{worker}, Cyclic: true})
	p.summaries[worker].cycle = p.summaries[source].cycle
	p.guarded[worker] = p.guarded[source]
}
