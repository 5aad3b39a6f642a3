package loop

// A numeric loop neither allocates nor calls, but for small helpers that do neither, such as one that adds
// up the neighbours of a cell. Beside a real call or an allocation, a check costs too little to be worth a copy.

import (
	"slices"

	"scotch/core"
)

// A scale weighs code in steps, with that of its helpers. Code that is not numeric weighs more than the limit.
type scale struct {
	limit   int
	isCell  func(*core.Type, int) bool
	helpers map[*core.Func]int // the weight of each function that has been called
}

// isNumericLoop reports whether f is a loop whose rounds are within the limit.
func (sc *scale) isNumericLoop(f *core.Func) bool {
	if f.Catches || !slices.Contains(f.Callees(), f) || !slices.Contains(f.TailCallees(), f) {
		return false
	}
	shape := findShape(f, f.Body)
	weight := 0
	f.Body.Walk(func(b *core.Block) {
		if shape.backEdge(b) != nil {
			weight += sc.weigh(b.Steps[:len(b.Steps)-1])
		} else if shape.outcomes[b]&repeats != 0 && weight <= sc.limit {
			weight += sc.weigh(b.Steps)
		}
	})
	return weight <= sc.limit
}

func (sc *scale) weigh(steps []core.Step) int {
	weight := len(steps) + 1
	for _, step := range steps {
		isLight := true
		switch op := step.Op.(type) {
		case core.Call:
			weight += sc.weighHelper(op.Func)
		case core.Construct:
			isLight = !sc.isCell(step.Result.Type, op.Variant)
		case *core.Prim:
			isLight = op.Kind == core.Inline && !op.Variadic && !op.Fails.Has(core.TooLarge)
		}
		if !isLight || weight > sc.limit {
			return sc.limit + 1
		}
	}
	return weight
}

// weighHelper leaves out the blocks that can only fail, which may do anything.
func (sc *scale) weighHelper(f *core.Func) int {
	if weight, known := sc.helpers[f]; known {
		return weight
	}
	sc.helpers[f] = sc.limit + 1 // for recursion to find
	if f.Catches || f.Body.Size() > sc.limit {
		return sc.limit + 1
	}
	shape := findShape(nil, f.Body)
	weight := 0
	f.Body.Walk(func(b *core.Block) {
		if shape.outcomes[b] != 0 && weight <= sc.limit {
			weight += sc.weigh(b.Steps)
		}
	})
	sc.helpers[f] = weight
	return weight
}

// inlineHelpers writes out the helpers that a clone of a numeric loop calls, and theirs in turn.
func (sc *scale) inlineHelpers(body *core.Block) {
	isHelper := func(step core.Step) bool {
		weight, known := sc.helpers[step.Target()]
		_, isCall := step.Op.(core.Call)
		return isCall && known && 0 < weight && weight <= sc.limit
	}
	body.Walk(func(b *core.Block) {
		if i := slices.IndexFunc(b.Steps, isHelper); i >= 0 && failingCall(b) < 0 {
			b.InlineCall(i)
		}
	})
}
