// Package doc turns `///` comments and types into a manual, which it writes as a static web site
// (site.go) or searches for the terminal (lookup.go). The manual is made of the modules' exports
// (read.go), each shown as its author wrote it where that is possible (source.go).
package doc

import (
	"cmp"
	"slices"
	"strings"

	"scotch/driver"
	"scotch/infer/resolve"
	"scotch/internal/diag"
	"scotch/types/known"
)

// A Manual describes the modules of a project, and then those of the standard library.
type Manual struct {
	Problems []diag.Diagnostic // the project's errors, after which parts of it may be missing
	modules  []*module
}

type module struct {
	name, doc string
	library   bool
	entries   []*entry
}

// An entry is something that a module exports, or a part of it: a constructor, a property or a method.
type entry struct {
	*resolve.Definition
	code      string // how it is declared
	doc       string
	fixity    string  // as in `left infix 7`; empty if none is declared
	home      *source // where the names in code have their meaning
	members   []*entry
	instances []string // of a class or for a type, as in `instance Show a => Show (Tree a)`
}

// An identity is the same for an entry in every module that exports it.
type identity struct {
	file *diag.File
	span diag.Span
	kind resolve.Kind
	name string
}

func identify(d *resolve.Definition) identity { return identity{d.File, d.Span, d.Kind, d.Name} }

func isType(d *resolve.Definition) bool {
	return d.Kind == resolve.KindType || d.Kind == resolve.KindClass
}

// Load checks the library and the given source files, with all that they import.
func Load(files driver.Files, paths ...string) (*Manual, error) {
	program, err := new(driver.Session).Check(withLibrary{files}, append(slices.Clone(paths), wholeLibrary)...)
	if err != nil {
		return nil, err
	}
	manual := &Manual{Problems: slices.DeleteFunc(program.Diagnostics, func(d diag.Diagnostic) bool { return d.Code.IsWarning() })}
	checked := program.Modules()
	reader := newReader(checked)
	described := map[*diag.File]bool{} // a file that is seen from two roots gets one page
	for _, m := range checked {
		file := m.Tree.File
		isInternal := m.Path == "" && driver.IsInternal(m.Typed.Name)
		if !described[file] && file.Path != wholeLibrary && !isInternal {
			described[file] = true
			manual.modules = append(manual.modules, reader.module(m))
		}
	}
	slices.SortStableFunc(manual.modules, func(a, b *module) int { return cmp.Or(a.rank()-b.rank(), cmp.Compare(a.name, b.name)) })
	addInstances(manual, checked)
	return manual, nil
}

// rank puts the project first, and the prelude before the rest of the library.
func (m *module) rank() int {
	switch {
	case !m.library:
		return 0
	case known.Prelude.Is(m.name):
		return 1
	}
	return 2
}

// answersTo reports whether a qualifier is the module's name, or its last word in any case, as `HashMap` is.
func (m *module) answersTo(qualifier string) bool {
	return qualifier == m.name || strings.EqualFold(qualifier, m.name[strings.LastIndexByte(m.name, '.')+1:])
}

// A place is where the manual describes something.
type place struct {
	module *module
	parent *entry // nil unless entry is a member
	entry  *entry
}

// places lists all entries and their members. A constructor named as its type is found through that.
func (m *Manual) places() (all []place) {
	for _, module := range m.modules {
		for _, e := range module.entries {
			all = append(all, place{module, nil, e})
			for _, member := range e.members {
				if member.Name != e.Name {
					all = append(all, place{module, e, member})
				}
			}
		}
	}
	return all
}

// wholeLibrary is the path of a made-up file that imports every public module.
const wholeLibrary = "<library>"

// withLibrary adds that file to some others.
type withLibrary struct{ driver.Files }

func (f withLibrary) ReadFile(path string) ([]byte, error) {
	if path == wholeLibrary {
		return []byte("import " + strings.Join(driver.PublicLibrary(), " ()\nimport ") + " ()\n"), nil
	}
	return f.Files.ReadFile(path)
}

// summary gives the first sentence of a comment.
func summary(doc string) string {
	paragraph, _, _ := strings.Cut(strings.TrimSpace(doc), "\n\n")
	paragraph = strings.ReplaceAll(paragraph, "\n", " ")
	inCode := false
	for i, r := range paragraph {
		inCode = inCode != (r == '`')
		if !inCode && strings.HasPrefix(paragraph[i:], ". ") {
			return paragraph[:i+1]
		}
	}
	return paragraph
}
