/* Numbers to text and back. The point is '.', whatever locale a C function may have set. */
#define _GNU_SOURCE /* for strtod_l */
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "decimal.h"
#include "system.h"

enum {
  NUMBER_SIZE = 32,            /* enough for what `show` writes for any Int or Double */
  MOST_WHOLE_DIGITS = 309,     /* before the point of a double */
  MOST_FRACTION_DIGITS = 1074, /* after it, not counting zeros at the end */
};

static uint64_t magnitude_of(int64_t number) { return number < 0 ? -(uint64_t)number : (uint64_t)number; }

/* Of a number that is at most 2^63, and so below 10^19. */
static int count_digits(uint64_t number) {
  int digits = 1;
  for (uint64_t power = 10; power <= number; power *= 10) digits++;
  return digits;
}

#define DIGIT_PAIRS(tens) tens "0" tens "1" tens "2" tens "3" tens "4" tens "5" tens "6" tens "7" tens "8" tens "9"

/* The numbers from 00 to 99. */
static const char digit_pairs[] = DIGIT_PAIRS("0") DIGIT_PAIRS("1") DIGIT_PAIRS("2") DIGIT_PAIRS("3") DIGIT_PAIRS("4")
    DIGIT_PAIRS("5") DIGIT_PAIRS("6") DIGIT_PAIRS("7") DIGIT_PAIRS("8") DIGIT_PAIRS("9");

/* Numbers are written backwards: each of these takes the start of the text so far, and returns the new start. */

static char *prepend_digits(uint64_t number, char *start) {
  for (; number >= 100; number /= 100) start = memcpy(start - 2, digit_pairs + 2 * (number % 100), 2);
  if (number >= 10) return memcpy(start - 2, digit_pairs + 2 * number, 2);
  *--start = (char)('0' + number);
  return start;
}

static char *prepend_int(int64_t number, char *start) {
  start = prepend_digits(magnitude_of(number), start);
  if (number < 0) *--start = '-';
  return start;
}

static char *prepend_text(const char *text, char *start) {
  size_t size = strlen(text);
  return memcpy(start - size, text, size);
}

/* Writes a decimal in full, with at least one digit on each side of the point. */
static char *prepend_plain(Decimal decimal, char *start) {
  if (decimal.exponent >= 0) *--start = '0';
  for (int i = decimal.exponent; i < 0; i++) {
    *--start = (char)('0' + decimal.digits % 10);
    decimal.digits /= 10;
  }
  *--start = '.';
  for (int i = 0; i < decimal.exponent; i++) *--start = '0';
  return prepend_digits(decimal.digits, start);
}

/* Writes a number that is not negative or NaN, with an exponent if it is very small or very large. */
static char *prepend_magnitude(double magnitude, char *start) {
  if (magnitude == 0) return prepend_text("0.0", start);
  if (isinf(magnitude)) return prepend_text("Infinity", start);
  Decimal decimal = scotch_shortest_decimal(magnitude);
  if (magnitude >= 1e-4 && magnitude < 1e16) return prepend_plain(decimal, start);
  int fraction_digits = count_digits(decimal.digits) - 1;
  start = prepend_text("e", prepend_int(decimal.exponent + fraction_digits, start));
  return prepend_plain((Decimal){decimal.digits, -fraction_digits}, start);
}

void scotch_show_int(int64_t number) {
  if (number >= 0 && number < 10) {
    scotch_return_copy(&(char){(char)('0' + number)}, 1);
    return;
  }
  int size = count_digits(magnitude_of(number)) + (number < 0);
  Buffer *buffer = scotch_new_buffer(size);
  buffer->used = size;
  prepend_int(number, (char *)buffer->bytes + size);
  scotch_return_buffer(buffer);
}

void scotch_show_double(double number) {
  char text[NUMBER_SIZE], *end = text + sizeof text;
  char *start = isnan(number) ? prepend_text("NaN", end) : prepend_magnitude(fabs(number), end);
  if (signbit(number) && !isnan(number)) *--start = '-';
  scotch_return_copy(start, end - start);
}

static uint64_t power_of_ten(int exponent) {
  uint64_t power = 1;
  for (; exponent > 0; exponent--) power *= 10;
  return power;
}

/* Writes a number with a few digits after the point, rounded to even as printf does. It is a fraction whose
 * denominator is a power of two, so 128 bits hold it exactly. Returns NULL if they do not, or the digits are too many. */
static char *prepend_fixed(int64_t digits, double magnitude, char *start) {
  int exponent;
  uint64_t numerator = (uint64_t)ldexp(frexp(magnitude, &exponent), DBL_MANT_DIG);
  int shift = DBL_MANT_DIG - exponent;
  if (digits < 0 || digits > DBL_DIG || shift <= 0 || shift >= 128) return NULL;
  __uint128_t scaled = (__uint128_t)numerator * power_of_ten((int)digits), half = (__uint128_t)1 << (shift - 1);
  __uint128_t rounded = (scaled + half - 1 + (scaled >> shift & 1)) >> shift;
  if (rounded > UINT64_MAX) return NULL;
  return digits == 0 ? prepend_digits((uint64_t)rounded, start) : prepend_plain((Decimal){(uint64_t)rounded, -(int)digits}, start);
}

