/* Standard input. */
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "text.h"

enum { READ_SIZE = 64 * 1024 };

/* The bytes from `start` to `end` have been read, but not yet given to the program. */
static struct {
  uint8_t *bytes;
  size_t capacity, start, end;
  bool begun;     /* the place of a byte-order mark is behind us */
  bool exhausted; /* the end has been seen, and a terminal must not be asked again */
} input;

static size_t unread_size(void) { return input.end - input.start; }

static void make_room_to_read(void) {
  if (input.start > 0) {
    memmove(input.bytes, input.bytes + input.start, unread_size());
    input.end -= input.start;
    input.start = 0;
  }
  if (input.capacity - input.end >= READ_SIZE) return;
  input.capacity = 2 * input.capacity + READ_SIZE;
  input.bytes = realloc(input.bytes, input.capacity);
  if (!input.bytes) scotch_fail_out_of_memory();
}

/* Waits for more input, and says whether any came. Output is flushed first, so that a prompt shows. */
static bool read_more(void) {
  if (input.exhausted) return false;
  scotch_flush();
  make_room_to_read();
  ssize_t count;
  while ((count = read(STDIN_FILENO, input.bytes + input.end, input.capacity - input.end)) < 0) {
    if (errno == EAGAIN)
      poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, -1);
    else if (errno != EINTR)
      scotch_fail_system("read standard input", errno);
  }
  input.end += (size_t)count;
  input.exhausted = count == 0;
  return count > 0;
}

/* Reads no further than it must, since a person may be typing. */
static void skip_byte_order_mark(void) {
  static const uint8_t mark[] = {0xEF, 0xBB, 0xBF};
  if (input.begun) return;
  input.begun = true;
  for (size_t i = 0; i < sizeof mark; i++)
    if ((i == input.end && !read_more()) || input.bytes[i] != mark[i]) return;
  input.start = sizeof mark;
}

/* Hands back the next `size` bytes as the result, and moves past `consumed` bytes. */
static void return_input(size_t size, size_t consumed) {
  scotch_return_repaired(input.bytes + input.start, (int64_t)size);
  input.start += consumed;
}

bool scotch_input_ended(void) {
  skip_byte_order_mark();
  return unread_size() == 0 && !read_more();
}

/* Call only after scotch_input_ended has said no. */
void scotch_read_line(void) {
  size_t searched = 0;
  do {
    const uint8_t *line = input.bytes + input.start;
    const uint8_t *newline = memchr(line + searched, '\n', unread_size() - searched);
    if (newline) {
      size_t size = (size_t)(newline - line);
      return_input(size > 0 && newline[-1] == '\r' ? size - 1 : size, size + 1);
      return;
    }
    searched = unread_size();
  } while (read_more());
  return_input(unread_size(), unread_size());
}

void scotch_read_all(void) {
  if (scotch_input_ended()) {
    scotch_return_copy("", 0);
    return;
  }
  while (read_more()) continue;
  return_input(unread_size(), unread_size());
  free(input.bytes);
  input.bytes = NULL;
  input.capacity = input.start = input.end = 0;
}
