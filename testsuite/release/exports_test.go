package release

import (
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"scotch/stdlib"
)

var standardLibrary = sync.OnceValues(func() (*Library, error) { return LoadLibrary(stdlib.Sources) })

// forEachList runs a test with today's library and the frozen exports of each release.
func forEachList(t *testing.T, test func(t *testing.T, library *Library, frozen []Export)) {
	forEachRelease(t, func(t *testing.T, r Release) {
		library, err := standardLibrary()
		must(t, err)
		frozen, err := r.Exports()
		must(t, err)
		test(t, library, frozen)
	})
}

func TestNoExportVanishesOrNarrows(t *testing.T) {
	forEachList(t, func(t *testing.T, library *Library, frozen []Export) {
		requireBreak(t, "the library", library.Breaks(frozen), "")
	})
}

func TestNoExportBecomesAmbiguous(t *testing.T) {
	forEachList(t, func(t *testing.T, library *Library, frozen []Export) {
		requireBreak(t, "the library", library.Ambiguities(frozen), "")
	})
}

// TestChangedListIsRefused holds the real library against frozen lists with one false claim each.
func TestChangedListIsRefused(t *testing.T) {
	library, err := standardLibrary()
	must(t, err)
	frozen, err := Release{".", first}.Exports()
	must(t, err)
	for want, claim := range map[string]Export{
		"value absent of scotch.prelude: it is gone": {Module: "scotch.prelude", Sort: Value, Name: "absent", Type: "Int"},
		"value one of scotch.absent: it is gone":     {Module: "scotch.absent", Sort: Value, Name: "one", Type: "Int"},
		"value sum of scotch.prelude: ":              {Module: "scotch.prelude", Sort: Value, Name: "sum", Type: "[a] -> a"},
		"instance Monad DataSet.Set: ":               {Sort: Instance, Name: "Monad", Type: "DataSet.Set", Kind: "Type -> Type"},
	} {
		breaks := library.Breaks(append(slices.Clone(frozen), claim))
		requireBreak(t, claim.String(), breaks, want)
	}
}

// toy is a small library with one of everything. The tests change it, so that they need not follow the real one.
var toy = map[string]string{
	"scotch/toy/shapes.scotch": `module scotch.toy.shapes (Shape(..), Box, Length, Pair(..), Sized(..), largest, (<+>), common)
import scotch.prelude
import scotch.toy.base

left infix 6 (<+>)

data Shape = Dot | Square { side Int, label String = "" }
data Box a = Box a
data Pair a = Pair Int Int
type Length = Int

class Eq a => Sized a where
  size :: a -> Int
  heavy? :: a -> Bool
  heavy? _ = False

instance Sized Shape where { size _ = 1 }
instance Eq a => Sized (Box a) where { size _ = 2 }
instance Functor Box where { fmap f (Box x) = Box (f x) }

largest :: Eq a => [a] -> a
largest xs = head xs

(<+>) :: Int -> Int -> Int
a <+> b = a + b
`,
	"scotch/toy/words.scotch": `module scotch.toy.words (spell, common)
import scotch.prelude
import scotch.toy.base (common)

spell :: Int -> String
spell n = show n
// more
`,
	"scotch/toy/base.scotch": "module scotch.toy.base (common)\ncommon = ()\n",
}

// toyLibrary gives the standard library with the toy modules, after replacing some pairs of texts in them.
func toyLibrary(t *testing.T, edits ...string) *Library {
	t.Helper()
	sources := fstest.MapFS{}
	for path, text := range toy {
		sources[path] = &fstest.MapFile{Data: []byte(strings.NewReplacer(edits...).Replace(text))}
	}
	standard, err := standardLibrary()
	must(t, err)
	library, err := standard.With(sources)
	must(t, err)
	return library
}

// toyExports freezes the toy modules, and the prelude that their types mention.
func toyExports(t *testing.T) []Export {
	return slices.DeleteFunc(toyLibrary(t).Exports(), func(e Export) bool {
		isToy := strings.HasPrefix(e.Module, "scotch.toy.") || strings.HasPrefix(e.Type, "Toy") || strings.HasPrefix(e.Type, "(Toy")
		return !isToy && e.Module != "scotch.prelude"
	})
}

