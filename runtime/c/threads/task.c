/* Tasks, and the report of those whose failure nothing awaits. */
#include <inttypes.h>
#include <stddef.h>

#include "../system.h"
#include "crew.h"

enum { TASK_REFERENCES = 2 };

typedef struct Task {
  Cell header;
  Cell *result, *failure; /* once it has ended, one of them is a cell */
  Cell *job;              /* until it starts; a task is marked and freed without it */
  Errand errand;
  Event ending;
  _Atomic bool ended;
  bool is_unawaited; /* it is in `unawaited` */
  uint32_t site;     /* where it was spawned */
  TAILQ_ENTRY(Task) link;
} Task;

/* The tasks that have failed and have not been awaited yet, oldest first. The list holds a reference to each. */
static Lock unawaited_lock = UNLOCKED;
static TAILQ_HEAD(, Task) unawaited = TAILQ_HEAD_INITIALIZER(unawaited);
static bool any_was_reported;

/* The list must be locked. */
static void report_unawaited(const Task *task) {
  const Place *place = scotch_place_of(task->site);
  scotch_write_failure((Failure *)task->failure);
  scotch_format_error("  in a task that nothing awaited, spawned at %s:%" PRIu32 ":%" PRIu32 "\n",
                      scotch_place_names + place->path, place->line, place->column);
  any_was_reported = true;
}

/* A task that nothing else holds can never be awaited, so its report need not wait for the end of the program. */
static void note_failure(Task *task, Failure *failure) {
  if (failure->kind == FAILURE_EXITING) scotch_fail_again(failure);
  scotch_lock(&unawaited_lock);
  task->failure = &failure->header;
  if (scotch_is_shared(&task->header)) {
    scotch_dup(&task->header);
    task->is_unawaited = true;
    TAILQ_INSERT_TAIL(&unawaited, task, link);
  } else {
    report_unawaited(task);
  }
  scotch_unlock(&unawaited_lock);
}

static bool run_task(Errand *errand) {
  Task *task = (Task *)(void *)((char *)errand - offsetof(Task, errand));
  Outcome outcome = scotch_perform(task->job);
  task->result = outcome.result;
  if (outcome.failure) note_failure(task, outcome.failure);
  task->ended = true;
  scotch_notify_all(&task->ending);
  scotch_drop(&task->header);
  return true;
}

/* Consumes the job, which has been marked, unless it fails. */
Cell *scotch_task_start(Cell *job) {
  Task *task = (Task *)scotch_new_record(sizeof *task, TASK_REFERENCES);
  task->job = job;
  task->errand.run = run_task;
  task->site = (uint32_t)scotch_site;
  scotch_dup(&task->header); /* for its thread */
  scotch_share(&task->header);
  int error = scotch_dispatch(&task->errand);
  if (error) {
    scotch_drop(&task->header);
    scotch_raise_system("start a thread for the task", error);
  }
  return &task->header;
}

static bool has_ended(void *task) { return ((Task *)task)->ended; }

void scotch_task_wait(Task *task) {
  if (task->ended) return;
  scotch_wait_until(&task->ending, has_ended, task, (Wait){.what = "for a task", .site = (uint32_t)scotch_site});
}

void scotch_task_dismiss(Task *task) {
  if (!scotch_is_cell(task->failure)) return;
  scotch_lock(&unawaited_lock);
  bool was_listed = task->is_unawaited;
  if (was_listed) TAILQ_REMOVE(&unawaited, task, link);
  task->is_unawaited = false;
  scotch_unlock(&unawaited_lock);
  if (was_listed) scotch_drop(&task->header);
}

Cell *scotch_task_result(Task *task) {
  if (scotch_is_cell(task->failure)) return scotch_fail_as((Failure *)task->failure);
  scotch_dup(task->result);
  return task->result;
}

/* The lock is kept, so that no task starts a report that the end of the program would cut short. */
int scotch_finish_threads(void) {
  static PER_THREAD bool has_finished;
  if (has_finished) return any_was_reported;
  has_finished = true;
  scotch_lock(&unawaited_lock);
  Task *task;
  TAILQ_FOREACH(task, &unawaited, link) report_unawaited(task);
  return any_was_reported;
}
