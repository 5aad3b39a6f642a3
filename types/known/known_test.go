package known_test

import (
	"io/fs"
	"strings"
	"testing"

	"scotch/infer"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/stdlib"
	"scotch/types/known"
)

// A library is the modules of the standard library that a test has checked, dependencies first.
type library struct {
	t          *testing.T
	modules    []*typed.Module
	interfaces map[string]*infer.Interface
}

func newLibrary(t *testing.T) *library {
	return &library{t: t, interfaces: map[string]*infer.Interface{}}
}

// load checks a module of the real library, unless that has been done.
func (l *library) load(name string) *infer.Interface {
	if l.interfaces[name] == nil {
		source, err := fs.ReadFile(stdlib.Sources, strings.ReplaceAll(name, ".", "/")+".scotch")
		if err != nil {
			l.t.Fatal(err)
		}
		l.add(name, string(source))
	}
	return l.interfaces[name]
}

// add checks source as the library module of that name, after the modules that it imports.
func (l *library) add(name, source string) {
	tree, problems := parse.File(name, []byte(source))
	config := infer.Config{Name: name, Library: true, Imports: map[string]*infer.Interface{}}
	for _, imported := range tree.Imports {
		config.Imports[imported.Module.Text] = l.load(imported.Module.Text)
	}
	result := infer.Check(tree, config)
	problems = append(problems, result.Diagnostics...)
	if diag.HasErrors(problems) {
		l.t.Fatal(diag.Human(problems, false))
	}
	l.interfaces[name] = result.Interface
	l.modules = append(l.modules, result.Module)
}

func (l *library) loadAllKnown() {
	for _, module := range append(known.Modules(), known.Prelude, known.Lists) {
		l.load(module.String())
	}
}

// assertResolved fails unless each row leads to a declaration in the row's own module.
func (l *library) assertResolved() {
	values, err := typed.NewLibrary(l.modules)
	if err != nil {
		l.t.Fatal(err)
	}
	index := typed.NewIndex()
	for _, module := range l.modules {
		index.Add(module)
	}
	for _, module := range known.Modules() {
		rows := known.In(module.String())
		for _, row := range rows.Types {
			if con := index.Type(row); !row.Is(con) || known.TypeOf(con) != row {
				l.t.Errorf("%s resolves to %+v", row, con)
			}
		}
		for _, row := range rows.Classes {
			if class := index.Class(row); !row.Is(class) || known.ClassOf(class) != row {
				l.t.Errorf("%s resolves to %+v", row, class)
			}
		}
		for _, row := range rows.Values {
			value := values.Value(row)
			if !module.Is(value.Module) || value.Name != row.Name {
				l.t.Errorf("%s resolves to %s.%s", row, value.Module, value.Name)
			}
			if row.Class != nil && index.Method(row) != value {
				l.t.Errorf("the index and the library disagree on %s", row)
			}
		}
	}
}

func TestEveryRowResolvesWithItsShape(t *testing.T) {
	l := newLibrary(t)
	l.loadAllKnown()
	l.assertResolved()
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
	l := newLibrary(t)
	l.add("scotch.first", namesakes)
	l.loadAllKnown()
	l.add("scotch.last", namesakes)
	l.assertResolved()

	index, impostor := typed.NewIndex(), l.modules[0]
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
		dollar   = "($) :: (a -> b) -> a -> b\nf $ x = f x\n"
	)
	for _, test := range []struct{ name, module, source, want string }{
		{"type variable renamed", maybe, "data Maybe thing = Nothing | Just thing", ""},
		{"value as assumed", function, throw + dollar, ""},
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
			l := newLibrary(t)
			l.add(test.module, test.source)
			_, err := typed.NewLibrary(l.modules)
			switch {
			case test.want == "" && err != nil:
				t.Errorf("got %v, want no error", err)
			case test.want != "" && (err == nil || !strings.Contains(err.Error(), test.want)):
				t.Errorf("got %v, want an error with %q", err, test.want)
			}
		})
	}
}
