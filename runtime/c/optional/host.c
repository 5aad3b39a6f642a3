/* The program that calls C functions for `scotch repl`, which interprets everything else.
 *
 * A request is a function's name, then a letter for each argument and one for each result, then the
 * arguments. The reply is 0 if there is no such function, or else 1, the results, whether it raised a failure,
 * with its message if so, and the standard input that it did not use. The prompt owns that input: before the reply,
 * each 2 asks it for a line. The letters:
 *   w  a word      d  the bits of a floating-point register
 *   s  a String    h  a String that only stands for its owner, which stays in this process */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "../channel.h"
#include "../reader.h"

/* The prompt knows the place of each call itself. */
const Place scotch_places[1];
const char scotch_place_names[1];
const SiteRange scotch_site_ranges[1];

enum { UNDEFINED, RETURNED, WANTS_INPUT }; /* what a reply starts with */
enum { MAX_WORDS = 32, MAX_REALS = 8 };

/* On x86-64 and AArch64, words and reals fill their own registers in order, and a callee ignores
 * the spare ones. So one call with all of them suits any function. */
typedef struct Arguments {
  int64_t words[MAX_WORDS];
  double reals[MAX_REALS];
  Cell *owners[MAX_WORDS]; /* of the texts in the request, to be dropped after the reply */
  int word_count, real_count, owner_count;
} Arguments;

/* ALL passes every real and the first 25 words. tools/repl/host.go sends no more. */
#define EIGHT(a) (a)[0], (a)[1], (a)[2], (a)[3], (a)[4], (a)[5], (a)[6], (a)[7]
#define ALL(a) (a)->words[0], EIGHT((a)->reals), EIGHT((a)->words + 1), EIGHT((a)->words + 9), EIGHT((a)->words + 17)

static void add_string(Arguments *a, int64_t owner, const void *bytes, int64_t size) {
  a->words[a->word_count++] = owner;
  a->words[a->word_count++] = (intptr_t)bytes;
  a->words[a->word_count++] = size;
}

static Buffer *receive_text(Arguments *a) {
  Buffer *text = scotch_channel_receive_text();
  a->owners[a->owner_count++] = &text->header;
  return text;
}

static void receive_argument(Arguments *a, uint8_t letter) {
  if (letter == 's') {
    Buffer *text = receive_text(a);
    add_string(a, (intptr_t)text, text->bytes, text->used);
    return;
  }
  int64_t word = scotch_channel_receive();
  if (letter == 'h')
    add_string(a, word, "", 0);
  else if (letter == 'd')
    memcpy(&a->reals[a->real_count++], &word, sizeof word);
  else
    a->words[a->word_count++] = word;
}

/* Leaves the results in scotch_results. One that is a lone scalar comes in a register. */
static void call(void *function, const Arguments *a, const Buffer *results) {
  static int last_errno; /* so that one call sees what the one before left, whatever the channel did between */
  uint8_t lone = results->used == 1 ? results->bytes[0] : 0;
  errno = last_errno;
  if (lone == 'd') {
    double real = ((double (*)(int64_t, ...))function)(ALL(a));
    memcpy(scotch_results, &real, sizeof real);
  } else {
    int64_t word = ((int64_t (*)(int64_t, ...))function)(ALL(a));
    if (lone == 'w') scotch_results[0] = (uint64_t)word;
  }
  last_errno = errno;
  fflush(stdout);
  scotch_flush_handles(); /* Ctrl-C may end this process without warning */
}

/* An `h` sends only its owner, and the reference to that is never dropped. */
static void send_results(const Buffer *letters) {
  const uint64_t *result = scotch_results;
  for (int64_t i = 0; i < letters->used; i++) {
    uint8_t letter = letters->bytes[i];
    if (letter == 's') {
      scotch_channel_send_text((Cell *)result[0], (const uint8_t *)result[1], (int64_t)result[2]);
      scotch_drop((Cell *)result[0]);
    } else {
      scotch_channel_send((int64_t)result[0]);
    }
    result += letter == 's' || letter == 'h' ? STRING_WORDS : 1;
  }
}

static void send_failure(void) {
  scotch_channel_send(scotch_failing);
  if (!scotch_failing) return;
  Failure *failure = scotch_take_failure();
  scotch_channel_send_text(failure->message_owner, failure->message_bytes, failure->message_size);
  scotch_drop(&failure->header);
}

/* The prompt sends less at a time than a reader has room for. */
static int64_t fetch_input(void *bytes, size_t room) {
  (void)room;
  scotch_channel_send(WANTS_INPUT);
  scotch_channel_flush();
  Buffer *line = scotch_channel_receive_text();
  int64_t size = line->used;
  memcpy(bytes, line->bytes, (size_t)size);
  scotch_drop(&line->header);
  return size;
}

/* Text that has been decoded cannot go back. A terminal may have more after its end. */
static void send_unused_input(void) {
  Queue *text = &scotch_input.text;
  size_t size = scotch_input.decoding ? 0 : queue_size(text);
  scotch_channel_send_text(SCOTCH_NO_CELL, size > 0 ? text->bytes + text->start : (const uint8_t *)"", (int64_t)size);
  text->start += size;
  scotch_input.exhausted = false;
}

/* Answers one request, and says whether there was one. */
static bool serve(void) {
  Arguments a = {0};
  Buffer *name = receive_text(&a);
  Buffer *arguments = receive_text(&a);
  Buffer *results = receive_text(&a);
  if (name->used == 0) return false;
  for (int64_t i = 0; i < arguments->used; i++) receive_argument(&a, arguments->bytes[i]);
  void *function = dlsym(RTLD_DEFAULT, (const char *)name->bytes);
  if (function) call(function, &a, results);
  scotch_channel_send(function ? RETURNED : UNDEFINED);
  if (function) {
    send_results(results);
    send_failure();
    send_unused_input();
  }
  scotch_channel_flush();
  for (int i = 0; i < a.owner_count; i++) scotch_drop(a.owners[i]);
  return true;
}

static void ignore(int number) { (void)number; }

/* Ctrl-C is the command's to act on. Unlike SIG_IGN, a handler is not passed on to the processes that we start. */
void scotch_main(void) {
  sigaction(SIGINT, &(struct sigaction){.sa_handler = ignore, .sa_flags = SA_RESTART}, NULL);
  scotch_input.fetch = fetch_input;
  while (serve()) continue;
}
