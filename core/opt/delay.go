package opt

import (
	"slices"

	"scotch/core"
)

// A delayer moves the call of a producer down every path, as far as it may, to meet its consumers.
type delayer struct {
	*Optimiser
	call    core.Step
	risk    risk
	stops   []stop
	waiting map[*core.Label]bool // join points that the call moves into
	stuck   bool
}

// A stop is where the call ends up on one path: before a step, or the end, of a block.
type stop struct {
	block *core.Block
	index int
	used  bool
	fused *core.Func // if the step is a consumer
}

// delay moves the producer at that index if it can be fused on some path, and returns the fused functions.
func (o *Optimiser) delay(b *core.Block, index int) (fused []*core.Func) {
	d := &delayer{Optimiser: o, call: b.Steps[index], risk: o.riskOf(b.Steps[index]), waiting: map[*core.Label]bool{}}
	if d.risk == hasEffect {
		return nil
	}
	d.follow(b, index+1)
	for _, stop := range d.stops {
		if stop.fused != nil && !d.stuck {
			fused = append(fused, stop.fused)
		}
	}
	if fused != nil {
		for _, stop := range d.stops {
			d.place(stop)
		}
		b.Steps = slices.Delete(b.Steps, index, index+1)
	}
	return fused
}

func (d *delayer) follow(b *core.Block, from int) {
	list := core.Atom(d.call.Result)
	for i := from; i < len(b.Steps); i++ {
		if slices.Contains(b.Steps[i].Args, list) || !commutes(d.risk, d.riskOf(b.Steps[i])) {
			d.stopAt(b, i)
			return
		}
	}
	usedAtEnd := false
	b.EndOperands(func(atom *core.Atom) { usedAtEnd = usedAtEnd || *atom == list })
	switch end := b.End.(type) {
	case *core.Join:
		if d.waiting[end.Label] = d.usesIn(end.Label.Body) > 0 || d.leadsToWaiting(end.Label.Body); d.waiting[end.Label] {
			d.follow(end.Label.Body, 0)
		}
		d.follow(end.In, 0)
		return
	case *core.Jump:
		if d.waiting[end.Label] && !usedAtEnd {
			return
		}
	case *core.Case:
		if !usedAtEnd {
			for branch := range b.Children() {
				d.follow(branch, 0)
			}
			return
		}
	}
	d.stopAt(b, len(b.Steps))
}

func (d *delayer) usesIn(b *core.Block) (count int) {
	b.EachOperand(func(atom *core.Atom) {
		if *atom == core.Atom(d.call.Result) {
			count++
		}
	})
	return count
}

func (d *delayer) leadsToWaiting(b *core.Block) (leads bool) {
	b.Walk(func(later *core.Block) {
		jump, ok := later.End.(*core.Jump)
		leads = leads || ok && d.waiting[jump.Label]
	})
	return leads
}

func (d *delayer) stopAt(b *core.Block, index int) {
	rest := &core.Block{Steps: b.Steps[index:], End: b.End}
	d.stuck = d.stuck || d.leadsToWaiting(rest) // the call would run twice
	uses := d.usesIn(rest)
	here := stop{block: b, index: index, used: uses > 0}
	if uses == 1 && index < len(b.Steps) {
		step := b.Steps[index]
		position := slices.Index(step.Args, core.Atom(d.call.Result))
		if call, ok := step.Op.(core.Call); ok && position >= 0 && d.isConsumer(call.Func, position) && commutes(d.risk, d.riskOf(step)) {
			here.fused = d.fused(d.call.Target(), call.Func, position)
		}
	}
	d.stops = append(d.stops, here)
}

func (d *delayer) place(at stop) {
	b, list := at.block, core.Atom(d.call.Result)
	if at.fused != nil {
		consumer := &b.Steps[at.index]
		others := slices.DeleteFunc(consumer.Args, func(arg core.Atom) bool { return arg == list })
		consumer.Op, consumer.Args = core.Call{Func: at.fused}, slices.Concat(d.call.Args, others)
	} else if at.used || d.risk != harmless {
		call := d.call
		call.Result, call.Args = call.Result.Fresh(), slices.Clone(call.Args)
		b.Substitute(map[core.Atom]core.Atom{list: call.Result})
		b.Steps = slices.Insert(b.Steps, at.index, call)
	}
}
