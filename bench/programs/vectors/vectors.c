#include <stdio.h>
#include <stdlib.h>

static long relax(long n) {
  double *targets = malloc(n * sizeof *targets), *values = calloc(n, sizeof *values), sum = 0;
  if (!targets || !values) abort();
  for (long i = 0; i < n; i++) targets[i] = (double)(i % 100);
  for (long round = 1; round <= 100; round++)
    for (long i = 0; i < n; i++) values[i] = 0.5 * (values[i] + targets[i]) + (double)round;
  for (long i = 0; i < n; i++) sum += values[i];
  free(targets);
  free(values);
  return (long)sum;
}

static long scramble(long n) {
  long *values = malloc(n * sizeof *values), total = 0;
  if (!values) abort();
  for (long i = 0; i < n; i++) values[i] = i;
  for (long round = 1; round <= 100; round++) {
    for (long i = 0; i < n; i++) values[i] = ((values[i] ^ round) + 12345) & 65535;
    for (long i = 0; i < n; i++) total += values[i];
  }
  free(values);
  return total;
}

int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  long sum = 0;
  for (long round = 1; round <= size; round++) {
    long n = 1000 + 1500 * (round % 10);
    sum += relax(n) + scramble(n);
  }
  printf("%ld\n", sum);
}