func TestChangedLibrary(t *testing.T) {
	t.Parallel()
	const allowed = ""
	frozen := toyExports(t)
	for _, c := range []struct {
		change string
		edits  []string // pairs of old and new text
		want   string   // part of the break
	}{
		{"nothing", nil, allowed},
		{"a new export", []string{"(spell,", "(spell, fresh,", "// more", "fresh = ()"}, allowed},
		{"a more general type", []string{"spell :: Int", "spell :: Show a => a"}, allowed},
		{"a weaker context", []string{"Eq a => [a]", "[a]"}, allowed},
		{"a method with a default", []string{"  size ::", "  fresh :: a -> a\n  fresh x = x\n  size ::"}, allowed},
		{"a new instance", []string{"instance Sized Shape", "instance Sized Int where { size _ = 0 }\ninstance Sized Shape"}, allowed},
		{"a hidden constructor", []string{"= Box a", "= Box a | Empty"}, allowed},
		{"a default for a property", []string{"side Int", "side Int = 1"}, allowed},

		{"a value vanishes", []string{"largest, ", ""}, "value largest of scotch.toy.shapes: it is gone"},
		{"a type vanishes", []string{"Length, ", ""}, "alias Length of scotch.toy.shapes: it is gone"},
		{"a constructor is hidden", []string{"Pair(..)", "Pair"}, "constructor Pair of scotch.toy.shapes: it is gone"},
		{"a method is hidden", []string{"Sized(..)", "Sized(size)"}, "method heavy? of scotch.toy.shapes: it is gone"},
		{"a narrower type", []string{"Eq a => [a] -> a", "[Int] -> Int"}, "value largest of scotch.toy.shapes: "},
		{"a stronger context", []string{"Eq a => [a]", "Ord a => [a]"}, "value largest of scotch.toy.shapes: "},
		{"another level", []string{"infix 6", "infix 5"}, `fixity changed from "left 6" to "left 5"`},
		{"a first fixity", []string{"// more", "right infix 7 `spell`"}, `fixity changed from "" to "right 7"`},
		{"another alias", []string{"Length = Int", "Length = Double"}, `type changed from "Int" to "Double"`},
		{"another kind", []string{"Pair a =", "Pair a b ="}, "data Pair of scotch.toy.shapes: its kind changed"},

		{"a constructor is added", []string{"= Dot", "= Dot | Line"}, `constructors changed from "Dot Square" to "Dot Line Square"`},
		{"a constructor is removed", []string{"Dot | ", ""}, `constructors changed from "Dot Square" to "Square"`},
		{"constructors change places", []string{"Dot | ", "", `"" }`, `"" } | Dot`}, `to "Square Dot"`},
		{"a property is added", []string{`"" }`, `"", more Int = 0 }`}, `properties changed from "side label" to "side label more"`},
		{"a property is renamed", []string{"side Int", "edge Int"}, `to "edge label"`},
		{"a property loses its default", []string{` = ""`, ""}, "label needs a default"},
		{"a more general constructor", []string{"Pair Int Int", "Pair a Int"},
			"constructor Pair of scotch.toy.shapes: its type changed"},

		{"a method without a default", []string{"  size ::", "  fresh :: a\n  size ::"}, "fresh needs a default"},
		{"a method loses its default", []string{"  heavy? _ = False\n", ""}, "heavy? needs a default"},
		{"a more general method", []string{"size :: a -> Int", "size :: Num n => a -> n"},
			"method size of scotch.toy.shapes: its type changed"},
		{"a superclass is added", []string{"Eq a => Sized", "Ord a => Sized"}, `superclasses changed from "Eq" to "Eq Ord"`},
		{"a superclass is removed", []string{"class Eq a =>", "class"}, `superclasses changed from "Eq" to ""`},

		{"an instance vanishes", []string{"instance Functor", "// "}, "instance Functor ToyShapes.Box: "},
		{"an instance needs more", []string{"instance Eq a =>", "instance Ord a =>"},
			"instance Eq a => ToyShapes.Sized (ToyShapes.Box a): "},
		{"an automatic instance vanishes", []string{"= Box a", "= Box a | Lazily (Int -> Int)", "instance Eq a =>", "// "},
			"instance Show a => Show (ToyShapes.Box a): "},

		{"a value clashes", []string{"(spell,", "(spell, largest,", "// more", "largest = ()"}, "largest: `largest` is ambiguous"},
		{"a type clashes", []string{"(spell,", "(spell, Box,", "// more", "type Box = Int"}, "Box: `Box` is ambiguous"},
		{"a constructor clashes", []string{"(spell,", "(spell, Mark(..),", "// more", "data Mark = Dot"}, "Dot: `Dot` is ambiguous"},
		{"a property clashes", []string{"(spell,", "(spell, Coin(..),", "// more", "data Coin { side Int }"}, ".side: "},
		{"one thing becomes two", []string{"import scotch.toy.base (common)", "", "// more", "common = ()"}, "common: `common` is ambiguous"},
	} {
		t.Run(c.change, func(t *testing.T) {
			library := toyLibrary(t, c.edits...)
			requireBreak(t, c.change, slices.Concat(library.Breaks(frozen), library.Ambiguities(frozen)), c.want)
		})
	}
}
