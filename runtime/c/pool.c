/* The pool that small cells come from: pages, each cut into cells of one size. */
#include <stdlib.h>

#include "heap.h"

enum { PAGE_BYTES = 32 * 1024, PAGES_PER_CHUNK = 32 };

FreeCell *scotch_free_lists[MAX_POOLED_WORDS + 1];

static uint8_t *new_page(void) {
  static uint8_t *next, *end;
  if (next == end) {
    next = scotch_allocate_large(PAGE_BYTES * PAGES_PER_CHUNK);
    end = next + PAGE_BYTES * PAGES_PER_CHUNK;
  }
  next += PAGE_BYTES;
  return next - PAGE_BYTES;
}

FreeCell *scotch_refill(size_t words) {
  size_t bytes = words * 8;
  uint8_t *page = new_page(), *last = page + (PAGE_BYTES / bytes - 1) * bytes;
  for (uint8_t *cell = page; cell < last; cell += bytes) ((FreeCell *)cell)->next = (FreeCell *)(cell + bytes);
  ((FreeCell *)last)->next = NULL;
  return (FreeCell *)page;
}
