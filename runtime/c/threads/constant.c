/* Computing a constant once, while any other thread that needs it waits. llvmgen/constant.go has the other side. */
#include "thread.h"

/* The words that generated code keeps for a constant. */
typedef struct ConstantState {
  _Atomic uint32_t stage;
  _Atomic uint32_t changes; /* of the stage, which may come back to the same value with another thread */
  Thread *thread;           /* the one that is computing it */
} ConstantState;

_Static_assert(sizeof(ConstantState) == CONSTANT_STATE_WORDS * WORD_BYTES, "generated code makes these");

static Lock constants_lock = UNLOCKED;

/* Returns UNEVALUATED if the caller must now compute the constant, and EVALUATING if that needs the constant itself. */
int64_t scotch_constant_begin(void *words, uint32_t site) {
  ConstantState *state = words;
  for (;;) {
    scotch_lock(&constants_lock);
    uint32_t stage = state->stage;
    Wait wait = {
        .word = &state->changes, .expected = state->changes, .what = "for a constant that another thread is computing",
        .site = site, .blocker = state->thread, .is_for_value = true};
    if (stage == UNEVALUATED) {
      state->stage = EVALUATING;
      state->thread = scotch_this_thread();
      state->thread->constants++;
    }
    scotch_unlock(&constants_lock);
    if (stage != EVALUATING) return stage;
    WaitOutcome outcome = scotch_wait(&wait);
    if (outcome == NEEDS_ITSELF) return EVALUATING;
  }
}

/* The new stage is EVALUATED, or after a failure, UNEVALUATED. */
void scotch_constant_end(void *words, int64_t stage) {
  ConstantState *state = words;
  scotch_lock(&constants_lock);
  state->thread->constants--;
  state->stage = (uint32_t)stage;
  state->changes++;
  scotch_unlock(&constants_lock);
  scotch_wake(&state->changes, WAKE_ALL);
}
