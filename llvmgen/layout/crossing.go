package layout

import "scotch/core"

// Crosses reports whether a slot of a value of type t may refer to a cell that threads share. In flat data
// that depends on the fields that use the slot, which may have come from anywhere.
func (table *Table) Crosses(t *core.Type, slot int) bool {
	if table.Crossing == nil || !table.Of(t).Slots[slot].IsRef() {
		return false
	}
	l := table.Of(t)
	if l.Fields == nil {
		return table.Crossing[t]
	}
	for v, variant := range table.types.Variants(t) {
		for i, field := range variant.Fields {
			for inField, position := range l.Fields[v][i] {
				if position == slot && table.Crosses(field, inField) {
					return true
				}
			}
		}
	}
	return false
}
