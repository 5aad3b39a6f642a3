package opt

// Fusion removes a list that one function makes only for another to walk along, after "Deforestation:
// transforming programs to eliminate trees" (Wadler, 1990).
//
//	ys = call squares(xs)                  fun squares'(xs, total)
//	n = call sum(0, ys)                      case xs
//	       =>                                | []   return total
//	n = call squares'(xs, 0)                 | (:)  return call squares'(rest, total + x * x)
//
// `consume(produce(x))` becomes a call of a copy of produce that consumes whatever it would have
// returned. Where that is `y : produce(z)`, one round of consume is inlined, which leaves
// `consume(produce(z))` again: a call of the copy itself. The two loops are then interleaved, so this is
// done only if their effects commute, and a program's output and failure stay the same.

import (
	"slices"

	"scotch/core"
	"scotch/internal/graph"
	"scotch/types"
)

// fuseLists fuses what it can in f, and reports whether there was anything.
func (o *Optimiser) fuseLists(f *core.Func) (changed bool) {
	for o.summary(f).size <= o.limits.Fuse.CallerSize {
		fused, found := o.fuseFirstProducer(f)
		if !found {
			break
		}
		changed = true
		o.analyseOccurrences(f)
		for _, made := range fused {
			o.visit(made)
		}
	}
	return changed
}

// fuseFirstProducer fuses or removes the first call in f that it can, and returns the functions that take its place.
func (o *Optimiser) fuseFirstProducer(f *core.Func) (fused []*core.Func, found bool) {
	produced := map[core.Atom]bool{} // the lists of ranges and producers so far
	// A fused function has to meet itself again where its source recursed, whatever the list is there.
	mayBeUnbuilt := func(list core.Atom) bool {
		return isVariable(list) && list.AtomType().Con == types.List && (produced[list] || o.summary(f).fusionDepth > 0)
	}
	f.Body.Walk(func(b *core.Block) {
		for i := 0; i < len(b.Steps) && !found; i++ {
			step := b.Steps[i]
			switch {
			case !is[core.Call](step):
			case isRange(step):
				produced[step.Result] = true
			case o.isProducer(step.Target(), nil) || o.skipsAlong(step.Target(), slices.IndexFunc(step.Args, mayBeUnbuilt)):
				produced[step.Result] = true
				fused, found = o.sinkProducer(b, i)
			}
		}
	})
	return fused, found
}

// isFinishedWithin reports whether f has been optimised in this pass, and came out no larger than size.
func (o *Optimiser) isFinishedWithin(f *core.Func, size int) bool {
	s := o.summary(f)
	return s.progress == finished && s.size <= size
}

// isProducer recognises a function that builds a list from the front, can stop, and calls itself only
// for the rest of its result. Seen, which may be nil, holds the functions that led to this question.
func (o *Optimiser) isProducer(f *core.Func, seen map[*core.Func]bool) bool {
	if f.Result.Con != types.List || f.Role == core.Steps || seen[f] || !o.isFinishedWithin(f, o.limits.Fuse.ProducerSize) {
		return false
	}
	if seen == nil {
		seen = map[*core.Func]bool{}
	}
	seen[f] = true

	mentions, tailRecursions := 0, 0 // of f in its own body
	builds, stops := false, false
	f.Body.Walk(func(b *core.Block) {
		for _, step := range b.Steps {
			if step.Target() == f {
				mentions++
			}
		}
		end, returns := b.End.(*core.Return)
		if !returns {
			return
		}
		cells, tailMaker := listSpine(b, end.Value)
		if tailMaker == f {
			tailRecursions++
		} else {
			stops = true
		}
		if !builds && tailMaker != nil {
			builds = cells > 0 || o.isProducer(tailMaker, seen)
		}
	})
	return builds && stops && mentions == tailRecursions
}

// listSpine counts the cells that b puts at the front of list, and returns the function that b calls for the rest, if any.
func listSpine(b *core.Block, list core.Atom) (cells int, tailMaker *core.Func) {
	for _, step := range slices.Backward(b.Steps) {
		if list != core.Atom(step.Result) {
			continue
		}
		switch op := step.Op.(type) {
		case core.Construct:
			cells++
			list = step.Args[tailField]
		case core.Call:
			return cells, op.Func
		}
	}
	return cells, nil
}

