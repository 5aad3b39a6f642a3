/* The channels of scotch.concurrent. (channel.c is the pipe to the `scotch` command.)
 *
 * A mailbox is a ring with a lock for each end, so a sender and a receiver never wait for each other's lock, as in the
 * two-lock queue of Michael and Scott (1996). Each end counts the messages that have passed it, and remembers the
 * other's count until that is no longer enough, so their cache lines move once for a batch of messages:
 *
 *   ring:  [ .  .  m2  m3  m4  .  .  . ]     receiving.passed = 2, sending.passed = 5
 *
 * The ring grows on demand, so a large capacity costs nothing. At capacity 0 it holds the message of one sender,
 * which waits until that has been received.
 *
 * A message comes and goes in an array of one element, which says how it is laid out. Only the element enters the ring,
 * so each thread frees just the arrays that it has made. */
#include <math.h>
#include <string.h>

#include "../heap.h"
#include "crew.h"

enum {
  FIRST_RING_SIZE = 8,
  CACHE_LINE = 64,
  LARGEST_BATCH = 64,
  PAUSES_PER_MESSAGE = 2, /* about as long as it takes to pass one */
  MOST_PREFETCHED = 16,   /* cache lines */
};

typedef struct End {
  Latch lock;
  int64_t passed_opposite; /* no more than the other end's `passed` */
  bool is_close_behind;    /* that had risen by less than a batch when it was last read */
  _Atomic int64_t passed;
  Thread *_Atomic user; /* the latest to pass a message */
  Event opposite_waits; /* the threads that wait for `passed` to rise, kept where that is written */
  char padding[CACHE_LINE];
} End;

typedef struct Mailbox {
  Cell header;
  Array *ring; /* SCOTCH_NO_CELL until the first message; its length is a power of two, and its empty slots are vacant */
  int64_t capacity;
  _Atomic bool closed; /* this and `ring` change only under both locks */
  Event delivery;      /* at capacity 0, for the sender whose message is in the ring */
  char padding[CACHE_LINE];
  End sending, receiving; /* locked in this order */
} Mailbox;

/* The index in a ring of the message with a number. */
static int64_t slot_of(const Array *ring, int64_t number) { return number & (ring->length - 1); }

/* Makes an element vacant: it may be dropped, but not read. */
static void vacate(Array *array, int64_t index) {
  for (uint32_t i = 0; i < array->references; i++) array_references(array, index)[i] = SCOTCH_NO_CELL;
}

/* Moves an element into a slot that holds nothing, and leaves its own slot vacant. */
static void move_element(Array *target, int64_t to, Array *source, int64_t from) {
  memcpy(array_references(target, to), array_references(source, from), source->stride);
  vacate(source, from);
}

static Array *vacant_like(const Array *model, int64_t length) {
  Array *array = scotch_array_new(length, model->stride, model->references);
  array->length = length;
  array->header.shape |= MUTABLE_SHAPE;
  for (int64_t i = 0; i < length; i++) vacate(array, i);
  return array;
}

/* Takes the message with a number out of the ring. The receiving end must be locked. */
static Array *take_message(Mailbox *box, int64_t number) {
  Array *message = scotch_array_new(1, box->ring->stride, box->ring->references);
  message->length = 1;
  move_element(message, 0, box->ring, slot_of(box->ring, number));
  return message;
}

Cell *scotch_mailbox_new(int64_t capacity) {
  Mailbox *box = (Mailbox *)scotch_new_record(sizeof *box, 1);
  box->capacity = capacity;
  box->sending.opposite_waits.guard = &box->sending.lock;
  box->receiving.opposite_waits.guard = box->delivery.guard = &box->receiving.lock;
  return &box->header;
}

static int64_t ring_size(const Mailbox *box) { return scotch_is_cell((Cell *)box->ring) ? box->ring->length : 0; }

