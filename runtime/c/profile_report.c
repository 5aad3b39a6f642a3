/* Printing a profile:
 *
 *   Profile: 0.41 s of processor time, 3.2 GB allocated, 3.2 GB copied
 *
 *   time  allocated  copied  copies  held by  line  source
 *    99%     3.2 GB  3.2 GB  20,000       14    12  let new = Array.set i x old
 *
 *   note: line 12 copied 3.2 GB in 20,000 copies, because line 14 still uses `old`. */
#include "profile.h"

#ifdef SCOTCH_PROFILE
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "system.h"

enum {
  MOST_ROWS = 12,
  LEAST_PERCENT = 1,          /* of the time, the allocation or the copying, for a line to be shown */
  NOTABLE_BYTES = 100 * 1000, /* less copying than this gets no note */
  LARGE_COPY_BYTES = 256,     /* on average */
  MOST_NOTES = 2,
};

enum { TIME_COLUMN, ALLOCATED_COLUMN, COPIED_COLUMN, COPIES_COLUMN, HELD_BY_COLUMN, LINE_COLUMN, COLUMN_COUNT };

/* Short texts are passed by value, so that none needs the heap. */
typedef struct Figure {
  char text[128];
} Figure;

static Figure figure_of(const char *text) {
  Figure figure;
  snprintf(figure.text, sizeof figure.text, "%s", text);
  return figure;
}

/* "950 B", "3.2 GB" or "320 GB". It prints no Double, which would follow the locale. */
static Figure bytes_figure(int64_t bytes) {
  static const char *const units[] = {"B", "kB", "MB", "GB", "TB", "PB", "EB"};
  int unit = 0;
  double amount = (double)bytes;
  for (; amount >= 999.5; amount /= 1000) unit++;
  int tenths = (int)(amount * 10 + 0.5);
  Figure figure;
  if (unit > 0 && tenths < 100) snprintf(figure.text, sizeof figure.text, "%d.%d %s", tenths / 10, tenths % 10, units[unit]);
  else snprintf(figure.text, sizeof figure.text, "%d %s", (int)(amount + 0.5), units[unit]);
  return figure;
}

/* "1,200,000" */
static Figure count_figure(int64_t count) {
  Figure figure;
  if (count < 1000) snprintf(figure.text, sizeof figure.text, "%" PRId64, count);
  else snprintf(figure.text, sizeof figure.text, "%.32s,%03d", count_figure(count / 1000).text, (int)(count % 1000));
  return figure;
}

static double percent_of(int64_t part, int64_t whole) { return whole == 0 ? 0 : 100 * (double)part / (double)whole; }

static Figure percent_figure(int64_t part, int64_t whole) {
  Figure figure;
  snprintf(figure.text, sizeof figure.text, "%d%%", (int)(percent_of(part, whole) + 0.5));
  return figure;
}

static void add_costs(LineCosts *sum, LineCosts costs, int sign) {
  sum->samples += sign * costs.samples;
  sum->allocated += sign * costs.allocated;
  sum->copied += sign * costs.copied;
  sum->copies += sign * costs.copies;
}

/* Notes. */

/* A cause, and the line that copied for it. */
typedef struct Note {
  const ProfiledLine *line;
  const Cause *cause;
} Note;

/* Copying a whole array or a long string can make a program quadratic. Small copies are part of most
 * programs, and may add up to more, so the two do not compete for a note. */
static bool is_large(const Cause *cause) { return !cause->of_cells && cause->bytes >= LARGE_COPY_BYTES * cause->copies; }

/* Lists the worst cause of large copies and then that of small ones, where those are worth a note. */
static int choose_notes(const Profile *profile, LineCosts total, Note notes[MOST_NOTES]) {
  Note worst[MOST_NOTES] = {0};
  for (const ProfiledLine *line = profile->lines; line < profile->lines + profile->line_count; line++) {
    for (const Cause *cause = line->causes; cause < line->causes + CAUSES_PER_LINE; cause++) {
      bool is_slight = !is_large(cause) && percent_of(cause->bytes, total.allocated) < LEAST_PERCENT;
      if (cause->bytes < NOTABLE_BYTES || is_slight) continue;
      Note *rival = &worst[is_large(cause) ? 0 : 1];
      if (!rival->cause || cause->bytes > rival->cause->bytes) *rival = (Note){line, cause};
    }
  }
  int count = 0;
  for (int i = 0; i < MOST_NOTES; i++) {
    if (worst[i].cause) notes[count++] = worst[i];
  }
  return count;
}

