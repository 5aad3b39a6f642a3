/* Temporary files and folders. The library removes each after its use. Those that are left go when the program
 * ends early or is interrupted, so removing calls nothing that a signal handler may not. */
#define _GNU_SOURCE /* for mkostemps, getdents64 and the recursive mutex */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"

typedef struct Temporary {
  LIST_ENTRY(Temporary) siblings;
  pid_t maker; /* a child that C has forked must leave it alone */
  char path[];
} Temporary;

/* Even a program with no threads of its own needs the lock, since the first thread takes the signals. */
static LIST_HEAD(, Temporary) temporaries;
static pthread_mutex_t temporaries_lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;

static int remove_tree(int parent, const char *name);

/* Returns 0, or the first error. */
static int remove_entries(int folder) {
  _Alignas(struct dirent64) char entries[2 * sizeof(struct dirent64)];
  int first_error = 0;
  for (;;) {
    ssize_t size = getdents64(folder, entries, sizeof entries);
    if (size <= 0) return first_error;
    for (ssize_t offset = 0; offset < size;) {
      const struct dirent64 *entry = (const void *)(entries + offset);
      offset += entry->d_reclen;
      int error = is_self_or_parent(entry->d_name) ? 0 : remove_tree(folder, entry->d_name);
      if (!first_error) first_error = error;
    }
  }
}

/* Removes a file, or a folder with all that is in it, and follows no link. What is already gone is no error. */
static int remove_tree(int parent, const char *name) {
  if (unlinkat(parent, name, 0) == 0 || errno == ENOENT) return 0;
  if (errno != EISDIR) return errno;
  fchmodat(parent, name, S_IRWXU, 0);
  int folder = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
  if (folder < 0) return errno;
  int error = scotch_close_after(folder, remove_entries(folder));
  return error || unlinkat(parent, name, AT_REMOVEDIR) == 0 ? error : errno;
}

void scotch_remove_temporaries(void) {
  pthread_mutex_lock(&temporaries_lock);
  const Temporary *temporary;
  LIST_FOREACH(temporary, &temporaries, siblings) {
    if (temporary->maker == getpid()) remove_tree(AT_FDCWD, temporary->path);
  }
  pthread_mutex_unlock(&temporaries_lock);
}

/* By now the action is the default one again, so the signal ends the program once this returns. */
static void remove_and_end(int number) {
  scotch_remove_temporaries();
  raise(number);
}

/* A signal that is ignored, or that C handles, is left so. */
static void catch_interruptions(void) {
  static const int interruptions[] = {SIGINT, SIGTERM, SIGHUP};
  for (size_t i = 0; i < sizeof interruptions / sizeof *interruptions; i++) {
    struct sigaction action;
    sigaction(interruptions[i], NULL, &action);
    if (action.sa_handler != SIG_DFL) continue;
    action = (struct sigaction){.sa_handler = remove_and_end, .sa_flags = SA_RESETHAND};
    sigfillset(&action.sa_mask);
    sigaction(interruptions[i], &action, NULL);
  }
}

static int create_temporary(bool is_folder, char *path, int suffix_size) {
  if (is_folder) return mkdtemp(path) ? 0 : errno;
  int descriptor = mkostemps(path, suffix_size, O_CLOEXEC);
  return descriptor < 0 ? errno : scotch_close_after(descriptor, 0);
}

/* Makes something that only its owner may use, and hands back its path: the pattern, with other letters for
 * the XXXXXX that stands before its suffix. A folder has no suffix. */
void scotch_temporary_create(bool is_folder, int64_t suffix_size, C_STRING(pattern)) {
  scotch_prepare_to_wind_up();
  Temporary *temporary = scotch_checked_realloc(NULL, sizeof *temporary + strlen(pattern) + 1);
  temporary->maker = getpid();
  strcpy(temporary->path, pattern);
  pthread_mutex_lock(&temporaries_lock);
  catch_interruptions();
  scotch_error = create_temporary(is_folder, temporary->path, (int)suffix_size);
  if (!scotch_error) LIST_INSERT_HEAD(&temporaries, temporary, siblings);
  pthread_mutex_unlock(&temporaries_lock);
  scotch_return_c_string(temporary->path);
  if (scotch_error) free(temporary);
}

void scotch_temporary_remove(C_STRING(path)) {
  scotch_error = remove_tree(AT_FDCWD, path);
  pthread_mutex_lock(&temporaries_lock);
  Temporary *temporary = LIST_FIRST(&temporaries);
  while (temporary && strcmp(temporary->path, path) != 0) temporary = LIST_NEXT(temporary, siblings);
  if (temporary) LIST_REMOVE(temporary, siblings);
  pthread_mutex_unlock(&temporaries_lock);
  free(temporary);
}
