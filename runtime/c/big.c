/* What can be done with big numbers without GMP, so that literals and conversions never link it. */
#include "big.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "text.h"

/* GMP counts limbs in an int. This leaves it room for the sum of two lengths. */
enum { MOST_LIMBS = (1 << 30) - 16 };

enum { HEX_DIGIT_BITS = 4, HEX_DIGITS_PER_LIMB = LIMB_BITS / HEX_DIGIT_BITS };

void scotch_big_check_length(int64_t length) {
  if (length > MOST_LIMBS) scotch_fail_out_of_memory();
}

Big *scotch_big_new(int64_t length) {
  scotch_big_check_length(length);
  /* GMP may read the first limb of zero. */
  Big *number = (Big *)scotch_allocate_bytes(sizeof(Big) + (size_t)(length > 0 ? length : 1) * sizeof(uint64_t));
  number->limbs[0] = 0;
  return number;
}

static Big *from_limb(uint64_t magnitude, bool negative) {
  Big *number = scotch_big_new(1);
  number->limbs[0] = magnitude;
  return big_finish(number, 1, negative);
}

Big *scotch_big_from_int(int64_t n) { return from_limb(n < 0 ? -(uint64_t)n : (uint64_t)n, n < 0); }

Big *scotch_big_from_unsigned(int64_t bits) { return from_limb((uint64_t)bits, false); }

/* The text is lower-case hexadecimal digits, perhaps after a minus sign. */
Big *scotch_big_from_hex(VIEW(text)) {
  bool negative = text_bytes[0] == '-';
  int64_t digits = text_size - negative;
  int64_t length = (digits + HEX_DIGITS_PER_LIMB - 1) / HEX_DIGITS_PER_LIMB;
  Big *number = scotch_big_new(length);
  memset(number->limbs, 0, (size_t)length * sizeof(uint64_t));
  for (int64_t i = 0; i < digits; i++) {
    uint8_t digit = text_bytes[text_size - 1 - i];
    uint64_t value = (uint64_t)(digit <= '9' ? digit - '0' : digit - 'a' + 10);
    number->limbs[i / HEX_DIGITS_PER_LIMB] |= value << (i % HEX_DIGITS_PER_LIMB * HEX_DIGIT_BITS);
  }
  return big_finish(number, length, negative);
}

bool scotch_big_is_int(const Big *number) {
  return big_length(number) <= 1 && number->limbs[0] <= (uint64_t)INT64_MAX + (number->size < 0);
}

/* The last 64 bits of the number in two's complement. */
int64_t scotch_big_low_bits(const Big *number) {
  return (int64_t)(number->size < 0 ? -number->limbs[0] : number->limbs[0]);
}

int64_t scotch_big_sign(const Big *number) { return (number->size > 0) - (number->size < 0); }

int64_t scotch_big_bit_length(const Big *number) {
  int64_t length = big_length(number);
  return length == 0 ? 0 : length * LIMB_BITS - __builtin_clzll(number->limbs[length - 1]);
}

int64_t scotch_big_compare_magnitudes(const Big *x, const Big *y) {
  if (big_length(x) != big_length(y)) return big_length(x) < big_length(y) ? -1 : 1;
  for (int64_t i = big_length(x) - 1; i >= 0; i--) {
    if (x->limbs[i] != y->limbs[i]) return x->limbs[i] < y->limbs[i] ? -1 : 1;
  }
  return 0;
}

int64_t scotch_big_compare(const Big *x, const Big *y) {
  if (x->size != y->size) return x->size < y->size ? -1 : 1;
  return scotch_big_sign(x) * scotch_big_compare_magnitudes(x, y);
}

int64_t scotch_big_hash(const Big *number) {
  uint64_t hash = (uint64_t)scotch_big_sign(number);
  for (int64_t i = 0; i < big_length(number); i++) {
    hash = (hash ^ number->limbs[i]) * 0x2545F4914F6CDD1D;
    hash ^= hash >> 32;
  }
  return (int64_t)hash;
}

/* The nearest double. Any bit below the top 64 shows in the last of those, so one rounding is enough. */
double scotch_big_to_double(const Big *number) {
  int64_t excess = scotch_big_bit_length(number) - LIMB_BITS;
  double sign = (double)scotch_big_sign(number);
  if (excess <= 0) return sign * (double)number->limbs[0];
  if (excess > DBL_MAX_EXP) return sign * INFINITY;
  int64_t index = excess / LIMB_BITS, offset = excess % LIMB_BITS;
  uint64_t top = number->limbs[index] >> offset;
  uint64_t lost = number->limbs[index] ^ (top << offset);
  if (offset > 0) top |= number->limbs[index + 1] << (LIMB_BITS - offset);
  for (int64_t i = 0; i < index; i++) lost |= number->limbs[i];
  return sign * ldexp((double)(top | (lost != 0)), (int)excess);
}
