/* Marking a value as shared, before another thread may see it. A cell's mark is the sign of its count:
 *
 *   (1) -> (2) -> (-3) -> (-1)      =>      (-1) -> (-2) -> (-3) -> (-1)
 *
 * All that a marked cell reaches is marked, so the walk stops at any, and costs only what is new. No other thread can
 * reach the cells that it changes. This follows Ullrich and de Moura, "Counting Immutable Beans" (2019).
 *
 * A *frozen* cell is not counted at all, so threads read it at full speed, but it is never freed. That suits the value
 * of a constant. It is also worth a little memory for data that threads count very often, as with the immortal objects
 * of Python's PEP 683. */
#include <stdlib.h>
#include <string.h>

#include "../allocator.h"
#include "../text.h"
#include "thread.h"

#if __has_feature(address_sanitizer)
#include <sanitizer/lsan_interface.h>
#endif

enum {
  FEW_CELLS = 64,
  MOST_FROZEN_BYTES = 4 << 20, /* in a whole run, besides constants */
};

/* The cells that a walk has come to. */
typedef struct Worklist {
  Cell **cells; /* `few`, until there are more */
  size_t size, capacity;
  Cell *few[FEW_CELLS];
} Worklist;

static void begin_worklist(Worklist *list) {
  list->cells = list->few;
  list->size = 0;
  list->capacity = FEW_CELLS;
}

static void end_worklist(Worklist *list) {
  if (list->cells != list->few) free(list->cells);
}

static __attribute__((noinline)) void enlarge_worklist(Worklist *list) {
  bool was_few = list->cells == list->few;
  list->capacity *= 2;
  list->cells = scotch_checked_realloc(was_few ? NULL : list->cells, list->capacity * sizeof(Cell *));
  if (was_few) memcpy(list->cells, list->few, sizeof list->few);
}

static inline void add_to_worklist(Worklist *list, Cell *cell) {
  if (list->size == list->capacity) enlarge_worklist(list);
  list->cells[list->size++] = cell;
}

/* How many references a cell holds, immediates included. */
static inline size_t reference_count(Cell *cell) {
  return cell_size(cell) == KIND_ARRAY ? (size_t)((Array *)cell)->length * ((Array *)cell)->references : references_of(cell).count;
}

static ALWAYS_INLINE void visit_children(Worklist *list, Cell *cell, void (*visit)(Worklist *, Cell *)) {
  if (cell_size(cell) != KIND_ARRAY) {
    References references = references_of(cell);
    for (size_t i = 0; i < references.count; i++) visit(list, references.first[i]);
    return;
  }
  Array *array = (Array *)cell;
  for (int64_t i = 0; array->references > 0 && i < array->length; i++) {
    for (uint32_t j = 0; j < array->references; j++) visit(list, array_references(array, i)[j]);
  }
}

/* Visits a reference, and then those in each cell that a visit adds to the list. */
static ALWAYS_INLINE void walk_from(Cell *root, void (*visit)(Worklist *, Cell *)) {
  Worklist list;
  begin_worklist(&list);
  visit(&list, root);
  while (list.size > 0) {
    list.size--;
    visit_children(&list, list.cells[list.size], visit);
  }
  end_worklist(&list);
}

/* A count that has overflowed on one thread is negative too, but says nothing of what the cell reaches. */
static inline bool is_unmarked(const Cell *reference) {
  return scotch_is_cell(reference) && (count_of(reference) > 0 || count_of(reference) == INT32_MIN);
}

static inline bool is_mutable(const Cell *cell) { return (shape_of(cell) & MUTABLE_SHAPE) == MUTABLE_SHAPE; }

static inline void mark_cell(Worklist *list, Cell *cell) {
  if (!is_unmarked(cell)) return;
  cell->count = cell->count >= -LAST_DROPPED_COUNT ? (uint32_t)UNCOUNTED : -cell->count;
  if (reference_count(cell) > 0) add_to_worklist(list, cell);
}

void scotch_share(Cell *reference) {
  scotch_keep_pace();
  if (is_unmarked(reference)) walk_from(reference, mark_cell);
}

/* What a Ref holds may yet die, so that is only marked. */
static inline void freeze_cell(Worklist *list, Cell *cell) {
  if (!is_unmarked(cell)) return;
  if (is_mutable(cell)) {
    walk_from(cell, mark_cell);
    return;
  }
  cell->count = (uint32_t)UNCOUNTED;
  if (reference_count(cell) > 0) add_to_worklist(list, cell);
}

/* For the value of a constant. */
void scotch_freeze(Cell *reference) { walk_from(reference, freeze_cell); }

/* The memory that a cell would keep for ever. It is too much for one that may come to hold more, or must be given up. */
static size_t cost_of_freezing(Cell *cell) {
  if (is_mutable(cell)) return MOST_FROZEN_BYTES;
  if (cell_size(cell) <= MAX_POOLED_WORDS) return cell_size(cell) * WORD_BYTES;
  switch (cell_size(cell)) {
  case KIND_ARRAY:
    return array_bytes((Array *)cell);
  case KIND_LONG_BUFFER:
    return sizeof(Buffer) + (size_t)((Buffer *)cell)->capacity;
  case KIND_LARGE: /* whose size is not recorded, but with no pool every cell is one */
    return POOLING ? MOST_FROZEN_BYTES : MIN_WORDS * WORD_BYTES;
  default:
    return MOST_FROZEN_BYTES;
  }
}

static inline void note_if_counted(Worklist *list, Cell *cell) {
  if (scotch_is_cell(cell) && count_of(cell) > LAST_DROPPED_COUNT) add_to_worklist(list, cell);
}

/* Other threads may be counting these cells meanwhile. That moves a frozen count a little, and UNCOUNTED has room for it. */
void scotch_freeze_if_small(Cell *cell, size_t most_cells) {
  static _Atomic size_t frozen_bytes;
  size_t room = (MOST_FROZEN_BYTES - lesser(frozen_bytes, MOST_FROZEN_BYTES)) / 2, bytes = 0;
  bool is_small = true;
  Worklist list;
  begin_worklist(&list);
  add_to_worklist(&list, cell);
  for (size_t i = 0; is_small && i < list.size; i++) {
    bytes += cost_of_freezing(list.cells[i]);
    is_small = bytes <= room && list.size + reference_count(list.cells[i]) <= most_cells;
    if (is_small) visit_children(&list, list.cells[i], note_if_counted);
  }
  if (is_small) {
    frozen_bytes += bytes;
    for (size_t i = 0; i < list.size; i++) STORE(list.cells[i]->count, (uint32_t)UNCOUNTED, RELAXED);
#if __has_feature(address_sanitizer)
    __lsan_ignore_object(cell);
#endif
  }
  end_worklist(&list);
}
