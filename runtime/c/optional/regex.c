/* Regular expressions, on PCRE2. */
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "../text.h"

enum {
  BASE_STEPS = 10 * 1000 * 1000, /* a search may backtrack this often, and STEPS_PER_BYTE more for each byte */
  STEPS_PER_BYTE = 20,
  BACKTRACKING_MEMORY = 256 << 20,
  FIRST_JIT_STACK = 32 * 1024, /* it grows from this on demand */
  SMALLEST_JIT_STACK_LIMIT = 1 << 20,
  FIRST_SWEEP = 16,
};

/* A compiled pattern. The library holds it as the owner of an empty String. */
typedef struct Program {
  Cell header;
  pcre2_code *code;
  pcre2_match_data *match; /* where the groups of its last match are */
  struct Program *next;
} Program;

/* Declares a String argument that stands for a program. */
#define PROGRAM(name) Program *name, __attribute__((unused)) const uint8_t *no_bytes, __attribute__((unused)) int64_t no_size

/* Cells have no finalisers, so this list keeps a reference to each program. A sweep frees those that
 * nothing else holds, whenever the list has doubled. */
static struct {
  Program *first;
  size_t count, next_sweep;
} programs;

/* What was wrong with the last pattern or search, until the library asks. */
static PCRE2_SIZE error_offset;
static int error_code;

static void sweep(void) {
  Program **link = &programs.first;
  while (*link != NULL) {
    Program *program = *link;
    if (program->header.count > 1) {
      link = &program->next;
      continue;
    }
    *link = program->next;
    programs.count--;
    pcre2_match_data_free(program->match);
    pcre2_code_free(program->code);
    scotch_drop(&program->header);
  }
  programs.next_sweep = 2 * programs.count + FIRST_SWEEP;
}

/* Returns a new program that owns `code`, and adds it to the list. */
static Program *enrol(pcre2_code *code) {
  if (programs.count >= programs.next_sweep) sweep();
  Program *program = (Program *)scotch_allocate_bytes(sizeof(Program));
  program->code = code;
  program->match = pcre2_match_data_create_from_pattern(code, NULL);
  if (!program->match) scotch_fail_out_of_memory();
  program->next = programs.first;
  programs.first = program;
  programs.count++;
  scotch_dup(&program->header);
  return program;
}

/* Hands back a program. If there is none, scotch_regex_error says why. */
void scotch_regex_compile(VIEW(pattern)) {
  const uint32_t options = PCRE2_UTF | PCRE2_UCP | PCRE2_NEVER_BACKSLASH_C; /* \C could split a character */
  pcre2_code *code = pcre2_compile(pattern_bytes, (PCRE2_SIZE)pattern_size, options, &error_code, &error_offset, NULL);
  if (!code) {
    scotch_return_copy("", 0);
    return;
  }
  error_code = 0;
  pcre2_jit_compile(code, PCRE2_JIT_COMPLETE); /* where this fails, matching interprets the pattern */
  scotch_return_string(&enrol(code)->header, (const uint8_t *)"", 0);
}

/* Returns the one match context, with its limit on steps set for a text of that size. */
static pcre2_match_context *limits_for(int64_t text_size) {
  static pcre2_match_context *context;
  if (!context) {
    context = pcre2_match_context_create(NULL);
    if (!context) scotch_fail_out_of_memory();
    pcre2_set_heap_limit(context, BACKTRACKING_MEMORY / 1024);
    pcre2_jit_stack *stack = NULL;
    for (size_t size = BACKTRACKING_MEMORY; !stack && size >= SMALLEST_JIT_STACK_LIMIT; size /= 4) {
      stack = pcre2_jit_stack_create(FIRST_JIT_STACK, size, NULL);
    }
    pcre2_jit_stack_assign(context, NULL, stack);
  }
  int64_t steps = BASE_STEPS + STEPS_PER_BYTE * text_size;
  pcre2_set_match_limit(context, steps > INT32_MAX ? INT32_MAX : (uint32_t)steps);
  return context;
}

/* Looks for a match from a byte offset on: 1 if there is one, 0 if not, and -1 if the search gave up. */
int64_t scotch_regex_search(PROGRAM(program), int64_t offset, bool must_advance, VIEW(text)) {
  uint32_t options = PCRE2_NO_UTF_CHECK | (must_advance ? PCRE2_NOTEMPTY_ATSTART : 0);
  int outcome = pcre2_match(program->code, text_bytes, (PCRE2_SIZE)text_size, (PCRE2_SIZE)offset, options,
                            program->match, limits_for(text_size));
  if (outcome == PCRE2_ERROR_NOMATCH) return 0;
  /* PCRE2 before 10.38 allows \K in a lookaround, which can put a match back to front or behind the offset. */
  const PCRE2_SIZE *bounds = pcre2_get_ovector_pointer(program->match);
  if (outcome > 0 && (PCRE2_SIZE)offset <= bounds[0] && bounds[0] <= bounds[1]) return 1;
  error_code = outcome < 0 ? outcome : PCRE2_ERROR_BADSUBSPATTERN;
  return -1;
}

/* How many groups there are, not counting the whole match. */
int64_t scotch_regex_groups(PROGRAM(program)) {
  return pcre2_get_ovector_count(program->match) - 1;
}

/* Group n of the last match starts at bound 2n and ends at bound 2n + 1. Both are -1 if it took no part. */
int64_t scotch_regex_bound(PROGRAM(program), int64_t index) {
  return (int64_t)pcre2_get_ovector_pointer(program->match)[index];
}

/* Hands back what was wrong with the last pattern or failed search, or nothing. */
void scotch_regex_error(void) {
  PCRE2_UCHAR message[256] = "";
  if (error_code != 0) pcre2_get_error_message(error_code, message, sizeof message);
  scotch_return_c_string((const char *)message);
}

int64_t scotch_regex_error_offset(void) { return (int64_t)error_offset; }
