/* Start-up: runs the program on a large stack. */
#define _GNU_SOURCE
#include <signal.h>
#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "stack.h"
#include "system.h"
#include "threads/thread.h"

static void *run_program(void *stack) {
  scotch_watch_stack(*(Stack *)stack);
  if (THREADED) scotch_begin_thread();
  scotch_main();
  bool others_failed = THREADED && scotch_finish_threads() != 0;
  scotch_flush();
  if (scotch_failing) scotch_report_failure();
  if (!THREADED) return NULL;
  scotch_keep_output();
  exit(others_failed);
}

static void do_nothing(int number) { (void)number; }

/* Makes a write fail instead of raising a signal. A child would inherit SIG_IGN, but not a handler. */
static void disarm(int number) {
  struct sigaction action = {.sa_handler = do_nothing, .sa_flags = SA_RESTART | SA_ONSTACK};
  sigemptyset(&action.sa_mask);
  sigaction(number, &action, NULL);
}

/* A thread is the only way that POSIX gives to choose a stack. The first thread only waits. */
int main(int count, char **arguments) {
  scotch_arguments = count > 0 ? arguments : (char *[]){"", NULL};
  disarm(SIGPIPE);
  disarm(SIGXFSZ);
#ifdef M_ARENA_MAX
  mallopt(M_ARENA_MAX, 1); /* an arena for each thread would reserve address space for nothing */
#endif
  Stack stack = scotch_map_first_stack();
  pthread_t thread;
  int error = scotch_run_on_stack(stack, &thread, run_program, &stack);
  if (error) scotch_abort_system("start the program", error);
  pthread_join(thread, NULL);
  return 0;
}
