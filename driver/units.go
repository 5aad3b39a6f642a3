package driver

// Compiling the units of a program on all cores. The key of an object is all that clang is given, so it cannot
// be stale, whichever program or version of the compiler it was made for. Each is kept as soon as it is made,
// so a build that is interrupted loses only those that were under way.

import (
	"cmp"
	"slices"
	"strings"
	"sync/atomic"

	"scotch/driver/cache"
	"scotch/internal/parallel"
)

// A job is work that mostly waits for clang.
type job func() error

// unitJobs returns the jobs that fill in an object for each unit. The longest come first, so that all cores end together.
func (b *builder) unitJobs(units []string) (objects [][]byte, jobs []job) {
	options := clangOptions(b.options)
	compiler, flags := b.clang.Identity(), strings.Join(options.IRFlags(), " ")
	objects = make([][]byte, len(units))
	order := make([]int, len(units))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(len(units[j]), len(units[i])) })
	for _, i := range order {
		jobs = append(jobs, func() (err error) {
			key := cache.Key("unit", compiler, flags, string(cache.SumText(units[i])))
			objects[i], err = b.cachedObject(key, func() ([]byte, error) {
				b.compiledUnits.Add(1)
				return b.clang.Compile(units[i], options)
			})
			return err
		})
	}
	return objects, jobs
}

// cachedObject gives an object from the cache, or else compiles it and keeps it there.
func (b *builder) cachedObject(key cache.Digest, compile func() ([]byte, error)) (object []byte, err error) {
	cached := b.cache.Recall(key, &object)
	if cached {
		return object, nil
	}
	object, err = compile()
	if err != nil {
		return nil, err
	}
	b.cache.Remember(key, object)
	return object, nil
}

// runJobs starts jobs in order, one for each core at a time, until one fails. Once all that it has started
// have ended, it returns the error of the first in the list.
func runJobs(jobs []job) error {
	errs := make([]error, len(jobs))
	var failed atomic.Bool
	parallel.Each(len(jobs), func(i int) {
		if failed.Load() {
			return
		}
		errs[i] = jobs[i]()
		if errs[i] != nil {
			failed.Store(true)
		}
	})
	return cmp.Or(errs...)
}
