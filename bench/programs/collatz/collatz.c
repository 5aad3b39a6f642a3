#include <stdio.h>

static long steps(long n) {
  long count = 0;
  for (; n != 1; count++) n = n % 2 == 0 ? n / 2 : 3 * n + 1;
  return count;
}

int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  long total = 0;
  for (long n = 1; n <= size; n++) total += steps(n);
  printf("%ld\n", total);
}
