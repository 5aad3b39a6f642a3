/* Reading from descriptors: byte-order marks, line ends and whole characters.
 *
 *   FF FE 'a' 00 '\r' 00 '\n' 00 E9 00    gives the lines "a" and "é" */
#include "reader.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum {
  READ_SIZE = 64 * 1024,
  SEARCH_WINDOW = 1024, /* so that looking for one kind of line end does not run far past the other */
};

int64_t scotch_read_patiently(int descriptor, void *bytes, size_t size) {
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
  int64_t count = scotch_read_patiently(descriptor, buffer->bytes + buffer->used, (size_t)(buffer->capacity - buffer->used));
  if (count > 0) buffer->used += count;
  return count;
}

void scotch_queue_reserve(Queue *queue, size_t size) {
  if (queue->start > 0) {
    memmove(queue->bytes, queue->bytes + queue->start, queue_size(queue));
    queue->end -= queue->start;
    queue->start = 0;
  }
  if (queue->capacity - queue->end >= size) return;
  queue->capacity = 2 * queue->capacity + size;
  queue->bytes = scotch_grow_large(queue->bytes, queue->capacity);
}

static void empty_queue(Queue *queue) {
  scotch_free_large(queue->bytes);
  *queue = (Queue){0};
}

void scotch_reader_free(Reader *reader) {
  empty_queue(&reader->raw);
  empty_queue(&reader->text);
  scotch_decoder_close(&reader->decoder);
}

/* Filling. */

/* Call it only once something has been read. */
static Excerpt unread(const Reader *reader) {
  return (Excerpt){reader->text.bytes + reader->text.start, (int64_t)queue_size(&reader->text)};
}

/* Waits for more input, and says whether any came. Output is flushed first, so that a prompt shows. */
static bool read_more(Reader *reader) {
  size_t earlier_size = queue_size(&reader->text);
  while (queue_size(&reader->text) == earlier_size && !reader->exhausted) {
    scotch_flush();
    if (scotch_failing) return false;
    Queue *queue = reader->decoding ? &reader->raw : &reader->text;
    scotch_queue_reserve(queue, READ_SIZE);
    uint8_t *room = queue->bytes + queue->end;
    size_t size = queue->capacity - queue->end;
    int64_t count = reader->fetch ? reader->fetch(room, size) : scotch_read_patiently(reader->descriptor, room, size);
    if (count < 0)
      reader->error = errno;
    else
      queue->end += (size_t)count;
    reader->exhausted = count <= 0;
    if (reader->decoding) scotch_decode(&reader->decoder, &reader->raw, &reader->text, reader->exhausted);
  }
  return queue_size(&reader->text) > earlier_size;
}

/* Reads no further than it must, since a person may be typing. */
static bool starts_with(Reader *reader, const char *bytes, size_t size) {
  for (size_t i = 0; i < size; i++) {
    if (i == queue_size(&reader->text) && !read_more(reader)) return false;
    if (unread(reader).bytes[i] != (uint8_t)bytes[i]) return false;
  }
  return true;
}

static void take_byte_order_mark(Reader *reader) {
  static const struct {
    char bytes[5];
    size_t size;
    Encoding encoding;
  } marks[] = {
      {"\xEF\xBB\xBF", 3, UTF_8}, {"\xFF\xFE\0\0", 4, UTF_32LE}, {"\0\0\xFE\xFF", 4, UTF_32BE},
      {"\xFF\xFE", 2, UTF_16LE},  {"\xFE\xFF", 2, UTF_16BE},
  };
  reader->begun = true;
  for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
    if (!starts_with(reader, marks[i].bytes, marks[i].size)) continue;
    reader->text.start += marks[i].size;
    reader->marked = reader->trusted = true;
    scotch_decoder_close(&reader->decoder);
    reader->decoder.encoding = marks[i].encoding;
    return;
  }
}

