/* The classes and cases of characters. */
#include <string.h>

#include "text.h"

/* In the order that tablegen numbers them. */
typedef enum { UNPRINTABLE, SYMBOL, PUNCTUATION, MARK, SPACE, NUMBER, CASELESS_LETTER, UPPER, LOWER } Class;
typedef enum { UNCASED, CASED, CASE_IGNORABLE } Role;

enum { CLASS_BITS = 4, ASCII_LETTERS = 26, ASCII_CASE_BIT = 'a' - 'A', CAPITAL_SIGMA = 0x3A3, FINAL_SIGMA = 0x3C2 };

/* Every `stride`th character from `first` to `last` changes case by adding `delta`. */
typedef struct {
  uint32_t first, last, stride;
  int32_t delta;
} CaseRun;

/* A character whose other case is several characters. */
typedef struct {
  uint32_t character;
  const char *text;
} Expansion;

#include "unicode_tables.h"

#define COUNT(table) (sizeof(table) / sizeof *(table))
#define FIND(key, table) last_at_most(key, table, COUNT(table), sizeof *(table))

/* Finds the last entry whose leading uint32_t is at most `key`, or else the first entry. */
static const void *last_at_most(uint32_t key, const void *table, size_t count, size_t entry_size) {
  const char *entry = table;
  while (count > 1) {
    size_t half = count / 2;
    if (*(const uint32_t *)(entry + half * entry_size) <= key) entry += half * entry_size;
    count -= half;
  }
  return entry;
}

/* Each run is its first character, above CLASS_BITS for its class. */
static uint32_t class_in(const uint32_t *runs, size_t count, uint32_t character) {
  const uint32_t mask = (1 << CLASS_BITS) - 1;
  const uint32_t *run = last_at_most(character << CLASS_BITS | mask, runs, count, sizeof *runs);
  return *run & mask;
}

static Class class_of(uint32_t character) { return (Class)class_in(class_runs, COUNT(class_runs), character); }
static Role role_at(const uint8_t *bytes) { return (Role)class_in(role_runs, COUNT(role_runs), utf8_decode(bytes)); }

bool scotch_is_printable(uint32_t character) { return class_of(character) != UNPRINTABLE; }
bool scotch_char_is_space(uint32_t character) { return class_of(character) == SPACE; }
bool scotch_char_is_mark(uint32_t character) { return class_of(character) == MARK; }
bool scotch_char_is_punctuation(uint32_t character) { return class_of(character) == PUNCTUATION; }
bool scotch_char_is_number(uint32_t character) { return class_of(character) == NUMBER; }
bool scotch_char_is_letter(uint32_t character) { return class_of(character) >= CASELESS_LETTER; }
bool scotch_char_is_upper(uint32_t character) { return class_of(character) == UPPER; }
bool scotch_char_is_lower(uint32_t character) { return class_of(character) == LOWER; }

static uint32_t change_case(uint32_t character, const CaseRun *run) {
  bool within = character >= run->first && character <= run->last && (character - run->first) % run->stride == 0;
  return within ? character + (uint32_t)run->delta : character;
}

uint32_t scotch_char_to_upper(uint32_t character) { return change_case(character, FIND(character, upper_runs)); }
uint32_t scotch_char_to_lower(uint32_t character) { return change_case(character, FIND(character, lower_runs)); }

static Buffer *add_in_case(Buffer *buffer, uint32_t character, bool upper) {
  const Expansion *expansion = upper ? FIND(character, upper_expansions) : FIND(character, lower_expansions);
  if (expansion->character == character)
    return scotch_buffer_add(buffer, expansion->text, (int64_t)strlen(expansion->text));
  uint8_t bytes[UTF8_MAX_WIDTH];
  int width = utf8_encode(upper ? scotch_char_to_upper(character) : scotch_char_to_lower(character), bytes);
  return scotch_buffer_add(buffer, bytes, width);
}

/* Whether the character at `here` has a cased one before it and none after, passing over accents and the like. */
static bool ends_word(const uint8_t *start, const uint8_t *here, const uint8_t *end) {
  Role before = CASE_IGNORABLE, after = CASE_IGNORABLE;
  for (const uint8_t *at = here; at > start && before == CASE_IGNORABLE;) {
    at--;
    if (!utf8_is_continuation(*at)) before = role_at(at);
  }
  for (const uint8_t *at = here + utf8_width(*here); at < end && after == CASE_IGNORABLE; at += utf8_width(*at)) after = role_at(at);
  return before == CASED && after != CASED;
}

static void return_in_case(const uint8_t *start, int64_t size, bool upper) {
  const uint8_t first_to_change = upper ? 'a' : 'A';
  Buffer *buffer = scotch_new_buffer(size);
  for (const uint8_t *bytes = start, *end = start + size; bytes < end; bytes += utf8_width(*bytes)) {
    if (*bytes < ASCII_LIMIT && buffer->used < buffer->capacity) {
      bool changes = (uint8_t)(*bytes - first_to_change) < ASCII_LETTERS;
      buffer->bytes[buffer->used++] = changes ? *bytes ^ ASCII_CASE_BIT : *bytes;
    } else {
      uint32_t character = utf8_decode(bytes);
      if (character == CAPITAL_SIGMA && ends_word(start, bytes, end)) character = FINAL_SIGMA;
      buffer = add_in_case(buffer, character, upper);
    }
  }
  scotch_return_buffer(buffer);
}

void scotch_string_to_upper(VIEW(text)) { return_in_case(text_bytes, text_size, true); }
void scotch_string_to_lower(VIEW(text)) { return_in_case(text_bytes, text_size, false); }
