/* Counts the words of text that the runtime reads and the bytes that it copies, to see that they grow no faster
 * than the number of operations. */
#define _GNU_SOURCE
#include <string.h>

static long work;

#define __builtin_memcpy(to, from, size) (work += 1 + (long)(size) / 8, memcpy(to, from, size))

#include "harness.h"

#include "c/string_build.c"
#include "c/string_index.c"

enum { ROUNDS = 20000, MOST_WORK_A_ROUND = 300 };

#define SLOTS(text) (text).owner, (text).bytes, (text).size

static Piece result(void) { return *(Piece *)scotch_results; }

static Piece fresh(const char *text) {
  scotch_return_copy(text, (int64_t)strlen(text));
  return result();
}

/* It consumes `text`. */
static Piece wrap(const char *before, Piece text, const char *after) {
  Piece pieces[] = {fresh(before), text, fresh(after)};
  join_pieces(pieces, pieces + 3);
  return result();
}

static Piece part(Piece text, int64_t from, int64_t to) {
  int64_t start = scotch_string_offset(from, SLOTS(text));
  return (Piece){text.owner, text.bytes + start, scotch_string_offset(to, SLOTS(text)) - start};
}

static int64_t length(Piece text) { return scotch_string_length(SLOTS(text)); }

/* A round consumes a text of copies of one character, and gives the text for the next. */
typedef Piece Round(Piece text, const char *character, int round);

static void check_rounds(Round *run, int64_t added_by_each) {
  const char *characters[] = {"a", "é", "😀"};
  for (size_t i = 0; i < sizeof characters / sizeof *characters; i++) {
    Piece text = fresh(characters[i]);
    scotch_string_replicate(ROUNDS, SLOTS(text));
    text = result();
    work = 0;
    for (int round = 0; round < ROUNDS; round++) {
      CHECK(length(text) == ROUNDS + round * added_by_each);
      text = run(text, characters[i], round);
    }
    CHECK(work > 0 && work < MOST_WORK_A_ROUND * ROUNDS);
  }
}

#define ROUNDS_OF(name, added_by_each, next) \
  static Piece name##_round(Piece text, __attribute__((unused)) const char *c, __attribute__((unused)) int round) { return next; } \
  static void name(void) { check_rounds(name##_round, added_by_each); }

ROUNDS_OF(appending, 1, wrap("", text, c))
ROUNDS_OF(prepending, 1, wrap(c, text, ""))
ROUNDS_OF(wrapping, 2, wrap(c, text, c))
ROUNDS_OF(each_end_in_turn, 1, round % 2 ? wrap(c, text, "") : wrap("", text, c))
ROUNDS_OF(a_queue, 0, wrap("", part(text, 1, INT64_MAX), c))
ROUNDS_OF(a_queue_backwards, 0, wrap(c, part(text, 0, length(text) - 1), ""))
ROUNDS_OF(replacing_each_end, 0, wrap(c, part(text, 1, length(text) - 1), c))

static Piece read_parts(Piece text, int round) {
  int64_t from = round * 7919 % ROUNDS, to = ROUNDS - round;
  CHECK(from > to || length(part(text, from, to)) == to - from);
  return text;
}

ROUNDS_OF(parts_anywhere, 0, read_parts(text, round))

const Case cases[] = {
    CASE(appending), CASE(prepending), CASE(wrapping), CASE(each_end_in_turn), CASE(a_queue),
    CASE(a_queue_backwards), CASE(replacing_each_end), CASE(parts_anywhere), {0},
};
