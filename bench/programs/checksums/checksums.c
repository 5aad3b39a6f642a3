#include <stdio.h>
#include <stdlib.h>

static long crc_table[256];

static long adler(const unsigned char *bytes, long length) {
  long a = 1, b = 0;
  for (long i = 0; i < length; i++) {
    a = (a + bytes[i]) % 65521;
    b = (b + a) % 65521;
  }
  return b * 65536 + a;
}

static long crc(const unsigned char *bytes, long length) {
  long c = 0xFFFFFFFF;
  for (long i = 0; i < length; i++) c = crc_table[(c ^ bytes[i]) & 255] ^ (c >> 8);
  return c ^ 0xFFFFFFFF;
}

static long commonest(const unsigned char *bytes, long length) {
  long counts[256] = {0}, most = 0;
  for (long i = 0; i < length; i++) counts[bytes[i]]++;
  for (int byte = 0; byte < 256; byte++) most = counts[byte] > most ? counts[byte] : most;
  return most;
}

int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  for (long n = 0; n < 256; n++) {
    long c = n;
    for (int bit = 0; bit < 8; bit++) c = c & 1 ? 0xEDB88320 ^ (c >> 1) : c >> 1;
    crc_table[n] = c;
  }
  long sum = 0;
  for (long seed = 1; seed <= size; seed++) {
    long length = 50000 * (1 + seed % 8);
    unsigned char *bytes = malloc(length);
    if (!bytes) abort();
    for (long i = 0; i < length; i++) bytes[i] = (i * (i + seed) >> 5) & 255;
    sum += adler(bytes, length) + crc(bytes, length) + commonest(bytes, length);
    free(bytes);
  }
  printf("%ld\n", sum);
}
