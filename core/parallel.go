package core

// Passes that take each function by itself use all the cores. What becomes of a function must then depend only
// on that function, and on what no other's turn changes, so that the result is the same whatever the schedule.

import (
	"sync"

	"scotch/internal/parallel"
)

// InParallel calls work for each function of p. It may change the function that it is given, but not its
// signature, and may read only the signatures of others. The tables of types and layouts are safe to use.
func (p *Program) InParallel(work func(*Func)) {
	parallel.Each(len(p.Funcs), func(i int) { work(p.Funcs[i]) })
}

// Precompute finds the edges of each function of p on all cores, and returns a function that gives them. That
// finds those of any other function on demand.
func (p *Program) Precompute(edges func(*Func) []*Func) func(*Func) []*Func {
	found := make([][]*Func, len(p.Funcs))
	parallel.Each(len(p.Funcs), func(i int) { found[i] = edges(p.Funcs[i]) })
	known := make(map[*Func][]*Func, len(found))
	for i, f := range p.Funcs {
		known[f] = found[i]
	}
	return func(f *Func) []*Func {
		if to, ok := known[f]; ok {
			return to
		}
		return edges(f)
	}
}

// An interned is a map of types that several goroutines may fill.
type interned[K comparable] struct {
	lock  sync.Mutex
	types map[K]*Type
}

// get returns the type for key, and calls build if there is none yet. It holds no lock then, since building
// one type asks for others. If two goroutines both build, the first to finish decides for both.
func (in *interned[K]) get(key K, build func() *Type) *Type {
	in.lock.Lock()
	t := in.types[key]
	in.lock.Unlock()
	if t != nil {
		return t
	}
	t = build()

	in.lock.Lock()
	defer in.lock.Unlock()
	if in.types == nil {
		in.types = map[K]*Type{}
	}
	if in.types[key] == nil {
		in.types[key] = t
	}
	return in.types[key]
}
