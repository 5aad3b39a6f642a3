/* Joining strings. The longest piece stays where it is if its buffer has room around it that no other string can
 * see, and the rest are copied there:
 *
 *   "(" ++ text ++ ")"        | . . . . t e x t . . . |   =>   | . . . ( t e x t ) . . |
 *
 * Where there is no room, a string that seems to be growing moves to a buffer with some in proportion to its size.
 * So adding at either end takes amortised time in proportion to what is added. */
#include "profile.h"
#include "text.h"

PER_THREAD uint64_t scotch_pieces[MAX_PIECES * STRING_WORDS];

/* A String, as it is stored in scotch_pieces. */
typedef struct __attribute__((may_alias)) Piece {
  Cell *owner;
  const uint8_t *bytes;
  int64_t size;
} Piece;

static inline void return_piece(Piece text) { scotch_return_string(text.owner, text.bytes, text.size); }

static inline Buffer *buffer_of(Piece text) { return (Buffer *)text.owner; }
static inline int64_t start_of(Piece text) { return text.bytes - buffer_of(text)->bytes; }
static inline int64_t end_of(Piece text) { return start_of(text) + text.size; }

/* Whether a string has a buffer that no other thread can reach. */
static inline bool has_local_buffer(Piece text) {
  return scotch_is_cell(text.owner) && (!is_thread_shared(text.owner) || scotch_regain(text.owner));
}

/* Whether no other string can see the bytes that follow this one in its buffer. */
static inline bool owns_what_follows(Piece text) {
  return has_local_buffer(text) && (end_of(text) == buffer_of(text)->used || count_of(text.owner) == 1);
}

/* The same for those before it. A short string is as quick to copy. */
static inline bool owns_what_precedes(Piece text) {
  if (!has_local_buffer(text) || !is_long(buffer_of(text))) return false;
  return start_of(text) == preface_of(buffer_of(text))->front || count_of(text.owner) == 1;
}

static inline bool fits_after(Piece text, int64_t size) {
  return owns_what_follows(text) && size <= buffer_of(text)->capacity - end_of(text);
}

static inline bool fits_before(Piece text, int64_t size) { return owns_what_precedes(text) && size <= start_of(text); }

/* These two lengthen a string by bytes that fit, and that the caller then writes. */

static inline Piece claim_after(Piece text, int64_t size) {
  Buffer *buffer = buffer_of(text);
  if (buffer->header.shape & TEXT_SURVEYED) {
    buffer->header.shape &= ~(uint32_t)TEXT_ASCII;
    if (is_long(buffer) && preface_of(buffer)->survey.to > end_of(text)) preface_of(buffer)->survey.to = end_of(text);
  }
  buffer->used = end_of(text) + size;
  return (Piece){text.owner, text.bytes, text.size + size};
}

static inline Piece claim_before(Piece text, int64_t size) {
  Preface *preface = preface_of(buffer_of(text));
  text.owner->shape &= ~(uint32_t)TEXT_ASCII;
  if (preface->survey.from < start_of(text)) preface->survey.from = start_of(text);
  preface->front = start_of(text) - size;
  return (Piece){text.owner, text.bytes - size, text.size + size};
}

static inline int64_t at_most(int64_t n, int64_t limit) { return n < limit ? n : limit; }

/* Does what `widen` does, in a new buffer. If the addition is the longer, the size doubles anyway, so only a longer
 * string gets spare room. One that grows at each end in turn keeps the room that it had at the other. */
static ALWAYS_INLINE Piece widen_by_copying(Piece text, int64_t before, int64_t after) {
  int64_t room_before = 0, room_after = 0, size = before + text.size + after;
  if (text.size >= before + after && scotch_is_cell(text.owner)) {
    if (owns_what_precedes(text)) room_before = before > 0 ? size / 2 : at_most(preface_of(buffer_of(text))->front, size);
    if (owns_what_follows(text) && (before == 0 || is_long(buffer_of(text))))
      room_after = after > 0 ? text.size : at_most(buffer_of(text)->capacity - buffer_of(text)->used, size);
  }
  Buffer *buffer = scotch_new_buffer(room_before + size + room_after);
  if (!is_long(buffer)) room_before = 0;
  if (room_before > 0) preface_of(buffer)->front = room_before;
  buffer->used = room_before + size;
  PROFILE(scotch_profile_copy_text(text.owner, text.size));
  copy_bytes(buffer->bytes + room_before + before, text.bytes, text.size);
  scotch_drop(text.owner);
  return (Piece){&buffer->header, buffer->bytes + room_before, size};
}