static void write_note(const Profile *profile, Note note) {
  const Cause *cause = note.cause;
  Figure bytes = bytes_figure(cause->bytes), copies = count_figure(cause->copies);
  scotch_format_error("\nnote: %s ", note.line->text.name);
  if (cause->of_cells) scotch_format_error("rebuilt %s cells of a list, map or other data (%s)", copies.text, bytes.text);
  else scotch_format_error("copied %s in %s %s", bytes.text, copies.text, cause->copies == 1 ? "copy" : "copies");
  if (cause->holder == NO_HOLDER) {
    scotch_format_error(", because something else still held the value.\n");
    return;
  }
  const HolderText *holder = &profile->holders[cause->holder];
  int before = (int)strcspn(holder->reason, "@");
  scotch_format_error(", because %.*s", before, holder->reason);
  const LineText *held_by = &profile->lines[cause->held_by].text;
  bool names_line = holder->reason[before] == '@', is_elsewhere = held_by != &note.line->text;
  if (names_line) scotch_format_error("%s%s", is_elsewhere ? held_by->name : "the same line", holder->reason + before + 1);
  scotch_format_error(".\n");
  if (names_line && is_elsewhere) scotch_format_error("  %s | %s\n", held_by->label, held_by->source);
  static const char reassurance[] = "Small copies like these are the usual price of sharing. They matter only if the line is slow.";
  scotch_format_error("hint: %s\n", is_large(cause) ? holder->advice : reassurance);
}

/* Rows. */

typedef struct Selection {
  const ProfiledLine *lines[MOST_ROWS];
  int count;
} Selection;

static bool is_selected(const Selection *selection, const ProfiledLine *line) {
  for (int i = 0; i < selection->count; i++) {
    if (selection->lines[i] == line) return true;
  }
  return false;
}

static bool costs_more(LineCosts a, LineCosts b) {
  if (a.samples != b.samples) return a.samples > b.samples;
  if (a.copied != b.copied) return a.copied > b.copied;
  return a.allocated > b.allocated;
}

/* Adds a line, unless it is there, and keeps the most costly first. */
static void select_line(Selection *selection, const ProfiledLine *line) {
  if (is_selected(selection, line)) return;
  int i = selection->count++;
  for (; i > 0 && costs_more(line->costs, selection->lines[i - 1]->costs); i--) selection->lines[i] = selection->lines[i - 1];
  selection->lines[i] = line;
}

/* A few bytes are no great share, even if they are all that there are. */
static double memory_share(int64_t part, int64_t whole) { return percent_of(part, whole > NOTABLE_BYTES ? whole : NOTABLE_BYTES); }

static double greatest_share(LineCosts costs, LineCosts total) {
  double time = percent_of(costs.samples, total.samples);
  double allocated = memory_share(costs.allocated, total.allocated);
  double copied = memory_share(costs.copied, total.copied);
  double memory = allocated > copied ? allocated : copied;
  return time > memory ? time : memory;
}

static const Cause *worst_cause(const ProfiledLine *line) {
  const Cause *worst = line->causes;
  for (const Cause *cause = line->causes; cause < line->causes + CAUSES_PER_LINE; cause++) {
    if (cause->bytes > worst->bytes) worst = cause;
  }
  return worst;
}

/* Fills the selection with the lines that have the greatest share of any one cost. One that makes large
 * copies qualifies whatever its share, since that may grow with the input. */
static void select_costly_lines(Selection *selection, const Profile *profile, LineCosts total) {
  while (selection->count < MOST_ROWS) {
    const ProfiledLine *best = NULL;
    for (const ProfiledLine *line = profile->lines; line < profile->lines + profile->line_count; line++) {
      double share = greatest_share(line->costs, total);
      bool copies_much = is_large(worst_cause(line)) && worst_cause(line)->bytes >= NOTABLE_BYTES;
      if ((share < LEAST_PERCENT && !copies_much) || is_selected(selection, line)) continue;
      if (!best || share > greatest_share(best->costs, total)) best = line;
    }
    if (!best) return;
    select_line(selection, best);
  }
}

