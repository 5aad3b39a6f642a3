/* Large stacks, and the report when one overflows. Their pages cost nothing until they are used. */
#define _GNU_SOURCE
#include "stack.h"

#include <errno.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "heap.h"
#include "system.h"
#include "threads/thread.h"

enum {
  MIB = 1 << 20,
  LARGEST_STACK = 1024 * MIB,
  SMALLEST_STACK = MIB,
  SHALLOW_STACK = 4 * MIB, /* more than most programs use */
  GUARD_SIZE = 8 * MIB,    /* wider than any frame, so that none can step over it */
  SIGNAL_STACK_SIZE = 128 * 1024,
  THREAD_SHARE = 64, /* where address space is limited, a further thread's stack gets this fraction of it */
};

/* A sanitizer has less address space, and does work for each byte of a new stack. */
#ifdef SCOTCH_SANITIZE
enum { LARGEST_THREAD_STACK = 64 * MIB };
#else
enum { LARGEST_THREAD_STACK = LARGEST_STACK };
#endif

static PER_THREAD char *stack_guard; /* the lowest address of the guard; the stack is above it, and grows down */

/* scotch_map_first_stack sets these. */
static struct sigaction earlier_segv_action, earlier_bus_action;
static size_t first_stack_size;

/* Not instrumented: AddressSanitizer warns when a call that never returns leaves so deep a stack. */
__attribute__((no_sanitize("address"))) static void handle_fault(int number, siginfo_t *fault, void *context) {
  static const char message[] = "stack overflow: the recursion is too deep, or never ends";
  (void)context;
  if (stack_guard != NULL && (uintptr_t)fault->si_addr - (uintptr_t)stack_guard < GUARD_SIZE) {
    if (THREADED) scotch_await_turn();
    scotch_write_last_words(message, sizeof message - 1);
    scotch_write_recursion();
    _exit(1);
  }
  /* A fault in a C function: when the instruction runs again, it meets the earlier handler. */
  scotch_salvage_output();
  sigaction(number, number == SIGSEGV ? &earlier_segv_action : &earlier_bus_action, NULL);
}

