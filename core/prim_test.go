package core

import (
	"strings"
	"testing"

	"scotch/testsuite/snapshot"
	"scotch/types"
)

func TestNamesOfPrimitivesAreUnique(t *testing.T) {
	for _, prim := range Prims() {
		if found, _ := LookupPrim(prim.Name); found != prim {
			t.Errorf("two rows are named %s", prim.Name)
		}
	}
	if _, found := LookupPrim("string.unknown"); found {
		t.Error("found a primitive that has no row")
	}
}

func TestSignaturesGiveOwnership(t *testing.T) {
	snapshot.Equal(t, "what array.set consumes", PrimArraySet.Consumes, []int{1, 2})
	if !PrimArrayGet.Projects || PrimArrayTake.Projects {
		t.Error("array.get should project, and array.take should not")
	}
	if !PrimAppend.Variadic || PrimStringEqual.Variadic {
		t.Error("string.append should be variadic, and string.eq should not")
	}
}

func TestTheVerifierChecksPrimitivesAgainstTheirRows(t *testing.T) {
	ts := NewTypes()
	ints := ts.Named(types.Array, ts.Int)
	strlen := ForeignPrim(&types.CFunction{Symbol: "strlen", Params: []types.CType{types.CString}, Result: types.CInt64})
	for _, c := range []struct {
		prim      *Prim
		params    []*Type
		result    *Type
		complaint string
	}{
		{PrimArrayPush, []*Type{ts.Int, ints}, ints, ""},
		{PrimArrayPush, []*Type{ts.Char, ints}, ints, "#array.push has type"},
		{PrimAppend, []*Type{ts.String, ts.String, ts.String}, ts.String, ""},
		{PrimAppend, []*Type{ts.String}, ts.String, "has 1 arguments, not 2"},
		{PrimShowInt, []*Type{ts.Int}, ts.String, ""},
		{PrimShowInt, []*Type{ts.Double}, ts.String, "#scotch_show_int has type Double -> String, not Int -> String"},
		{PrimShowInt, []*Type{ts.Int}, ts.Int, "#scotch_show_int has type"},
		{strlen, []*Type{ts.Int}, ts.Int, ""},
		{strlen, []*Type{ts.String}, ts.Int, `#"strlen" has type`},
	} {
		f := &Func{Name: "f", Params: NewVars(c.params), Result: c.result}
		b := ts.Begin(f)
		b.Return(b.Emit(c.result, c.prim, Atoms(f.Params)...))
		err := (&Program{Types: ts, Stage: Monomorphic, Funcs: []*Func{f}}).Verify()
		if (err == nil) != (c.complaint == "") || err != nil && !strings.Contains(err.Error(), c.complaint) {
			t.Errorf("%s at %s: got %v, want %q", c.prim.Name, ts.TypeOf(f), err, c.complaint)
		}
	}
}