/* Makes room for more messages like one. The sending end must be locked. */
static void grow_ring(Mailbox *box, const Array *message) {
  Array *old = box->ring, *ring = vacant_like(message, ring_size(box) > 0 ? 2 * ring_size(box) : FIRST_RING_SIZE);
  scotch_latch(&box->receiving.lock);
  for (int64_t i = box->receiving.passed; i < box->sending.passed; i++) move_element(ring, slot_of(ring, i), old, slot_of(old, i));
  box->ring = ring;
  scotch_unlatch(&box->receiving.lock);
  scotch_drop((Cell *)old);
}

static int64_t room_of(const Mailbox *box) { return box->capacity > 0 ? box->capacity : 1; }

static bool may_send(void *subject) {
  Mailbox *box = subject;
  int64_t sent = box->sending.passed;
  return sent - box->receiving.passed < room_of(box) || box->closed;
}

static bool may_receive(void *subject) {
  Mailbox *box = subject;
  int64_t received = box->receiving.passed;
  return box->sending.passed > received || box->closed;
}

/* Reads the other end's count, which takes its cache line away. Two ends that ran in step would do that for each
 * message, so one that is close behind another thread first lets it get a batch ahead. */
static void catch_up(const Mailbox *box, End *end, const End *other) {
  int batch = box->capacity / 2 < LARGEST_BATCH ? (int)box->capacity / 2 : LARGEST_BATCH;
  if (end->is_close_behind) scotch_pause(PAUSES_PER_MESSAGE * batch);
  int64_t passed = other->passed;
  end->is_close_behind = passed - end->passed_opposite < batch && other->user != scotch_this_thread();
  end->passed_opposite = passed;
}

static inline void prefetch_to_write(const char *address) {
#ifdef __x86_64__
  __asm__("prefetchw %0" : : "m"(*address)); /* which clang leaves out for a generic processor */
#else
  __builtin_prefetch(address, 1);
#endif
}

/* Fetches the slots for some messages all at once. Each would otherwise come from the other core when it is reached. */
static void prefetch_slots(Array *ring, int64_t from, int64_t to, bool to_write) {
  int64_t step = ring->stride == 0 ? ring->length : (CACHE_LINE + ring->stride - 1) / ring->stride;
  for (int64_t number = from; number < to && number < from + MOST_PREFETCHED * step; number += step) {
    const char *slot = (const char *)array_references(ring, slot_of(ring, number));
    if (to_write)
      prefetch_to_write(slot);
    else
      __builtin_prefetch(slot);
  }
}

static void pass_message(End *end, int64_t number) {
  atomic_store_explicit(&end->user, scotch_this_thread(), memory_order_relaxed);
  atomic_store_explicit(&end->passed, number + 1, memory_order_release);
}

/* Returns the number of the message, or -1 if the mailbox is full or closed. */
static int64_t try_to_send(Mailbox *box, Array *message) {
  End *end = &box->sending;
  scotch_latch(&end->lock);
  int64_t number = end->passed, held = number - end->passed_opposite;
  if (held >= room_of(box) || held >= ring_size(box)) {
    catch_up(box, end, &box->receiving);
    held = number - end->passed_opposite;
    if (ring_size(box) > 0) prefetch_slots(box->ring, number, end->passed_opposite + ring_size(box), true);
  }
  bool fits = held < room_of(box) && !box->closed;
  if (fits) {
    if (held == ring_size(box)) grow_ring(box, message);
    move_element(box->ring, slot_of(box->ring, number), message, 0);
    pass_message(end, number);
  }
  scotch_unlatch(&end->lock);
  return fits ? number : -1;
}

/* Returns the oldest message, or NULL if there is none. */
static Array *try_to_receive(Mailbox *box) {
  End *end = &box->receiving;
  scotch_latch(&end->lock);
  int64_t number = end->passed;
  if (number >= end->passed_opposite) {
    catch_up(box, end, &box->sending);
    if (number < end->passed_opposite) prefetch_slots(box->ring, number, end->passed_opposite, false);
  }
  Array *message = NULL;
  if (number < end->passed_opposite) {
    message = take_message(box, number);
    pass_message(end, number);
  }
  scotch_unlatch(&end->lock);
  return message;
}

