/* Writing a whole file. A new file takes the place of the old one if it can be made the same in all but its content.
 * Otherwise the old one is written in place. The functions that return an int return 0 or an error. */
#define _GNU_SOURCE /* for fallocate */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "file.h"

enum {
  NOT_REPLACEABLE = INT_MIN, /* an error that never leaves this file */
  ATTRIBUTE_LIMIT = 64 * 1024, /* Linux allows no more for one value, nor for a file's list of names */
  COPY_SIZE = 128 * 1024,
};

static const char ACCESS_LIST[] = "system.posix_acl_access";

/* What is to be written: some bytes, and then the rest of a descriptor if there is one. */
typedef struct Content {
  Excerpt bytes;
  int rest;
  int *read_error; /* also gets the error if reading the rest fails */
  mode_t mode;     /* for a file that is new, before the umask */
} Content;

int scotch_close_after(int descriptor, int error) {
  bool closed = close(descriptor) == 0;
  return closed || error ? error : errno;
}

static int write_content(int descriptor, const Content *content) {
  int error = scotch_write_fully(descriptor, content->bytes.bytes, (size_t)content->bytes.size);
  if (content->rest == NO_DESCRIPTOR) return error;
  uint8_t *block = scotch_allocate_large(COPY_SIZE);
  while (!error) {
    int64_t count = scotch_read_patiently(content->rest, block, COPY_SIZE);
    if (count == 0) break;
    if (count < 0) *content->read_error = errno;
    error = count < 0 ? errno : scotch_write_fully(descriptor, block, (size_t)count);
  }
  scotch_free_large(block);
  return error;
}

/* The size, as far as it is known. */
static off_t content_size(const Content *content) {
  struct stat rest;
  bool known = content->rest != NO_DESCRIPTOR && fstat(content->rest, &rest) == 0 && S_ISREG(rest.st_mode);
  return content->bytes.size + (known ? rest.st_size - lseek(content->rest, 0, SEEK_CUR) : 0);
}

static int sync_file(int descriptor) { return fsync(descriptor) == 0 || errno == EINVAL ? 0 : errno; }

/* In place. */

static int write_directly(const char *path, int flags, const Content *content) {
  int descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY | flags, content->mode);
  return descriptor < 0 ? errno : scotch_close_after(descriptor, write_content(descriptor, content));
}

/* Finds out that there is no room before any old content is lost, where the file system can tell. */
static int reserve_room(int descriptor, off_t size) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && (rlim_t)size > limit.rlim_cur) return EFBIG;
  if (size <= 0 || fallocate(descriptor, FALLOC_FL_KEEP_SIZE, 0, size) == 0) return 0;
  return errno == ENOSPC || errno == EDQUOT || errno == EFBIG ? errno : 0;
}

/* Cuts a file off at its position. Those in /proc and /sys have no end to move. */
static int cut_off(int descriptor) {
  struct stat status;
  off_t end = lseek(descriptor, 0, SEEK_CUR);
  if (end < 0 || (fstat(descriptor, &status) == 0 && status.st_size <= end)) return 0;
  return ftruncate(descriptor, end) == 0 ? 0 : errno;
}

static int overwrite(const char *path, const struct stat *old, const Content *content) {
  int descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
  if (descriptor < 0) return errno;
  int error = reserve_room(descriptor, content_size(content));
  if (error) {
    (void)!ftruncate(descriptor, old->st_size); /* gives back the part that was reserved */
    return scotch_close_after(descriptor, error);
  }
  error = write_content(descriptor, content);
  if (!error) error = cut_off(descriptor);
  if (!error) error = sync_file(descriptor);
  return scotch_close_after(descriptor, error);
}

/* By replacing. */

/* Creates a new file in the folder of `path`, and changes `path` to name it. */
static int create_sibling(char path[PATH_MAX], mode_t mode, int *descriptor) {
  for (unsigned attempt = 0;; attempt++) {
    char name[48];
    snprintf(name, sizeof name, ".scotch-%ld-%u.tmp", (long)getpid(), attempt);
    int error = scotch_move_to_sibling(path, name);
    if (error) return error;
    *descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (*descriptor >= 0) return 0;
    if (errno != EEXIST) return errno;
  }
}

/* These attributes vouch for the old content, and writing in place would end them too. */
static bool belongs_to_content(const char *name) {
  return strcmp(name, "security.capability") == 0 || strcmp(name, "security.ima") == 0 || strcmp(name, "security.evm") == 0;
}

/* Gives a new file the extended attributes of an old one, which hold its access control list. Says whether it could. */
static bool copy_attributes(const char *path, int descriptor) {
  bool inherits_nothing = fremovexattr(descriptor, ACCESS_LIST) == 0 || errno == ENODATA || errno == ENOTSUP;
  if (!inherits_nothing) return false;
  ssize_t names_size = listxattr(path, NULL, 0);
  if (names_size <= 0) return names_size == 0 || errno == ENOTSUP;
  char *names = scotch_allocate_large(2 * ATTRIBUTE_LIMIT), *value = names + ATTRIBUTE_LIMIT;
  names_size = listxattr(path, names, ATTRIBUTE_LIMIT);
  bool copied = names_size >= 0;
  for (const char *name = names; copied && name < names + names_size; name += strlen(name) + 1) {
    if (belongs_to_content(name)) continue;
    ssize_t size = getxattr(path, name, value, ATTRIBUTE_LIMIT);
    copied = size >= 0 && fsetxattr(descriptor, name, value, (size_t)size, 0) == 0;
  }
  scotch_free_large(names);
  return copied;
}

