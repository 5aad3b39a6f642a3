package release

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"scotch/infer"
	"scotch/internal/diag"
)

// TestLibraryMayGainAnyName holds the compiler's own table of each release's exports against the
// frozen list. Every module gains every name that it lacked, and still no name changes its meaning.
// That fails if the table lacks a name, which then seems new, or has one too many, which seems old.
func TestLibraryMayGainAnyName(t *testing.T) {
	forEachList(t, func(t *testing.T, library *Library, frozen []Export) {
		grown := &Library{modules: maps.Clone(library.modules), index: library.index}
		for _, name := range modulesOf(frozen) {
			tree, problems := withDecoys(name, frozen).parse()
			config := library.config(name, tree)
			config.Library = true
			config.Imports["original"] = library.modules[name].Interface
			result := infer.Check(tree, config)
			if problems = errorsAmong(append(problems, result.Diagnostics...)); len(problems) > 0 {
				t.Fatalf("cannot grow %s:\n%s", name, diag.Human(problems, false))
			}
			grown.modules[name] = &module{result, tree, config.Names}
		}
		requireBreak(t, "the grown library", grown.Ambiguities(frozen), "")
	})
}

// withDecoys writes a module that passes on the frozen exports of the `original` one, and gives
// every other frozen name a meaning of its own.
func withDecoys(module string, frozen []Export) *probe {
	var items, decoys []string
	taken := map[name]bool{}
	for _, e := range frozen {
		if e.Module != module {
			continue
		}
		taken[e.key()] = true
		switch e.Sort {
		case Data, Class:
			items = append(items, e.Name+"(..)")
		case Value, Method, Alias:
			items = append(items, standalone(e.Name))
		}
	}
	var constructors []string
	for _, e := range frozen {
		if e.Sort == Instance || taken[e.key()] {
			continue
		}
		taken[e.key()] = true
		switch {
		case e.Sort == Constructor:
			constructors = append(constructors, e.Name)
		case e.key().isType:
			items = append(items, e.Name)
			decoys = append(decoys, "type "+e.Name+" = ()")
		default:
			items = append(items, standalone(e.Name))
			decoys = append(decoys, standalone(e.Name)+" = ()")
		}
	}
	return &probe{lines: slices.Concat([]string{
		"module " + module + " (Decoy(..), " + strings.Join(items, ", ") + ")",
		"import original",
		"data Decoy = " + strings.Join(constructors, " | "),
	}, decoys)}
}
