package driver

import (
	"slices"

	"scotch/infer/partial"
	"scotch/internal/diag"
)

// AddPartialCalls adds the warning partial-call to the diagnostics. It leaves out the modules that have errors,
// and those that import them. Any error is a *Fault.
func (p *Program) AddPartialCalls() error {
	var modules []partial.Module
	isFaulty := map[*module]bool{}
	for _, m := range p.modules {
		isFaulty[m] = diag.HasErrors(m.problems) || m.importsAny(func(imported *module) bool { return isFaulty[imported] })
		if !isFaulty[m] {
			modules = append(modules, partial.Module{Module: m.result.Module, Reported: !m.id.embedded, Trusted: m.allowing(diag.PartialCall)})
		}
	}
	return Protect(func() error {
		p.Diagnostics = slices.Concat(p.Diagnostics, partial.Check(modules))
		diag.Sort(p.Diagnostics)
		p.Diagnostics = withoutRepeats(p.Diagnostics)
		return nil
	})
}

// allowing returns the declarations in which a comment silences a warning.
func (s *source) allowing(code diag.Code) (scopes []diag.Span) {
	for _, allow := range s.tree.Allows {
		if allow.Code == code {
			scopes = append(scopes, allow.Scope)
		}
	}
	return scopes
}
