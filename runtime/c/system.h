/* What the runtime's files share about the operating system. */
#ifndef SCOTCH_SYSTEM_H
#define SCOTCH_SYSTEM_H

#include <locale.h>

#include "failure.h"

/* Declares a String argument that the library has ended with a NUL, and that holds no other. */
#define C_STRING(name) __attribute__((unused)) Cell *name##_owner, const char *name, __attribute__((unused)) int64_t name##_size

/* A call that fails leaves an errno value here and gives any result. The library takes it after each call. */
extern PER_THREAD int scotch_error;

/* Errors of our own, which go wherever errno values do. scotch.internal.handle knows some by number. */
enum {
  ERROR_ENDED = -1,
  ERROR_INVALID_TEXT = -2,
  ERROR_CLOSED = -3,
  ERROR_NOT_READABLE = -4,
  ERROR_NOT_WRITABLE = -5,
  ERROR_BEING_READ = -6,
  ERROR_UNKNOWN_ENCODING = -7,
  ERROR_ALREADY_DECODING = -8,
};

/* The locale to use, whichever a C function may have chosen for the process. */
locale_t scotch_c_locale(void);

/* What an error means, in English. */
const char *scotch_describe_error(int error);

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

/* Some bytes that something else owns. */
typedef struct Excerpt {
  const uint8_t *bytes;
  int64_t size;
} Excerpt;

/* This is `read`, but waits even if the descriptor does not block or a signal comes. */
int64_t scotch_read_patiently(int descriptor, void *bytes, size_t size);

/* How many of the bytes, from the first, are whole characters of UTF-8. */
int64_t scotch_valid_prefix_size(const uint8_t *bytes, int64_t size);

/* Writes out what the handles of files hold, before anything that might see those files. */
void scotch_flush_handles(void);

#endif
