/* Where memory comes from. Small cells are cut from pages that each hold one size; anything larger
 * comes from malloc. Freeing a cell only pushes it on the list for its size. Before the pool grows,
 * it looks through those lists for pages that are wholly free, which can then serve any size. */
#define _GNU_SOURCE
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "heap.h"

enum {
  PAGE_BYTES = 32 * 1024,
  CHUNK_BYTES = 2 * 1024 * 1024, /* a huge page */
  SMALL_HEAP_CHUNKS = 2,         /* these keep small pages, so that a small program stays small */
  MIN_PAGES_BETWEEN_SWEEPS = 32,
  CACHE_LINE_BYTES = 64,
};

/* The header of a page. It is all zero except during a sweep, and while the page is spare. */
typedef struct Page {
  _Alignas(CACHE_LINE_BYTES) struct Page *next; /* among those being swept, or the spare ones */
  FreeCell *first, *last;                       /* the ends of a list of its free cells */
  size_t free_cells;
} Page;

FreeCell *scotch_free_lists[MAX_POOLED_WORDS + 1];
static Page *spare_pages; /* sweep adds to these, and take_page takes from them */

static size_t cells_per_page(size_t words) { return (PAGE_BYTES - sizeof(Page)) / (words * WORD_BYTES); }

static Page *page_of(FreeCell *cell) { return (Page *)((uintptr_t)cell & -(uintptr_t)PAGE_BYTES); }

void scotch_prefer_huge_pages(void *memory, size_t bytes) {
#ifdef MADV_HUGEPAGE
  uintptr_t slack = (uintptr_t)memory % (uintptr_t)sysconf(_SC_PAGESIZE);
  madvise((char *)memory - slack, bytes + slack, MADV_HUGEPAGE);
#else
  (void)memory;
  (void)bytes;
#endif
}

void *scotch_reallocate_large(void *old, size_t bytes) {
  scotch_expect_growth(old == NULL ? bytes : bytes / 2); /* what grows, doubles */
  void *memory = realloc(old, bytes);
  if (memory == NULL) scotch_fail_out_of_memory();
  if (bytes >= SMALL_HEAP_CHUNKS * CHUNK_BYTES) scotch_prefer_huge_pages(memory, bytes);
  return memory;
}

void *scotch_allocate_large(size_t bytes) { return scotch_reallocate_large(NULL, bytes); }

/* Returns CHUNK_BYTES of zeros, aligned to that size. It maps twice as much, and gives back the ends. */
static char *map_chunk(void) {
  static size_t chunks;
  scotch_expect_growth(CHUNK_BYTES);
  char *region = mmap(NULL, 2 * CHUNK_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (region == MAP_FAILED) scotch_fail_out_of_memory();
  /* The highest aligned chunk, so that it adjoins the last one where mappings grow downwards. */
  size_t before = CHUNK_BYTES - (uintptr_t)region % CHUNK_BYTES;
  munmap(region, before);
  if (before < CHUNK_BYTES) munmap(region + before + CHUNK_BYTES, CHUNK_BYTES - before);
  chunks++;
  if (chunks > SMALL_HEAP_CHUNKS) scotch_prefer_huge_pages(region + before, CHUNK_BYTES);
  return region + before;
}

/* Moves the free cells of one size to the lists of their own pages, and returns those pages. */
static Page *sort_by_page(size_t words) {
  Page *pages = NULL;
  for (FreeCell *cell = scotch_free_lists[words], *next; cell != NULL; cell = next) {
    Page *page = page_of(cell);
    page->free_cells++;
    if (page->free_cells == 1) {
      page->last = cell;
      page->next = pages;
      pages = page;
    }
    next = cell->next;
    cell->next = page->first;
    page->first = cell;
  }
  scotch_free_lists[words] = NULL;
  return pages;
}

/* Makes spares of the pages of one size that are wholly free, and puts the other free cells back.
 * Returns how many pages' worth of cells those are. */
static size_t sweep(size_t words) {
  size_t kept = 0;
  for (Page *page = sort_by_page(words), *next; page != NULL; page = next) {
    next = page->next;
    if (page->free_cells == cells_per_page(words)) {
      page->next = spare_pages;
      spare_pages = page;
    } else {
      page->last->next = scotch_free_lists[words];
      scotch_free_lists[words] = page->first;
      kept += page->free_cells;
      *page = (Page){0};
    }
  }
  return kept / cells_per_page(words);
}

/* Called for each page that would have to be fresh. Waiting in proportion to the cells that were
 * swept in vain keeps the cost amortised. */
static void sweep_if_due(void) {
  static size_t pages_until_sweep = MIN_PAGES_BETWEEN_SWEEPS;
  pages_until_sweep--;
  if (pages_until_sweep > 0) return;
  pages_until_sweep = MIN_PAGES_BETWEEN_SWEEPS;
  for (size_t words = MIN_WORDS; words <= MAX_POOLED_WORDS; words++) pages_until_sweep += sweep(words);
}

/* Returns a spare page if there is one, and otherwise a fresh one. Its header is zero. */
static Page *take_page(void) {
  static char *fresh, *fresh_end; /* what is left of the last chunk */
  if (spare_pages == NULL) sweep_if_due();
  Page *page = spare_pages;
  if (page != NULL) {
    spare_pages = page->next;
    *page = (Page){0};
    return page;
  }
  if (fresh == fresh_end) {
    fresh = map_chunk();
    fresh_end = fresh + CHUNK_BYTES;
  }
  page = (Page *)(void *)fresh;
  fresh += PAGE_BYTES;
  return page;
}

FreeCell *scotch_refill(size_t words) {
  size_t bytes = words * WORD_BYTES;
  char *first = (char *)(take_page() + 1);
  char *last = first + (cells_per_page(words) - 1) * bytes;
  for (char *cell = first; cell < last; cell += bytes) ((FreeCell *)cell)->next = (FreeCell *)(cell + bytes);
  ((FreeCell *)last)->next = NULL;
  return (FreeCell *)first;
}
