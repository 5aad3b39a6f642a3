/* Blocks: the memory of pages, and of whatever is too large for one.
 *
 *   | in use 4 KB | free 8 KB | in use 1 KB | free 2 MB | fence |       freeing the third block leaves
 *   | in use 4 KB | free 2 MB + 9 KB                    | fence |
 *
 * A freed block merges with its free neighbours, and waits in a class of blocks of about its size. A bitmap finds
 * the first class that can meet a request, so both take constant time. This follows Masmano, Ripoll, Crespo and
 * Real, "TLSF: a New Dynamic Memory Allocator for Real-Time Systems" (2004). */
#include <stdlib.h>
#include <string.h>

#include "allocator.h"
#include "threads/thread.h"

enum {
  CLASS_STEP_BITS = 3,            /* each doubling of size has 8 classes */
  MOST_TRIED = 4,                 /* blocks in one class, of which some may be too small */
  MOST_QUICK = 16,                /* blocks on one quick list */
  MOST_QUICK_BYTES = 1 << 20,     /* on all those of a thread, where there are several */
  LEAST_ROUNDED = 2048,           /* see block_bytes_for */
  MOST_ROUNDED = 256 * 1024,
  RECENT_REQUESTS = 16,           /* see scotch_meet_shortage */
  MIN_REMAPPED = 2 * CHUNK_BYTES, /* a block that grows from this size is worth a segment of its own */
};

_Static_assert(!THREADED || LEAST_ROUNDED << ((QUICK_SIZES - LEAST_ROUNDED / sizeof(Block)) >> CLASS_STEP_BITS) == MOST_ROUNDED,
               "each size below MOST_ROUNDED has a quick list");

static size_t block_class(size_t bytes) {
  size_t units = bytes / sizeof(Block);
  size_t shift = (size_t)(63 - __builtin_clzll(units | 1 << CLASS_STEP_BITS)) - CLASS_STEP_BITS;
  size_t class = (shift << CLASS_STEP_BITS) + (units >> shift);
  return class < BLOCK_CLASSES ? class : BLOCK_CLASSES - 1;
}

/* The first class, from this one on, that has a block; or BLOCK_CLASSES. */
static inline size_t next_occupied(size_t class) {
  for (; class < BLOCK_CLASSES; class = round_down(class + 64, 64)) {
    uint64_t bits = scotch_heap.blocks.occupied[class / 64] >> class % 64;
    if (bits != 0) return class + (size_t)__builtin_ctzll(bits);
  }
  return BLOCK_CLASSES;
}

static inline size_t spare_in(Block *block) {
  return block_bytes(block) < CHUNK_BYTES - sizeof(Block) ? 0 : scotch_whole_chunks(block);
}

/* Marks a block as free, and puts it in its class. Neither neighbour may be free. */
static inline void enlist(Block *block) {
  size_t class = block_class(block->bytes);
  block->previous = NULL;
  block->next = scotch_heap.blocks.classes[class];
  if (block->next != NULL) block->next->previous = block;
  scotch_heap.blocks.classes[class] = block;
  scotch_heap.blocks.occupied[class / 64] |= (uint64_t)1 << class % 64;
  scotch_heap.blocks.spare += spare_in(block);
  block->bytes += BLOCK_IS_FREE;
}

/* Undoes enlist. */
static inline void delist(Block *block) {
  block->bytes -= BLOCK_IS_FREE;
  scotch_heap.blocks.spare -= spare_in(block);
  if (block->next != NULL) block->next->previous = block->previous;
  if (block->previous != NULL) {
    block->previous->next = block->next;
    return;
  }
  size_t class = block_class(block->bytes);
  scotch_heap.blocks.classes[class] = block->next;
  if (block->next == NULL) scotch_heap.blocks.occupied[class / 64] &= ~((uint64_t)1 << class % 64);
}

static inline Block *free_block_before(Block *block) {
  Block *before = block_at(block, -block->previous_bytes);
  return block->previous_bytes != 0 && block_is_free(before) ? before : NULL;
}

/* Adds to a block the free one that follows it. */
static inline void absorb_next(Block *block) {
  Block *after = block_after(block);
  delist(after);
  set_block_bytes(block, block->bytes + after->bytes);
}

static inline void merge_and_enlist(Block *block) {
  if (block_is_free(block_after(block))) absorb_next(block);
  Block *before = free_block_before(block);
  if (before != NULL) {
    delist(before);
    set_block_bytes(before, before->bytes + block->bytes);
    block = before;
  }
  enlist(block);
}

/* Cuts a block in two at an offset inside it, and returns the second part. */
static inline Block *split_block(Block *block, size_t offset) {
  Block *second = block_at(block, offset);
  set_block_bytes(second, block->bytes - offset);
  set_block_bytes(block, offset);
  return second;
}

