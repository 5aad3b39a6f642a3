/* The stacks that Scotch code runs on. */
#ifndef SCOTCH_STACK_H
#define SCOTCH_STACK_H

#include <pthread.h>

#include "scotch.h"

/* One mapping, from its lowest address: a guard, the stack itself, and a stack for signal handlers. */
typedef struct Stack {
  char *mapping; /* NULL if the system refused */
  size_t size;   /* of the stack itself */
} Stack;

/* Maps the largest stack to be had for `main`, or fails the program. It also prepares for the overflow of any. */
Stack scotch_map_first_stack(void);

/* Maps one for a further thread. If that fails, errno says why. */
Stack scotch_map_stack(void);

/* Maps only the stack for signal handlers, for a thread that has the other already. */
Stack scotch_map_signal_stack(void);

void scotch_unmap_stack(Stack stack);

/* Starts a thread on a stack. Returns 0, or an errno value. */
int scotch_run_on_stack(Stack stack, pthread_t *thread, void *(*run)(void *), void *argument);

/* From now on, an overflow of this thread's stack gets the usual message. The second undoes that. */
void scotch_watch_stack(Stack stack);
void scotch_unwatch_stack(Stack stack);

#endif
