/* Drives the allocator, shared counts and waits from several threads, with the pool in use. Generated code is
 * sanitized only with malloc, so this is where ThreadSanitizer sees the pool. */
#define _GNU_SOURCE
#define SCOTCH_THREADED
#include "harness.h"

#include "c/stack.c"
#include "c/threads/count.c"
#include "c/threads/share.c"
#include "c/threads/thread.c"
#include "c/threads/wait.c"

/* In place of the rest of the runtime. */
PER_THREAD int64_t scotch_failing, scotch_site, scotch_attempts;
PER_THREAD Failure *scotch_next_failure;
PER_THREAD struct RunningJob scotch_job;
Failure *scotch_empty_failure(void) { return (Failure *)scotch_allocate_bytes(sizeof(Failure)); }
void scotch_job_entry(Cell *job, int64_t argument) { (void)job, (void)argument; }
char *scotch_describe_deadlock(const Wait *first, const Wait *of_main) { (void)first, (void)of_main, abort(); }
void scotch_raise_other(const char *message) { puts(message), abort(); }
void scotch_await_turn(void) {}
void scotch_hold_back(size_t bytes) { (void)bytes; }
void scotch_salvage_output(void) {}
void scotch_write_last_words(const void *message, size_t size) { (void)message, (void)size; }
void scotch_write_recursion(void) {}
int64_t scotch_spare_in_container(void) { return 64 * MIB; }

static _Atomic uint32_t running;

static void await_change(_Atomic uint32_t *word, uint32_t seen) {
  while (*word == seen) scotch_wait(&(Wait){.word = word, .expected = seen});
}

static void run_and_count(void *run) {
  ((void (*)(void))run)();
  scotch_collect();
  running--;
  scotch_wake(&running, WAKE_ALL);
}

static void start(void (*run)(void)) {
  if (scotch_next_failure == NULL) {
    scotch_map_first_stack();
    scotch_begin_thread();
  }
  running++;
  CHECK(scotch_start_thread(run_and_count, (void *)run) == 0);
}

static void await_all(void) {
  for (uint32_t seen = running; seen > 0; seen = running) await_change(&running, seen);
}

typedef struct Link {
  Cell header;
  Cell *next;
  int64_t number;
} Link;

/* A list of cells of that size, which hold the numbers from `length` down to 1. */
static Cell *chain(int64_t length, size_t bytes) {
  Cell *list = SCOTCH_NO_CELL;
  for (int64_t i = 1; i <= length; i++) {
    Link *link = (Link *)scotch_allocate_bytes(bytes);
    link->header.shape |= 1 << REFERENCES_SHIFT;
    link->next = list;
    link->number = i;
    list = &link->header;
  }
  return list;
}

static void check_chain(const Cell *list) {
  for (int64_t i = ((Link *)list)->number; i > 0; i--, list = ((Link *)list)->next) CHECK(((Link *)list)->number == i);
  CHECK(list == SCOTCH_NO_CELL);
}

enum { MESSAGES = 600, QUEUE = 8 };
static Cell *queue[QUEUE];
static _Atomic uint32_t sent, received;

static void produce(void) {
  for (uint32_t i = 0; i < MESSAGES; i++) {
    Cell *list = i % 16 == 0 ? chain(20, 3000) : chain(1000, 24 + i % 5 * 48);
    scotch_share(list);
    if (i >= QUEUE) await_change(&received, i - QUEUE);
    queue[i % QUEUE] = list;
    sent++;
    scotch_wake(&sent, 1);
  }
}

static void consume(void) {
  for (uint32_t i = 0; i < MESSAGES; i++) {
    await_change(&sent, i);
    check_chain(queue[i % QUEUE]);
    scotch_drop(queue[i % QUEUE]);
    received++;
    scotch_wake(&received, 1);
  }
}

/* 70 MB go from one to the other. */
static void memory_goes_back_to_a_producer(void) {
  start(produce);
  start(consume);
  await_all();
  CHECK(fresh_bytes <= 8 * MIB);
}

static void churn(void) {
  for (int round = 0; round < 2; round++) {
    Cell *small = chain(PROMPT_CELLS + 10000, 24), *large = chain(200, 5000);
    check_chain(small);
    check_chain(large);
    scotch_drop(small);
    scotch_drop(large);
  }
}

static void the_memory_of_ended_threads_is_used_again(void) {
  for (int round = 0; round < 4; round++) {
    for (int i = 0; i < 3; i++) start(churn);
    await_all();
  }
  CHECK(fresh_bytes <= 14 * MIB);
}

static _Atomic uint32_t gate, arrived;
enum { CROWD = 200 };

static void hold_a_little(void) {
  Cell *lists[] = {chain(2, 24), chain(2, 32), chain(2, 40), chain(2, 256)};
  arrived++;
  scotch_wake(&arrived, 1);
  await_change(&gate, 0);
  for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) scotch_drop(lists[i]);
}

