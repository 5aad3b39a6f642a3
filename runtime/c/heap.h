/* The layout of the heap. Generated code relies on it too: llvmgen/layout/cell.go must agree. */
#ifndef SCOTCH_HEAP_H
#define SCOTCH_HEAP_H

#include "scotch.h"

/* From the low end, a shape has 6 bits of size, 6 that count references, and 20 for the variant.
 * The size is in 8-byte words, header included, or else one of the kinds. */
enum {
  MIN_WORDS = 2,
  MAX_POOLED_WORDS = 32,
  KIND_LARGE = 61, /* from malloc, otherwise ordinary */
  KIND_WIDE = 62,  /* from malloc; the first field counts the references after it */
  KIND_ARRAY = 63,
};

static inline unsigned cell_size(const Cell *cell) { return cell->shape & 63; }
static inline unsigned cell_references(const Cell *cell) { return cell->shape >> 6 & 63; }

typedef struct FreeCell {
  Cell unused;
  struct FreeCell *next;
} FreeCell;

/* The free cells of each size. Generated code pushes and pops them inline. */
extern FreeCell *scotch_free_lists[MAX_POOLED_WORDS + 1];

/* Returns a new list of free cells, for a size whose list is empty. */
FreeCell *scotch_refill(size_t words);

/* These are malloc and realloc, but fail the program instead of returning null. */
void *scotch_allocate_large(size_t bytes);
void *scotch_reallocate_large(void *old, size_t bytes);

/* Fails the program if the system has too little left for it to take this much more. */
void scotch_expect_growth(size_t bytes);

/* How many more bytes the program's container allows. It is very large if there is none. */
int64_t scotch_spare_in_container(void);

/* Asks for fewer page faults in a large region, where the system has a way. */
void scotch_prefer_huge_pages(void *memory, size_t bytes);

/* Each element takes `stride` bytes and starts with its references. */
typedef struct Array {
  Cell header;
  int64_t length, capacity;
  uint32_t stride, references;
  _Alignas(8) uint8_t elements[];
} Array;

static inline Cell **array_references(Array *array, int64_t index) {
  return (Cell **)(void *)(array->elements + index * array->stride);
}

Array *scotch_array_new(int64_t capacity, int64_t stride, int64_t references);

/* Each of these consumes an array and returns one that is not shared. */
Array *scotch_array_unshare(Array *array);
Array *scotch_array_grow(Array *array); /* with room for one more element */
Array *scotch_array_truncate(Array *array, int64_t length);

#endif
