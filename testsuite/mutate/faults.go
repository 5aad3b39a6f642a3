package main

// A fault is a small edit that makes the compiler wrong. One with no file is the control, and changes nothing.
type fault struct {
	name, file   string
	flags        string // for the soak
	right, wrong string // right occurs once in the file
}

const (
	native       = "-batch=1" // a program with a counting fault may hang, and halving a batch would repeat that
	withoutClang = "-native=false"
)

var faults = []fault{
	{"no increment", "llvmgen/count.go", native,
		"h.count(cell), +1)", "h.count(cell), 0)"},
	{"no increment for a shared cell's fields", "llvmgen/count.go", native,
		"e.dupAll(kept.AtomType(), e.atom(kept))", "_ = kept"},
	{"no decrement for a dead field", "llvmgen/count.go", native,
		"e.dropAll(field, e.field(whole, op.Variant, i))", ""},
	{"no dup for a field that outlives its cell", "core/rc/count.go", withoutClang,
		"at.emit(core.Dup{}, p.v)", ""},
	{"a large number packed into a reference", "llvmgen/data.go", native,
		"ir.Likely, asImmediate, asCell)", "ir.Likely, asImmediate, func() ir.Value { _ = asCell; return asImmediate() })"},
	{"a reused cell keeps a moved field", "llvmgen/data.go", native,
		"e.origins[c.value] == place{old.reference, c.offset}", "old.cell != nil && e.origins[c.value].cell == old.reference"},
	{"unsigned division by a power of two", "llvmgen/arithmetic.go", native,
		"e.Binary(ir.AShr, a, word(exponent))", "e.Binary(ir.LShr, a, word(exponent))"},

	{"a failure edge drops nothing", "llvmgen/failure.go", native,
		"e.callRuntime(abi.Drop, e.atom(held)[i])", "_ = i"},
	{"a failure edge keeps a dead cell", "llvmgen/failure.go", native,
		"e.freeToken(held.(*core.Var))", ""},
	{"a failure is not looked for after a call", "llvmgen/block.go", native,
		"(step != tail || !e.source.Unwinds)", "!e.source.Unwinds"},
	{"a half-filled array counts as full", "llvmgen/array.go", native,
		"e.catches && e.elementOf(arrayType).References > 0", "false"},
	{"a Ref forgets that its update failed", "llvmgen/ref.go", native,
		"r.checkMark()\n\tr.setMark()", "r.checkMark()"},
	{"a callee's failure is taken for none", "core/rc/unwind.go", native,
		"return op.Func.Unwinds", "return op.Func.Unwinds && op.Func.IsConstant"},
	{"a function that catches is inlined", "core/opt/inline.go", withoutClang,
		" || callee.Catches", ""},
	{"a site loses its column", "core/locate/locate.go", withoutClang,
		"site = p.Types.SiteLiteral(step.At)", "site = p.Types.SiteLiteral(&core.Place{Path: step.At.Path, Line: step.At.Line})"},

	{"a loop's last index goes untested", "core/loop/guard.go", withoutClang,
		"if g.degreeOf(a.index) == linear {", "if g.degreeOf(a.index) == unpredictable {"},
	{"a loop skips a round that is an exception", "core/loop/guard.go", withoutClang,
		"c.prim == core.PrimIntEqual && !c.holds:", "c.prim == nil:"},
	{"a loop's total may start anywhere", "core/loop/guard.go", withoutClang,
		"g.requireWithin(g.params[i], -maxTotal, maxTotal)", "_ = i"},
	{"a sum of large terms is trusted", "core/loop/watch.go", withoutClang,
		"t.requireWithin(sizes, 0, 2*maxTerm-1)", ""},
	{"a difference is watched as a sum", "core/loop/watch.go", withoutClang,
		"sum.Op == core.PrimWrapSub", "sum.Op == nil"},
	{"a row that has been taken out is read from its grid", "core/loop/speculate.go", withoutClang,
		"p != nil && array == p.grid", "p != nil && array == nil"},
	{"a duplicated array is taken for unshared", "core/rc/unique.go", native,
		"u.share(step.Args[0])", ""},
	{"an old cell is kept though its last field changed", "core/opt/unchanged.go", withoutClang,
		"range site.changed {", "range site.changed[:len(site.changed)/2] {"},

	{"<= folded as <", "core/opt/fold.go", withoutClang,
		"a.Bits <= b.Bits", "a.Bits < b.Bits"},
	{"overflow folded away", "core/opt/fold.go", withoutClang,
		"!exact.IsInt64()", "false"},
	{"negation folded as subtraction from zero", "core/opt/fold.go", withoutClang,
		"(-a.Float())", "(0 - a.Float())"},
	{"an unused sum dropped", "core/opt/effect.go", withoutClang,
		"if failures.Has(core.Overflow) {", "if failures.Has(core.Overflow) && prim != core.PrimIntAdd {"},
	{"a changed value taken for the old one", "core/opt/case.go", withoutClang,
		"!slices.Equal(known.fields, fields)", "!slices.Equal(fields, fields)"},
	{"failures reordered by fusion", "core/opt/effect.go", withoutClang,
		"(a | b).isWithin(mayDiverge|mayOverflow)", "(a | b).isWithin(mayDiverge|mayOverflow|mayFail)"},
	{"a call moved past an effect", "core/opt/arity.go", withoutClang,
		"(call == lastEffect ||", "(lastEffect != nil ||"},
	{"one copy for two strings", "core/opt/shape.go", withoutClang,
		"cell.first = sh.node", "cell.first.op = sh.op"},
	{"literals joined backwards", "core/opt/strings.go", withoutClang,
		"literal.Text += next.Text", "literal.Text = next.Text + literal.Text"},
	{"a range's step ignored", "core/opt/range.go", withoutClang,
		"core.PrimWrapAdd, first, step)", "core.PrimWrapAdd, first, s.Types.IntLiteral(1))"},
	{"a cell built before a failing call", "core/opt/trmc_site.go", withoutClang,
		"s.effects.solve(step).isTotal()", "s.effects.solve(step).isWithin(mayFail|mayOverflow)"},
	{"two uses of a thunk taken for one", "core/opt/cardinality.go", withoutClang,
		"a == never || b == never", "a != many && b != many || a == never || b == never"},
	{"a thunk that may fail computed early", "core/opt/probe.go", withoutClang,
		"e&(mayOverflow|mayFail) != 0", "e&mayOverflow != 0"},
	{"an index tested as signed before an early read", "core/opt/eager.go", withoutClang,
		"core.PrimUnsignedLess, args[0]", "core.PrimIntLess, args[0]"},
	{"an arm lost in splitting", "core/closure/split.go", withoutClang + " -small-limits",
		"Arms: c.Arms[i+1:]", "Arms: c.Arms[min(i+2, len(c.Arms)):]"},
}
