/* Counting, finding and checking the characters in UTF-8. */
#include <string.h>

#include "text.h"

/* The lowest and the highest bit of each byte of a word. */
static const uint64_t LOW_BITS = 0x0101010101010101, HIGH_BITS = 0x8080808080808080;

static uint64_t load_word(const uint8_t *bytes) {
  uint64_t word;
  memcpy(&word, bytes, sizeof word);
  return word;
}

/* How many characters start in the next eight bytes. */
static int64_t starts_in_word(const uint8_t *bytes) {
  uint64_t word = load_word(bytes);
  uint64_t continuations = (word >> 7) & ~(word >> 6) & LOW_BITS;
  return WORD_BYTES - (int64_t)(continuations * LOW_BITS >> 56); /* the product's top byte sums the bytes */
}

int64_t scotch_string_length(VIEW(text)) {
  int64_t length = 0, offset = 0;
  for (; offset + WORD_BYTES <= text_size; offset += WORD_BYTES) length += starts_in_word(text_bytes + offset);
  for (; offset < text_size; offset++) length += !utf8_is_continuation(text_bytes[offset]);
  return length;
}

/* The offset of the character with an index, clamped to the string. */
int64_t scotch_string_offset(int64_t index, VIEW(text)) {
  if (index >= text_size) return text_size;
  int64_t offset = 0;
  for (; index >= WORD_BYTES && offset + WORD_BYTES <= text_size; offset += WORD_BYTES) {
    index -= starts_in_word(text_bytes + offset);
  }
  for (; offset < text_size; offset++) {
    if (utf8_is_continuation(text_bytes[offset])) continue;
    if (index <= 0) break;
    index--;
  }
  return offset;
}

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

/* How many of the bytes, from the first, are whole characters. */
static int64_t valid_prefix_size(const uint8_t *bytes, int64_t size) {
  int64_t offset = 0;
  while (offset < size) {
    bool ascii_word = offset + WORD_BYTES <= size && (load_word(bytes + offset) & HIGH_BITS) == 0;
    int step = ascii_word ? WORD_BYTES : measure_character(bytes + offset, size - offset);
    if (step < 0) break;
    offset += step;
  }
  return offset;
}

void scotch_return_repaired(const uint8_t *bytes, int64_t size) {
  static const uint8_t replacement[] = {0xEF, 0xBF, 0xBD};
  int64_t valid = valid_prefix_size(bytes, size);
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
    valid = valid_prefix_size(bytes, size);
  }
  scotch_return_buffer(scotch_buffer_add(buffer, bytes, size));
}

void scotch_return_c_string(const char *text) {
  if (!text) text = "";
  scotch_return_repaired((const uint8_t *)text, (int64_t)strlen(text));
}

/* The offset of the first byte that is not part of a character, or the size. */
int64_t scotch_utf8_valid_size(VIEW(data)) { return valid_prefix_size(data_bytes, data_size); }

void scotch_utf8_repair(VIEW(data)) { scotch_return_repaired(data_bytes, data_size); }
