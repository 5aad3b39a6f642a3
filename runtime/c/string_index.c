/* Counting characters, and finding one by its index, in constant time.
 *
 * The first such question about a string surveys its buffer, which costs less than filling it did. If that is all
 * ASCII its shape says so, and generated code answers from then on. Otherwise a short string is read each time, and
 * a long one gets an Index, which serves every part of the buffer:
 *
 *   spans of 64 bytes   | 64 characters | 40 characters | 32 characters |
 *   ranks               0               64              104             136
 *   spans               character 0 is in span 0, character 64 in span 1, and character 128 in span 2
 *
 * These are the rank and select of Jacobson, "Space-efficient Static Trees and Graphs" (1989). A write only shrinks
 * the part that has been surveyed, so after an append or a prepend just the new bytes are read.
 *
 * Text that threads share does not change, so it is surveyed just once, whole and under a lock. */
#include "text.h"

enum {
  SPAN = 64,
  MOST_READ = MAX_SHORT_CAPACITY, /* bytes; a longer string is worth an index */
};

/* It covers the spans that are wholly inside its Survey. It can grow at either end, so ranks may be negative. */
typedef struct Index {
  int64_t *spans; /* a ring, by rank over SPAN: the span of each character whose rank is a multiple of SPAN */
  int64_t mask;   /* the length of that, less one */
  int64_t ranks[]; /* for each span, the number of the first character that starts in or after it */
} Index;

static Lock survey_lock = UNLOCKED;

/* Has a 1 in each of the next eight bytes that starts a character. */
static inline uint64_t starts_in_word(const uint8_t *bytes) {
  uint64_t word = load_word(bytes);
  return (~word >> 7 | word >> 6) & LOW_BITS;
}

/* How many characters start in at most 255 bytes. Multiplying by LOW_BITS adds to each byte all those below it. */
static inline int64_t count_starts(const uint8_t *bytes, int64_t size) {
  uint64_t sums = 0;
  int64_t offset = 0;
  for (; offset + WORD_BYTES <= size; offset += WORD_BYTES) sums += starts_in_word(bytes + offset);
  for (; offset < size; offset++) sums += !utf8_is_continuation(bytes[offset]);
  return (int64_t)(sums * LOW_BITS >> 56);
}

_Static_assert(MOST_READ <= 255 && MOST_READ >= 2 * SPAN, "a short string can be counted, and a long one has a whole span");

/* Reads up to the start of a character that has `index` others before it, or to the end. */
static inline int64_t find_start(int64_t index, const uint8_t *bytes, int64_t size) {
  int64_t offset = 0;
  for (; offset + WORD_BYTES <= size; offset += WORD_BYTES) {
    uint64_t sums = starts_in_word(bytes + offset) * LOW_BITS;
    if (index < (int64_t)(sums >> 56)) {
      uint64_t beyond = (sums + (uint64_t)(0x7F - index) * LOW_BITS) & HIGH_BITS; /* where the sum exceeds index */
      return offset + __builtin_ctzll(beyond) / 8;
    }
    index -= (int64_t)(sums >> 56);
  }
  for (; offset < size; offset++) {
    if (utf8_is_continuation(bytes[offset])) continue;
    if (index == 0) break;
    index--;
  }
  return offset;
}

static bool all_ascii(const uint8_t *bytes, int64_t size) {
  uint64_t bits = 0;
  if (size >= WORD_BYTES) {
    for (int64_t offset = 0; offset + WORD_BYTES < size; offset += WORD_BYTES) bits |= load_word(bytes + offset);
    bits |= load_word(bytes + size - WORD_BYTES);
  } else {
    for (int64_t offset = 0; offset < size; offset++) bits |= bytes[offset];
  }
  return (bits & HIGH_BITS) == 0;
}

/* Reads the bytes of a long buffer that are not yet known to be ASCII, and says whether they are. */
static bool survey_ascii(Buffer *buffer) {
  Survey *survey = &preface_of(buffer)->survey;
  int64_t front = preface_of(buffer)->front;
  if (survey->from >= survey->to) survey->from = survey->to = front;
  bool ascii = all_ascii(buffer->bytes + front, survey->from - front) && all_ascii(buffer->bytes + survey->to, buffer->used - survey->to);
  *survey = ascii ? (Survey){.from = front, .to = buffer->used} : NO_SURVEY;
  return ascii;
}

static inline bool is_classified(const Cell *owner) { return LOAD(owner->shape, ACQUIRE) & (TEXT_ASCII | TEXT_MIXED); }

static __attribute__((noinline)) void classify(Buffer *buffer) {
  bool locks = is_thread_shared(&buffer->header);
  if (locks) scotch_lock(&survey_lock);
  if (!is_classified(&buffer->header)) {
    bool ascii = is_long(buffer) ? survey_ascii(buffer) : all_ascii(buffer->bytes, buffer->used);
    STORE(buffer->header.shape, shape_of(&buffer->header) | TEXT_SURVEYED | (ascii ? TEXT_ASCII : TEXT_MIXED), RELEASE);
  }
  if (locks) scotch_unlock(&survey_lock);
}

/* Whether all the text of an owner is ASCII. */
static inline bool owns_ascii(Cell *owner) {
  if (!scotch_is_cell(owner)) return owner == SCOTCH_NO_CELL;
  if (!is_classified(owner)) classify((Buffer *)owner);
  return shape_of(owner) & TEXT_ASCII;
}