/* Frees all but the first bytes of a block. The block after it must be in use. */
static inline void shorten(Block *block, size_t bytes) {
  if (block->bytes > bytes) enlist(split_block(block, bytes));
}

/* Takes a part of a free block. */
static inline Block *carve(Block *block, size_t offset, size_t bytes) {
  delist(block);
  if (offset > 0) {
    Block *first = block;
    block = split_block(first, offset);
    enlist(first);
  }
  shorten(block, bytes);
  return block;
}

static inline Block *take_block(size_t bytes, size_t alignment) {
  for (size_t class = next_occupied(block_class(bytes)); class < BLOCK_CLASSES; class = next_occupied(class + 1)) {
    Block *block = scotch_heap.blocks.classes[class];
    for (int tried = 0; block != NULL && tried < MOST_TRIED; tried++, block = block->next) {
      size_t offset = round_up((uintptr_t)block, alignment) - (uintptr_t)block;
      if (offset + bytes <= block_bytes(block)) return carve(block, offset, bytes);
    }
  }
  return NULL;
}

Block *scotch_take_block(size_t bytes, size_t alignment) {
  lock_heap();
  Block *block = take_block(bytes, alignment);
  unlock_heap();
  return block;
}

/* The free block at the end of the heap, or NULL. */
static Block *last_free_block(void) {
  return scotch_heap.segments.fence == NULL ? NULL : free_block_before(scotch_heap.segments.fence);
}

static Block *try_to_map(size_t bytes, bool alone) {
  Block *last = last_free_block();
  if (last != NULL) delist(last); /* so that its chunks stay where they are, and since its fence may move */
  Block *block = scotch_map_block(bytes, alone);
  if (last != NULL) enlist(last);
  return block;
}

/* Where address space is limited, what is spare must make way. */
static Block *map_or_fail(size_t bytes, bool alone) {
  lock_heap();
  Block *block = try_to_map(bytes, alone);
  if (block == NULL) {
    scotch_remove_spare(SIZE_MAX, NULL);
    block = try_to_map(bytes, alone);
  }
  unlock_heap();
  if (block == NULL) scotch_fail_out_of_memory();
  return block;
}

/* It goes round again only if the new memory did not adjoin the old, or the old had to make way. */
Block *scotch_make_block(size_t bytes, size_t alignment) {
  lock_heap();
  Block *last = last_free_block();
  size_t at_hand = last == NULL ? 0 : block_bytes(last);
  Block *block = scotch_take_block(bytes, alignment);
  for (; block == NULL; at_hand = 0) {
    size_t wanted = bytes + alignment - sizeof(Block);
    merge_and_enlist(map_or_fail(wanted > at_hand ? wanted - at_hand : 0, false));
    block = scotch_take_block(bytes, alignment);
  }
  unlock_heap();
  return block;
}

/* In a heap that is just full, a page and a small block could take turns with one place, at a sweep for each turn.
 * So if the last shortage was recent, the heap grows whatever the sweep finds. */
void scotch_meet_shortage(size_t bytes) {
  if (THREADED) scotch_hold_back(bytes);
  scotch_collect();
  lock_heap();
  bool is_recent = scotch_heap.trim.requests - scotch_heap.blocks.last_shortage < RECENT_REQUESTS;
  scotch_heap.blocks.last_shortage = scotch_heap.trim.requests;
  if (is_recent && bytes <= CHUNK_BYTES / RECENT_REQUESTS) merge_and_enlist(map_or_fail(bytes, false));
  unlock_heap();
}

void scotch_free_block(Block *block) {
  lock_heap();
  size_t spare = scotch_heap.blocks.spare;
  merge_and_enlist(block);
  if (scotch_heap.blocks.spare > spare) scotch_note_spare();
  unlock_heap();
}

/* The smallest blocks go first, since the largest can meet any request. */
size_t scotch_remove_spare(size_t most, char *destination) {
  size_t removed = 0;
  for (size_t class = block_class(CHUNK_BYTES - sizeof(Block)); class < BLOCK_CLASSES; class++) {
    for (Block *block = scotch_heap.blocks.classes[class], *next; block != NULL; block = next) {
      if (removed >= most || scotch_heap.blocks.spare == 0) return removed;
      next = block->next;
      size_t bytes = spare_in(block);
      if (bytes == 0) continue;
      if (destination != NULL) bytes = lesser(bytes, most - removed);
      delist(block);
      Remains remains = scotch_remove_chunks(block, bytes, destination == NULL ? NULL : destination + removed);
      if (remains.below != NULL) enlist(remains.below);
      if (remains.above != NULL) enlist(remains.above);
      removed += bytes;
    }
  }
  return removed;
}

