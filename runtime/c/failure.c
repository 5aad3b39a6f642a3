/* Raising, catching and reporting failures. */
#include "failure.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "allocator.h"
#include "system.h"
#include "threads/thread.h"

enum { MESSAGE_SIZE = 256, FAILURE_REFERENCES = 3, NEVER_FREED = 1 << 30 };

/* The first is static, so that a program that catches nothing allocates nothing for this. */
static Failure first_failure = {.header.count = NEVER_FREED};

PER_THREAD int64_t scotch_failing;
PER_THREAD int64_t scotch_site;
PER_THREAD Failure *scotch_next_failure = &first_failure;
PER_THREAD int64_t scotch_attempts;
PER_THREAD struct RunningJob scotch_job;

Failure *scotch_empty_failure(void) {
  Failure *failure = (Failure *)scotch_allocate_bytes(sizeof(Failure));
  Cell header = failure->header;
  header.shape |= MUTABLE_SHAPE | FAILURE_REFERENCES << REFERENCES_SHIFT;
  *failure = (Failure){.header = header, .message_owner = SCOTCH_NO_CELL, .file_owner = SCOTCH_NO_CELL, .trace = SCOTCH_NO_CELL};
  if (THREADED) failure->thread = scotch_this_thread();
  return failure;
}

/* Fills an empty cell, and takes a reference to each text. It consumes the trace. */
static void fill_failure(Failure *empty, const Failure *content, Cell *trace) {
  memcpy(&empty->message_owner, &content->message_owner, offsetof(Failure, is_filled) - offsetof(Failure, message_owner));
  empty->trace = trace;
  scotch_dup(empty->message_owner);
  scotch_dup(empty->file_owner);
  if (is_thread_shared(&empty->header))
    scotch_publish_failure(empty);
  else
    empty->is_filled = true;
}

/* Every failure comes through here. If a C function raises two, the first stands. */
void scotch_raise_again(const Failure *failure) {
  if (scotch_failing) return;
  scotch_failing = 1;
  Cell *trace = failure->is_filled ? failure->trace : SCOTCH_NO_CELL;
  scotch_dup(trace);
  bool may_be_reported = scotch_attempts == 0 && failure->kind != FAILURE_EXITING;
  fill_failure(scotch_next_failure, failure, may_be_reported ? scotch_extend_trace(trace) : trace);
}

void scotch_raise_message(int64_t kind, STRING(message), uint32_t site) {
  const Place *place = scotch_place_of(site);
  const char *file = scotch_place_names + place->path;
  scotch_raise_again(&(Failure){
      .kind = kind,
      .message_owner = message_owner, .message_bytes = message_bytes, .message_size = message_size,
      .file_owner = SCOTCH_NO_CELL, .file_bytes = (const uint8_t *)file, .file_size = (int64_t)strlen(file),
      .line = place->line, .column = place->column, .site = site,
  });
}

/* The message must last for ever. */
static void raise_static(int64_t kind, const char *message, uint32_t site) {
  scotch_raise_message(kind, SCOTCH_NO_CELL, (const uint8_t *)message, (int64_t)strlen(message), site);
}

static void raise_copy(int64_t kind, const char *message, uint32_t site) {
  Buffer *copy = scotch_buffer_add(scotch_new_buffer(0), message, (int64_t)strlen(message));
  scotch_raise_message(kind, &copy->header, copy->bytes, copy->used, site);
  scotch_drop(&copy->header);
}

void scotch_raise_overflow(uint32_t site) {
  raise_static(FAILURE_OVERFLOW, "integer overflow: the result does not fit in 64 bits", site);
}

void scotch_raise_division_by_zero(uint32_t site) { raise_static(FAILURE_DIVISION_BY_ZERO, "division by zero", site); }

void scotch_raise_index(int64_t index, int64_t length, uint32_t site) {
  char message[MESSAGE_SIZE];
  snprintf(message, sizeof message, "index %" PRId64 " is out of bounds for an array of length %" PRId64, index, length);
  raise_copy(FAILURE_BAD_INDEX, message, site);
}

void scotch_raise_other(const char *message) { raise_copy(FAILURE_OTHER, message, (uint32_t)scotch_site); }

void scotch_raise_system(const char *action, int error) {
  char message[MESSAGE_SIZE];
  snprintf(message, sizeof message, "cannot %s: %s", action, scotch_describe_error(error));
  scotch_raise_other(message);
}

