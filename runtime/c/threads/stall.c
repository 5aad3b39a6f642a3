/* What happens when threads cannot go on, or the program ends while they run. */
#include <inttypes.h>
#include <unistd.h>

#include "../system.h"
#include "thread.h"

void scotch_report_deadlock(const Wait *first) {
  static const char message[] = "deadlock: every thread waits for another";
  scotch_write_last_words(message, sizeof message - 1);
  for (const Wait *wait = first; wait != NULL; wait = wait->next) {
    const Place *place = scotch_place_of(wait->site);
    if (wait->what != NULL) scotch_format_error("  %s:%" PRIu32 ": waits %s\n", scotch_place_names + place->path, place->line, wait->what);
  }
  _exit(1);
}

/* No thread runs ahead of its turn, and none has a failure to report. */
void scotch_await_turn(void) {}
void scotch_hold_back(size_t bytes) { (void)bytes; }
int scotch_finish_threads(void) { return 0; }
