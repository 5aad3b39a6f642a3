package layout

// Classes of types that generated code cannot tell apart. `Map String Int` and `[Double]` are both one
// reference to code that only passes them on and counts them, but not to code that looks inside.

import (
	"fmt"
	"strconv"

	"scotch/core"
	"scotch/types"
)

// classes numbers the classes from 1, as they are met.
type classes struct {
	numbers        map[string]int // by description
	outside, whole map[*core.Type]int
}

func (c *classes) number(description string) int {
	if c.numbers[description] == 0 {
		c.numbers[description] = len(c.numbers) + 1
	}
	return c.numbers[description]
}

// Class returns a number that two types share if their values are alike, not counting what they refer to.
func (table *Table) Class(t *core.Type) int {
	if table.classes.outside[t] == 0 {
		l := table.Of(t)
		description := fmt.Sprint(l.Slots, l.Boxed, l.Signed, l.Fields == nil && table.Crossing[t])
		if !l.Boxed {
			description += table.describeFields(t)
		}
		table.classes.outside[t] = table.classes.number(description)
	}
	return table.classes.outside[t]
}

// ContentClass is Class for code that makes a value or takes one apart, and so reaches into its cell.
func (table *Table) ContentClass(t *core.Type) int {
	if table.classes.whole[t] == 0 {
		description := fmt.Sprint(table.Class(t), table.Of(t).Packed, table.describeFields(t))
		if t.Con == types.Array || t.Con == types.Ref {
			description += fmt.Sprint(" of ", table.Class(t.Args[0]))
		}
		table.classes.whole[t] = table.classes.number(description)
	}
	return table.classes.whole[t]
}

func (table *Table) describeFields(t *core.Type) string {
	var description []byte
	for _, variant := range table.types.Variants(t) {
		description = append(description, '|')
		for _, field := range variant.Fields {
			description = strconv.AppendInt(append(description, ' '), int64(table.Class(field)), 10)
		}
	}
	return string(description)
}
