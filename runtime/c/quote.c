/* Writing strings and characters as literals. */
#include <inttypes.h>
#include <stdio.h>

#include "text.h"

/* The letter that follows the backslash in the short escape of the character at `at`, or 0. */
static char short_escape(const uint8_t *at, const uint8_t *end, char quote) {
  switch (*at) {
    case '\n': return 'n';
    case '\r': return 'r';
    case '\t': return 't';
    case '\0': return '0';
    case '\\': return '\\';
    case '$': return at + 1 < end && at[1] == '{' ? '$' : 0;
    default: return *at == quote ? quote : 0;
  }
}

static Buffer *add_escaped(Buffer *buffer, const uint8_t *at, const uint8_t *end, char quote) {
  char letter = short_escape(at, end, quote);
  if (letter) return scotch_buffer_add(buffer, (char[]){'\\', letter}, 2);
  uint32_t character = utf8_decode(at);
  bool is_plain_ascii = character >= ' ' && character <= '~'; /* which saves a search of the tables */
  if (is_plain_ascii || scotch_is_printable(character)) return scotch_buffer_add(buffer, at, utf8_width(*at));
  char escape[sizeof "\\u{10FFFF}"];
  int size = snprintf(escape, sizeof escape, "\\u{%" PRIX32 "}", character);
  return scotch_buffer_add(buffer, escape, size);
}

static void return_quoted(const uint8_t *bytes, int64_t size, char quote) {
  Buffer *buffer = scotch_buffer_add(scotch_new_buffer(size + 2), &quote, 1);
  for (const uint8_t *end = bytes + size; bytes < end; bytes += utf8_width(*bytes))
    buffer = add_escaped(buffer, bytes, end, quote);
  scotch_return_buffer(scotch_buffer_add(buffer, &quote, 1));
}

void scotch_quote_string(VIEW(text)) { return_quoted(text_bytes, text_size, '"'); }

void scotch_quote_char(uint32_t character) {
  uint8_t bytes[UTF8_MAX_WIDTH];
  return_quoted(bytes, utf8_encode(character, bytes), '\'');
}
