/* The layout of the heap, and where its memory comes from. runtime/abi/heap.go describes what generated
 * code relies on: the constants in abi.h come from there, and abi_check.c holds these structs to it. */
#ifndef SCOTCH_HEAP_H
#define SCOTCH_HEAP_H

#include "scotch.h"

/* A buffer and a Ref keep flags in their shapes, which may change while they are shared. */
static inline uint32_t shape_of(const Cell *cell) { return LOAD(cell->shape, RELAXED); }

/* The size of a cell from the pool, in words and with its header. For any other it is a KIND. */
static inline unsigned cell_size(const Cell *cell) { return shape_of(cell) & MAX_SIZE; }

/* How many references follow the header, unless the cell is a WideCell or an Array. */
static inline unsigned cell_references(const Cell *cell) { return shape_of(cell) >> REFERENCES_SHIFT & MAX_REFERENCES; }

/* The bits that are all set in the shape of a cell whose fields may change while threads share it. */
#define MUTABLE_SHAPE ((uint32_t)MUTABLE_TAG << TAG_SHIFT)

/* A cell of KIND_WIDE, which has more references than its shape can count. */
typedef struct WideCell {
  Cell header;
  uint64_t count;
  Cell *references[];
} WideCell;

/* The references that a cell holds. */
typedef struct References {
  Cell **first;
  size_t count;
} References;

/* For any cell but an Array. */
static inline References references_of(Cell *cell) {
  if (cell_size(cell) == KIND_WIDE) return (References){((WideCell *)cell)->references, ((WideCell *)cell)->count};
  return (References){(Cell **)(cell + 1), cell_references(cell)};
}

/* A cell on a free list. Its header means nothing. */
typedef struct FreeCell {
  Cell header;
  struct FreeCell *next;
} FreeCell;

/* The free cells of each size, which generated code pushes and pops inline. */
extern PER_THREAD FreeCell *scotch_free_lists[MAX_POOLED_WORDS + 1];

/* Returns a new list of free cells, for a size whose list is empty. */
FreeCell *scotch_refill(size_t words);

/* These are like malloc, realloc and free, but fail the program instead of returning null, and never shrink a block.
 *
 * Any call that allocates or frees may also destroy cells that died earlier, and so lower the counts of live ones. */
void *scotch_allocate_large(size_t bytes);
void *scotch_grow_large(void *old, size_t bytes);
void scotch_free_large(void *memory);

/* The same for an array, which comes from the pool if it is small. */
void *scotch_allocate(size_t bytes);
void *scotch_grow(void *old, size_t old_bytes, size_t bytes);

/* The C library's realloc, for memory that is no part of the heap. It fails the program instead of returning null. */
void *scotch_checked_realloc(void *old, size_t bytes);

/* Whether a cell has another reference than the one that the caller owns, not counting any from dead cells. */
bool scotch_is_shared(Cell *cell);

/* Gives up each reference that this thread holds only through dead cells, or in reserve. What it has built can then go
 * to another thread unmarked. */
void scotch_settle(void);

/* Chances to give memory back: now and then, before sleeping, and before reading from a descriptor. */
void scotch_review_heap(void);
void scotch_before_wait(double seconds);
void scotch_before_input(int descriptor);

/* Fails the program if the system has too little left for it to take this much more. */
void scotch_expect_growth(size_t bytes);

/* How many more bytes the program's container allows. It is very large if there is none. */
int64_t scotch_spare_in_container(void);

/* Asks for fewer page faults in a large region, where the system has a way. */
void scotch_prefer_huge_pages(void *memory, size_t bytes);

/* Frees a cell of KIND_LONG_BUFFER, which text.h describes. */
void scotch_free_long_buffer(Cell *cell);

/* A cell of KIND_RESOURCE, such as an open file. It has no references, and its memory is no part of the heap.
 * When it dies, which may be during any allocation and on any thread, `finalise` must free it. */
typedef struct Resource {
  Cell header;
  void (*finalise)(struct Resource *);
} Resource;

/* A cell of KIND_ARRAY. Each element takes `stride` bytes and starts with its references. */
typedef struct Array {
  Cell header;
  int64_t length, capacity; /* in elements */
  uint32_t stride;
  uint32_t references; /* in each element */
  _Alignas(WORD_BYTES) uint8_t elements[];
} Array;

static inline size_t array_bytes(const Array *array) { return sizeof(Array) + (size_t)array->capacity * array->stride; }

/* The references of the element at an index. */
static inline Cell **array_references(Array *array, int64_t index) {
  return (Cell **)(void *)(array->elements + index * array->stride);
}

/* Returns an empty array with a count of 1. A negative capacity is none. */
Array *scotch_array_new(int64_t capacity, int64_t stride, int64_t references);

/* Each of these consumes an array and returns one that has no other reference. If its elements have references, it
 * may still be marked as shared between threads, and then whatever is put in it must be marked. */
Array *scotch_array_unshare(Array *array);                  /* of one whose count is above 1 */
Array *scotch_array_grow(Array *array);                     /* with room for one more element */
Array *scotch_array_truncate(Array *array, int64_t length); /* which is no more than it has */

#endif
