/* What each file of checks has: the allocator, and a main that lists its cases or runs the one that is named. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "c/array.c"
#include "c/block.c"
#include "c/buffer.c"
#include "c/memory.c"
#include "c/pool.c"
#include "c/segment.c"
#include "c/trim.c"

static _Atomic size_t fresh_bytes; /* that the heap has taken from the system */

void scotch_expect_growth(size_t bytes) { fresh_bytes += bytes; }
void scotch_fail_out_of_memory(void) { abort(); }

#define CHECK(claim) ((claim) ? (void)0 : (printf("line %d: %s\n", __LINE__, #claim), exit(1)))

typedef struct Case {
  const char *name;
  void (*run)(void);
} Case;

#define CASE(name) {#name, name}

extern const Case cases[]; /* the last has no name */

int main(int count, char **arguments) {
  for (const Case *each = cases; each->name != NULL; each++) {
    if (count == 1) puts(each->name);
    if (count == 2 && strcmp(arguments[1], each->name) == 0) each->run();
  }
}
