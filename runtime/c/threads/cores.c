/* How many cores the process may use, which are those of its affinity mask or fewer under a control group's quota,
 * and how many threads it can afford. */
#define _GNU_SOURCE
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../system.h"
#include "crew.h"

enum {
  MOST_WORKERS = 1024,
  GROUP_PATH_SIZE = 1024,
  THREAD_MAPPINGS = 2,     /* a stack and its guard */
  SPARE_MAPPINGS = 4096,   /* that are left to the heap */
  THREAD_BYTES = 48 << 10, /* in the kernel, which a container's use of memory does not show */
  SPARE_BYTES = 32 << 20,  /* that are left to the program */
};

int scotch_workers = 1;

/* Returns the word at an index in a file, as a number. It is 0 if there is none, as for "max". */
static long number_in_file(const char *folder, const char *name, int index) {
  char path[2 * GROUP_PATH_SIZE];
  snprintf(path, sizeof path, "%s/%s", folder, name);
  FILE *file = fopen(path, "re");
  if (file == NULL) return 0;
  long numbers[2] = {0};
  int found = fscanf(file, "%ld %ld", &numbers[0], &numbers[1]);
  fclose(file);
  return found > index ? numbers[index] : 0;
}

/* The two versions of control groups. A quota is so much processor time in each period. */
static const struct QuotaFiles {
  const char *membership; /* what comes before our group in a line of /proc/self/cgroup */
  const char *root, *quota, *period;
  int period_index;
} quota_files[] = {
    {"cpu,cpuacct:", "/sys/fs/cgroup/cpu", "cpu.cfs_quota_us", "cpu.cfs_period_us", 0},
    {":cpu:", "/sys/fs/cgroup/cpu", "cpu.cfs_quota_us", "cpu.cfs_period_us", 0},
    {"0::", "/sys/fs/cgroup", "cpu.max", "cpu.max", 1},
};

/* Lowers a number of cores to the quota of a group, and of each group around it. A part of a core counts as one. */
static long within_quota(const struct QuotaFiles *files, const char *group, long cores) {
  char folder[GROUP_PATH_SIZE];
  snprintf(folder, sizeof folder, "%s%.*s", files->root, (int)strcspn(group, "\n"), group);
  while (strlen(folder) >= strlen(files->root)) {
    long quota = number_in_file(folder, files->quota, 0);
    long period = quota > 0 ? number_in_file(folder, files->period, files->period_index) : 0;
    if (period > 0 && (quota - 1) / period + 1 < cores) cores = (quota - 1) / period + 1;
    *strrchr(folder, '/') = '\0';
  }
  return cores;
}

static long usable_cores(void) {
  cpu_set_t allowed;
  int outcome = sched_getaffinity(0, sizeof allowed, &allowed);
  long cores = outcome == 0 ? CPU_COUNT(&allowed) : sysconf(_SC_NPROCESSORS_ONLN);
  FILE *groups = fopen("/proc/self/cgroup", "re");
  if (groups == NULL) return cores;
  char line[GROUP_PATH_SIZE / 2];
  while (fgets(line, sizeof line, groups)) {
    for (size_t i = 0; i < sizeof quota_files / sizeof *quota_files; i++) {
      const char *found = strstr(line, quota_files[i].membership);
      if (found) cores = within_quota(&quota_files[i], found + strlen(quota_files[i].membership), cores);
    }
  }
  fclose(groups);
  return cores;
}

/* This runs before the program, so a bad setting stops it before it has done anything. */
__attribute__((constructor)) static void count_workers(void) {
  const char *setting = getenv("SCOTCH_THREADS");
  if (setting == NULL || *setting == '\0') {
    long cores = usable_cores();
    scotch_workers = cores < 1 ? 1 : cores > MOST_WORKERS ? MOST_WORKERS : (int)cores;
    return;
  }
  char *end;
  long wanted = strtol(setting, &end, 10);
  if (*end != '\0' || wanted < 1 || wanted > MOST_WORKERS) {
    scotch_format_error("SCOTCH_THREADS must be a whole number from 1 to %d, but is \"%.100s\". Unset it to use every core.\n",
                        MOST_WORKERS, setting);
    _exit(1);
  }
  scotch_workers = (int)wanted;
}

/* The system would give more, but the program could then not go on: its heap could not be mapped, or it would be killed. */
bool scotch_can_afford_threads(int count) {
  long mappings = number_in_file("/proc/sys/vm", "max_map_count", 0);
  bool fits_mappings = mappings == 0 || (long)count * THREAD_MAPPINGS + SPARE_MAPPINGS <= mappings;
  return fits_mappings && (int64_t)count * THREAD_BYTES + SPARE_BYTES <= scotch_spare_in_container();
}
