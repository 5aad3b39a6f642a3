package resolve_test

import (
	"slices"
	"strings"
	"testing"

	"scotch/infer/resolve"
	"scotch/internal/diag"
	"scotch/testsuite/snapshot"
)

// The tests here use a pretend library in three releases. Each value has a type named after its
// module, so the type of an expression shows what its names mean.
var (
	firstLibrary = sources{
		"scotch.prelude": `
data P = P
data Thing = Thing
class Walk a where
  walk :: a -> P
fold = P
size = P
left infix 6 (<+>)
a <+> b = (a, b)`,
		"scotch.set": `
data S = S
class Store a where
  store :: a -> S
size = S
empty = S`,
		"scotch.map": `
data M = M
empty = M
swap = M`,
		"scotch.file": `
data Info a { path a }`,
		"scotch.shell": `
module scotch.shell (H(..))
import scotch.file ()
data H = H`,
	}
	secondLibrary = firstLibrary.with(sources{
		"scotch.prelude": `
module scotch.prelude (P(..), Thing(..), Walk(..), fold, size, (<+>), empty, lately, Failure(..))
import scotch.failure
import scotch.file ()
data P = P
data Thing = Thing
class Walk a where
  walk :: a -> P
  run :: a -> P
  run _ = P
fold = P
size = P
left infix 6 (<+>)
a <+> b = (a, b)
empty = P
lately = P`,
		"scotch.set": `
data S = S
data Thing = Thing | True
data Array = Array
class Walk a
class Store a where
  store :: a -> S
  run, swap :: a -> S
  run _ = S
  swap _ = S
size = S
empty = S
fold = S
lately = S
twin = S
right infix 6 (<+>)
a <+> b = (a, b)`,
		"scotch.map": firstLibrary["scotch.map"] + "\ntwin = M",
		"scotch.shell": `
module scotch.shell (H(..), Info(..))
import scotch.file
data H = H`,
		"scotch.failure": "data Failure a { line a, kind a }",
		"scotch.text":    "data T = T\nfold = T",
	})
	thirdLibrary = secondLibrary.with(sources{
		"scotch.map":  secondLibrary["scotch.map"] + "\nlately = M\nfold = M\ndata Entry { kind M }",
		"scotch.text": secondLibrary["scotch.text"] + "\nsize = T\nlately = T",
	})
	libraries = []sources{firstLibrary, secondLibrary, thirdLibrary}
)

var ownModules = sources{
	"shop":    "data O = O\ndata Thing = Thing\nsize = O\nempty = O\nrun = O\nright infix 6 (<+>)\na <+> b = (a, b)",
	"cart":    "data C = C\nsize = C",
	"passer":  "module passer (empty)\nimport scotch.map",
	"walker":  "module walker (Walk(..))",
	"storer":  "module storer (Store(..))\nimport scotch.set",
	"relay":   "module relay (Store(..))\nimport storer",
	"both":    "module both (Walk(..), Store(..))\nimport scotch.set",
	"before":  "module before (run, Walk(..))\nrun = 'x'",
	"after":   "module after (Walk(..), run)\nrun = 'x'",
	"chooser": "module chooser (size, fold)\nimport scotch.set",
}

// A hidingCase is a program, with `;` for line breaks, and its outcome.
type hidingCase struct{ program, want string }

