/* Standard output, which is buffered, and standard error, which is not. */
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "heap.h"
#include "system.h"

/* What the program has printed, and scotch_flush has yet to write. */
static uint8_t pending[64 * 1024];
static size_t pending_size;

/* Held over each use of either stream, so that what one call prints stays together. */
static Lock output_lock = UNLOCKED;
static PER_THREAD int output_depth;

void scotch_lock_output(void) { scotch_lock_again(&output_lock, &output_depth); }
void scotch_unlock_output(void) { scotch_unlock_once(&output_lock, &output_depth); }

int scotch_write_fully(int descriptor, const void *data, size_t size) {
  const uint8_t *bytes = data;
  while (size > 0) {
    ssize_t written = write(descriptor, bytes, size);
    if (written >= 0) {
      bytes += written;
      size -= (size_t)written;
    } else if (errno == EAGAIN) {
      poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

void scotch_check_output(int error) {
  if (error == EPIPE) _exit(scotch_wind_up() ? 0 : 1);
  if (error) scotch_raise_system("write to standard output", error);
}

static void write_output(const uint8_t *bytes, size_t size) {
  scotch_check_output(scotch_write_fully(STDOUT_FILENO, bytes, size));
}

void scotch_write_error(const void *bytes, size_t size) { scotch_write_fully(STDERR_FILENO, bytes, size); }

void scotch_format_error(const char *format, ...) {
  char text[2 * PATH_MAX];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  scotch_write_error(text, strlen(text));
}

static void write_error_line(const void *bytes, size_t size) {
  scotch_write_error(bytes, size);
  scotch_write_error("\n", 1);
}

static bool output_is_terminal(void) {
  static int answer = -1; /* not asked yet */
  if (answer < 0) answer = isatty(STDOUT_FILENO);
  return answer;
}

/* Says whether the buffer was full, which is a chance to review the heap. */
static bool buffer_output(const void *bytes, size_t size) {
  bool is_full = size > sizeof pending - pending_size;
  if (is_full) {
    scotch_flush();
    if (scotch_failing) return false;
    if (size > sizeof pending) {
      write_output(bytes, size);
      return true;
    }
  }
  copy_bytes(pending + pending_size, bytes, (int64_t)size);
  pending_size += size;
  return is_full;
}

bool scotch_output_is_pending(void) {
  scotch_lock_output();
  bool is_pending = pending_size > 0;
  scotch_unlock_output();
  return is_pending;
}

/* Whatever C functions have left in stdio's buffer goes first, since we flush before calling them. */
void scotch_flush(void) {
  scotch_lock_output();
  size_t size = pending_size;
  pending_size = 0; /* first, so that a failure below does not write it again */
  int outcome = fflush(stdout);
  if (outcome != 0) scotch_check_output(errno);
  write_output(pending, size);
  scotch_unlock_output();
}

void scotch_flush_quietly(void) {
  fflush(stdout);
  scotch_write_fully(STDOUT_FILENO, pending, pending_size);
  pending_size = 0;
}

void scotch_keep_output(void) {
  scotch_lock_output();
  if (THREADED) scotch_flush_quietly(); /* what other threads have printed since the last flush */
}

void scotch_salvage_output(void) {
  scotch_lock_output();
  scotch_flush_quietly();
  scotch_wind_up();
}

void scotch_write_last_words(const void *message, size_t size) {
  scotch_salvage_output();
  write_error_line(message, size);
}

void scotch_print(VIEW(text)) {
  scotch_lock_output();
  bool was_full = buffer_output(text_bytes, (size_t)text_size);
  if (output_is_terminal() && memchr(text_bytes, '\n', (size_t)text_size)) scotch_flush();
  scotch_unlock_output();
  if (was_full) scotch_review_heap();
}

void scotch_print_line(VIEW(text)) {
  scotch_lock_output();
  bool was_full = buffer_output(text_bytes, (size_t)text_size);
  if (!scotch_failing) was_full |= buffer_output("\n", 1);
  if (output_is_terminal()) scotch_flush();
  scotch_unlock_output();
  if (was_full) scotch_review_heap();
}

/* Flushing first keeps the two streams in order when they go to the same place. */
void scotch_print_error_line(VIEW(text)) {
  scotch_lock_output();
  scotch_flush();
  write_error_line(text_bytes, (size_t)text_size);
  scotch_unlock_output();
}

void scotch_trace(VIEW(text)) {
  const Place *place = scotch_place_of((uint32_t)scotch_site);
  scotch_lock_output();
  scotch_flush();
  scotch_format_error("%s:%" PRIu32 ": ", scotch_place_names + place->path, place->line);
  write_error_line(text_bytes, (size_t)text_size);
  scotch_unlock_output();
}
