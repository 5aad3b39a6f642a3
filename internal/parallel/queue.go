package parallel

import (
	"runtime"

	"scotch/internal/deep"
)

// A Queue does work on the other cores while its one producer makes more.
type Queue struct {
	jobs  chan func()
	waits []func() // one for each worker
}

// NewQueue returns a queue for at most so many jobs.
func NewQueue(most int) *Queue { return &Queue{jobs: make(chan func(), most)} }

// Add never blocks.
func (q *Queue) Add(job func()) {
	q.jobs <- job
	if len(q.waits) < runtime.GOMAXPROCS(0)-1 {
		q.waits = append(q.waits, deep.Start(q.work))
	}
}

// Finish helps with the jobs that are left, and returns when all are done. A panic in one goes on in the caller.
func (q *Queue) Finish() {
	close(q.jobs)
	for _, wait := range q.waits {
		defer wait()
	}
	q.work()
}

func (q *Queue) work() {
	for job := range q.jobs {
		job()
	}
}
