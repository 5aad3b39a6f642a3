/* The threads that run tasks and the pool's thieves. One that has done its errand waits a while for another.
 *
 * Every errand in the queue has a spare thread set aside for it, so none waits for another to end, and a lack of
 * threads shows at once. But only one spare is roused at a time: on taking an errand, it rouses the next if more
 * are queued. So a burst of short errands is done by a few threads that never sleep. */
#include "crew.h"

#include <errno.h>
#include <string.h>

#include "../heap.h"

static const double SPARE_SPIN = 50e-6; /* seconds */

enum {
  MOST_SPARES = 64,        /* beyond one for each worker */
  THREADS_PER_CHECK = 128, /* of whether more can be afforded */
};

typedef struct Spare {
  _Atomic uint32_t roused;
  SLIST_ENTRY(Spare) link;
} Spare;

static struct {
  Lock lock;
  STAILQ_HEAD(, Errand) errands;
  SLIST_HEAD(, Spare) sleeping; /* the latest first, whose memory is warmest */
  _Atomic int queued, threads;
  int spares, alert; /* threads with no errand, and those of them that are not in `sleeping` */
} crew = {.lock = UNLOCKED, .errands = STAILQ_HEAD_INITIALIZER(crew.errands)};

/* Unlocks the crew, and sees that some thread is on its way to the queue. */
static void unlock_crew(void) {
  Spare *spare = crew.queued > 0 && crew.alert == 0 ? SLIST_FIRST(&crew.sleeping) : NULL;
  if (spare) {
    SLIST_REMOVE_HEAD(&crew.sleeping, link);
    crew.alert++;
    spare->roused = true;
  }
  scotch_unlock(&crew.lock);
  if (spare) scotch_wake(&spare->roused, 1);
}

static bool has_errands(void *unused) {
  (void)unused;
  return crew.queued > 0;
}

/* Waits, with the crew locked before and after, until an errand is queued. */
static void wait_for_errand(void) {
  if (crew.queued == 0 && crew.alert == 1) {
    scotch_unlock(&crew.lock);
    scotch_spin_until(has_errands, NULL, SPARE_SPIN);
    scotch_lock(&crew.lock);
  }
  while (crew.queued == 0) {
    Spare self = {0};
    SLIST_INSERT_HEAD(&crew.sleeping, &self, link);
    crew.alert--;
    scotch_unlock(&crew.lock);
    while (!self.roused) scotch_wait(&(Wait){.word = &self.roused, .expected = false});
    scotch_lock(&crew.lock);
  }
}

/* Returns NULL if there are spares enough without this thread. */
static Errand *next_errand(void) {
  scotch_lock(&crew.lock);
  Errand *errand = NULL;
  if (crew.queued > 0 || crew.spares < MOST_SPARES + scotch_workers) {
    crew.spares++;
    crew.alert++;
    wait_for_errand();
    errand = STAILQ_FIRST(&crew.errands);
    STAILQ_REMOVE_HEAD(&crew.errands, link);
    crew.queued--;
    crew.spares--;
    crew.alert--;
  }
  unlock_crew();
  return errand;
}

static void run_errands(void *first) {
  scotch_this_thread()->is_in_crew = true;
  for (Errand *errand = first; errand != NULL; errand = next_errand()) {
    bool is_fit = errand->run(errand);
    if (!is_fit) break;
  }
  crew.threads--;
}

static int enlarge_crew(Errand *first) {
  static _Atomic int afforded = THREADS_PER_CHECK;
  int threads = ++crew.threads;
  if (threads > afforded && scotch_can_afford_threads(threads + THREADS_PER_CHECK)) afforded = threads + THREADS_PER_CHECK;
  int error = threads > afforded ? EAGAIN : scotch_start_thread(run_errands, first);
  if (error) crew.threads--;
  return error;
}

int scotch_dispatch(Errand *errand) {
  scotch_lock(&crew.lock);
  bool has_spare = crew.spares > crew.queued;
  if (has_spare) {
    STAILQ_INSERT_TAIL(&crew.errands, errand, link);
    crew.queued++;
  }
  unlock_crew();
  return has_spare ? 0 : enlarge_crew(errand);
}

static PER_THREAD Cell *delivered; /* by the job that is running */

/* Consumes the result. */
void scotch_deliver(Cell *result) { delivered = result; }

Outcome scotch_perform(Cell *job) {
  delivered = SCOTCH_NO_CELL;
  Failure *failure = scotch_run_job(job, 0);
  Outcome outcome = {.result = delivered, .failure = failure};
  delivered = SCOTCH_NO_CELL;
  return outcome;
}

Cell *scotch_fail_as(const Failure *failure) {
  scotch_raise_again(failure);
  return scotch_allocate_bytes(sizeof(FreeCell));
}

Cell *scotch_new_record(size_t bytes, unsigned references) {
  Cell *record = scotch_allocate_bytes(bytes);
  memset(record + 1, 0, bytes - sizeof *record);
  record->shape |= MUTABLE_SHAPE | references << REFERENCES_SHIFT;
  for (unsigned i = 0; i < references; i++) ((Cell **)(record + 1))[i] = SCOTCH_NO_CELL;
  return record;
}
