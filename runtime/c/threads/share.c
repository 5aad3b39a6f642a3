/* Marking a value as shared, before another thread may see it. A cell's mark is the sign of its count:
 *
 *   (1) -> (2) -> (-3) -> (-1)      =>      (-1) -> (-2) -> (-3) -> (-1)
 *
 * All that a marked cell reaches is marked, so the walk stops at any, and costs only what is new. No other thread can
 * reach the cells that it changes. This follows Ullrich and de Moura, "Counting Immutable Beans" (2019). */
#include <stdlib.h>
#include <string.h>

#include "../allocator.h"
#include "thread.h"

enum { FEW_CELLS = 64 };

/* A walk, with the marked cells whose references it has yet to follow. */
typedef struct Marking {
  bool freezes;
  Cell **cells; /* `few`, until there are more */
  size_t size, capacity;
  Cell *few[FEW_CELLS];
} Marking;

static __attribute__((noinline)) void enlarge_marking(Marking *marking) {
  bool was_few = marking->cells == marking->few;
  marking->capacity *= 2;
  marking->cells = scotch_checked_realloc(was_few ? NULL : marking->cells, marking->capacity * sizeof(Cell *));
  if (was_few) memcpy(marking->cells, marking->few, sizeof marking->few);
}

/* A count that has overflowed on one thread is negative too, but says nothing of what the cell reaches. */
static inline bool is_unmarked(const Cell *reference) {
  return scotch_is_cell(reference) && (count_of(reference) > 0 || count_of(reference) == INT32_MIN);
}

static bool may_hold_references(Cell *cell) {
  return cell_size(cell) == KIND_ARRAY ? ((Array *)cell)->references > 0 : references_of(cell).count > 0;
}

static ALWAYS_INLINE void mark_references(Marking *marking, References references) {
  for (size_t i = 0; i < references.count; i++) {
    Cell *cell = references.first[i];
    if (!is_unmarked(cell)) continue;
    cell->count = marking->freezes || cell->count >= -LAST_DROPPED_COUNT ? (uint32_t)UNCOUNTED : -cell->count;
    if (!may_hold_references(cell)) continue;
    if (marking->size == marking->capacity) enlarge_marking(marking);
    marking->cells[marking->size++] = cell;
  }
}

static void mark_all(Cell *root, bool freezes) {
  Marking marking;
  marking.freezes = freezes;
  marking.cells = marking.few;
  marking.size = 0;
  marking.capacity = FEW_CELLS;
  mark_references(&marking, (References){&root, 1});
  while (marking.size > 0) {
    Cell *cell = marking.cells[--marking.size];
    if (cell_size(cell) != KIND_ARRAY) {
      mark_references(&marking, references_of(cell));
      continue;
    }
    Array *array = (Array *)cell;
    for (int64_t i = 0; i < array->length; i++) mark_references(&marking, (References){array_references(array, i), array->references});
  }
  if (marking.cells != marking.few) free(marking.cells);
}

void scotch_share(Cell *reference) {
  scotch_keep_pace();
  if (is_unmarked(reference)) mark_all(reference, false);
}

/* For the value of a constant, which lives for ever and so need not be counted. It must hold no Ref. */
void scotch_freeze(Cell *reference) { mark_all(reference, true); }
