/* Arithmetic on big numbers, on GMP. Sums and products are written straight into their cells; the rest
 * is computed by GMP's own integers and copied. The library has checked divisors and signs. */
#include <gmp.h>
#include <stdlib.h>
#include <string.h>

#include "../big.h"
#include "../heap.h"
#include "../text.h"
#include "../threads/thread.h"

_Static_assert(_Generic((mp_limb_t)0, uint64_t: GMP_NAIL_BITS == 0, default: false), "a limb is a uint64_t");

enum {
  MOST_IDLE_LIMBS = 1 << 16,
  DIGITS_PER_LIMB = 19, /* a limb holds a little more */
};

/* Where a result waits to be copied. It keeps its memory for the next one, unless that is large. */
static PER_THREAD mpz_t scratch;

static void *reallocate(void *old, __attribute__((unused)) size_t old_size, size_t size) {
  return scotch_checked_realloc(old, size);
}

static void *allocate(size_t size) { return scotch_checked_realloc(NULL, size); }

/* GMP itself would abort when memory runs out. It stays on malloc, since the program's own C may use it too. */
__attribute__((constructor)) static void start(void) {
  mp_set_memory_functions(allocate, reallocate, NULL);
}

static void free_scratch(void) { mpz_clear(scratch); }

/* Returns `scratch`, for a result. */
static mpz_ptr result(void) {
  static PER_THREAD Farewell farewell = {.run = free_scratch};
  if (scratch->_mp_d != NULL) return scratch;
  mpz_init(scratch);
  if (THREADED) scotch_at_detach(&farewell);
  return scratch;
}

/* A number as GMP's operand, until the end of the block. */
#define OPERAND(number) mpz_roinit_n((mpz_t){{0}}, (number)->limbs, (number)->size)

static Big *copy(const uint64_t *limbs, int64_t length, bool negative) {
  Big *number = scotch_big_new(length);
  memcpy(number->limbs, limbs, (size_t)length * sizeof *limbs);
  return big_finish(number, length, negative);
}

/* Returns a copy of the number in `scratch`. */
static Big *take_scratch(void) {
  Big *number = copy(mpz_limbs_read(scratch), (int64_t)mpz_size(scratch), mpz_sgn(scratch) < 0);
  if (scratch->_mp_alloc > MOST_IDLE_LIMBS) mpz_realloc2(scratch, 0);
  return number;
}

Big *scotch_gmp_negate(const Big *x) { return copy(x->limbs, big_length(x), x->size > 0); }

/* Adds two magnitudes that have those signs. */
static Big *add_signed(const Big *x, bool x_negative, const Big *y, bool y_negative) {
  if (scotch_big_compare_magnitudes(x, y) < 0) return add_signed(y, y_negative, x, x_negative);
  int64_t length = big_length(x);
  Big *sum = scotch_big_new(length + 1);
  if (x_negative == y_negative) {
    sum->limbs[length] = mpn_add(sum->limbs, x->limbs, length, y->limbs, big_length(y));
  } else {
    sum->limbs[length] = mpn_sub(sum->limbs, x->limbs, length, y->limbs, big_length(y));
  }
  big_finish(sum, length + 1, x_negative);
  /* A difference that is far shorter than its operands must not hold their size for as long as it lives. */
  if (2 * big_length(sum) >= length) return sum;
  Big *shorter = copy(sum->limbs, big_length(sum), x_negative);
  scotch_drop(&sum->header);
  return shorter;
}

Big *scotch_gmp_add(const Big *x, const Big *y) { return add_signed(x, x->size < 0, y, y->size < 0); }

Big *scotch_gmp_subtract(const Big *x, const Big *y) { return add_signed(x, x->size < 0, y, y->size > 0); }

Big *scotch_gmp_multiply(const Big *x, const Big *y) {
  int64_t x_length = big_length(x), y_length = big_length(y);
  if (x_length < y_length) return scotch_gmp_multiply(y, x);
  if (y_length == 0) return copy(y->limbs, 0, false);
  Big *product = scotch_big_new(x_length + y_length);
  if (y_length == 1) {
    product->limbs[x_length] = mpn_mul_1(product->limbs, x->limbs, x_length, y->limbs[0]);
  } else if (x == y) {
    mpn_sqr(product->limbs, x->limbs, x_length);
  } else {
    mpn_mul(product->limbs, x->limbs, x_length, y->limbs, y_length);
  }
  return big_finish(product, x_length + y_length, (x->size < 0) != (y->size < 0));
}

static Big *binary(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), const Big *x, const Big *y) {
  operation(result(), OPERAND(x), OPERAND(y));
  return take_scratch();
}

Big *scotch_gmp_quot(const Big *x, const Big *y) { return binary(mpz_tdiv_q, x, y); }
Big *scotch_gmp_rem(const Big *x, const Big *y) { return binary(mpz_tdiv_r, x, y); }
Big *scotch_gmp_div(const Big *x, const Big *y) { return binary(mpz_fdiv_q, x, y); }
Big *scotch_gmp_mod(const Big *x, const Big *y) { return binary(mpz_fdiv_r, x, y); }
Big *scotch_gmp_gcd(const Big *x, const Big *y) { return binary(mpz_gcd, x, y); }
Big *scotch_gmp_and(const Big *x, const Big *y) { return binary(mpz_and, x, y); }
Big *scotch_gmp_or(const Big *x, const Big *y) { return binary(mpz_ior, x, y); }
Big *scotch_gmp_xor(const Big *x, const Big *y) { return binary(mpz_xor, x, y); }

Big *scotch_gmp_shift_left(const Big *x, int64_t places) {
  if (x->size != 0) scotch_big_check_length(big_length(x) + places / LIMB_BITS);
  mpz_mul_2exp(result(), OPERAND(x), (mp_bitcnt_t)places);
  return take_scratch();
}

Big *scotch_gmp_shift_right(const Big *x, int64_t places) {
  mpz_fdiv_q_2exp(result(), OPERAND(x), (mp_bitcnt_t)places);
  return take_scratch();
}

Big *scotch_gmp_power_of_ten(int64_t power) {
  scotch_big_check_length(power / DIGITS_PER_LIMB);
  mpz_ui_pow_ui(result(), 10, (unsigned long)power);
  return take_scratch();
}

Big *scotch_gmp_power_mod(const Big *base, const Big *power, const Big *modulus) {
  mpz_powm(result(), OPERAND(base), OPERAND(power), OPERAND(modulus));
  return take_scratch();
}

Big *scotch_gmp_square_root(const Big *x) {
  mpz_sqrt(result(), OPERAND(x));
  return take_scratch();
}

void scotch_gmp_show(const Big *x) {
  Buffer *text = scotch_new_buffer((int64_t)(mpz_sizeinbase(OPERAND(x), 10) + sizeof "-"));
  const char *digits = mpz_get_str((char *)text->bytes, 10, OPERAND(x));
  text->used = (int64_t)strlen(digits);
  scotch_return_buffer(text);
}

/* The text is one or more decimal digits. It is copied because GMP needs a terminator. */
Big *scotch_gmp_parse(VIEW(digits)) {
  scotch_big_check_length(digits_size / DIGITS_PER_LIMB);
  Buffer *text = scotch_buffer_add(scotch_new_buffer(digits_size + 1), digits_bytes, digits_size);
  text->bytes[digits_size] = '\0';
  mpz_set_str(result(), (const char *)text->bytes, 10);
  scotch_drop(&text->header);
  return take_scratch();
}
