/* Allocating and destroying cells. */
#include <stdlib.h>

#include "heap.h"

uint64_t scotch_results[16];

#ifdef SCOTCH_SANITIZE
enum { POOLING = false };
#else
enum { POOLING = true };
#endif

Cell *scotch_allocate_bytes(size_t bytes) {
  size_t words = bytes < MIN_WORDS * 8 ? MIN_WORDS : (bytes + 7) / 8;
  Cell *cell;
  if (POOLING && words <= MAX_POOLED_WORDS) {
    FreeCell *first = scotch_free_lists[words];
    if (first == NULL) first = scotch_refill(words);
    scotch_free_lists[words] = first->next;
    cell = &first->unused;
  } else {
    cell = scotch_allocate_large(words * 8);
    words = KIND_LARGE;
  }
  *cell = (Cell){.count = 1, .shape = (uint32_t)words};
  return cell;
}

/* The dead cells whose fields have yet to be dropped. */
static struct {
  Cell **cells;
  size_t size, capacity;
} doomed;

static inline bool has_room(size_t count) { return doomed.capacity - doomed.size >= count; }

static void make_room(size_t count) {
  if (has_room(count)) return;
  doomed.capacity = 2 * (doomed.size + count);
  doomed.cells = scotch_reallocate_large(doomed.cells, doomed.capacity * sizeof(Cell *));
}

/* Drops some references. Of `next` and the cells that die, it returns one and leaves the others on
 * the stack, which must have room for them. */
static inline Cell *drop_references(Cell **references, size_t count, Cell *next) {
  for (size_t i = 0; i < count; i++) {
    Cell *child = references[i];
    if (!scotch_is_cell(child) || --child->count != 0) continue;
    if (next != NULL) doomed.cells[doomed.size++] = next;
    next = child;
  }
  return next;
}

/* Takes an array apart from its end, stopping at each element that dies, so the stack stays short. */
static Cell *destroy_array(Array *array) {
  while (array->references > 0 && array->length > 0) {
    array->length--;
    Cell *next = drop_references(array_references(array, array->length), array->references, &array->header);
    if (next != &array->header) return next;
  }
  free(array);
  return NULL;
}

static Cell *destroy_unpooled(Cell *cell) {
  if (cell_size(cell) == KIND_ARRAY) return destroy_array((Array *)cell);
  Cell **references = (Cell **)(cell + 1);
  size_t count = cell_size(cell) == KIND_WIDE ? (uintptr_t)*references++ : cell_references(cell);
  make_room(count);
  Cell *next = drop_references(references, count, NULL);
  free(cell);
  return next;
}

static inline bool is_pooled(const Cell *cell) { return POOLING && cell_size(cell) <= MAX_POOLED_WORDS; }

static inline Cell *destroy_pooled(Cell *cell) {
  FreeCell **list = &scotch_free_lists[cell_size(cell)];
  Cell *next = drop_references((Cell **)(cell + 1), cell_references(cell), NULL);
  ((FreeCell *)cell)->next = *list;
  *list = (FreeCell *)cell;
  return next;
}

static inline Cell *or_doomed(Cell *next) { return next != NULL || doomed.size == 0 ? next : doomed.cells[--doomed.size]; }

static __attribute__((noinline)) void destroy_any(Cell *cell) {
  while (cell != NULL) {
    make_room(2 * MAX_POOLED_WORDS);
    cell = or_doomed(is_pooled(cell) ? destroy_pooled(cell) : destroy_unpooled(cell));
  }
}

/* The usual case calls nothing, so it has no registers to save. */
void scotch_destroy(Cell *cell) {
  while (is_pooled(cell) && has_room(MAX_POOLED_WORDS))
    if ((cell = or_doomed(destroy_pooled(cell))) == NULL) return;
  destroy_any(cell);
}
