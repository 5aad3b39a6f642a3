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

static __attribute__((noinline)) void grow_doomed(void) {
  doomed.capacity = doomed.capacity == 0 ? 256 : doomed.capacity * 2;
  doomed.cells = scotch_reallocate_large(doomed.cells, doomed.capacity * sizeof(Cell *));
}

/* Drops some references. Of the cells that die, it returns one and leaves the others on the stack. */
static inline Cell *drop_references(Cell **references, size_t count, Cell *next) {
  for (size_t i = 0; i < count; i++) {
    Cell *child = references[i];
    if (!scotch_is_cell(child) || --child->count != 0) continue;
    if (next != NULL) {
      if (doomed.size == doomed.capacity) grow_doomed();
      doomed.cells[doomed.size++] = next;
    }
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

static __attribute__((noinline)) Cell *destroy_unpooled(Cell *cell) {
  if (cell_size(cell) == KIND_ARRAY) return destroy_array((Array *)cell);
  Cell **fields = (Cell **)(cell + 1);
  Cell *next = cell_size(cell) == KIND_WIDE ? drop_references(fields + 1, (uintptr_t)fields[0], NULL)
                                            : drop_references(fields, cell_references(cell), NULL);
  free(cell);
  return next;
}

void scotch_destroy(Cell *cell) {
  for (;;) {
    Cell *next;
    unsigned words = cell_size(cell);
    if (POOLING && words <= MAX_POOLED_WORDS) {
      next = drop_references((Cell **)(cell + 1), cell_references(cell), NULL);
      ((FreeCell *)cell)->next = scotch_free_lists[words];
      scotch_free_lists[words] = (FreeCell *)cell;
    } else {
      next = destroy_unpooled(cell);
    }
    if (next == NULL) {
      if (doomed.size == 0) return;
      next = doomed.cells[--doomed.size];
    }
    cell = next;
  }
}
