/* The ways in which a program fails. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "text.h"

enum { MESSAGE_SIZE = 256 };

/* _exit skips the leak check, which would only report the values that were in use. */
static _Noreturn void die(const void *message, size_t size) {
  scotch_write_last_words(message, size);
  _exit(1);
}

void scotch_fail(VIEW(message)) { die(message_bytes, (size_t)message_size); }

void scotch_fail_with(const char *message) { die(message, strlen(message)); }

void scotch_fail_overflow(void) { scotch_fail_with("integer overflow: the result does not fit in 64 bits"); }

void scotch_fail_division_by_zero(void) { scotch_fail_with("division by zero"); }

void scotch_fail_out_of_memory(void) { scotch_fail_with("out of memory"); }

void scotch_fail_index(int64_t index, int64_t length) {
  char message[MESSAGE_SIZE];
  snprintf(message, sizeof message, "index %" PRId64 " is out of bounds for an array of length %" PRId64,
           index, length);
  scotch_fail_with(message);
}

void scotch_fail_system(const char *action, int error) {
  char message[MESSAGE_SIZE];
  snprintf(message, sizeof message, "cannot %s: %s", action, strerror(error));
  scotch_fail_with(message);
}
