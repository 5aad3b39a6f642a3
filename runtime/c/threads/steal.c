/* The pool behind scotch.parallel: work stealing with lazy splitting (Tzannes, Caragea, Barua and Vishkin, 2010).
 *
 * A thread's real deque is its call stack. It *offers* the right part of a fork only while few of its offers are
 * untaken, so those are its outermost and largest parts, and every fork within them is two plain calls:
 *
 *   both (both (both a b) c) d        d and c are offered; `both a b` sees that the thread is full
 *
 * A *thief* takes the oldest offer, which gives its owner room for another. An offer that is still there when its
 * owner has done the left part is taken back.
 *
 * A right part is speculative: sequential code would not reach it if something to its left failed, and it may never
 * end. So a thread that waits to join a stolen part runs no other meanwhile. It lends its core to a further thief.
 * When a left part fails, the right one is *abandoned*: nothing waits for it, and it is stopped as soon as that is safe. */
#define _GNU_SOURCE
#include <sched.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "../heap.h"
#include "crew.h"

enum {
  KEPT_OFFERS = 2,        /* untaken ones that a thread keeps up, even while every core is busy */
  MOST_THIEVES = 2048,    /* counting those that wait to join */
  FORK_SITES = 16,        /* that a thread keeps an allowance for */
  FORKS_PER_LOOK = 32,    /* at the clock, while an allowance is spent */
  LOWEST_PRIORITY = 19,
  TURN_POLL = 5000000,    /* nanoseconds between two looks of a part that has run out of stack or memory */
  ABANDONED_GROWTH = 64 << 20, /* bytes that an abandoned part may still take */
};

/* In seconds. */
static const double RIPE_AGE = 5e-6;      /* a part that its owner comes to sooner is not worth moving */
static const double THIEF_PATIENCE = 2e-4; /* before a thief that finds nothing goes to sleep */
static const double JOIN_SPIN = 4e-5;     /* about what it takes to lend a core */
static const double OFFER_PRICE = 1.5e-6; /* some ten times what an offer costs, which bounds their share of the time */
static const double OFFER_CREDIT = 3e-3;  /* lets a recursion climb from its leaves to a part that is worth stealing */

typedef enum OfferState {
  OFFERED,  /* it is in pool.offers */
  WITHHELD, /* it is not, since its owner has been abandoned */
  STOLEN,
  FINISHED,
} OfferState;

typedef struct Offer {
  Cell *job;
  Outcome outcome;
  _Atomic OfferState state;
  double made_at;
  struct Worker *owner, *thief;
  struct Offer *outer; /* the owner's offer before this one */
  TAILQ_ENTRY(Offer) link;
  bool is_joined;   /* its owner has nothing else to do */
  bool is_orphan;   /* its owner has gone, so the thief frees it */
  bool is_in_claim; /* it is part of a lazy value or a constant, which other threads may need */
} Offer;

/* A thread's part in the pool. Any thread may fork, but only a thief has a `running` offer. */
typedef struct Worker {
  Thread *thread;
  pid_t id; /* of a thief's thread, in the kernel */
  _Atomic int64_t *is_full; /* its scotch_pool_full */
  Offer *running, *innermost;
  int untaken; /* how many of its offers are OFFERED */
  bool has_lent_core;
  _Atomic bool is_abandoned;
  Event joining;
} Worker;

/* The lock also guards every Worker and Offer. */
static struct {
  Lock lock;
  TAILQ_HEAD(, Offer) offers; /* oldest first */
  _Atomic int offered;
  int busy; /* cores in use beyond the one that the program started with; a lent core counts as -1 */
  int thieves, seeking;
} pool = {.lock = UNLOCKED, .offers = TAILQ_HEAD_INITIALIZER(pool.offers)};

/* Generated code tests this at each fork, and goes on by itself unless it is 0. */
PER_THREAD _Atomic int64_t scotch_pool_full;

static PER_THREAD Worker this_worker;

/* With SCOTCH_STRESS set, an offer waits to be stolen whenever a core is free. That is for testing. */
static bool is_stressed;

__attribute__((constructor)) static void read_stress(void) { is_stressed = getenv("SCOTCH_STRESS") != NULL; }

static Worker *current_worker(void) {
  this_worker.thread = scotch_this_thread();
  this_worker.is_full = &scotch_pool_full;
  return &this_worker;
}

/* Until a comment says otherwise, these are called with the pool locked. */

static int free_cores(void) { return scotch_workers - 1 - pool.busy; }

/* A thread goes beyond KEPT_OFFERS while there are free cores that no offer is left for. */
static void update_room(Worker *worker) {
  *worker->is_full = worker->untaken >= KEPT_OFFERS && pool.offered >= free_cores() && !worker->is_abandoned;
}

static void unlist(Offer *offer, OfferState state) {
  TAILQ_REMOVE(&pool.offers, offer, link);
  pool.offered--;
  offer->state = state;
  offer->owner->untaken--;
  update_room(offer->owner);
}

static void lend_core(Worker *worker) {
  if (!worker->has_lent_core) pool.busy--;
  worker->has_lent_core = true;
}

