/* Reading text from descriptors. This is the one place that decodes what a program reads. */
#ifndef SCOTCH_READER_H
#define SCOTCH_READER_H

#include <iconv.h>

#include "system.h"

/* Bytes that are added at the end and taken from the start. */
typedef struct Queue {
  uint8_t *bytes;
  size_t capacity, start, end;
} Queue;

static inline size_t queue_size(const Queue *queue) { return queue->end - queue->start; }

/* Makes room for `size` more bytes, which may move those that are there. */
void scotch_queue_reserve(Queue *queue, size_t size);

typedef enum Encoding { UTF_8, UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE, LATIN_1, WINDOWS_1252, BY_ICONV } Encoding;

/* Turns some encoding into UTF-8. One that is all zeros is for UTF-8 itself. */
typedef struct Decoder {
  Encoding encoding;
  iconv_t converter; /* for BY_ICONV */
  char name[40];     /* the same */
} Decoder;

/* Returns 0, or ERROR_UNKNOWN_ENCODING. */
int scotch_decoder_open(Decoder *decoder, const char *name);
void scotch_decoder_close(Decoder *decoder);

/* Moves whole characters from `raw` to `text`, and also what is left over if `last`. Whatever is no
 * character becomes one byte that is not UTF-8, to be reported or replaced when it is reached. */
void scotch_decode(Decoder *decoder, Queue *raw, Queue *text, bool last);

/* If some bytes look like the start of UTF-16 that has no mark, names its byte order. Otherwise gives NULL. */
const char *scotch_unmarked_utf16(Excerpt start);

/* Hands back the message for text that is not valid at `offset`, which is on that line. With `guess`, it names a likely cause. */
void scotch_return_invalid(const Decoder *decoder, Excerpt text, int64_t offset, int64_t line, bool guess);

/* Its user sees to it that one thread at a time has it. */
typedef struct Reader {
  int descriptor;
  int64_t (*fetch)(void *bytes, size_t size); /* if set, it stands in for reading the descriptor */
  int error;         /* the errno value of the read that failed */
  bool exhausted;    /* the end has been seen, and a terminal must not be asked again */
  bool begun;        /* the place of a byte-order mark is behind us */
  bool marked;       /* there was one, which overrules any encoding that is named */
  bool trusted;      /* there is no need to look for UTF-16 without a mark */
  bool decoding;     /* bytes pass through `raw` and the decoder */
  bool after_return; /* the last line ended with \r, so a \n that comes next belongs to it */
  int64_t lines;     /* how many line ends have been given out */
  Decoder decoder;
  Queue raw, text; /* what has been read, but not yet decoded or not yet given out */
} Reader;

/* Standard input, whichever way a program reaches it. */
extern Reader scotch_input;
extern Lock scotch_input_lock;

/* What to read. `Portion` in scotch.internal.handle has the same order. */
typedef enum Portion {
  READ_NOTHING,   /* only to find out whether anything is left */
  READ_BYTES,     /* up to a count, as they are */
  READ_FOLD_LINE, /* which only \n or \r\n ends */
  READ_LINE,      /* which \r ends too */
  READ_RAW_CHUNK, /* the whole characters that have arrived */
  READ_CHUNK,     /* the same, with \n for each line end */
  READ_REST,      /* with \n for each line end */
} Portion;

/* Hands back a portion and returns 0, or else returns an error. With ERROR_INVALID_TEXT it hands back the message,
 * and with any other something to be dropped. */
int scotch_reader_read(Reader *reader, Portion portion, int64_t count);

/* Whether no text is left to read, or reading has failed. */
bool scotch_reader_ended(Reader *reader);

/* These hand back text with U+FFFD for what is not valid. Call them only after scotch_reader_ended has said no. */
void scotch_reader_lenient_line(Reader *reader); /* without its \n or \r\n */
void scotch_reader_lenient_rest(Reader *reader);

/* Reads all that is left, and gives out none of it. */
Excerpt scotch_reader_fill(Reader *reader);

/* Names the encoding of what has not been given out. Returns 0 or an error. */
int scotch_reader_set_encoding(Reader *reader, const char *name);

/* Frees all that a reader holds, but for its descriptor. */
void scotch_reader_free(Reader *reader);

#endif