/* What has been read so far turns out not to be text yet. */
static void start_decoding(Reader *reader) {
  reader->decoding = true;
  reader->raw = reader->text;
  reader->text = (Queue){0};
  scotch_decode(&reader->decoder, &reader->raw, &reader->text, reader->exhausted);
}

static bool has_bytes(Reader *reader) {
  if (reader->after_return) {
    reader->after_return = false;
    if (starts_with(reader, "\n", 1)) reader->text.start++;
  }
  return queue_size(&reader->text) > 0 || read_more(reader);
}

bool scotch_reader_ended(Reader *reader) {
  if (!reader->begun) take_byte_order_mark(reader);
  if (!reader->decoding && reader->decoder.encoding != UTF_8) start_decoding(reader);
  return !has_bytes(reader);
}

int scotch_reader_set_encoding(Reader *reader, const char *name) {
  Decoder named;
  int error = scotch_decoder_open(&named, name);
  if (error) return error;
  if (reader->marked || reader->decoding) {
    scotch_decoder_close(&named);
    return reader->marked ? 0 : ERROR_ALREADY_DECODING;
  }
  scotch_decoder_close(&reader->decoder);
  reader->decoder = named;
  reader->trusted = true;
  return 0;
}

/* Giving out. An excerpt lasts until the reader next reads. */

/* Gives out the next `size` bytes, and moves past `consumed` bytes. */
static Excerpt take(Reader *reader, int64_t size, int64_t consumed) {
  Excerpt excerpt = {unread(reader).bytes, size};
  reader->text.start += (size_t)consumed;
  return excerpt;
}

static ALWAYS_INLINE Excerpt take_line(Reader *reader, bool return_ends_line) {
  int64_t searched = 0;
  reader->lines++;
  do {
    Excerpt text = unread(reader);
    while (searched < text.size) {
      size_t window = (size_t)(return_ends_line && text.size - searched > SEARCH_WINDOW ? SEARCH_WINDOW : text.size - searched);
      const uint8_t *from = text.bytes + searched, *end = memchr(from, '\n', window);
      const uint8_t *carriage_return = return_ends_line ? memchr(from, '\r', end ? (size_t)(end - from) : window) : NULL;
      if (carriage_return) end = carriage_return;
      if (end) {
        int64_t size = end - text.bytes;
        reader->after_return = carriage_return != NULL;
        return take(reader, size > 0 && end[-1] == '\r' ? size - 1 : size, size + 1);
      }
      searched += (int64_t)window;
    }
  } while (read_more(reader));
  return take(reader, searched, searched);
}

static int64_t count_line_ends(Excerpt text) {
  int64_t count = 0;
  for (int64_t i = 0; i + 1 < text.size; i++) count += (text.bytes[i] == '\n') | ((text.bytes[i] == '\r') & (text.bytes[i + 1] != '\n'));
  return count + (text.size > 0 && (text.bytes[text.size - 1] == '\n' || text.bytes[text.size - 1] == '\r'));
}

/* Hands back valid text with \n for each \r\n or \r. */
static void return_with_newlines(Excerpt text) {
  Buffer *buffer = scotch_new_buffer(text.size);
  const uint8_t *from = text.bytes, *end = from + text.size;
  for (;;) {
    const uint8_t *carriage_return = memchr(from, '\r', (size_t)(end - from));
    buffer = scotch_buffer_add(buffer, from, (carriage_return ? carriage_return : end) - from);
    if (!carriage_return) break;
    from = carriage_return + 1;
    if (from == end || *from != '\n') buffer = scotch_buffer_add(buffer, "\n", 1);
  }
  scotch_return_buffer(buffer);
}

static int refuse_text(const Reader *reader, Excerpt text, int64_t offset, int64_t line, bool guess) {
  scotch_return_invalid(&reader->decoder, text, offset, line, guess);
  return ERROR_INVALID_TEXT;
}

