package driver

import (
	"testing"

	"scotch/testsuite/snapshot"
)

func TestBatchesShrinkAsTheQueueDoes(t *testing.T) {
	q := newUnitQueue(2, 8, 1)
	for number := range 40 {
		q.add(pendingUnit{number: number})
	}
	q.close()
	var sizes []int
	for batch := q.take(); len(batch) > 0; batch = q.take() {
		sizes = append(sizes, len(batch))
	}
	snapshot.Equal(t, "the sizes", sizes, []int{8, 8, 8, 5, 4, 2, 2, 1, 1})
	snapshot.Equal(t, "the unit that was kept back", q.takeReserved()[0].number, 39)
}