static void reclaim_core(Worker *worker) {
  if (!worker->has_lent_core || worker->is_abandoned) return;
  pool.busy++;
  worker->has_lent_core = false;
}

/* Abandons what a thief is doing, and all that has been stolen from it in turn. */
static void abandon_thief(Worker *thief) {
  thief->is_abandoned = true;
  setpriority(PRIO_PROCESS, (id_t)thief->id, LOWEST_PRIORITY);
  lend_core(thief);
  update_room(thief);
  for (Offer *offer = thief->innermost; offer != NULL; offer = offer->outer) {
    if (offer->state == OFFERED) unlist(offer, WITHHELD);
    if (offer->state == STOLEN && !offer->is_in_claim) abandon_thief(offer->thief);
  }
}

static bool run_thief(Errand *errand);

/* Unlocks the pool, and sends for a thief if there is an offer and a core for one. If no thread is to be had, the
 * offers are taken back in the end. */
static void unlock_pool(void) {
  bool wants_thief = pool.offered > 0 && pool.seeking == 0 && free_cores() > 0 && pool.thieves < MOST_THIEVES;
  pool.seeking += wants_thief;
  pool.thieves += wants_thief;
  scotch_unlock(&pool.lock);
  if (!wants_thief) return;
  Errand *errand = scotch_checked_realloc(NULL, sizeof *errand);
  errand->run = run_thief;
  int error = scotch_dispatch(errand);
  if (!error) return;
  free(errand);
  scotch_lock(&pool.lock);
  pool.seeking--;
  pool.thieves--;
  scotch_unlock(&pool.lock);
}

/* The rest take the lock themselves. */

static void discard(Offer *offer) {
  scotch_drop(offer->outcome.result);
  if (offer->outcome.failure) scotch_drop(&offer->outcome.failure->header);
  free(offer);
}

static bool has_offers(void *unused) {
  (void)unused;
  return pool.offered > 0;
}

static bool never(void *unused) {
  (void)unused;
  return false;
}

/* Ends the thief's seeking, with an offer and a core, or else with NULL and as a thief no more. */
static Offer *steal(Worker *self) {
  double give_up_at = scotch_steady_seconds() + THIEF_PATIENCE;
  for (;;) {
    scotch_spin_until(has_offers, NULL, give_up_at - scotch_steady_seconds());
    scotch_lock(&pool.lock);
    double now = scotch_steady_seconds();
    Offer *offer = free_cores() > 0 ? TAILQ_FIRST(&pool.offers) : NULL;
    if (offer && now - offer->made_at >= RIPE_AGE) {
      pool.busy++;
      unlist(offer, STOLEN);
      offer->thief = self;
      self->running = offer;
      self->has_lent_core = false;
      update_room(self);
    } else if (offer || (free_cores() > 0 && now < give_up_at)) {
      scotch_unlock(&pool.lock);
      scotch_spin_until(never, NULL, RIPE_AGE);
      continue;
    } else {
      pool.thieves--;
    }
    pool.seeking--;
    unlock_pool();
    return offer;
  }
}

/* Hands over what a stolen part came to, and the core with it if its owner has lent one. The thief goes back to
 * seeking, unless it was abandoned. */
static void finish(Worker *self, Offer *offer, Outcome outcome) {
  scotch_lock(&pool.lock);
  lend_core(self);
  self->running = NULL;
  offer->outcome = outcome;
  bool is_orphan = offer->is_orphan, is_joined = offer->is_joined;
  Worker *owner = offer->owner;
  offer->state = FINISHED;
  if (is_joined) {
    reclaim_core(owner);
    scotch_notify_one(&owner->joining); /* under the lock, which keeps the owner's thread from ending */
  }
  pool.seeking += !self->is_abandoned;
  pool.thieves -= self->is_abandoned;
  unlock_pool();
  if (is_orphan) discard(offer);
}

static bool run_thief(Errand *errand) {
  free(errand);
  Worker *self = current_worker();
  if (self->id == 0) self->id = (pid_t)syscall(SYS_gettid);
  for (Offer *offer = steal(self); offer != NULL; offer = steal(self)) {
    finish(self, offer, scotch_perform(offer->job));
    if (self->is_abandoned) return false; /* a thread cannot get its priority back */
  }
  self->has_lent_core = false;
  return true;
}

/* Says whether a site may make one more offer. A loop of tiny forks would make one each round, so each site has a
 * token bucket, and once that is empty makes none until it is full again. */
static bool is_within_allowance(uint32_t site) {
  static PER_THREAD struct {
    double full_at;
    int forks_until_look; /* 0 unless it is spent */
  } allowances[FORK_SITES];
  __auto_type allowance = &allowances[site % FORK_SITES];
  bool was_spent = allowance->forks_until_look > 0;
  allowance->forks_until_look -= was_spent;
  if (allowance->forks_until_look > 0) return false;
  double now = scotch_steady_seconds(), owed = allowance->full_at > now ? allowance->full_at - now : 0;
  if (owed > (was_spent ? 0 : OFFER_CREDIT)) {
    allowance->forks_until_look = FORKS_PER_LOOK;
    return false;
  }
  allowance->full_at = now + owed + OFFER_PRICE;
  return true;
}