/* Takes a message that no receiver has had back out of a mailbox of capacity 0, and closes that if asked to. */
static void withdraw(Mailbox *box, bool closing) {
  scotch_latch(&box->sending.lock);
  scotch_latch(&box->receiving.lock);
  Cell *message = SCOTCH_NO_CELL;
  if (box->capacity == 0 && box->sending.passed > box->receiving.passed) {
    message = &take_message(box, box->receiving.passed)->header;
    box->sending.passed = box->receiving.passed_opposite = box->receiving.passed;
  }
  if (closing) box->closed = true;
  scotch_unlatch(&box->receiving.lock);
  scotch_unlatch(&box->sending.lock);
  scotch_notify_all(&box->receiving.opposite_waits);
  scotch_drop(message);
}

typedef struct Delivery {
  Mailbox *box;
  int64_t number;
} Delivery;

static bool is_decided(void *subject) {
  Delivery *delivery = subject;
  return delivery->box->receiving.passed > delivery->number || delivery->box->closed;
}

static Wait wait_to_send(void) { return (Wait){.what = "to send", .site = (uint32_t)scotch_site}; }
static void refuse_send(void) { scotch_raise_other("send: the channel is closed"); }

/* Consumes the message, whose content has been marked, unless it fails. At capacity 0 it returns the message's number
 * for scotch_mailbox_confirm, and otherwise -1. */
int64_t scotch_mailbox_send(Mailbox *box, ARRAY(message)) {
  int64_t number = try_to_send(box, message);
  while (number < 0 && !box->closed && !scotch_failing) {
    bool has_room = scotch_wait_until(&box->receiving.opposite_waits, may_send, box, wait_to_send());
    if (has_room) number = try_to_send(box, message);
  }
  if (number < 0) {
    refuse_send();
    return -1;
  }
  scotch_notify_one(&box->sending.opposite_waits);
  scotch_drop(&message->header);
  return box->capacity == 0 ? number : -1;
}

/* Waits until a message has been received. If that fails, the message never will be. */
void scotch_mailbox_confirm(Mailbox *box, int64_t number) {
  scotch_wait_until(&box->delivery, is_decided, &(Delivery){box, number}, wait_to_send());
  if (box->receiving.passed > number) return;
  withdraw(box, false);
  refuse_send();
}

static PER_THREAD Array *received_message; /* for scotch_mailbox_take */

/* Waits for a message for up to some seconds, which are infinite for no limit. */
static Array *await_message(Mailbox *box, double seconds) {
  Wait wait = {.what = "to receive", .site = (uint32_t)scotch_site, .timed = !isinf(seconds)};
  double deadline = wait.timed ? scotch_steady_seconds() + seconds : 0;
  for (;;) {
    if (wait.timed) wait.seconds = deadline - scotch_steady_seconds();
    bool may_have_one = scotch_wait_until(&box->sending.opposite_waits, may_receive, box, wait);
    if (!may_have_one) return NULL;
    bool was_closed = box->closed; /* read first, since a message may come just before the closing */
    Array *message = try_to_receive(box);
    if (message != NULL || was_closed) return message;
  }
}

bool scotch_mailbox_receive(Mailbox *box, double seconds) {
  Array *message = try_to_receive(box);
  if (message == NULL && seconds > 0) message = await_message(box, seconds);
  if (message == NULL) return false;
  if (box->capacity == 0) scotch_notify_all(&box->delivery);
  scotch_notify_one(&box->receiving.opposite_waits);
  received_message = message;
  return true;
}

void scotch_mailbox_take(void) { scotch_return_array(received_message); }

void scotch_mailbox_close(Mailbox *box) {
  withdraw(box, true);
  scotch_notify_all(&box->sending.opposite_waits);
  scotch_notify_all(&box->delivery);
}
