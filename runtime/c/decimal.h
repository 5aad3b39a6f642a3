/* The shortest decimal form of a double. */
#ifndef SCOTCH_DECIMAL_H
#define SCOTCH_DECIMAL_H

#include <stdint.h>

/* The number digits * 10^exponent. */
typedef struct {
  uint64_t digits;
  int exponent;
} Decimal;

/* Of the decimals with the fewest digits that read back as a positive, finite number, the nearest. */
Decimal scotch_shortest_decimal(double number);

#endif
