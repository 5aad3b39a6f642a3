package driver

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"scotch/internal/diag"
)

// importProblem says why an import cannot use the file that it names, or gives nil if it can.
func importProblem(s step, target *source, readError error) *diag.Diagnostic {
	name := s.line.Module.Text
	d := &diag.Diagnostic{Code: diag.UnknownModule, File: s.from.tree.File, Span: s.line.Module.Span}
	switch {
	case isInternal(name) && !s.from.library:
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

func describeSearch(d *diag.Diagnostic, from *module, name string) {
	note := fmt.Sprintf("There is no file `%s`.", from.pathOf(name))
	if strings.HasPrefix(name, "scotch.") {
		note = "It is not in the standard library. " + note
	}
	d.Notes = []string{note}
	candidates := slices.Concat(modulesBelow(from.root), publicLibraryNames())
	candidates = slices.DeleteFunc(candidates, func(other string) bool { return other == from.name || other == name })
	if guess := closestModule(name, candidates); guess != "" {
		d.Hint = fmt.Sprintf("Did you mean `%s`?", guess)
	} else if folder, _, nested := strings.Cut(name, "."); nested && from.tree.Name == nil && folder == folderName(from.root) {
		d.Hint = fmt.Sprintf("Start this file with `module %s.%s`, so that imports are found from the folder above.", folder, from.name)
	}
}

// modulesBelow lists the modules nearest to a root. It gives up early, as a root may be a home folder.
func modulesBelow(root string) (names []string) {
	const maxFolders = 200
	folders := []string{"."}
	for i := 0; i < min(len(folders), maxFolders); i++ {
		entries, _ := os.ReadDir(filepath.Join(root, folders[i]))
		for _, entry := range entries {
			below := path.Join(folders[i], entry.Name())
			switch {
			case !isNamePart(strings.TrimSuffix(entry.Name(), extension)):
			case entry.IsDir():
				folders = append(folders, below)
			case entry.Type().IsRegular() && strings.HasSuffix(below, extension):
				names = append(names, moduleName(below))
			}
		}
	}
	return names
}

// isNamePart reports whether a file or folder could be named in an import.
func isNamePart(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first) && !strings.ContainsFunc(text, func(r rune) bool {
		return r != '_' && !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit)
	})
}

// closestModule picks the candidate that name misspells, or that it names without its first folders.
func closestModule(name string, candidates []string) (best string) {
	name = strings.ToLower(name)
	lastPart := name[strings.LastIndex(name, ".")+1:]
	bestDistance := min(2, (len(lastPart)+1)/2) + 1
	for _, candidate := range candidates {
		distance := levenshtein.ComputeDistance(name, strings.ToLower(candidate))
		if strings.HasSuffix(candidate, "."+name) {
			distance = 0
		} else if strings.HasSuffix(candidate, "."+lastPart) && strings.HasPrefix(name, "scotch.") {
			distance = min(distance, 2)
		}
		if distance < bestDistance {
			best, bestDistance = candidate, distance
		}
	}
	return best
}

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
	d.Message = "these modules import each other: " + strings.Join(append(names, last.from.name), " -> ")
	d.Hint = "Move what they share into a module that imports none of them."
	return d
}
