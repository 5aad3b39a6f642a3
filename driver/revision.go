package driver

import (
	"maps"
	"slices"

	"scotch/driver/revise"
	"scotch/infer/resolve"
	"scotch/internal/diag"
)

// A Reviser finds the diagnostics that follow from later versions of one file of a Session's program, while the
// other files stay as they are. It leaves the program as it was. One goroutine at a time may use it.
type Reviser struct {
	edited     *Module
	dependants []*Module                // without that, dependencies first
	bases      map[*Module]*revise.Base // each made when first needed
}

// A RevisedFile is a file with the diagnostics that it now has.
type RevisedFile struct {
	Path        string // canonical
	File        *diag.File
	Diagnostics []diag.Diagnostic
}

// Reviser takes a canonical path. It gives nil unless the file and each of its dependants is exactly one module.
func (p *Program) Reviser(path string) *Reviser {
	modules, counts := p.Dependants(path), map[string]int{}
	for _, m := range p.Modules() {
		counts[m.Path]++
	}
	if len(modules) == 0 || slices.ContainsFunc(modules, func(m *Module) bool { return counts[m.Path] > 1 }) {
		return nil
	}
	return &Reviser{modules[0], modules[1:], map[*Module]*revise.Base{}}
}

// Revise gives the edited file and the others whose diagnostics may change, as a check of the program with
// this text would find them. It gives nil if it cannot tell that much sooner than such a check.
func (r *Reviser) Revise(raw []byte) (files []RevisedFile) {
	replacements := resolve.Replacements{}
	rescoped := map[string]bool{} // the names of altered values that have no replacement
	for _, m := range append([]*Module{r.edited}, r.dependants...) {
		if m != r.edited {
			if r.pointsInto(m) || dependsOn(m, rescoped) {
				return nil
			}
			if !dependsOn(m, replacements.Names()) {
				continue
			}
			raw = []byte(m.Tree.File.Text)
		}
		revision := r.revise(m, raw, replacements)
		if revision == nil {
			return nil
		}
		if revision.Change.Rescoped {
			maps.Copy(rescoped, revision.Change.Altered)
		} else {
			revision.Recheck.Replace(revision.Change, replacements)
		}
		diagnostics := withoutAllowed(revision.Diagnostics, revision.Allows)
		diag.Sort(diagnostics)
		files = append(files, RevisedFile{m.Path, revision.File, withoutRepeats(diagnostics)})
	}
	return files
}

func (r *Reviser) revise(m *Module, raw []byte, replacements resolve.Replacements) *revise.Revision {
	if checked := m.module; r.bases[m] == nil {
		r.bases[m] = revise.NewBase(revise.Checked{
			Tree: m.Tree, Syntax: checked.diagnostics, Result: checked.result, Names: m.Names,
		})
	}
	config := m.module.config()
	config.Replacements = replacements
	if !config.Library {
		config.Importable = m.Importable
	}
	return r.bases[m].Revise(raw, config)
}

// pointsInto reports whether a dependant has a diagnostic that any edit may change: one with a label in the
// edited file, or one that comes of following calls into it.
func (r *Reviser) pointsInto(dependant *Module) bool {
	return slices.ContainsFunc(dependant.Problems(), func(d diag.Diagnostic) bool {
		hasLabel := slices.ContainsFunc(d.Related, func(label diag.Label) bool { return label.File == r.edited.Tree.File })
		return hasLabel || d.Code == diag.InconsistentInstances || d.Code == diag.UnboundedSpecialization
	})
}

// dependsOn reports whether a module mentions one of some imported values, or has an error that may be about one.
func dependsOn(m *Module, names map[string]bool) bool {
	isAbout := func(mention resolve.Mention) bool {
		return mention.Definition.File != m.Tree.File && mention.Definition.IsGlobalAmong(names)
	}
	return len(names) > 0 && (diag.HasErrors(m.Problems()) || slices.ContainsFunc(m.Names.Mentions, isAbout))
}
