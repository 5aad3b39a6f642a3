package llvmgen

// One unit of a program, and how it reaches the others. Its text is the key of its object in the cache, so
// it must depend on as little as it can: each name and number in it is its own, or comes from the plan.

import (
	"cmp"
	"slices"

	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/runtime/abi"
)

// defineUnit emits all that the plan gives to the unit.
func (g *generator) defineUnit() {
	funcs := slices.DeleteFunc(slices.Clone(g.unit.Funcs), func(f *core.Func) bool { return g.embedded[f] })
	for _, f := range funcs {
		g.defines[f] = true
		g.declare(f)
	}
	for _, f := range funcs {
		g.define(f)
		if f.IsConstant && g.linkageOf(f) != ir.Private {
			g.constantFor(f)
		}
	}
	for _, s := range g.unit.Statics {
		g.module.ExportAddress(g.plan.StaticSymbols[s], g.constantSlots(s)[0])
	}
	if g.defines[g.entry] {
		g.defineMain()
	}
	if g.defines[g.jobEntry] {
		g.defineJobEntry()
	}
}

func (g *generator) defineMain() {
	main := g.newFunction(abi.Main, ir.Signature{Convention: ir.C, Result: ir.Void})
	main.Linkage = ir.Public
	main.describeAt(abi.Main, nil)
	main.startProfile()
	main.locateCall(nil)
	main.Return(main.Call(g.functions[g.entry]))
}

// linkageOf is Hidden for a function that another unit uses. What belongs to it has the same linkage.
func (whole *program) linkageOf(f *core.Func) ir.Linkage {
	if whole.plan.Symbols[f] != "" {
		return ir.Hidden
	}
	return ir.Private
}

// symbolOf returns the name of f, or with a suffix, of something that belongs to it.
func (g *generator) symbolOf(f *core.Func, suffix string) string {
	return cmp.Or(g.plan.Symbols[f], f.Name) + suffix
}

// functionOf starts a function that belongs to f, or declares it if f is in another unit.
func (g *generator) functionOf(f *core.Func, suffix string, signature ir.Signature, attributes ...ir.Attribute) *ir.Function {
	if !g.defines[f] {
		return g.module.Import(g.symbolOf(f, suffix), signature)
	}
	function := g.newFunction(g.symbolOf(f, suffix), signature, attributes...).Function
	function.Linkage = g.linkageOf(f)
	return function
}

// wordsOf returns the address of a global that belongs to f, in whichever unit has f. It starts as zero.
func (g *generator) wordsOf(f *core.Func, suffix string, words int) ir.Value {
	if !g.defines[f] {
		return g.module.ImportWords(g.symbolOf(f, suffix))
	}
	return g.module.Zeroed(g.symbolOf(f, suffix), words, g.linkageOf(f))
}
