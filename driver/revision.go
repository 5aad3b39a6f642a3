package driver

import (
	"slices"

	"scotch/driver/revise"
	"scotch/infer/resolve"
	"scotch/internal/diag"
)

// A Reviser finds the diagnostics of later versions of one file of a Session's program, while the other files
// stay as they are. It leaves the program as it was. One goroutine at a time may use it.
type Reviser struct {
	module     *Module
	dependants []*Module // without the module itself
	base       *revise.Base
}

// Reviser takes a canonical path. It gives nil unless the file is exactly one module.
func (p *Program) Reviser(path string) *Reviser {
	dependants := p.Dependants(path)
	if len(dependants) == 0 || slices.ContainsFunc(dependants[1:], func(m *Module) bool { return m.Path == path }) {
		return nil
	}
	m := dependants[0].module
	checked := revise.Checked{Tree: m.tree, Syntax: m.diagnostics, Result: m.result, Gaps: m.gaps, Names: m.names}
	return &Reviser{dependants[0], dependants[1:], revise.NewBase(checked)}
}

// Revise gives the decoded file and its diagnostics, as a check of the program with this text would. It fails
// if it cannot tell them much sooner, or if the diagnostics of other files may change too.
func (r *Reviser) Revise(raw []byte) (file *diag.File, diagnostics []diag.Diagnostic, ok bool) {
	config := r.module.module.config()
	if !config.Library {
		config.Importable = r.module.Importable
	}
	revision := r.base.Revise(raw, config)
	if revision == nil || slices.ContainsFunc(r.dependants, func(m *Module) bool { return r.concerns(m, revision) }) {
		return nil, nil, false
	}
	diagnostics = withoutAllowed(revision.Diagnostics, revision.Allows)
	diag.Sort(diagnostics)
	return revision.File, withoutRepeats(diagnostics), true
}

// concerns reports whether a revision may change the diagnostics of a dependant.
func (r *Reviser) concerns(dependant *Module, revision *revise.Revision) bool {
	for _, d := range dependant.module.problems {
		pointsHere := slices.ContainsFunc(d.Related, func(label diag.Label) bool { return label.File == r.module.Tree.File })
		followsUses := d.Code == diag.InconsistentInstances || d.Code == diag.UnboundedSpecialization
		if pointsHere || followsUses || len(revision.Altered) > 0 {
			return true
		}
	}
	return len(revision.Altered) > 0 && slices.ContainsFunc(dependant.Names.Mentions, func(mention resolve.Mention) bool {
		return mention.Definition.IsGlobalAmong(revision.Altered)
	})
}
