/* Standard input. */
#include <unistd.h>

#include "heap.h"
#include "system.h"

static Reader input = {.descriptor = STDIN_FILENO};

static void check_input(void) {
  if (input.error) scotch_raise_system("read standard input", input.error);
}

static void return_input(Excerpt text) {
  check_input();
  scotch_return_repaired(text.bytes, text.size);
}

bool scotch_input_ended(void) {
  bool ended = scotch_reader_ended(&input);
  check_input();
  return ended;
}

/* Call only after scotch_input_ended has said no. */
void scotch_read_line(void) { return_input(scotch_reader_line(&input)); }

void scotch_read_all(void) {
  if (scotch_input_ended()) {
    scotch_return_copy("", 0);
    return;
  }
  return_input(scotch_reader_rest(&input));
  scotch_free_large(input.bytes);
  input = (Reader){.descriptor = STDIN_FILENO, .begun = true, .exhausted = true};
}
