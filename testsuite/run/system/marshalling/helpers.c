#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

int64_t same(int64_t n) { return n; }
bool opposite(bool truth) { return !truth; }
int answer(void) { return -42; }
void scribble(char *text) { text[0] = '!'; }

int64_t next(void) {
  static int64_t count;
  return ++count;
}

/* It has more arguments than there are registers. */
const char *describe(int8_t a, uint8_t b, int16_t c, uint16_t d, float e, int32_t f, uint32_t g, bool h, int8_t i,
                     double j, const char *k) {
  static char text[100];
  snprintf(text, sizeof text, "%d %d %d %d %g %d %u %d %d %g %s", a, b, c, d, e, f, g, h, i, j, k);
  return text;
}
