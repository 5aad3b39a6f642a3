/* Traces. Nothing is recorded while a program runs. At a failure, the C compiler's unwinder lists the calls
 * in progress, and line_table.c finds their sites. A line that comes up again is counted, not repeated:
 *
 *   in walk (main.scotch:4)
 *   in walk (main.scotch:5), 999 times
 *   in main (main.scotch:8) */
#define _GNU_SOURCE
#include <inttypes.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <unwind.h>

#include "failure.h"
#include "system.h"

enum {
  MAX_TRACE_FRAMES = 256,    /* different ones */
  MAX_TRACE_LINES = 64,      /* the same */
  MAX_TRACE_DEPTH = 1 << 20, /* a walk this long takes a fraction of a second */
  RECURSION_DEPTH = 1 << 12, /* of a full stack: enough to see each function of a cycle again */
};

/* The different frames, innermost first. A failure that leaves a job gains those of the code that raises it again. */
typedef struct Trace {
  Resource resource;
  uint64_t job;   /* the number of the last whose frames it has */
  bool cut_short; /* the stack has more */
  size_t count;
  Frame frames[MAX_TRACE_FRAMES]; /* one in a cell has room only for its own */
} Trace;

static size_t trace_bytes(const Trace *trace) { return offsetof(Trace, frames) + trace->count * sizeof(Frame); }

/* Copies the trace of a failure, which may have none. */
static void copy_trace(Trace *copy, const Cell *cell) {
  *copy = (Trace){0};
  if (scotch_is_cell(cell)) memcpy(&copy->job, &((const Trace *)cell)->job, trace_bytes((const Trace *)cell) - offsetof(Trace, job));
}

/* A walk up the stack, which adds to a trace. */
typedef struct Unwinding {
  Trace *trace;
  int64_t depth_left;
  uintptr_t base; /* where on the stack to stop, or 0 */
  uintptr_t load_bias;
} Unwinding;

static _Unwind_Reason_Code note_frame(struct _Unwind_Context *context, void *state) {
  Unwinding *walk = state;
  Trace *trace = walk->trace;
  if (walk->base != 0 && _Unwind_GetCFA(context) > walk->base) return _URC_END_OF_STACK;
  uintptr_t address = _Unwind_GetIP(context) - 1 - walk->load_bias; /* a return address is past its call */
  size_t i = trace->count;
  while (i > 0 && trace->frames[i - 1].address != address) i--;
  bool is_new = i == 0;
  if (walk->depth_left == 0 || (is_new && trace->count == MAX_TRACE_FRAMES)) {
    trace->cut_short = true;
    return _URC_END_OF_STACK;
  }
  if (is_new) {
    trace->frames[trace->count] = (Frame){.address = address};
    trace->count++;
    i = trace->count;
  }
  trace->frames[i - 1].count++;
  walk->depth_left--;
  return _URC_NO_REASON;
}

/* The first object is the executable. */
static int note_load_bias(struct dl_phdr_info *object, size_t size, void *load_bias) {
  (void)size;
  *(uintptr_t *)load_bias = object->dlpi_addr;
  return 1;
}

static void capture_frames(Trace *trace, int64_t depth, uintptr_t base) {
  Unwinding walk = {.trace = trace, .depth_left = depth, .base = base};
  dl_iterate_phdr(note_load_bias, &walk.load_bias);
  _Unwind_Backtrace(note_frame, &walk);
}

static void free_trace(Resource *trace) { free(trace); }

Cell *scotch_extend_trace(Cell *earlier) {
  if (scotch_is_cell(earlier) && ((Trace *)earlier)->job == scotch_job.number) return earlier;
  Trace trace;
  copy_trace(&trace, earlier);
  capture_frames(&trace, MAX_TRACE_DEPTH, scotch_job.base);
  trace.resource = (Resource){.header = {.count = 1, .shape = KIND_RESOURCE}, .finalise = free_trace};
  trace.job = scotch_job.number;
  Cell *cell = malloc(trace_bytes(&trace));
  if (cell == NULL) return earlier;
  memcpy(cell, &trace, trace_bytes(&trace));
  scotch_drop(earlier);
  return cell;
}

