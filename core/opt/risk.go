package opt

import (
	"strings"

	"scotch/core"
	"scotch/internal/graph"
)

// A risk is the worst that running some code may do, besides taking for ever.
type risk int

const (
	harmless  risk = iota
	overflows      // fails only with the message for Int overflow, which is the same everywhere
	fails
	hasEffect
)

// commutes reports whether no program could tell in which order two pieces of code ran.
func commutes(a, b risk) bool {
	return a == harmless || b == harmless || a == overflows && b == overflows
}

// riskOf judges a step together with all that it may call.
func (o *Optimiser) riskOf(step core.Step) risk {
	switch op := step.Op.(type) {
	case core.Apply:
		return hasEffect
	case core.Call:
		return o.riskOfCalling(op.Func)
	case core.Constant:
		return o.riskOfCalling(op.Func)
	case *core.Prim:
		return riskOfPrim(op, step.Args)
	}
	return harmless
}

func riskOfPrim(prim *core.Prim, args []core.Atom) risk {
	switch family, operation, _ := strings.Cut(prim.Name, "."); {
	case prim.Total, prim.IsPureC():
		return harmless
	case family == "int":
		divisor, isKnown := args[1].(core.Literal)
		switch {
		case operation == "add" || operation == "sub" || operation == "mul":
			return overflows
		case isKnown && divisor.Bits > 0:
			return harmless
		}
		return fails
	case family == "array", prim == core.PrimFail:
		return fails
	}
	return hasEffect
}

func (o *Optimiser) riskOfCalling(f *core.Func) risk {
	unjudged := func(caller *core.Func) (callees []*core.Func) {
		caller.Body.EachStep(func(step *core.Step) {
			if _, judged := o.risks[step.Target()]; !judged && step.Target() != nil && !isClosure(*step) {
				callees = append(callees, step.Target())
			}
		})
		return callees
	}
	if _, judged := o.risks[f]; judged {
		return o.risks[f]
	}
	for _, component := range graph.Components([]*core.Func{f}, unjudged) {
		worst := harmless
		for _, member := range component.Nodes {
			if o.risks[member] = harmless; member.IsConstant && component.Cyclic {
				worst = fails
			}
		}
		for _, member := range component.Nodes {
			member.Body.EachStep(func(step *core.Step) { worst = max(worst, o.riskOf(*step)) })
		}
		for _, member := range component.Nodes {
			o.risks[member] = worst
		}
	}
	return o.risks[f]
}
