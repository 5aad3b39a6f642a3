/* Comparing, hashing and searching strings, byte by byte. */
#define _GNU_SOURCE /* for memmem */
#include <string.h>

#include "text.h"

/* Up to this size, as most keys and names are, a loop over words beats a call of memcmp. */
enum { SHORT_TEXT = 32 };

static inline uint64_t load_big_endian_half(const uint8_t *bytes) {
  uint32_t half;
  memcpy(&half, bytes, sizeof half);
  return __builtin_bswap32(half);
}

/* Reads up to eight bytes as a number, the first highest. The parts overlap, so there is no loop. */
static inline uint64_t load_big_endian(const uint8_t *bytes, int64_t size) {
  if (size >= 4) return load_big_endian_half(bytes) << 8 * (size - 4) | load_big_endian_half(bytes + size - 4);
  if (size == 0) return 0;
  return (uint64_t)bytes[0] << 8 * (size - 1) | (uint64_t)bytes[size / 2] << 8 * (size - 1 - size / 2) | bytes[size - 1];
}

static inline int compare_bytes(const uint8_t *left, const uint8_t *right, int64_t size) {
  if (size > SHORT_TEXT) return memcmp(left, right, (size_t)size);
  int64_t offset = 0;
  while (size - offset > WORD_BYTES && load_word(left + offset) == load_word(right + offset)) offset += WORD_BYTES;
  int64_t rest = size - offset < WORD_BYTES ? size - offset : WORD_BYTES;
  uint64_t a = load_big_endian(left + offset, rest), b = load_big_endian(right + offset, rest);
  return (a > b) - (a < b);
}

bool scotch_bytes_equal(const uint8_t *left, const uint8_t *right, int64_t size) {
  return compare_bytes(left, right, size) == 0;
}

/* Negative, zero or positive, as `left` sorts before, with or after `right`. */
int64_t scotch_string_compare(VIEW(left), VIEW(right)) {
  int64_t common = left_size < right_size ? left_size : right_size;
  /* Most steps down a map of names end here. */
  if (common > 0 && left_bytes[0] != right_bytes[0]) return left_bytes[0] - right_bytes[0];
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
  for (; offset + WORD_BYTES <= text_size; offset += WORD_BYTES) hash = mix_word(hash, load_word(text_bytes + offset));
  return (int64_t)mix_word(hash, load_big_endian(text_bytes + offset, text_size - offset));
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
  return offset >= 0 && part_size <= whole_size - offset && scotch_bytes_equal(part_bytes, whole_bytes + offset, part_size);
}
