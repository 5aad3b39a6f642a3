package layout

import (
	"slices"
	"testing"

	"scotch/core"
	"scotch/llvmgen/target"
	"scotch/runtime/abi"
	"scotch/testsuite/snapshot"
	"scotch/types"
	"scotch/types/known"
)

// declare returns a data type with a variant for each list of fields. A nil field is of the type itself.
func declare(ts *core.Types, variants ...[]types.Type) *core.Type {
	con := &types.Con{Name: "T"}
	for _, fields := range variants {
		constructor := &types.Constructor{}
		for _, field := range fields {
			if field == nil {
				field = con
			}
			constructor.Properties = append(constructor.Properties, types.Property{Type: field})
		}
		con.Constructors = append(con.Constructors, constructor)
	}
	return ts.Named(con)
}

func fields(of ...types.Type) []types.Type { return of }

func repeat(t types.Type, count int) []types.Type { return slices.Repeat(fields(t), count) }

func TestVariantsShareFlatSlots(t *testing.T) {
	ts := core.NewTypes()
	l := NewTable(ts, target.Native).Of(declare(ts, fields(types.Double), fields(types.Char, types.String)))
	snapshot.Equal(t, "the slots", l.Slots, []Slot{Byte, Word, AnyRef, Address, Word})
	snapshot.Equal(t, "their use", l.Fields, [][][]int{{{1}}, {{1}, {2, 3, 4}}})
}

func TestSizedIntegersTakeTheirOwnWidth(t *testing.T) {
	ts := core.NewUnwrappingTypes()
	table := NewTable(ts, target.Native)
	sized := func(row *known.Type) *types.Con {
		around := &types.Constructor{Properties: []types.Property{{Type: types.Int}}}
		return &types.Con{Name: row.Name, Module: string(row.Module), Constructors: []*types.Constructor{around}}
	}
	for row, bytes := range map[*known.Type]int{known.Int8: 1, known.UInt8: 1, known.Int16: 2, known.UInt32: 4, known.UInt64: 8} {
		snapshot.Equal(t, "the stride of "+row.Name, table.Element(ts.Named(sized(row))).Bytes, bytes)
	}
	small, medium, large := sized(known.UInt8), sized(known.Int16), sized(known.Int32)
	snapshot.Equal(t, "the stride of a record", table.Element(declare(ts, fields(small, large, small, medium))).Bytes, 8)
	snapshot.Equal(t, "the slots of a sum", table.Of(declare(ts, fields(small), fields(medium))).Slots, []Slot{Byte, Quarter})
	if table.Class(ts.Named(small)) == table.Class(ts.Named(sized(known.Int8))) {
		t.Error("code for UInt8 would be merged with that for Int8")
	}
}

func TestLargeOrRecursiveDataIsBoxed(t *testing.T) {
	ts := core.NewTypes()
	table := NewTable(ts, target.Native)
	for _, c := range []struct {
		what  string
		data  *core.Type
		boxed bool
	}{
		{"the largest flat record", declare(ts, repeat(types.Int, maxRecordSlots)), false},
		{"a larger one", declare(ts, repeat(types.Int, maxRecordSlots+1)), true},
		{"the largest flat sum", declare(ts, nil, repeat(types.Int, maxSumSlots-1)), false},
		{"a larger sum", declare(ts, nil, repeat(types.Int, maxSumSlots)), true},
		{"a small type that contains itself", declare(ts, nil, fields(nil)), true},
	} {
		snapshot.Equal(t, "the boxing of "+c.what, table.Boxed(c.data), c.boxed)
	}
}

// TestTheCellInTheManual holds the example in docs/architecture.md:
//
//	data Tree = Tip | Leaf Int | Node Tree Char Double Tree
func TestTheCellInTheManual(t *testing.T) {
	const tip, leaf, node = 0, 1, 2
	ts := core.NewTypes()
	table := NewTable(ts, target.Native)
	tree := declare(ts, nil, fields(types.Int), fields(nil, types.Char, types.Double, nil))

	snapshot.Equal(t, "the slots", table.Of(tree).Slots, []Slot{AnyRef})
	snapshot.Equal(t, "the packed variants", table.Of(tree).Packed, []bool{leaf: true, node: false})
	snapshot.Equal(t, "Tip", Immediate(tip, 0), 0x001)
	snapshot.Equal(t, "Leaf 5", Immediate(leaf, 5), 0x503)
	snapshot.Equal(t, "a Node", table.Cell(tree, node), &Cell{
		Record: Record{
			Fields:     [][]Member{{{AnyRef, 8}}, {{Half, 32}}, {{Float, 24}}, {{AnyRef, 16}}},
			References: 2,
			Bytes:      40,
		},
		Shape: abi.Shape(node, 2, 5),
		Words: 5,
	})
}

func TestCellsBeyondThePool(t *testing.T) {
	ts := core.NewTypes()
	table := NewTable(ts, target.Native)
	for _, c := range []struct {
		references, firstOffset int
		shape                   uint32
	}{
		{abi.MaxPooledWords - 1, abi.HeaderBytes, abi.Shape(0, abi.MaxPooledWords-1, abi.MaxPooledWords)},
		{abi.MaxPooledWords, abi.HeaderBytes, abi.Shape(0, abi.MaxPooledWords, abi.KindLarge)},
		{abi.MaxReferences, abi.HeaderBytes, abi.Shape(0, abi.MaxReferences, abi.KindLarge)},
		{abi.MaxReferences + 1, abi.WideCellReferences.Offset, abi.Shape(0, 0, abi.KindWide)},
	} {
		cell := table.newCell(slices.Repeat([]*core.Type{ts.Named(types.List, ts.Int)}, c.references), 0)
		if cell.Shape != c.shape || cell.Fields[0][0].Offset != c.firstOffset {
			t.Errorf("%d references: got shape %#x from offset %d, want %#x from %d",
				c.references, cell.Shape, cell.Fields[0][0].Offset, c.shape, c.firstOffset)
		}
	}
}