/* The lines of a trace, in the order in which they first came up. */
typedef struct TraceLines {
  struct { const Place *place; int64_t count; } lines[MAX_TRACE_LINES];
  size_t count;
  const Place *latest; /* the last that was offered, whether or not it made a line */
  bool cut_short;
} TraceLines;

static bool same_function(const Place *a, const Place *b) { return a->name == b->name && a->path == b->path; }
static bool same_line(const Place *a, const Place *b) { return same_function(a, b) && a->line == b->line; }

/* A lambda and the function around it, which called it through the library, count as one call. */
static void add_trace_line(TraceLines *trace, const Place *place, int64_t count) {
  const Place *inner = trace->latest;
  trace->latest = place;
  if (inner && (inner->flags & PLACE_ANONYMOUS) && same_function(inner, place) && count == 1) return;
  size_t i = 0;
  while (i < trace->count && !same_line(trace->lines[i].place, place)) i++;
  if (i == MAX_TRACE_LINES) {
    trace->cut_short = true;
    return;
  }
  if (i == trace->count) trace->count++;
  if (!trace->lines[i].place) trace->lines[i].place = place;
  trace->lines[i].count += count;
}

/* Adds a site, and the calls that it was inlined into. */
static void add_trace_site(TraceLines *trace, uint32_t site, int64_t count) {
  for (; site != NO_SITE; site = scotch_place_of(site)->caller) add_trace_line(trace, scotch_place_of(site), count);
}

static void write_trace_place(const Place *place) {
  const char *path = scotch_place_names + place->path;
  scotch_format_error("  in %s", scotch_place_names + place->name);
  if (*path) scotch_format_error(" (%s:%" PRIu32 ")", path, place->line);
}

static bool is_own_code(uint32_t site) { return site != NO_SITE && !(scotch_place_of(site)->flags & PLACE_IN_LIBRARY); }

void scotch_write_trace(const Cell *cell, uint32_t site) {
  Trace calls;
  copy_trace(&calls, cell);
  scotch_find_sites(calls.frames, calls.count);
  const Frame *frame = calls.frames, *end = frame + calls.count;
  while (frame < end && !is_own_code(frame->site)) frame++;

  /* The site is the innermost line, unless that frame says the same. */
  TraceLines trace = {.cut_short = calls.cut_short};
  bool frame_is_site = frame < end && same_line(scotch_place_of(frame->site), scotch_place_of(site));
  if (!frame_is_site && is_own_code(site)) add_trace_site(&trace, site, 1);
  for (; frame < end; frame++) {
    if (is_own_code(frame->site)) add_trace_site(&trace, frame->site, frame->count);
  }

  for (size_t i = 0; i < trace.count; i++) {
    int64_t count = trace.lines[i].count;
    write_trace_place(trace.lines[i].place);
    if (count > 1) scotch_format_error(", %" PRId64 " times%s", count, calls.cut_short ? " or more" : "");
    scotch_format_error("\n");
  }
  if (trace.cut_short) scotch_format_error("  and further calls\n");
}

void scotch_write_recursion(void) {
  Trace calls = {0};
  capture_frames(&calls, RECURSION_DEPTH, 0);
  scotch_find_sites(calls.frames, calls.count);
  TraceLines trace = {0};
  for (size_t i = 0; i < calls.count; i++) {
    const Frame *frame = &calls.frames[i];
    if (frame->count > 1) add_trace_site(&trace, frame->site, frame->count);
  }
  /* The library's functions are named only if none of the program's own repeats. */
  bool has_own_code = false;
  for (size_t i = 0; i < trace.count; i++) has_own_code |= !(trace.lines[i].place->flags & PLACE_IN_LIBRARY);
  for (size_t i = 0; i < trace.count; i++) {
    const Place *place = trace.lines[i].place;
    if (has_own_code && (place->flags & PLACE_IN_LIBRARY)) continue;
    write_trace_place(place);
    scotch_format_error(", again and again\n");
  }
}
