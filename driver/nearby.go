package driver

// The hints for a module that the standard library lacks, besides a near spelling.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"scotch/infer"
	"scotch/parse"
	"scotch/types/known"
)

// movedModules says where Scotch keeps what Haskell has in a module, by that module's name in lower case.
// Unlike those of parse.Counterpart, a program may have modules of its own by these names.
var movedModules = map[string]string{
	"control.exception":  "scotch.control.failure",
	"data.bytestring":    "scotch.data.bytes",
	"data.semigroup":     infer.Prelude,
	"system.random":      "scotch.random",
	"text.megaparsec":    "scotch.text.parser",
	"data.intmap":        "scotch.data.map",
	"data.intset":        "scotch.data.set",
	"data.monoid":        infer.Prelude,
	"data.ratio":         "scotch.data.rational",
	"data.time.calendar": "scotch.data.time",
	"data.time.clock":    "scotch.data.time",
	"data.time.format":   "scotch.data.time",
	"data.traversable":   "scotch.control.monad",
	"data.tuple":         infer.Prelude,
	"data.vector":        "scotch.data.array",
	"debug.trace":        "scotch.debug",
	"system.directory":   "scotch.system.file",
	"system.environment": "scotch.system",
	"system.exit":        "scotch.system",
	"text.parsec":        "scotch.text.parser",
}

// replacedModules says what to do without the Haskell modules whose job no one module does.
var replacedModules = map[string]string{
	"control.deepseq":  "Remove this import: Scotch is strict, so a value is computed already.",
	"control.monad.st": "Scotch has no `ST`. In `IO` there is `newRef`, and for pure code `scotch.control.state`.",
	"data.foldable": "Remove this import: the prelude has `foldl`, `foldr`, `mapM_` and `forM_` for lists, " +
		"and each other container has a `toList`.",
	"data.list.split": "`scotch.data.string` has `splitOn` and `chunksOf` for strings.",
	"data.sequence":   "Scotch has no `Seq`. Use a list, or `scotch.data.array` for reading by index.",
	"data.stref":      "Scotch has no `ST`. In `IO` there is `newRef`, and for pure code `scotch.control.state`.",
	"text.printf": "Remove this import, and insert values in a string: `\"${name} has ${count}\"`. " +
		"`scotch.data.string` has `fixed` for decimals, and `padLeft` and `padRight` for columns.",
	"text.read": "To read a number from text, write `import scotch.data.string (toInt, toDouble)`. They give `Nothing` for other text.",
}

// movedModuleHint recognises the name of a Haskell module, with or without `scotch.` before it, or returns "".
func movedModuleHint(name string) string {
	name = strings.ToLower(name)
	if known.InLibraryNamespace(name) {
		_, name, _ = strings.Cut(name, ".")
	}
	plain := strings.TrimSuffix(name, ".strict")
	if advice, isReplaced := replacedModules[plain]; isReplaced {
		return advice
	}
	home := movedModules[plain]
	if counterpart, isHaskells := parse.Counterpart(plain); isHaskells {
		home = cmp.Or(counterpart, infer.Prelude)
	}
	switch {
	case !isLibrary(home) || strings.HasSuffix(home, "."+name): // the latter only lacks its first folder
		return ""
	case home == infer.Prelude:
		return "What Scotch has of this is in the prelude, which needs no import."
	default:
		return fmt.Sprintf("What Scotch has of this is in `%s`.", home)
	}
}

// nearbyModules lists the library's modules in the deepest folder of a name that has any.
func nearbyModules(name string) string {
	folder := name
	for {
		folder = folder[:strings.LastIndex(folder, ".")] // it ends at `scotch`, which holds every module
		isElsewhere := func(module string) bool { return module != folder && !strings.HasPrefix(module, folder+".") }
		if nearby := slices.DeleteFunc(PublicLibrary(), isElsewhere); len(nearby) > 0 {
			return fmt.Sprintf("The library has these modules in `%s`:\n%s", folder, inRows(nearby))
		}
	}
}

// inRows quotes names, a few on each line.
func inRows(names []string) string {
	const perRow = 4
	var rows []string
	for row := range slices.Chunk(names, perRow) {
		rows = append(rows, "`"+strings.Join(row, "`, `")+"`")
	}
	return strings.Join(rows, ",\n")
}
