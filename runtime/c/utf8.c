/* Decoding and checking the characters in UTF-8. */
#include <string.h>

#include "system.h"

uint32_t scotch_string_decode_at(int64_t offset, VIEW(text)) {
  (void)text_size;
  return utf8_decode(text_bytes + offset);
}

int64_t scotch_string_width_at(int64_t offset, VIEW(text)) {
  (void)text_size;
  return utf8_width(text_bytes[offset]);
}

/* The size of the character that `bytes` starts with. If there is none, the negated size of the
 * longest start that a character could have had, or -1: Unicode replaces that with one U+FFFD. */
static int measure_character(const uint8_t *bytes, int64_t size) {
  uint8_t lead = bytes[0];
  if (lead < ASCII_LIMIT) return 1;
  if (lead < 0xC2 || lead > 0xF4) return -1;
  /* The second byte's range rules out overlong forms, surrogates and numbers past U+10FFFF. */
  uint8_t low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  uint8_t high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  if (size < 2 || bytes[1] < low || bytes[1] > high) return -1;
  int width = utf8_width(lead);
  for (int i = 2; i < width; i++)
    if (i == size || !utf8_is_continuation(bytes[i])) return -i;
  return width;
}

int64_t scotch_valid_prefix_size(const uint8_t *bytes, int64_t size) {
  int64_t offset = 0;
  for (;;) {
    while (offset + WORD_BYTES <= size && is_ascii_word(bytes + offset)) offset += WORD_BYTES;
    while (offset < size && bytes[offset] < ASCII_LIMIT) offset++;
    int step = offset < size ? measure_character(bytes + offset, size - offset) : -1;
    if (step < 0) return offset;
    offset += step;
  }
}

void scotch_return_repaired(const uint8_t *bytes, int64_t size) {
  static const uint8_t replacement[] = {0xEF, 0xBF, 0xBD};
  int64_t valid = scotch_valid_prefix_size(bytes, size);
  if (valid == size) {
    scotch_return_copy(bytes, size);
    return;
  }
  Buffer *buffer = scotch_new_buffer(size + (int64_t)sizeof replacement);
  while (valid < size) {
    buffer = scotch_buffer_add(buffer, bytes, valid);
    buffer = scotch_buffer_add(buffer, replacement, sizeof replacement);
    int64_t invalid = -measure_character(bytes + valid, size - valid);
    int64_t done = valid + invalid;
    bytes += done;
    size -= done;
    valid = scotch_valid_prefix_size(bytes, size);
  }
  scotch_return_buffer(scotch_buffer_add(buffer, bytes, size));
}

void scotch_return_c_string(const char *text) {
  if (!text) text = "";
  scotch_return_repaired((const uint8_t *)text, (int64_t)strlen(text));
}

/* The offset of the first byte that is not part of a character, or the size. */
int64_t scotch_utf8_valid_size(VIEW(data)) { return scotch_valid_prefix_size(data_bytes, data_size); }

void scotch_utf8_repair(VIEW(data)) { scotch_return_repaired(data_bytes, data_size); }
