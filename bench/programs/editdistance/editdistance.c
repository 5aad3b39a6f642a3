#include <stdio.h>
#include <stdlib.h>

static long min(long a, long b) { return a < b ? a : b; }

static long *strand(long count, long seed) {
  long *xs = malloc(count * sizeof *xs);
  if (!xs) abort();
  for (long i = 0; i < count; i++) xs[i] = (i + seed) * (i + 3 * seed) / 7 % 4;
  return xs;
}

static long distance(const long *xs, long rows, const long *ys, long width) {
  long *table = calloc(rows * width, sizeof *table);
  if (!table) abort();
  for (long j = 0; j < width; j++) table[j] = j;
  for (long i = 1; i < rows; i++) {
    table[i * width] = i;
    for (long j = 1; j < width; j++) {
      long here = i * width + j, cost = xs[i - 1] == ys[j - 1] ? 0 : 1;
      long gap = min(table[here - 1], table[here - width]) + 1;
      table[here] = min(gap, table[here - width - 1] + cost);
    }
  }
  long result = table[rows * width - 1];
  free(table);
  return result;
}

int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  long sum = 0;
  for (long n = 1; n <= size; n++) {
    long first = 100 + 70 * (n % 9), second = 150 + 90 * (n % 7);
    long *xs = strand(first, n), *ys = strand(second, n + 1);
    sum += distance(xs, first + 1, ys, second + 1);
    free(xs);
    free(ys);
  }
  printf("%ld\n", sum);
}
