package infer

// The types in a top-level group are final once it has been inferred. So a pass that only reads them, such as the
// coverage check, can follow inference through a module on another core.

import (
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/internal/parallel"
)

// A Reviewer reports on some of a module's Declarations. It reads the bodies of no others, and changes nothing.
type Reviewer func(module *typed.Module, declarations ...*typed.Binding) []diag.Diagnostic

// reviewBatch is enough declarations to be worth a core.
const reviewBatch = 64

// A review hands declarations to a Reviewer in batches. A nil one does nothing.
type review struct {
	reviewer Reviewer
	module   *typed.Module
	queue    *parallel.Queue
	waiting  []*typed.Binding
	found    []*[]diag.Diagnostic // one for each batch, which its job writes
}

func startReview(reviewer Reviewer, module *typed.Module) *review {
	if reviewer == nil {
		return nil
	}
	batches := len(module.Declarations())/reviewBatch + 1
	return &review{reviewer: reviewer, module: module, queue: parallel.NewQueue(batches)}
}

// add takes declarations whose types are final.
func (r *review) add(declarations ...*typed.Binding) {
	if r == nil {
		return
	}
	r.waiting = append(r.waiting, declarations...)
	if len(r.waiting) >= reviewBatch {
		r.flush()
	}
}

func (r *review) flush() {
	batch, found := r.waiting, new([]diag.Diagnostic)
	r.waiting = nil
	r.found = append(r.found, found)
	r.queue.Add(func() { *found = r.reviewer(r.module, batch...) })
}

// finish waits for the findings, and gives them in source order.
func (r *review) finish() (diagnostics []diag.Diagnostic) {
	if r == nil {
		return nil
	}
	r.flush()
	r.queue.Finish()
	for _, found := range r.found {
		diagnostics = append(diagnostics, *found...)
	}
	diag.Sort(diagnostics)
	return diagnostics
}
