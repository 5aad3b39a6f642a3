/* Paths, reading files, and folders. A function that fails leaves the reason in scotch_error. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"

enum { MAX_LINKS = 40 };

int scotch_move_to_sibling(char path[PATH_MAX], const char *name) {
  const char *slash = strrchr(path, '/');
  size_t kept = slash && name[0] != '/' ? (size_t)(slash - path) + 1 : 0;
  if (kept + strlen(name) >= PATH_MAX) return ENAMETOOLONG;
  strcpy(path + kept, name);
  return 0;
}

/* The descriptor that a path such as /dev/fd/1 stands for, or NO_DESCRIPTOR. */
static int descriptor_named(const char *path) {
  if (strcmp(path, "/dev/stdin") == 0) return STDIN_FILENO; /* even where /dev is bare */
  int number, end = 0;
  bool named = sscanf(path, "/proc/self/fd/%9d%n", &number, &end) == 1;
  if (!named) named = sscanf(path, "/dev/fd/%9d%n", &number, &end) == 1;
  return named && path[end] == '\0' ? number : NO_DESCRIPTOR;
}

int scotch_find_target(const char *path, Target *target) {
  target->path[0] = '\0';
  int error = scotch_move_to_sibling(target->path, path);
  for (int links = 0; !error; links++) {
    target->descriptor = descriptor_named(target->path);
    char link[PATH_MAX];
    ssize_t size = readlink(target->path, link, sizeof link - 1);
    if (size < 0 || target->descriptor != NO_DESCRIPTOR) return 0;
    link[size] = '\0';
    error = links == MAX_LINKS ? ELOOP : scotch_move_to_sibling(target->path, link);
  }
  return error;
}

/* Passes on the result of a system call, having noted its error if it is negative. */
static int64_t checked(int64_t result) {
  if (result < 0) scotch_error = errno;
  return result;
}

/* A socket cannot be opened by the name of its descriptor. */
int scotch_open_to_read(const char *path) {
  scotch_flush(); /* opening a named pipe waits */
  scotch_flush_handles();
  if (scotch_failing) return NO_DESCRIPTOR;
  Target target;
  int own = scotch_find_target(path, &target) == 0 ? target.descriptor : NO_DESCRIPTOR;
  if (own == STDIN_FILENO) return STANDARD_INPUT;
  int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
  if (descriptor < 0 && errno == ENXIO && own != NO_DESCRIPTOR) descriptor = fcntl(own, F_DUPFD_CLOEXEC, 0);
  return (int)checked(descriptor);
}

static void read_rest_of_input(void) {
  scotch_lock(&scotch_input_lock);
  int status = scotch_reader_read(&scotch_input, READ_BYTES, INT64_MAX);
  scotch_unlock(&scotch_input_lock);
  scotch_error = status == ERROR_ENDED ? 0 : status;
}

void scotch_file_read(C_STRING(path)) {
  int descriptor = scotch_open_to_read(path);
  if (descriptor == STANDARD_INPUT) {
    read_rest_of_input();
    return;
  }
  if (descriptor == NO_DESCRIPTOR) {
    scotch_return_copy("", 0);
    return;
  }
  /* The size is only a guess. One byte more leaves room for the read that finds the end. */
  struct stat status;
  bool has_size = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
  Buffer *content = scotch_new_buffer(has_size ? status.st_size + 1 : 0);
  while (checked(scotch_buffer_read(&content, descriptor)) > 0) continue;
  close(descriptor);
  scotch_return_buffer(content);
}

int64_t scotch_file_size(C_STRING(path)) {
  scotch_flush_handles();
  struct stat status;
  return checked(stat(path, &status)) < 0 ? 0 : status.st_size;
}

static bool is_folder(const char *path) {
  struct stat status;
  return checked(stat(path, &status)) == 0 && S_ISDIR(status.st_mode);
}

bool scotch_is_folder(C_STRING(path)) { return is_folder(path); }

bool scotch_is_link(C_STRING(path)) {
  struct stat status;
  return checked(lstat(path, &status)) == 0 && S_ISLNK(status.st_mode);
}

void scotch_file_remove(C_STRING(path)) { checked(unlink(path)); }

void scotch_file_rename(C_STRING(from), C_STRING(to)) { checked(rename(from, to)); }

void scotch_folder_remove(C_STRING(path)) { checked(rmdir(path)); }

/* A folder that is already there is no error. */
void scotch_folder_create(C_STRING(path)) {
  int outcome = mkdir(path, 0777);
  if (outcome == 0) return;
  int error = errno;
  scotch_error = is_folder(path) ? 0 : error;
}

/* Hands back the names, which may not be UTF-8, each ending with a NUL. */
void scotch_folder_list(C_STRING(path)) {
  Buffer *names = scotch_new_buffer(0);
  DIR *folder = opendir(path);
  while (folder) {
    errno = 0; /* only this tells the end from a failure */
    const struct dirent *entry = readdir(folder);
    if (!entry) break;
    if (!is_self_or_parent(entry->d_name)) names = scotch_buffer_add(names, entry->d_name, (int64_t)strlen(entry->d_name) + 1);
  }
  scotch_error = errno;
  if (folder) closedir(folder);
  scotch_return_buffer(names);
}

void scotch_current_folder(void) {
  char *path = getcwd(NULL, 0);
  if (!path) scotch_error = errno;
  scotch_return_c_string(path);
  free(path);
}
