package types

import (
	"strings"
	"testing"
)

func TestSchemesPrintInSourceSyntax(t *testing.T) {
	x, y, m := &Param{Name: "x"}, &Param{Name: "y"}, &Param{Name: "m", Kind: &Kind{}}
	eq, show := &Class{Name: "Eq"}, &Class{Name: "Show"}
	for want, scheme := range map[string]Scheme{
		"(a -> b) -> [a] -> (b, ())": {Type: Func(Func(y, x), Func(Apply(List, y), Apply(Tuple(2), x, Unit)))},
		"Array (Ref (Int -> a))":     {Type: Apply(Array, Apply(Ref, Func(Int, x)))},
		"a ((->) b) [] ((,) b)":      {Type: Apply(m, Apply(Arrow, x), List, Apply(Tuple(2), x))},
		"Eq a => a":                  {Context: []Constraint{{eq, x}}, Type: x},
		"(Eq a, Show a, Show (b a)) => a -> b a": {
			Context: []Constraint{{show, Apply(m, y)}, {show, y}, {eq, y}},
			Type:    Func(y, Apply(m, y)),
		},
	} {
		if got := scheme.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestDifferentThingsGetDifferentNames(t *testing.T) {
	mine, theirs := &Con{Name: "Map", Module: "shop"}, &Con{Name: "Map", Module: "atlas"}
	got := Describe(Apply(Tuple(5), &Var{}, &Param{Name: "a"}, &Param{Name: "a"}, mine, theirs))
	if want := "(b, a, c, shop.Map, atlas.Map)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestContrastMarksOnlyWhatDiffers(t *testing.T) {
	found := Func(Apply(List, &Con{Name: "Größe"}), Apply(Tuple(2), Int, Func(Int, Int)))
	expected := Func(Apply(List, Char), Apply(Tuple(2), &Var{}, Bool))
	text, marks := NewPrinter(found, expected).Contrast(found, expected)
	want := "[Größe] -> (Int, Int -> Int)\n" +
		" ^^^^^           ^^^^^^^^^^"
	if got := text + "\n" + marks; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestHugeTypesAreMeasuredAndAbridged(t *testing.T) {
	var huge Type = Int
	for range 200 {
		huge = Apply(Tuple(2), huge, huge)
	}
	if !TooLarge(huge) || TooLarge(Func(Int, Int)) {
		t.Error("only the doubled type is too large")
	}
	if text := Describe(huge); len(text) > 1000 || !strings.Contains(text, "...") {
		t.Errorf("got %s", text)
	}
}

func TestSubstituteReplacesAllAtOnce(t *testing.T) {
	for _, count := range []int{2, 40} {
		params := make([]*Param, count)
		for i := range params {
			params[i] = &Param{}
		}
		args := AsTypes(params)
		args[0], args[1] = args[1], args[0]
		got := Substitute(Func(params[0], &Var{Link: params[1]}), params, args)
		if !Equal(got, Func(params[1], params[0])) {
			t.Errorf("with %d parameters, got %s", count, Describe(got))
		}
	}
}

func TestKinds(t *testing.T) {
	fix := &Con{Params: []*Param{{Kind: KindOf(List)}}}
	for want, subject := range map[string]Type{
		"Type":                   Apply(fix, List),
		"Type -> Type":           Apply(Arrow, Int),
		"(Type -> Type) -> Type": fix,
	} {
		if got := KindOf(subject).String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
