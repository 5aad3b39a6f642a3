/* Start-up: runs the program on a large stack, and reports it when that overflows. */
#define _GNU_SOURCE
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "heap.h"
#include "system.h"

#ifndef MAP_NORESERVE
#define MAP_NORESERVE 0
#endif

enum {
  MIB = 1 << 20,
  LARGEST_STACK = 1024 * MIB,
  SMALLEST_STACK = MIB,
  SHALLOW_STACK = 4 * MIB, /* more than most programs use */
  GUARD_SIZE = 8 * MIB,    /* wider than any frame, so that none can step over it */
  SIGNAL_STACK_SIZE = 128 * 1024,
};

static char *stack_guard; /* the lowest address of the guard; the stack is above it, and grows down */
static struct sigaction earlier_segv_action, earlier_bus_action;

/* Not instrumented: AddressSanitizer warns when a call that never returns leaves so deep a stack. */
__attribute__((no_sanitize("address"))) static void handle_fault(int number, siginfo_t *fault, void *context) {
  static const char message[] = "stack overflow: the recursion is too deep, or never ends";
  (void)context;
  if ((uintptr_t)fault->si_addr - (uintptr_t)stack_guard < GUARD_SIZE) {
    scotch_write_last_words(message, sizeof message - 1);
    scotch_write_recursion();
    _exit(1);
  }
  /* A fault in a C function: when the instruction runs again, it meets the earlier handler. */
  scotch_salvage_output();
  sigaction(number, number == SIGSEGV ? &earlier_segv_action : &earlier_bus_action, NULL);
}

static void catch_stack_overflow(void) {
  static char signal_stack[SIGNAL_STACK_SIZE];
  stack_t current;
  /* AddressSanitizer brings a signal stack of its own, and unmaps whichever is in place at the end. */
  bool has_none = sigaltstack(NULL, &current) == 0 && (current.ss_flags & SS_DISABLE);
  if (has_none) sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = sizeof signal_stack}, NULL);
  struct sigaction action = {.sa_sigaction = handle_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  sigemptyset(&action.sa_mask);
  sigaction(SIGSEGV, &action, &earlier_segv_action);
  sigaction(SIGBUS, &action, &earlier_bus_action);
}

/* Where address space is limited, the stack leaves at least half of it to the heap.
 * In a small container, it overflows before the container would end the program. */
static size_t wanted_stack_size(void) {
  size_t size = LARGEST_STACK;
  struct rlimit limit;
  if (getrlimit(RLIMIT_AS, &limit) == 0) {
    while (size > SMALLEST_STACK && size > limit.rlim_cur / 2) size /= 2;
  }
  int64_t affordable = scotch_spare_in_container() / 8 * 7 / MIB * MIB; /* seven eighths, in whole MiB */
  return affordable >= SHALLOW_STACK && (size_t)affordable < size ? (size_t)affordable : size;
}

/* Maps the guard and, above it, the largest stack to be had. Pages cost nothing until they are used. */
static size_t map_stack(void) {
  for (size_t size = wanted_stack_size(); size >= SMALLEST_STACK; size /= 2) {
    char *region = mmap(NULL, GUARD_SIZE + size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (region == MAP_FAILED) continue;
    int outcome = mprotect(region + GUARD_SIZE, size, PROT_READ | PROT_WRITE);
    if (outcome == 0) {
      stack_guard = region;
      return size;
    }
    munmap(region, GUARD_SIZE + size);
  }
  scotch_fail_out_of_memory();
}

static void *run_program(void *unused) {
  catch_stack_overflow();
  scotch_main();
  scotch_flush();
  if (scotch_failing) scotch_report_failure();
  return unused;
}

/* A thread is the only way that POSIX gives to choose a stack. The first thread only waits. */
int main(int count, char **arguments) {
  scotch_arguments = count > 0 ? arguments : (char *[]){"", NULL};
  signal(SIGPIPE, SIG_IGN); /* these two make a write fail instead */
  signal(SIGXFSZ, SIG_IGN);
#ifdef M_ARENA_MAX
  mallopt(M_ARENA_MAX, 1); /* an arena for the thread would reserve address space for nothing */
#endif
  size_t size = map_stack();
  /* Deep recursion spends most of its time in page faults. A shallow one keeps its small pages. */
  if (size > SHALLOW_STACK) scotch_prefer_huge_pages(stack_guard + GUARD_SIZE, size - SHALLOW_STACK);
  pthread_attr_t attributes;
  pthread_t thread;
  int error = pthread_attr_init(&attributes);
  if (!error) error = pthread_attr_setstack(&attributes, stack_guard + GUARD_SIZE, size);
  if (!error) error = pthread_create(&thread, &attributes, run_program, NULL);
  if (error) scotch_abort_system("start the program", error);
  pthread_attr_destroy(&attributes);
  pthread_join(thread, NULL);
  return 0;
}
