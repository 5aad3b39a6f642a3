package fix

// `scotch check --fix`. It works in rounds, in memory: apply the safe fixes that do not touch each other, check
// again, and go on until there are none. So one run does all that several would. A round counts only if the
// program then means what it did; otherwise its fixes are tried one at a time, and those at fault are left out.

import (
	"bytes"
	"maps"
	"slices"

	"scotch/driver"
	"scotch/internal/diag"
	"scotch/tools/internal/syntax"
)

// A Result is a file with its safe fixes made.
type Result struct {
	Path    string // as it was given
	Content []byte
	Titles  []string // of the fixes, in the order in which they were made
}

// All makes the safe fixes for the wanted diagnostics in some source files, but not in others that they import,
// and not in one with a syntax error. It writes nothing, and gives the files that have changed.
func All(sources []string, wanted func(diag.Diagnostic) bool) ([]Result, error) {
	f := &fixer{sources: sources, wanted: wanted, titles: map[string][]string{}, refused: map[attempt]bool{}}
	state, err := f.check(contents{})
	for progress := true; progress && err == nil; {
		state, progress, err = f.round(state)
	}
	if err != nil {
		return nil, err
	}
	var results []Result
	for _, path := range sources {
		key := driver.Canonical(path)
		if original, _ := (driver.Disk{}).ReadFile(path); f.titles[key] != nil && !bytes.Equal(original, state.files[key]) {
			results = append(results, Result{path, state.files[key], f.titles[key]})
		}
		delete(f.titles, key) // a file may have been given twice
	}
	return results, nil
}

// contents holds, by canonical path, each file as it was first read or last fixed.
type contents map[string][]byte

func (c contents) ReadFile(path string) ([]byte, error) {
	key := driver.Canonical(path)
	if raw, ok := c[key]; ok {
		return raw, nil
	}
	raw, err := driver.Disk{}.ReadFile(path)
	if err == nil {
		c[key] = raw
	}
	return raw, err
}

type fixer struct {
	session driver.Session
	sources []string
	wanted  func(diag.Diagnostic) bool
	titles  map[string][]string // of the fixes made so far, by canonical path
	refused map[attempt]bool    // the fixes that are not to be tried again
}

// An attempt identifies a fix across rounds, in which its position changes.
type attempt struct{ path, title, line string }

// A state is the files after some rounds.
type state struct {
	files   contents
	program *driver.Program
	modules map[string]*driver.Module // by canonical path
}

// A pending is a safe fix of a module.
type pending struct {
	diag.Fix
	attempt
	mendsError bool
}

func (f *fixer) check(files contents) (*state, error) {
	program, err := f.session.Check(files, f.sources...)
	if err != nil {
		return nil, err
	}
	s := &state{files, program, map[string]*driver.Module{}}
	for _, m := range program.Modules() {
		s.modules[m.Path] = m
	}
	return s, nil
}

// round gives the next state, and reports whether there may be more to do.
func (f *fixer) round(s *state) (next *state, progress bool, err error) {
	batch := f.batch(s)
	for len(batch) > 0 {
		next, err = f.check(s.with(batch))
		if err != nil {
			return nil, false, err
		}
		if keepsMeaning(s, next, batch) {
			for _, p := range batch {
				f.titles[p.path] = append(f.titles[p.path], p.Title)
			}
			return next, true, nil
		}
		if len(batch) == 1 {
			f.refused[batch[0].attempt] = true
			return s, true, nil
		}
		batch = batch[:len(batch)/2]
	}
	return s, false, nil
}

// batch lists safe fixes that can be made together: those for errors or, if there are none, those for warnings.
func (f *fixer) batch(s *state) []pending {
	editors := map[*diag.File]*Editor{}
	for _, path := range f.sources {
		if m := s.modules[driver.Canonical(path)]; m != nil && !m.Tree.Broken {
			editors[m.Tree.File] = NewEditor(m)
		}
	}
	var forErrors, forWarnings []pending
	taken := map[*diag.File][]diag.Span{} // the lines that fixes in the batch edit
	for _, d := range s.program.Diagnostics {
		e := editors[d.File]
		if e == nil || !f.wanted(d) {
			continue
		}
		for _, fix := range e.For(d) {
			text := d.File.Text
			lines := diag.Span{Start: syntax.LineStart(text, fix.Edits[0].Span.Start), End: fix.Edits[len(fix.Edits)-1].Span.End}
			lineNumber, _ := d.File.Position(d.Span.Start)
			p := pending{fix, attempt{e.Path, fix.Title, d.File.Line(lineNumber)}, !d.Code.IsWarning()}
			clashes := slices.ContainsFunc(taken[d.File], func(other diag.Span) bool { return syntax.Touches(lines, other) })
			if !fix.Safe || f.refused[p.attempt] || clashes {
				continue
			}
			taken[d.File] = append(taken[d.File], lines)
			if p.mendsError {
				forErrors = append(forErrors, p)
			} else {
				forWarnings = append(forWarnings, p)
			}
		}
	}
	if len(forErrors) > 0 {
		return forErrors
	}
	return forWarnings
}

// with gives the files after some fixes.
func (s *state) with(batch []pending) contents {
	edits := map[string][]diag.Edit{}
	for _, p := range batch {
		edits[p.path] = append(edits[p.path], p.Edits...)
	}
	files := maps.Clone(s.files)
	for path, list := range edits {
		diag.SortEdits(list)
		files[path] = applyToBytes(files[path], s.modules[path].Tree.File.Text, list)
	}
	return files
}

// keepsMeaning judges a round. After the fixes for warnings, each file must have the normal form that it had, and
// none a new error. After those for errors, there must be fewer unknown names, and no cycle of imports that is new.
func keepsMeaning(before, after *state, batch []pending) bool {
	change := func(counts func(diag.Code) bool) (difference int) {
		for sign, s := range map[int]*state{-1: before, 1: after} {
			for _, d := range s.program.Diagnostics {
				if counts(d.Code) {
					difference += sign
				}
			}
		}
		return difference
	}
	mendsErrors := batch[0].mendsError
	edited := map[string]bool{}
	for _, p := range batch {
		edited[p.path] = true
	}
	for path := range edited {
		old, fresh := before.modules[path], after.modules[path]
		if fresh == nil || fresh.Tree.Broken || len(fresh.Tree.Comments) != len(old.Tree.Comments) {
			return false
		}
		if !mendsErrors && (normaliser{}).form(old.Typed) != (normaliser{}).form(fresh.Typed) {
			return false
		}
	}
	if mendsErrors {
		return change(func(code diag.Code) bool { return code == diag.UnknownName }) < 0 &&
			change(func(code diag.Code) bool { return code == diag.ImportCycle || code == diag.AmbiguousName }) <= 0
	}
	return change(func(code diag.Code) bool { return !code.IsWarning() }) <= 0
}
