/* Reading from descriptors. */
#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "heap.h"
#include "system.h"

enum { READ_SIZE = 64 * 1024 };

/* This is `read`, but waits even if the descriptor does not block or a signal comes. */
static ssize_t read_patiently(int descriptor, void *bytes, size_t size) {
  scotch_before_input(descriptor);
  for (;;) {
    ssize_t count = read(descriptor, bytes, size);
    bool try_again = count < 0 && (errno == EAGAIN || errno == EINTR);
    if (!try_again) return count;
    poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, -1);
  }
}

int64_t scotch_buffer_read(Buffer **place, int descriptor) {
  Buffer *buffer = scotch_buffer_reserve(*place, 1);
  *place = buffer;
  ssize_t count = read_patiently(descriptor, buffer->bytes + buffer->used, (size_t)(buffer->capacity - buffer->used));
  if (count > 0) buffer->used += count;
  return count;
}

static size_t unread_size(const Reader *reader) { return reader->end - reader->start; }

static void make_room_to_read(Reader *reader) {
  if (reader->start > 0) {
    memmove(reader->bytes, reader->bytes + reader->start, unread_size(reader));
    reader->end -= reader->start;
    reader->start = 0;
  }
  if (reader->capacity - reader->end >= READ_SIZE) return;
  reader->capacity = 2 * reader->capacity + READ_SIZE;
  reader->bytes = scotch_grow_large(reader->bytes, reader->capacity);
}

/* Waits for more input, and says whether any came. Output is flushed first, so that a prompt shows. */
static bool read_more(Reader *reader) {
  if (reader->exhausted) return false;
  scotch_flush();
  if (scotch_failing) return false;
  make_room_to_read(reader);
  ssize_t count = read_patiently(reader->descriptor, reader->bytes + reader->end, reader->capacity - reader->end);
  if (count < 0)
    reader->error = errno;
  else
    reader->end += (size_t)count;
  reader->exhausted = count <= 0;
  return count > 0;
}

/* Reads no further than it must, since a person may be typing. */
static void skip_byte_order_mark(Reader *reader) {
  static const uint8_t mark[] = {0xEF, 0xBB, 0xBF};
  reader->begun = true;
  for (size_t i = 0; i < sizeof mark; i++) {
    if (i == reader->end) read_more(reader);
    if (i == reader->end || reader->bytes[i] != mark[i]) return;
  }
  reader->start = sizeof mark;
}

/* Gives out the next `size` bytes, and moves past `consumed` bytes. */
static Excerpt take(Reader *reader, size_t size, size_t consumed) {
  Excerpt excerpt = {reader->bytes + reader->start, (int64_t)size};
  reader->start += consumed;
  return excerpt;
}

bool scotch_reader_ended(Reader *reader) {
  if (!reader->begun) skip_byte_order_mark(reader);
  if (unread_size(reader) > 0) return false;
  return !read_more(reader);
}

Excerpt scotch_reader_line(Reader *reader) {
  size_t searched = 0;
  do {
    const uint8_t *line = reader->bytes + reader->start;
    const uint8_t *newline = memchr(line + searched, '\n', unread_size(reader) - searched);
    if (newline) {
      size_t size = (size_t)(newline - line);
      return take(reader, size > 0 && newline[-1] == '\r' ? size - 1 : size, size + 1);
    }
    searched = unread_size(reader);
  } while (read_more(reader));
  return scotch_reader_rest(reader);
}

Excerpt scotch_reader_rest(Reader *reader) {
  while (read_more(reader)) continue;
  return take(reader, unread_size(reader), unread_size(reader));
}
