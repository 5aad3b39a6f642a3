/* What the runtime's files share about files. Unless it says otherwise, a function that returns an int returns 0 or an error. */
#ifndef SCOTCH_FILE_H
#define SCOTCH_FILE_H

#include <limits.h>

#include "reader.h"

enum { NO_DESCRIPTOR = -1, STANDARD_INPUT = -2 };

/* Where a path leads: to one of the program's own descriptors, or to a name that is not a symbolic link. */
typedef struct Target {
  int descriptor;
  char path[PATH_MAX];
} Target;

/* Unlike realpath, this follows a link to a file that does not exist yet, and stops at a descriptor. */
int scotch_find_target(const char *path, Target *target);

/* Makes `path` the path of `name`, as seen from the folder that `path` is in. */
int scotch_move_to_sibling(char path[PATH_MAX], const char *name);

static inline bool is_self_or_parent(const char *name) { return __builtin_strcmp(name, ".") == 0 || __builtin_strcmp(name, "..") == 0; }

/* Returns a new descriptor, or STANDARD_INPUT, for which there is scotch_input. Or else it returns NO_DESCRIPTOR,
 * having raised or set scotch_error. */
int scotch_open_to_read(const char *path);

/* Writes to a descriptor that the program was started with. It raises as printing does if that is a closed pipe. */
int scotch_write_to_own(int descriptor, Excerpt content);

/* Closes a descriptor, which may be the first to report a failed write. An earlier error is passed on. */
int scotch_close_after(int descriptor, int error);

/* Writes all that is left in a reader, as scotch_file_write would. */
int scotch_write_copy(Reader *source, const char *path);

/* Sees to it that handles are flushed and temporary files removed, however the program ends. */
void scotch_prepare_to_wind_up(void);

/* Removes the temporary files and folders that are left. A signal handler may call it. */
void scotch_remove_temporaries(void);

#endif
