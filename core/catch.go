package core

// Core has no form for catching. A function that Catches gives a Maybe: its body ends in `Just`, and if
// any step fails it gives `Nothing` instead, with the failure left for PrimTakeFailure. Such a function is
// copied like any other, but never inlined.

import "slices"

// SettleCatching decides whether a program catches at all. If not, the functions that catch only in order
// to clean up become ordinary, since the end of the program does that for them.
func (p *Program) SettleCatching() {
	p.Catches = slices.ContainsFunc(p.Funcs, func(f *Func) bool { return f.Catches && f.Role != CleanUp })
	if p.Catches {
		return
	}
	for _, f := range p.Funcs {
		f.Catches = false
	}
}
