package rc_test

import (
	"strings"
	"testing"

	"scotch/core"
	"scotch/core/rc"
	"scotch/types"
)

// lists lays out lists as cells, and nothing else.
type lists struct{}

func (lists) Counted(t *core.Type) bool     { return t.Con == types.List }
func (lists) Boxed(t *core.Type) bool       { return t.Con == types.List }
func (lists) CellWords(*core.Type, int) int { return 3 }

func perform(b *core.Builder, op core.Op, args ...core.Atom) {
	b.Block.Steps = append(b.Block.Steps, core.Step{Op: op, Args: args})
}

func TestVerify(t *testing.T) {
	const tail = 1
	for name, c := range map[string]struct {
		body func(b *core.Builder, owned, borrowed core.Atom) (result core.Atom)
		want string // in the error, if there should be one
	}{
		"a field kept by a release": {body: func(b *core.Builder, owned, _ core.Atom) core.Atom {
			rest := b.Field(owned, core.Cons, tail)
			perform(b, core.Release{Variant: core.Cons, Kept: []int{tail}}, owned, rest)
			return rest
		}},
		"a borrowed value with a dup": {body: func(b *core.Builder, owned, borrowed core.Atom) core.Atom {
			perform(b, core.Drop{}, owned)
			perform(b, core.Dup{}, borrowed)
			return borrowed
		}},
		"no drop": {want: "leaks", body: func(b *core.Builder, _, borrowed core.Atom) core.Atom {
			perform(b, core.Dup{}, borrowed)
			return borrowed
		}},
		"no dup": {want: "is given up without being owned", body: func(b *core.Builder, owned, borrowed core.Atom) core.Atom {
			perform(b, core.Drop{}, owned)
			return borrowed
		}},
		"a dup too late": {want: "is used after", body: func(b *core.Builder, owned, _ core.Atom) core.Atom {
			rest := b.Field(owned, core.Cons, tail)
			perform(b, core.Drop{}, owned)
			perform(b, core.Dup{}, rest)
			return rest
		}},
	} {
		ts := core.NewTypes()
		list := ts.Named(types.List, ts.Int)
		f := &core.Func{Name: "f", Params: core.NewVars([]*core.Type{list, list}), Borrowed: []bool{false, true}, Result: list}
		b := ts.Begin(f)
		b.Return(c.body(b, f.Params[0], f.Params[1]))

		err := rc.Verify(&core.Program{Types: ts, Stage: core.Counted, Funcs: []*core.Func{f}}, lists{})
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got the error %v, and want %q", name, err, c.want)
		}
	}
}
