// Package parallel spreads work over the cores.
package parallel

import (
	"runtime"
	"sync/atomic"

	"scotch/internal/deep"
)

// Each calls work with each index below count, on all cores, starting the calls in order. It returns when all
// have. A panic in one goes on in the caller.
func Each(count int, work func(index int)) {
	var next atomic.Int64
	takeTurns := func() {
		for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
			work(i)
		}
	}
	for range min(count, runtime.GOMAXPROCS(0)) {
		wait := deep.Start(takeTurns)
		defer wait()
	}
}
