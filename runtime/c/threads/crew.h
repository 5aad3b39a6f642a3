/* What the pool, tasks and channels share: the cores, a way to wait for a condition, and threads that are kept for use again. */
#ifndef SCOTCH_CREW_H
#define SCOTCH_CREW_H

#include <stdatomic.h>
#include <sys/queue.h>

#include "../heap.h"
#include "thread.h"

/* How many threads the pool runs at once: SCOTCH_THREADS, or else one for each core that the process may use. */
extern int scotch_workers;

/* Whether the program could have that many threads and still go on. It reads files. */
bool scotch_can_afford_threads(int count);

/* Tests what a thread waits for. It holds no lock, so it reads atomics. */
typedef bool Condition(void *subject);

/* Idles for some tens of nanoseconds each time, unless there is only one core. */
void scotch_pause(int times);

/* Spins for up to some seconds, and says whether the condition came to hold. With one core it only looks. */
bool scotch_spin_until(Condition *holds, void *subject, double seconds);

/* A spin lock, for a few instructions that are run very often. It takes one atomic instruction, where a Lock takes two. */
typedef _Atomic bool Latch;

static inline void scotch_latch(Latch *latch) {
  for (unsigned turn = 0; atomic_exchange_explicit(latch, true, memory_order_acquire); turn++) scotch_back_off(turn);
}

static inline void scotch_unlatch(Latch *latch) { atomic_store_explicit(latch, false, memory_order_release); }

/* An event count (Reed and Kanodia, 1979), on which threads sleep until a condition holds. All zero is a new one. */
typedef struct Event {
  _Atomic uint32_t epoch;
  _Atomic int64_t sleepers; /* never fewer than there are */
  Latch *guard;             /* if it is not NULL, every change that is notified is made under it */
} Event;

/* Sleeps until the condition holds, and says whether it does: the wait may also end at its time limit, or with a
 * failure raised. The caller fills in all of `wait` but its word. */
bool scotch_sleep_until(Event *event, Condition *holds, void *subject, Wait wait);

/* The same, after spinning for as long as that has lately paid. */
bool scotch_wait_until(Event *event, Condition *holds, void *subject, Wait wait);

/* These follow a change that makes a condition hold, which must be sequentially consistent unless there is a guard. */
void scotch_notify_one(Event *event);
void scotch_notify_all(Event *event);

/* Something for a thread to do. `run` says whether the thread is then fit to be used again. */
typedef struct Errand {
  bool (*run)(struct Errand *);
  STAILQ_ENTRY(Errand) link;
} Errand;

/* Gives an errand a thread of its own. Returns 0, or the errno value for which there is none. */
int scotch_dispatch(Errand *errand);

/* What a job came to: a Ref that holds its result, or else a failure. */
typedef struct Outcome {
  Cell *result;
  Failure *failure;
} Outcome;

/* Consumes a job and runs it. The thread then holds no part of the result, so that may go to another unmarked. */
Outcome scotch_perform(Cell *job);

/* Raises a failure again, and returns a stand-in for the result, which generated code drops. */
Cell *scotch_fail_as(const Failure *failure);

/* Returns a cell whose first fields are references, all SCOTCH_NO_CELL, and whose other bytes are zero. */
Cell *scotch_new_record(size_t bytes, unsigned references);

/* An Array as generated code passes it, and gets it back. */
#define ARRAY(name) Array *name, __attribute__((unused)) int64_t name##_length

static inline void scotch_return_array(Array *array) {
  scotch_results[0] = (uintptr_t)array;
  scotch_results[1] = (uint64_t)array->length;
}

#endif