static Index *new_index(int64_t capacity) {
  int64_t ranks = capacity / SPAN + 1, spans = 1;
  while (spans <= ranks) spans *= 2;
  Index *index = scotch_allocate_large(sizeof(Index) + (size_t)(ranks + spans) * sizeof(int64_t));
  index->spans = index->ranks + ranks;
  index->mask = spans - 1;
  return index;
}

static inline int64_t *span_entry(const Index *index, int64_t rank) { return &index->spans[(uint64_t)rank / SPAN & (uint64_t)index->mask]; }

/* Both ranks of the span must be known. */
static void enter_span(Index *index, int64_t span) {
  int64_t multiple = (index->ranks[span] + SPAN - 1) & -SPAN;
  if (multiple < index->ranks[span + 1]) *span_entry(index, multiple) = span;
}

/* A long string, as the spans from `first` up to `last` and a few bytes on each side. */
typedef struct Spanned {
  const uint8_t *base; /* of span 0 */
  const Index *index;
  int64_t first, last;
} Spanned;

/* Extends a survey, so that its index has the ranks from `first` to `last`. */
static __attribute__((noinline)) void cover(Survey *survey, const uint8_t *base, int64_t capacity, int64_t first, int64_t last) {
  int64_t low = (survey->from + SPAN - 1) / SPAN, high = survey->to / SPAN;
  if (survey->index == NULL) survey->index = new_index(capacity);
  Index *index = survey->index;
  if (low >= high) {
    low = high = first;
    index->ranks[first] = 0;
  }
  for (; high < last; high++) {
    index->ranks[high + 1] = index->ranks[high] + count_starts(base + high * SPAN, SPAN);
    enter_span(index, high);
  }
  for (; low > first; low--) {
    index->ranks[low - 1] = index->ranks[low] - count_starts(base + (low - 1) * SPAN, SPAN);
    enter_span(index, low - 1);
  }
  STORE(survey->from, low * SPAN, RELEASE);
  STORE(survey->to, high * SPAN, RELEASE);
}

/* It reads the bounds in the other order than `cover` writes them. */
static inline bool covers(const Survey *survey, int64_t first, int64_t last) {
  return last * SPAN <= LOAD(survey->to, ACQUIRE) && first * SPAN >= LOAD(survey->from, ACQUIRE);
}

/* Does what `cover` does, for all the bytes from `front` up to `end`. Other threads may be reading the index meanwhile. */
static __attribute__((noinline)) void cover_shared(Survey *survey, const uint8_t *base, int64_t capacity, int64_t front, int64_t end) {
  int64_t first = (front + SPAN - 1) / SPAN, last = end / SPAN;
  scotch_lock(&survey_lock);
  if (!covers(survey, first, last)) cover(survey, base, capacity, first, last);
  scotch_unlock(&survey_lock);
}

/* The string is longer than MOST_READ, and its owner is not all ASCII. */
static inline Spanned spans_of(STRING(text)) {
  StaticText *literal = (StaticText *)((uintptr_t)text_owner - IMMEDIATE_BIT);
  Buffer *buffer = (Buffer *)text_owner;
  bool is_static = !scotch_is_cell(text_owner);
  const uint8_t *base = is_static ? literal->bytes : buffer->bytes;
  Survey *survey = is_static ? &literal->survey : &preface_of(buffer)->survey;
  uint64_t start = (uint64_t)(text_bytes - base);
  int64_t first = (int64_t)((start + SPAN - 1) / SPAN), last = (int64_t)((start + (uint64_t)text_size) / SPAN);
  if (!covers(survey, first, last)) {
    if (THREADED && is_static)
      cover_shared(survey, base, literal->size, 0, literal->size);
    else if (is_thread_shared(text_owner))
      cover_shared(survey, base, buffer->capacity, preface_of(buffer)->front, buffer->used);
    else
      cover(survey, base, is_static ? literal->size : buffer->capacity, first, last);
  }
  return (Spanned){base, survey->index, first, last};
}

int64_t scotch_string_length(STRING(text)) {
  if (text_size == 0 || owns_ascii(text_owner)) return text_size;
  if (text_size <= MOST_READ) return count_starts(text_bytes, text_size);
  Spanned s = spans_of(text_owner, text_bytes, text_size);
  const uint8_t *inner = s.base + s.first * SPAN, *tail = s.base + s.last * SPAN;
  int64_t ends = count_starts(text_bytes, inner - text_bytes) + count_starts(tail, text_bytes + text_size - tail);
  return ends + s.index->ranks[s.last] - s.index->ranks[s.first];
}

/* The span of the character with a rank, which is not before the first span. If it is after them, that is `last`. */
static inline int64_t span_of(Spanned s, int64_t rank) {
  const int64_t *ranks = s.index->ranks;
  if (rank >= ranks[s.last]) return s.last;
  int64_t span = (rank & -SPAN) < ranks[s.first] ? s.first : *span_entry(s.index, rank);
  while (ranks[span + 1] <= rank) span++;
  return span;
}

int64_t scotch_string_offset(int64_t index, STRING(text)) {
  if (index <= 0) return 0;
  if (index >= text_size) return text_size;
  if (owns_ascii(text_owner)) return index;
  if (text_size <= MOST_READ || index < SPAN) return find_start(index, text_bytes, text_size);
  Spanned s = spans_of(text_owner, text_bytes, text_size);
  int64_t rank = s.index->ranks[s.first] + index - count_starts(text_bytes, s.base + s.first * SPAN - text_bytes);
  int64_t span = span_of(s, rank);
  int64_t offset = s.base + span * SPAN - text_bytes;
  return offset + find_start(rank - s.index->ranks[span], text_bytes + offset, text_size - offset);
}