/* An abandoned part is stopped here by a failure that nobody sees, unless a lazy value would remember that. */
bool scotch_pool_admits(void) {
  if (scotch_workers == 1) {
    scotch_pool_full = true;
    return false;
  }
  if (!this_worker.is_abandoned) return is_within_allowance((uint32_t)scotch_site);
  if (!scotch_holds_claims()) scotch_raise_other("this part is not needed");
  return false;
}

static void wait_to_be_robbed(const Offer *offer) {
  for (bool may_be = true; may_be; sched_yield()) {
    scotch_lock(&pool.lock);
    may_be = offer->state == OFFERED && free_cores() > 0 && pool.seeking > 0;
    scotch_unlock(&pool.lock);
  }
}

/* Consumes the job, which has been marked. */
void scotch_pool_offer(Cell *job) {
  Offer *offer = scotch_checked_realloc(NULL, sizeof *offer);
  *offer = (Offer){.job = job, .state = WITHHELD, .made_at = scotch_steady_seconds(), .is_in_claim = scotch_holds_claims()};
  scotch_lock(&pool.lock);
  Worker *self = current_worker();
  offer->owner = self;
  offer->outer = self->innermost;
  self->innermost = offer;
  if (!self->is_abandoned) {
    offer->state = OFFERED;
    TAILQ_INSERT_TAIL(&pool.offers, offer, link);
    pool.offered++;
    self->untaken++;
    update_room(self);
  }
  unlock_pool();
  if (is_stressed) wait_to_be_robbed(offer);
}

bool scotch_pool_take_back(void) {
  Offer *offer = this_worker.innermost;
  scotch_lock(&pool.lock);
  if (offer->state == OFFERED) unlist(offer, WITHHELD);
  bool is_back = offer->state == WITHHELD;
  if (is_back) this_worker.innermost = offer->outer;
  scotch_unlock(&pool.lock);
  if (is_back) {
    scotch_drop(offer->job);
    free(offer);
  }
  return is_back;
}

static bool is_finished(void *offer) { return ((Offer *)offer)->state == FINISHED; }

void scotch_pool_abandon(void) {
  bool is_back = scotch_pool_take_back();
  if (is_back) return;
  Offer *offer = this_worker.innermost;
  scotch_lock(&pool.lock);
  this_worker.innermost = offer->outer;
  offer->is_joined = false;
  offer->is_orphan = offer->state == STOLEN;
  bool is_orphan = offer->is_orphan;
  if (is_orphan) abandon_thief(offer->thief);
  unlock_pool();
  if (!is_orphan) discard(offer);
}

Cell *scotch_pool_join(void) {
  Worker *self = &this_worker;
  Offer *offer = self->innermost;
  bool has_finished = scotch_spin_until(is_finished, offer, JOIN_SPIN);
  scotch_lock(&pool.lock);
  if (!has_finished && !is_finished(offer)) {
    Wait wait = {.what = "for a parallel part", .site = (uint32_t)scotch_site, .blocker = offer->thief->thread};
    offer->is_joined = true;
    lend_core(self);
    unlock_pool();
    scotch_sleep_until(&self->joining, is_finished, offer, wait);
    scotch_lock(&pool.lock);
  }
  self->innermost = offer->outer;
  scotch_unlock(&pool.lock);
  Cell *result = offer->outcome.failure ? scotch_fail_as(offer->outcome.failure) : offer->outcome.result;
  offer->outcome.result = SCOTCH_NO_CELL;
  discard(offer);
  return result;
}

/* Whether sequential code would by now be where this thread is: each owner above it only waits to join. */
static bool is_needed(void) {
  scotch_lock(&pool.lock);
  const Worker *worker = &this_worker;
  while (!worker->is_abandoned && worker->running && worker->running->is_joined) worker = worker->running->owner;
  bool is_leftmost = worker->running == NULL;
  scotch_unlock(&pool.lock);
  return is_leftmost || scotch_blocks_a_value();
}

/* An abandoned part that holds no claim will never be needed, so its thread stops for good. */
void scotch_await_turn(void) {
  if (this_worker.running == NULL) return;
  while (!is_needed()) {
    bool may_be_needed = !this_worker.is_abandoned || scotch_holds_claims();
    if (!may_be_needed) scotch_count_threads(-1);
    do {
      nanosleep(&(struct timespec){.tv_sec = !may_be_needed, .tv_nsec = TURN_POLL}, NULL);
    } while (!may_be_needed);
  }
}

/* An abandoned part that never forks cannot be stopped by a failure. It has the lowest priority, and gets little memory. */
void scotch_hold_back(size_t bytes) {
  static PER_THREAD size_t taken;
  if (!this_worker.is_abandoned) return;
  taken += bytes;
  if (taken > ABANDONED_GROWTH) scotch_await_turn();
}
