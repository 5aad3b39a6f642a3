/* Encodings other than UTF-8: decoding them, and saying which one some bytes are likely to be in.
 * The common ones are done here, since iconv loads modules that a static program or a small container may lack. */
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "reader.h"

enum {
  NOT_UTF8 = 0xFF,
  NO_CHARACTER = 0x110000,
  HIGH_SURROGATE = 0xD800,
  LOW_SURROGATE = 0xDC00,
  SURROGATE_BITS = 10,
  SAMPLE_SIZE = 512, /* bytes that a guess looks at */
};

static const char *const encoding_names[BY_ICONV] = {
    "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "ISO-8859-1", "Windows-1252",
};

/* Windows-1252 is Latin-1 but for the bytes from 0x80 to 0x9F. Five of them mean nothing. */
static const uint16_t windows_1252_extras[32] = {
    0x20AC, 0,      0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0, 0x017D, 0,
    0,      0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0, 0x017E, 0x0178,
};

int scotch_decoder_open(Decoder *decoder, const char *name) {
  *decoder = (Decoder){.encoding = UTF_8};
  while (decoder->encoding < BY_ICONV && strcasecmp_l(name, encoding_names[decoder->encoding], scotch_c_locale()) != 0) decoder->encoding++;
  if (decoder->encoding < BY_ICONV) return 0;
  if (name[0] == '\0' || strlen(name) >= sizeof decoder->name) return ERROR_UNKNOWN_ENCODING; /* "" is the locale's */
  strcpy(decoder->name, name);
  decoder->converter = iconv_open("UTF-8", name);
  return decoder->converter == (iconv_t)-1 ? ERROR_UNKNOWN_ENCODING : 0;
}

void scotch_decoder_close(Decoder *decoder) {
  if (decoder->encoding == BY_ICONV) iconv_close(decoder->converter);
  decoder->encoding = UTF_8;
}

/* Decoding. */

static uint32_t code_unit(const uint8_t *bytes, size_t size, bool big_endian) {
  uint32_t unit = 0;
  for (size_t i = 0; i < size; i++) unit = unit << 8 | bytes[big_endian ? i : size - 1 - i];
  return unit;
}

static bool is_surrogate(uint32_t unit, uint32_t kind) { return unit >> SURROGATE_BITS == kind >> SURROGATE_BITS; }

/* Reads one character, which may be NO_CHARACTER or beyond, and returns its size. That is 0 if more bytes are needed. */
static size_t decode_character(Encoding encoding, const uint8_t *bytes, size_t size, uint32_t *character) {
  size_t unit_size = encoding >= LATIN_1 ? 1 : encoding >= UTF_32LE ? 4 : 2;
  bool big_endian = encoding == UTF_16BE || encoding == UTF_32BE;
  if (size < unit_size) return 0;
  uint32_t unit = code_unit(bytes, unit_size, big_endian);
  if (unit_size == 2 && is_surrogate(unit, HIGH_SURROGATE)) {
    if (size < 4) return 0;
    uint32_t low = code_unit(bytes + 2, 2, big_endian);
    *character = 0x10000 + ((unit - HIGH_SURROGATE) << SURROGATE_BITS) + (low - LOW_SURROGATE);
    if (is_surrogate(low, LOW_SURROGATE)) return 4;
  }
  *character = is_surrogate(unit, HIGH_SURROGATE) || is_surrogate(unit, LOW_SURROGATE) ? NO_CHARACTER : unit;
  if (encoding == WINDOWS_1252 && unit >= 0x80 && unit < 0xA0) {
    *character = windows_1252_extras[unit - 0x80] ? windows_1252_extras[unit - 0x80] : NO_CHARACTER;
  }
  return unit_size;
}

static void add_invalid(Queue *text) {
  scotch_queue_reserve(text, 1);
  text->bytes[text->end++] = NOT_UTF8;
}

static void decode_built_in(Encoding encoding, Queue *raw, Queue *text) {
  scotch_queue_reserve(text, 3 * queue_size(raw)); /* the euro sign grows most */
  while (queue_size(raw) > 0) {
    uint32_t character;
    size_t size = decode_character(encoding, raw->bytes + raw->start, queue_size(raw), &character);
    if (size == 0) return;
    raw->start += size;
    if (character < NO_CHARACTER)
      text->end += (size_t)utf8_encode(character, text->bytes + text->end);
    else
      text->bytes[text->end++] = NOT_UTF8;
  }
}

