package main

// A fault is a small edit that makes the compiler wrong. One with no file is the control, and changes nothing.
type fault struct {
	name, file   string
	right, wrong string // right occurs once in the file
	flags        string // for the soak
}

const (
	native       = "-batch=1" // a program with a counting fault may hang, and halving a batch would repeat that
	withoutClang = "-native=false"
)

var faults = []fault{
	{"no increment", "llvmgen/memory.go", "h.count(cell), +1)", "h.count(cell), 0)", native},
	{"no increment for a shared cell's fields", "llvmgen/memory.go", "e.dupAll(kept.AtomType(), e.atom(kept))", "_ = kept", native},
	{"no decrement for a dead field", "llvmgen/memory.go", "e.dropAll(field, e.field(whole, op.Variant, i))", "", native},
	{"no dup for a field that outlives its cell", "core/rc/count.go", "at.emit(core.Dup{}, p.Var)", "", withoutClang},
	{"a large number packed into a reference", "llvmgen/data.go", "ir.Likely, pack, newCell)", "ir.Likely, pack, func() ir.Value { _ = newCell; return pack() })", native},
	{"a reused cell keeps a moved field", "llvmgen/data.go", "e.reads[member.value] != (read{old.origin, member.offset})", "old.cell == nil || e.reads[member.value].cell != old.origin", native},
	{"unsigned division by a power of two", "llvmgen/arithmetic.go", "e.Binary(ir.AShr, a, word(exponent))", "e.Binary(ir.LShr, a, word(exponent))", native},
	{"<= folded as <", "core/opt/fold.go", "a.Bits <= b.Bits", "a.Bits < b.Bits", withoutClang},
	{"overflow folded away", "core/opt/fold.go", "exact.IsInt64()", "true", withoutClang},
	{"negation folded as subtraction from zero", "core/opt/fold.go", "(-a.Float())", "(0 - a.Float())", withoutClang},
	{"an unused sum dropped", "core/opt/optimise.go", "return op.Total", `return op.Total || op.Name == "int.add"`, withoutClang},
	{"a changed value taken for the old one", "core/opt/simplify.go", " && slices.Equal(f.fields, fields)", "", withoutClang},
	{"failures reordered by fusion", "core/opt/risk.go", "a == overflows && b == overflows", "a <= fails && b <= fails", withoutClang},
	{"a call moved past an effect", "core/opt/arity.go", "(call == lastEffect || o.isTotal(*call))", "(lastEffect != nil || o.isTotal(*call))", withoutClang},
	{"one copy for two strings", "core/opt/specialise.go", "literal.Bits, literal.Text)", `literal.Bits, "")`, withoutClang},
	{"literals joined backwards", "core/opt/strings.go", "literal.Text += next.Text", "literal.Text = next.Text + literal.Text", withoutClang},
	{"a range's step ignored", "core/opt/range.go", "core.PrimWrapAdd, first, step)", "core.PrimWrapAdd, first, s.Types.IntLiteral(1))", withoutClang},
	{"an arm lost in splitting", "core/closure/split.go", "Arms: c.Arms[i+1:]", "Arms: c.Arms[min(i+2, len(c.Arms)):]", withoutClang + " -cramped"},
}
