/* Gathering a profile. Time is sampled, by a signal for each tick of the processor's clock; the rest is counted.
 *
 * A cell has no room to say why it is shared, so a table on the side does, by the cell's address. Where two
 * cells meet in that table the earlier is forgotten, and its holder is then not known. */
#define _GNU_SOURCE
#include "profile.h"

#ifdef SCOTCH_PROFILE
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#include "threads/thread.h"

enum {
  SAMPLE_MICROSECONDS = 1000, /* the kernel rounds it up to a tick */
  FEWEST_SAMPLES = 10,        /* fewer would be only chance */
  CELL_ADDRESS_BITS = 4,      /* no two cells start within this many */
  HOLDING_INDEX_BITS = 21,    /* so a heap of 32 MB forgets nothing */
  HOLDING_TAG_BITS = 20,
};

PER_THREAD volatile int64_t scotch_profile_line;
PER_THREAD int64_t *scotch_profile_allocated;

/* What one thread has allocated, by line. When it ends, another may go on with the same counters. */
typedef struct Tally {
  struct Tally *next, *next_unused;
  int64_t allocated[];
} Tally;

static Tally *tallies, *unused_tallies;
static PER_THREAD Tally *own_tally;
static Lock profile_lock = UNLOCKED; /* guards those lists, and the copies of each line */

static Profile profile;
static pid_t profiled_process; /* 0 before the start, and after the report */
static pthread_t profiled_thread;
static double seconds_at_start; /* under `scotch run`, the compiler has used these */

/* Samples that land in the profiler are left out, so that its own work makes no line look slow. */
static PER_THREAD volatile sig_atomic_t in_profiler;
static _Atomic int64_t all_samples, profiler_samples;

/* Why a cell is shared. */
typedef struct Holding {
  uint64_t tag : HOLDING_TAG_BITS; /* further bits of its address */
  uint64_t holder : 22, line : 22;
} Holding;

/* Threads may overwrite each other's entries, but each is read and written whole. */
static _Atomic Holding holdings[1 << HOLDING_INDEX_BITS];

static _Atomic Holding *holding_slot(const Cell *cell) {
  return &holdings[((uintptr_t)cell >> CELL_ADDRESS_BITS) % (1 << HOLDING_INDEX_BITS)];
}

static uint64_t holding_tag(const Cell *cell) {
  return ((uintptr_t)cell >> (CELL_ADDRESS_BITS + HOLDING_INDEX_BITS)) % (1 << HOLDING_TAG_BITS);
}

static Holding holding_of(const Cell *cell) {
  Holding holding = atomic_load_explicit(holding_slot(cell), memory_order_relaxed);
  return holding.tag == holding_tag(cell) ? holding : (Holding){.holder = NO_HOLDER};
}

static void set_holding(const Cell *cell, Holding holding) {
  holding.tag = holding_tag(cell);
  atomic_store_explicit(holding_slot(cell), holding, memory_order_relaxed);
}

void scotch_profile_hold(const Cell *cell, int64_t holder) {
  in_profiler = true;
  set_holding(cell, (Holding){.holder = (uint64_t)holder, .line = (uint64_t)scotch_profile_line});
  in_profiler = false;
}

void scotch_profile_hand_over(const Cell *cell, int64_t from, int64_t to) {
  in_profiler = true;
  Holding holding = holding_of(cell);
  if (holding.holder == from) set_holding(cell, (Holding){.holder = (uint64_t)to, .line = holding.line});
  in_profiler = false;
}

void scotch_profile_inherit(const Cell *part, const Cell *whole) {
  in_profiler = true;
  set_holding(part, holding_of(whole));
  in_profiler = false;
}

/* The runtime allocates a little for a thread before that has its counters. */
void scotch_profile_allocate(size_t bytes) {
  if (scotch_profile_allocated != NULL) scotch_profile_allocated[scotch_profile_line] += (int64_t)bytes;
}

/* Returns the line's entry for a cause. If there is none, the smallest makes way. */
static Cause *find_cause(ProfiledLine *line, Cause wanted) {
  Cause *smallest = line->causes;
  for (Cause *cause = line->causes; cause < line->causes + CAUSES_PER_LINE; cause++) {
    if (cause->holder == wanted.holder && cause->held_by == wanted.held_by && cause->of_cells == wanted.of_cells) return cause;
    if (cause->bytes < smallest->bytes) smallest = cause;
  }
  *smallest = wanted;
  return smallest;
}

static void count_copy(const Cell *original, int64_t bytes, bool of_cells) {
  if (bytes == 0) return;
  in_profiler = true;
  Holding holding = holding_of(original);
  int64_t held_by = profile.holders[holding.holder].line;
  if (held_by == NO_LINE) held_by = holding.line;
  ProfiledLine *line = &profile.lines[scotch_profile_line];
  scotch_lock(&profile_lock);
  Cause *cause = find_cause(line, (Cause){.holder = holding.holder, .held_by = (uint32_t)held_by, .of_cells = of_cells});
  cause->bytes += bytes;
  cause->copies++;
  line->costs.copied += bytes;
  line->costs.copies++;
  scotch_unlock(&profile_lock);
  in_profiler = false;
}

void scotch_profile_rebuild(const Cell *old, int64_t bytes) { count_copy(old, bytes, true); }

void scotch_profile_copy_text(const Cell *owner, int64_t size) {
  if (scotch_is_cell(owner) && count_of(owner) != 1) count_copy(owner, size, false);
}

