/* Allocating and destroying cells.
 *
 * Destroying a cell drops its references, and those may die in turn. That is a loop, so that a list of
 * any length needs no call stack: each step frees one cell and goes on to one of its dead children, and
 * any others wait on a worklist.
 *
 * Most of a very large structure is left on the worklist, and destroyed a little at a time as memory is needed.
 * Its pages are then used again while they are in the cache, and a program that ends first never pays. This is
 * the lazy deletion of Weizenbaum, "Symmetric List Processor" (1963). The heap does not grow while any is left. */
#include "allocator.h"
#include "profile.h"

PER_THREAD uint64_t scotch_results[RESULT_WORDS];

/* A structure of up to this many cells fits in the cache, and goes straight to the free lists. With threads
 * that pays up to the size of the second cache, since pages that are given back may go to another core. */
enum { PROMPT_CELLS = THREADED ? 65536 : 8192 };

static inline size_t words_for(size_t bytes) {
  return bytes < MIN_WORDS * WORD_BYTES ? MIN_WORDS : (bytes + WORD_BYTES - 1) / WORD_BYTES;
}

static inline bool fits_pool(size_t words) { return POOLING && words <= MAX_POOLED_WORDS; }

void *scotch_allocate(size_t bytes) {
  size_t words = words_for(bytes);
  if (!fits_pool(words)) return scotch_allocate_large(words * WORD_BYTES);
  FreeCell *first = scotch_free_lists[words];
  if (first == NULL) first = scotch_refill(words);
  scotch_free_lists[words] = first->next;
  return first;
}

/* Where a dead cell from the pool goes. */
typedef enum { TO_FREE_LIST, TO_PAGE } Destination;

static inline void free_pooled(void *memory, size_t words, Destination destination) {
  FreeCell *cell = memory;
  if (destination == TO_PAGE) {
    scotch_return_to_page(cell, words);
    return;
  }
  cell->next = scotch_free_lists[words];
  scotch_free_lists[words] = cell;
}

static inline void free_sized(void *memory, size_t bytes, Destination destination) {
  if (fits_pool(words_for(bytes))) {
    free_pooled(memory, words_for(bytes), destination);
    return;
  }
  scotch_own.doomed.freed_block = true;
  scotch_free_large(memory);
}

void *scotch_grow(void *old, size_t old_bytes, size_t bytes) {
  if (!fits_pool(words_for(old_bytes))) return scotch_grow_large(old, bytes);
  void *memory = scotch_allocate(bytes);
  __builtin_memcpy(memory, old, old_bytes);
  free_pooled(old, words_for(old_bytes), TO_FREE_LIST);
  return memory;
}

Cell *scotch_allocate_bytes(size_t bytes) {
  PROFILE(scotch_profile_allocate(bytes));
  Cell *cell = scotch_allocate(bytes);
  *cell = (Cell){.count = 1, .shape = fits_pool(words_for(bytes)) ? (uint32_t)words_for(bytes) : KIND_LARGE};
  return cell;
}

static inline bool has_room(size_t count) { return scotch_own.doomed.capacity - scotch_own.doomed.size >= count; }

static inline void make_room(size_t count) {
  if (has_room(count)) return;
  scotch_own.doomed.capacity = 2 * (scotch_own.doomed.size + count);
  scotch_own.doomed.cells = scotch_checked_realloc(scotch_own.doomed.cells, scotch_own.doomed.capacity * sizeof(Cell *));
}

/* The stack must have room. */
static inline void doom(Cell *cell) { scotch_own.doomed.cells[scotch_own.doomed.size++] = cell; }

/* Returns `next`, or else a cell from the stack that is not deferred, or else NULL. */
static inline Cell *or_doomed(Cell *next) {
  if (next != NULL || scotch_own.doomed.size == scotch_own.doomed.deferred) return next;
  scotch_own.doomed.size--;
  return scotch_own.doomed.cells[scotch_own.doomed.size];
}

/* Drops some references. Of `next` and the cells that die, it returns one and leaves the others on
 * the stack, which must have room for them. */
static inline Cell *drop_references(Cell **references, size_t count, Cell *next) {
  for (size_t i = 0; i < count; i++) {
    Cell *child = references[i];
    if (!scotch_is_cell(child)) continue;
    bool died = scotch_let_go(child);
    if (!died) continue;
    if (next != NULL) doom(next);
    next = child;
  }
  return next;
}

