/* Whole numbers of any size. The library keeps those that fit in an Int inline, and the rest in these cells. */
#ifndef SCOTCH_BIG_H
#define SCOTCH_BIG_H

#include "scotch.h"

/* A sign and a magnitude, laid out as GMP reads them. Nothing changes one after it is returned. */
typedef struct Big {
  Cell header;
  int64_t size;     /* how many limbs are in use, negated for a negative number */
  uint64_t limbs[]; /* the lowest first; the last is not zero */
} Big;

enum { LIMB_BITS = 64 };

/* How many limbs are in use. */
static inline int64_t big_length(const Big *number) { return number->size < 0 ? -number->size : number->size; }

/* Fails the program if a number of that many limbs is more than GMP can count. */
void scotch_big_check_length(int64_t length);

/* Returns a cell with room for `length` limbs, for the caller to fill and pass to big_finish. */
Big *scotch_big_new(int64_t length);

/* Gives a number its sign, and its size without any zeros at the top of its `length` limbs. */
static inline Big *big_finish(Big *number, int64_t length, bool negative) {
  while (length > 0 && number->limbs[length - 1] == 0) length--;
  number->size = negative ? -length : length;
  return number;
}

/* Each of these gives -1, 0 or 1. */
int64_t scotch_big_compare(const Big *x, const Big *y);
int64_t scotch_big_compare_magnitudes(const Big *x, const Big *y);

/* How many bits the magnitude needs. */
int64_t scotch_big_bit_length(const Big *number);

#endif
