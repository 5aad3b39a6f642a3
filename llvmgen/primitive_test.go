package llvmgen

// These need no clang. testsuite/agreement compiles the code of every row.

import (
	"fmt"
	"strings"
	"testing"

	"scotch/core"
	"scotch/llvmgen/layout"
	"scotch/llvmgen/target"
)

func TestExactlyTheInlineRowsAreImplemented(t *testing.T) {
	for _, prim := range core.Prims() {
		_, implemented := implementations[prim]
		switch inline := prim.Kind == core.Inline; {
		case inline && !implemented:
			t.Errorf("%s needs an entry in `implementations`", prim.Name)
		case !inline && implemented:
			t.Errorf("%s is not Inline, so its entry in `implementations` is never used", prim.Name)
		}
	}
}

func TestMisusedPrimitivesAreFaults(t *testing.T) {
	ts := core.NewTypes()
	number, text := ts.IntLiteral(0), ts.StringLiteral("")
	for _, c := range []struct {
		prim   *core.Prim
		args   []core.Atom
		result *core.Type
		want   string
	}{
		{&core.Prim{Name: "string.unheardOf", Kind: core.Inline}, []core.Atom{number, text}, ts.Int, "has no entry"},
		{core.PrimPromptFetch, []core.Atom{number}, ts.Int, "not for compiled code"},
		{core.PrimShowDouble, []core.Atom{number}, ts.String, "is used as a double"},
		{core.PrimStringCompare, []core.Atom{text}, ts.Int, "takes 6 arguments, not 3"},
		{core.PrimStringHash, []core.Atom{text}, ts.Double, "does not give a Double"},
	} {
		main := &core.Func{Name: "main", Result: ts.Unit}
		b := ts.Begin(main)
		b.Emit(c.result, c.prim, c.args...)
		b.Return(core.Literal{Type: ts.Unit})
		got := faultOf(&core.Program{Types: ts, Stage: core.Counted, Funcs: []*core.Func{main}, Entry: main})
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got the fault %q, want one that says %q", c.prim.Name, got, c.want)
		}
	}
}

// faultOf gives what generating code for p panics with.
func faultOf(p *core.Program) (fault string) {
	defer func() { fault = fmt.Sprint(recover()) }()
	Generate(p, layout.NewTable(p.Types, target.Native), Options{}, func(int, []byte) {})
	return
}