/* Each destroy_ function that returns a cell returns the next one to destroy, or NULL. */

/* Takes an array apart from its end. Where an element dies, the rest of the array goes on the stack
 * in its place, so the stack stays short. */
static ALWAYS_INLINE Cell *destroy_array(Array *array, Destination destination) {
  for (int64_t length = array->references > 0 ? array->length : 0; length > 0;) {
    length--;
    Cell *next = drop_references(array_references(array, length), array->references, &array->header);
    if (next == &array->header) continue;
    array->length = length;
    return next;
  }
  free_sized(array, array_bytes(array), destination);
  return NULL;
}

static Cell *destroy_large(Cell *cell) {
  scotch_own.doomed.freed_block = true;
  if (cell_size(cell) == KIND_LONG_BUFFER) {
    scotch_free_long_buffer(cell);
    return NULL;
  }
  if (cell_size(cell) == KIND_RESOURCE) {
    ((Resource *)cell)->finalise((Resource *)cell);
    return NULL;
  }
  References references = references_of(cell);
  make_room(references.count);
  Cell *next = drop_references(references.first, references.count, NULL);
  scotch_free_large(cell);
  return next;
}

/* No other thread can reach a dead cell, so these two read its shape plainly, and the compiler merges the reads. */
static inline bool is_pooled(const Cell *dead) { return fits_pool(dead->shape & MAX_SIZE); }

static ALWAYS_INLINE Cell *destroy_pooled(Cell *cell, Destination destination) {
  uint32_t shape = cell->shape;
  Cell *next = drop_references((Cell **)(cell + 1), shape >> REFERENCES_SHIFT & MAX_REFERENCES, NULL);
  free_pooled(cell, shape & MAX_SIZE, destination);
  return next;
}

/* Destroys up to that many cells, starting with one. Any that are left on the stack become deferred. */
static ALWAYS_INLINE bool destroy_some(Cell *cell, size_t most, Destination destination) {
  for (; cell != NULL; most--) {
    make_room(2 * MAX_POOLED_WORDS); /* more than a pooled cell or an element of an array has references */
    if (most == 0) {
      doom(cell);
      scotch_own.doomed.deferred = scotch_own.doomed.size;
      return false;
    }
    if (is_pooled(cell))
      cell = destroy_pooled(cell, destination);
    else
      cell = cell_size(cell) == KIND_ARRAY ? destroy_array((Array *)cell, destination) : destroy_large(cell);
    cell = or_doomed(cell);
  }
  return true;
}

void scotch_destroy_deferred(size_t most) {
  scotch_own.doomed.deferred = 0;
  destroy_some(or_doomed(NULL), most, TO_PAGE);
  scotch_finish_runs();
}

/* A structure that holds blocks is not deferred, since few of its cells may hold much memory. */
static __attribute__((noinline)) void destroy_any(Cell *cell) {
  scotch_own.doomed.freed_block = false;
  bool finished = destroy_some(cell, PROMPT_CELLS, TO_FREE_LIST);
  if (finished) return;
  scotch_sweep(); /* or the first cells, scattered as they may be, would keep every page in use */
  if (scotch_own.doomed.freed_block) scotch_destroy_deferred(SIZE_MAX);
}

/* The usual case calls nothing, so it has no registers to save. */
static ALWAYS_INLINE void destroy(Cell *cell) {
  for (int most = PROMPT_CELLS; most > 0 && is_pooled(cell) && has_room(MAX_POOLED_WORDS); most--) {
    cell = or_doomed(destroy_pooled(cell, TO_FREE_LIST));
    if (cell == NULL) return;
  }
  destroy_any(cell);
}

__attribute__((noinline)) void scotch_destroy(Cell *cell) { destroy(cell); }

void scotch_drop_last(Cell *cell) {
  bool was_last = count_of(cell) > 0 || (THREADED && scotch_let_go_shared(cell));
  if (!was_last) return;
  if (THREADED)
    scotch_destroy(cell); /* so that dropping a shared cell saves no registers */
  else
    destroy(cell);
}

void scotch_drop_reference(Cell *reference) { scotch_drop(reference); }

void scotch_settle(void) {
  if (THREADED) scotch_return_reserves();
  if (scotch_own.doomed.deferred > 0) scotch_destroy_deferred(SIZE_MAX);
}

bool scotch_is_shared(Cell *cell) {
  if (scotch_is_unique(cell)) return false;
  scotch_settle();
  return !scotch_is_unique(cell);
}
