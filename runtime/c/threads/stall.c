/* The message for a deadlock. core/eval/task.go words it in the same way:
 *
 *   deadlock: every thread waits for another
 *     main waits for a task, at main.scotch:9:3
 *     2 tasks wait to receive, at main.scotch:4:17 */
#define _GNU_SOURCE
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "thread.h"

static int compare_waits(const void *left, const void *right) {
  const Wait *a = *(Wait *const *)left, *b = *(Wait *const *)right;
  const Place *p = scotch_place_of(a->site), *q = scotch_place_of(b->site);
  int by_path = strcmp(scotch_place_names + p->path, scotch_place_names + q->path);
  if (by_path != 0) return by_path;
  if (p->line != q->line) return p->line < q->line ? -1 : 1;
  if (p->column != q->column) return p->column < q->column ? -1 : 1;
  return strcmp(a->what, b->what);
}

static void write_wait(FILE *text, const Wait *wait) {
  const Place *place = scotch_place_of(wait->site);
  fprintf(text, " %s, at %s:%" PRIu32 ":%" PRIu32, wait->what, scotch_place_names + place->path, place->line, place->column);
}

/* Writes a line for each different wait among some, which it sorts. */
static void write_task_waits(FILE *text, const Wait **tasks, size_t count) {
  qsort(tasks, count, sizeof *tasks, compare_waits);
  for (size_t start = 0, end = 0; start < count; start = end) {
    while (end < count && compare_waits(&tasks[start], &tasks[end]) == 0) end++;
    if (end - start == 1)
      fputs("\n  a task waits", text);
    else
      fprintf(text, "\n  %zu tasks wait", end - start);
    write_wait(text, tasks[start]);
  }
}

char *scotch_describe_deadlock(const Wait *first, const Wait *of_main) {
  size_t count = 0, size;
  for (const Wait *wait = first; wait != NULL; wait = wait->next) count++;
  const Wait **tasks = malloc(count * sizeof *tasks);
  char *message = NULL;
  FILE *text = tasks ? open_memstream(&message, &size) : NULL;
  if (text != NULL) {
    count = 0;
    for (const Wait *wait = first; wait != NULL; wait = wait->next) {
      if (wait->what != NULL && wait != of_main) tasks[count++] = wait;
    }
    fputs(DEADLOCK_MESSAGE "\n  main waits", text);
    write_wait(text, of_main);
    write_task_waits(text, tasks, count);
    fclose(text);
  }
  free(tasks);
  return message;
}
