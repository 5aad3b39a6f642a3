/* Regular expressions, on PCRE2.
 *
 * PCRE2 limits the steps from each starting place, which leaves a search of many places unbounded. So a search first
 * runs with a small limit. Only if some place needs more does it run again, on a copy of the pattern that calls out at
 * each item, and then all the steps beyond that small limit are charged to one budget. */
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "../text.h"

enum {
  FREE_STEPS = 1000,             /* from each starting place */
  BASE_STEPS = 10 * 1000 * 1000, /* the budget, with STEPS_PER_BYTE more for each byte of the text */
  STEPS_PER_BYTE = 20,
  BACKTRACKING_MEMORY = 256 << 20,
  FIRST_JIT_STACK = 32 * 1024, /* it grows from this on demand */
  SMALLEST_JIT_STACK_LIMIT = 1 << 20,
};

/* A compiled pattern, which threads may share. The library holds it as the owner of an empty String. */
typedef struct Program {
  Resource resource;
  pcre2_code *code;
  _Atomic(pcre2_code *) metered; /* the copy that calls out, once it has been needed */
  uint32_t groups;               /* not counting the whole match */
  size_t pattern_size;
  uint8_t pattern[];
} Program;

/* Declares a String argument that stands for a program. */
#define PROGRAM(name) Program *name, __attribute__((unused)) const uint8_t *no_bytes, __attribute__((unused)) int64_t no_size

/* What a thread needs to search, and what its last search left for the library to ask. */
typedef struct Searcher {
  pcre2_match_context *context;
  pcre2_jit_stack *stack;
  pcre2_match_data *match;
  int64_t budget;     /* the steps that are left for this text */
  int64_t free_steps; /* those that are left for this starting place */
  PCRE2_SIZE start, item; /* that place, and where in the pattern the last callout was */
  PCRE2_SIZE error_offset;
  int error_code;
} Searcher;

static _Thread_local Searcher searcher;

/* Compiling. */

static pcre2_code *compile(const uint8_t *pattern, size_t size, uint32_t options) {
  options |= PCRE2_UTF | PCRE2_UCP | PCRE2_NEVER_BACKSLASH_C; /* \C could split a character */
  pcre2_code *code = pcre2_compile(pattern, size, options, &searcher.error_code, &searcher.error_offset, NULL);
  if (!code) return NULL;
  searcher.error_code = 0;
  pcre2_jit_compile(code, PCRE2_JIT_COMPLETE); /* where this fails, matching interprets the pattern */
  return code;
}

static void finalise_program(Resource *resource) {
  Program *program = (Program *)resource;
  pcre2_code_free(program->code);
  pcre2_code_free(program->metered);
  free(program);
}

/* Hands back a program. If there is none, scotch_regex_error says why. */
void scotch_regex_compile(VIEW(pattern)) {
  pcre2_code *code = compile(pattern_bytes, (size_t)pattern_size, 0);
  if (!code) {
    scotch_return_copy("", 0);
    return;
  }
  Program *program = scotch_checked_realloc(NULL, sizeof *program + (size_t)pattern_size);
  *program = (Program){.resource = {{.count = 1, .shape = KIND_RESOURCE}, finalise_program}, .code = code, .pattern_size = (size_t)pattern_size};
  memcpy(program->pattern, pattern_bytes, program->pattern_size);
  pcre2_pattern_info(code, PCRE2_INFO_CAPTURECOUNT, &program->groups);
  scotch_return_string(&program->resource.header, (const uint8_t *)"", 0);
}

/* Gives NULL for a pattern that is too large to have callouts. */
static pcre2_code *metered_code(Program *program) {
  pcre2_code *earlier = program->metered;
  if (earlier) return earlier;
  pcre2_code *code = compile(program->pattern, program->pattern_size, PCRE2_AUTO_CALLOUT);
  if (atomic_compare_exchange_strong(&program->metered, &earlier, code)) return code;
  pcre2_code_free(code);
  return earlier;
}

/* Searching. */

static pthread_key_t searcher_key; /* only so that a thread's searcher is freed when it ends */

static void free_searcher(void *unused) {
  (void)unused;
  pcre2_match_context_free(searcher.context);
  pcre2_jit_stack_free(searcher.stack);
  pcre2_match_data_free(searcher.match);
  searcher = (Searcher){0};
}

static void create_searcher_key(void) { pthread_key_create(&searcher_key, free_searcher); }

