/* Comparing, hashing and searching strings, byte by byte. */
#define _GNU_SOURCE /* for memmem */
#include <string.h>

#include "text.h"

/* Up to this size, as most keys and names are, a loop beats a call of memcmp. */
enum { SHORT_TEXT = 12 };

static inline int compare_bytes(const uint8_t *left, const uint8_t *right, int64_t size) {
  if (size > SHORT_TEXT) return memcmp(left, right, (size_t)size);
  for (int64_t i = 0; i < size; i++)
    if (left[i] != right[i]) return left[i] - right[i];
  return 0;
}

bool scotch_bytes_equal(const uint8_t *left, const uint8_t *right, int64_t size) {
  return compare_bytes(left, right, size) == 0;
}

/* Negative, zero or positive, as `left` sorts before, with or after `right`. */
int64_t scotch_string_compare(VIEW(left), VIEW(right)) {
  int64_t common = left_size < right_size ? left_size : right_size;
  int order = compare_bytes(left_bytes, right_bytes, common);
  return order != 0 ? order : left_size - right_size;
}

/* Each bit of either half of the product depends on many bits of the input. */
static uint64_t mix_word(uint64_t hash, uint64_t word) {
  __uint128_t product = (__uint128_t)(hash ^ word) * 0x9E3779B97F4A7C15; /* 2^64 over the golden ratio */
  return (uint64_t)product ^ (uint64_t)(product >> 64);
}

int64_t scotch_string_hash(VIEW(text)) {
  uint64_t hash = mix_word(0, (uint64_t)text_size);
  int64_t offset = 0;
  for (; offset + WORD_BYTES <= text_size; offset += WORD_BYTES) {
    uint64_t word;
    memcpy(&word, text_bytes + offset, sizeof word);
    hash = mix_word(hash, word);
  }
  uint64_t rest = 0;
  for (; offset < text_size; offset++) rest = rest << 8 | text_bytes[offset];
  return (int64_t)mix_word(hash, rest);
}

/* The offset of the first `part` in `whole`, or -1. In UTF-8, a match can only start between characters. */
int64_t scotch_string_search(VIEW(part), VIEW(whole)) {
  if (part_size == 0) return 0;
  const uint8_t *found = part_size == 1 ? memchr(whole_bytes, *part_bytes, (size_t)whole_size)
                                        : memmem(whole_bytes, (size_t)whole_size, part_bytes, (size_t)part_size);
  return found ? found - whole_bytes : -1;
}

/* Whether `part` is in `whole` at a byte offset, which may be outside it. */
bool scotch_string_occurs_at(int64_t offset, VIEW(part), VIEW(whole)) {
  return offset >= 0 && part_size <= whole_size - offset &&
         memcmp(part_bytes, whole_bytes + offset, (size_t)part_size) == 0;
}
