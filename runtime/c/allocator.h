/* What the files of the allocator share. Each layer takes its memory from the next:
 *
 *   memory.c   makes and destroys cells
 *   pool.c     cuts small cells from pages
 *   block.c    cuts pages and everything large from segments
 *   segment.c  maps segments, in whole chunks
 *
 * So memory that was freed at one size can serve any other. trim.c decides when to give it back.
 *
 * All threads share the pages, blocks and segments, under one lock. Each keeps some free memory at hand, and frees
 * to that whatever thread allocated a cell, as in Ghemawat and Menage, "TCMalloc: Thread-Caching Malloc" (2005). */
#ifndef SCOTCH_ALLOCATOR_H
#define SCOTCH_ALLOCATOR_H

#include "heap.h"

/* The sanitizer can only watch what comes from malloc, so with it everything does. */
#ifdef SCOTCH_SANITIZE
enum { POOLING = false };
#else
enum { POOLING = true };
#endif

enum {
  PAGE_BYTES = 32 * 1024,
  CHUNK_BYTES = 2 * 1024 * 1024, /* a huge page */
  BLOCK_CLASSES = 256,
  QUICK_SIZES = THREADED ? 120 : 64, /* see quick_list */
  MAX_RUNS = 64,
  RUN_HINTS = 256,
  LANES = THREADED ? 16 : 1,
};

static inline size_t lesser(size_t a, size_t b) { return a < b ? a : b; }
static inline uintptr_t round_down(uintptr_t n, uintptr_t power_of_two) { return n & -power_of_two; }
static inline uintptr_t round_up(uintptr_t n, uintptr_t power_of_two) { return (n + power_of_two - 1) & -power_of_two; }

/* A segment is a row of blocks, and then a fence: a block of no bytes that is never free. No two free
 * blocks are neighbours. Every block starts at a multiple of sizeof(Block). */
typedef struct Block {
  size_t previous_bytes;         /* of the block before it, or 0 for the first of its segment */
  size_t bytes;                  /* with this header, and plus BLOCK_IS_FREE if it is */
  struct Block *next, *previous; /* in its class while it is free; otherwise its content starts here */
} Block;

enum { BLOCK_IS_FREE = 1, BLOCK_HEADER_BYTES = offsetof(Block, next) };

static inline bool block_is_free(const Block *block) { return block->bytes & BLOCK_IS_FREE; }
static inline size_t block_bytes(const Block *block) { return block->bytes & ~(size_t)BLOCK_IS_FREE; }
static inline bool block_is_fence(const Block *block) { return block->bytes == 0; }
static inline Block *block_at(void *start, size_t offset) { return (Block *)((uintptr_t)start + offset); }
static inline Block *block_after(Block *block) { return block_at(block, block_bytes(block)); }

/* Makes a block that is in use, and tells the one after it. */
static inline void set_block_bytes(Block *block, size_t bytes) {
  block->bytes = bytes;
  block_at(block, bytes)->previous_bytes = bytes;
}

/* A few small blocks of one size that were freed lately. They count as in use, which saves merging and splitting. */
typedef struct QuickList {
  Block *first;
  size_t length;
} QuickList;

/* A page is a block of PAGE_BYTES, aligned to that size, whose cells all have one size. It counts as in use
 * those that are on that size's free list. It belongs to the lane of the thread that last refilled from it. Threads
 * keep to their lanes while they can, so that their cells do not share cache lines. */
typedef struct Page {
  _Alignas(64) char block_header[BLOCK_HEADER_BYTES];
  struct Page *next, **link; /* among the pages of its lane and size that have free cells; `link` points to it */
  FreeCell *free_cells;
  uint32_t used, capacity; /* in cells */
  unsigned lane;
} Page;

static inline Page *page_of(FreeCell *cell) { return (Page *)round_down((uintptr_t)cell, PAGE_BYTES); }

/* Dead cells of one page, which go back to it in one step. So a thread holds the lock only briefly. */
typedef struct Run {
  FreeCell *first, *last; /* the first is NULL in one that is not in use */
  uint32_t length, words;
} Run;

/* What each thread has for itself, besides scotch_free_lists. */
typedef struct OwnHeap {
  /* A stack of the dead cells whose fields have yet to be dropped. The first `deferred` wait for a later call. */
  struct {
    Cell **cells;
    size_t size, capacity, deferred;
    bool freed_block; /* in destroying the latest structure */
  } doomed;

  QuickList quick[QUICK_SIZES];

  /* The rest matters only where there are threads. */
  Run runs[MAX_RUNS];
  unsigned run_count;
  uint8_t run_hints[RUN_HINTS]; /* by the address of a page: which run may be its latest */
  size_t quick_bytes;
  unsigned lane, small_refills;    /* see scotch_refill */
  unsigned pages_seen, pages_paid; /* values of pages_taken, at the last scotch_return_surplus and scotch_keep_pace */
  int lock_depth;
} OwnHeap;

