/* Numbers to text and back. The program never sets a locale, so the C library's point is '.'. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "decimal.h"
#include "text.h"

enum {
  NUMBER_SIZE = 32,            /* enough for what `show` writes for any Int or Double */
  MOST_WHOLE_DIGITS = 309,     /* before the point of a double */
  MOST_FRACTION_DIGITS = 1074, /* after it, not counting zeros at the end */
};

/* Numbers are written backwards: each of these takes the start of the text so far, and returns the new start. */

static char *prepend_digits(uint64_t number, char *start) {
  for (; number >= 100; number /= 100) {
    unsigned pair = number % 100;
    *--start = (char)('0' + pair % 10);
    *--start = (char)('0' + pair / 10);
  }
  *--start = (char)('0' + number % 10);
  if (number >= 10) *--start = (char)('0' + number / 10);
  return start;
}

static char *prepend_int(int64_t number, char *start) {
  start = prepend_digits(number < 0 ? -(uint64_t)number : (uint64_t)number, start);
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
  int fraction_digits = 0;
  for (uint64_t rest = decimal.digits; rest >= 10; rest /= 10) fraction_digits++;
  start = prepend_text("e", prepend_int(decimal.exponent + fraction_digits, start));
  return prepend_plain((Decimal){decimal.digits, -fraction_digits}, start);
}

void scotch_show_int(int64_t number) {
  char text[NUMBER_SIZE], *end = text + sizeof text;
  char *start = prepend_int(number, end);
  scotch_return_copy(start, end - start);
}

void scotch_show_double(double number) {
  char text[NUMBER_SIZE], *end = text + sizeof text;
  char *start = isnan(number) ? prepend_text("NaN", end) : prepend_magnitude(fabs(number), end);
  if (signbit(number) && !isnan(number)) *--start = '-';
  scotch_return_copy(start, end - start);
}

/* Writes that many digits after the point. snprintf gives those that a double can have, and the rest are zeros. */
void scotch_show_fixed(int64_t digits, double number) {
  if (!isfinite(number)) {
    scotch_show_double(number);
    return;
  }
  int precision = digits < 0 ? 0 : digits > MOST_FRACTION_DIGITS ? MOST_FRACTION_DIGITS : (int)digits;
  char text[sizeof "-." + MOST_WHOLE_DIGITS + MOST_FRACTION_DIGITS];
  int size = snprintf(text, sizeof text, "%.*f", precision, number);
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

/* Infinity | NaN | digits [. digits] [(e | E) [sign] digits] */
static bool accept_magnitude(Scanner *scanner) {
  if (accept_text(scanner, "Infinity")) return true;
  if (accept_text(scanner, "NaN")) return true;
  if (!accept_digits(scanner)) return false;
  if (accept_text(scanner, ".")) {
    if (!accept_digits(scanner)) return false;
  }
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

/* The text has passed scotch_is_double. It is copied because strtod needs a terminator. */
double scotch_parse_double(VIEW(text)) {
  Buffer *copy = scotch_buffer_add(scotch_new_buffer(text_size + 1), text_bytes, text_size);
  copy->bytes[text_size] = '\0';
  double number = strtod((const char *)copy->bytes, NULL);
  scotch_drop(&copy->header);
  return number;
}