// hidingCases holds the programs of each release. They must have the same outcome in all later ones.
var hidingCases = [][]hidingCase{
	{
		// An import hides the prelude, and an own module hides the library.
		{"import scotch.set; it = size", "S"},
		{"import scotch.set (size); it = size", "S"},
		{"import scotch.set as Set; it = (size, Set.size)", "(P, S)"},
		{"import scotch.set; import shop; it = (size, S)", "(O, S)"},
		{"import shop; import scotch.set (size); it = size", "O, unused-import"},
		{"import scotch.set; import scotch.map; import shop; it = (empty, S, M)", "(O, S, M)"},
		{"import scotch.set as X; import shop as X; it = (X.size, X.S)", "(O, S)"},
		{"import shop; import scotch.prelude as Prelude; it = (size, Prelude.size)", "(O, P)"},
		{"import shop; size = 'x'; it = (size, O)", "(Char, O)"},
		{"import shop; it = P <+> O <+> O", "(P, (O, O))"},
		{"import shop; import shop as X; f :: Thing -> X.Thing; f Thing = X.Thing; it = P", "P"},
		{"import passer; import scotch.set; it = (empty, S)", "(M, S)"},
		{"import chooser; it = (size, fold)", "(S, P)"},
		{"import scotch.file; data A { path P }; it x = x.path", "A -> P, unused-import"},
		{"import scotch.file; data A { path P }; it = f (Info 'x') where f x = x.path", "Char"},

		// Equals clash.
		{"data A { path P }; data B { path P }; it x = x.path", "ambiguous-property"},
		{"import shop; import cart; it = size", "ambiguous-name"},
		{"import shop; import passer; it = empty", "ambiguous-name"},
		{"import scotch.set; import scotch.map; it = empty", "ambiguous-name"},
		{"import scotch.set (empty); import scotch.map; it = empty", "ambiguous-name"},
		{"import scotch.set as X; import scotch.map as X; it = X.empty", "ambiguous-name"},
		{"import scotch.set; import scotch.prelude; it = size", "ambiguous-name"},

		// Later releases add other meanings for all of these.
		{"import scotch.set; it = (fold, empty)", "(P, S)"},
		{"import scotch.set; it = fold", "P, unused-import"},
		{"import scotch.set; import scotch.map; it = (swap, S)", "(M, S)"},
		{"import scotch.set as X; import scotch.map as X; it = (X.swap, X.S)", "(M, S)"},
		{"import scotch.set (Store(..)); import scotch.map; it = swap", "M, unused-import"},
		{"import scotch.set; it = S <+> S <+> P", "((S, S), P)"},
		{"import scotch.set; it = (Thing, True, S)", "(Thing, Bool, S)"},
		{"import scotch.set; f :: Thing -> Array S -> P; f Thing _ = P; it = f Thing", "Array S -> P"},
		{"import scotch.set; data A = A; instance Walk A where {walk _ = P}; it = (walk A, S)", "(P, S)"},
		{"import shop; data A = A; instance Walk A where {walk _ = P}; it = run", "O"},

		// Own modules pass on the methods that classes gain.
		{"import walker; import shop; it = run", "O, unused-import"},
		{"import storer; import scotch.map; it = swap", "M, unused-import"},
		{"import relay (Store(..)); import scotch.map; it = swap", "M, unused-import"},
		{"import both; it = walk", "Walk a => a -> P"},
		{"import before; it = run", "Char"},
		{"import after; it = run", "Char"},

		// Later releases bring other types with these properties into reach, or into view.
		{"data A a { line a }; it x = x.line", "A a -> a"},
		{"data A a { line a }; it = (f (A P), f (A 'x')) where f x = x.line", "(P, Char)"},
		{"data A a { path a }; it = (f (A P), f (A 'x')) where f x = x.path", "(P, Char)"},
		{"import scotch.shell; data A a { path a }; it x = (x.path, H)", "A a -> (a, H)"},
	},
	{
		{"import scotch.set (fold); it = fold", "S"},
		{"import scotch.set; import scotch.set (fold); it = (fold, empty)", "(S, S)"},
		{"import scotch.set (Store(run)); it = run", "Store a => a -> S"},
		{"import scotch.set (Thing(True)); it = True", "Thing"},
		{"import scotch.set as Set; it = Set.fold", "S"},
		{"import scotch.set; it = lately", "S"},
		{"import scotch.text; it = (fold, size, lately)", "(T, P, P)"},
		{"import scotch.map; it = (lately, fold, M)", "(P, P, M)"},
		{"import scotch.set; import scotch.map; it = twin", "ambiguous-name"},
		{"import scotch.set (twin); import scotch.map; it = (twin, M)", "(S, M)"},
		{"import scotch.set (Store(swap)); import scotch.map; it = swap", "ambiguous-name"},
		{"import walker; data A = A; instance Walk A where {walk _ = P; run _ = P}; it = run A", "P"},
		{"import scotch.shell; it x = x.path", "Info a -> a"},
		{"import scotch.failure; data A { line P }; it x = x.line", "A -> P, unused-import"},
		{"import scotch.failure; data A { line P }; it x = (x.line, x.kind)", "Failure a -> (a, a)"},
		{"import scotch.map; it x = (x.kind, M)", "Failure a -> (a, M)"},
		{"data A { line P }; f :: Failure a -> a; f x = x.line; it = f", "Failure a -> a"},
		{"import scotch.failure; data A { line P }; it = f (Failure 'x' 'y') where f x = x.line", "Char"},
	},
	{
		{"import scotch.map (lately); it = lately", "M"},
		{"import scotch.map; import scotch.set; it = (lately, M)", "(S, M)"},
	},
}