static void catch_faults(void) {
  struct sigaction action = {.sa_sigaction = handle_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  sigemptyset(&action.sa_mask);
  sigaction(SIGSEGV, &action, &earlier_segv_action);
  sigaction(SIGBUS, &action, &earlier_bus_action);
}

static char *bottom_of(Stack stack) { return stack.mapping + GUARD_SIZE; }
static char *signal_stack_of(Stack stack) { return bottom_of(stack) + stack.size; }

/* The lowest address of this thread's stack, which C has made. */
static char *foreign_bottom(void) {
  pthread_attr_t attributes;
  void *bottom = NULL;
  size_t size;
  int error = pthread_getattr_np(pthread_self(), &attributes);
  if (error) return NULL;
  pthread_attr_getstack(&attributes, &bottom, &size);
  pthread_attr_destroy(&attributes);
  return bottom;
}

void scotch_watch_stack(Stack stack) {
  char *bottom = THREADED && stack.size == 0 ? foreign_bottom() : bottom_of(stack);
  stack_guard = bottom == NULL ? NULL : bottom - GUARD_SIZE;
  stack_t current;
  /* AddressSanitizer brings a signal stack of its own, and unmaps whichever is in place at the end. */
  bool has_none = sigaltstack(NULL, &current) == 0 && (current.ss_flags & SS_DISABLE);
  if (has_none) sigaltstack(&(stack_t){.ss_sp = signal_stack_of(stack), .ss_size = SIGNAL_STACK_SIZE}, NULL);
}

void scotch_unwatch_stack(Stack stack) {
  stack_t current;
  bool is_ours = sigaltstack(NULL, &current) == 0 && current.ss_sp == signal_stack_of(stack);
  if (is_ours) sigaltstack(&(stack_t){.ss_flags = SS_DISABLE}, NULL);
  stack_guard = NULL;
}

static rlim_t limit_on(int resource) {
  struct rlimit limit;
  int outcome = getrlimit(resource, &limit);
  return outcome == 0 ? limit.rlim_cur : RLIM_INFINITY;
}

/* Halves a size until it is within that fraction of the address space. */
static size_t within_address_space(size_t size, size_t fraction) {
  rlim_t limit = limit_on(RLIMIT_AS);
  while (size > SMALLEST_STACK && size > limit / fraction) size /= 2;
  return size;
}

/* It fails unless `room` more bytes could be mapped too. */
static Stack map_stack(size_t size, size_t room) {
  /* Linux counts any other mapping against `ulimit -d`, used or not. */
  int as_stack = limit_on(RLIMIT_DATA) == RLIM_INFINITY ? 0 : MAP_GROWSDOWN;
  size_t bytes = GUARD_SIZE + size + SIGNAL_STACK_SIZE;
  char *mapping = mmap(NULL, bytes + room, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | as_stack, -1, 0);
  if (mapping == MAP_FAILED) return (Stack){0};
  if (room > 0) munmap(mapping + bytes, room);
  Stack stack = {mapping, size};
  int outcome = mprotect(bottom_of(stack), size + SIGNAL_STACK_SIZE, PROT_READ | PROT_WRITE);
  if (outcome == 0) return stack;
  scotch_unmap_stack(stack);
  errno = ENOMEM;
  return (Stack){0};
}

void scotch_unmap_stack(Stack stack) { munmap(stack.mapping, GUARD_SIZE + stack.size + SIGNAL_STACK_SIZE); }

/* Where address space is limited, the stack leaves at least half of it to the heap.
 * In a small container, it overflows before the container would end the program. */
static size_t wanted_stack_size(void) {
  size_t size = within_address_space(LARGEST_STACK, THREADED ? 4 : 2);
  int64_t affordable = scotch_spare_in_container() / 8 * 7 / MIB * MIB; /* seven eighths, in whole MiB */
  return affordable >= SHALLOW_STACK && (size_t)affordable < size ? (size_t)affordable : size;
}

Stack scotch_map_first_stack(void) {
  catch_faults();
  for (size_t size = wanted_stack_size(); size >= SMALLEST_STACK; size = size / 2 / MIB * MIB) {
    Stack stack = map_stack(size, 0);
    if (stack.mapping == NULL) continue;
    /* Deep recursion spends most of its time in page faults. A shallow one keeps its small pages. */
    if (size > SHALLOW_STACK) scotch_prefer_huge_pages(bottom_of(stack), size - SHALLOW_STACK);
    first_stack_size = size;
    return stack;
  }
  scotch_fail_out_of_memory();
}

/* The last thread that fits leaves an eighth of a limited address space, so that the program can go on. */
Stack scotch_map_stack(void) {
  size_t size = within_address_space(LARGEST_THREAD_STACK, THREAD_SHARE);
  rlim_t limit = limit_on(RLIMIT_AS);
  Stack stack = map_stack(size < first_stack_size ? size : first_stack_size, limit == RLIM_INFINITY ? 0 : limit / 8 / MIB * MIB);
  if (stack.mapping != NULL) madvise(bottom_of(stack), stack.size + SIGNAL_STACK_SIZE, MADV_NOHUGEPAGE); /* there may be thousands */
  return stack;
}

Stack scotch_map_signal_stack(void) { return map_stack(0, 0); }

int scotch_run_on_stack(Stack stack, pthread_t *thread, void *(*run)(void *), void *argument) {
  pthread_attr_t attributes;
  int error = pthread_attr_init(&attributes);
  if (error) return error;
  error = pthread_attr_setstack(&attributes, bottom_of(stack), stack.size);
  if (!error) error = pthread_create(thread, &attributes, run, argument);
  pthread_attr_destroy(&attributes);
  return error;
}
