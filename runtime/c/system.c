/* Errors, arguments, the environment, clocks and exit. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "heap.h"
#include "system.h"

PER_THREAD int scotch_error;
char **scotch_arguments;

/* The C library keeps this one ready, so to ask for it allocates nothing. */
locale_t scotch_c_locale(void) { return newlocale(LC_ALL_MASK, "C", (locale_t)0); }

/* Returns scotch_error, and clears it. */
int64_t scotch_take_error(void) {
  int error = scotch_error;
  scotch_error = 0;
  return error;
}

/* The index of a constructor of IOCause. */
int64_t scotch_error_cause(int64_t error) {
  enum { NOT_FOUND, PERMISSION_DENIED, ALREADY_EXISTS, IS_A_FOLDER, NOT_A_FOLDER, NOT_EMPTY, DISK_FULL, OTHER };
  switch (error) {
    case ENOENT: return NOT_FOUND;
    case EACCES: case EPERM: case EROFS: return PERMISSION_DENIED;
    case EEXIST: return ALREADY_EXISTS;
    case EISDIR: return IS_A_FOLDER;
    case ENOTDIR: return NOT_A_FOLDER;
    case ENOTEMPTY: return NOT_EMPTY;
    case ENOSPC: case EDQUOT: case EFBIG: return DISK_FULL;
    default: return OTHER;
  }
}

const char *scotch_describe_error(int error) {
  switch (error) {
    case ERROR_CLOSED: return "The handle is closed";
    case ERROR_NOT_READABLE: return "The handle is not open for reading";
    case ERROR_NOT_WRITABLE: return "The handle is not open for writing";
    case ERROR_BEING_READ: return "A handle is still reading the file, so it cannot be emptied";
    case ERROR_UNKNOWN_ENCODING: return "Unknown encoding";
    case ERROR_ALREADY_DECODING: return "Text has already been read in another encoding";
    default: return strerror_l(error, scotch_c_locale());
  }
}

void scotch_error_message(int64_t error) { scotch_return_c_string(scotch_describe_error((int)error)); }

/* Index 0 is the program's name. The index must not be past the first for which this says no. */
bool scotch_has_argument(int64_t index) { return scotch_arguments[index] != NULL; }

void scotch_argument(int64_t index) { scotch_return_c_string(scotch_arguments[index]); }

bool scotch_has_variable(C_STRING(name)) { return getenv(name) != NULL; }

void scotch_variable(C_STRING(name)) { scotch_return_c_string(getenv(name)); }

bool (*_Atomic scotch_wind_up_hook)(void);

bool scotch_wind_up(void) {
  bool (*hook)(void) = scotch_wind_up_hook;
  return hook == NULL || hook();
}

void scotch_exit(int64_t code) {
  scotch_flush();
  scotch_raise_exit(code);
}

static double seconds_on(clockid_t clock) {
  struct timespec now = {0};
  int outcome = clock_gettime(clock, &now);
  if (outcome != 0) scotch_raise_system("read the clock", errno);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double scotch_current_time(void) { return seconds_on(CLOCK_REALTIME); }
double scotch_monotonic_time(void) { return seconds_on(CLOCK_MONOTONIC); }
double scotch_cpu_time(void) { return seconds_on(CLOCK_PROCESS_CPUTIME_ID); }

void scotch_sleep(double seconds) {
  scotch_flush();
  if (scotch_failing || !(seconds > 0)) return; /* also for NaN */
  if (seconds > INT32_MAX) seconds = INT32_MAX;
  scotch_before_wait(seconds);
  struct timespec left = {.tv_sec = (time_t)seconds};
  left.tv_nsec = (long)((seconds - (double)left.tv_sec) * 1e9);
  while (nanosleep(&left, &left) != 0 && errno == EINTR) continue;
}
