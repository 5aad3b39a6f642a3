package release

import (
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"scotch/infer"
	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
)

const sourceExtension = ".scotch"

// A Library is a checked standard library, against which probes can be checked. A probe is a small
// generated program that uses the library as a program written for some release might.
type Library struct {
	modules map[string]*module
	index   *typed.Index
}

// A module is one checked source file.
type module struct {
	*infer.Result
	tree  *ast.Module
	names *resolve.Names
}

// LoadLibrary checks the modules in sources, where scotch.data.list is "scotch/data/list.scotch".
func LoadLibrary(sources fs.FS) (*Library, error) {
	return (&Library{modules: map[string]*module{}}).With(sources)
}

// With gives the library that has some further modules.
func (l *Library) With(sources fs.FS) (*Library, error) {
	grown := &Library{modules: maps.Clone(l.modules), index: typed.NewIndex()}
	err := fs.WalkDir(sources, ".", func(path string, _ fs.DirEntry, err error) error {
		stem, isSource := strings.CutSuffix(path, sourceExtension)
		if err != nil || !isSource {
			return err
		}
		return grown.load(sources, strings.ReplaceAll(stem, "/", "."))
	})
	for _, name := range slices.Sorted(maps.Keys(grown.modules)) {
		grown.index.Add(grown.modules[name].Module)
	}
	return grown, err
}

// load checks a module after those that it imports, unless the library has it.
func (l *Library) load(sources fs.FS, name string) error {
	if l.modules[name] != nil {
		return nil
	}
	path := strings.ReplaceAll(name, ".", "/") + sourceExtension
	source, err := fs.ReadFile(sources, path)
	if err != nil {
		return err
	}
	tree, problems := parse.File(path, source)
	for _, imported := range tree.Imports {
		if err := l.load(sources, imported.Module.Text); err != nil {
			return err
		}
	}
	config := l.config(name, tree)
	config.Library = true
	result := infer.Check(tree, config)
	problems = errorsAmong(append(problems, result.Diagnostics...))
	if len(problems) > 0 {
		return fmt.Errorf("%s has errors:\n%s", name, diag.Human(problems, false))
	}
	l.modules[name] = &module{result, tree, config.Names}
	return nil
}

func (l *Library) config(name string, tree *ast.Module) infer.Config {
	config := infer.Config{Name: name, Imports: map[string]*infer.Interface{}, Names: &resolve.Names{}}
	wanted := []string{infer.Prelude}
	for _, imported := range tree.Imports {
		wanted = append(wanted, imported.Module.Text)
	}
	for _, name := range wanted {
		if m := l.modules[name]; m != nil {
			config.Imports[name] = m.Interface
		}
	}
	return config
}

func errorsAmong(diagnostics []diag.Diagnostic) []diag.Diagnostic {
	return slices.DeleteFunc(diagnostics, func(d diag.Diagnostic) bool { return d.Code.IsWarning() })
}

// public lists the modules that a program may import, with the prelude first.
func (l *Library) public() []string {
	names := []string{infer.Prelude}
	for _, name := range slices.Sorted(maps.Keys(l.modules)) {
		if name != infer.Prelude && !strings.HasPrefix(name, "scotch.internal.") {
			names = append(names, name)
		}
	}
	return names
}

// A name is a name in one of the two namespaces: that of types and classes, or that of values and constructors.
type name struct {
	text   string
	isType bool
}

func nameOf(d *resolve.Definition) name {
	return name{d.Name, d.Kind == resolve.KindType || d.Kind == resolve.KindClass}
}

// A scope holds what each of some names means.
type scope = map[name]*resolve.Definition

// exports gives what a module exports, which is nothing if there is no such module.
func (l *Library) exports(module string) scope {
	meanings := scope{}
	if m := l.modules[module]; m != nil {
		for _, d := range m.Interface.Exports() {
			meanings[nameOf(d)] = d
		}
	}
	return meanings
}

// An identity is equal for two definitions just if they are of the same thing, however each was reached.
type identity struct {
	declaredIn string
	name
}

func identityOf(d *resolve.Definition) identity { return identity{d.Module, nameOf(d)} }

// A probe is a program under construction, in which some lines test a claim.
type probe struct {
	lines  []string
	claims map[int]string // what an error refutes, by the number of its line, from 1
}

// add appends lines that test a claim.
func (p *probe) add(claim string, lines ...string) {
	if p.claims == nil {
		p.claims = map[int]string{}
	}
	for _, line := range lines {
		p.lines = append(p.lines, line)
		p.claims[len(p.lines)] = claim
	}
}

// fresh gives a name for a declaration that the next call of add will append.
func (p *probe) fresh(stem string) string { return fmt.Sprintf("%s'%d", stem, len(p.lines)) }

func (p *probe) parse() (*ast.Module, []diag.Diagnostic) {
	return parse.File("probe"+sourceExtension, []byte(strings.Join(p.lines, "\n")+"\n"))
}

// refuted maps each claim that has an error on one of its lines to the first such message.
func (p *probe) refuted(diagnostics []diag.Diagnostic) map[string]string {
	messages := map[string]string{}
	for _, d := range errorsAmong(diagnostics) {
		line := 1 + strings.Count(d.File.Text[:d.Span.Start], "\n")
		if claim := p.claims[line]; messages[claim] == "" {
			messages[claim] = d.Message
		}
	}
	return messages
}

// check runs the whole checker on a probe, and also gives the claims that it refutes.
func (l *Library) check(p *probe) (*infer.Result, map[string]string) {
	tree, problems := p.parse()
	result := infer.Check(tree, l.config("probe", tree))
	return result, p.refuted(append(problems, result.Diagnostics...))
}

// resolve runs only the first half of the checker, and gives what the probe's names mean.
func (l *Library) resolve(p *probe) (*resolve.Names, map[string]string) {
	tree, problems := p.parse()
	config := l.config("probe", tree)
	result := resolve.Module(tree, config)
	return config.Names, p.refuted(append(problems, result.Diagnostics...))
}

// sortedMessages gives a line for each refuted claim.
func sortedMessages(refuted map[string]string) (lines []string) {
	for _, claim := range slices.Sorted(maps.Keys(refuted)) {
		lines = append(lines, claim+": "+refuted[claim])
	}
	return lines
}