static void create_searcher(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, create_searcher_key);
  pthread_setspecific(searcher_key, &searcher);
  searcher.context = pcre2_match_context_create(NULL);
  if (!searcher.context) scotch_fail_out_of_memory();
  pcre2_set_heap_limit(searcher.context, BACKTRACKING_MEMORY / 1024);
  pcre2_set_match_limit(searcher.context, FREE_STEPS);
  for (size_t size = BACKTRACKING_MEMORY; !searcher.stack && size >= SMALLEST_JIT_STACK_LIMIT; size /= 4) {
    searcher.stack = pcre2_jit_stack_create(FIRST_JIT_STACK, size, NULL);
  }
  pcre2_jit_stack_assign(searcher.context, NULL, searcher.stack);
}

static void make_room_for_groups(uint32_t groups) {
  if (searcher.match && pcre2_get_ovector_count(searcher.match) > groups) return;
  pcre2_match_data_free(searcher.match);
  searcher.match = pcre2_match_data_create(groups + 1, NULL);
  if (!searcher.match) scotch_fail_out_of_memory();
}

/* A step is a move back in the pattern: to repeat something, or to try another way. */
static int charge_step(pcre2_callout_block *callout, void *data) {
  Searcher *self = data;
  bool moved_back = callout->pattern_position <= self->item;
  self->item = callout->pattern_position;
  if (callout->start_match > self->start) {
    self->start = callout->start_match;
    self->free_steps = FREE_STEPS;
  }
  if (!moved_back) return 0;
  int64_t *account = self->free_steps > 0 ? &self->free_steps : &self->budget;
  --*account;
  return self->budget < 0 ? PCRE2_ERROR_MATCHLIMIT : 0;
}

static int64_t budget_for(int64_t text_size) { return BASE_STEPS + STEPS_PER_BYTE * text_size; }

static int match_on_budget(Program *program, const uint8_t *text, PCRE2_SIZE size, PCRE2_SIZE offset, uint32_t options) {
  pcre2_code *metered = metered_code(program);
  int64_t most = budget_for((int64_t)size);
  searcher.start = offset;
  searcher.free_steps = FREE_STEPS;
  pcre2_set_match_limit(searcher.context, most > INT32_MAX ? INT32_MAX : (uint32_t)most);
  pcre2_set_callout(searcher.context, charge_step, &searcher);
  int outcome = pcre2_match(metered ? metered : program->code, text, size, offset, options, searcher.match, searcher.context);
  pcre2_set_callout(searcher.context, NULL, NULL);
  pcre2_set_match_limit(searcher.context, FREE_STEPS);
  return outcome;
}

/* Looks for a match from a byte offset on: 1 if there is one, 0 if not, and -1 if the search gave up.
 * The searches that go on from an earlier match share the budget of the first. */
int64_t scotch_regex_search(PROGRAM(program), int64_t offset, bool must_advance, VIEW(text)) {
  if (!searcher.context) create_searcher();
  make_room_for_groups(program->groups);
  if (offset == 0 && !must_advance) searcher.budget = budget_for(text_size);
  uint32_t options = PCRE2_NO_UTF_CHECK | (must_advance ? PCRE2_NOTEMPTY_ATSTART : 0);
  int outcome = pcre2_match(program->code, text_bytes, (PCRE2_SIZE)text_size, (PCRE2_SIZE)offset, options, searcher.match, searcher.context);
  if (outcome == PCRE2_ERROR_MATCHLIMIT) outcome = match_on_budget(program, text_bytes, (PCRE2_SIZE)text_size, (PCRE2_SIZE)offset, options);
  if (outcome == PCRE2_ERROR_NOMATCH) return 0;
  /* PCRE2 before 10.38 allows \K in a lookaround, which can put a match back to front or behind the offset. */
  const PCRE2_SIZE *bounds = pcre2_get_ovector_pointer(searcher.match);
  if (outcome > 0 && (PCRE2_SIZE)offset <= bounds[0] && bounds[0] <= bounds[1]) return 1;
  searcher.error_code = outcome < 0 ? outcome : PCRE2_ERROR_BADSUBSPATTERN;
  return -1;
}

int64_t scotch_regex_groups(PROGRAM(program)) { return program->groups; }

/* Group n of this thread's last match starts at bound 2n and ends at bound 2n + 1. Both are -1 if it took no part. */
int64_t scotch_regex_bound(int64_t index) { return (int64_t)pcre2_get_ovector_pointer(searcher.match)[index]; }

/* Hands back what was wrong with this thread's last pattern or failed search, or nothing. */
void scotch_regex_error(void) {
  PCRE2_UCHAR message[256] = "";
  if (searcher.error_code != 0) pcre2_get_error_message(searcher.error_code, message, sizeof message);
  scotch_return_c_string((const char *)message);
}

int64_t scotch_regex_error_offset(void) { return (int64_t)searcher.error_offset; }
