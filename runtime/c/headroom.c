/* Noticing that memory is running out. Linux grants more than it has, and later kills the program without
 * a word, so we read what is left as the heap grows. Where these files are missing, nothing is checked. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "heap.h"

enum {
  REPORT_SIZE = 4096,              /* how much of a file is read */
  RESERVE = 8 << 20,               /* the program fails when less than this is left */
  MOST_BETWEEN_CHECKS = 256 << 20, /* bytes of growth */
};

/* Small enough that a few can be added. */
static const int64_t UNLIMITED = INT64_MAX / 4;

/* Returns what follows `label` where that starts a line of a file, or else NULL. It lasts until the next call. */
static char *find_line(const char *folder, const char *name, const char *label) {
  static char report[REPORT_SIZE] = "\n";
  char path[REPORT_SIZE];
  snprintf(path, sizeof path, "%s/%s", folder, name);
  int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return NULL;
  ssize_t size = read(descriptor, report + 1, sizeof report - 2);
  close(descriptor);
  report[size > 0 ? size + 1 : 1] = '\0';
  char *found = strstr(report, label);
  return found == NULL ? NULL : found + strlen(label);
}

/* Reads the number of bytes or kB that follows `label` in a file. */
static int64_t read_bytes(const char *folder, const char *name, const char *label, int64_t otherwise) {
  char *start = find_line(folder, name, label);
  if (start == NULL) return otherwise;
  char *end;
  int64_t number = strtoll(start, &end, 10);
  int64_t unit = strncmp(end, " kB", 3) == 0 ? 1024 : 1;
  return end == start || number >= UNLIMITED / unit ? otherwise : number * unit;
}

static int64_t free_swap(void) { return read_bytes("/proc", "meminfo", "\nSwapFree:", 0); }

/* The two versions of control groups, which is how a container is limited. */
static const struct GroupFiles {
  const char *membership; /* what comes before our group in /proc/self/cgroup */
  const char *root;       /* the folder of all groups */
  const char *limit;      /* the file that holds a group's limit */
  const char *used;       /* the label of its use in memory.stat */
} group_files[] = {
    {":memory:", "/sys/fs/cgroup/memory", "memory.limit_in_bytes", "\ntotal_rss "},
    {"\n0::", "/sys/fs/cgroup", "memory.max", "\nanon "},
};

/* Cached files are not counted, since they give way. */
static int64_t spare_in_group(const struct GroupFiles *files, const char *folder) {
  int64_t limit = read_bytes(folder, files->limit, "\n", UNLIMITED);
  if (limit == UNLIMITED) return UNLIMITED;
  int64_t for_the_kernel = limit / 128;
  return limit - for_the_kernel - read_bytes(folder, "memory.stat", files->used, 0) + free_swap();
}

int64_t scotch_spare_in_container(void) {
  for (size_t version = 0; version < sizeof group_files / sizeof *group_files; version++) {
    const struct GroupFiles *files = &group_files[version];
    const char *group = find_line("/proc/self", "cgroup", files->membership);
    if (group == NULL) continue;
    char folder[REPORT_SIZE / 2];
    snprintf(folder, sizeof folder, "%s%.*s", files->root, (int)strcspn(group, "\n"), group);
    int64_t spare = spare_in_group(files, folder);
    return spare != UNLIMITED ? spare : spare_in_group(files, files->root); /* a container may see only its own */
  }
  return UNLIMITED;
}

/* Reading the files is slow, so the next check waits until a quarter of what was spare has been taken. */
void scotch_expect_growth(size_t bytes) {
  static size_t until_check = 2 * RESERVE;
  if (bytes < until_check) {
    until_check -= bytes;
    return;
  }
  int callers_error = errno;
  /* A machine may find more than it says, so only a container is asked about the block itself, of which
   * as little as half may ever be used. */
  int64_t machine = read_bytes("/proc", "meminfo", "\nMemAvailable:", UNLIMITED) + free_swap();
  int64_t container = scotch_spare_in_container() - (int64_t)(bytes / 2);
  int64_t spare = machine < container ? machine : container;
  if (spare < RESERVE) scotch_fail_out_of_memory();
  until_check = spare / 4 < MOST_BETWEEN_CHECKS ? (size_t)spare / 4 : MOST_BETWEEN_CHECKS;
  errno = callers_error;
}
