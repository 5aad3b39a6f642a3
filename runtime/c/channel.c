#include "channel.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>

static FILE *channel_requests, *channel_replies;

static FILE *channel_end(FILE **end, int descriptor, const char *mode) {
  if (!*end) {
    fcntl(descriptor, F_SETFD, FD_CLOEXEC); /* a process that the program starts must not hold it open */
    if (!(*end = fdopen(descriptor, mode))) scotch_fail_system("reach the scotch command", errno);
  }
  return *end;
}

static bool channel_read(void *bytes, size_t size) {
  channel_end(&channel_replies, 4, "w");
  return fread(bytes, 1, size, channel_end(&channel_requests, 3, "r")) == size;
}

int64_t scotch_channel_receive(void) {
  int64_t word;
  return channel_read(&word, sizeof word) ? word : -1;
}

Buffer *scotch_channel_receive_text(void) {
  int64_t size = scotch_channel_receive();
  Buffer *buffer = scotch_new_buffer(size > 0 ? size : 0);
  if (size > 0 && channel_read(buffer->bytes, (size_t)size)) buffer->used = size;
  return buffer;
}

void scotch_channel_send(int64_t word) { fwrite(&word, sizeof word, 1, channel_replies); }

void scotch_channel_send_text(VIEW(text)) {
  scotch_channel_send(text_size);
  fwrite(text_bytes, 1, (size_t)text_size, channel_replies);
}

void scotch_channel_flush(void) { fflush(channel_replies); }