void scotch_raise_exit(int64_t code) {
  scotch_raise_again(&(Failure){
      .kind = FAILURE_EXITING, .line = code, .message_owner = SCOTCH_NO_CELL, .file_owner = SCOTCH_NO_CELL});
}

void scotch_check_mark(const Failure *mark) {
  if (mark->is_filled) scotch_raise_again(mark);
}

/* Catching. */

void scotch_begin_attempt(void) { scotch_attempts++; }
void scotch_end_attempt(void) { scotch_attempts--; }

Failure *scotch_take_failure(void) {
  Failure *raised = scotch_next_failure;
  scotch_next_failure = scotch_empty_failure();
  scotch_failing = 0;
  return raised;
}

int64_t scotch_failure_kind(const Failure *failure) { return failure->kind; }

void scotch_failure_message(const Failure *failure) {
  scotch_dup(failure->message_owner);
  scotch_return_string(failure->message_owner, failure->message_bytes, failure->message_size);
}

/* Hands back the file, the line and the column. */
void scotch_failure_place(const Failure *failure) {
  scotch_return_copy(failure->file_bytes, failure->file_size); /* a path with no owner need not be ASCII */
  scotch_results[STRING_WORDS] = (uint64_t)failure->line;
  scotch_results[STRING_WORDS + 1] = (uint64_t)failure->column;
}

Failure *scotch_failure_new(int64_t kind, STRING(message), STRING(file), int64_t line, int64_t column) {
  Failure *failure = scotch_empty_failure();
  fill_failure(failure, &(Failure){
      .kind = kind,
      .message_owner = message_owner, .message_bytes = message_bytes, .message_size = message_size,
      .file_owner = file_owner, .file_bytes = file_bytes, .file_size = file_size,
      .line = line, .column = column,
  }, SCOTCH_NO_CELL);
  return failure;
}

/* Ending the program. _exit skips the leak check, which would only report the values that were in use. */

static _Noreturn void exit_with(int code) {
  scotch_keep_output();
#ifdef SCOTCH_SANITIZE
  fflush(NULL);
  _exit(scotch_wind_up() ? code : 1);
#else
  exit(code);
#endif
}

static void write_failure(const Failure *failure, const Cell *trace) {
  if (failure->file_size > 0) {
    scotch_write_error(failure->file_bytes, (size_t)failure->file_size);
    scotch_format_error(":%" PRId64 ":%" PRId64 ": ", failure->line, failure->column);
  }
  scotch_write_error(failure->message_bytes, (size_t)failure->message_size);
  scotch_write_error("\n", 1);
  scotch_write_trace(trace, failure->site);
}

void scotch_write_failure(const Failure *failure) {
  scotch_lock_output();
  scotch_flush_quietly();
  write_failure(failure, failure->trace);
  scotch_unlock_output();
}

void scotch_report_failure(void) {
  bool others_failed = THREADED && scotch_finish_threads() != 0;
  Failure *failure = scotch_next_failure;
  if (failure->kind == FAILURE_EXITING) {
    int code = (int)scotch_take_failure()->line;
    scotch_flush(); /* what the clean-up code has printed */
    if (!scotch_failing) exit_with(others_failed && code == 0 ? 1 : code);
    failure = scotch_next_failure;
  }
  scotch_salvage_output();
  scotch_dup(failure->trace);
  write_failure(failure, scotch_extend_trace(failure->trace));
  _exit(1);
}

void scotch_fail_message(int64_t kind, STRING(message), uint32_t site) {
  scotch_raise_message(kind, message_owner, message_bytes, message_size, site);
  scotch_report_failure();
}

void scotch_fail_overflow(uint32_t site) {
  scotch_raise_overflow(site);
  scotch_report_failure();
}

void scotch_fail_division_by_zero(uint32_t site) {
  scotch_raise_division_by_zero(site);
  scotch_report_failure();
}

void scotch_fail_index(int64_t index, int64_t length, uint32_t site) {
  scotch_raise_index(index, length, site);
  scotch_report_failure();
}

void scotch_fail_again(const Failure *failure) {
  scotch_raise_again(failure);
  scotch_report_failure();
}

void scotch_fail_out_of_memory(void) {
  static const char message[] = "out of memory";
  while (THREADED && scotch_own.lock_depth > 0) unlock_heap();
  if (THREADED) scotch_await_turn();
  scotch_write_last_words(message, sizeof message - 1);
  _exit(1);
}

void scotch_abort_system(const char *action, int error) {
  scotch_salvage_output();
  scotch_format_error("cannot %s: %s\n", action, scotch_describe_error(error));
  _exit(1);
}