/* What the threads have in common. */
typedef struct Heap {
  _Alignas(64) unsigned pages_taken; /* by refills; it wraps, and is read without the lock */
  _Alignas(64) Lock lock;

  Page *partial_pages[LANES][MAX_POOLED_WORDS + 1]; /* by size in words: those that have free cells */

  struct {
    Block *classes[BLOCK_CLASSES];         /* the free blocks, by size */
    uint64_t occupied[BLOCK_CLASSES / 64]; /* a bit for each class that has any */
    size_t spare;                          /* the bytes of the whole chunks in them, which could be unmapped */
    unsigned last_shortage; /* a value of trim.requests */
  } blocks;

  struct {
    size_t mapped;  /* bytes */
    char *frontier; /* where the next chunks should go */
    Block *fence;   /* of the segment that ends there, if one does */
  } segments;

  struct {
    size_t earned;      /* what may stay spare besides MIN_ALLOWANCE */
    size_t returned;    /* bytes that were unmapped, and have not been asked for again */
    size_t least_spare; /* since the last review */
    double last_review; /* a time in seconds */
    unsigned requests;  /* for blocks; it wraps */
  } trim;
} Heap;

extern Heap scotch_heap;
extern PER_THREAD OwnHeap scotch_own;

/* A thread that holds the lock must destroy no cells. Each function below takes it by itself, but for those of
 * segment.c, scotch_remove_spare, scotch_note_growth and scotch_note_spare. */
static inline void lock_heap(void) { scotch_lock_again(&scotch_heap.lock, &scotch_own.lock_depth); }
static inline void unlock_heap(void) { scotch_unlock_once(&scotch_heap.lock, &scotch_own.lock_depth); }

/* Destroys about that many of the cells that were deferred, or all that there are. */
void scotch_destroy_deferred(size_t most);

/* A request destroys this many, so that dead cells never pile up. */
static inline size_t cells_to_pay_for(size_t bytes) { return bytes / (MIN_WORDS * WORD_BYTES); }

/* For scotch_return_to_page: a page that had no free cell has one, or all its cells are free. */
void scotch_page_changed(Page *page, size_t words);

/* Adds a run of one cell, and returns its index. It may finish the others. */
uint8_t scotch_begin_run(FreeCell *cell, size_t words);

/* Hands the thread's runs to their pages. */
void scotch_finish_runs(void);

/* Frees a cell to its own page, and not to the free list. That is slower, but the page can then become free.
 * scotch_finish_runs must follow the last call. */
static inline void scotch_return_to_page(FreeCell *cell, size_t words) {
  Page *page = page_of(cell);
  if (THREADED) {
    uint8_t *hint = &scotch_own.run_hints[(uintptr_t)page / PAGE_BYTES % RUN_HINTS];
    Run *run = &scotch_own.runs[*hint];
    if (page_of(run->first) != page) {
      *hint = scotch_begin_run(cell, words);
      return;
    }
    cell->next = run->first;
    run->first = cell;
    run->length++;
    return;
  }
  cell->next = page->free_cells;
  page->free_cells = cell;
  page->used--;
  if (cell->next == NULL || page->used == 0) scotch_page_changed(page, words);
}

/* Returns every cell on the free lists to its page. */
void scotch_sweep(void);

/* How many pages all threads have taken since the counter had a value, or 0 if that is too few to act on. */
static inline unsigned pages_since(unsigned earlier) {
  enum { FEWEST = 32 };
  unsigned pages = LOAD(scotch_heap.pages_taken, RELAXED) - earlier;
  return pages < FEWEST ? 0 : pages;
}

/* Returns what each free list has beyond a page of cells, if other threads may want it. Without this, a thread
 * that frees what others allocate would gather all the memory. */
void scotch_return_surplus(void);

/* The same, after destroying deferred cells for the pages that all threads have taken. Not while destroying a cell. */
void scotch_keep_pace(void);

/* Gives up the references that threads/count.c keeps in reserve. */
void scotch_return_reserves(void);

/* Destroys all that was deferred and empties every list, so that every page without a live cell is freed. */
void scotch_collect(void);

/* Takes a free block of that size at a multiple of `alignment`, or returns NULL if there is none. */
Block *scotch_take_block(size_t bytes, size_t alignment);

/* The same, but if there is none it maps more memory. */
Block *scotch_make_block(size_t bytes, size_t alignment);

/* Collects, for a request of that size that no free block can meet. */
void scotch_meet_shortage(size_t bytes);

/* Frees a block. It may give memory back to the system. */
void scotch_free_block(Block *block);

/* Frees the blocks on the quick lists. */
void scotch_empty_quick_lists(void);

/* Takes spare chunks out of the heap, and returns their size. With a destination, it moves at most that many
 * bytes there. With none, it unmaps a block's chunks at a time until it has reached that many. */
size_t scotch_remove_spare(size_t most, char *destination);

/* Maps at least that many bytes, and returns them as one block that is in use. If `alone`, it is a segment
 * of its own. Otherwise it extends the last segment where it can. NULL means that the system refused. */
Block *scotch_map_block(size_t bytes, bool alone);

/* Enlarges a block that fills its segment, without copying. Returns its new address, or NULL if it cannot. */
Block *scotch_remap_block(Block *block, size_t bytes);

/* The bytes of the whole chunks that a block covers. */
size_t scotch_whole_chunks(Block *block);

/* What is left of a block on each side of a gap: a block that is in use, or NULL. */
typedef struct Remains {
  Block *below, *above;
} Remains;

/* Moves that many bytes of those chunks to a destination, or with none, unmaps them. */
Remains scotch_remove_chunks(Block *block, size_t bytes, char *destination);

/* trim.c must hear when the heap has taken more from the system, has met a request for a block, and has more that is spare. */
void scotch_note_growth(size_t bytes);
void scotch_note_request(void);
void scotch_note_spare(void);

#endif
