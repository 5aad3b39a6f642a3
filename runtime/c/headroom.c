/* Noticing that memory is running out. Linux grants more than it has, and later kills the program without
 * a word, so we read what is left as the heap grows. Where these files are missing, nothing is checked. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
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

typedef char Report[REPORT_SIZE];

/* Reads a file into a report. Returns what follows `label` there, or else NULL. A newline comes before the first line. */
static char *find_line(Report report, const char *folder, const char *name, const char *label) {
  snprintf(report, REPORT_SIZE, "%s/%s", folder, name);
  int descriptor = open(report, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return NULL;
  ssize_t size = read(descriptor, report + 1, REPORT_SIZE - 2);
  close(descriptor);
  report[0] = '\n';
  report[size > 0 ? size + 1 : 1] = '\0';
  char *found = strstr(report, label);
  return found == NULL ? NULL : found + strlen(label);
}

/* Reads the number of bytes or kB that follows `label` in a file. */
static int64_t read_bytes(const char *folder, const char *name, const char *label, int64_t otherwise) {
  Report report;
  char *start = find_line(report, folder, name, label);
  if (start == NULL) return otherwise;
  char *end;
  int64_t number = strtoll(start, &end, 10);
  int64_t unit = strncmp(end, " kB", 3) == 0 ? 1024 : 1;
  return end == start || number >= UNLIMITED / unit ? otherwise : number * unit;
}

static int64_t free_swap(void) { return read_bytes("/proc", "meminfo", "\nSwapFree:", 0); }

/* How many more bytes the program's control groups allow: in memory, in swap, and in the two together. */
typedef struct Allowance {
  int64_t memory, swap, total;
} Allowance;

static void lower_to(int64_t *allowance, int64_t bytes) {
  if (bytes < *allowance) *allowance = bytes;
}

/* What is left below the limit in a file, given the label of the use in memory.stat. Cached files are not counted, since they give way. */
static int64_t spare_below(const char *folder, const char *limit_file, const char *used) {
  int64_t limit = read_bytes(folder, limit_file, "\n", UNLIMITED);
  if (limit == UNLIMITED) return UNLIMITED;
  int64_t for_the_kernel = limit / 128;
  return limit - for_the_kernel - read_bytes(folder, "memory.stat", used, 0);
}

static void apply_version_1(const char *folder, Allowance *allowance) {
  int64_t spare = spare_below(folder, "memory.limit_in_bytes", "\ntotal_rss ");
  if (spare == UNLIMITED) return; /* and so is the total, which is no less */
  lower_to(&allowance->memory, spare);
  lower_to(&allowance->total, spare_below(folder, "memory.memsw.limit_in_bytes", "\ntotal_rss ") - read_bytes(folder, "memory.stat", "\ntotal_swap ", 0));
}

static void apply_version_2(const char *folder, Allowance *allowance) {
  lower_to(&allowance->memory, spare_below(folder, "memory.max", "\nanon "));
  int64_t swap_limit = read_bytes(folder, "memory.swap.max", "\n", UNLIMITED);
  if (swap_limit == UNLIMITED) return;
  int64_t spare_swap = swap_limit - read_bytes(folder, "memory.swap.current", "\n", 0);
  lower_to(&allowance->swap, spare_swap > 0 ? spare_swap : 0);
}

/* The two versions of control groups, which is how a container is limited. */
static const struct GroupVersion {
  const char *membership; /* what comes before our group in /proc/self/cgroup */
  const char *root;       /* the folder of all groups */
  void (*apply)(const char *folder, Allowance *allowance);
} group_versions[] = {
    {":memory:", "/sys/fs/cgroup/memory", apply_version_1},
    {"\n0::", "/sys/fs/cgroup", apply_version_2},
};

/* Our group and each one above it sets limits. A container may see only its own, at the root. */
static Allowance allowance_in_groups(void) {
  Allowance allowance = {UNLIMITED, UNLIMITED, UNLIMITED};
  for (size_t i = 0; i < sizeof group_versions / sizeof *group_versions; i++) {
    const struct GroupVersion *version = &group_versions[i];
    Report report;
    const char *group = find_line(report, "/proc/self", "cgroup", version->membership);
    if (group == NULL) continue;
    char folder[REPORT_SIZE / 2];
    snprintf(folder, sizeof folder, "%s%.*s", version->root, strncmp(group, "/\n", 2) == 0 ? 0 : (int)strcspn(group, "\n"), group);
    while (strlen(folder) >= strlen(version->root)) {
      version->apply(folder, &allowance);
      *strrchr(folder, '/') = '\0';
    }
    break;
  }
  return allowance;
}

static int64_t usable_swap(Allowance allowance) {
  lower_to(&allowance.swap, free_swap());
  return allowance.swap;
}

static int64_t spare_within(Allowance allowance) {
  if (allowance.memory < UNLIMITED) lower_to(&allowance.total, allowance.memory + usable_swap(allowance));
  return allowance.total;
}

int64_t scotch_spare_in_container(void) { return spare_within(allowance_in_groups()); }

/* Reading the files is slow, so the next check waits until a quarter of what was spare has been taken, by all threads. */
void scotch_expect_growth(size_t bytes) {
  static _Atomic int64_t until_check = 2 * RESERVE;
  int64_t growth = bytes < (size_t)UNLIMITED ? (int64_t)bytes : UNLIMITED;
  if (atomic_fetch_sub(&until_check, growth) > growth) return;
  int callers_error = errno;
  /* A machine may find more than it says, so only a container is asked about the block itself, of which
   * as little as half may ever be used. */
  Allowance allowance = allowance_in_groups();
  int64_t spare = read_bytes("/proc", "meminfo", "\nMemAvailable:", UNLIMITED) + usable_swap(allowance);
  lower_to(&spare, spare_within(allowance) - growth / 2);
  if (spare < RESERVE) scotch_fail_out_of_memory();
  until_check = spare / 4 < MOST_BETWEEN_CHECKS ? spare / 4 : MOST_BETWEEN_CHECKS;
  errno = callers_error;
}
