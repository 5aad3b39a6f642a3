/* What the runtime's files share about strings, characters and output. */
#ifndef SCOTCH_TEXT_H
#define SCOTCH_TEXT_H

#include "scotch.h"

/* The owner of a string on the heap. Several strings may share one, each seeing a part of the first
 * `used` bytes, so whichever of them ends at `used` may write past it. */
typedef struct Buffer {
  Cell header;
  int64_t capacity; /* of `bytes` */
  int64_t used;
  uint8_t bytes[];
} Buffer;

/* Returns an empty buffer with room for at least `capacity` bytes. */
Buffer *scotch_new_buffer(int64_t capacity);

/* Returns a buffer that nothing else holds, or its larger replacement, with room for `size` more bytes. */
Buffer *scotch_buffer_reserve(Buffer *buffer, int64_t size);

/* Adds bytes to a buffer that nothing else holds, and returns it or its larger replacement. */
Buffer *scotch_buffer_add(Buffer *buffer, const void *bytes, int64_t size);

/* Hands back a buffer's contents as the result, giving up the buffer. */
static inline void scotch_return_buffer(Buffer *buffer) {
  scotch_return_string(&buffer->header, buffer->bytes, buffer->used);
}

/* Hands back a copy of some bytes as the result. For a String they must be valid UTF-8. */
void scotch_return_copy(const void *bytes, int64_t size);

/* Hands back a copy of any bytes as the result, with U+FFFD for each sequence that is not UTF-8. */
void scotch_return_repaired(const uint8_t *bytes, int64_t size);

/* The same for the bytes before a NUL. A null pointer gives the empty string. */
void scotch_return_c_string(const char *text);

/* Declares a String argument that is only read, so that its owner does not matter. */
#define VIEW(name) __attribute__((unused)) STRING(name)

enum {
  UTF8_MAX_WIDTH = 4,
  ASCII_LIMIT = 0x80, /* a character below this is one byte, which is its number */
};

static inline bool utf8_is_continuation(uint8_t byte) { return (byte & 0xC0) == 0x80; }

/* The size of the character that starts with `lead`. */
static inline int utf8_width(uint8_t lead) { return lead < ASCII_LIMIT ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4; }

/* Decodes the first character of valid UTF-8. */
static inline uint32_t utf8_decode(const uint8_t *bytes) {
  int width = utf8_width(bytes[0]);
  if (width == 1) return bytes[0];
  uint32_t character = bytes[0] & (0x7F >> width);
  for (int i = 1; i < width; i++) character = character << 6 | (bytes[i] & 0x3F);
  return character;
}

/* Encodes a character and returns its size. */
static inline int utf8_encode(uint32_t character, uint8_t bytes[UTF8_MAX_WIDTH]) {
  int width = character < ASCII_LIMIT ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
  for (int i = width - 1; i > 0; i--) {
    bytes[i] = 0x80 | (character & 0x3F);
    character >>= 6;
  }
  /* The lead of several bytes starts with a set bit for each. */
  bytes[0] = (uint8_t)(width == 1 ? character : 0xFF00u >> width | character);
  return width;
}

/* Whether a character leaves a mark or is a space. */
bool scotch_is_printable(uint32_t character);

/* Writes out buffered standard output. If that fails it raises, or for a closed pipe ends the program quietly. */
void scotch_flush(void);

/* Writes out what it can of standard output, then a line to standard error. It allocates nothing. */
void scotch_write_last_words(const void *message, size_t size);

#endif
