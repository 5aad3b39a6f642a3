/* The lock of a Ref that threads share. A lazy value is a Ref too. llvmgen/ref.go has the side of generated code.
 *
 * A bit of the shape locks the cell, for the few instructions of a read or a write. While new content is being computed,
 * the Ref is claimed instead: its mark is the failure cell of the thread that computes. Others then wait on that cell,
 * until the write or until a failure fills it. A Ref that is claimed before it is shared is in just the same state. */
#include "../allocator.h"
#include "thread.h"

enum {
  REF_LOCKED = REF_SETTLED << 1,
  REF_AWAITED = REF_LOCKED << 1, /* some thread waits for the claim to end */
  CLAIM_SPINS = 50,              /* most claims are short */
};

static void lock_ref(Cell *ref) {
  for (unsigned turn = 0;; turn++) {
    uint32_t shape = shape_of(ref) & ~(uint32_t)REF_LOCKED;
    bool locked = __atomic_compare_exchange_n(&ref->shape, &shape, shape | REF_LOCKED, true, __ATOMIC_ACQUIRE, __ATOMIC_RELAXED);
    if (locked) return;
    scotch_back_off(turn);
  }
}

/* Only the holder of the lock changes the shape. */
static void unlock_ref(Cell *ref, uint32_t set, uint32_t cleared) {
  STORE(ref->shape, (shape_of(ref) | set) & ~(cleared | REF_LOCKED), RELEASE);
}

static bool has_failed(const Cell *mark) { return scotch_is_cell(mark) && LOAD(((const Failure *)mark)->is_filled, ACQUIRE); }

static void announce_change(Failure *mark) {
  mark->changes++;
  scotch_wake(&mark->changes, WAKE_ALL);
}

void scotch_publish_failure(Failure *failure) {
  References references = references_of(&failure->header);
  for (size_t i = 0; i < references.count; i++) scotch_share(references.first[i]);
  STORE(failure->is_filled, true, RELEASE);
  announce_change(failure);
}

/* Unlocks a Ref that another thread has claimed, and waits for news of that claim. */
static WaitOutcome await_claim(Cell *ref, Failure *mark, uint32_t changes, uint32_t site) {
  scotch_dup(&mark->header);
  unlock_ref(ref, REF_AWAITED, 0);
  WaitOutcome outcome = scotch_wait(&(Wait){
      .word = &mark->changes, .expected = changes, .what = "for a value that another thread is computing", .site = site,
      .blocker = mark->thread, .is_for_value = true});
  scotch_drop(&mark->header);
  return outcome;
}

/* Locks a Ref once no other thread has a claim on it, or else once that claim turns out to wait for this thread. */
void scotch_ref_enter_to_write(Cell *ref, Cell **mark, uint32_t site) {
  scotch_return_reserves(); /* which would keep the content from being updated in place */
  scotch_probe_stack();
  WaitOutcome outcome = WOKEN;
  for (unsigned turn = 0;; turn++) {
    lock_ref(ref);
    if (!scotch_is_cell(*mark) || outcome == NEEDS_ITSELF) return;
    Failure *claim = (Failure *)*mark;
    uint32_t changes = claim->changes; /* before the test, so that no failure slips between */
    if (has_failed(*mark) || claim->thread == scotch_this_thread()) return;
    if (turn >= CLAIM_SPINS) {
      outcome = await_claim(ref, claim, changes, site);
      continue;
    }
    unlock_ref(ref, 0, 0);
    for (unsigned pause = 0; pause <= turn; pause++) scotch_back_off(0);
  }
}

/* The same, but if the last claim has failed, it raises that failure and leaves the Ref unlocked. */
void scotch_ref_enter(Cell *ref, Cell **mark, uint32_t site) {
  scotch_ref_enter_to_write(ref, mark, site);
  Cell *failure = *mark;
  if (!has_failed(failure)) return;
  scotch_dup(failure);
  unlock_ref(ref, 0, 0);
  scotch_raise_again((Failure *)failure);
  scotch_drop(failure);
}

static void leave_claimed(Cell *ref, Cell **mark) {
  Cell *claim = &scotch_next_failure->header;
  scotch_dup(claim);
  if (!is_thread_shared(claim)) claim->count = -claim->count; /* it is empty, so that is all there is to mark */
  *mark = claim;
  unlock_ref(ref, 0, 0);
}

static void leave_written(Cell *ref, Cell **mark) {
  Cell *claim = *mark;
  bool is_awaited = shape_of(ref) & REF_AWAITED;
  *mark = SCOTCH_NO_CELL;
  unlock_ref(ref, 0, REF_AWAITED);
  if (is_awaited) announce_change((Failure *)claim);
  scotch_drop(claim);
  if (claim == &scotch_next_failure->header) scotch_is_unique(claim); /* so that local claims stay cheap */
}

void scotch_ref_leave(Cell *ref, Cell **mark, int64_t how) {
  switch (how) {
  case LEAVE_CLAIMED:
    leave_claimed(ref, mark);
    return;
  case LEAVE_WRITTEN:
    leave_written(ref, mark);
    return;
  default:
    unlock_ref(ref, how == LEAVE_SETTLED ? REF_SETTLED : 0, 0);
  }
}
