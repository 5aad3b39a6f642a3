/* Standard input, for readLine and readAll. */
#include <unistd.h>

#include "reader.h"

Reader scotch_input = {.descriptor = STDIN_FILENO};
Lock scotch_input_lock = UNLOCKED;

static void release_input(void) {
  int error = scotch_input.error;
  scotch_unlock(&scotch_input_lock);
  if (error) scotch_raise_system("read standard input", error);
}

/* If it says no, scotch_read_line must follow, and until then no other thread can take the line. */
bool scotch_input_ended(void) {
  scotch_lock(&scotch_input_lock);
  bool ended = scotch_reader_ended(&scotch_input) || scotch_failing;
  if (ended) release_input();
  return ended;
}

void scotch_read_line(void) {
  scotch_reader_lenient_line(&scotch_input);
  release_input();
}

void scotch_read_all(void) {
  if (scotch_input_ended()) {
    scotch_return_copy("", 0);
    return;
  }
  scotch_reader_lenient_rest(&scotch_input);
  release_input();
}
