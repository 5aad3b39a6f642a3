/* The shortest decimal form of a double, by Raffaello Giulietti's Schubfach method.
 *
 * The reals that read back as the double form an interval. Scaled by the right power of ten, the
 * interval holds at least one integer and at most one multiple of ten. That multiple is the answer if
 * it is there, and otherwise one of the two integers around the double is. */
#include "decimal.h"

#include <stdbool.h>
#include <string.h>

/* The leading 128 bits of a power of ten, rounded up. */
typedef struct {
  uint64_t high, low;
} Power;

#include "powers_of_ten.h"

enum { FRACTION_BITS = 52, SUBNORMAL_EXPONENT = -1074 };

/* A double and the ends of its interval, in quarters of 10^exponent. The ends are inclusive. */
typedef struct {
  uint64_t low, middle, high;
  int exponent;
} Interval;

/* These give the floors of logarithms in fixed point, exactly for every exponent of a double. */
static int log10_of_power_of_two(int exponent, bool times_three_quarters) {
  return (exponent * 1262611 - (times_three_quarters ? 524031 : 0)) >> 22;
}
static int log2_of_power_of_ten(int exponent) { return (exponent * 1741647) >> 19; }

/* The top 64 bits of the product, made odd if it is not exact, so that comparing with even numbers is. */
static uint64_t scale(uint64_t number, Power power) {
  __uint128_t product = (__uint128_t)number * power.high + ((__uint128_t)number * power.low >> 64);
  return (uint64_t)(product >> 64) | ((uint64_t)product > 1);
}

static Interval rounding_interval(double number) {
  uint64_t bits;
  memcpy(&bits, &number, sizeof bits);
  const uint64_t hidden_bit = (uint64_t)1 << FRACTION_BITS;
  int biased = (int)(bits >> FRACTION_BITS);
  uint64_t significand = biased == 0 ? bits : (bits & (hidden_bit - 1)) | hidden_bit;
  int binary_exponent = SUBNORMAL_EXPONENT + (biased == 0 ? 0 : biased - 1);

  bool closer_below = significand == hidden_bit && biased > 1; /* the spacing halves under a power of two */
  bool open = significand & 1;                                 /* a tie reads back as the even neighbour */
  int exponent = log10_of_power_of_two(binary_exponent, closer_below);
  int shift = binary_exponent + log2_of_power_of_ten(-exponent) + 1;
  Power power = powers_of_ten[-exponent - LOWEST_POWER];
  return (Interval){
      .low = scale((4 * significand - (closer_below ? 1 : 2)) << shift, power) + open,
      .middle = scale(4 * significand << shift, power),
      .high = scale((4 * significand + 2) << shift, power) - open,
      .exponent = exponent,
  };
}

static bool holds(Interval interval, uint64_t integer) {
  return interval.low <= 4 * integer && 4 * integer <= interval.high;
}

/* A multiple of ten if the interval holds one, or else the nearest integer in it, and the even one on a tie. */
static uint64_t shortest_within(Interval interval) {
  uint64_t below = interval.middle / 4, tens = below / 10 * 10;
  if (holds(interval, tens)) return tens;
  if (holds(interval, tens + 10)) return tens + 10;
  if (!holds(interval, below)) return below + 1;
  if (!holds(interval, below + 1)) return below;
  uint64_t quarters = interval.middle % 4;
  return below + (quarters > 2 || (quarters == 2 && below % 2 == 1));
}

Decimal scotch_shortest_decimal(double number) {
  Interval interval = rounding_interval(number);
  Decimal decimal = {shortest_within(interval), interval.exponent};
  while (decimal.digits % 10 == 0) {
    decimal.digits /= 10;
    decimal.exponent++;
  }
  return decimal;
}
