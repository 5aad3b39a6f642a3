package llvmgen

// Holes. One is an address for each slot of the field that it stands for.

import (
	"scotch/core"
	"scotch/llvmgen/ir"
)

// blank returns the slots of a field that has yet to be filled. A cell that holds them may be dropped.
func (g *generator) blank(t *core.Type) (values []ir.Value) {
	for _, slot := range g.layouts.Of(t).Slots {
		if slot.IsRef() {
			values = append(values, noCell)
		} else {
			values = append(values, ir.Reinterpret(word(0), slotType(slot)))
		}
	}
	return values
}

// hole returns the addresses of a field of a cell, or of the flat value that another hole has been filled with.
func (e *emitter) hole(of core.Atom, variant, index int) (addresses []ir.Value) {
	t, whole := of.AtomType(), e.atom(of)
	if t.Con == core.HoleCon {
		// A slot that variants share may be wider than the field's. Every target has the low bytes first.
		for _, position := range e.layouts.Of(t.Content()).Fields[variant][index] {
			addresses = append(addresses, whole[position])
		}
		return addresses
	}
	for _, member := range e.layouts.Cell(t, variant).Fields[index] {
		addresses = append(addresses, e.Displace(whole[0], word(member.Offset)))
	}
	return addresses
}

func (e *emitter) fillHole(o operands) []ir.Value {
	hole, value := o.args[0], o.args[1]
	for i, address := range hole {
		e.Store(value[i], address, 0, e.fields)
	}
	return nil
}

// newHole gives each slot a word on the stack. Nothing counts what is there.
func (e *emitter) newHole(o operands) (addresses []ir.Value) {
	for _, slot := range o.args[0] {
		address := e.StackWord()
		e.Store(slot, address, 0, e.fields)
		addresses = append(addresses, address)
	}
	return addresses
}

func (e *emitter) takeHole(o operands) (value []ir.Value) {
	for i, t := range e.slotTypes(o.resultType()) {
		value = append(value, e.Load(t, o.args[0][i], 0, e.fields))
	}
	return value
}
