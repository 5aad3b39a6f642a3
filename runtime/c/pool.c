/* Small cells, which are cut from pages that each hold one size.
 *
 * Freeing a cell usually just pushes it on the free list for its size. Cells go back to their own pages when a
 * large structure dies, and when the lists are swept, which is before the heap grows. A page whose cells are all
 * back is freed, and the others refill the list one at a time, so new cells lie close together. That is the
 * free list sharding of Leijen, Zorn and de Moura, "Mimalloc: Free List Sharding in Action" (2019). */
#include "allocator.h"

Heap scotch_heap = {.lock = UNLOCKED};
PER_THREAD OwnHeap scotch_own;
PER_THREAD FreeCell *scotch_free_lists[MAX_POOLED_WORDS + 1];

/* A new thread's first refills are small, so that thousands of threads that do little need little. */
enum { SMALL_REFILLS = 64, SMALL_REFILL_BYTES = 2 * MAX_POOLED_WORDS * WORD_BYTES };

_Static_assert(PAGE_BYTES - sizeof(Page) >= 2 * MAX_POOLED_WORDS * WORD_BYTES, "a full page and an empty one are two steps apart");

static void link_page(Page *page, size_t words) {
  page->link = &scotch_heap.partial_pages[words];
  page->next = *page->link;
  if (page->next != NULL) page->next->link = &page->next;
  *page->link = page;
}

static void unlink_page(Page *page) {
  *page->link = page->next;
  if (page->next != NULL) page->next->link = page->link;
}

void scotch_page_changed(Page *page, size_t words) {
  if (page->used > 0) {
    link_page(page, words);
    return;
  }
  unlink_page(page);
  scotch_free_block(block_at(page, 0));
}

static void finish_run(const Run *run) {
  Page *page = page_of(run->first);
  if (page->free_cells == NULL) link_page(page, run->words);
  run->last->next = page->free_cells;
  page->free_cells = run->first;
  page->used -= run->length;
  if (page->used == 0) scotch_page_changed(page, run->words);
}

void scotch_finish_runs(void) {
  if (!THREADED || scotch_own.runs[0].first == NULL) return;
  lock_heap();
  for (unsigned i = 0; i <= scotch_own.full_runs; i++) finish_run(&scotch_own.runs[i]);
  unlock_heap();
  scotch_own.runs[0].first = NULL;
  scotch_own.full_runs = 0;
}

__attribute__((noinline)) void scotch_begin_run(FreeCell *cell, size_t words) {
  if (scotch_own.full_runs == MAX_RUNS - 1) scotch_finish_runs();
  if (scotch_own.runs[0].first != NULL) {
    scotch_own.full_runs++;
    scotch_own.runs[scotch_own.full_runs] = scotch_own.runs[0];
  }
  scotch_own.runs[0] = (Run){.first = cell, .last = cell, .length = 1, .words = (uint32_t)words};
}

/* Returns to their pages the cells of a list that come after that many bytes of them. */
static inline void return_beyond(size_t kept_bytes, FreeCell **list, size_t words) {
  for (size_t kept = kept_bytes / (words * WORD_BYTES); kept > 0 && *list != NULL; kept--) list = &(*list)->next;
  for (FreeCell *cell = *list, *next; cell != NULL; cell = next) {
    next = cell->next;
    scotch_return_to_page(cell, words);
  }
  *list = NULL;
}

static inline void sweep_beyond(size_t kept_bytes) {
  for (size_t words = MIN_WORDS; words <= MAX_POOLED_WORDS; words++) return_beyond(kept_bytes, &scotch_free_lists[words], words);
  scotch_finish_runs();
}

/* A cell stays on its page until that refills the list, so this costs one step for each cell that was freed. */
void scotch_sweep(void) { sweep_beyond(0); }

__attribute__((noinline)) void scotch_return_surplus(void) {
  scotch_own.pages_seen = LOAD(scotch_heap.pages_taken, RELAXED);
  sweep_beyond(PAGE_BYTES);
}

void scotch_collect(void) {
  scotch_settle();
  scotch_sweep();
  scotch_empty_quick_lists();
}

