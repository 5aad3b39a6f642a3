/* Drives the allocator by itself, with a clock that moves only when it is told to. It checks the content of
 * all that it allocates, and counts what is asked of the system. */
#define _GNU_SOURCE
#include <sys/mman.h>
#include <time.h>

static long seconds_passed = 1, system_calls;
static int hints_are_ignored, remapping_is_refused;

#define clock_gettime(clock, now) (*(now) = (struct timespec){.tv_sec = seconds_passed})
#define mmap(hint, ...) (system_calls++, mmap(hints_are_ignored ? NULL : (hint), __VA_ARGS__))
#define munmap(...) (system_calls++, munmap(__VA_ARGS__))
#define mremap(...) (system_calls++, remapping_is_refused ? MAP_FAILED : mremap(__VA_ARGS__))

#include "harness.h"

enum { MIB = 1 << 20 };

static size_t below(size_t limit) { return (size_t)random() % limit; }

/* Sizes from 1 to `most`, with each power of two as likely as another. */
static size_t any_size(size_t most) { return 1 + below(1 + (most >> below((size_t)__builtin_ctzll(most)))); }

/* A table of about that many bytes, in rows of a size. */
static Cell *table(size_t bytes, size_t row_bytes) {
  int64_t count = (int64_t)(bytes / row_bytes);
  Array *rows = scotch_array_new(count, sizeof(Cell *), 1);
  for (; rows->length < count; rows->length++) *array_references(rows, rows->length) = scotch_allocate_bytes(row_bytes);
  return &rows->header;
}

/* A list of small cells in front of `rest`, which it consumes. */
static Cell *list(size_t length, Cell *rest) {
  for (; length > 0; length--) {
    Cell *cell = scotch_allocate_bytes(3 * WORD_BYTES);
    cell->shape += 1 << REFERENCES_SHIFT;
    *(Cell **)(cell + 1) = rest;
    rest = cell;
  }
  return rest;
}

static void check_free_blocks(void) {
  size_t spare = 0;
  for (size_t class = 0; class < BLOCK_CLASSES; class++) {
    CHECK((next_occupied(class) == class) == (scotch_heap.blocks.classes[class] != NULL));
    for (Block *block = scotch_heap.blocks.classes[class]; block != NULL; block = block->next) {
      CHECK(block_is_free(block) && block_class(block_bytes(block)) == class);
      CHECK(!block_is_free(block_after(block)) && free_block_before(block) == NULL);
      CHECK(block_after(block)->previous_bytes == block_bytes(block));
      spare += scotch_whole_chunks(block);
    }
  }
  CHECK(spare == scotch_heap.blocks.spare);
}

/* Writing or reading every byte would be slow, so the marks are ever further apart, and one is at the end. */
#define EACH_MARK(i, length) for (int64_t i = (length) - 1, gap = 1; i >= 0; i -= i > 0 && gap > i ? i : gap, gap *= 2)

static void churn(void) {
  enum { SLOTS = 300, STEPS = 12000 };
  struct { Array *array; Cell *other; uint8_t mark; } slots[SLOTS] = {0};
  for (int step = 0; step < STEPS + SLOTS; step++) {
    __typeof__(*slots) *slot = &slots[step < STEPS ? below(step / 1000 % 2 ? SLOTS : 8) : (size_t)(step - STEPS)];
    Array *array = slot->array;
    bool grows = array != NULL && step < STEPS && array->length < 10 * MIB && below(2) == 0;
    if (grows) array = scotch_array_grow(array);
    if (array != NULL) {
      EACH_MARK(i, array->length) CHECK(array->elements[i] == slot->mark);
      if (!grows) scotch_drop(&array->header);
      scotch_drop(slot->other);
    }
    if (step >= STEPS) continue;
    if (!grows) array = scotch_array_new((int64_t)any_size(below(20) == 0 ? 16 * MIB : 16384), 1, 0);
    array->length = array->capacity;
    *slot = (__typeof__(*slot)){array, list(below(100) == 0 ? below(100000) : below(50), SCOTCH_NO_CELL), (uint8_t)step};
    EACH_MARK(i, array->length) array->elements[i] = slot->mark;
    if (step % 16 == 0) check_free_blocks();
    if (below(2000) == 0) scotch_before_wait(60);
    seconds_passed += below(300) == 0;
  }
  scotch_collect();
  check_free_blocks();
  CHECK(scotch_heap.blocks.spare == scotch_heap.segments.mapped);
}

