package driver

// The units that wait for clang. A worker takes a share of what is left, so that a long queue needs few starts of
// clang and all cores still end together: see "Guided Self-Scheduling" (Polychronopoulos and Kuck, 1987).

import (
	"slices"
	"sync"

	"scotch/driver/cache"
)

// A pendingUnit is one whose object the cache does not have.
type pendingUnit struct {
	number int
	text   string
	key    cache.Digest
}

type unitQueue struct {
	workers, largestBatch int

	lock     sync.Mutex // guards the rest
	changed  *sync.Cond
	units    []pendingUnit
	reserved int  // how many are kept for the calls of takeReserved that are still to return
	isClosed bool // no more will come
}

func newUnitQueue(workers, largestBatch, reserved int) *unitQueue {
	q := &unitQueue{workers: workers, largestBatch: largestBatch, reserved: reserved}
	q.changed = sync.NewCond(&q.lock)
	return q
}

// update makes a change, and tells those who wait.
func (q *unitQueue) update(change func()) {
	q.lock.Lock()
	defer q.lock.Unlock()
	change()
	q.changed.Broadcast()
}

func (q *unitQueue) add(unit pendingUnit) {
	q.update(func() {
		if !q.isClosed {
			q.units = append(q.units, unit)
		}
	})
}

func (q *unitQueue) close() { q.update(func() { q.isClosed = true }) }

// discard is close for a build that has failed.
func (q *unitQueue) discard() {
	q.update(func() {
		q.isClosed = true
		q.units = nil
	})
}

// take waits for a batch, which is empty once there is nothing more to do.
func (q *unitQueue) take() (batch []pendingUnit) {
	q.update(func() {
		for len(q.units) <= q.reserved && !q.isClosed {
			q.changed.Wait()
		}
		free := max(0, len(q.units)-q.reserved)
		batch = q.remove(min((free+q.workers)/(q.workers+1), q.largestBatch))
	})
	return batch
}

// takeReserved is take for a clang that is running already, and has room for one unit.
func (q *unitQueue) takeReserved() (batch []pendingUnit) {
	q.update(func() {
		for len(q.units) == 0 && !q.isClosed {
			q.changed.Wait()
		}
		q.reserved--
		batch = q.remove(min(1, len(q.units)))
	})
	return batch
}

func (q *unitQueue) remove(count int) []pendingUnit {
	batch := slices.Clone(q.units[:count])
	q.units = slices.Delete(q.units, 0, count)
	return batch
}