/* Cells come back in any order, and the processor fetches ahead only along rising addresses. */
static FreeCell *sort_cells(FreeCell *cells) {
  Page *page = page_of(cells);
  uint64_t is_free[PAGE_BYTES / WORD_BYTES / 64] = {0}; /* a bit for each word of the page */
  for (FreeCell *cell = cells; cell != NULL; cell = cell->next) {
    size_t word = (uintptr_t)cell % PAGE_BYTES / WORD_BYTES;
    is_free[word / 64] |= (uint64_t)1 << word % 64;
  }
  FreeCell **link = &cells;
  for (size_t i = 0; i < sizeof is_free / sizeof *is_free; i++) {
    for (uint64_t bits = is_free[i]; bits != 0; bits &= bits - 1) {
      *link = (FreeCell *)((uint64_t *)page + 64 * i + __builtin_ctzll(bits));
      link = &(*link)->next;
    }
  }
  *link = NULL;
  return cells;
}

/* Returns up to that many bytes of the free cells of some page, which from now on count as in use, or NULL. */
static FreeCell *take_free_cells(size_t words, size_t most_bytes) {
  lock_heap();
  Page *page = scotch_heap.partial_pages[words];
  FreeCell *cells = page == NULL ? NULL : page->free_cells;
  bool is_worth_sorting = false;
  size_t most = most_bytes / (words * WORD_BYTES);
  if (page != NULL && page->capacity - page->used > most) {
    FreeCell *last = cells;
    for (size_t taken = 1; taken < most; taken++) last = last->next;
    page->free_cells = last->next;
    page->used += (uint32_t)most;
    last->next = NULL;
  } else if (page != NULL) {
    is_worth_sorting = page->used < page->capacity / 4 * 3;
    unlink_page(page);
    page->free_cells = NULL;
    page->used = page->capacity;
  }
  unlock_heap();
  return is_worth_sorting ? sort_cells(cells) : cells;
}

/* Makes a page of a block, and returns its cells in the order of their addresses. */
static FreeCell *cut_page(Block *block, size_t words) {
  Page *page = (Page *)block;
  size_t bytes = words * WORD_BYTES;
  page->capacity = (uint32_t)((PAGE_BYTES - sizeof(Page)) / bytes);
  page->used = page->capacity;
  page->free_cells = NULL;
  char *first = (char *)(page + 1), *last = first + (page->capacity - 1) * bytes;
  for (char *cell = first; cell < last; cell += bytes) ((FreeCell *)cell)->next = (FreeCell *)(cell + bytes);
  ((FreeCell *)last)->next = NULL;
  scotch_note_request();
  return (FreeCell *)first;
}

/* Returns free cells from the memory that the heap has, or NULL. While a structure is being destroyed, its
 * pages are left alone until they are wholly free. */
static FreeCell *find_cells(size_t words) {
  while (scotch_own.doomed.deferred > 0) {
    scotch_destroy_deferred(cells_to_pay_for(PAGE_BYTES));
    Block *block = scotch_take_block(PAGE_BYTES, PAGE_BYTES);
    if (block != NULL) return cut_page(block, words);
  }
  FreeCell *cells = take_free_cells(words, PAGE_BYTES);
  if (cells != NULL) return cells;
  Block *block = scotch_take_block(PAGE_BYTES, PAGE_BYTES);
  return block == NULL ? NULL : cut_page(block, words);
}

static FreeCell *refill_from_page(size_t words) {
  FreeCell *cells = find_cells(words);
  if (cells != NULL) return cells;
  scotch_meet_shortage(PAGE_BYTES);
  return cut_page(scotch_make_block(PAGE_BYTES, PAGE_BYTES), words);
}

static FreeCell *refill_sparingly(size_t words) {
  scotch_own.small_refills++;
  FreeCell *cells = take_free_cells(words, SMALL_REFILL_BYTES);
  if (cells != NULL) return cells;
  cells = refill_from_page(words);
  return_beyond(SMALL_REFILL_BYTES, &cells, words);
  scotch_finish_runs();
  return cells;
}

__attribute__((noinline)) FreeCell *scotch_refill(size_t words) {
  if (!THREADED) return refill_from_page(words);
  if (scotch_own.small_refills < SMALL_REFILLS) return refill_sparingly(words);
  __atomic_fetch_add(&scotch_heap.pages_taken, 1, __ATOMIC_RELAXED);
  return refill_from_page(words);
}
