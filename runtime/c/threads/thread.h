/* Threads, the jobs that they run, and their waits. Only the threaded variant of the runtime defines any of this. */
#ifndef SCOTCH_THREAD_H
#define SCOTCH_THREAD_H

#include "../failure.h"

typedef struct Thread Thread;

/* A thread's wait for a word to change. The caller fills in the first part. */
typedef struct Wait {
  _Atomic uint32_t *word;
  uint32_t expected;
  bool timed;
  double seconds;
  const char *what; /* for a report, such as "to receive"; NULL for an idle worker */
  uint32_t site;
  Thread *blocker;  /* the one thread that will change the word, if that is known; it must wake this wait before it ends */
  bool is_for_value; /* it may end in NEEDS_ITSELF */

  struct Wait *next, *previous;                     /* among all waits, oldest first */
  struct Wait *next_in_bucket, *previous_in_bucket; /* see wait.c */
  Thread *thread;
  _Atomic uint32_t outcome;
  char *report; /* of a deadlock, from malloc; it may be NULL */
} Wait;

typedef enum { STILL_WAITING, WOKEN, TIMED_OUT, NEEDS_ITSELF, DEADLOCKED } WaitOutcome;

/* Sleeps, unless the word differs from what is expected, until scotch_wake or the end of the time. A wait for a value
 * also ends if its blocker waits for this thread, directly or through others. If every thread is in a wait that has no
 * time limit, that of `main` ends, with a failure raised. */
WaitOutcome scotch_wait(Wait *wait);

/* Ends up to that many of the waits for a word, the oldest first. Change the word before. */
enum { WAKE_ALL = INT32_MAX };
void scotch_wake(_Atomic uint32_t *word, int count);

/* Whether another thread waits for a value that this one is computing. */
bool scotch_blocks_a_value(void);

/* Seconds on a clock that never goes back. */
double scotch_steady_seconds(void);

/* Returns the message for a deadlock among a list of waits, from malloc, or NULL if there is no memory for it. */
#define DEADLOCK_MESSAGE "deadlock: every thread waits for another"
char *scotch_describe_deadlock(const Wait *first, const Wait *of_main);

/* Adds to the number of threads that could end a wait. One that is about to start counts already. */
void scotch_count_threads(int change);

/* What a thread must do when it stops running Scotch code, such as freeing a PER_THREAD cache. */
typedef struct Farewell {
  void (*run)(void);
  struct Farewell *next;
} Farewell;

void scotch_at_detach(Farewell *farewell);

struct Thread {
  Wait *wait; /* the one in progress; the lock of wait.c guards it */
  Farewell *farewells;
  int constants;   /* how many it is computing */
  bool is_in_crew; /* it runs tasks and stolen parts: see crew.c */
};

Thread *scotch_this_thread(void);

/* Starts a thread that may run Scotch code, and is cleaned up when `run` returns. Returns 0, or an errno value. */
int scotch_start_thread(void (*run)(void *), void *argument);

/* Between these, a thread that C has made may run Scotch code. The first returns 0, or an errno value. */
int scotch_attach_thread(void);
void scotch_detach_thread(void);

/* Prepares the thread that runs `main`. */
void scotch_begin_thread(void);

/* Consumes a job, which is a `Ref (Int -> ())`, and applies its function on this thread. Returns NULL, or the failure,
 * which is shared. Afterwards the thread holds no reference to what the job has made. Calls may nest. */
Failure *scotch_run_job(Cell *job, int64_t argument);

/* Whether this thread is computing a lazy value, a constant or the new content of a Ref. */
bool scotch_holds_claims(void);

/* Finishes filling a failure's cell that other threads can reach, and wakes those that wait for a Ref that it marks. */
void scotch_publish_failure(Failure *failure);

/* Lets another thread run, in a loop that waits for one. `turn` counts the rounds, from 0. */
void scotch_back_off(unsigned turn);

/* Overflows the stack now if it is nearly full, which must not happen while a lock is held. */
void scotch_probe_stack(void);

/* steal.c and task.c define these. None is called with a lock of the heap or the output held. */
void scotch_await_turn(void);        /* before a full stack or full memory ends the program */
void scotch_hold_back(size_t bytes); /* before the heap grows for this thread */
int scotch_finish_threads(void);     /* `main` has ended; unless this gives 0, the program has failed */

/* Freezes a shared cell that the caller holds, and all that it reaches, unless those are more than that many cells or
 * cannot be spared. See share.c. */
void scotch_freeze_if_small(Cell *cell, size_t most_cells);

/* The rest is for generated code. */

void scotch_job_entry(Cell *job, int64_t argument); /* which it defines: see core/threads.go */

/* See steal.c. */
extern PER_THREAD _Atomic int64_t scotch_pool_full;

/* See share.c. */
void scotch_freeze(Cell *reference);

/* See constant.c. */
int64_t scotch_constant_begin(void *words, uint32_t site);
void scotch_constant_end(void *words, int64_t stage);

/* See ref.c. */
void scotch_ref_enter(Cell *ref, Cell **mark, uint32_t site);
void scotch_ref_enter_to_write(Cell *ref, Cell **mark, uint32_t site);
void scotch_ref_leave(Cell *ref, Cell **mark, int64_t how);

#endif
