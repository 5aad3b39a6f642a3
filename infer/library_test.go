package infer_test

import (
	"io/fs"
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"

	"scotch/infer"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/stdlib"
)

// library checks every module of the standard library, once.
var library = sync.OnceValue(func() map[string]*infer.Result {
	results := map[string]*infer.Result{}
	var load func(name string) *infer.Result
	load = func(name string) *infer.Result {
		if results[name] != nil {
			return results[name]
		}
		path := strings.ReplaceAll(name, ".", "/") + ".scotch"
		source, err := stdlib.Sources.ReadFile(path)
		if err != nil {
			panic(err)
		}
		module, diagnostics := parse.File(path, source)
		config := infer.Config{Name: name, Library: true, Imports: map[string]*infer.Interface{}}
		for _, imported := range module.Imports {
			config.Imports[imported.Module.Text] = load(imported.Module.Text).Interface
		}
		results[name] = infer.Check(module, config)
		results[name].Diagnostics = append(diagnostics, results[name].Diagnostics...)
		return results[name]
	}
	err := fs.WalkDir(stdlib.Sources, ".", func(path string, _ fs.DirEntry, err error) error {
		if name, ok := strings.CutSuffix(path, ".scotch"); ok {
			load(strings.ReplaceAll(name, "/", "."))
		}
		return err
	})
	if err != nil {
		panic(err)
	}
	return results
})

// A program is the library and the modules that have been checked against it so far.
type program map[string]*infer.Interface

func newProgram() program {
	p := program{}
	for name, result := range library() {
		if !strings.HasPrefix(name, "scotch.internal.") {
			p[name] = result.Interface
		}
	}
	return p
}

// check parses and checks a module. One with a `module` line can be imported from then on.
func (p program) check(source string) *infer.Result {
	module, diagnostics := parse.File("test.scotch", []byte(source))
	config := infer.Config{Name: "main", Imports: p, Importable: func() (all []*infer.Interface) {
		for _, name := range slices.Sorted(maps.Keys(p)) {
			all = append(all, p[name])
		}
		return all
	}}
	if module.Name != nil {
		config.Name = module.Name.Text
	}
	result := infer.Check(module, config)
	result.Diagnostics = append(diagnostics, result.Diagnostics...)
	diag.Sort(result.Diagnostics)
	if module.Name != nil {
		p[config.Name] = result.Interface
	}
	return result
}

func TestLibrary(t *testing.T) {
	for name, result := range library() {
		if len(result.Diagnostics) > 0 {
			t.Errorf("%s:\n%s", name, diag.Human(result.Diagnostics, false))
		} else if err := verify(result.Module); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
