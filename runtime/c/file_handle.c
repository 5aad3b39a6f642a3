/* Handles: files that stay open for reading or for writing.
 *
 * What is written to a regular file is buffered, and goes out before anything that might see the file, when the
 * handle is closed or dropped, and when the program ends. Once a write has failed, all later ones fail in the same way.
 *
 * The lock of the list comes before that of a handle that writes. Nothing allocates from the heap while it holds
 * either, since that may finalise a handle. */
#define _GNU_SOURCE /* for the recursive mutex */
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"

enum { WRITE_BUFFER_SIZE = 32 * 1024 };

/* `IOMode` has the same order. */
typedef enum Mode { READ_MODE, WRITE_MODE, APPEND_MODE } Mode;

/* The locks are recursive so that a thread whose stack overflows while it holds one can still wind up. */
#ifdef SCOTCH_THREADED
#define UNLOCKED_RECURSIVE PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP
#else
#define UNLOCKED_RECURSIVE UNLOCKED
#endif

/* The library holds it as the owner of an empty String. */
typedef struct Handle {
  Resource resource;
  LIST_ENTRY(Handle) siblings;
  Lock *lock, own_lock;       /* standard input has one lock for all of its handles */
  Reader *reader, own_reader; /* `reader` is NULL in one that writes */
  int64_t serial;             /* tells it from every other handle; that of standard input is 0 */
  int descriptor;
  bool closed;
  bool borrowed;        /* the program was started with the descriptor, which stays open */
  _Atomic bool reading; /* it has more to read of a regular file */
  struct stat status;   /* of the file, when it was opened */
  char *path;           /* for a message when nobody is left to be told */
  _Atomic int error;    /* of the write that failed */
  _Atomic bool told;    /* that error has been reported, or returned by a flush or a close */
  uint8_t *pending;     /* NULL unless it writes to a regular file */
  size_t pending_size;
} Handle;

/* Declares a String argument that stands for a handle. Any ordinary string stands for standard input. */
#define HANDLE(name) Cell *name##_cell, __attribute__((unused)) const uint8_t *no_bytes, __attribute__((unused)) int64_t no_size

static Handle input_handle = {.lock = &scotch_input_lock, .reader = &scotch_input, .borrowed = true};

static Handle *handle_of(Cell *cell) { return scotch_is_cell(cell) && cell_size(cell) == KIND_RESOURCE ? (Handle *)cell : &input_handle; }

static LIST_HEAD(, Handle) open_handles;
static Lock open_handles_lock = UNLOCKED_RECURSIVE;
static _Atomic bool lost_data;
static _Atomic int64_t handles_opened;

/* Flushing and closing. */

static void write_pending(Handle *handle) {
  if (handle->pending_size > 0 && !handle->error) handle->error = scotch_write_fully(handle->descriptor, handle->pending, handle->pending_size);
  handle->pending_size = 0;
}

static void report_loss(Handle *handle) {
  if (!handle->error || handle->told) return;
  handle->told = true;
  lost_data = true;
  scotch_format_error("cannot write to %s: %s\n", handle->path, scotch_describe_error(handle->error));
}

static void flush_handles(bool ending) {
  scotch_lock(&open_handles_lock);
  Handle *handle;
  LIST_FOREACH(handle, &open_handles, siblings) {
    if (handle->reader) continue;
    if (S_ISREG(handle->status.st_mode)) { /* any other holds nothing back, and may be waiting for the caller to read */
      scotch_lock(handle->lock);
      write_pending(handle);
      scotch_unlock(handle->lock);
    }
    if (ending) report_loss(handle);
  }
  scotch_unlock(&open_handles_lock);
}

void scotch_flush_handles(void) { flush_handles(false); }

