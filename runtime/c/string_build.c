/* Making strings. */
#include <string.h>

#include "text.h"

#define FOUR_FROM(n) n, n + 1, n + 2, n + 3
#define SIXTEEN_FROM(n) FOUR_FROM(n), FOUR_FROM(n + 4), FOUR_FROM(n + 8), FOUR_FROM(n + 12)
#define SIXTY_FOUR_FROM(n) SIXTEEN_FROM(n), SIXTEEN_FROM(n + 16), SIXTEEN_FROM(n + 32), SIXTEEN_FROM(n + 48)

/* Every string of one byte is a part of this one. */
static const uint8_t ascii[128] = {SIXTY_FOUR_FROM(0), SIXTY_FOUR_FROM(64)};

/* More than any machine holds, yet far enough from INT64_MAX that sizes can be added and doubled. */
static const int64_t LARGEST_STRING = INT64_MAX / 8;

Buffer *scotch_new_buffer(int64_t capacity) {
  if (capacity > LARGEST_STRING) scotch_fail_out_of_memory();
  capacity = (capacity + 7) & ~7; /* cells are whole words */
  Buffer *buffer = (Buffer *)scotch_allocate_bytes(sizeof(Buffer) + (size_t)capacity);
  buffer->capacity = capacity;
  buffer->used = 0;
  return buffer;
}

/* The bytes must fit. */
static void put_bytes(Buffer *buffer, const void *bytes, int64_t size) {
  uint8_t *end = buffer->bytes + buffer->used;
  buffer->used += size;
  if (size == 1)
    *end = *(const uint8_t *)bytes;
  else
    memcpy(end, bytes, (size_t)size);
}

Buffer *scotch_buffer_add(Buffer *buffer, const void *bytes, int64_t size) {
  if (size > buffer->capacity - buffer->used) {
    Buffer *larger = scotch_new_buffer(2 * buffer->used + size);
    put_bytes(larger, buffer->bytes, buffer->used);
    scotch_drop(&buffer->header);
    buffer = larger;
  }
  put_bytes(buffer, bytes, size);
  return buffer;
}

void scotch_return_copy(const void *bytes, int64_t size) {
  if (size <= 1) {
    scotch_return_string(SCOTCH_NO_CELL, size == 0 ? ascii : &ascii[*(const uint8_t *)bytes], size);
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

static __attribute__((noinline)) void append_by_copying(STRING(left), STRING(right)) {
  if (left_size == 0) {
    scotch_dup(right_owner);
    scotch_return_string(right_owner, right_bytes, right_size);
  } else {
    /* Only a string that seems to be growing gets spare room. If the right side is the longer, the
     * size doubles anyway, so appending stays amortised. */
    bool growing = left_size >= right_size && owns_what_follows(left_owner, left_bytes, left_size);
    Buffer *buffer = scotch_new_buffer((growing ? 2 * left_size : left_size) + right_size);
    put_bytes(buffer, left_bytes, left_size);
    put_bytes(buffer, right_bytes, right_size);
    scotch_return_buffer(buffer);
  }
  scotch_drop(left_owner);
}

void scotch_string_append(STRING(left), STRING(right)) {
  if (right_size == 0) {
    scotch_return_string(left_owner, left_bytes, left_size);
    return;
  }
  if (owns_what_follows(left_owner, left_bytes, left_size)) {
    Buffer *buffer = (Buffer *)left_owner;
    int64_t end = left_bytes + left_size - buffer->bytes;
    if (right_size <= buffer->capacity - end) {
      scotch_return_string(left_owner, left_bytes, left_size + right_size);
      buffer->used = end;
      put_bytes(buffer, right_bytes, right_size);
      return;
    }
  }
  append_by_copying(left_owner, left_bytes, left_size, right_owner, right_bytes, right_size);
}

void scotch_string_singleton(uint32_t character) {
  if (character < sizeof ascii) {
    scotch_return_string(SCOTCH_NO_CELL, &ascii[character], 1);
    return;
  }
  uint8_t bytes[UTF8_MAX_WIDTH];
  scotch_return_copy(bytes, utf8_encode(character, bytes));
}

void scotch_string_replicate(int64_t count, VIEW(text)) {
  if (count <= 0 || text_size == 0) {
    scotch_return_copy("", 0);
    return;
  }
  if (count > LARGEST_STRING / text_size) scotch_fail_out_of_memory();
  Buffer *buffer = scotch_new_buffer(count * text_size);
  while (count-- > 0) put_bytes(buffer, text_bytes, text_size);
  scotch_return_buffer(buffer);
}

void scotch_string_reverse(VIEW(text)) {
  Buffer *buffer = scotch_new_buffer(text_size);
  for (int64_t start = text_size - 1; start >= 0; start--)
    if (!utf8_is_continuation(text_bytes[start])) put_bytes(buffer, text_bytes + start, utf8_width(text_bytes[start]));
  scotch_return_buffer(buffer);
}
