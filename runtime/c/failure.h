/* Failures, and the traces that go with them. runtime/abi/failure.go has the side of generated code.
 *
 * To raise a failure is to record it, set scotch_failing, and return. A C function that has raised gives
 * any result that is safe to drop. Generated code tests scotch_failing after each call that may raise, and
 * then either reports the failure, or gives up what it holds and returns in its turn, until a function
 * that catches calls scotch_take_failure. */
#ifndef SCOTCH_FAILURE_H
#define SCOTCH_FAILURE_H

#include "text.h"

/* A position in the source, with the call that its code was inlined into. See core.Place. */
typedef struct Place {
  uint32_t name, path; /* offsets in scotch_place_names */
  uint32_t line, column;
  uint32_t caller; /* a site */
  uint32_t flags;
} Place;

/* Consecutive sites, which stand for consecutive rows of scotch_places. Each unit of the program has one range. */
typedef struct SiteRange {
  uint32_t site, row; /* the first of each */
} SiteRange;

/* Generated code defines these. The ranges come by falling sites, and the last starts at NO_SITE. */
enum { NO_SITE = 0 };
extern const Place scotch_places[];
extern const char scotch_place_names[];
extern const SiteRange scotch_site_ranges[];

static inline const Place *scotch_place_of(uint32_t site) {
  const SiteRange *range = scotch_site_ranges;
  while (range->site > site) range++;
  return &scotch_places[range->row + (site - range->site)];
}

/* A recorded failure, or the empty cell that the next one will fill. A Ref whose new content is being
 * computed holds that cell as its mark, and so learns which failure cut the computation short. */
typedef struct Failure {
  Cell header;
  Cell *message_owner, *file_owner;
  Cell *trace; /* see trace.c; an immediate if it has none */
  const uint8_t *message_bytes, *file_bytes;
  int64_t message_size, file_size;
  int64_t kind;
  int64_t line, column; /* for FAILURE_EXITING, `line` is the exit code */
  uint32_t site;        /* NO_SITE for one that the program made itself */
  bool is_filled;

  /* While it is empty, for those that wait for a Ref that it marks: see threads/ref.c. */
  struct Thread *thread; /* whose cell it is */
  _Atomic uint32_t changes;
} Failure;

extern PER_THREAD int64_t scotch_failing;
extern PER_THREAD int64_t scotch_site; /* of the call of the C function that is running */
extern PER_THREAD Failure *scotch_next_failure;

/* How many calls of `attempt` are in progress. While one is, no failure will be reported, and so none needs a trace. */
extern PER_THREAD int64_t scotch_attempts;

/* The job that the thread is running: see scotch_run_job. Outside any, both are zero. */
extern PER_THREAD struct RunningJob {
  uint64_t number;
  uintptr_t base; /* where its frames start on the stack */
} scotch_job;

/* Returns an empty cell that belongs to this thread. */
Failure *scotch_empty_failure(void);

/* For generated code. Each `fail` raises as its twin does, and then reports the failure. */
void scotch_raise_message(int64_t kind, STRING(message), uint32_t site);
void scotch_raise_overflow(uint32_t site);
void scotch_raise_division_by_zero(uint32_t site);
void scotch_raise_index(int64_t index, int64_t length, uint32_t site);
void scotch_raise_again(const Failure *failure);
_Noreturn void scotch_fail_message(int64_t kind, STRING(message), uint32_t site);
_Noreturn void scotch_fail_overflow(uint32_t site);
_Noreturn void scotch_fail_division_by_zero(uint32_t site);
_Noreturn void scotch_fail_index(int64_t index, int64_t length, uint32_t site);
_Noreturn void scotch_fail_again(const Failure *failure);

/* For C functions. These raise an OtherFailure at scotch_site, the second with the message
 * "cannot <action>: <what the errno value means>". */
void scotch_raise_other(const char *message);
void scotch_raise_system(const char *action, int error);

/* Raises the request to end the program with a code, which runs the clean-up code on its way. */
void scotch_raise_exit(int64_t code);

/* Clears scotch_failing, and returns the failure. */
Failure *scotch_take_failure(void);

/* Ends the program with the failure that has been raised: its place, its message and its trace. */
_Noreturn void scotch_report_failure(void);

/* Writes a failure as that does, but lets the program go on. */
void scotch_write_failure(const Failure *failure);

/* Ends the program with a message that has no place. It cannot be caught. */
_Noreturn void scotch_abort_system(const char *action, int error);

/* Consumes a failure's trace so far, and returns it with the calls in progress, unless it has those of this job.
 * Without the memory for that, it returns what it was given. */
Cell *scotch_extend_trace(Cell *earlier);

/* Writes a trace to standard error, starting at a site. */
void scotch_write_trace(const Cell *trace, uint32_t site);

/* Writes the functions that repeat near the top of a full stack. A signal handler may call it. */
void scotch_write_recursion(void);

/* A call in progress, with the number of frames that are at it. */
typedef struct Frame {
  uintptr_t address; /* inside the call instruction, as the executable's file numbers it */
  uint32_t site;
  int64_t count;
} Frame;

/* Sets the site of each frame that the executable's line table has one for. */
void scotch_find_sites(Frame *frames, size_t count);

#endif
