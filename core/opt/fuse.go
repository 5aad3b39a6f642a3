package opt

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// Fusion removes a list that one function makes only for another to walk along (Wadler's deforestation).
// `consume(produce(x))` becomes a call of a copy of produce that consumes whatever it would have
// returned. Where that is `y : produce(z)`, one round of consume is inlined, which leaves
// `consume(produce(z))` again: a call of the copy itself. The two loops are then interleaved, so this is
// done only if their risks commute, and a program's output and failure stay the same.

const (
	maxFusingSize   = 2000 // of the function that holds the two calls
	maxProducerSize = 400
	maxConsumerSize = 200
	maxFusionDepth  = 10 // of copies made from copies
	// A call on a short list literal is unrolled, also where nothing is being fused.
	maxUnrolledSize   = 40
	maxUnrolledLength = 8
)

// fuseLists fuses what it can in f, and reports whether there was anything.
func (o *Optimiser) fuseLists(f *core.Func) (changed bool) {
	for o.summary(f).size <= maxFusingSize {
		var fused []*core.Func
		f.Body.Walk(func(b *core.Block) {
			for i := 0; i < len(b.Steps) && fused == nil; i++ {
				if call, ok := b.Steps[i].Op.(core.Call); ok && o.isProducer(call.Func, map[*core.Func]bool{}) {
					fused = o.delay(b, i)
				}
			}
		})
		if fused == nil {
			break
		}
		o.summary(f).size, changed = o.tidy(f), true
		for _, made := range fused {
			o.optimise(made)
		}
	}
	return changed
}

// isProducer recognises a function that builds a list from the front, and can stop.
func (o *Optimiser) isProducer(f *core.Func, seen map[*core.Func]bool) bool {
	if s := o.summary(f); seen[f] || f.Result.Con != types.List || f.Role == core.Steps || s.progress != finished || s.size > maxProducerSize {
		return false
	}
	seen[f] = true
	recursions, stops, builds := 0, false, false
	f.Body.Walk(func(b *core.Block) {
		for _, step := range b.Steps {
			if step.Target() == f {
				recursions++
			}
		}
		if end, ok := b.End.(*core.Return); ok {
			cells, callee := listEnding(b, end.Value)
			if callee == f {
				recursions--
			} else {
				stops = true
			}
			builds = builds || callee != nil && (cells > 0 || o.isProducer(callee, seen))
		}
	})
	return builds && stops && recursions == 0
}

// listEnding counts the cells that b puts at the front of list, and returns the function that makes the rest, if any.
func listEnding(b *core.Block, list core.Atom) (cells int, callee *core.Func) {
	for _, step := range slices.Backward(b.Steps) {
		if list != core.Atom(step.Result) {
			continue
		}
		switch op := step.Op.(type) {
		case core.Construct:
			cells, list = cells+1, step.Args[1]
		case core.Call:
			return cells, op.Func
		}
	}
	return cells, nil
}

// isConsumer recognises a function that takes at least one cell off its parameter in each round, and keeps none.
func (o *Optimiser) isConsumer(f *core.Func, index int) bool {
	list := f.Params[index]
	if s := o.summary(f); list.Type.Con != types.List || s.progress != finished || s.size > maxConsumerSize {
		return false
	}
	passedOn := false
	f.Body.EachStep(func(step *core.Step) {
		passedOn = passedOn || step.Target() != nil && slices.Contains(step.Args, core.Atom(list))
	})
	return !passedOn && list.Uses > 0 && onlyWalks(f, index, map[*core.Var]bool{})
}

// fused returns the function that does the work of both. It takes the producer's arguments and then the consumer's others.
func (o *Optimiser) fused(producer, consumer *core.Func, index int) *core.Func {
	depth := 1 + max(o.summary(producer).fusions, o.summary(consumer).fusions)
	if depth > maxFusionDepth {
		return nil
	}
	made := o.copyOf(copyKey{f: producer, consumer: consumer, extra: index}, func(fused *core.Func) {
		others := slices.Delete(core.FreshVars(consumer.Params), index, index+1)
		fused.Params, fused.Result = append(fused.Params, others...), consumer.Result
		o.continueResults(fused, func(b *core.Builder, list core.Atom) core.Atom {
			return b.Invoke(consumer, slices.Insert(core.Atoms(others), index, list)...)
		})
	})
	if made != nil {
		o.summary(made).fusions = depth
	}
	return made
}

// shouldUnroll reports whether a call is of a consumer, on a list whose start is at hand.
func (s *simplifier) shouldUnroll(call core.Step) bool {
	callee := call.Target()
	for i, list := range call.Args {
		if list.AtomType().Con != types.List {
			continue
		}
		cells := 0
		for ; cells <= maxUnrolledLength; cells++ {
			if _, ok := s.definitionOf(list).Op.(core.Construct); !ok {
				break
			}
			list = s.definitionOf(list).Args[1]
		}
		_, ends := list.(core.Literal)
		produced := s.isFused && (ends && cells <= 1 || !ends && cells > 0)
		if cells <= maxUnrolledLength && (produced || ends && s.isSimpleLoop(callee)) && s.isConsumer(callee, i) {
			return true
		}
	}
	return false
}

// isSimpleLoop accepts a small function whose one call is of itself, so that unrolling it adds little.
func (o *Optimiser) isSimpleLoop(f *core.Func) bool {
	return o.summary(f).size <= maxUnrolledSize && slices.Equal(f.Targets(), []*core.Func{f})
}