/* Converts what fits, and returns 0 or iconv's error. With no bytes, it gives out any character that was held back. */
static int convert(iconv_t converter, Queue *raw, Queue *text) {
  size_t left = queue_size(raw);
  scotch_queue_reserve(text, UTF8_MAX_WIDTH * (left + 16));
  size_t room = text->capacity - text->end;
  char *from = left > 0 ? (char *)raw->bytes + raw->start : NULL, *to = (char *)text->bytes + text->end;
  size_t outcome = iconv(converter, &from, &left, &to, &room);
  raw->start = raw->end - left;
  text->end = text->capacity - room;
  return outcome == (size_t)-1 ? errno : 0;
}

static void decode_by_iconv(iconv_t converter, Queue *raw, Queue *text, bool last) {
  while (queue_size(raw) > 0) {
    int error = convert(converter, raw, text);
    if (error == EINVAL) return; /* a character is not yet whole */
    if (error != EILSEQ) continue;
    add_invalid(text);
    if (queue_size(raw) > 0) raw->start++;
  }
  if (last) convert(converter, raw, text);
}

void scotch_decode(Decoder *decoder, Queue *raw, Queue *text, bool last) {
  if (decoder->encoding == BY_ICONV)
    decode_by_iconv(decoder->converter, raw, text, last);
  else
    decode_built_in(decoder->encoding, raw, text);
  if (!last || queue_size(raw) == 0) return;
  add_invalid(text);
  raw->start = raw->end;
}

/* Guessing. */

static Excerpt sample_of(Excerpt text, int64_t offset) {
  return (Excerpt){text.bytes + offset, text.size - offset < SAMPLE_SIZE ? text.size - offset : SAMPLE_SIZE};
}

/* In the alphabets from Latin to Arabic, the upper byte of a unit is a control character that text never holds. */
const char *scotch_unmarked_utf16(Excerpt start) {
  Excerpt sample = sample_of(start, 0);
  int64_t units = sample.size / 2, little = 0, big = 0;
  for (int64_t i = 0; i < units; i++) {
    bool first_is_upper = sample.bytes[2 * i] < '\a', second_is_upper = sample.bytes[2 * i + 1] < '\a';
    little += second_is_upper && !first_is_upper;
    big += first_is_upper && !second_is_upper;
  }
  if (units < 2) return NULL;
  return 4 * little >= 3 * units ? encoding_names[UTF_16LE] : 4 * big >= 3 * units ? encoding_names[UTF_16BE] : NULL;
}

/* Western text has an accented letter here and there, and other scripts have long runs of high bytes. */
static bool has_runs_of_high_bytes(Excerpt sample) {
  int64_t high = 0, runs = 0;
  for (int64_t i = 0; i < sample.size; i++) {
    high += sample.bytes[i] >= ASCII_LIMIT;
    runs += sample.bytes[i] >= ASCII_LIMIT && (i == 0 || sample.bytes[i - 1] < ASCII_LIMIT);
  }
  return high >= 3 * runs;
}

/* Whether the bytes are a part of a UTF-8 character. A lone one is more likely an accented letter. */
static bool is_cut_short(Excerpt rest) {
  if (rest.size < 2 || rest.bytes[0] < 0xE0 || rest.size >= utf8_width(rest.bytes[0])) return false;
  return utf8_is_continuation(rest.bytes[1]) && utf8_is_continuation(rest.bytes[rest.size - 1]);
}

static const char *likely_cause(Excerpt text, int64_t offset) {
  Excerpt start = sample_of(text, 0), rest = sample_of(text, offset);
  if (start.size >= 4 && memcmp(start.bytes, "PK\3\4", 4) == 0) return "this looks like a ZIP archive, such as an .xlsx or .docx file, and not like text";
  if (memchr(start.bytes, 0, (size_t)start.size) || memchr(rest.bytes, 0, (size_t)rest.size))
    return "this looks like binary data, or like UTF-16 or UTF-32 with no byte-order mark";
  if (is_cut_short(rest)) return "the text stops in the middle of a character";
  if (has_runs_of_high_bytes(rest)) return "the encoding is probably an older one, such as Windows-1251, Shift JIS, GBK or Windows-1252; save the text as UTF-8";
  return "the encoding is probably Windows-1252; save the text as UTF-8";
}

void scotch_return_invalid(const Decoder *decoder, Excerpt text, int64_t offset, int64_t line, bool guess) {
  const char *name = decoder->encoding == BY_ICONV ? decoder->name : encoding_names[decoder->encoding];
  char message[256];
  size_t size = (size_t)snprintf(message, sizeof message, "Invalid %s on line %" PRId64, name, line);
  if (guess && decoder->encoding == UTF_8) {
    const char *unmarked = scotch_unmarked_utf16(text);
    if (unmarked)
      snprintf(message + size, sizeof message - size, ": the encoding is probably %s with no byte-order mark; save the text as UTF-8", unmarked);
    else
      snprintf(message + size, sizeof message - size, " (byte 0x%02X): %s", text.bytes[offset], likely_cause(text, offset));
  }
  scotch_return_c_string(message);
}
