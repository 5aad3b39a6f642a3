/* The two variants of the runtime. A program that may start a thread gets the one that is compiled with
 * SCOTCH_THREADED, and with the files in threads/. In the other, all that is declared here costs nothing.
 *
 * Code that both variants have may call into threads/ under `if (THREADED)`. */
#ifndef SCOTCH_VARIANT_H
#define SCOTCH_VARIANT_H

#include <stdbool.h>

#ifdef SCOTCH_THREADED
#include <pthread.h>

enum { THREADED = true };

/* Marks a variable that each thread has its own of. Keep them small: there may be thousands of threads. */
#define PER_THREAD _Thread_local __attribute__((tls_model("local-exec")))

/* A mutex, for work that does not wait for the program's other threads. Those waits go through scotch_wait. */
typedef pthread_mutex_t Lock;
#define UNLOCKED PTHREAD_MUTEX_INITIALIZER
void scotch_lock(Lock *lock);
static inline void scotch_unlock(Lock *lock) { pthread_mutex_unlock(lock); }

/* These read and write a scalar that another thread may be using. */
#define LOAD(place, order) __atomic_load_n(&(place), __ATOMIC_##order)
#define STORE(place, value, order) __atomic_store_n(&(place), value, __ATOMIC_##order)

#else

enum { THREADED = false };
#define PER_THREAD
typedef char Lock;
#define UNLOCKED 0
static inline void scotch_lock(Lock *lock) { (void)lock; }
static inline void scotch_unlock(Lock *lock) { (void)lock; }
#define LOAD(place, order) (place)
#define STORE(place, value, order) ((void)((place) = (value)))

#endif

/* The same for a lock that its holder may take again. `depth` is a PER_THREAD variable that goes with the lock. */
static inline void scotch_lock_again(Lock *lock, int *depth) {
  if (!THREADED) return;
  if (*depth == 0) scotch_lock(lock);
  ++*depth;
}

static inline void scotch_unlock_once(Lock *lock, int *depth) {
  if (!THREADED) return;
  --*depth;
  if (*depth == 0) scotch_unlock(lock);
}

#endif
