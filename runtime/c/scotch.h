/* The contract between generated code and the runtime.
 *
 * Generated code calls a runtime function with each argument flattened into scalars: an Int is
 * an int64_t, a Double a double, a Char a uint32_t, a Bool a bool, `()` nothing, and a String its
 * three fields. Arguments are borrowed unless a comment says otherwise; results are owned. A result
 * of one scalar is returned, and a String is handed back with scotch_return_string. A tuple of up to
 * eight scalars is handed back in scotch_results, a word for each.
 *
 * Each function that generated code calls has a row: in core/prim_table.go if Core calls it, and otherwise
 * in runtime/abi/functions.go. Tests hold its definition to the row's signature. A row that is not Impure
 * promises that the function has no effect, and the optimiser may then reorder or drop its calls.
 *
 * Any function may be called from several threads at once: see variant.h. */
#ifndef SCOTCH_H
#define SCOTCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "abi.h"
#include "variant.h"

/* For a function whose callers are all hot, or whose arguments would otherwise go through memory. */
#define ALWAYS_INLINE inline __attribute__((always_inline))

/* Every heap value starts with this header. The fields that hold references follow it directly. */
typedef struct Cell {
  uint32_t count; /* references to this cell: read it with count_of */
  uint32_t shape; /* its variant, how many fields hold references, and its size: see runtime/abi/heap.go */
} Cell;

/* An odd reference is an immediate: it points at nothing and is not counted. */
#define SCOTCH_NO_CELL ((Cell *)IMMEDIATE_BIT)
static inline bool scotch_is_cell(const Cell *reference) { return ((uintptr_t)reference & IMMEDIATE_BIT) == 0; }

/* Returns a cell of at least `bytes` bytes, header included, with a count of 1 and no references. */
Cell *scotch_allocate_bytes(size_t bytes);

/* Frees a cell whose last reference is gone, and whatever only it kept alive. Uses no deep stack. */
void scotch_destroy(Cell *cell);

/* A positive count is that of a cell which only this thread can reach. runtime/abi/heap.go explains the others. */
static inline int32_t count_of(const Cell *cell) { return (int32_t)LOAD(cell->count, RELAXED); }

/* Whether other threads may reach the cell, so that nothing in it may be changed without more ado. */
static inline bool is_thread_shared(const Cell *cell) { return THREADED && count_of(cell) < 0; }

/* Marks a cell, and all that it reaches, as shared between threads. See threads/share.c. */
void scotch_share(Cell *reference);

/* For a cell that is so marked: see threads/count.c. The second says whether the reference was the last. The third
 * takes off the mark if the caller's reference is the only one, and says whether it is. */
void scotch_dup_shared(Cell *cell);
bool scotch_let_go_shared(Cell *cell);
bool scotch_regain(Cell *cell);

static inline void scotch_dup(Cell *reference) {
  if (!scotch_is_cell(reference)) return;
  int32_t count = count_of(reference);
  if (__builtin_expect(count > 0, true))
    reference->count = (uint32_t)count + 1;
  else if (THREADED)
    scotch_dup_shared(reference);
}

/* Gives up a reference to a cell. If it was the last, this says so, and the caller must destroy the cell. */
static inline bool scotch_let_go(Cell *cell) {
  int32_t count = count_of(cell);
  if (count == 1) return true;
  if (__builtin_expect(count < 1, false)) return THREADED && scotch_let_go_shared(cell);
  cell->count = (uint32_t)count - 1;
  return false;
}

static inline void scotch_drop(Cell *reference) {
  if (!scotch_is_cell(reference)) return;
  bool was_last = scotch_let_go(reference);
  if (was_last) scotch_destroy(reference);
}

/* Whether the caller owns the only reference to a cell, which it may then change. */
static inline bool scotch_is_unique(Cell *cell) { return count_of(cell) == 1 || (is_thread_shared(cell) && scotch_regain(cell)); }

/* scotch_drop, out of line. The second is for a cell whose count is 1, or else negative. */
void scotch_drop_reference(Cell *reference);
void scotch_drop_last(Cell *cell);

/* A String is `size` bytes of valid UTF-8 that `owner` keeps alive. That of static text is an immediate: see text.h. */
#define STRING(name) Cell *name##_owner, const uint8_t *name##_bytes, int64_t name##_size

/* Results that do not fit in registers pass through here. The caller reads them before its next call. */
extern PER_THREAD uint64_t scotch_results[RESULT_WORDS];

/* Hands back a String as the result, with the caller's reference to its owner. */
static inline void scotch_return_string(STRING(text)) {
  scotch_results[0] = (uintptr_t)text_owner;
  scotch_results[1] = (uintptr_t)text_bytes;
  scotch_results[2] = (uint64_t)text_size;
}

/* These consume their strings, and hand back one that is made in place where it can be. */
void scotch_string_append(STRING(left), STRING(right));
void scotch_string_join(int64_t count);              /* of scotch_pieces */
void scotch_string_push(int64_t byte, STRING(text)); /* the byte goes last */
void scotch_string_unshare(STRING(text));            /* so that its bytes may be changed */

/* Hands back a string of a size that is not negative, whose bytes the caller then writes. */
void scotch_string_blank(int64_t size);

/* The number of characters, and the byte offset of the one with an index, clamped to the string. Generated code
 * answers by itself if the owner is known to hold only ASCII. */
int64_t scotch_string_length(STRING(text));
int64_t scotch_string_offset(int64_t index, STRING(text));

/* The character that starts at a byte offset, and its size. Generated code handles ASCII itself. */
uint32_t scotch_string_decode_at(int64_t offset, STRING(text));
int64_t scotch_string_width_at(int64_t offset, STRING(text));

/* This is memcmp, but quicker on the short runs that most text comes in. */
bool scotch_bytes_equal(const uint8_t *left, const uint8_t *right, int64_t size);

/* Flushes standard output, says so on standard error and exits with 1. failure.h has the other failures. */
_Noreturn void scotch_fail_out_of_memory(void);

/* The program's `main`, which generated code defines. */
void scotch_main(void);

#endif
