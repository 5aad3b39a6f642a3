package opt

import (
	"testing"

	"scotch/core"
)

func closureOf(f *core.Func, parts ...*shape) *shape {
	return &shape{node: node{op: core.Closure{Func: f}}, parts: parts}
}

func TestShapesAreComparedByStructure(t *testing.T) {
	ts, f, g := core.NewTypes(), &core.Func{Name: "f"}, &core.Func{Name: "f"}
	distinct := func() [][]*shape {
		return [][]*shape{
			{},
			{nil},
			{closureOf(f)},
			{closureOf(g)},
			{closureOf(f), nil},
			{nil, closureOf(f)},
			{closureOf(f, nil)},
			{closureOf(f), closureOf(g)},
			{closureOf(f, closureOf(g))},
			{closureOf(f, literalShape(ts.StringLiteral("a")))},
			{closureOf(f, literalShape(ts.StringLiteral("b")))},
		}
	}
	for i, a := range distinct() {
		for j, b := range distinct() {
			if equalShapes(a, b) != (i == j) {
				t.Errorf("equalShapes is wrong for lists %d and %d", i, j)
			}
			if (keyOf(a) == keyOf(b)) != (i == j) {
				t.Errorf("the keys are wrong for lists %d and %d", i, j)
			}
		}
	}
}

func TestHasGrown(t *testing.T) {
	f, g := &core.Func{}, &core.Func{}
	k := closureOf(f, nil)
	for name, c := range map[string]struct {
		earlier, later []*shape
		want           bool
	}{
		"wrapped":           {[]*shape{nil, k}, []*shape{nil, closureOf(g, k, nil)}, true},
		"wrapped twice":     {[]*shape{k}, []*shape{closureOf(g, closureOf(g, k))}, true},
		"wrapped together":  {[]*shape{k, nil, k}, []*shape{closureOf(g, nil, k, nil, k)}, true},
		"only one wrapped":  {[]*shape{k, k}, []*shape{closureOf(g, k), k}, false},
		"the same":          {[]*shape{k}, []*shape{k}, false},
		"unwrapped":         {[]*shape{closureOf(g, k)}, []*shape{k}, false},
		"never specialised": {nil, []*shape{closureOf(g, k)}, false},
	} {
		if hasGrown(c.earlier, c.later) != c.want {
			t.Errorf("%s: hasGrown should be %t", name, c.want)
		}
	}
}
