#include <stdio.h>
#include <stdlib.h>

static double *matrix(long n, long seed) {
  double *m = malloc(n * n * sizeof *m);
  if (!m) abort();
  for (long i = 0; i < n * n; i++) m[i] = (double)((i * seed + 7) % 19) / 4;
  return m;
}

static double *multiply(long n, const double *a, const double *b) {
  double *c = malloc(n * n * sizeof *c);
  if (!c) abort();
  for (long i = 0; i < n * n; i++) {
    long row = i / n, column = i % n;
    double sum = 0;
    for (long k = 0; k < n; k++) sum += a[row * n + k] * b[k * n + column];
    c[i] = sum;
  }
  return c;
}

static long total(long round) {
  long n = 30 + 30 * (round % 8);
  double *a = matrix(n, round), *b = matrix(n, round + 1), *c = multiply(n, a, b), sum = 0;
  for (long i = 0; i < n * n; i++) sum += c[i];
  free(a);
  free(b);
  free(c);
  return (long)sum;
}

int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  long sum = 0;
  for (long round = 1; round <= size; round++) sum += total(round);
  printf("%ld\n", sum);
}