/* Writes that many digits after the point. snprintf gives those that a double can have, and the rest are zeros. */
void scotch_show_fixed(int64_t digits, double number) {
  if (!isfinite(number)) {
    scotch_show_double(number);
    return;
  }
  char few[NUMBER_SIZE], *start = prepend_fixed(digits, fabs(number), few + sizeof few);
  if (start != NULL) {
    if (signbit(number)) *--start = '-';
    scotch_return_copy(start, few + sizeof few - start);
    return;
  }
  int precision = digits < 0 ? 0 : digits > MOST_FRACTION_DIGITS ? MOST_FRACTION_DIGITS : (int)digits;
  char text[sizeof "-." + MOST_WHOLE_DIGITS + MOST_FRACTION_DIGITS];
  locale_t callers_locale = uselocale(scotch_c_locale());
  int size = snprintf(text, sizeof text, "%.*f", precision, number);
  uselocale(callers_locale);
  int64_t zeros = digits > precision ? digits - precision : 0;
  if (zeros > INT64_MAX - size) scotch_fail_out_of_memory();
  Buffer *buffer = scotch_buffer_add(scotch_new_buffer(size + zeros), text, size);
  memset(buffer->bytes + size, '0', (size_t)zeros);
  buffer->used += zeros;
  scotch_return_buffer(buffer);
}

/* Text that is being recognised. Each accept_ function moves past what it names, and says whether that was there. */
typedef struct {
  const uint8_t *next, *end;
} Scanner;

static bool accept_text(Scanner *scanner, const char *text) {
  size_t size = strlen(text);
  if ((size_t)(scanner->end - scanner->next) < size || memcmp(scanner->next, text, size) != 0) return false;
  scanner->next += size;
  return true;
}

static bool accept_either(Scanner *scanner, const char *one, const char *other) {
  if (accept_text(scanner, one)) return true;
  return accept_text(scanner, other);
}

static bool accept_digits(Scanner *scanner) {
  const uint8_t *start = scanner->next;
  while (scanner->next < scanner->end && *scanner->next >= '0' && *scanner->next <= '9') scanner->next++;
  return scanner->next > start;
}

/* Infinity | NaN | (digits [. [digits]] | . digits) [(e | E) [sign] digits] */
static bool accept_magnitude(Scanner *scanner) {
  if (accept_text(scanner, "Infinity")) return true;
  if (accept_text(scanner, "NaN")) return true;
  bool has_digits = accept_digits(scanner);
  if (accept_text(scanner, ".")) has_digits |= accept_digits(scanner);
  if (!has_digits) return false;
  if (!accept_either(scanner, "e", "E")) return true;
  accept_either(scanner, "-", "+");
  return accept_digits(scanner);
}

bool scotch_is_double(VIEW(text)) {
  Scanner scanner = {text_bytes, text_bytes + text_size};
  accept_either(&scanner, "-", "+");
  bool is_number = accept_magnitude(&scanner);
  return is_number && scanner.next == scanner.end;
}

/* Reads a few digits with perhaps a point among them, or else gives NaN. The digits and the power of ten are both
 * exact as doubles, so one division rounds correctly: Clinger, "How to Read Floating Point Numbers Accurately" (1990). */
static double parse_short_magnitude(const uint8_t *bytes, int64_t size) {
  if (size > DBL_DIG) return NAN;
  uint64_t digits = 0;
  int fraction_digits = 0;
  for (int64_t i = 0; i < size; i++) {
    if (bytes[i] == '.')
      fraction_digits = (int)(size - 1 - i);
    else if (bytes[i] >= '0' && bytes[i] <= '9')
      digits = 10 * digits + (bytes[i] - '0');
    else
      return NAN;
  }
  return (double)digits / (double)power_of_ten(fraction_digits);
}

/* The text has passed scotch_is_double. For strtod it is copied, to give it a terminator. */
double scotch_parse_double(VIEW(text)) {
  bool negative = text_bytes[0] == '-';
  double magnitude = parse_short_magnitude(text_bytes + negative, text_size - negative);
  if (!isnan(magnitude)) return negative ? -magnitude : magnitude;
  Buffer *copy = scotch_buffer_add(scotch_new_buffer(text_size + 1), text_bytes, text_size);
  copy->bytes[text_size] = '\0';
  double number = strtod_l((const char *)copy->bytes, NULL, scotch_c_locale());
  scotch_drop(&copy->header);
  return number;
}