void scotch_empty_quick_lists(void) {
  for (size_t i = 0; i < QUICK_SIZES; i++) {
    for (Block *block = scotch_own.quick[i].first, *next; block != NULL; block = next) {
      next = block->next;
      scotch_free_block(block);
    }
    scotch_own.quick[i] = (QuickList){0};
  }
  scotch_own.quick_bytes = 0;
}

/* The list for blocks of that size, or NULL. */
static inline QuickList *quick_list(size_t bytes) {
  if (bytes < LEAST_ROUNDED) return &scotch_own.quick[bytes / sizeof(Block)];
  if (!THREADED || bytes >= MOST_ROUNDED) return NULL;
  return &scotch_own.quick[LEAST_ROUNDED / sizeof(Block) + block_class(bytes) - block_class(LEAST_ROUNDED)];
}

/* Threads would queue for blocks of middling size. So each class of those has just one size, and a quick list. */
static size_t block_bytes_for(size_t content) {
  if (content > PTRDIFF_MAX) scotch_fail_out_of_memory();
  size_t bytes = content + BLOCK_HEADER_BYTES;
  bool is_rounded = THREADED && bytes >= LEAST_ROUNDED && bytes < MOST_ROUNDED;
  return round_up(bytes, is_rounded ? (size_t)1 << (63 - __builtin_clzll(bytes) - CLASS_STEP_BITS) : sizeof(Block));
}

static void *content_of(Block *block) { return (char *)block + BLOCK_HEADER_BYTES; }
static Block *block_of(void *content) { return block_at(content, -(size_t)BLOCK_HEADER_BYTES); }

/* Takes a block from the memory that the heap has, dead cells included, or returns NULL. */
static inline Block *find_block(size_t bytes) {
  if (scotch_own.doomed.deferred > 0) scotch_destroy_deferred(cells_to_pay_for(bytes));
  Block *block = scotch_take_block(bytes, sizeof(Block));
  if (block != NULL) return block;
  scotch_meet_shortage(bytes);
  return scotch_take_block(bytes, sizeof(Block));
}

void *scotch_checked_realloc(void *old, size_t bytes) {
  scotch_expect_growth(old == NULL ? bytes : bytes / 2); /* what grows, doubles */
  void *memory = realloc(old, bytes);
  if (memory == NULL) scotch_fail_out_of_memory();
  if (bytes >= MIN_REMAPPED) scotch_prefer_huge_pages(memory, bytes);
  return memory;
}

__attribute__((noinline)) void *scotch_allocate_large(size_t content) {
  if (!POOLING) return scotch_checked_realloc(NULL, content);
  size_t bytes = block_bytes_for(content);
  QuickList *list = quick_list(bytes);
  if (list != NULL && list->first != NULL) {
    Block *first = list->first;
    *list = (QuickList){first->next, list->length - 1};
    if (THREADED) scotch_own.quick_bytes -= bytes;
    return content_of(first);
  }
  Block *block = find_block(bytes);
  if (block == NULL) block = scotch_make_block(bytes, sizeof(Block));
  scotch_note_request();
  return content_of(block);
}

void scotch_free_large(void *memory) {
  if (!POOLING || memory == NULL) {
    free(memory);
    return;
  }
  Block *block = block_of(memory);
  QuickList *list = quick_list(block->bytes);
  if (list == NULL || list->length == MOST_QUICK || (THREADED && scotch_own.quick_bytes >= MOST_QUICK_BYTES)) {
    scotch_free_block(block);
    return;
  }
  if (THREADED) scotch_own.quick_bytes += block->bytes;
  block->next = list->first;
  *list = (QuickList){block, list->length + 1};
}

static bool grow_in_place(Block *block, size_t bytes) {
  Block *after = block_after(block);
  if (!block_is_free(after) || block->bytes + block_bytes(after) < bytes) return false;
  absorb_next(block);
  shorten(block, bytes);
  return true;
}

/* Returns a larger block with the same content, and frees the old one. */
static Block *grow_block(Block *old, size_t bytes) {
  if (old->bytes >= bytes) return old;
  lock_heap();
  bool grew = grow_in_place(old, bytes);
  Block *block = grew ? old : scotch_remap_block(old, bytes);
  unlock_heap();
  if (block != NULL) return block;
  block = find_block(bytes);
  if (block == NULL) block = old->bytes >= MIN_REMAPPED ? map_or_fail(bytes, true) : scotch_make_block(bytes, sizeof(Block));
  memcpy(content_of(block), content_of(old), old->bytes - BLOCK_HEADER_BYTES);
  scotch_free_block(old);
  return block;
}

void *scotch_grow_large(void *old, size_t content) {
  if (!POOLING) return scotch_checked_realloc(old, content);
  if (old == NULL) return scotch_allocate_large(content);
  Block *block = grow_block(block_of(old), block_bytes_for(content));
  scotch_note_request();
  return content_of(block);
}
