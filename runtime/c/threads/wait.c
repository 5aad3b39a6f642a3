/* The one place where a thread waits for another. So it is known here who waits for what, and when nobody can go on.
 *
 * Waits are kept in a hash table by the address of their word, as in Pizlo, "Locking in WebKit" (2016). */
#include <linux/futex.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "../allocator.h"
#include "thread.h"

enum { WAIT_BUCKETS = 1021 };

/* In seconds. A thread that has waited for the first gives back the memory that it has at hand. */
static const double LONG_WAIT = 0.01, LONGEST_SLEEP = 86400;

typedef struct WaitList {
  Wait *first, *last;
} WaitList;

static struct {
  Lock lock;
  WaitList all, buckets[WAIT_BUCKETS];
  int active; /* the threads that are not in a wait without a time limit */
} waits = {.lock = UNLOCKED};

/* A wait is on two lists, with a pair of links for each. */
#define APPEND_WAIT(list, wait, next, previous)                  \
  do {                                                           \
    wait->next = NULL;                                           \
    wait->previous = (list)->last;                               \
    *((list)->last ? &(list)->last->next : &(list)->first) = wait; \
    (list)->last = wait;                                         \
  } while (false)

#define REMOVE_WAIT(list, wait, next, previous)                              \
  do {                                                                       \
    *(wait->previous ? &wait->previous->next : &(list)->first) = wait->next; \
    *(wait->next ? &wait->next->previous : &(list)->last) = wait->previous;  \
  } while (false)

static WaitList *bucket_of(const _Atomic uint32_t *word) { return &waits.buckets[(uintptr_t)word % WAIT_BUCKETS]; }

static void begin_wait(Wait *wait) {
  wait->thread = scotch_this_thread();
  wait->thread->wait = wait;
  wait->outcome = STILL_WAITING;
  APPEND_WAIT(&waits.all, wait, next, previous);
  APPEND_WAIT(bucket_of(wait->word), wait, next_in_bucket, previous_in_bucket);
  waits.active -= !wait->timed;
}

/* The wait may be gone as soon as it has its outcome. To wake a futex that is gone does no harm. */
static void end_wait(Wait *wait, WaitOutcome outcome) {
  REMOVE_WAIT(&waits.all, wait, next, previous);
  REMOVE_WAIT(bucket_of(wait->word), wait, next_in_bucket, previous_in_bucket);
  waits.active += !wait->timed;
  bool is_own = wait->thread == scotch_this_thread();
  wait->thread->wait = NULL;
  wait->outcome = outcome;
  if (!is_own) syscall(SYS_futex, &wait->outcome, FUTEX_WAKE_PRIVATE, 1);
}

/* If a new wait closes a cycle of threads, some value needs itself. One wait for a value is ended, and its thread fails.
 * So there is never another cycle, in which this could go round for ever. */
static void break_cycle(Wait *newest) {
  Wait *for_value = NULL, *wait = newest;
  do {
    if (for_value == NULL && wait->is_for_value) for_value = wait;
    wait = wait->blocker == NULL ? NULL : wait->blocker->wait;
  } while (wait != NULL && wait != newest);
  if (wait == NULL) return;
  if (for_value != NULL)
    end_wait(for_value, NEEDS_ITSELF);
  else
    newest->blocker = NULL;
}

static void check_for_deadlock(void) {
  if (waits.active > 0) return;
  Wait *of_main = waits.all.first;
  while (of_main != NULL && of_main->thread->is_in_crew) of_main = of_main->next;
  if (of_main == NULL) return;
  of_main->report = scotch_describe_deadlock(waits.all.first, of_main);
  end_wait(of_main, DEADLOCKED);
}

static void raise_deadlock(Wait *wait) {
  scotch_site = wait->site;
  scotch_raise_other(wait->report != NULL ? wait->report : DEADLOCK_MESSAGE);
  free(wait->report);
}

bool scotch_blocks_a_value(void) {
  scotch_lock(&waits.lock);
  const Wait *wait = waits.all.first;
  while (wait != NULL && !(wait->is_for_value && wait->blocker == scotch_this_thread())) wait = wait->next;
  scotch_unlock(&waits.lock);
  return wait != NULL;
}

void scotch_count_threads(int change) {
  scotch_lock(&waits.lock);
  waits.active += change;
  check_for_deadlock();
  scotch_unlock(&waits.lock);
}

double scotch_steady_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* Sleeps until the wait has its outcome, or a time has come. */
static void sleep_until(Wait *wait, double deadline) {
  while (wait->outcome == STILL_WAITING) {
    double left = deadline - scotch_steady_seconds();
    if (!(left > 0)) return;
    if (left > LONGEST_SLEEP) left = LONGEST_SLEEP;
    struct timespec span = {.tv_sec = (time_t)left, .tv_nsec = (long)((left - (double)(time_t)left) * 1e9)};
    syscall(SYS_futex, &wait->outcome, FUTEX_WAIT_PRIVATE, STILL_WAITING, &span);
  }
}

WaitOutcome scotch_wait(Wait *wait) {
  scotch_return_reserves();
  scotch_keep_pace();
  scotch_lock(&waits.lock);
  bool has_changed = *wait->word != wait->expected;
  if (!has_changed) {
    begin_wait(wait);
    break_cycle(wait);
    check_for_deadlock();
  }
  scotch_unlock(&waits.lock);
  if (has_changed) return WOKEN;

  double start = scotch_steady_seconds(), seconds = wait->timed ? wait->seconds : __builtin_inf();
  if (seconds > LONG_WAIT) {
    sleep_until(wait, start + LONG_WAIT);
    if (wait->outcome == STILL_WAITING) scotch_collect();
  }
  sleep_until(wait, start + seconds);
  if (wait->outcome == STILL_WAITING) {
    scotch_lock(&waits.lock);
    if (wait->outcome == STILL_WAITING) end_wait(wait, TIMED_OUT);
    scotch_unlock(&waits.lock);
  }
  if (wait->outcome == DEADLOCKED) raise_deadlock(wait);
  return wait->outcome;
}

void scotch_wake(_Atomic uint32_t *word, int count) {
  scotch_lock(&waits.lock);
  for (Wait *wait = bucket_of(word)->first, *next; wait != NULL && count > 0; wait = next) {
    next = wait->next_in_bucket;
    if (wait->word != word) continue;
    end_wait(wait, WOKEN);
    count--;
  }
  scotch_unlock(&waits.lock);
}
