package typed_test

import (
	"strings"
	"testing"

	"scotch/infer/infertest"
	"scotch/infer/typed"
	"scotch/types/known"
)

func loadAllKnown(set *infertest.Set) {
	for _, module := range append(known.Modules(), known.Prelude, known.Lists) {
		set.Load(module.String())
	}
}

// assertResolved fails unless each row leads to a declaration in the row's own module.
func assertResolved(t *testing.T, set *infertest.Set) {
	values, err := typed.NewLibrary(set.Modules)
	if err != nil {
		t.Fatal(err)
	}
	index := typed.NewIndex()
	for _, module := range set.Modules {
		index.Add(module)
	}
	for _, module := range known.Modules() {
		rows := known.In(module.String())
		for _, row := range rows.Types {
			if con := index.Type(row); !row.Is(con) || known.TypeOf(con) != row {
				t.Errorf("%s resolves to %+v", row, con)
			}
		}
		for _, row := range rows.Classes {
			if class := index.Class(row); !row.Is(class) || known.ClassOf(class) != row {
				t.Errorf("%s resolves to %+v", row, class)
			}
		}
		for _, row := range rows.Values {
			value := values.Value(row)
			if !module.Is(value.Module) || value.Name != row.Name {
				t.Errorf("%s resolves to %s.%s", row, value.Module, value.Name)
			}
			if row.Class != nil && index.Method(row) != value {
				t.Errorf("the index and the library disagree on %s", row)
			}
		}
	}
}

func TestEveryRowResolvesWithItsShape(t *testing.T) {
	set := infertest.NewSet(t)
	loadAllKnown(set)
	assertResolved(t, set)
}

func TestNamesakesChangeNothing(t *testing.T) {
	const namesakes = `
data IO = IO
data Thunk = Thunk
class Num a where
  negate :: a -> Int
class Eq a where
  (==) :: a -> Int
delay :: Int -> Int
delay x = x
`
	set := infertest.NewSet(t)
	impostor := set.AddLibrary("scotch.first", namesakes)
	loadAllKnown(set)
	set.AddLibrary("scotch.last", namesakes)
	assertResolved(t, set)

	index := typed.NewIndex()
	index.Add(impostor)
	if index.Type(known.IO) != nil || index.Class(known.Num) != nil || index.Method(known.Negate) != nil {
		t.Error("a namesake stands in for a module that is not loaded")
	}
	for _, class := range impostor.Classes {
		if index.IsAutomatic(class.Class, impostor.Types[0]) {
			t.Errorf("the namesake of %s has automatic instances", class.Class.Name)
		}
	}
}

func TestWrongShapesAreCaught(t *testing.T) {
	const (
		maybe    = "scotch.data.maybe"
		function = "scotch.data.function"
		monoid   = "scotch.internal.monoid"
		throw    = "foreign \"%throw\" throw :: String -> a\n"
		dollar   = "($) :: (a -> b) -> a -> b\nf $ x = f x\n(|>) :: a -> (a -> b) -> b\nx |> f = f x\n"
		others   = "fst (x, _) = x\nsnd (_, y) = y\n(.) f g x = f (g x)\n"
		tests    = "\nisJust, isNothing :: Maybe a -> Bool\nisJust _ = True\nisNothing _ = True"
	)
	for _, test := range []struct{ name, module, source, want string }{
		{"type variable renamed", maybe, "data Maybe thing = Nothing | Just thing" + tests, ""},
		{"value as assumed", function, throw + dollar + others, ""},
		{"type missing", maybe, "data Option a = Nothing | Just a",
			"the compiler relies on scotch.data.maybe.Maybe, but the library does not declare it"},
		{"constructors swapped", maybe, "data Maybe a = Just a | Nothing",
			"the compiler assumes that scotch.data.maybe.Maybe is `data Maybe a = Nothing | Just a`, " +
				"but the library has `data Maybe a = Just a | Nothing`"},
		{"property added", maybe, "data Maybe a = Nothing | Just a a", "has `data Maybe a = Nothing | Just a a`"},
		{"parameter added", "scotch.internal.stream", "data Stream m a = End", "has `data Stream m a`"},
		{"class missing", monoid, "", "relies on scotch.internal.monoid.Semigroup,"},
		{"method missing", monoid, "class Semigroup a where\n  join :: a -> a", "relies on scotch.internal.monoid.++,"},
		{"method outside its class", monoid, "class Semigroup a where\n  join :: a -> a\nx ++ _ = join x",
			"is a method of `Semigroup`, but the library has it outside that class"},
		{"value in a class", function, throw + "class Apply a where\n  ($) :: a -> a",
			"is not a method, but the library has a method of `Apply`"},
		{"type changed", function, throw + "($) :: (a -> a) -> a -> a\nf $ x = f x",
			"scotch.data.function.$ is of type `(a -> b) -> a -> b`, but the library has `(a -> a) -> a -> a`"},
		{"syntax defined", function, dollar + "throw :: String -> a\nthrow text = throw text", "is `foreign \"%throw\"`"},
	} {
		t.Run(test.name, func(t *testing.T) {
			set := infertest.NewSet(t)
			set.AddLibrary(test.module, test.source)
			_, err := typed.NewLibrary(set.Modules)
			switch {
			case test.want == "" && err != nil:
				t.Errorf("got %v, want no error", err)
			case test.want != "" && (err == nil || !strings.Contains(err.Error(), test.want)):
				t.Errorf("got %v, want an error with %q", err, test.want)
			}
		})
	}
}

// The REPL can load an edited copy of a library module, beside the real one.
func TestALaterCopyOfAModuleIsIgnored(t *testing.T) {
	set := infertest.NewSet(t)
	set.Load(known.Maybe.Module.String())
	set.AddLibrary(known.Maybe.Module.String(), "data Maybe a = Just a | Nothing")
	if _, err := typed.NewLibrary(set.Modules); err != nil {
		t.Error(err)
	}
}