/* Returns the error that reading or writing has met. To close again does nothing. */
static int close_handle(Handle *handle, bool dropped) {
  scotch_lock(handle->lock);
  bool was_open = !handle->closed;
  if (was_open) {
    handle->closed = true;
    handle->reading = false;
    write_pending(handle);
    if (!handle->borrowed) handle->error = scotch_close_after(handle->descriptor, handle->error);
    if (dropped && !handle->reader) report_loss(handle);
    handle->told = true;
  }
  int error = dropped ? 0 : handle->reader ? handle->reader->error : handle->error;
  scotch_unlock(handle->lock);
  if (!was_open) return 0;

  scotch_lock(&open_handles_lock);
  LIST_REMOVE(handle, siblings);
  scotch_unlock(&open_handles_lock);
  free(handle->pending);
  scotch_reader_free(&handle->own_reader);
  return error;
}

static void finalise_handle(Resource *resource) {
  Handle *handle = (Handle *)resource;
  int callers_error = errno;
  if (handle->reader) handle->lock = &handle->own_lock; /* this thread may be reading standard input */
  close_handle(handle, true);
  free(handle->path);
  free(handle);
  errno = callers_error;
}

static bool wind_up_files(void) {
  flush_handles(true);
  scotch_remove_temporaries();
  return !lost_data;
}

static void wind_up_at_exit(void) {
  if (wind_up_files()) return;
  fflush(NULL);
  _exit(1);
}

static void arrange_to_wind_up(void) {
  scotch_wind_up_hook = wind_up_files;
  atexit(wind_up_at_exit);
}

void scotch_prepare_to_wind_up(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, arrange_to_wind_up);
}

/* Opening. Each function that returns an int returns 0 or an error. */

static int open_reader(Handle *handle, const char *path) {
  int descriptor = scotch_open_to_read(path);
  if (descriptor == NO_DESCRIPTOR) return scotch_failing ? ECANCELED : scotch_error;
  handle->borrowed = descriptor == STANDARD_INPUT;
  handle->descriptor = handle->own_reader.descriptor = descriptor;
  handle->reader = handle->borrowed ? &scotch_input : &handle->own_reader;
  if (handle->borrowed) {
    handle->lock = &scotch_input_lock;
    return 0;
  }
  fstat(descriptor, &handle->status);
  handle->reading = S_ISREG(handle->status.st_mode);
  return S_ISDIR(handle->status.st_mode) ? scotch_close_after(descriptor, EISDIR) : 0;
}

/* To filter a file into itself would lose all of it. */
static int empty_file(const Handle *writer) {
  bool being_read = false;
  scotch_lock(&open_handles_lock);
  const Handle *other;
  LIST_FOREACH(other, &open_handles, siblings) {
    being_read |= other->reading && other->status.st_dev == writer->status.st_dev && other->status.st_ino == writer->status.st_ino;
  }
  scotch_unlock(&open_handles_lock);
  if (being_read) return ERROR_BEING_READ;
  return writer->status.st_size == 0 || ftruncate(writer->descriptor, 0) == 0 ? 0 : errno;
}

static int open_writer(Handle *handle, Mode mode, const char *path) {
  scotch_flush(); /* opening a named pipe waits */
  scotch_flush_handles();
  Target target;
  int error = scotch_failing ? ECANCELED : scotch_find_target(path, &target);
  if (error) return error;
  handle->borrowed = target.descriptor != NO_DESCRIPTOR;
  int flags = O_WRONLY | O_CREAT | O_CLOEXEC | O_NOCTTY | (mode == APPEND_MODE ? O_APPEND : 0);
  handle->descriptor = handle->borrowed ? target.descriptor : open(path, flags, 0666);
  if (handle->descriptor < 0) return errno;
  if (!handle->borrowed) fstat(handle->descriptor, &handle->status);
  if (!S_ISREG(handle->status.st_mode)) return 0;
  error = mode == WRITE_MODE ? empty_file(handle) : 0;
  if (error) return scotch_close_after(handle->descriptor, error);
  handle->pending = scotch_checked_realloc(NULL, WRITE_BUFFER_SIZE);
  return 0;
}