// isConsumer recognises a function that, in each round, takes at least one cell off the list that is
// its parameter at that index, and keeps none. One that fusion made may also leave the list to another.
func (o *Optimiser) isConsumer(f *core.Func, index int) bool {
	return o.consumesWithin(f, index, o.limits.Fuse.Depth) && onlyWalks(f, index)
}

// consumesWithin reports whether a cell is taken off the list before it has been passed on that many times.
func (o *Optimiser) consumesWithin(f *core.Func, index, calls int) bool {
	list := f.Params[index]
	if calls == 0 || list.Type.Con != types.List || list.Uses == 0 || !o.isFinishedWithin(f, o.limits.Fuse.ConsumerSize) {
		return false
	}
	var passes []*core.Step
	f.Body.EachStep(func(step *core.Step) {
		if step.Target() != nil && slices.Contains(step.Args, core.Atom(list)) {
			passes = append(passes, step)
		}
	})
	return !slices.ContainsFunc(passes, func(pass *core.Step) bool {
		leavesIt := o.summary(f).fusionDepth > 0 && pass.Target() != f && is[core.Call](*pass)
		return !leavesIt || !o.consumesWithin(pass.Target(), slices.Index(pass.Args, core.Atom(list)), calls-1)
	})
}

// fuse returns the function that does the work of both, or nil if the limits do not allow one. It takes
// the producer's arguments, and then the consumer's but for the list, which is at that index.
func (o *Optimiser) fuse(producer, consumer *core.Func, index int) *core.Func {
	depth := 1 + max(o.summary(producer).fusionDepth, o.summary(consumer).fusionDepth)
	if depth > o.limits.Fuse.Depth {
		return nil
	}
	key := copyKey{source: producer, consumer: consumer, listIndex: index}
	around := o.active[len(o.active)-1].fusedProducers
	if o.copies[key] == nil && slices.Contains(around, producer) && recursesThroughAnother(producer) {
		return nil // a walk of a tree, which has a new consumer at each level
	}
	return o.copyOf(key, func(fused *core.Func) {
		o.summary(fused).fusionDepth = depth
		o.summary(fused).fusedProducers = append(slices.Clip(around), producer)
		others := slices.Delete(core.FreshVars(consumer.Params), index, index+1)
		fused.Params = append(fused.Params, others...)
		fused.Result = consumer.Result
		o.mapResults(fused, func(b *core.Builder, list core.Atom) core.Atom {
			return b.Invoke(consumer, slices.Insert(core.Atoms(others), index, list)...)
		})
	})
}

// recursesThroughAnother reports whether f refers to some other function that leads back to it.
func recursesThroughAnother(f *core.Func) bool {
	others := slices.DeleteFunc(f.Targets(), func(target *core.Func) bool { return target == f })
	return slices.Contains(graph.Reachable(others, (*core.Func).Targets), f)
}

// shouldUnroll reports whether to inline one round of a consumer, because the start of its list is at
// hand. A fused function needs that for the cells that its producer built. Anywhere, it is done for a
// simple loop over a short literal.
func (s *simplifier) shouldUnroll(call core.Step) bool {
	callee := call.Target()
	for i, list := range call.Args {
		if list.AtomType().Con != types.List {
			continue
		}
		cells, ends := s.knownCells(list)
		if cells > s.limits.Fuse.UnrolledLength {
			continue
		}
		var worthwhile bool
		if ends {
			isLastOfProducer := s.isFused && cells <= 1
			worthwhile = isLastOfProducer || s.isSimpleLoop(callee)
		} else {
			worthwhile = s.isFused && cells > 0
		}
		if worthwhile && s.isConsumer(callee, i) {
			return true
		}
	}
	return false
}

// knownCells counts the cells at the front of a list whose construction is in sight, up to one more than
// may be unrolled, and reports whether the list ends there.
func (s *simplifier) knownCells(list core.Atom) (cells int, ends bool) {
	for cells <= s.limits.Fuse.UnrolledLength {
		cell := s.definitionOf(list)
		if !is[core.Construct](cell) {
			break
		}
		cells++
		list = cell.Args[tailField]
	}
	_, ends = list.(core.Literal)
	return cells, ends
}

// isSimpleLoop accepts a small function whose one call is of itself, so that unrolling it adds little.
func (o *Optimiser) isSimpleLoop(f *core.Func) bool {
	return o.summary(f).size <= o.limits.Fuse.UnrolledSize && slices.Equal(f.Targets(), []*core.Func{f})
}
