/* Writing files. The functions that return an int return 0 or an errno value. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system.h"

enum { MAX_LINKS = 40, NO_DESCRIPTOR = -1 };

/* Where a path leads: to one of the program's own descriptors, or to a name that is not a symbolic link. */
typedef struct Target {
  int descriptor;
  char path[PATH_MAX];
} Target;

/* Makes `path` the path of `name`, as seen from the folder that `path` is in. */
static int move_to_sibling(char path[PATH_MAX], const char *name) {
  const char *slash = strrchr(path, '/');
  size_t kept = slash && name[0] != '/' ? (size_t)(slash - path) + 1 : 0;
  if (kept + strlen(name) >= PATH_MAX) return ENAMETOOLONG;
  strcpy(path + kept, name);
  return 0;
}

/* The descriptor that a path such as /dev/fd/1 stands for, or NO_DESCRIPTOR. */
static int descriptor_named(const char *path) {
  int number, end = 0;
  bool named = sscanf(path, "/proc/self/fd/%9d%n", &number, &end) == 1;
  if (!named) named = sscanf(path, "/dev/fd/%9d%n", &number, &end) == 1;
  return named && path[end] == '\0' ? number : NO_DESCRIPTOR;
}

/* Unlike realpath, this follows a link to a file that does not exist yet, and stops at a descriptor. */
static int find_target(const char *path, Target *target) {
  target->path[0] = '\0';
  int error = move_to_sibling(target->path, path);
  for (int links = 0; !error; links++) {
    target->descriptor = descriptor_named(target->path);
    char link[PATH_MAX];
    ssize_t size = readlink(target->path, link, sizeof link - 1);
    if (size < 0 || target->descriptor != NO_DESCRIPTOR) return 0;
    link[size] = '\0';
    error = links == MAX_LINKS ? ELOOP : move_to_sibling(target->path, link);
  }
  return error;
}

/* Closing may be the first to report a failed write. */
static int close_after(int descriptor, int error) {
  bool closed = close(descriptor) == 0;
  return closed || error ? error : errno;
}

static int write_in_place(const char *path, int flags, Excerpt content) {
  int descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY | flags, 0666);
  if (descriptor < 0) return errno;
  return close_after(descriptor, scotch_write_fully(descriptor, content.bytes, (size_t)content.size));
}

/* Creates a new file in the folder of `path`, and changes `path` to name it. */
static int create_sibling(char path[PATH_MAX], mode_t mode, int *descriptor) {
  for (unsigned attempt = 0;; attempt++) {
    char name[48];
    snprintf(name, sizeof name, ".scotch-%ld-%u.tmp", (long)getpid(), attempt);
    int error = move_to_sibling(path, name);
    if (error) return error;
    *descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (*descriptor >= 0) return 0;
    if (errno != EEXIST) return errno;
  }
}

/* Readies a file to take the place of an old one. Only root may keep another's ownership, and some
 * file systems have no permissions at all. */
static int take_over(int descriptor, const struct stat *old) {
  mode_t mode = old->st_mode & 07777;
  bool kept_owner = fchown(descriptor, old->st_uid, (gid_t)-1) == 0;
  if (!kept_owner) mode &= ~(mode_t)S_ISUID;
  bool kept_group = fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
  if (!kept_group) mode &= ~(mode_t)S_ISGID;
  bool kept_mode = fchmod(descriptor, mode) == 0;
  if (!kept_mode && errno != EPERM && errno != ENOTSUP) return errno;
  bool synced = fsync(descriptor) == 0;
  return synced || errno == EINVAL ? 0 : errno;
}

/* Writes a new file and renames it, so that `path` has either all of the content or what it had.
 * `old` is NULL if there is no file there yet. */
static int replace(const char *path, const struct stat *old, Excerpt content) {
  if (old && faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) != 0) return errno;
  char temporary[PATH_MAX];
  strcpy(temporary, path);
  int descriptor;
  int error = create_sibling(temporary, old ? 0600 : 0666, &descriptor);
  if (error) return error;
  error = scotch_write_fully(descriptor, content.bytes, (size_t)content.size);
  if (!error && old) error = take_over(descriptor, old);
  error = close_after(descriptor, error);
  if (!error) error = rename(temporary, path) == 0 ? 0 : errno;
  if (error) unlink(temporary);
  return error;
}

/* Only a regular file can be replaced whole. Anything else, such as a device, is written as it is. */
static int write_file(const char *path, bool append, Excerpt content) {
  Target target;
  int error = find_target(path, &target);
  if (error) return error;
  if (target.descriptor != NO_DESCRIPTOR) { /* opening it again would lose its position */
    error = scotch_write_fully(target.descriptor, content.bytes, (size_t)content.size);
    if (error == EPIPE && target.descriptor == STDOUT_FILENO) scotch_check_output(error);
    return error;
  }
  if (append) return write_in_place(path, O_APPEND | O_CREAT, content);
  struct stat old;
  if (stat(path, &old) != 0) return errno == ENOENT ? replace(target.path, NULL, content) : errno;
  return S_ISREG(old.st_mode) ? replace(target.path, &old, content) : write_in_place(path, 0, content);
}

/* Output is flushed first, since the path may lead to the same place. */
void scotch_file_write(bool append, VIEW(content), C_STRING(path)) {
  scotch_flush();
  if (scotch_failing) return;
  scotch_error = write_file(path, append, (Excerpt){content_bytes, content_size});
}
