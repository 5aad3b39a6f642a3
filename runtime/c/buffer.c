/* Buffers, which own the bytes of strings, and the strings that are made in one piece. */
#include <string.h>

#include "profile.h"
#include "text.h"

#define FOUR_FROM(n) n, n + 1, n + 2, n + 3
#define SIXTEEN_FROM(n) FOUR_FROM(n), FOUR_FROM(n + 4), FOUR_FROM(n + 8), FOUR_FROM(n + 12)
#define SIXTY_FOUR_FROM(n) SIXTEEN_FROM(n), SIXTEEN_FROM(n + 16), SIXTEEN_FROM(n + 32), SIXTEEN_FROM(n + 48)

/* Every String or Bytes of one byte is a part of this. */
static const uint8_t every_byte[256] = {SIXTY_FOUR_FROM(0), SIXTY_FOUR_FROM(64), SIXTY_FOUR_FROM(128), SIXTY_FOUR_FROM(192)};

/* More than any machine holds, yet far enough from INT64_MAX that sizes can be added and doubled. */
static const int64_t LARGEST_STRING = INT64_MAX / 8;

static size_t long_buffer_bytes(int64_t capacity) {
  if (capacity > LARGEST_STRING) scotch_fail_out_of_memory();
  return sizeof(Preface) + sizeof(Buffer) + (size_t)capacity;
}

static __attribute__((noinline)) Buffer *new_long_buffer(int64_t capacity) {
  Preface *preface = scotch_allocate_large(long_buffer_bytes(capacity));
  PROFILE(scotch_profile_allocate(long_buffer_bytes(capacity)));
  *preface = (Preface){.survey = NO_SURVEY};
  Buffer *buffer = (Buffer *)(preface + 1);
  *buffer = (Buffer){.header = {.count = 1, .shape = KIND_LONG_BUFFER}, .capacity = capacity};
  return buffer;
}

Buffer *scotch_new_buffer(int64_t capacity) {
  if (capacity > MAX_SHORT_CAPACITY) return new_long_buffer(capacity);
  capacity = (capacity + WORD_BYTES - 1) & ~(WORD_BYTES - 1); /* cells are whole words */
  Buffer *buffer = (Buffer *)scotch_allocate_bytes(sizeof(Buffer) + (size_t)capacity);
  buffer->capacity = capacity;
  buffer->used = 0;
  return buffer;
}

void scotch_free_long_buffer(Cell *cell) {
  Preface *preface = preface_of((Buffer *)cell);
  scotch_free_large(preface->survey.index);
  scotch_free_large(preface);
}

/* Forgets all that is known of a buffer's characters. */
static void forget_survey(Buffer *buffer) {
  buffer->header.shape &= ~(uint32_t)(TEXT_SURVEYED | TEXT_ASCII | TEXT_MIXED);
  if (!is_long(buffer)) return;
  scotch_free_large(preface_of(buffer)->survey.index);
  preface_of(buffer)->survey = NO_SURVEY;
}

/* The bytes must fit. */
static void put_bytes(Buffer *buffer, const void *bytes, int64_t size) {
  copy_bytes(buffer->bytes + buffer->used, bytes, size);
  buffer->used += size;
}

Buffer *scotch_buffer_reserve(Buffer *buffer, int64_t size) {
  if (size <= buffer->capacity - buffer->used) return buffer;
  int64_t capacity = 2 * buffer->used + size;
  if (is_long(buffer)) {
    forget_survey(buffer);
    buffer = (Buffer *)((Preface *)scotch_grow_large(preface_of(buffer), long_buffer_bytes(capacity)) + 1);
    PROFILE(scotch_profile_allocate((size_t)(capacity - buffer->capacity)));
    buffer->capacity = capacity;
    return buffer;
  }
  Buffer *larger = scotch_new_buffer(capacity);
  put_bytes(larger, buffer->bytes, buffer->used);
  scotch_drop(&buffer->header);
  return larger;
}

Buffer *scotch_buffer_add(Buffer *buffer, const void *bytes, int64_t size) {
  buffer = scotch_buffer_reserve(buffer, size);
  put_bytes(buffer, bytes, size);
  return buffer;
}

static void return_fresh_copy(const void *bytes, int64_t size) {
  Buffer *buffer = scotch_new_buffer(size);
  put_bytes(buffer, bytes, size);
  scotch_return_buffer(buffer);
}

void scotch_return_copy(const void *bytes, int64_t size) {
  if (size <= 1)
    scotch_return_string(SCOTCH_NO_CELL, size == 0 ? every_byte : &every_byte[*(const uint8_t *)bytes], size);
  else
    return_fresh_copy(bytes, size);
}

void scotch_string_blank(int64_t size) {
  Buffer *buffer = scotch_new_buffer(size);
  buffer->used = size;
  scotch_return_buffer(buffer);
}

void scotch_string_unshare(STRING(text)) {
  if (scotch_is_cell(text_owner) && !scotch_is_shared(text_owner)) {
    forget_survey((Buffer *)text_owner);
    scotch_return_string(text_owner, text_bytes, text_size);
    return;
  }
  return_fresh_copy(text_bytes, text_size);
  PROFILE(scotch_profile_copy_text(text_owner, text_size));
  scotch_drop(text_owner);
}

void scotch_string_singleton(uint32_t character) {
  if (character < ASCII_LIMIT) {
    scotch_return_string(SCOTCH_NO_CELL, &every_byte[character], 1);
    return;
  }
  uint8_t bytes[UTF8_MAX_WIDTH];
  return_fresh_copy(bytes, utf8_encode(character, bytes));
}

/* The byte is from 0 to 255. */
void scotch_bytes_singleton(int64_t byte) { scotch_return_string(SCOTCH_NO_CELL, &every_byte[byte], 1); }

void scotch_string_replicate(int64_t count, VIEW(text)) {
  if (count <= 0 || text_size == 0) {
    scotch_return_copy("", 0);
    return;
  }
  if (count > LARGEST_STRING / text_size) scotch_fail_out_of_memory();
  int64_t size = count * text_size;
  Buffer *buffer = scotch_new_buffer(size);
  if (text_size == 1) {
    memset(buffer->bytes, *text_bytes, (size_t)size);
    buffer->used = size;
  } else {
    put_bytes(buffer, text_bytes, text_size);
  }
  while (buffer->used < size) put_bytes(buffer, buffer->bytes, 2 * buffer->used < size ? buffer->used : size - buffer->used);
  scotch_return_buffer(buffer);
}

void scotch_string_reverse(VIEW(text)) {
  Buffer *buffer = scotch_new_buffer(text_size);
  buffer->used = text_size;
  uint8_t *end = buffer->bytes + text_size;
  for (int64_t offset = 0; offset < text_size;) {
    bool ascii_word = offset + WORD_BYTES <= text_size && is_ascii_word(text_bytes + offset);
    int width = ascii_word ? WORD_BYTES : utf8_width(text_bytes[offset]);
    if (ascii_word)
      memcpy(end - offset - width, &(uint64_t){__builtin_bswap64(load_word(text_bytes + offset))}, WORD_BYTES);
    else
      copy_bytes(end - offset - width, text_bytes + offset, width);
    offset += width;
  }
  scotch_return_buffer(buffer);
}
