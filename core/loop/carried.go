package loop

// What a loop carries from round to round. One walk traces each value back to the parameter that it was
// made from, and the back edges then show how each parameter changes:
//
//	fun go(n, i, a, hits)                          n     unchanged
//	  ...                                          i     counter, with a stride of 2
//	  b = #array.set(i, 0, a)                      a     updated, so its length is unchanged
//	  more = #int.add(hits, byte)                  hits  total, which moves by at most 255
//	  return call go(n, #int.add(i, 2), b, more)

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// A change is a way in which a parameter differs from one round to the next.
type change int

const (
	arbitrary change = iota
	unchanged
	counter // it moves by the same amount in each round: an induction variable
	total   // it moves by a small amount
	updated // it is an array whose elements change
)

// A carried describes one parameter.
type carried struct {
	kind change

	stride    core.Atom // of a counter: a literal, or a parameter that is unchanged
	downwards bool      // the stride is subtracted
	mayCopy   bool      // an updated array is tested for sharing
}

// A lineage says that a value is a parameter after some updates, or after some small amounts were added.
type lineage struct {
	param   *core.Var
	drift   int64 // the most that those amounts come to
	mayCopy bool
}

// A survey is what is true of the values of a round, whichever way it goes.
type survey struct {
	intervals   intervals
	lineages    map[core.Atom]lineage    // the pair that array.take gives has that of its array
	definitions map[core.Atom]*core.Step // of every variable that a step binds
	// terms holds, for a sum whose drift relies on one operand being watched, the index of that. It is nil
	// if nothing may be watched.
	terms   map[*core.Var]int
	carried []carried // for each parameter
}

// newSurvey takes a clone of the loop that has this shape.
func newSurvey(f *core.Func, s shape, mayWatch bool) survey {
	sv := survey{intervals: intervals{}, lineages: map[core.Atom]lineage{}, definitions: map[core.Atom]*core.Step{}}
	if mayWatch {
		sv.terms = map[*core.Var]int{}
	}
	for _, param := range f.Params {
		sv.lineages[param] = lineage{param: param}
	}
	labels := map[*core.Block]*core.Label{} // by their bodies
	passed := map[*core.Var][]core.Atom{}   // the values that each parameter, of f or of a label, is given
	pass := func(params []*core.Var, args []core.Atom) {
		for i, param := range params {
			passed[param] = append(passed[param], args[i])
		}
	}
	f.Body.Walk(func(b *core.Block) {
		if label := labels[b]; label != nil {
			for _, param := range label.Params {
				sv.noteJoin(param, passed[param])
			}
		}
		for i := range b.Steps {
			sv.noteStep(&b.Steps[i])
		}
		switch end := b.End.(type) {
		case *core.Join:
			labels[end.Label.Body] = end.Label
		case *core.Jump:
			pass(end.Label.Params, end.Args)
		}
		if call := s.backEdge(b); call != nil {
			pass(f.Params, call.Args)
		}
	})

	isUnchanged := func(atom core.Atom) bool {
		v, isVar := atom.(*core.Var)
		isOther := func(next core.Atom) bool { return next != atom }
		return !isVar || slices.Contains(f.Params, v) && !slices.ContainsFunc(passed[v], isOther)
	}
	for _, param := range f.Params {
		sv.carried = append(sv.carried, sv.classify(param, passed[param], isUnchanged))
	}
	return sv
}

func (sv survey) noteJoin(param *core.Var, values []core.Atom) {
	if len(values) == 0 {
		return
	}
	sv.intervals.noteJoin(param, values)
	if common, ok := sv.commonLineage(values); ok {
		sv.lineages[param] = common
	}
}

// commonLineage covers several values, if they all come from one parameter.
func (sv survey) commonLineage(values []core.Atom) (common lineage, ok bool) {
	common = sv.lineages[values[0]]
	for _, value := range values {
		l := sv.lineages[value]
		if l.param == nil || l.param != common.param {
			return lineage{}, false
		}
		common.drift = max(common.drift, l.drift)
		common.mayCopy = common.mayCopy || l.mayCopy
	}
	return common, true
}

// arrayOfTake is the field that holds the array in what array.take gives.
const arrayOfTake = 1

func (sv survey) noteStep(step *core.Step) {
	sv.definitions[step.Result] = step
	sv.intervals.noteStep(*step)
	switch step.Op {
	case core.PrimArraySet, core.PrimArrayTake, core.PrimArrayPut:
		l := sv.lineages[arrayOf(*step)]
		l.mayCopy = l.mayCopy || step.Op != core.PrimArrayPut
		sv.lineages[step.Result] = l
	case core.Field{Index: arrayOfTake}:
		if pair := sv.definitions[step.Args[0]]; pair != nil && pair.Op == core.PrimArrayTake {
			sv.lineages[step.Result] = sv.lineages[pair.Result]
		}
	case core.PrimIntAdd:
		sv.noteDrift(step, 0)
		sv.noteDrift(step, 1)
	case core.PrimIntSub:
		sv.noteDrift(step, 1)
	}
}

// noteDrift gives a sum the lineage of one operand, if the other, its term, is small or can be watched.
func (sv survey) noteDrift(sum *core.Step, term int) {
	l := sv.lineages[sum.Args[1-term]]
	bounds, isSmall := sv.intervals.of(sum.Args[term])
	if !isSmall {
		bounds = interval{-maxTerm, maxTerm}
	}
	l.drift += bounds.magnitude()
	if l.param == nil || l.drift > maxDrift || !isSmall && sv.terms == nil {
		return
	}
	sv.lineages[sum.Result] = l
	delete(sv.terms, sum.Result)
	if !isSmall {
		sv.terms[sum.Result] = term
	}
}

// arrayOf returns the array that a primitive reads or changes.
func arrayOf(step core.Step) core.Atom { return step.Args[len(step.Op.(*core.Prim).Params)-1] }

// classify says how a parameter changes, from the values that the back edges give it.
func (sv survey) classify(param *core.Var, next []core.Atom, isUnchanged func(core.Atom) bool) carried {
	if isUnchanged(param) {
		return carried{kind: unchanged}
	}
	first := sv.asCounter(param, next[0])
	differs := func(value core.Atom) bool { return sv.asCounter(param, value) != first }
	if first.kind == counter && isUnchanged(first.stride) && !slices.ContainsFunc(next, differs) {
		return first
	}
	switch l, _ := sv.commonLineage(next); {
	case l.param != param:
		return carried{kind: arbitrary}
	case param.Type.Con == types.Int:
		return carried{kind: total}
	case param.Type.Con == types.Array:
		return carried{kind: updated, mayCopy: l.mayCopy}
	default:
		return carried{kind: arbitrary}
	}
}

// asCounter describes param as a counter, if next is param with something added or subtracted.
func (sv survey) asCounter(param *core.Var, next core.Atom) carried {
	step := sv.definitions[next]
	if step == nil {
		return carried{}
	}
	adds := step.Op == core.PrimIntAdd || step.Op == core.PrimWrapAdd
	subtracts := step.Op == core.PrimIntSub || step.Op == core.PrimWrapSub
	switch {
	case (adds || subtracts) && step.Args[0] == param:
		return carried{kind: counter, stride: step.Args[1], downwards: subtracts}
	case adds && step.Args[1] == param:
		return carried{kind: counter, stride: step.Args[0]}
	default:
		return carried{}
	}
}
