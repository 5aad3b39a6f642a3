package opt

// Arity raising needs a call and the application of its result side by side. In a stack of monads the
// action is often made here and run in a callee or a later branch. If it is run at most once, the call
// can wait until then, as a closure of the raised function, which specialisation then removes:
//
//	m = call walk(t)                       m = closure walk'(t)
//	return call bind(m, k, s)      =>      return call bind(m, k, s)
//
// This is eta-expansion guided by cardinality, as in "Call Arity" (Breitner, 2014). The call may wait if
// nothing can happen in the meantime, or else if it is silent, and so commutes with whatever does.

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// deferCalls turns what calls it can in f into closures, and reports whether there were any.
func (o *Optimiser) deferCalls(f *core.Func) bool {
	waits := map[*core.Step]int{} // the calls, each with the number of arguments that it will wait for
	var calls []*core.Step
	var silent []*core.Var
	f.Body.Walk(func(b *core.Block) {
		for i := range b.Steps {
			call := &b.Steps[i]
			if !makesFunction(*call) || call == b.TailStep() {
				continue
			}
			calls = append(calls, call)
			if call.Result.Uses == 1 {
				waits[call] = o.appliedFirst(b.Steps[i+1:], call.Result, o.limits.Specialise.ShapeDepth)
			}
			if waits[call] == 0 && o.mayWait(*call) {
				silent = append(silent, call.Result)
			}
		}
	})
	var usages map[*core.Var]usage
	if len(silent) > 0 {
		usages = o.sharing.cardinality.usagesOf(f, silent, many)
	}

	var closures []func() // they wait until f has been copied for all of them
	for _, call := range calls {
		if slices.Contains(silent, call.Result) {
			waits[call] = usages[call.Result].arguments(call.Result.Type)
		}
		if waits[call] == 0 {
			continue
		}
		if raised := o.raise(call.Target(), waits[call]); raised != nil {
			closures = append(closures, func() { call.Op = core.Closure{Func: raised} })
		}
	}
	if len(closures) == 0 {
		return false
	}
	for _, makeClosure := range closures {
		makeClosure()
	}
	o.analyseOccurrences(f)
	return true
}

// makesFunction accepts the call of an ordinary function for a function value.
func makesFunction(step core.Step) bool {
	return is[core.Call](step) && step.Result.Type.IsFunc() && step.Target().Role == core.Ordinary
}

// mayWait accepts a silent call, unless holding on to its arguments could turn an update in place into a copy.
func (o *Optimiser) mayWait(call core.Step) bool {
	isArray := func(t *core.Type) bool { return t.Con == types.Array }
	isBuffer := func(arg core.Atom) bool {
		return isVariable(arg) && (arg.AtomType().Con == types.String || o.program.Types.MayHold(arg.AtomType(), isArray))
	}
	return o.effects.solve(call).isSilent() && !slices.ContainsFunc(call.Args, isBuffer)
}

// appliedFirst returns how many arguments a function value with one use is given, if that is the first thing
// that the steps do, themselves or through calls down to some depth. Otherwise it returns 0.
func (o *Optimiser) appliedFirst(steps []core.Step, function *core.Var, depth int) int {
	for _, step := range steps {
		index := slices.Index(step.Args, core.Atom(function))
		switch {
		case index < 0 && o.effects.of(step).isTotal():
			continue
		case index == 0 && is[core.Apply](step):
			return len(step.Args) - 1
		case index >= 0 && depth > 0 && is[core.Call](step):
			callee := step.Target()
			if param := callee.Params[index]; param.Uses == 1 && !callee.Catches {
				return o.appliedFirst(callee.Body.Steps, param, depth-1)
			}
		}
		break
	}
	return 0
}
