package parallel

import (
	"fmt"
	"slices"
	"testing"
)

func TestEachIndexComesOnce(t *testing.T) {
	for _, count := range []int{0, 1, 1000} {
		calls := make([]int, count)
		Each(count, func(i int) { calls[i]++ })
		if !slices.Equal(calls, slices.Repeat([]int{1}, count)) {
			t.Errorf("the calls of %d indices were %v", count, calls)
		}
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := fmt.Sprint(recover()); cause != "seven" {
			t.Errorf("recovered %s", cause)
		}
	}()
	Each(10, func(i int) {
		if i == 7 {
			panic("seven")
		}
	})
}

func TestQueueDoesEachJobOnce(t *testing.T) {
	calls := make([]int, 100)
	queue := NewQueue(len(calls))
	for i := range calls {
		queue.Add(func() { calls[i]++ })
	}
	queue.Finish()
	for i, count := range calls {
		if count != 1 {
			t.Errorf("job %d was done %d times", i, count)
		}
	}
}
