/* Graphemes, display widths, normal forms and case folding, on utf8proc. */
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "../text.h"

enum {
  EMOJI_PRESENTATION = 0xFE0F,
  FIRST_SKIN_TONE = 0x1F3FB,
  LAST_SKIN_TONE = 0x1F3FF,
  BEFORE_TRAILING_JAMO = 0x11A7,
  LONGEST_DECOMPOSITION = 18, /* that of U+FDFA */
};

static int32_t character_at(const uint8_t *bytes) { return (int32_t)utf8_decode(bytes); }

/* The end of the grapheme cluster that starts at `start`, which is before `end`. */
static const uint8_t *grapheme_end(const uint8_t *start, const uint8_t *end) {
  if (start + 1 < end && start[0] < ASCII_LIMIT && start[1] < ASCII_LIMIT && start[0] != '\r') return start + 1;
  int32_t state = 0;
  for (;;) {
    const uint8_t *next = start + utf8_width(*start);
    if (next == end || utf8proc_grapheme_break_stateful(character_at(start), character_at(next), &state)) return next;
    start = next;
  }
}

/* Hands back a byte for each of the text's: 1 where a grapheme cluster starts, and otherwise 0. */
void scotch_unicode_grapheme_starts(VIEW(text)) {
  Buffer *starts = scotch_new_buffer(text_size);
  memset(starts->bytes, 0, (size_t)text_size);
  starts->used = text_size;
  const uint8_t *end = text_bytes + text_size;
  for (const uint8_t *start = text_bytes; start < end; start = grapheme_end(start, end)) starts->bytes[start - text_bytes] = 1;
  scotch_return_buffer(starts);
}

/* A flag, a Hangul syllable or an emoji is drawn as one sign, however many characters make it. */
static int64_t grapheme_width(const uint8_t *start, const uint8_t *end) {
  int32_t first = character_at(start);
  unsigned kind = utf8proc_get_property(first)->boundclass;
  if (kind == UTF8PROC_BOUNDCLASS_REGIONAL_INDICATOR || (kind >= UTF8PROC_BOUNDCLASS_L && kind <= UTF8PROC_BOUNDCLASS_LVT && utf8proc_charwidth(first) == 2)) return 2;
  bool may_be_emoji = kind == UTF8PROC_BOUNDCLASS_EXTENDED_PICTOGRAPHIC || first == '#' || first == '*' || (first >= '0' && first <= '9');
  int64_t width = 0;
  for (; start < end; start += utf8_width(*start)) {
    int32_t character = character_at(start);
    bool makes_emoji = character == EMOJI_PRESENTATION || (character >= FIRST_SKIN_TONE && character <= LAST_SKIN_TONE);
    if (may_be_emoji && makes_emoji) return 2;
    width += utf8proc_category(character) == UTF8PROC_CATEGORY_MC ? 1 : utf8proc_charwidth(character); /* as terminals have it */
  }
  return may_be_emoji && width > 2 ? 2 : width;
}

int64_t scotch_unicode_width(VIEW(text)) {
  int64_t width = 0;
  for (const uint8_t *start = text_bytes, *end = start + text_size; start < end;) {
    const uint8_t *next = grapheme_end(start, end);
    width += grapheme_width(start, next);
    start = next;
  }
  return width;
}

/* Characters, as utf8proc takes them. */
typedef struct Characters {
  int32_t *items;
  size_t count, capacity;
} Characters;

/* Replaces each character as the options say. There is room for one more at the end. */
static Characters decompose(const uint8_t *bytes, int64_t size, utf8proc_option_t options) {
  Characters result = {.capacity = (size_t)size + LONGEST_DECOMPOSITION + 1};
  result.items = scotch_allocate_large(result.capacity * sizeof *result.items);
  for (const uint8_t *end = bytes + size; bytes < end; bytes += utf8_width(*bytes)) {
    if (result.capacity - result.count <= LONGEST_DECOMPOSITION) {
      result.capacity *= 2;
      result.items = scotch_grow_large(result.items, result.capacity * sizeof *result.items);
    }
    result.count += (size_t)utf8proc_decompose_char(character_at(bytes), result.items + result.count, LONGEST_DECOMPOSITION, options, NULL);
  }
  return result;
}

static int combining_class(int32_t character) { return utf8proc_get_property(character)->combining_class; }

/* A stable counting sort. utf8proc's own takes quadratic time, and a text may pile up any number of marks. */
static void sort_marks(int32_t *marks, size_t count) {
  size_t starts[UINT8_MAX + 2] = {0};
  for (size_t i = 0; i < count; i++) starts[combining_class(marks[i]) + 1]++;
  for (size_t i = 1; i <= UINT8_MAX; i++) starts[i] += starts[i - 1];
  int32_t *unsorted = memcpy(scotch_allocate_large(count * sizeof *marks), marks, count * sizeof *marks);
  for (size_t i = 0; i < count; i++) marks[starts[combining_class(unsorted[i])]++] = unsorted[i];
  scotch_free_large(unsorted);
}

/* Puts each run of combining marks in canonical order. */
static void order_marks(Characters text) {
  for (size_t start = 0, end; start < text.count; start = end + 1) {
    bool ordered = true;
    for (end = start; end < text.count && combining_class(text.items[end]) != 0; end++) {
      ordered &= end == start || combining_class(text.items[end - 1]) <= combining_class(text.items[end]);
    }
    if (!ordered) sort_marks(text.items + start, end - start);
  }
}

/* Hands back the characters, composed if the options say so, and frees them. Before version 2.11, utf8proc
 * swallows one vowel that follows a Hangul syllable, so it is given the parts between those. */
static void return_characters(Characters text, utf8proc_option_t options) {
  Buffer *result = scotch_new_buffer((int64_t)text.count);
  for (size_t start = 0, end; start < text.count; start = end) {
    for (end = start + 1; end < text.count && text.items[end] != BEFORE_TRAILING_JAMO;) end++;
    utf8proc_ssize_t count = utf8proc_normalize_utf32(text.items + start, (utf8proc_ssize_t)(end - start), options);
    for (utf8proc_ssize_t i = 0; i < count; i++) {
      result = scotch_buffer_reserve(result, UTF8_MAX_WIDTH);
      result->used += utf8_encode((uint32_t)text.items[start + (size_t)i], result->bytes + result->used);
    }
  }
  scotch_free_large(text.items);
  scotch_return_buffer(result);
}

void scotch_unicode_normalize(bool compose, bool compatible, VIEW(text)) {
  utf8proc_option_t options = UTF8PROC_STABLE | (compose ? UTF8PROC_COMPOSE : UTF8PROC_DECOMPOSE) | (compatible ? UTF8PROC_COMPAT : 0);
  Characters characters = decompose(text_bytes, text_size, options);
  order_marks(characters);
  return_characters(characters, options);
}

void scotch_unicode_fold_case(VIEW(text)) { return_characters(decompose(text_bytes, text_size, UTF8PROC_CASEFOLD), 0); }
