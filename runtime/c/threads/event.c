/* Waiting for a condition. To sleep and be woken takes tens of microseconds, so a thread whose partner runs on
 * another core does better to spin. If the partner has no core, spinning only keeps it from one. So each thread
 * spins long only while that pays, and now and then to see whether it would. */
#include "crew.h"

static const double SHORT_SPIN = 2e-6, LONG_SPIN = 100e-6; /* seconds */

enum {
  MOST_PAUSES = 32,      /* between two looks, each of which takes a cache line from the partner */
  MISSES_PER_TRIAL = 16, /* short spins that fail before a long one is tried */
};

void scotch_pause(int times) {
  for (int i = 0; i < times && scotch_workers > 1; i++) scotch_back_off(0);
}

bool scotch_spin_until(Condition *holds, void *subject, double seconds) {
  if (scotch_workers == 1) return holds(subject);
  double deadline = 0; /* not set until the first few looks have failed */
  for (int pauses = 1; !holds(subject); pauses += pauses < MOST_PAUSES ? (pauses + 3) / 4 : 0) {
    scotch_pause(pauses);
    if (pauses < MOST_PAUSES / 4) continue;
    double now = scotch_steady_seconds();
    if (deadline == 0) deadline = now + seconds;
    if (now >= deadline) return false;
  }
  return true;
}

/* A notifier takes each thread that it wakes off the count, so that the next need not wake it again.
 * One that leaves in another way stays counted, which costs one needless wake. */
bool scotch_sleep_until(Event *event, Condition *holds, void *subject, Wait wait) {
  double deadline = wait.timed ? scotch_steady_seconds() + wait.seconds : 0;
  wait.word = &event->epoch;
  while (!holds(subject)) {
    wait.expected = event->epoch;
    event->sleepers++;
    if (event->guard) { /* so that a change is either seen below, or sees this sleeper */
      scotch_latch(event->guard);
      scotch_unlatch(event->guard);
    }
    if (holds(subject)) break;
    if (wait.timed) wait.seconds = deadline - scotch_steady_seconds();
    if (wait.timed && wait.seconds <= 0) return false;
    scotch_wait(&wait);
    if (scotch_failing) return false;
  }
  return true;
}

bool scotch_wait_until(Event *event, Condition *holds, void *subject, Wait wait) {
  static PER_THREAD int misses = 1; /* spins that have failed since one paid; a new thread starts with short ones */
  bool held = scotch_spin_until(holds, subject, misses % MISSES_PER_TRIAL == 0 ? LONG_SPIN : SHORT_SPIN);
  misses = held ? 0 : (misses + 1) % MISSES_PER_TRIAL;
  if (held) return true;
  scotch_flush(); /* another process may need that output before it sends what ends the wait */
  return !scotch_failing && scotch_sleep_until(event, holds, subject, wait);
}

void scotch_notify_one(Event *event) {
  int64_t sleepers = event->sleepers;
  while (sleepers > 0 && !atomic_compare_exchange_weak(&event->sleepers, &sleepers, sleepers - 1)) continue;
  if (sleepers == 0) return;
  event->epoch++;
  scotch_wake(&event->epoch, 1);
}

void scotch_notify_all(Event *event) {
  if (event->sleepers == 0) return;
  event->sleepers = 0;
  event->epoch++;
  scotch_wake(&event->epoch, WAKE_ALL);
}