static bool copy_owner(const struct stat *old, int descriptor) {
  struct stat fresh;
  if (fstat(descriptor, &fresh) == 0 && fresh.st_uid == old->st_uid && fresh.st_gid == old->st_gid) return true;
  return fchown(descriptor, old->st_uid, old->st_gid) == 0;
}

/* Some file systems give every file one mode, and refuse to be told it. */
static bool copy_mode(const struct stat *old, int descriptor) {
  struct stat fresh;
  (void)!fchmod(descriptor, old->st_mode & ALLPERMS);
  return fstat(descriptor, &fresh) == 0 && fresh.st_mode == old->st_mode;
}

/* Writes the file that is to take the place of an old one. It is never open to more people than that. */
static int write_successor(int descriptor, const char *path, const struct stat *old, const Content *content) {
  if (!copy_owner(old, descriptor) || !copy_attributes(path, descriptor) || !copy_mode(old, descriptor)) return NOT_REPLACEABLE;
  int error = write_content(descriptor, content);
  if (error) return error;
  if (old->st_mode & (S_ISUID | S_ISGID)) copy_mode(old, descriptor); /* writing clears these */
  return sync_file(descriptor);
}

/* A mount point cannot be renamed over. By the time that shows, the content may be nowhere but in the new file. */
static int overwrite_from(const char *temporary, const char *path, const struct stat *old) {
  chmod(temporary, 0600);
  int read_error, source = open(temporary, O_RDONLY | O_CLOEXEC);
  if (source < 0) return errno;
  return scotch_close_after(source, overwrite(path, old, &(Content){.rest = source, .read_error = &read_error}));
}

/* Writes a new file and renames it, so that `path` has either all of the content or what it had.
 * `old` is NULL if there is no file there yet. */
static int replace(const char *path, const struct stat *old, const Content *content) {
  char temporary[PATH_MAX];
  strcpy(temporary, path);
  int descriptor;
  int error = create_sibling(temporary, old ? 0600 : content->mode, &descriptor);
  if (error) return old && error != ENOSPC && error != EDQUOT ? NOT_REPLACEABLE : error;
  error = old ? write_successor(descriptor, path, old, content) : write_content(descriptor, content);
  error = scotch_close_after(descriptor, error);
  bool renamed = !error && rename(temporary, path) == 0;
  if (renamed) return 0;
  if (!error) error = old && (errno == EBUSY || errno == EXDEV) ? overwrite_from(temporary, path, old) : errno;
  unlink(temporary);
  return error;
}

static bool is_same_file(int descriptor, const struct stat *other) {
  struct stat status;
  return descriptor != NO_DESCRIPTOR && fstat(descriptor, &status) == 0 && status.st_dev == other->st_dev && status.st_ino == other->st_ino;
}

static int rewrite(const char *path, const struct stat *old, const Content *content) {
  if (faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) != 0) return errno;
  if (is_same_file(content->rest, old)) return 0;
  int error = old->st_nlink == 1 ? replace(path, old, content) : NOT_REPLACEABLE;
  return error == NOT_REPLACEABLE ? overwrite(path, old, content) : error;
}

static int write_to_own(int descriptor, const Content *content) {
  int error = write_content(descriptor, content);
  if (error == EPIPE && descriptor == STDOUT_FILENO) scotch_check_output(error);
  return error;
}

int scotch_write_to_own(int descriptor, Excerpt bytes) {
  scotch_flush();
  return scotch_failing ? 0 : write_to_own(descriptor, &(Content){.bytes = bytes, .rest = NO_DESCRIPTOR});
}

/* Output is flushed first, since the path may lead to the same place. Only a regular file can be replaced whole. */
static int write_file(const char *path, bool append, const Content *content) {
  scotch_flush();
  if (scotch_failing) return 0;
  Target target;
  int error = scotch_find_target(path, &target);
  if (error) return error;
  if (target.descriptor != NO_DESCRIPTOR) return write_to_own(target.descriptor, content); /* opening it again would lose its position */
  if (append) return write_directly(path, O_APPEND | O_CREAT, content);
  struct stat old;
  if (stat(path, &old) != 0) return errno == ENOENT ? replace(target.path, NULL, content) : errno;
  return S_ISREG(old.st_mode) ? rewrite(target.path, &old, content) : write_directly(path, 0, content);
}

void scotch_file_write(bool append, VIEW(text), C_STRING(path)) {
  scotch_flush_handles();
  scotch_error = write_file(path, append, &(Content){.bytes = {text_bytes, text_size}, .rest = NO_DESCRIPTOR, .mode = 0666});
}

/* With an access control list, the bits for the group are only its upper limit, and would open the copy to more people. */
static mode_t mode_for_copy(int source) {
  struct stat status;
  if (fstat(source, &status) != 0 || !S_ISREG(status.st_mode)) return 0666;
  bool has_list = fgetxattr(source, ACCESS_LIST, NULL, 0) > 0;
  return status.st_mode & (has_list ? S_IRWXU : ACCESSPERMS);
}

int scotch_write_copy(Reader *source, const char *path) {
  if (source->fetch) scotch_reader_fill(source);
  Queue *unread = &source->text;
  Content content = {
      .bytes = {unread->bytes ? unread->bytes + unread->start : NULL, (int64_t)queue_size(unread)},
      .rest = source->exhausted ? NO_DESCRIPTOR : source->descriptor,
      .read_error = &source->error,
      .mode = mode_for_copy(source->descriptor),
  };
  unread->start = unread->end;
  return write_file(path, false, &content);
}
