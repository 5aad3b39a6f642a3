package llvmgen

// The tables of types and layouts fill themselves in as they are asked, and units are generated in parallel.
// So each generator reaches the tables through a view, which takes their lock.

import (
	"sync"

	"scotch/core"
	"scotch/llvmgen/layout"
	"scotch/types"
)

// sharedTables are the tables of a program. One lock serves both, since layouts ask about types.
type sharedTables struct {
	lock    sync.Mutex
	types   *core.Types
	layouts *layout.Table
}

// shareTables first settles the layouts of closures. Only those depend on the order in which they are asked for.
func shareTables(ts *core.Types, layouts *layout.Table) *sharedTables {
	for _, t := range ts.ClosureTypes() {
		layouts.Of(t)
	}
	return &sharedTables{types: ts, layouts: layouts}
}

func locked[T any](shared *sharedTables, ask func() T) T {
	shared.lock.Lock()
	defer shared.lock.Unlock()
	return ask()
}

// A typeView has the methods of core.Types that a generator needs.
type typeView struct {
	shared *sharedTables
	String *core.Type
}

func (v typeView) Variants(t *core.Type) []core.Variant {
	return locked(v.shared, func() []core.Variant { return v.shared.types.Variants(t) })
}

func (v typeView) Convert(t types.Type) *core.Type {
	return locked(v.shared, func() *core.Type { return v.shared.types.Convert(t) })
}

func (v typeView) StringLiteral(text string) core.Literal { return v.shared.types.StringLiteral(text) }

// A layoutView has those of layout.Table. It remembers the answers of Of, which is asked at nearly every step.
type layoutView struct {
	shared *sharedTables
	known  map[*core.Type]*layout.Layout
}

func (v layoutView) Of(t *core.Type) *layout.Layout {
	l, ok := v.known[t]
	if !ok {
		l = locked(v.shared, func() *layout.Layout { return v.shared.layouts.Of(t) })
		v.known[t] = l
	}
	return l
}

func (v layoutView) Boxed(t *core.Type) bool { return v.Of(t).Boxed }

func (v layoutView) Counted(t *core.Type) bool {
	return locked(v.shared, func() bool { return v.shared.layouts.Counted(t) })
}

func (v layoutView) Cell(t *core.Type, variant int) *layout.Cell {
	return locked(v.shared, func() *layout.Cell { return v.shared.layouts.Cell(t, variant) })
}

func (v layoutView) CellWords(t *core.Type, variant int) int {
	return locked(v.shared, func() int { return v.shared.layouts.CellWords(t, variant) })
}

func (v layoutView) RefCell(t *core.Type, marked bool) *layout.Cell {
	return locked(v.shared, func() *layout.Cell { return v.shared.layouts.RefCell(t, marked) })
}

func (v layoutView) Element(t *core.Type) layout.Record {
	return locked(v.shared, func() layout.Record { return v.shared.layouts.Element(t) })
}

func (v layoutView) Comparable(t *core.Type) bool {
	return locked(v.shared, func() bool { return v.shared.layouts.Comparable(t) })
}