/* A line that is not valid is passed over. */
static int give_line(Reader *reader, Portion portion) {
  Excerpt line = take_line(reader, portion == READ_LINE);
  int64_t valid = scotch_valid_prefix_size(line.bytes, line.size);
  if (valid < line.size) return refuse_text(reader, line, valid, reader->lines, portion == READ_LINE);
  scotch_return_copy(line.bytes, line.size);
  return 0;
}

/* The valid text before a bad byte comes first. Then that byte is reported, and passed over.
 * A last \r waits for what follows it, so that no chunk ends inside a line end. */
static int give_chunk(Reader *reader, Portion portion) {
  int64_t size;
  do {
    Excerpt text = unread(reader);
    size = scotch_valid_prefix_size(text.bytes, text.size);
    if (size == text.size && text.bytes[size - 1] == '\r' && !reader->exhausted) size--;
  } while (size == 0 && unread(reader).size < UTF8_MAX_WIDTH && read_more(reader));
  if (size == 0 && unread(reader).bytes[0] == '\r') size = 1;
  if (size == 0) return refuse_text(reader, take(reader, unread(reader).size, 1), 0, reader->lines + 1, true);

  Excerpt chunk = take(reader, size, size);
  reader->lines += count_line_ends(chunk);
  if (portion == READ_CHUNK)
    return_with_newlines(chunk);
  else
    scotch_return_copy(chunk.bytes, chunk.size);
  return 0;
}

Excerpt scotch_reader_fill(Reader *reader) {
  while (read_more(reader)) continue;
  return unread(reader);
}

/* Text that is not valid stays unread, so that the program can name its encoding and try again. */
static int give_rest(Reader *reader) {
  Excerpt text = scotch_reader_fill(reader);
  int64_t valid = scotch_valid_prefix_size(text.bytes, text.size);
  if (valid < text.size) return refuse_text(reader, text, valid, reader->lines + 1 + count_line_ends((Excerpt){text.bytes, valid}), true);
  return_with_newlines(text);
  empty_queue(&reader->text);
  return 0;
}

static int give_bytes(Reader *reader, int64_t count) {
  reader->begun = reader->trusted = true;
  while (unread(reader).size < count && read_more(reader)) continue;
  int64_t size = unread(reader).size < count ? unread(reader).size : count;
  scotch_return_copy(take(reader, size, size).bytes, size);
  if (reader->exhausted && queue_size(&reader->text) == 0) empty_queue(&reader->text);
  return 0;
}

static int give_nothing(int status) {
  scotch_return_copy("", 0);
  return status;
}

static int give_portion(Reader *reader, Portion portion, int64_t count) {
  /* To ask about the end before anything is read must not take a mark from those who then read bytes. */
  bool as_bytes = portion == READ_BYTES || (portion == READ_NOTHING && !reader->begun);
  bool ended = as_bytes ? !has_bytes(reader) : scotch_reader_ended(reader);
  if (ended) return give_nothing(ERROR_ENDED);
  if (portion >= READ_LINE && !reader->trusted) {
    if (scotch_unmarked_utf16(unread(reader))) return refuse_text(reader, unread(reader), 0, reader->lines + 1, true);
    reader->trusted = true;
  }
  switch (portion) {
    case READ_NOTHING: return give_nothing(0);
    case READ_BYTES: return give_bytes(reader, count);
    case READ_FOLD_LINE: case READ_LINE: return give_line(reader, portion);
    case READ_RAW_CHUNK: case READ_CHUNK: return give_chunk(reader, portion);
    case READ_REST: return give_rest(reader);
  }
  __builtin_trap();
}

int scotch_reader_read(Reader *reader, Portion portion, int64_t count) {
  int status = give_portion(reader, portion, count);
  return reader->error ? reader->error : status;
}

void scotch_reader_lenient_line(Reader *reader) {
  Excerpt line = take_line(reader, false);
  scotch_return_repaired(line.bytes, line.size);
}

void scotch_reader_lenient_rest(Reader *reader) {
  Excerpt text = scotch_reader_fill(reader);
  scotch_return_repaired(text.bytes, text.size);
  empty_queue(&reader->text);
}
