/* Starting and ending threads, and running jobs on them. */
#include "thread.h"

#include <errno.h>
#include <sched.h>
#include <stdlib.h>

#include "../allocator.h"
#include "../profile.h"
#include "../stack.h"

enum {
  SPINS = 100,           /* rounds of waiting that cost less than a system call */
  LOCKED_FRAMES = 32768, /* bytes of stack that are enough for whatever is done under a lock */
};

#if __has_feature(thread_sanitizer)
/* The program ends when `main` does, whatever its other threads are doing. */
const char *__tsan_default_options(void) { return "report_thread_leaks=0:atexit_sleep_ms=0"; }
#endif

static PER_THREAD Thread this_thread;

Thread *scotch_this_thread(void) { return &this_thread; }

void scotch_back_off(unsigned turn) {
  if (turn >= SPINS) {
    sched_yield();
    return;
  }
#ifdef __x86_64__
  __builtin_ia32_pause();
#else
  __asm__ volatile("isb");
#endif
}

__attribute__((no_sanitize("address", "thread"))) void scotch_probe_stack(void) {
  (void)*((volatile char *)__builtin_frame_address(0) - LOCKED_FRAMES);
}

void scotch_lock(Lock *lock) {
  scotch_probe_stack();
  for (unsigned turn = 0; turn < SPINS; turn++) {
    int error = pthread_mutex_trylock(lock);
    if (!error) return;
    scotch_back_off(turn);
  }
  pthread_mutex_lock(lock);
}

void scotch_at_detach(Farewell *farewell) {
  farewell->next = this_thread.farewells;
  this_thread.farewells = farewell;
}

void scotch_begin_thread(void) {
  scotch_count_threads(+1);
  scotch_next_failure = scotch_empty_failure();
}

/* Gives back all that the thread has for itself. */
static void end_thread(void) {
  scotch_drop(&scotch_next_failure->header);
  scotch_collect();
  for (Farewell *farewell = this_thread.farewells; farewell != NULL; farewell = farewell->next) farewell->run();
  this_thread.farewells = NULL;
  free(scotch_own.doomed.cells);
  scotch_own = (OwnHeap){0};
  scotch_count_threads(-1);
}

static PER_THREAD Stack signal_stack; /* of a thread that is attached */

int scotch_attach_thread(void) {
  signal_stack = scotch_map_signal_stack();
  if (signal_stack.mapping == NULL) return errno;
  scotch_watch_stack(signal_stack);
  scotch_begin_thread();
  PROFILE(scotch_profile_thread());
  return 0;
}

void scotch_detach_thread(void) {
  end_thread();
  scotch_unwatch_stack(signal_stack);
  scotch_unmap_stack(signal_stack);
}

/* A thread that this file has started. */
typedef struct Started {
  void (*run)(void *);
  void *argument;
  Stack stack;
  pthread_t thread;
} Started;

/* No thread can unmap its own stack, so each leaves that to the next one that ends. */
static struct {
  Lock lock;
  Started *last;
} ended = {.lock = UNLOCKED};

static void *run_started(void *argument) {
  Started *started = argument;
  scotch_watch_stack(started->stack);
  scotch_next_failure = scotch_empty_failure();
  PROFILE(scotch_profile_thread());
  started->run(started->argument);
  end_thread();

  started->thread = pthread_self();
  scotch_lock(&ended.lock);
  Started *previous = ended.last;
  ended.last = started;
  scotch_unlock(&ended.lock);
  if (previous == NULL) return NULL;
  pthread_join(previous->thread, NULL);
  scotch_unmap_stack(previous->stack);
  free(previous);
  return NULL;
}

int scotch_start_thread(void (*run)(void *), void *argument) {
  Stack stack = scotch_map_stack();
  if (stack.mapping == NULL) return errno;
  Started *started = malloc(sizeof *started);
  int error = ENOMEM;
  scotch_count_threads(+1);
  if (started != NULL) {
    *started = (Started){.run = run, .argument = argument, .stack = stack};
    error = scotch_run_on_stack(stack, &(pthread_t){0}, run_started, started);
  }
  if (!error) return 0;
  scotch_count_threads(-1);
  scotch_unmap_stack(stack);
  free(started);
  return error;
}

/* The job gets a failure cell of its own, since its failure is not that of the lazy values that its caller is computing. */
__attribute__((noinline)) Failure *scotch_run_job(Cell *job, int64_t argument) {
  static uint64_t last_number;
  struct RunningJob outer_job = scotch_job;
  Failure *outer_failure = scotch_next_failure;
  int64_t outer_attempts = scotch_attempts;
  scotch_job = (struct RunningJob){__atomic_add_fetch(&last_number, 1, __ATOMIC_RELAXED), (uintptr_t)__builtin_frame_address(0)};
  scotch_next_failure = scotch_empty_failure();
  scotch_attempts = 0;

  scotch_job_entry(job, argument);

  Failure *failure = scotch_failing ? scotch_next_failure : NULL;
  if (failure != NULL)
    scotch_share(&failure->header);
  else
    scotch_drop(&scotch_next_failure->header);
  scotch_failing = 0;
  scotch_job = outer_job;
  scotch_next_failure = outer_failure;
  scotch_attempts = outer_attempts;
  scotch_settle();
  return failure;
}

/* Each Ref that the thread has claimed holds its failure cell, as a mark. */
bool scotch_holds_claims(void) { return this_thread.constants > 0 || !scotch_is_unique(&scotch_next_failure->header); }
