/* Running another program. */
#define _GNU_SOURCE /* for pipe2, environ and posix_spawn_file_actions_addchdir_np */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system.h"

enum { STREAMS = 3, CLOSED = -1 };
enum { READ_END, WRITE_END }; /* of a pipe */

/* The ends of the pipes for the child's standard streams, indexed by its descriptors. */
typedef struct Pipes {
  int ours[STREAMS], theirs[STREAMS];
} Pipes;

static void close_end(int *end) {
  if (*end != CLOSED) close(*end);
  *end = CLOSED;
}

static void close_ends(int ends[STREAMS]) {
  for (int stream = 0; stream < STREAMS; stream++) close_end(&ends[stream]);
}

/* Returns 0 or an errno value, as spawn does. */
static int open_pipes(Pipes *pipes) {
  for (int stream = 0; stream < STREAMS; stream++) {
    int ends[2];
    int outcome = pipe2(ends, O_CLOEXEC);
    if (outcome != 0) return errno;
    bool we_write = stream == STDIN_FILENO;
    pipes->ours[stream] = ends[we_write ? WRITE_END : READ_END];
    pipes->theirs[stream] = ends[we_write ? READ_END : WRITE_END];
  }
  int outcome = fcntl(pipes->ours[STDIN_FILENO], F_SETFL, O_NONBLOCK);
  return outcome != 0 ? errno : 0;
}

/* Lists the words in some bytes, each of which ends with a NUL. After them come `spare` null pointers and one more. */
static char **list_words(Excerpt words, size_t spare) {
  size_t count = 0;
  for (int64_t i = 0; i < words.size; i++) count += words.bytes[i] == '\0';
  char **list = calloc(count + spare + 1, sizeof *list);
  if (!list) scotch_fail_out_of_memory();
  char *word = (char *)words.bytes;
  for (size_t i = 0; i < count; i++) {
    list[i] = word;
    word += strlen(word) + 1;
  }
  return list;
}

/* Whether any of `count` settings of the form NAME=value has the same name as another. */
static bool overrides(char **settings, size_t count, const char *other) {
  size_t name_size = strcspn(other, "=");
  for (size_t i = 0; i < count; i++) {
    if (strncmp(settings[i], other, name_size + 1) == 0) return true;
  }
  return false;
}

/* Lists some settings, and then ours for the other names. */
static char **list_environment(Excerpt settings) {
  size_t inherited = 0, given = 0;
  while (environ && environ[inherited]) inherited++;
  char **list = list_words(settings, inherited);
  while (list[given]) given++;
  for (size_t i = 0, size = given; i < inherited; i++) {
    if (!overrides(list, given, environ[i])) list[size++] = environ[i];
  }
  return list;
}

/* The value of PATH in a list of settings, or else what the C library would use. */
static const char *search_path(char **environment) {
  for (; *environment; environment++) {
    if (strncmp(*environment, "PATH=", strlen("PATH=")) == 0) return *environment + strlen("PATH=");
  }
  return "/bin:/usr/bin";
}

/* This is posix_spawnp, but looks on the child's PATH and not on ours. */
static int spawn_on_path(pid_t *child, const posix_spawn_file_actions_t *actions, char **words, char **environment) {
  const char *name = words[0];
  if (name[0] == '\0' || strchr(name, '/')) return posix_spawn(child, name, actions, NULL, words, environment);
  int verdict = ENOENT;
  for (const char *folder = search_path(environment);; folder++) {
    int size = (int)strcspn(folder, ":");
    char path[PATH_MAX];
    bool fits = snprintf(path, sizeof path, "%.*s%s%s", size, folder, size > 0 ? "/" : "", name) < (int)sizeof path;
    /* To look is cheaper than to try. But a relative folder starts from the child's own. */
    bool absent = !fits || (path[0] == '/' && access(path, F_OK) != 0 && errno == ENOENT);
    int error = absent ? ENOENT : posix_spawn(child, path, actions, NULL, words, environment);
    if (error == EACCES) verdict = error;
    if (error != ENOENT && error != ENOTDIR && error != EACCES) return error;
    folder += size;
    if (*folder == '\0') return verdict;
  }
}

