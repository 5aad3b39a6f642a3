/* How a worker of `scotch test` or `scotch repl` talks to the command: in 64-bit words, which it
 * reads from descriptor 3 and writes to descriptor 4. tools/internal/worker is the other end. */
#ifndef SCOTCH_CHANNEL_H
#define SCOTCH_CHANNEL_H

#include "text.h"

/* Returns the next word, or -1 once the command has no more to ask. */
int64_t scotch_channel_receive(void);

/* Reads a size and that many bytes, into a new buffer. */
Buffer *scotch_channel_receive_text(void);

/* What these send may wait in a buffer until the flush. Text goes as its size and its bytes. */
void scotch_channel_send(int64_t word);
void scotch_channel_send_text(STRING(text));
void scotch_channel_flush(void);

#endif
