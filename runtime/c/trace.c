/* Traces. Nothing is recorded while a program runs. At a failure, the C compiler's unwinder lists the calls
 * in progress, and line_table.c finds their sites. A line that comes up again is counted, not repeated:
 *
 *   in walk (main.scotch:4)
 *   in walk (main.scotch:5), 999 times
 *   in main (main.scotch:8) */
#define _GNU_SOURCE
#include <inttypes.h>
#include <link.h>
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

/* The different frames, innermost first. */
static struct {
  Frame frames[MAX_TRACE_FRAMES];
  size_t count;
  int64_t depth_left;
  bool cut_short; /* the stack has more */
} call_trace;

static _Unwind_Reason_Code note_frame(struct _Unwind_Context *context, void *load_bias) {
  uintptr_t address = _Unwind_GetIP(context) - 1 - *(uintptr_t *)load_bias; /* a return address is past its call */
  size_t i = call_trace.count;
  while (i > 0 && call_trace.frames[i - 1].address != address) i--;
  bool is_new = i == 0;
  call_trace.cut_short = call_trace.depth_left == 0 || (is_new && call_trace.count == MAX_TRACE_FRAMES);
  if (call_trace.cut_short) return _URC_END_OF_STACK;
  if (is_new) {
    call_trace.frames[call_trace.count] = (Frame){.address = address};
    call_trace.count++;
    i = call_trace.count;
  }
  call_trace.frames[i - 1].count++;
  call_trace.depth_left--;
  return _URC_NO_REASON;
}

/* The first object is the executable. */
static int note_load_bias(struct dl_phdr_info *object, size_t size, void *load_bias) {
  (void)size;
  *(uintptr_t *)load_bias = object->dlpi_addr;
  return 1;
}

static void capture_frames(int64_t depth) {
  uintptr_t load_bias = 0;
  dl_iterate_phdr(note_load_bias, &load_bias);
  call_trace.count = 0;
  call_trace.depth_left = depth;
  call_trace.cut_short = false;
  _Unwind_Backtrace(note_frame, &load_bias);
}

void scotch_capture_trace(void) { capture_frames(MAX_TRACE_DEPTH); }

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

void scotch_write_trace(uint32_t site) {
  scotch_find_sites(call_trace.frames, call_trace.count);
  const Frame *frame = call_trace.frames, *end = frame + call_trace.count;
  while (frame < end && !is_own_code(frame->site)) frame++;

  /* The site is the innermost line, unless that frame says the same. */
  TraceLines trace = {.cut_short = call_trace.cut_short};
  bool frame_is_site = frame < end && same_line(scotch_place_of(frame->site), scotch_place_of(site));
  if (!frame_is_site && is_own_code(site)) add_trace_site(&trace, site, 1);
  for (; frame < end; frame++) {
    if (is_own_code(frame->site)) add_trace_site(&trace, frame->site, frame->count);
  }

  for (size_t i = 0; i < trace.count; i++) {
    int64_t count = trace.lines[i].count;
    write_trace_place(trace.lines[i].place);
    if (count > 1) scotch_format_error(", %" PRId64 " times%s", count, call_trace.cut_short ? " or more" : "");
    scotch_format_error("\n");
  }
  if (trace.cut_short) scotch_format_error("  and further calls\n");
}

void scotch_write_recursion(void) {
  capture_frames(RECURSION_DEPTH);
  scotch_find_sites(call_trace.frames, call_trace.count);
  TraceLines trace = {0};
  for (size_t i = 0; i < call_trace.count; i++) {
    const Frame *frame = &call_trace.frames[i];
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
