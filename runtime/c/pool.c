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
  page->link = &scotch_heap.partial_pages[THREADED ? page->lane : 0][words];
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

static void finish_run(Run *run) {
  Page *page = page_of(run->first);
  if (page->free_cells == NULL) link_page(page, run->words);
  run->last->next = page->free_cells;
  page->free_cells = run->first;
  page->used -= run->length;
  run->first = NULL;
  if (page->used == 0) scotch_page_changed(page, run->words);
}

void scotch_finish_runs(void) {
  if (!THREADED || scotch_own.run_count == 0) return;
  lock_heap();
  for (unsigned i = 0; i < scotch_own.run_count; i++) finish_run(&scotch_own.runs[i]);
  unlock_heap();
  scotch_own.run_count = 0;
}

__attribute__((noinline)) uint8_t scotch_begin_run(FreeCell *cell, size_t words) {
  if (scotch_own.run_count == MAX_RUNS) scotch_finish_runs();
  scotch_own.runs[scotch_own.run_count] = (Run){.first = cell, .last = cell, .length = 1, .words = (uint32_t)words};
  return (uint8_t)scotch_own.run_count++;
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

static __attribute__((noinline)) void return_surplus_now(void) {
  scotch_own.pages_seen = LOAD(scotch_heap.pages_taken, RELAXED);
  sweep_beyond(PAGE_BYTES);
}

void scotch_return_surplus(void) {
  if (pages_since(scotch_own.pages_seen) > 0) return_surplus_now();
}

void scotch_keep_pace(void) {
  unsigned pages = pages_since(scotch_own.pages_paid);
  if (pages == 0) return;
  scotch_own.pages_paid += pages;
  if (scotch_own.doomed.deferred > 0) scotch_destroy_deferred(cells_to_pay_for((size_t)pages * PAGE_BYTES));
  scotch_return_surplus();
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

static unsigned own_lane(void) { return THREADED ? scotch_own.lane : 0; }

/* A page with free cells in one of that many lanes, from the thread's own on, or NULL. */
static Page *partial_page(size_t words, unsigned lanes) {
  Page *page = NULL;
  for (unsigned i = 0; page == NULL && i < lanes; i++) page = scotch_heap.partial_pages[(own_lane() + i) % LANES][words];
  return page;
}

/* Returns up to that many bytes of the free cells of such a page, which from now on count as in use, or NULL. */
static FreeCell *take_free_cells(size_t words, unsigned lanes, size_t most_bytes) {
  lock_heap();
  Page *page = partial_page(words, lanes);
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
    page->lane = own_lane();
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
  page->lane = own_lane();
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
  FreeCell *cells = take_free_cells(words, 1, PAGE_BYTES);
  if (cells != NULL) return cells;
  Block *block = scotch_take_block(PAGE_BYTES, PAGE_BYTES);
  if (block != NULL) return cut_page(block, words);
  return THREADED ? take_free_cells(words, LANES, PAGE_BYTES) : NULL;
}

static FreeCell *refill_from_page(size_t words) {
  FreeCell *cells = find_cells(words);
  if (cells != NULL) return cells;
  scotch_meet_shortage(PAGE_BYTES);
  return cut_page(scotch_make_block(PAGE_BYTES, PAGE_BYTES), words);
}

static FreeCell *refill_sparingly(size_t words) {
  static unsigned threads_seen;
  if (scotch_own.small_refills == 0) scotch_own.lane = __atomic_fetch_add(&threads_seen, 1, __ATOMIC_RELAXED) % LANES;
  scotch_own.small_refills++;
  FreeCell *cells = take_free_cells(words, LANES, SMALL_REFILL_BYTES);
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
  scotch_keep_pace();
  return refill_from_page(words);
}
