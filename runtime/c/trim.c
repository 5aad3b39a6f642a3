/* When to give memory back to the system. Asking for it again costs far more than using it, so:
 *
 *   - Spare memory above an allowance goes back at once. A program that shrinks is soon small.
 *   - Whatever the program then asks for again is added to the allowance. One that grows and shrinks in
 *     rounds pays for that in the first few, and then makes no system call.
 *   - What has stayed spare from one review to the next goes back, and comes off the allowance. So does all of
 *     it before a long wait. Reviews are far enough apart that a wrong guess costs little beside the time between. */
#define _GNU_SOURCE
#include <poll.h>
#include <time.h>

#include "allocator.h"

enum {
  MIN_ALLOWANCE = 4 * CHUNK_BYTES,
  REQUESTS_PER_LOOK = 256, /* at the clock */
};

static size_t heap_bytes(void) {
  lock_heap();
  size_t bytes = scotch_heap.segments.mapped;
  unlock_heap();
  return bytes;
}

static bool heap_is_small(void) { return heap_bytes() <= MIN_ALLOWANCE; }

/* The seconds from one review to the next: some ten times what it would take to fault in the whole heap. */
static double patience(void) { return 0.1 + (double)heap_bytes() * 2e-9; }

static double coarse_time(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* Unmaps at least that much of what is spare, and returns how much. */
static size_t unmap_spare(size_t bytes) {
  size_t unmapped = scotch_remove_spare(bytes, NULL);
  scotch_heap.trim.returned += unmapped;
  return unmapped;
}

/* Ends a review, and takes to be unused all that is spare, or only what has stayed so since the last. */
static void give_back(bool all) {
  lock_heap();
  size_t unused = all ? scotch_heap.blocks.spare : scotch_heap.trim.least_spare;
  size_t unmapped = unused > MIN_ALLOWANCE ? unmap_spare(unused - MIN_ALLOWANCE) : 0;
  scotch_heap.trim.earned -= lesser(scotch_heap.trim.earned, unmapped);
  scotch_heap.trim.least_spare = scotch_heap.blocks.spare;
  scotch_heap.trim.last_review = coarse_time();
  unlock_heap();
}

void scotch_review_heap(void) {
  lock_heap();
  bool is_due = !heap_is_small() && coarse_time() >= scotch_heap.trim.last_review + patience();
  unlock_heap();
  if (!is_due) return;
  scotch_collect();
  give_back(false);
}

void scotch_note_growth(size_t bytes) {
  size_t again = lesser(bytes, scotch_heap.trim.returned);
  scotch_heap.trim.returned -= again;
  scotch_heap.trim.earned += again;
  if (scotch_heap.trim.last_review == 0) scotch_heap.trim.last_review = coarse_time();
}

void scotch_note_request(void) {
  lock_heap();
  scotch_heap.trim.least_spare = lesser(scotch_heap.trim.least_spare, scotch_heap.blocks.spare);
  scotch_heap.trim.requests++;
  bool looks = scotch_heap.trim.requests % REQUESTS_PER_LOOK == 0;
  unlock_heap();
  if (looks) scotch_review_heap();
}

void scotch_note_spare(void) {
  size_t allowance = MIN_ALLOWANCE + scotch_heap.trim.earned;
  if (scotch_heap.blocks.spare > allowance) unmap_spare(scotch_heap.blocks.spare - allowance);
}

void scotch_before_wait(double seconds) {
  if (heap_is_small() || seconds <= 0) return;
  scotch_collect();
  if (seconds >= patience()) give_back(true);
}

void scotch_before_input(int descriptor) {
  if (heap_is_small()) return;
  scotch_collect();
  scotch_review_heap();
  int ready = poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, (int)(patience() * 1000));
  if (ready == 0) scotch_before_wait(patience());
}
