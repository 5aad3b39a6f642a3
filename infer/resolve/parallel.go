package resolve

// This file resolves the bodies of a large module on all cores. Once every name is declared they do not depend on
// each other, so each batch gets a resolver of its own. What is said of an error depends on the errors before it,
// so a batch that has one is resolved again in its turn.

import (
	"slices"

	"scotch/internal/parallel"
)

// batchSize is enough declarations to be worth a core.
const batchSize = 64

// defineTopValues is defineValues for the module's own block.
func (r *resolver) defineTopValues() {
	batches := slices.Collect(slices.Chunk(r.top.declarations, batchSize))
	if len(batches) <= 1 || r.names != nil || r.config.Defers { // an editor's notes are one log, in order
		r.defineValues(r.top, r.top.declarations)
		return
	}
	forks := make([]*resolver, len(batches))
	parallel.Each(len(batches), func(i int) {
		forks[i] = r.fork()
		forks[i].defineValues(forks[i].top, batches[i])
	})
	for i, fork := range forks {
		if fork.errors == hintless {
			r.join(fork)
		} else {
			r.defineValues(r.top, batches[i])
		}
	}
}

// hintless is a count of errors at which no time is spent on hints.
const hintless = maxHints + 1

// fork returns a resolver for top-level bodies that writes to nothing but those and itself.
func (r *resolver) fork() *resolver {
	result := *r.Result
	result.Diagnostics = nil
	result.hidings = nil
	result.owners = ownerIndex{}
	result.errors = hintless
	result.imports = unusedCopies(r.imports)
	result.providers = append(slices.Clip(result.imports), builtIn)
	fork := startResolver(&result, r.config, r.broken)
	fork.top = new(*r.top)
	return fork
}

// join takes over the findings of a fork.
func (r *resolver) join(fork *resolver) {
	r.Diagnostics = append(r.Diagnostics, fork.Diagnostics...)
	for i, m := range fork.imports {
		for s, count := range m.used {
			r.imports[i].used[s] += count
		}
	}
	for _, h := range fork.hidings {
		h.winner = r.providers[slices.Index(fork.providers, h.winner)]
		h.loser = r.providers[slices.Index(fork.providers, h.loser)]
		r.hidings = append(r.hidings, h)
	}
}
