/* Reading files, and folders. A function that fails leaves the reason in scotch_error. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "heap.h"
#include "system.h"

/* Passes on the result of a system call, having noted its error if it is negative. */
static int64_t checked(int64_t result) {
  if (result < 0) scotch_error = errno;
  return result;
}

/* Opening a named pipe waits, so output is flushed first. */
static int open_to_read(const char *path) {
  scotch_flush();
  if (scotch_failing) return -1;
  return (int)checked(open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY));
}

void scotch_file_read(C_STRING(path)) {
  int descriptor = open_to_read(path);
  if (descriptor < 0) {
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

/* The library holds the reader as an Int, until it calls scotch_lines_close. */
Reader *scotch_lines_open(C_STRING(path)) {
  int descriptor = open_to_read(path);
  if (descriptor < 0) return NULL;
  Reader *reader = malloc(sizeof *reader);
  if (!reader) scotch_fail_out_of_memory();
  *reader = (Reader){.descriptor = descriptor};
  return reader;
}

/* Hands back a copy of the next line, which may not be UTF-8. */
void scotch_lines_next(Reader *reader) {
  Excerpt line = scotch_reader_line(reader);
  scotch_return_copy(line.bytes, line.size);
}

int64_t scotch_lines_error(const Reader *reader) { return reader->error; }

void scotch_lines_close(Reader *reader) {
  close(reader->descriptor);
  scotch_free_large(reader->bytes);
  free(reader);
}

int64_t scotch_file_size(C_STRING(path)) {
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
    bool is_self_or_parent = strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0;
    if (!is_self_or_parent) names = scotch_buffer_add(names, entry->d_name, (int64_t)strlen(entry->d_name) + 1);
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
