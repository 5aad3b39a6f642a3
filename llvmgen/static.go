package llvmgen

// Values that are known at compile time. Their slots are LLVM constants, and their cells are in the
// executable's data.

import (
	"fmt"
	"slices"

	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
	"scotch/runtime/abi"
	"scotch/types"
)

// staticCount is what the count of a static cell starts at. On one thread it goes up and down like any other,
// which saves a test, and never gets near 1.
func (g *generator) staticCount() int {
	if g.threaded() {
		return abi.Uncounted
	}
	return 1 << 30
}

// noCell fills a counted slot that refers to nothing, so that counting skips it.
var noCell = ir.Address(layout.Immediate(0, 0))

// constantSlots returns the slots of any atom but a variable.
func (g *generator) constantSlots(atom core.Atom) []ir.Value {
	switch atom := atom.(type) {
	case core.Literal:
		return g.literal(atom)
	case *core.Static:
		if _, ok := g.statics[atom]; !ok {
			g.statics[atom] = g.static(atom)
		}
		return g.statics[atom]
	case core.Blank:
		return g.blank(atom.Type)
	default:
		panic(fmt.Sprintf("%T is not a constant", atom))
	}
}

func (g *generator) literal(l core.Literal) []ir.Value {
	switch l.Type.Con {
	case types.Int:
		return []ir.Value{ir.Int(ir.I64, l.Bits)}
	case types.Char:
		return []ir.Value{ir.Int(ir.I32, l.Bits)}
	case core.SiteCon:
		return []ir.Value{half(g.places.site(l.Site))}
	case types.Double:
		return []ir.Value{ir.Float(l.Float())}
	case types.String:
		return g.stringLiteral(l.Text).slots()
	}
	variant := int(l.Bits)
	if g.layouts.Boxed(l.Type) {
		return []ir.Value{ir.Address(layout.Immediate(variant, 0))}
	}
	return g.flat(l.Type, variant, nil, ir.Reinterpret)
}

// static does at compile time what assemble emits code for, unless another unit has the data.
func (g *generator) static(s *core.Static) []ir.Value {
	if symbol := g.plan.StaticSymbols[s]; symbol != "" && !slices.Contains(g.unit.Statics, s) {
		return []ir.Value{g.module.ImportWords(symbol)}
	}
	fields := make([][]ir.Value, len(s.Fields))
	for i, field := range s.Fields {
		fields[i] = g.constantSlots(field)
	}
	l := g.layouts.Of(s.Type)
	if !l.Boxed {
		return g.flat(s.Type, s.Variant, fields, ir.Reinterpret)
	}
	if l.Packs(s.Variant) {
		if payload, _ := ir.Reinterpret(fields[0][0], ir.I64).AsInt(); layout.Fits(payload) {
			return []ir.Value{ir.Address(layout.Immediate(s.Variant, payload))}
		}
	}
	cell := g.layouts.Cell(s.Type, s.Variant)
	header := []content{
		{abi.CellCount.Offset, half(g.staticCount())},
		{abi.CellShape.Offset, half(int(cell.Shape))},
	}
	sortByOffset(header)
	var scalars []ir.Value
	for _, c := range append(header, contents(cell, fields)...) {
		scalars = append(scalars, c.value)
	}
	return []ir.Value{g.module.Static(scalars...)}
}
