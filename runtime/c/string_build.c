/* Making strings. */
#include <string.h>

#include "text.h"

#define FOUR_FROM(n) n, n + 1, n + 2, n + 3
#define SIXTEEN_FROM(n) FOUR_FROM(n), FOUR_FROM(n + 4), FOUR_FROM(n + 8), FOUR_FROM(n + 12)
#define SIXTY_FOUR_FROM(n) SIXTEEN_FROM(n), SIXTEEN_FROM(n + 16), SIXTEEN_FROM(n + 32), SIXTEEN_FROM(n + 48)

/* Every String or Bytes of one byte is a part of this. */
static const uint8_t every_byte[256] = {SIXTY_FOUR_FROM(0), SIXTY_FOUR_FROM(64), SIXTY_FOUR_FROM(128), SIXTY_FOUR_FROM(192)};

/* More than any machine holds, yet far enough from INT64_MAX that sizes can be added and doubled. */
static const int64_t LARGEST_STRING = INT64_MAX / 8;

Buffer *scotch_new_buffer(int64_t capacity) {
  if (capacity > LARGEST_STRING) scotch_fail_out_of_memory();
  capacity = (capacity + WORD_BYTES - 1) & ~(WORD_BYTES - 1); /* cells are whole words */
  Buffer *buffer = (Buffer *)scotch_allocate_bytes(sizeof(Buffer) + (size_t)capacity);
  buffer->capacity = capacity;
  buffer->used = 0;
  return buffer;
}

/* Most pieces of text are short, and two overlapping moves copy one sooner than a call would. */
static inline void copy_bytes(uint8_t *to, const uint8_t *from, int64_t size) {
  if (size > 16) {
    memcpy(to, from, (size_t)size);
  } else if (size >= 8) {
    memcpy(to, from, 8);
    memcpy(to + size - 8, from + size - 8, 8);
  } else if (size >= 4) {
    memcpy(to, from, 4);
    memcpy(to + size - 4, from + size - 4, 4);
  } else if (size > 0) {
    to[0] = from[0];
    to[size / 2] = from[size / 2];
    to[size - 1] = from[size - 1];
  }
}

void scotch_copy_bytes(uint8_t *to, const uint8_t *from, int64_t size) { copy_bytes(to, from, size); }

/* The bytes must fit. */
static void put_bytes(Buffer *buffer, const void *bytes, int64_t size) {
  copy_bytes(buffer->bytes + buffer->used, bytes, size);
  buffer->used += size;
}

Buffer *scotch_buffer_reserve(Buffer *buffer, int64_t size) {
  if (size <= buffer->capacity - buffer->used) return buffer;
  Buffer *larger = scotch_new_buffer(2 * buffer->used + size);
  put_bytes(larger, buffer->bytes, buffer->used);
  scotch_drop(&buffer->header);
  return larger;
}

Buffer *scotch_buffer_add(Buffer *buffer, const void *bytes, int64_t size) {
  buffer = scotch_buffer_reserve(buffer, size);
  put_bytes(buffer, bytes, size);
  return buffer;
}

void scotch_return_copy(const void *bytes, int64_t size) {
  if (size <= 1) {
    scotch_return_string(SCOTCH_NO_CELL, size == 0 ? every_byte : &every_byte[*(const uint8_t *)bytes], size);
    return;
  }
  Buffer *buffer = scotch_new_buffer(size);
  put_bytes(buffer, bytes, size);
  scotch_return_buffer(buffer);
}

/* Whether no other string can see the bytes that follow this one in its buffer. */
static bool owns_what_follows(STRING(text)) {
  if (!scotch_is_cell(text_owner)) return false;
  const Buffer *buffer = (const Buffer *)text_owner;
  return text_owner->count == 1 || text_bytes + text_size == buffer->bytes + buffer->used;
}

static __attribute__((noinline)) void extend_by_copying(STRING(text), int64_t extra) {
  /* Only a string that seems to be growing gets spare room. If the addition is the longer, the
   * size doubles anyway, so appending stays amortised. */
  bool growing = text_size >= extra && owns_what_follows(text_owner, text_bytes, text_size);
  Buffer *buffer = scotch_new_buffer((growing ? 2 * text_size : text_size) + extra);
  copy_bytes(buffer->bytes, text_bytes, text_size);
  buffer->used = text_size + extra;
  scotch_drop(text_owner);
  scotch_return_buffer(buffer);
}

void scotch_string_extend(STRING(text), int64_t extra) {
  if (owns_what_follows(text_owner, text_bytes, text_size)) {
    Buffer *buffer = (Buffer *)text_owner;
    int64_t end = text_bytes + text_size - buffer->bytes;
    if (extra <= buffer->capacity - end) {
      buffer->used = end + extra;
      scotch_return_string(text_owner, text_bytes, text_size + extra);
      return;
    }
  }
  extend_by_copying(text_owner, text_bytes, text_size, extra);
}

void scotch_string_append(STRING(left), STRING(right)) {
  if (right_size == 0) {
    scotch_return_string(left_owner, left_bytes, left_size);
  } else if (left_size == 0) {
    scotch_dup(right_owner);
    scotch_drop(left_owner);
    scotch_return_string(right_owner, right_bytes, right_size);
  } else {
    scotch_string_extend(left_owner, left_bytes, left_size, right_size);
    uint8_t *extended_bytes = (uint8_t *)(uintptr_t)scotch_results[1];
    copy_bytes(extended_bytes + left_size, right_bytes, right_size);
  }
}

void scotch_string_singleton(uint32_t character) {
  if (character < ASCII_LIMIT) {
    scotch_return_string(SCOTCH_NO_CELL, &every_byte[character], 1);
    return;
  }
  uint8_t bytes[UTF8_MAX_WIDTH];
  scotch_return_copy(bytes, utf8_encode(character, bytes));
}

/* The byte is from 0 to 255. */
void scotch_bytes_singleton(int64_t byte) { scotch_return_string(SCOTCH_NO_CELL, &every_byte[byte], 1); }

void scotch_string_replicate(int64_t count, VIEW(text)) {
  if (count <= 0 || text_size == 0) {
    scotch_return_copy("", 0);
    return;
  }
  if (count > LARGEST_STRING / text_size) scotch_fail_out_of_memory();
  Buffer *buffer = scotch_new_buffer(count * text_size);
  for (; count > 0; count--) put_bytes(buffer, text_bytes, text_size);
  scotch_return_buffer(buffer);
}

void scotch_string_reverse(VIEW(text)) {
  Buffer *buffer = scotch_new_buffer(text_size);
  for (int64_t start = text_size - 1; start >= 0; start--) {
    if (!utf8_is_continuation(text_bytes[start])) put_bytes(buffer, text_bytes + start, utf8_width(text_bytes[start]));
  }
  scotch_return_buffer(buffer);
}