static void churn_on_a_grudging_system(void) {
  hints_are_ignored = remapping_is_refused = true;
  churn();
}

/* After a few rounds, building and dropping a table asks nothing of the system, whatever the size of its rows. */
static void rounds(void) {
  for (size_t row_bytes = 100; row_bytes < 40 * MIB; row_bytes *= 5) {
    for (int round = 0; round < 8; round++) {
      if (round == 5) system_calls = 0;
      scotch_drop(table(40 * MIB, row_bytes));
    }
    CHECK(system_calls == 0);
  }
}

/* Each block is a little too large for the place of the one before last. */
static void ever_larger_blocks(void) {
  Cell *held = SCOTCH_NO_CELL;
  for (size_t round = 0; round < 100; round++) {
    Cell *next = scotch_allocate_bytes(30 * MIB + round * 100000);
    scotch_drop(held);
    held = next;
    CHECK(scotch_heap.segments.mapped <= 100 * MIB);
  }
  CHECK(fresh_bytes <= 200 * MIB);
}

static void shrinking(void) {
  for (size_t row_bytes = 1000; row_bytes < 40 * MIB; row_bytes *= 30) {
    scotch_heap.trim = (__typeof__(scotch_heap.trim)){0};
    scotch_drop(table(60 * MIB, row_bytes));
    CHECK(scotch_heap.segments.mapped <= 2 * MIN_ALLOWANCE);
  }
}

static void shrinking_after_rounds(void) {
  for (int round = 0; round < 4; round++) scotch_drop(table(60 * MIB, 5000));
  CHECK(scotch_heap.segments.mapped >= 60 * MIB);
  for (int second = 0; second < 3; second++, seconds_passed++) scotch_drop(table(2 * MIB, 5000));
  CHECK(scotch_heap.segments.mapped <= 2 * MIN_ALLOWANCE);
}

static void waiting(void) {
  for (int round = 0; round < 4; round++) scotch_drop(list(2000000, SCOTCH_NO_CELL));
  CHECK(scotch_heap.segments.mapped >= 40 * MIB);
  scotch_before_wait(1);
  CHECK(scotch_heap.segments.mapped <= MIN_ALLOWANCE);
}

static void cells_become_a_block(void) {
  for (int round = 0; round < 3; round++) {
    scotch_drop(list(2000000, SCOTCH_NO_CELL));
    Cell *block = scotch_allocate_bytes(46 * MIB);
    CHECK(scotch_heap.segments.mapped <= 52 * MIB);
    scotch_drop(block);
  }
}

/* However full the heap is, a block and a cell that are needed in turn soon each have a place. */
static void taking_turns(void) {
  for (int held = 0; held < 5000; held++) {
    scotch_allocate_bytes(1000);
    unsigned requests = scotch_heap.trim.requests;
    for (int turn = 0; turn < 100; turn++) {
      scotch_drop(scotch_allocate_bytes(1000));
      scotch_drop(scotch_allocate_bytes(100));
    }
    CHECK(scotch_heap.trim.requests - requests < 10);
  }
}

static void dead_cells_share_nothing(void) {
  Array *array = scotch_array_new(0, 1, 0);
  scotch_dup(&array->header);
  scotch_drop(list(100000, &array->header));
  CHECK(array->header.count == 2); /* the end of the list was deferred */
  CHECK(scotch_array_unshare(array) == array && array->header.count == 1);
}

const Case cases[] = {
    CASE(churn), CASE(churn_on_a_grudging_system), CASE(rounds), CASE(ever_larger_blocks), CASE(shrinking),
    CASE(shrinking_after_rounds), CASE(waiting), CASE(cells_become_a_block), CASE(taking_turns),
    CASE(dead_cells_share_nothing), {0},
};