// lines turns each `;` outside braces into a line break.
func lines(program string) string {
	before, braced, found := strings.Cut(program, "{")
	before = strings.ReplaceAll(before, "; ", "\n")
	if !found {
		return before
	}
	inside, after, _ := strings.Cut(braced, "}")
	return before + "{" + inside + "}" + lines(after)
}

// release returns a world with one release of the pretend library, and publishes the earlier ones.
func release(t *testing.T, index int, programs sources) *world {
	var tables []string
	for _, library := range libraries[:index] {
		resolve.Publish(t, tables...)
		tables = append(tables, tableOf(t, library))
	}
	resolve.Publish(t, tables...)
	return newWorld(t, libraries[index].with(ownModules).with(programs))
}

func TestHiding(t *testing.T) {
	for written, cases := range hidingCases {
		for _, c := range cases {
			for checked := written; checked < len(libraries); checked++ {
				result := release(t, checked, sources{"main": lines(c.program)}).check("main")
				if got := outcome(result); got != c.want {
					t.Errorf("in release %d, %q gives %q, want %q\n%s",
						checked+1, c.program, got, c.want, diag.Human(result.Diagnostics, false))
				}
			}
		}
	}
}

func TestHidingAtThePrompt(t *testing.T) {
	w := release(t, 1, sources{
		"whole": "import scotch.set", "listed": "import scotch.set (fold)", "own": "import shop",
		"first": "it = (size, fold)", "second": "it = (size, fold)", "third": "it = (size, fold)",
	})
	whole := w.sound("whole")
	snapshot.Equal(t, "after a whole import", outcome(w.check("first", whole)), "(S, P)")
	listed := w.sound("listed", whole)
	snapshot.Equal(t, "after an import list", outcome(w.check("second", whole, listed)), "(S, S)")
	own := w.sound("own", whole, listed)
	snapshot.Equal(t, "after an own module", outcome(w.check("third", whole, listed, own)), "(O, S)")
}

func TestEditorsSeeTheWinner(t *testing.T) {
	w := release(t, 1, sources{"main": "import scotch.set\nimport shop (Thing, empty)\nimport scotch.set as Set\nit = size"})
	w.sound("main")
	names := w.names["main"]

	offered := map[string][]string{}
	for _, d := range names.Globals("") {
		if slices.Contains([]string{"size", "fold", "empty", "True"}, d.Name) {
			offered[d.Name] = append(offered[d.Name], d.Module)
		}
	}
	snapshot.Equal(t, "completion", offered, map[string][]string{
		"size": {"scotch.set"}, "fold": {"scotch.prelude"}, "empty": {"shop"}, "True": {""},
	})

	mention, _ := names.At(int32(strings.Index(w.sources["main"], "size")))
	snapshot.Equal(t, "the definition of size", mention.Definition.Module, "scotch.set")

	spellings := map[string]string{}
	for _, module := range []string{"shop", "scotch.set", "scotch.prelude"} {
		spellings[module], _ = names.Spelling(module, "Thing")
	}
	snapshot.Equal(t, "spellings", spellings, map[string]string{"shop": "Thing", "scotch.set": "Set.Thing", "scotch.prelude": ""})
}

func TestUnusedImportSaysWhatHidesIt(t *testing.T) {
	for program, want := range map[string]string{
		"import shop; import scotch.set (size, S(..)); it = (size, S)": "`size` means the one from `shop`, " +
			"which hides the one from `scotch.set`.",
		"import scotch.set; it = fold": "`fold` means the one from the prelude. " +
			"The one from `scotch.set` is newer, so it needs an import list that names it.",
	} {
		result := release(t, 1, sources{"main": lines(program)}).check("main")
		snapshot.Equal(t, program, result.Diagnostics[0].Notes, []string{want})
	}
}
