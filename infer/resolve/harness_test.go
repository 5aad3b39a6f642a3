package resolve_test

import (
	"io/fs"
	"maps"
	"slices"
	"strings"
	"testing"

	"scotch/infer"
	"scotch/infer/resolve"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/stdlib"
)

// sources holds the text of modules by name. Those whose names start with `scotch.` are the library.
type sources map[string]string

func standardLibrary(t *testing.T) sources {
	library := sources{}
	err := fs.WalkDir(stdlib.Sources, ".", func(path string, _ fs.DirEntry, err error) error {
		name, isModule := strings.CutSuffix(path, ".scotch")
		if err != nil || !isModule {
			return err
		}
		text, err := stdlib.Sources.ReadFile(path)
		library[strings.ReplaceAll(name, "/", ".")] = string(text)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return library
}

// with adds or replaces modules, in a copy.
func (s sources) with(others sources) sources {
	all := maps.Clone(s)
	maps.Copy(all, others)
	return all
}

// A world checks modules as they are needed, each once.
type world struct {
	t       *testing.T
	sources sources
	checked map[string]*infer.Result
	names   map[string]*resolve.Names
}

func newWorld(t *testing.T, s sources) *world {
	return &world{t, s, map[string]*infer.Result{}, map[string]*resolve.Names{}}
}

// check checks a module, which may continue others as an input at the prompt does.
func (w *world) check(name string, continues ...*resolve.Interface) *infer.Result {
	if result := w.checked[name]; result != nil {
		return result
	}
	tree, problems := parse.File(name, []byte(w.sources[name]))
	if len(problems) > 0 {
		w.t.Fatal(diag.Human(problems, false))
	}
	w.names[name] = &resolve.Names{}
	config := resolve.Config{
		Name: name, Library: strings.HasPrefix(name, "scotch."), Continues: continues, Names: w.names[name],
		Imports: map[string]*resolve.Interface{},
	}
	if !config.Library {
		config.Imports["scotch.prelude"] = w.sound("scotch.prelude")
	}
	for _, line := range tree.Imports {
		config.Imports[line.Module.Text] = w.sound(line.Module.Text)
	}
	w.checked[name] = infer.Check(tree, config)
	return w.checked[name]
}

// sound is check for a module that must have no errors.
func (w *world) sound(name string, continues ...*resolve.Interface) *resolve.Interface {
	result := w.check(name, continues...)
	if diag.HasErrors(result.Diagnostics) {
		w.t.Fatal(diag.Human(result.Diagnostics, false))
	}
	return result.Interface
}

// outcome sums up a checked module: the type of its last value unless it has errors, and then the
// code of each diagnostic.
func outcome(result *infer.Result) string {
	var parts []string
	if !diag.HasErrors(result.Diagnostics) {
		signatures := result.Signatures()
		_, scheme, _ := strings.Cut(signatures[len(signatures)-1], " :: ")
		parts = append(parts, scheme)
	}
	for _, d := range result.Diagnostics {
		parts = append(parts, string(d.Code))
	}
	return strings.Join(parts, ", ")
}

func tableOf(t *testing.T, library sources) string {
	w := newWorld(t, library)
	var modules []*resolve.Interface
	for _, name := range slices.Sorted(maps.Keys(library)) {
		modules = append(modules, w.sound(name))
	}
	return resolve.ReleaseTable(modules)
}
