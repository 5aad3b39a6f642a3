package core

// A variant with very many properties is stored as a tree of groups, so that an update rebuilds one path of
// that tree. Otherwise its code, and the time to copy a shared value, would grow with the whole record.
//
//	data Config { p0 Int, … p119 Int }       Config(Group(p0, … p9), … Group(p110, … p119))
//
// Only package desugar knows which field holds a property. To every pass, a group is data like any other.

import (
	"scotch/core/limits"
	"scotch/types"
)

// Groups divides that many fields into runs, and returns the length of each. It returns nil if they are few
// enough to stand side by side. The groups are fields in their turn, and may have to be divided again.
func Groups(fields int) (lengths []int) {
	if fields <= limits.WidestVariant {
		return nil
	}
	for groups := fields / limits.GroupFields; groups > 0; groups-- {
		lengths = append(lengths, fields/groups)
		fields -= fields / groups
	}
	return lengths
}

// grouped returns the types of the fields that hold properties of the given types.
func (ts *Types) grouped(properties []*Type) []*Type {
	lengths := Groups(len(properties))
	if lengths == nil {
		return properties
	}
	var groups []*Type
	for _, length := range lengths {
		groups = append(groups, ts.Named(groupCons[length], properties[:length]...))
		properties = properties[length:]
	}
	return ts.grouped(groups)
}

// groupCons holds, by length, the declarations `data Group a b … = Group a b …`.
var groupCons = func() (cons [2 * limits.GroupFields]*types.Con) {
	for length := limits.GroupFields; length < len(cons); length++ {
		con, group := &types.Con{Name: "Group"}, &types.Constructor{Name: "Group"}
		for i := range length {
			param := &types.Param{Name: types.LetterName(i)}
			con.Params = append(con.Params, param)
			group.Properties = append(group.Properties, types.Property{Type: param})
		}
		con.Constructors = []*types.Constructor{group}
		cons[length] = con
	}
	return cons
}()
