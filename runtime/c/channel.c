/* The worker's end of the channel, over stdio. */
#include "channel.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>

#include "failure.h"

enum { REQUEST_DESCRIPTOR = 3, REPLY_DESCRIPTOR = 4 };

/* The first read opens both. A worker sends nothing before it is asked. */
static FILE *channel_requests, *channel_replies;

static FILE *open_channel_end(int descriptor, const char *mode) {
  fcntl(descriptor, F_SETFD, FD_CLOEXEC); /* a process that the program starts must not hold it open */
  FILE *end = fdopen(descriptor, mode);
  if (!end) scotch_abort_system("reach the scotch command", errno);
  return end;
}

/* Says whether that many bytes came. */
static bool channel_read(void *bytes, size_t size) {
  if (!channel_replies) channel_replies = open_channel_end(REPLY_DESCRIPTOR, "w");
  if (!channel_requests) channel_requests = open_channel_end(REQUEST_DESCRIPTOR, "r");
  return fread(bytes, 1, size, channel_requests) == size;
}

int64_t scotch_channel_receive(void) {
  int64_t word;
  bool came = channel_read(&word, sizeof word);
  return came ? word : -1;
}

Buffer *scotch_channel_receive_text(void) {
  int64_t size = scotch_channel_receive();
  Buffer *buffer = scotch_new_buffer(size > 0 ? size : 0);
  if (size <= 0) return buffer;
  bool came = channel_read(buffer->bytes, (size_t)size);
  if (came) buffer->used = size;
  return buffer;
}

void scotch_channel_send(int64_t word) { fwrite(&word, sizeof word, 1, channel_replies); }

void scotch_channel_send_text(VIEW(text)) {
  scotch_channel_send(text_size);
  fwrite(text_bytes, 1, (size_t)text_size, channel_replies);
}

void scotch_channel_flush(void) { fflush(channel_replies); }
