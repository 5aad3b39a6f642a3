#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static long count_primes(long limit) {
  bool *prime = malloc(limit + 1);
  if (!prime) abort();
  memset(prime, true, limit + 1);
  long count = 0;
  for (long n = 2; n <= limit; n++) {
    if (!prime[n]) continue;
    count++;
    for (long multiple = n * n; multiple <= limit; multiple += n) prime[multiple] = false;
  }
  free(prime);
  return count;
}

int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  long total = 0;
  for (long i = 1; i <= size; i++) total += count_primes(1000000 + i);
  printf("%ld\n", total);
}