/* Whether a string is most of a long buffer that nothing else holds, so that the buffer itself had better grow. */
static inline bool fills_long_buffer(Piece text) {
  return scotch_is_cell(text.owner) && count_of(text.owner) == 1 && is_long(buffer_of(text)) && start_of(text) <= text.size / 2;
}

/* Consumes a string, and returns it with bytes on each side for the caller to write. */
static ALWAYS_INLINE Piece widen(Piece text, int64_t before, int64_t after) {
  if (before > 0 && !fits_before(text, before)) return widen_by_copying(text, before, after);
  if (after > 0 && !fits_after(text, after)) {
    if (text.size < after || !fills_long_buffer(text)) return widen_by_copying(text, before, after);
    int64_t start = start_of(text);
    buffer_of(text)->used = end_of(text);
    Buffer *larger = scotch_buffer_reserve(buffer_of(text), after);
    text = (Piece){&larger->header, larger->bytes + start, text.size};
  }
  if (before > 0) text = claim_before(text, before);
  return after > 0 ? claim_after(text, after) : text;
}

/* Consumes a piece, and returns the end of its copy. */
static ALWAYS_INLINE uint8_t *put_piece(uint8_t *to, Piece piece) {
  copy_bytes(to, piece.bytes, piece.size);
  scotch_drop(piece.owner);
  return to + piece.size;
}

static ALWAYS_INLINE void put_pieces(uint8_t *to, const Piece *first, const Piece *end) {
  for (const Piece *piece = first; piece < end; piece++) to = put_piece(to, *piece);
}

static __attribute__((noinline)) void join_around_longest(const Piece *first, const Piece *end, int64_t size) {
  const Piece *longest = first;
  int64_t before = 0, offset = 0;
  for (const Piece *piece = first; piece < end; offset += piece->size, piece++) {
    if (piece->size <= longest->size) continue;
    longest = piece;
    before = offset;
  }
  Piece whole = widen(*longest, before, size - before - longest->size);
  return_piece(whole);
  put_pieces((uint8_t *)whole.bytes, first, longest);
  put_pieces((uint8_t *)whole.bytes + before + longest->size, longest + 1, end);
}

/* Most joins add to the first piece or make a short string, and those need no search. */
static ALWAYS_INLINE void join_pieces(const Piece *first, const Piece *end) {
  int64_t after = 0;
  for (const Piece *piece = first + 1; piece < end; piece++) after += piece->size;
  int64_t size = first->size + after;
  if (fits_after(*first, after)) {
    return_piece(claim_after(*first, after));
    put_pieces((uint8_t *)first->bytes + first->size, first + 1, end);
  } else if (size <= MAX_SHORT_CAPACITY && after > 0) {
    bool growing = first->size >= after && owns_what_follows(*first);
    Buffer *buffer = scotch_new_buffer(growing ? size + first->size : size);
    buffer->used = size;
    scotch_return_buffer(buffer);
    put_pieces(buffer->bytes, first, end);
  } else {
    join_around_longest(first, end, size);
  }
}

void scotch_string_join(int64_t count) { join_pieces((const Piece *)scotch_pieces, (const Piece *)scotch_pieces + count); }

void scotch_string_append(STRING(left), STRING(right)) {
  if (left_size == 0) {
    scotch_drop(left_owner);
    scotch_return_string(right_owner, right_bytes, right_size);
    return;
  }
  Piece pieces[] = {{left_owner, left_bytes, left_size}, {right_owner, right_bytes, right_size}};
  join_pieces(pieces, pieces + 2);
}

void scotch_string_push(int64_t byte, STRING(text)) {
  Piece whole = widen((Piece){text_owner, text_bytes, text_size}, 0, 1);
  ((uint8_t *)whole.bytes)[text_size] = (uint8_t)byte;
  return_piece(whole);
}