typedef struct TableRow {
  Figure columns[COLUMN_COUNT];
  const char *source;
} TableRow;

static TableRow row_of_costs(LineCosts costs, LineCosts total, const char *source) {
  Figure none = figure_of("-");
  TableRow row = {.source = source};
  row.columns[TIME_COLUMN] = costs.samples ? percent_figure(costs.samples, total.samples) : none;
  row.columns[ALLOCATED_COLUMN] = costs.allocated ? bytes_figure(costs.allocated) : none;
  row.columns[COPIED_COLUMN] = costs.copied ? bytes_figure(costs.copied) : none;
  row.columns[COPIES_COLUMN] = costs.copies ? count_figure(costs.copies) : none;
  row.columns[HELD_BY_COLUMN] = none;
  row.columns[LINE_COLUMN] = none;
  return row;
}

static TableRow row_of_line(const Profile *profile, const ProfiledLine *line, LineCosts total) {
  TableRow row = row_of_costs(line->costs, total, line->text.source);
  row.columns[LINE_COLUMN] = figure_of(line->text.label);
  const Cause *worst = worst_cause(line);
  if (worst->copies == 0) return row;
  bool is_known = worst->holder != NO_HOLDER && worst->held_by != NO_LINE;
  row.columns[HELD_BY_COLUMN] = figure_of(is_known ? profile->lines[worst->held_by].text.label : "?");
  return row;
}

static int width_of(const char *text) {
  int width = 0;
  for (; *text; text++) width += !utf8_is_continuation((uint8_t)*text);
  return width;
}

static void write_rows(const TableRow *rows, int count) {
  int widths[COLUMN_COUNT] = {0};
  for (const TableRow *row = rows; row < rows + count; row++) {
    for (int i = 0; i < COLUMN_COUNT; i++) {
      int width = width_of(row->columns[i].text);
      if (width > widths[i]) widths[i] = width;
    }
  }
  for (const TableRow *row = rows; row < rows + count; row++) {
    for (int i = 0; i < COLUMN_COUNT; i++) {
      const char *text = row->columns[i].text;
      scotch_format_error("%*s%s  ", widths[i] - width_of(text), "", text);
    }
    scotch_format_error("%s\n", row->source);
  }
}

static void write_table(const Profile *profile, const Selection *selection, LineCosts total) {
  TableRow rows[MOST_ROWS + 2] = {{{{"time"}, {"allocated"}, {"copied"}, {"copies"}, {"held by"}, {"line"}}, "source"}};
  int count = 1;
  LineCosts others = total;
  for (int i = 0; i < selection->count; i++) {
    rows[count++] = row_of_line(profile, selection->lines[i], total);
    add_costs(&others, selection->lines[i]->costs, -1);
  }
  if (greatest_share(others, total) >= LEAST_PERCENT) rows[count++] = row_of_costs(others, total, "(all other lines)");
  scotch_format_error("\n");
  write_rows(rows, count);
}

void scotch_write_profile(const Profile *profile) {
  LineCosts total = {0};
  for (int64_t i = 0; i < profile->line_count; i++) add_costs(&total, profile->lines[i].costs, +1);
  int64_t hundredths = (int64_t)(profile->seconds * 100 + 0.5);
  scotch_format_error("\nProfile: %" PRId64 ".%02d s of processor time%s, %s allocated, %s copied\n",
                      hundredths / 100, (int)(hundredths % 100), total.samples ? "" : " (too little to share out)",
                      bytes_figure(total.allocated).text, bytes_figure(total.copied).text);

  Note notes[MOST_NOTES];
  int note_count = choose_notes(profile, total, notes);
  Selection selection = {0};
  for (int i = 0; i < note_count; i++) select_line(&selection, notes[i].line);
  select_costly_lines(&selection, profile, total);
  if (selection.count > 0) write_table(profile, &selection, total);
  for (int i = 0; i < note_count; i++) write_note(profile, notes[i]);
  if (note_count == 0) scotch_format_error("\nnote: %s was copied because it was shared.\n", total.copied ? "little" : "nothing");
}
#endif
