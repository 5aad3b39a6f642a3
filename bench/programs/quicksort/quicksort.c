#include <stdio.h>
#include <stdlib.h>

static long *randoms(long size) {
  long *array = calloc(size, sizeof *array);
  if (!array) abort();
  for (long i = 0, seed = 1; i < size; i++, seed = (seed * 1103515245 + 12345) % 2147483648) array[i] = seed;
  return array;
}

static long partition(long *array, long pivot, long i, long j) {
  for (;; i++, j--) {
    while (array[i] < pivot) i++;
    while (array[j] > pivot) j--;
    if (i >= j) return j;
    long x = array[i];
    array[i] = array[j];
    array[j] = x;
  }
}

static void quicksort(long *array, long low, long high) {
  if (low >= high) return;
  long middle = partition(array, array[(low + high) / 2], low, high);
  quicksort(array, low, middle);
  quicksort(array, middle + 1, high);
}

int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  long *array = randoms(size), digest = 0;
  quicksort(array, 0, size - 1);
  for (long i = 0; i < size; i++) digest = (31 * digest + array[i]) % 1073741824;
  printf("%ld\n", digest);
  free(array);
}
