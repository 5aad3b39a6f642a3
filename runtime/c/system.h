/* What the runtime's files share about the operating system. */
#ifndef SCOTCH_SYSTEM_H
#define SCOTCH_SYSTEM_H

#include "failure.h"

/* Declares a String argument that the library has ended with a NUL, and that holds no other. */
#define C_STRING(name) __attribute__((unused)) Cell *name##_owner, const char *name, __attribute__((unused)) int64_t name##_size

/* A call that fails leaves an errno value here and gives any result. The library takes it after each call. */
extern _Thread_local int scotch_error;

/* The program's name and arguments, ending with NULL. */
extern char **scotch_arguments;

/* Returns 0, or the errno value of the write that failed. */
int scotch_write_fully(int descriptor, const void *data, size_t size);

/* These write to standard error, and allocate nothing. A failure is ignored: there is nowhere left to report it. */
void scotch_write_error(const void *bytes, size_t size);
__attribute__((format(printf, 1, 2))) void scotch_format_error(const char *format, ...);

/* Raises if `error` is that of a failed write to standard output. For a closed pipe it ends the program quietly. */
void scotch_check_output(int error);

/* Whether the program has printed something that is not yet written. */
bool scotch_output_is_pending(void);

/* Runs the hook, if one is set, and says whether no data was lost. Call it only on the way to _exit: `exit` does so itself. */
bool scotch_wind_up(void);
extern bool (*_Atomic scotch_wind_up_hook)(void);

/* Writes out what it can of standard output and winds up, on the way to an abnormal end. */
void scotch_salvage_output(void);

/* Reads once onto the end of a buffer that nothing else holds, which may move. Returns what `read` does. */
int64_t scotch_buffer_read(Buffer **buffer, int descriptor);

/* Splits what comes from a descriptor into lines. */
typedef struct Reader {
  int descriptor;
  int error;      /* the errno value of the read that failed */
  bool begun;     /* the place of a byte-order mark is behind us */
  bool exhausted; /* the end has been seen, and a terminal must not be asked again */
  uint8_t *bytes; /* those from `start` to `end` have been read, but not yet given out */
  size_t capacity, start, end;
} Reader;

/* Some bytes inside a reader, which last until it is next used. */
typedef struct Excerpt {
  const uint8_t *bytes;
  int64_t size;
} Excerpt;

/* Whether nothing is left to read, or reading has failed. It skips a byte-order mark. */
bool scotch_reader_ended(Reader *reader);

/* Each of these may be called only after scotch_reader_ended has said no. */
Excerpt scotch_reader_line(Reader *reader); /* without its \n or \r\n */
Excerpt scotch_reader_rest(Reader *reader);

#endif
