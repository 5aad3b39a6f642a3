package core

// Passes that take each function by itself use all the cores. What becomes of a function must then depend only
// on that function, and on what no other's turn changes, so that the result is the same whatever the schedule.

import "scotch/internal/parallel"

// InParallel calls work for each function of p. It may change the function that it is given, but not its
// signature, and may read only the signatures of others. The tables of types and layouts are safe to use.
func (p *Program) InParallel(work func(*Func)) {
	parallel.Each(len(p.Funcs), func(i int) { work(p.Funcs[i]) })
}

// Collect is InParallel for work that has a result. It lists those in the order of the functions.
func Collect[T any](p *Program, work func(*Func) T) []T {
	results := make([]T, len(p.Funcs))
	parallel.Each(len(p.Funcs), func(i int) { results[i] = work(p.Funcs[i]) })
	return results
}

// Tabulate is Collect, with the results by function.
func Tabulate[T any](p *Program, work func(*Func) T) map[*Func]T {
	table := make(map[*Func]T, len(p.Funcs))
	for i, result := range Collect(p, work) {
		table[p.Funcs[i]] = result
	}
	return table
}
