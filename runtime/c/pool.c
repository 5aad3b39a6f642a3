/* Small cells, which are cut from pages that each hold one size.
 *
 * Freeing a cell usually just pushes it on the free list for its size. Cells go back to their own pages when a
 * large structure dies, and when the lists are swept, which is before the heap grows. A page whose cells are all
 * back is freed, and the others refill the list one at a time, so new cells lie close together. That is the
 * free list sharding of Leijen, Zorn and de Moura, "Mimalloc: Free List Sharding in Action" (2019). */
#include "allocator.h"

Heap scotch_heap;
extern FreeCell *scotch_free_lists[MAX_POOLED_WORDS + 1] __attribute__((alias("scotch_heap")));

_Static_assert(offsetof(Heap, free_lists) == 0, "scotch_free_lists is the start of scotch_heap");
_Static_assert(PAGE_BYTES - sizeof(Page) >= 2 * MAX_POOLED_WORDS * WORD_BYTES, "a full page and an empty one are two steps apart");

static void unlink_page(Page *page) {
  *page->link = page->next;
  if (page->next != NULL) page->next->link = page->link;
}

void scotch_page_changed(Page *page, size_t words) {
  if (page->used == 0) {
    unlink_page(page);
    scotch_free_block(block_at(page, 0));
    return;
  }
  page->link = &scotch_heap.partial_pages[words];
  page->next = *page->link;
  if (page->next != NULL) page->next->link = &page->next;
  *page->link = page;
}

/* A cell stays on its page until that refills the list, so this costs one step for each cell that was freed. */
void scotch_sweep(void) {
  for (size_t words = MIN_WORDS; words <= MAX_POOLED_WORDS; words++) {
    for (FreeCell *cell = scotch_heap.free_lists[words], *next; cell != NULL; cell = next) {
      next = cell->next;
      scotch_return_to_page(cell, words);
    }
    scotch_heap.free_lists[words] = NULL;
  }
}

void scotch_collect(void) {
  if (scotch_heap.doomed.deferred > 0) scotch_destroy_deferred(SIZE_MAX);
  scotch_sweep();
  scotch_empty_quick_lists();
}

/* Returns the list of a page's free cells, which from now on count as in use. */
static FreeCell *take_free_cells(Page *page) {
  FreeCell *cells = page->free_cells;
  page->free_cells = NULL;
  page->used = page->capacity;
  return cells;
}

/* Cells come back in any order, and the processor fetches ahead only along rising addresses. */
static void sort_free_cells(Page *page) {
  uint64_t is_free[PAGE_BYTES / WORD_BYTES / 64] = {0}; /* a bit for each word of the page */
  for (FreeCell *cell = page->free_cells; cell != NULL; cell = cell->next) {
    size_t word = (uintptr_t)cell % PAGE_BYTES / WORD_BYTES;
    is_free[word / 64] |= (uint64_t)1 << word % 64;
  }
  FreeCell **link = &page->free_cells;
  for (size_t i = 0; i < sizeof is_free / sizeof *is_free; i++) {
    for (uint64_t bits = is_free[i]; bits != 0; bits &= bits - 1) {
      *link = (FreeCell *)((uint64_t *)page + 64 * i + __builtin_ctzll(bits));
      link = &(*link)->next;
    }
  }
  *link = NULL;
}

/* Makes a page of a block, and returns its cells in the order of their addresses. */
static FreeCell *cut_page(Block *block, size_t words) {
  Page *page = (Page *)block;
  size_t bytes = words * WORD_BYTES;
  page->capacity = (uint32_t)((PAGE_BYTES - sizeof(Page)) / bytes);
  char *first = (char *)(page + 1), *last = first + (page->capacity - 1) * bytes;
  for (char *cell = first; cell < last; cell += bytes) ((FreeCell *)cell)->next = (FreeCell *)(cell + bytes);
  ((FreeCell *)last)->next = NULL;
  page->free_cells = (FreeCell *)first;
  FreeCell *cells = take_free_cells(page);
  scotch_note_request();
  return cells;
}

/* Returns free cells from the memory that the heap has, or NULL. While a structure is being destroyed, its
 * pages are left alone until they are wholly free. */
static FreeCell *find_cells(size_t words) {
  Block *block = NULL;
  while (block == NULL && scotch_heap.doomed.deferred > 0) {
    scotch_destroy_deferred(cells_to_pay_for(PAGE_BYTES));
    block = scotch_take_block(PAGE_BYTES, PAGE_BYTES);
  }
  Page *partial = scotch_heap.partial_pages[words];
  if (block == NULL && partial != NULL) {
    unlink_page(partial);
    if (partial->used < partial->capacity / 4 * 3) sort_free_cells(partial);
    return take_free_cells(partial);
  }
  if (block == NULL) block = scotch_take_block(PAGE_BYTES, PAGE_BYTES);
  return block == NULL ? NULL : cut_page(block, words);
}

__attribute__((noinline)) FreeCell *scotch_refill(size_t words) {
  FreeCell *cells = find_cells(words);
  if (cells != NULL) return cells;
  scotch_meet_shortage(PAGE_BYTES);
  return cut_page(scotch_make_block(PAGE_BYTES, PAGE_BYTES), words);
}