/* A page of each size for each would be 25 MB. */
static void idle_threads_need_little(void) {
  for (int i = 0; i < CROWD; i++) start(hold_a_little);
  for (uint32_t seen = arrived; seen < CROWD; seen = arrived) await_change(&arrived, seen);
  CHECK(heap_bytes() <= 2 * MIB);
  gate = 1;
  scotch_wake(&gate, WAKE_ALL);
  await_all();
}

static Cell *common;

/* It counts more cells than have room in a table of reserves, and the first of them most. */
static void read_common(void) {
  for (int round = 0; round < 20; round++) {
    for (Cell *cell = common; scotch_is_cell(cell); cell = ((Link *)cell)->next) {
      for (int i = 0; i < round % 7; i++) scotch_dup(cell);
      scotch_dup(common);
      scotch_drop(common);
      for (int i = 0; i < round % 7; i++) scotch_drop(cell);
    }
  }
  CHECK(reserve_of(common) != NULL && reserve_of(common)->count > 0);
}

static void counts_come_out_right_and_cells_are_regained(void) {
  common = chain(2 * RESERVE_SLOTS, 24);
  common->shape |= MUTABLE_SHAPE; /* so that it is not frozen */
  scotch_share(common);
  for (int i = 0; i < 3; i++) start(read_common);
  read_common();
  await_all();
  for (Cell *cell = common; scotch_is_cell(cell); cell = ((Link *)cell)->next) CHECK(scotch_is_unique(cell) && cell->count == 1);
}

static void count_often(Cell *cell) {
  for (int i = 0; i < 1 << 16; i++) {
    scotch_dup(cell);
    scotch_drop(cell);
  }
}

static void count_common_often(void) { count_often(common); }

static bool is_frozen(const Cell *cell) { return count_of(cell) <= LAST_TAKEN_COUNT; }

static void only_so_much_is_frozen(void) {
  size_t frozen = 0;
  for (int round = 0; round < 40; round++) {
    common = chain(1000, 256);
    scotch_share(common);
    start(count_common_often);
    count_common_often();
    await_all();
    CHECK(is_frozen(common) == is_frozen(((Link *)common)->next));
    frozen += is_frozen(common) ? 1000 * 256 : 0;
    scotch_drop(common);
  }
  CHECK(frozen >= MOST_FROZEN_BYTES / 4 && frozen <= MOST_FROZEN_BYTES);
}

static void a_ref_is_never_frozen(void) {
  Cell *hot = chain(3, 24), *constant = chain(3, 24);
  ((Link *)hot)->next->shape |= MUTABLE_SHAPE;
  ((Link *)constant)->next->shape |= MUTABLE_SHAPE;
  scotch_share(hot);
  count_often(hot);
  CHECK(!is_frozen(hot));
  scotch_freeze(constant);
  Link *ref = (Link *)((Link *)constant)->next;
  CHECK(is_frozen(constant) && count_of(&ref->header) == -1 && count_of(ref->next) == -1);
}

static void a_shared_count_sticks(void) {
  Cell *cell = chain(1, 24);
  cell->count = (uint32_t)(LAST_DROPPED_COUNT + 1);
  scotch_dup(cell);
  for (int i = 0; i < 5; i++) scotch_drop(cell);
  CHECK(count_of(cell) == LAST_DROPPED_COUNT);
  cell->count = (uint32_t)LAST_TAKEN_COUNT;
  scotch_dup(cell);
  CHECK(count_of(cell) == LAST_TAKEN_COUNT);
  cell = chain(2, 24);
  cell->count = INT32_MAX;
  scotch_dup(cell);
  scotch_drop(cell);
  scotch_share(cell);
  CHECK(count_of(cell) == UNCOUNTED && count_of(((Link *)cell)->next) == -1);
}

static void run_attached(void) {
  CHECK(scotch_attach_thread() == 0);
  churn();
  scotch_detach_thread();
}

static void *attach_twice(void *unused) {
  run_attached();
  run_attached();
  return unused;
}

static void a_thread_of_c_can_attach(void) {
  pthread_t thread;
  CHECK(pthread_create(&thread, NULL, attach_twice, NULL) == 0);
  pthread_join(thread, NULL);
  for (size_t words = MIN_WORDS; words <= MAX_POOLED_WORDS; words++) CHECK(partial_page(words, LANES) == NULL);
  CHECK(fresh_bytes <= 6 * MIB);
}

const Case cases[] = {
    CASE(memory_goes_back_to_a_producer), CASE(the_memory_of_ended_threads_is_used_again), CASE(idle_threads_need_little),
    CASE(counts_come_out_right_and_cells_are_regained), CASE(only_so_much_is_frozen), CASE(a_ref_is_never_frozen),
    CASE(a_shared_count_sticks), CASE(a_thread_of_c_can_attach), {0},
};
