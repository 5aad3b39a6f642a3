package driver

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"syscall"

	"scotch/internal/diag"
	"scotch/internal/spelling"
	"scotch/types/known"
)

// The diagnostics for an import that the loader cannot follow.

// importProblem says why an import cannot use the file that it names, or gives nil if it can.
func importProblem(s step, target *source, readError error) *diag.Diagnostic {
	name := s.line.Module.Text
	d := &diag.Diagnostic{Code: diag.UnknownModule, File: s.from.tree.File, Span: s.line.Module.Span}
	switch {
	case IsInternal(name) && !s.from.library:
		d.Message = fmt.Sprintf("the module `%s` is private to the standard library", name)
	case errors.Is(readError, fs.ErrNotExist) || errors.Is(readError, syscall.ENOTDIR):
		d.Message = fmt.Sprintf("cannot find the module `%s`", name)
		describeSearch(d, s.from, name)
	case readError != nil:
		d.Message = cannot("read", "`"+target.path+"`", readError).Error()
	case target.tree.Name != nil && target.tree.Name.Text != name:
		declared := target.tree.Name
		d.Message = fmt.Sprintf("`%s` holds the module `%s`, not `%s`", target.path, declared.Text, name)
		d.Related = []diag.Label{{File: target.tree.File, Span: declared.Span, Message: "named here"}}
		d.Hint = fmt.Sprintf("A module is named after its path. Change that line to `module %s`.", name)
	default:
		return nil
	}
	return d
}

// describeSearch says where a missing module was looked for, and what may have been meant.
func describeSearch(d *diag.Diagnostic, from *module, name string) {
	note := fmt.Sprintf("There is no file `%s`.", from.pathOf(name))
	if known.InLibraryNamespace(name) {
		note = "It is not in the standard library. " + note
	}
	d.Notes = []string{note}

	isNoHelp := func(other string) bool { return other == from.name || other == name }
	candidates := slices.DeleteFunc(importableFrom(from.root), isNoHelp)
	folder, _, nested := strings.Cut(name, ".")
	rootIsTooDeep := nested && from.tree.Name == nil && folder == folderName(from.root)
	guess := closestModule(name, candidates)
	advice := movedModuleHint(name)
	switch {
	case advice != "" && (guess == "" || isLibrary(guess)):
		d.Hint = advice
	case guess != "":
		d.Hint = fmt.Sprintf("Did you mean `%s`?", guess)
	case rootIsTooDeep:
		d.Hint = fmt.Sprintf("Start this file with `module %s.%s`, so that imports are found from the folder above.",
			folder, from.name)
	}
	if known.InLibraryNamespace(name) && advice == "" {
		d.Notes = append(d.Notes, nearbyModules(name))
	}
}

// closestModule picks the candidate that name most likely means. In order of preference, name
//   - lacks its first folders: `data.list` for `scotch.data.list`;
//   - has one slip of the finger;
//   - has the wrong folders of the library: `scotch.list`;
//   - has two slips, unless they would make another word of its last part, as of `time` and `file`.
func closestModule(name string, candidates []string) string {
	const shortPart = 2
	lower := strings.ToLower(name)
	lastPart := lastPartOf(lower)
	endingIn := func(suffix string) string {
		for _, candidate := range candidates {
			if strings.HasSuffix(candidate, "."+suffix) {
				return candidate
			}
		}
		return ""
	}
	guess := cmp.Or(endingIn(lower), spelling.ClosestWithin(1, name, candidates))
	if guess != "" || len(lastPart) <= shortPart {
		return guess
	}
	if known.InLibraryNamespace(lower) {
		guess = endingIn(lastPart)
	}
	isAnotherWord := func(candidate string) bool {
		other := lastPartOf(candidate)
		return other != lastPart && spelling.Closest(lastPart, []string{other}) == ""
	}
	return cmp.Or(guess, spelling.ClosestWithin(2, name, slices.DeleteFunc(slices.Clone(candidates), isAnotherWord)))
}

func lastPartOf(module string) string { return module[strings.LastIndex(module, ".")+1:] }

// importCycle reports the last of a ring of imports, and points to the others.
func importCycle(ring []step) diag.Diagnostic {
	last := ring[len(ring)-1]
	d := diag.Diagnostic{Code: diag.ImportCycle, File: last.from.tree.File, Span: last.line.Module.Span}
	if len(ring) == 1 {
		d.Message = fmt.Sprintf("the module `%s` imports itself", last.from.name)
		d.Hint = "Remove this import, or rename this file if you meant another module."
		return d
	}
	names := []string{last.from.name}
	for _, s := range ring[:len(ring)-1] {
		names = append(names, s.from.name)
		d.Related = append(d.Related, diag.Label{
			File: s.from.tree.File, Span: s.line.Module.Span,
			Message: fmt.Sprintf("`%s` imports `%s`", s.from.name, s.line.Module.Text),
		})
	}
	names = append(names, last.from.name)
	d.Message = "these modules import each other: " + strings.Join(names, " -> ")
	d.Hint = "Move what they share into a module that imports none of them."
	return d
}