void scotch_handle_open(int64_t mode, C_STRING(path)) {
  Handle *handle = scotch_checked_realloc(NULL, sizeof *handle);
  *handle = (Handle){
      .resource = {{.count = 1, .shape = KIND_RESOURCE}, finalise_handle},
      .serial = ++handles_opened,
      .lock = &handle->own_lock,
      .own_lock = UNLOCKED_RECURSIVE,
  };
  int error = mode == READ_MODE ? open_reader(handle, path) : open_writer(handle, (Mode)mode, path);
  if (error) {
    free(handle);
    scotch_error = scotch_failing ? 0 : error;
    scotch_return_copy("", 0);
    return;
  }
  handle->path = strcpy(scotch_checked_realloc(NULL, strlen(path) + 1), path);
  if (mode != READ_MODE) scotch_prepare_to_wind_up();
  scotch_lock(&open_handles_lock);
  LIST_INSERT_HEAD(&open_handles, handle, siblings);
  scotch_unlock(&open_handles_lock);
  scotch_return_string(&handle->resource.header, (const uint8_t *)"", 0);
}

int64_t scotch_handle_serial(HANDLE(file)) { return handle_of(file_cell)->serial; }

/* Using. Each function returns 0 or an error. */

/* Takes the lock, unless the handle is not open for that. */
static int acquire(Handle *handle, bool to_read) {
  scotch_lock(handle->lock);
  int error = handle->closed ? ERROR_CLOSED : to_read == (handle->reader != NULL) ? 0 : to_read ? ERROR_NOT_READABLE : ERROR_NOT_WRITABLE;
  if (error) scotch_unlock(handle->lock);
  return error;
}

/* Hands back what scotch_reader_read does, and after it the error. */
void scotch_handle_read(int64_t portion, int64_t count, HANDLE(file)) {
  Handle *handle = handle_of(file_cell);
  int error = acquire(handle, true);
  if (error) {
    scotch_return_copy("", 0);
  } else {
    error = scotch_reader_read(handle->reader, (Portion)portion, count);
    if (handle->reader->exhausted) handle->reading = false;
    scotch_unlock(handle->lock);
  }
  scotch_results[STRING_WORDS] = (uint64_t)(int64_t)error;
}

int64_t scotch_handle_set_encoding(C_STRING(name), HANDLE(file)) {
  Handle *handle = handle_of(file_cell);
  int error = acquire(handle, true);
  if (error) return error;
  error = scotch_reader_set_encoding(handle->reader, name);
  scotch_unlock(handle->lock);
  return error;
}

/* Writes the rest of what a handle reads to a path. The error goes in scotch_error. */
void scotch_handle_copy(C_STRING(path), HANDLE(file)) {
  Handle *handle = handle_of(file_cell);
  scotch_error = acquire(handle, true);
  if (scotch_error) return;
  scotch_error = scotch_write_copy(handle->reader, path);
  scotch_unlock(handle->lock);
}

static void add_pending(Handle *handle, Excerpt text) {
  size_t size = (size_t)text.size;
  if (size > WRITE_BUFFER_SIZE - handle->pending_size) write_pending(handle);
  if (handle->error) return;
  if (handle->borrowed) {
    handle->error = scotch_write_to_own(handle->descriptor, text);
  } else if (!handle->pending || size > WRITE_BUFFER_SIZE) {
    handle->error = scotch_write_fully(handle->descriptor, text.bytes, size);
  } else {
    copy_bytes(handle->pending + handle->pending_size, text.bytes, text.size);
    handle->pending_size += size;
  }
}

int64_t scotch_handle_write(VIEW(text), HANDLE(file)) {
  Handle *handle = handle_of(file_cell);
  int error = acquire(handle, false);
  if (error) return error;
  add_pending(handle, (Excerpt){text_bytes, text_size});
  error = handle->error;
  scotch_unlock(handle->lock);
  return error;
}

int64_t scotch_handle_flush(HANDLE(file)) {
  Handle *handle = handle_of(file_cell);
  int error = acquire(handle, false);
  if (error) return error;
  write_pending(handle);
  error = handle->error;
  handle->told = error != 0;
  scotch_unlock(handle->lock);
  return error;
}

int64_t scotch_handle_close(HANDLE(file)) {
  Handle *handle = handle_of(file_cell);
  return handle == &input_handle ? 0 : close_handle(handle, false);
}
