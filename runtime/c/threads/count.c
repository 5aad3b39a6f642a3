/* Counting the references to shared cells.
 *
 * Threads that read one structure would fight over the counts near its root. So a thread that keeps taking and giving
 * up references to a cell keeps those that it gives up in reserve, and takes from there:
 *
 *   dup        drop       dup        drop       the thread waits, or its job ends
 *   atomic     reserve 1  reserve 0  reserve 1  atomic
 *
 * A reserve is made of real references, so a count is never too low. One that is too high only puts off the death of
 * a cell, or its update in place. This is close to the "sloppy counters" of Boyd-Wickizer and others, "An Analysis of
 * Linux Scalability to Many Cores" (2010). A cell that stays in such use may be frozen: see share.c. */
#include <stdlib.h>

#include "../allocator.h"
#include "thread.h"

enum {
  RESERVE_BITS = 12,
  RESERVE_SLOTS = 1 << RESERVE_BITS,
  WARM_UP = 64,   /* a thread keeps no reserves until it has taken this many references since it last returned them */
  HOT = 3,        /* a cell has a reserve from this heat on */
  FREEZING_HEAT = 1024, /* from this on, each power of two pays for a walk of as many cells, to see if it can be frozen */
  MOST_RESERVED = 1 << 16,
};

/* A slot of the table. With a count of 0 its cell may be dead. */
typedef struct Reserve {
  Cell *cell;
  int32_t count;
  uint32_t heat; /* rises when a reference to this cell is taken, and halves for another that wants the slot */
} Reserve;

typedef struct ReserveTable {
  Reserve slots[RESERVE_SLOTS];
  uint64_t used[RESERVE_SLOTS / 64]; /* a bit for each slot that has a cell */
} ReserveTable;

static PER_THREAD struct {
  ReserveTable *open; /* NULL while it is empty, and the thread is warming up */
  ReserveTable *table;
  unsigned taken;
  Farewell farewell;
} reserves;

static inline Reserve *slot_for(const Cell *cell) {
  const uint64_t golden_ratio = 0x9E3779B97F4A7C15;
  return &reserves.open->slots[(uintptr_t)cell * golden_ratio >> (64 - RESERVE_BITS)];
}

/* The thread's reserve for a cell, or NULL. */
static inline Reserve *reserve_of(const Cell *cell) {
  if (reserves.open == NULL) return NULL;
  Reserve *slot = slot_for(cell);
  return slot->cell == cell ? slot : NULL;
}

/* Gives up some references, and says whether they were the last. */
static inline bool subtract(Cell *cell, int32_t references) {
  return __atomic_add_fetch(&cell->count, (uint32_t)references, __ATOMIC_ACQ_REL) == 0;
}

static void free_reserve_table(void) {
  free(reserves.table);
  reserves.table = NULL;
}

/* Without the memory for a table, the thread does without. */
static __attribute__((noinline)) void open_reserves(void) {
  if (reserves.table == NULL) {
    reserves.table = calloc(1, sizeof *reserves.table);
    if (reserves.table == NULL) return;
    reserves.farewell.run = free_reserve_table;
    scotch_at_detach(&reserves.farewell);
  }
  reserves.open = reserves.table;
}

/* Empties a slot, unless that would kill its cell: no caller of `dup` expects that. */
static bool evict(Reserve *slot) {
  if (slot->count == 0) return true;
  int32_t count = count_of(slot->cell);
  if (count <= LAST_DROPPED_COUNT) return true;
  uint32_t seen = (uint32_t)count, lower = (uint32_t)(count + slot->count);
  return lower != 0 && __atomic_compare_exchange_n(&slot->cell->count, &seen, lower, false, __ATOMIC_RELEASE, __ATOMIC_RELAXED);
}

/* Notes that a reference is taken to a cell that has no slot. */
static void compete_for_slot(Cell *cell) {
  if (reserves.open == NULL) {
    reserves.taken++;
    if (reserves.taken == WARM_UP) open_reserves();
    return;
  }
  Reserve *slot = slot_for(cell);
  if (slot->heat > 0) {
    slot->heat /= 2;
    return;
  }
  bool is_free = evict(slot);
  if (!is_free) return;
  *slot = (Reserve){.cell = cell, .heat = 1};
  size_t index = (size_t)(slot - reserves.open->slots);
  reserves.open->used[index / 64] |= (uint64_t)1 << index % 64;
}

static __attribute__((noinline)) void dup_atomically(Cell *cell, Reserve *reserve) {
  if (count_of(cell) <= LAST_TAKEN_COUNT) return;
  __atomic_fetch_sub(&cell->count, 1, __ATOMIC_RELAXED);
  if (reserve == NULL)
    compete_for_slot(cell);
  else if (reserve->heat >= FREEZING_HEAT && __builtin_popcount(reserve->heat) == 1)
    scotch_freeze_if_small(cell, reserve->heat);
}

void scotch_dup_shared(Cell *cell) {
  Reserve *reserve = reserve_of(cell);
  if (reserve != NULL) reserve->heat++;
  if (reserve != NULL && reserve->count > 0 && reserve->heat % FREEZING_HEAT != 0)
    reserve->count--;
  else
    dup_atomically(cell, reserve);
}

/* Whether a count is of just the caller's reference and the reserve. If so the reserve is given up, and the cell is this
 * thread's from now on: it may have come from another, and so this is a time to see that free cells go back. */
static inline bool claim_if_last(int32_t count, Reserve *reserve) {
  if (count != -1 - (reserve == NULL ? 0 : reserve->count)) return false;
  if (reserve != NULL) *reserve = (Reserve){0};
  scotch_return_surplus();
  return true;
}

bool scotch_let_go_shared(Cell *cell) {
  int32_t count = (int32_t)LOAD(cell->count, ACQUIRE);
  if (count <= LAST_DROPPED_COUNT) return false;
  Reserve *reserve = reserve_of(cell);
  bool is_last = claim_if_last(count, reserve);
  if (is_last) return true;
  if (reserve == NULL || reserve->heat < HOT || reserve->count == MOST_RESERVED) return subtract(cell, 1);
  reserve->count++;
  return false;
}

bool scotch_regain(Cell *cell) {
  bool is_last = claim_if_last((int32_t)LOAD(cell->count, ACQUIRE), reserve_of(cell));
  if (is_last) cell->count = 1;
  return is_last;
}

/* The table is closed first, so the deaths that follow make no new reserves. */
void scotch_return_reserves(void) {
  ReserveTable *table = reserves.open;
  reserves.open = NULL;
  reserves.taken = 0;
  for (size_t i = 0; table != NULL && i < RESERVE_SLOTS / 64; i++) {
    for (; table->used[i] != 0; table->used[i] &= table->used[i] - 1) {
      Reserve *slot = &table->slots[64 * i + (size_t)__builtin_ctzll(table->used[i])];
      Reserve reserve = *slot;
      *slot = (Reserve){0};
      bool died = reserve.count > 0 && count_of(reserve.cell) > LAST_DROPPED_COUNT && subtract(reserve.cell, reserve.count);
      if (died) scotch_destroy(reserve.cell);
    }
  }
}
