package opt

import (
	"testing"

	"scotch/core"
	"scotch/testsuite/snapshot"
)

// No simplifier has been over this program, so it has no counts of uses to go by.
func TestJoinStringsMergesOnlyWhatIsUsedOnce(t *testing.T) {
	ts := core.NewTypes()
	text := &core.Var{Name: "text", Type: ts.String}
	f := &core.Func{Name: "f", Params: []*core.Var{text}, Result: ts.String}
	b := ts.Begin(f)
	join := func(left, right core.Atom) core.Atom { return b.Emit(ts.String, core.PrimAppend, left, right) }
	shared := join(text, text)
	b.Return(join(join(shared, ts.StringLiteral("a")), join(ts.StringLiteral("b"), shared)))
	p := &core.Program{Types: ts, Funcs: []*core.Func{f}}

	JoinStrings(p, 8)
	snapshot.Equal(t, "the program", p.Print(nil), `fun f(text : String) : String
  %1 = #string.append(text, text)
  %2 = #string.append(%1, "ab", %1)
  return %2
`)
}
