package opt

// An action that loops through `>>` remembers each round in the shared thunk of the one before. A constant
// that holds the first would keep them all. If its one read is in a one-shot function, which is entered at
// most once, it can be demoted like those of constants.go:
//
//	main = do                        the rest of the block is a closure that is applied once,
//	  println "start"
//	  countdown                      so this read happens once
//	countdown = loop 50000000
//
// The entry is one-shot. So is a function whose only mention is in a one-shot function, if that is a call, a
// read, or a closure that is applied at most once.

import "scotch/core"

// DemoteOneShotActions demotes the constants that may hold a shared thunk and are read at most once.
func (o *Optimiser) DemoteOneShotActions() {
	if !sharesThunks(o.program) {
		return
	}
	demoteConstants(o.program, o.oneShotFunctions(), func(constant *core.Func) bool {
		return o.program.Types.MayHold(constant.Result, (*core.Type).IsFunc)
	})
}

func (o *Optimiser) oneShotFunctions() []*core.Func {
	mentions := map[*core.Func]int{}
	for _, f := range o.program.Funcs {
		for _, target := range f.Callees() {
			mentions[target]++
		}
	}
	found := []*core.Func{o.program.Entry}
	results := map[*core.Func]usage{} // of what each returns
	for i := 0; i < len(found); i++ {
		f := found[i]
		var functions []*core.Var
		f.Body.EachStep(func(step *core.Step) {
			if step.Result.Type.IsFunc() {
				functions = append(functions, step.Result)
			}
		})
		usages := o.sharing.cardinality.usagesOf(f, functions, results[f])
		f.Body.EachStep(func(step *core.Step) {
			target := step.Target()
			if mentions[target] != 1 {
				return
			}
			given := len(step.Args) + usages[step.Result].arguments(step.Result.Type)
			if given >= len(target.Params) {
				found = append(found, target)
				results[target] = usage(given - len(target.Params))
			}
		})
	}
	return found
}