/* Starts a child in a folder, or in ours if that is empty. It shares each stream that has no pipe. */
static int spawn(pid_t *child, char **words, char **environment, const char *folder, const Pipes *pipes) {
  posix_spawn_file_actions_t actions;
  int error = posix_spawn_file_actions_init(&actions);
  if (error) scotch_fail_out_of_memory();
  if (*folder) error = posix_spawn_file_actions_addchdir_np(&actions, folder);
  for (int stream = 0; stream < STREAMS && !error; stream++)
    if (pipes->theirs[stream] != CLOSED) error = posix_spawn_file_actions_adddup2(&actions, pipes->theirs[stream], stream);
  if (!error) error = spawn_on_path(child, &actions, words, environment);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

/* Writes what fits in the pipe. A child may stop reading whenever it likes. */
static void feed(int *end, Excerpt *input) {
  ssize_t written = write(*end, input->bytes, (size_t)input->size);
  if (written > 0) *input = (Excerpt){input->bytes + written, input->size - written};
  if (input->size == 0 || (written < 0 && errno != EAGAIN && errno != EINTR)) close_end(end);
}

/* Serves whichever pipe is ready until all are closed, so that neither side waits for the other. */
static void exchange(int ends[STREAMS], Excerpt input, Buffer *outputs[STREAMS]) {
  while (ends[0] != CLOSED || ends[1] != CLOSED || ends[2] != CLOSED) {
    struct pollfd ready[STREAMS] = {{ends[0], POLLOUT, 0}, {ends[1], POLLIN, 0}, {ends[2], POLLIN, 0}};
    int outcome = poll(ready, STREAMS, -1);
    if (outcome < 0 && errno != EINTR) {
      scotch_raise_system("wait for a process", errno);
      return;
    }
    if (ready[STDIN_FILENO].revents) feed(&ends[STDIN_FILENO], &input);
    for (int stream = STDOUT_FILENO; stream < STREAMS; stream++) {
      if (!ready[stream].revents) continue;
      int64_t count = scotch_buffer_read(&outputs[stream], ends[stream]);
      if (count <= 0) close_end(&ends[stream]);
    }
  }
}

/* Returns the exit code, or the negated number of the signal that ended the child. */
static int await(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno == EINTR) continue;
    scotch_raise_system("wait for a process", errno);
    break;
  }
  return WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status);
}

/* Hands back the output, the error output and the exit code. Unless it captures, the child shares our streams. */
void scotch_process_run(VIEW(words), VIEW(settings), C_STRING(folder), bool capture, VIEW(input)) {
  scotch_flush();
  scotch_flush_handles();
  signal(SIGCHLD, SIG_DFL); /* if our parent left it ignored, the exit code would be thrown away */
  Pipes pipes = {{CLOSED, CLOSED, CLOSED}, {CLOSED, CLOSED, CLOSED}};
  Buffer *outputs[STREAMS] = {NULL, scotch_new_buffer(0), scotch_new_buffer(0)};
  char **arguments = list_words((Excerpt){words_bytes, words_size}, 0);
  char **environment = list_environment((Excerpt){settings_bytes, settings_size});
  pid_t child = 0;
  int error = scotch_failing ? ECANCELED : 0;
  if (!error && capture) error = open_pipes(&pipes);
  if (!error) error = spawn(&child, arguments, environment, folder, &pipes);
  free(arguments);
  free(environment);
  close_ends(pipes.theirs);
  if (!error) exchange(pipes.ours, (Excerpt){input_bytes, input_size}, outputs);
  close_ends(pipes.ours);

  /* A String is handed back at the start of scotch_results, so the second goes first, and is moved along. */
  scotch_return_buffer(outputs[STDERR_FILENO]);
  memcpy(scotch_results + STRING_WORDS, scotch_results, STRING_WORDS * sizeof *scotch_results);
  scotch_return_buffer(outputs[STDOUT_FILENO]);
  scotch_results[2 * STRING_WORDS] = (uint64_t)(error ? 0 : await(child));
  scotch_error = scotch_failing ? 0 : error;
}
