/* The profiler, which is in the runtime only if that is compiled with SCOTCH_PROFILE. llvmgen/profile.go has
 * the side of generated code, which keeps scotch_profile_line current. Everything is charged to that line. */
#ifndef SCOTCH_PROFILE_H
#define SCOTCH_PROFILE_H

#include "heap.h"

/* Wraps a call of the profiler, so that an ordinary build has no trace of it. */
#ifdef SCOTCH_PROFILE
#define PROFILE(call) call
#else
#define PROFILE(call) ((void)0)
#endif

/* Any thread but the first calls this before it runs a job. */
void scotch_profile_thread(void);

/* Wherever the runtime allocates a value, it calls this. */
void scotch_profile_allocate(size_t bytes);

/* Wherever it copies from a cell that it could have changed in place, it calls one of these, before giving
 * up its reference. They count nothing unless the cell is shared. */
void scotch_profile_copy_text(const Cell *owner, int64_t size);
void scotch_profile_copy_array(Array *array, int64_t length);

/* The rest is for generated code. Lines and holders are indices into the tables that it starts with. */
extern PER_THREAD volatile int64_t scotch_profile_line;
extern PER_THREAD int64_t *scotch_profile_allocated; /* the bytes of each line */

/* Each table has three texts for each entry, those of a LineText or a HolderText, and each text ends with a NUL. */
void scotch_profile_start(const char *lines, int64_t line_count, const char *holders, int64_t holder_count);

/* These use only the address of a cell, which may have been freed. */
void scotch_profile_hold(const Cell *cell, int64_t holder);                /* the cell has become shared */
void scotch_profile_hand_over(const Cell *cell, int64_t from, int64_t to); /* if its holder is still `from` */
void scotch_profile_inherit(const Cell *part, const Cell *whole);          /* it is shared because that is */
void scotch_profile_rebuild(const Cell *old, int64_t bytes);               /* a new cell stands in for a shared one */

/* What profile.c gathers, and profile_report.c prints. */

enum { NO_HOLDER = 0, NO_LINE = 0, CAUSES_PER_LINE = 8 };

typedef struct LineText {
  const char *label, *name, *source; /* "12", "line 12" and what is written there */
} LineText;

typedef struct HolderText {
  int64_t line;       /* NO_LINE for the one that was running when the cell became shared */
  const char *reason; /* `@` stands for the name of that line */
  const char *advice;
} HolderText;

/* The copies that one line made for one reason. */
typedef struct Cause {
  uint32_t holder, held_by; /* the second is a line */
  bool of_cells;            /* and not of arrays or strings */
  int64_t bytes, copies;
} Cause;

typedef struct LineCosts {
  int64_t samples, allocated, copied, copies;
} LineCosts;

typedef struct ProfiledLine {
  LineText text;
  LineCosts costs;
  Cause causes[CAUSES_PER_LINE]; /* the largest; an unused one has no copies */
} ProfiledLine;

typedef struct Profile {
  ProfiledLine *lines;
  int64_t line_count;
  HolderText *holders;
  double seconds; /* of processor time, less the profiler's own */
} Profile;

/* Writes the table to standard error. It allocates nothing, so a signal handler may call it. */
void scotch_write_profile(const Profile *profile);

#endif
