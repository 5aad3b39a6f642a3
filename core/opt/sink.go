package opt

// A producer is seldom called right before its consumer. So the call sinks down every path, past the
// steps that it commutes with, and is fused on the paths where it comes to a consumer.
//
//	ys = call squares(xs)                      case c
//	case c                                     | False  ys = call squares(xs)
//	| False  return call keep(ys)      =>               return call keep(ys)
//	| True   return call sum(0, ys)            | True   return call squares'(xs, 0)

import (
	"slices"

	"scotch/core"
)

// A sinker finds where the call of a producer would stop on each path. It changes no code until place.
type sinker struct {
	*Optimiser
	call   core.Step
	list   core.Atom // its result
	effect effect    // of the call

	stops []stop
	// entered holds the join points that the call sinks into, because the list is needed there or later.
	// A path that jumps to one has no stop of its own.
	entered map[*core.Label]bool
	// runsTwice is set if some path stops and then jumps to such a join point, which rules out the move.
	runsTwice bool
}

// A stop is where the call ends up on one path: before a step, or the end, of a block.
type stop struct {
	block  *core.Block
	index  int
	isUsed bool       // the list is needed from there on
	fused  *core.Func // does the work of the call and that step, if the step is a consumer
	front  *core.Func // makes only the first cell of the list, if no more is needed
}

// sinkProducer moves the call at that index of b if it can be fused on some path or left out of all,
// and returns the fused functions.
func (o *Optimiser) sinkProducer(b *core.Block, index int) (fused []*core.Func, moved bool) {
	call := b.Steps[index]
	effect := o.effects.solve(call)
	if effect&impure != 0 {
		return nil, false
	}
	s := &sinker{Optimiser: o, call: call, list: call.Result, effect: effect, entered: map[*core.Label]bool{}}
	s.follow(b, index+1)
	for _, at := range s.stops {
		if at.fused != nil {
			fused = append(fused, at.fused)
		}
		if at.front != nil {
			fused = append(fused, at.front)
		}
	}
	isDead := effect.isSilent() && call.Result.Uses == 0
	if len(fused) == 0 && !isDead || s.runsTwice {
		return nil, false
	}
	for _, at := range s.stops {
		s.place(at)
	}
	b.Steps = slices.Delete(b.Steps, index, index+1)
	return fused, true
}

// follow finds the stops on the paths that start at that index of b.
func (s *sinker) follow(b *core.Block, from int) {
	for i := from; i < len(b.Steps); i++ {
		if slices.Contains(b.Steps[i].Args, s.list) || !s.mayPass(b.Steps[i]) {
			s.stopAt(b, i)
			return
		}
	}
	isUsedByEnd := false
	b.EndOperands(func(atom *core.Atom) { isUsedByEnd = isUsedByEnd || *atom == s.list })
	if isUsedByEnd {
		s.stopAt(b, len(b.Steps))
		return
	}
	switch end := b.End.(type) {
	case *core.Join:
		if body := end.Label.Body; s.usesIn(body) > 0 || s.jumpsToEntered(body) {
			s.entered[end.Label] = true
			s.follow(body, 0)
		}
		s.follow(end.In, 0)
	case *core.Case:
		for branch := range b.Children() {
			s.follow(branch, 0)
		}
	case *core.Jump:
		if !s.entered[end.Label] {
			s.stopAt(b, len(b.Steps))
		}
	case *core.Return, core.Unreachable:
		s.stopAt(b, len(b.Steps))
	default:
		panic(core.Unexpected(end))
	}
}

func (s *sinker) commutesWith(step core.Step) bool { return commutes(s.effect, s.effects.solve(step)) }

// mayPass also keeps a producer that is given an array from holding on to it across an update, which would then copy.
func (s *sinker) mayPass(step core.Step) bool {
	return s.commutesWith(step) && (s.effects.solve(step)&inPlace == 0 || !slices.ContainsFunc(s.call.Args, s.holdsArray))
}

func (s *sinker) holdsArray(atom core.Atom) bool {
	return isVariable(atom) && s.program.Types.MayHold(atom.AtomType(), (*core.Type).IsArray)
}

// usesIn counts the uses of the list in b and the blocks inside it.
func (s *sinker) usesIn(b *core.Block) (count int) {
	b.EachOperand(func(atom *core.Atom) {
		if *atom == s.list {
			count++
		}
	})
	return count
}

func (s *sinker) jumpsToEntered(b *core.Block) (jumps bool) {
	b.Walk(func(inner *core.Block) {
		if jump, ok := inner.End.(*core.Jump); ok && s.entered[jump.Label] {
			jumps = true
		}
	})
	return jumps
}

func (s *sinker) stopAt(b *core.Block, index int) {
	rest := &core.Block{Steps: b.Steps[index:], End: b.End}
	if s.jumpsToEntered(rest) {
		s.runsTwice = true
	}
	uses := s.usesIn(rest)
	at := stop{block: b, index: index, isUsed: uses > 0}
	if uses == 1 && len(rest.Steps) > 0 {
		at.fused = s.fuseWith(rest.Steps[0])
	}
	canStop := s.effect.isSilent() || !s.isProducer(s.call.Target(), nil) // one that only skips builds nothing after the front
	if uses > 0 && at.fused == nil && canStop && looksOnlyAtFront(rest, s.list) {
		at.front = s.fuse(s.call.Target(), s.front(s.list.AtomType()), 0)
	}
	s.stops = append(s.stops, at)
}

// fuseWith returns the function that does the work of the call and of step, or nil if step is no
// consumer of the list or the two may not be interleaved.
func (s *sinker) fuseWith(step core.Step) *core.Func {
	index := slices.Index(step.Args, s.list)
	if !is[core.Call](step) || index < 0 {
		return nil
	}
	consumer := step.Target()
	producer := s.call.Target()
	// A first round that peelForcing has split off runs before the consumer in any case.
	keepsOrder := s.summary(producer).isFirstRound && !slices.Contains(producer.Targets(), producer)
	if !s.isConsumer(consumer, index) || s.wouldShareArray(step) {
		return nil
	}
	if !keepsOrder && !s.commutesWith(step) {
		consumer = s.withOverflowTests(consumer)
	}
	if consumer == nil {
		return nil
	}
	return s.fuse(producer, consumer, index)
}

// wouldShareArray reports whether the producer reads an array that the consumer may update. Once they were
// interleaved, that would be a copy.
func (s *sinker) wouldShareArray(consumer core.Step) bool {
	isShared := func(arg core.Atom) bool { return slices.Contains(consumer.Args, arg) && s.holdsArray(arg) }
	return s.effects.solve(consumer)&inPlace != 0 && slices.ContainsFunc(s.call.Args, isShared)
}

// place puts the call at a stop. A silent producer is left out of a path that does not need its list.
func (s *sinker) place(at stop) {
	switch {
	case at.fused != nil:
		consumer := &at.block.Steps[at.index]
		others := slices.DeleteFunc(consumer.Args, func(arg core.Atom) bool { return arg == s.list })
		consumer.Op = core.Call{Func: at.fused}
		consumer.Args = slices.Concat(s.call.Args, others)
	case at.isUsed || !s.effect.isSilent():
		call := s.call
		call.Result = call.Result.Fresh()
		call.Args = slices.Clone(call.Args)
		if at.front != nil {
			call.Op = core.Call{Func: at.front}
		}
		at.block.Substitute(map[core.Atom]core.Atom{s.list: call.Result})
		at.block.Steps = slices.Insert(at.block.Steps, at.index, call)
	}
}
