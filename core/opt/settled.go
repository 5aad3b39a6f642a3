package opt

// Most functions are first-order after a pass or two, and no later one has anything for them. Such a function
// is settled, and is rewritten again only if it changes, or something that its rewriting depended on does.

import (
	"scotch/core"
	"scotch/types"
)

// circumstances sums up what the rewriting of a first-order function depends on. It is 0 if one of the
// current Rules may apply to f, which those of the last rewrite may not have included. A new rule that
// applies to first-order code must be asked about here.
func (o *Optimiser) circumstances(f *core.Func) core.Fingerprint {
	sum, isOpen := core.Fingerprint(o.summary(f).size), false
	f.Body.EachStep(func(step *core.Step) {
		t, callee := step.Result.Type, step.Target()
		if o.program.Stage == core.Lifted && t.IsFunc() || is[core.Apply](*step) {
			isOpen = true
		}
		if callee == nil || isOpen {
			return
		}
		s := o.summary(callee)
		isOpen = callee.Role == core.Steps || s.isWrapper || o.sharing.readers[callee] != nil || o.repeated[f] && o.isSmallLeaf(callee)
		for _, arg := range step.Args {
			isOpen = isOpen || o.rules.FuseLists && arg.AtomType().Con == types.List
		}
		for _, n := range [...]int{s.size, min(s.references, 2), int(s.progress), int(callee.Role)} {
			sum = sum.And(core.Fingerprint(n))
		}
		if callee.IsConstant {
			sum = sum.And(0)
		}
	})
	if isOpen {
		return 0
	}
	return sum
}

// mayPutOff reports whether a first-order function counts as settled after one rewrite, even if that changed it. A
// second would seldom find more. The pass over the FirstOrder program rewrites every function, and is soon enough.
func (o *Optimiser) mayPutOff(s *summary) bool {
	return !s.hasUnpacked && !o.rules.RaiseArity && o.program.Stage == core.Lifted
}
