/* Mapping and unmapping the heap, in aligned chunks that can each be a huge page.
 *
 * The heap grows upwards from a place with nothing near it, so it is mostly one segment, and a free block
 * at its end can be extended. Unmapping the middle of a segment leaves two. */
#define _GNU_SOURCE
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "allocator.h"

/* A heap of up to this size keeps small pages, so that a small program stays small. */
enum { SMALL_HEAP_BYTES = 2 * CHUNK_BYTES };

void scotch_prefer_huge_pages(void *memory, size_t bytes) {
#ifdef MADV_HUGEPAGE
  uintptr_t slack = (uintptr_t)memory % (uintptr_t)sysconf(_SC_PAGESIZE);
  madvise((char *)memory - slack, bytes + slack, MADV_HUGEPAGE);
#else
  (void)memory;
  (void)bytes;
#endif
}

static char *map_near(char *hint, size_t bytes) {
  char *memory = mmap(hint, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return memory == MAP_FAILED ? NULL : memory;
}

/* Maps whole chunks, at `hint` if that is vacant. Failing that, it maps one more and gives back the ends. */
static char *map_chunks(char *hint, size_t bytes) {
  char *memory = map_near(hint, bytes);
  if (memory == NULL || (uintptr_t)memory % CHUNK_BYTES == 0) return memory;
  munmap(memory, bytes);
  memory = map_near(NULL, bytes + CHUNK_BYTES);
  if (memory == NULL) return NULL;
  size_t before = round_up((uintptr_t)memory, CHUNK_BYTES) - (uintptr_t)memory;
  if (before > 0) munmap(memory, before);
  munmap(memory + before + bytes, CHUNK_BYTES - before);
  return memory + before;
}

/* Makes one block of everything from `block` up to a new fence at the end of its segment, and returns the fence. */
static Block *fence_off(Block *block, char *end) {
  Block *fence = (Block *)(void *)end - 1;
  fence->bytes = 0;
  if (fence != block) set_block_bytes(block, (size_t)((char *)fence - (char *)block));
  return fence;
}

/* Moves the content of some chunks to others, and unmaps the first. The system does that without copying.
 * It is asked for one at a time, since it may hold them as separate mappings. */
static void move_chunks(char *to, char *from, size_t bytes) {
  for (size_t done = 0; done < bytes; done += CHUNK_BYTES) {
    void *moved = mremap(from + done, CHUNK_BYTES, CHUNK_BYTES, MREMAP_MAYMOVE | MREMAP_FIXED, to + done);
    if (moved != MAP_FAILED) continue;
    memcpy(to + done, from + done, CHUNK_BYTES);
    munmap(from + done, CHUNK_BYTES);
  }
}

/* Adds chunks that have just been mapped to the heap. Spare ones take their place as far as they go, so
 * the heap uses more of the system's memory only when it has none spare. */
static void adopt_chunks(char *memory, size_t bytes) {
  size_t fresh = bytes - scotch_remove_spare(bytes, memory);
  scotch_expect_growth(fresh);
  scotch_heap.segments.mapped += bytes;
  scotch_note_growth(fresh);
}

/* Half way down to zero from the stack is far from whatever the system maps, and as random. */
static char *first_frontier(void) { return (char *)round_down((uintptr_t)__builtin_frame_address(0) / 2, CHUNK_BYTES); }

Block *scotch_map_block(size_t bytes, bool alone) {
  if (scotch_heap.segments.frontier == NULL) scotch_heap.segments.frontier = first_frontier();
  bytes = round_up(bytes + sizeof(Block), CHUNK_BYTES);
  char *memory = map_chunks(alone ? NULL : scotch_heap.segments.frontier, bytes);
  if (memory == NULL) return NULL;
  adopt_chunks(memory, bytes);
  if (scotch_heap.segments.mapped > SMALL_HEAP_BYTES) scotch_prefer_huge_pages(memory, bytes);

  bool extends = !alone && memory == scotch_heap.segments.frontier && scotch_heap.segments.fence != NULL;
  Block *block = extends ? scotch_heap.segments.fence : block_at(memory, 0);
  if (!extends) block->previous_bytes = 0;
  Block *fence = fence_off(block, memory + bytes);
  if (!alone) {
    scotch_heap.segments.frontier = memory + bytes;
    scotch_heap.segments.fence = fence;
  }
  return block;
}

Block *scotch_remap_block(Block *block, size_t bytes) {
  Block *fence = block_after(block);
  if (block->previous_bytes != 0 || !block_is_fence(fence)) return NULL;
  size_t old_bytes = block_bytes(block) + sizeof(Block);
  bytes = round_up(bytes + sizeof(Block), CHUNK_BYTES);
  char *memory = map_chunks(NULL, bytes);
  if (memory == NULL) return NULL;
  if (fence == scotch_heap.segments.fence) scotch_heap.segments.fence = NULL;
  move_chunks(memory, (char *)block, old_bytes);
  adopt_chunks(memory + old_bytes, bytes - old_bytes);
  scotch_prefer_huge_pages(memory, bytes);
  fence_off(block_at(memory, 0), memory + bytes);
  return block_at(memory, 0);
}

/* The chunks that a block covers start here, which leaves room for a fence unless nothing comes before. */
static uintptr_t first_whole_chunk(Block *block) {
  return block->previous_bytes == 0 ? (uintptr_t)block : round_up((uintptr_t)(block + 1), CHUNK_BYTES);
}

size_t scotch_whole_chunks(Block *block) {
  Block *after = block_after(block);
  uintptr_t start = first_whole_chunk(block);
  uintptr_t end = round_down((uintptr_t)(block_is_fence(after) ? after + 1 : after), CHUNK_BYTES);
  return end > start ? end - start : 0;
}

Remains scotch_remove_chunks(Block *block, size_t bytes, char *destination) {
  char *start = (char *)first_whole_chunk(block), *end = start + bytes;
  Block *after = block_after(block);
  if (destination != NULL)
    move_chunks(destination, start, bytes);
  else
    munmap(start, bytes);
  scotch_heap.segments.mapped -= bytes;

  Remains remains = {0};
  Block *fence = start > (char *)block ? fence_off(block, start) : NULL;
  if (fence != NULL && fence != block) remains.below = block;
  if (end <= (char *)after) {
    block_at(end, 0)->previous_bytes = 0;
  } else if (after == scotch_heap.segments.fence) {
    scotch_heap.segments.frontier = start;
    scotch_heap.segments.fence = fence;
  }
  if (end < (char *)after) {
    remains.above = block_at(end, 0);
    set_block_bytes(remains.above, (size_t)((char *)after - end));
  }
  return remains;
}
