/* Allocating and destroying cells.
 *
 * Destroying a cell drops its references, and those may die in turn. That is a loop, so that a list of
 * any length needs no call stack: each step frees one cell and goes on to one of its dead children, and
 * any others wait on a worklist. */
#include <stdlib.h>

#include "heap.h"

uint64_t scotch_results[RESULT_WORDS];

/* The sanitizer can only watch what comes from malloc. */
#ifdef SCOTCH_SANITIZE
enum { POOLING = false };
#else
enum { POOLING = true };
#endif

Cell *scotch_allocate_bytes(size_t bytes) {
  size_t words = bytes < MIN_WORDS * WORD_BYTES ? MIN_WORDS : (bytes + WORD_BYTES - 1) / WORD_BYTES;
  Cell *cell;
  if (POOLING && words <= MAX_POOLED_WORDS) {
    FreeCell *first = scotch_free_lists[words];
    if (first == NULL) first = scotch_refill(words);
    scotch_free_lists[words] = first->next;
    cell = &first->header;
  } else {
    cell = scotch_allocate_large(words * WORD_BYTES);
    words = KIND_LARGE;
  }
  *cell = (Cell){.count = 1, .shape = (uint32_t)words};
  return cell;
}

/* The worklist: a stack of the dead cells whose fields have yet to be dropped. */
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
    if (!scotch_is_cell(child)) continue;
    child->count--;
    if (child->count != 0) continue;
    if (next != NULL) doomed.cells[doomed.size++] = next;
    next = child;
  }
  return next;
}

/* Each destroy_ function that returns a cell returns the next one to destroy, or NULL. */

/* Takes an array apart from its end. Where an element dies, the rest of the array goes on the stack
 * in its place, so the stack stays short. */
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
  size_t count = cell_references(cell);
  if (cell_size(cell) == KIND_WIDE) {
    references = ((WideCell *)cell)->references;
    count = ((WideCell *)cell)->count;
  }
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

/* Returns `next`, or else a cell from the stack, or else NULL. */
static inline Cell *or_doomed(Cell *next) {
  if (next != NULL || doomed.size == 0) return next;
  doomed.size--;
  return doomed.cells[doomed.size];
}

static __attribute__((noinline)) void destroy_any(Cell *cell) {
  while (cell != NULL) {
    make_room(2 * MAX_POOLED_WORDS); /* more than a pooled cell or an element of an array has references */
    cell = or_doomed(is_pooled(cell) ? destroy_pooled(cell) : destroy_unpooled(cell));
  }
}

/* The usual case calls nothing, so it has no registers to save. */
void scotch_destroy(Cell *cell) {
  while (is_pooled(cell) && has_room(MAX_POOLED_WORDS)) {
    cell = or_doomed(destroy_pooled(cell));
    if (cell == NULL) return;
  }
  destroy_any(cell);
}

void scotch_drop_reference(Cell *reference) { scotch_drop(reference); }
