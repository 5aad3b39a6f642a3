/* What generated code does around a call of a program's own `foreign` function, and scotch.foreign. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "heap.h"
#include "system.h"

static PER_THREAD int errno_after_call; /* kept, since the runtime's own calls may change errno before it is asked for */

/* C gets copies, so that it can neither change a value nor outlive it by mistake. */
char *scotch_foreign_copy_bytes(VIEW(data)) {
  int error = errno;
  char *copy = scotch_allocate_large((size_t)data_size + 1);
  errno = error; /* allocating may change it even when it succeeds */
  copy[data_size] = '\0';
  return memcpy(copy, data_bytes, (size_t)data_size);
}

/* Raises the complaint if C would see only a part of the text. */
void scotch_foreign_check_string(VIEW(text), STRING(complaint)) {
  if (!memchr(text_bytes, '\0', (size_t)text_size)) return;
  scotch_raise_message(FAILURE_OTHER, complaint_owner, complaint_bytes, complaint_size, (uint32_t)scotch_site);
}

void scotch_foreign_release(char *copy) { scotch_free_large(copy); }

/* What C has left in stdio's buffer is always older than our pending output: see scotch_flush. */
void scotch_foreign_before_effect(void) {
  if (scotch_output_is_pending()) scotch_flush();
  errno = 0;
}

void scotch_foreign_after_effect(void) { errno_after_call = errno; }

/* A write to standard output that failed in C is a failure, as one of our own would be. */
void scotch_foreign_check_output(void) {
  if (!ferror(stdout)) return;
  clearerr(stdout);
  scotch_check_output(errno_after_call ? errno_after_call : EIO);
}

int64_t scotch_foreign_errno(void) { return errno_after_call; }

double scotch_round_to_float(double x) { return (float)x; }

/* Copies memory of which one side is C's, unless that is null. */
static void copy_unless_null(void *to, const void *from, size_t size) {
  if (to && from)
    memcpy(to, from, size);
  else
    scotch_raise_other("cannot read or write through a null pointer");
}

/* The low bytes of an integer come first on every machine that Scotch runs on. */
_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "peek and poke assume a little-endian machine");

/* In each of these, `size` is in bytes. The library extends the sign of an integer. */

int64_t scotch_peek_integer(int64_t size, const void *address) {
  int64_t value = 0;
  copy_unless_null(&value, address, (size_t)size);
  return value;
}

void scotch_poke_integer(int64_t size, void *address, int64_t value) { copy_unless_null(address, &value, (size_t)size); }

double scotch_peek_real(int64_t size, const void *address) {
  union { float single; double full; } value = {.full = 0};
  copy_unless_null(&value, address, (size_t)size);
  return size == sizeof(float) ? value.single : value.full;
}

void scotch_poke_real(int64_t size, void *address, double full) {
  float single = (float)full;
  copy_unless_null(address, size == sizeof single ? (void *)&single : (void *)&full, (size_t)size);
}

void scotch_peek_bytes(int64_t size, const void *address) {
  Buffer *copy = scotch_new_buffer(size > 0 ? size : 0);
  if (size > 0) copy_unless_null(copy->bytes, address, (size_t)size);
  if (size > 0 && !scotch_failing) copy->used = size;
  scotch_return_buffer(copy);
}

void scotch_poke_bytes(void *address, VIEW(data)) { copy_unless_null(address, data_bytes, (size_t)data_size); }