/* The elements are now in both arrays, for whatever reason the original was shared. */
void scotch_profile_copy_array(Array *array, int64_t length) {
  if (count_of(&array->header) == 1) return;
  count_copy(&array->header, length * array->stride, false);
  in_profiler = true;
  Holding holding = holding_of(&array->header);
  for (uint32_t j = 0; j < array->references; j++) {
    for (int64_t i = 0; i < length; i++) {
      const Cell *element = array_references(array, i)[j];
      if (scotch_is_cell(element)) set_holding(element, holding);
    }
  }
  in_profiler = false;
}

static void take_sample(int number) {
  (void)number;
  all_samples++;
  if (in_profiler) profiler_samples++;
  else __atomic_fetch_add(&profile.lines[scotch_profile_line].costs.samples, 1, __ATOMIC_RELAXED);
}

static double processor_seconds(void) {
  struct timespec used = {0};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
  return (double)used.tv_sec + (double)used.tv_nsec / 1e9;
}

/* Ending. */

/* Reports once, and not in a child, which may share this memory until it has started its own program.
 * Other threads go on counting meanwhile, which costs at most their last few counts. */
__attribute__((no_sanitize("thread"))) static void finish_profile(void) {
  if (getpid() != profiled_process) return;
  sigset_t all, earlier;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &earlier);
  profiled_process = 0;
  setitimer(ITIMER_PROF, &(struct itimerval){0}, NULL);
  profile.seconds = processor_seconds() - seconds_at_start;
  if (all_samples > 0) profile.seconds *= (double)(all_samples - profiler_samples) / (double)all_samples;
  for (int64_t i = 0; i < profile.line_count; i++) {
    for (const Tally *tally = tallies; tally != NULL; tally = tally->next) profile.lines[i].costs.allocated += tally->allocated[i];
    if (all_samples < FEWEST_SAMPLES) profile.lines[i].costs.samples = 0;
  }
  scotch_write_profile(&profile);
  pthread_sigmask(SIG_SETMASK, &earlier, NULL);
}

/* This takes the place of the C library's, so that no way of ending the program can skip the report. */
void _exit(int code) {
  finish_profile();
  for (;;) syscall(SYS_exit_group, code);
}

/* Reports on the program's own thread, so that it stands still meanwhile, and then lets the signal end it. */
static void finish_by_signal(int number) {
  if (getpid() == profiled_process && !pthread_equal(pthread_self(), profiled_thread)) {
    pthread_kill(profiled_thread, number);
    return;
  }
  finish_profile();
  signal(number, SIG_DFL);
  raise(number);
}

/* Starting. */

/* Handlers run on the signal stack, since a recursion may have left no room on the other. */
static void handle_signal(int number, void (*handler)(int)) {
  struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART | SA_ONSTACK};
  sigfillset(&action.sa_mask);
  sigaction(number, &action, NULL);
}

static void *allocate_zeroed(int64_t count, size_t size) {
  void *memory = calloc((size_t)count, size);
  if (memory == NULL) scotch_fail_out_of_memory();
  return memory;
}

static const char *next_text(const char **texts) {
  const char *text = *texts;
  *texts += strlen(text) + 1;
  return text;
}

static void give_up_tally(void) {
  scotch_lock(&profile_lock);
  own_tally->next_unused = unused_tallies;
  unused_tallies = own_tally;
  scotch_unlock(&profile_lock);
}

void scotch_profile_thread(void) {
  static PER_THREAD Farewell farewell = {.run = give_up_tally};
  scotch_lock(&profile_lock);
  own_tally = unused_tallies;
  if (own_tally != NULL) {
    unused_tallies = own_tally->next_unused;
  } else {
    own_tally = allocate_zeroed(1, sizeof(Tally) + (size_t)profile.line_count * sizeof(int64_t));
    own_tally->next = tallies;
    tallies = own_tally;
  }
  scotch_unlock(&profile_lock);
  scotch_profile_allocated = own_tally->allocated;
  if (THREADED) scotch_at_detach(&farewell);
}

void scotch_profile_start(const char *lines, int64_t line_count, const char *holders, int64_t holder_count) {
  profile.lines = allocate_zeroed(line_count, sizeof *profile.lines);
  profile.line_count = line_count;
  scotch_profile_thread();
  profile.holders = allocate_zeroed(holder_count, sizeof *profile.holders);
  for (ProfiledLine *line = profile.lines; line < profile.lines + line_count; line++) {
    line->text.label = next_text(&lines);
    line->text.name = next_text(&lines);
    line->text.source = next_text(&lines);
  }
  for (HolderText *holder = profile.holders; holder < profile.holders + holder_count; holder++) {
    holder->line = atoll(next_text(&holders));
    holder->reason = next_text(&holders);
    holder->advice = next_text(&holders);
  }

  seconds_at_start = processor_seconds();
  profiled_thread = pthread_self();
  profiled_process = getpid();
  atexit(finish_profile);
  static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGXCPU};
  for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
    struct sigaction current;
    sigaction(endings[i], NULL, &current);
    if (current.sa_handler == SIG_DFL) handle_signal(endings[i], finish_by_signal); /* one that is ignored stays so */
  }
  handle_signal(SIGPROF, take_sample);
  struct timeval period = {.tv_usec = SAMPLE_MICROSECONDS};
  setitimer(ITIMER_PROF, &(struct itimerval){period, period}, NULL);
}
#endif
