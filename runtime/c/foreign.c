/* What generated code does around a call of a program's own `foreign` function, and scotch.foreign. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "system.h"

static int errno_after_call; /* kept, since the runtime's own calls may change errno before it is asked for */

/* C gets copies, so that it can neither change a value nor outlive it by mistake. */
char *scotch_foreign_copy_bytes(VIEW(data)) {
  char *copy = malloc((size_t)data_size + 1);
  if (!copy) scotch_fail_out_of_memory();
  copy[data_size] = '\0';
  return memcpy(copy, data_bytes, (size_t)data_size);
}

/* Fails with the complaint if C would see only a part of the text. */
char *scotch_foreign_copy_string(STRING(text), STRING(complaint)) {
  if (memchr(text_bytes, '\0', (size_t)text_size)) scotch_fail(complaint_owner, complaint_bytes, complaint_size);
  return scotch_foreign_copy_bytes(text_owner, text_bytes, text_size);
}

void scotch_foreign_release(char *copy) { free(copy); }

/* What C has left in stdio's buffer is always older than our pending output: see scotch_flush. */
void scotch_foreign_before_effect(void) {
  if (scotch_output_is_pending()) scotch_flush();
  errno = 0;
}

/* A write to standard output that failed in C ends the program, as one of our own would. */
void scotch_foreign_after_effect(void) {
  errno_after_call = errno;
  if (ferror(stdout)) scotch_check_output(errno ? errno : EIO);
}

int64_t scotch_foreign_errno(void) { return errno_after_call; }

double scotch_round_to_float(double x) { return (float)x; }

static void *non_null(const void *address) {
  if (!address) scotch_fail_with("cannot read or write through a null pointer");
  return (void *)address;
}

/* The low bytes of an integer come first on every machine that Scotch runs on. */
_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "peek and poke assume a little-endian machine");

/* In each of these, `size` is in bytes. The library extends the sign of an integer. */

int64_t scotch_peek_integer(int64_t size, const void *address) {
  int64_t value = 0;
  memcpy(&value, non_null(address), (size_t)size);
  return value;
}

void scotch_poke_integer(int64_t size, void *address, int64_t value) { memcpy(non_null(address), &value, (size_t)size); }

double scotch_peek_real(int64_t size, const void *address) {
  union { float single; double full; } value;
  memcpy(&value, non_null(address), (size_t)size);
  return size == sizeof(float) ? value.single : value.full;
}

void scotch_poke_real(int64_t size, void *address, double full) {
  float single = (float)full;
  memcpy(non_null(address), size == sizeof single ? (void *)&single : (void *)&full, (size_t)size);
}

void scotch_peek_bytes(int64_t size, const void *address) {
  if (size > 0)
    scotch_return_copy(non_null(address), size);
  else
    scotch_return_copy("", 0);
}

void scotch_poke_bytes(void *address, VIEW(data)) { memcpy(non_null(address), data_bytes, (size_t)data_size); }
