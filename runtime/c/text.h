/* What the runtime's files share about strings, characters and output. */
#ifndef SCOTCH_TEXT_H
#define SCOTCH_TEXT_H

#include "heap.h"

/* The owner of a string on the heap. Several strings may share one, each seeing a part of the first
 * `used` bytes, so whichever of them ends at `used` may write past it. */
typedef struct Buffer {
  Cell header;
  int64_t capacity; /* of `bytes` */
  int64_t used;
  uint8_t bytes[];
} Buffer;

/* Besides TEXT_ASCII and TEXT_SURVEYED, a buffer's shape may say that some of its text was not ASCII. */
enum { TEXT_MIXED = TEXT_SURVEYED << 1 };

/* What string_index.c has read of a long text: the bytes from `from` up to `to`, if there are any. They are ASCII, or
 * else the index covers them. Whatever changes a byte must first take it out of that range. */
typedef struct Survey {
  struct Index *index;
  int64_t from, to;
} Survey;

#define NO_SURVEY ((Survey){0})

/* A buffer that is too large for the pool is of KIND_LONG_BUFFER, and has this just before it. */
typedef struct Preface {
  Survey survey;
  int64_t front; /* the first byte in use; a string that starts there may write before it */
} Preface;

enum { MAX_SHORT_CAPACITY = MAX_POOLED_WORDS * WORD_BYTES - sizeof(Buffer) };

static inline bool is_long(const Buffer *buffer) { return cell_size(&buffer->header) == KIND_LONG_BUFFER; }
static inline Preface *preface_of(Buffer *buffer) { return (Preface *)(void *)buffer - 1; }

/* The owner of static text is SCOTCH_NO_CELL if that is ASCII, and otherwise the address of one of these, made odd. */
typedef struct StaticText {
  const uint8_t *bytes;
  int64_t size;
  Survey survey;
} StaticText;

_Static_assert(sizeof(StaticText) == STATIC_TEXT_WORDS * WORD_BYTES, "generated code makes these");

/* Generated code puts here the strings that it asks scotch_string_join to join. */
extern PER_THREAD uint64_t scotch_pieces[MAX_PIECES * STRING_WORDS];

/* Returns an empty buffer with room for at least `capacity` bytes. */
Buffer *scotch_new_buffer(int64_t capacity);

/* Returns a buffer that nothing else holds, or its larger replacement, with room for `size` more bytes. */
Buffer *scotch_buffer_reserve(Buffer *buffer, int64_t size);

/* Adds bytes to a buffer that nothing else holds, and returns it or its larger replacement. */
Buffer *scotch_buffer_add(Buffer *buffer, const void *bytes, int64_t size);

/* Hands back a buffer's contents as the result, giving up the buffer. */
static inline void scotch_return_buffer(Buffer *buffer) {
  scotch_return_string(&buffer->header, buffer->bytes, buffer->used);
}

/* Hands back a copy of some bytes as the result. For a String they must be valid UTF-8. */
void scotch_return_copy(const void *bytes, int64_t size);

/* Hands back a copy of any bytes as the result, with U+FFFD for each sequence that is not UTF-8. */
void scotch_return_repaired(const uint8_t *bytes, int64_t size);

/* The same for the bytes before a NUL. A null pointer gives the empty string. */
void scotch_return_c_string(const char *text);

/* Declares a String argument that is only read, so that its owner does not matter. */
#define VIEW(name) __attribute__((unused)) STRING(name)

enum {
  UTF8_MAX_WIDTH = 4,
  ASCII_LIMIT = 0x80, /* a character below this is one byte, which is its number */
};

/* The lowest and the highest bit of each byte of a word. */
static const uint64_t LOW_BITS = 0x0101010101010101, HIGH_BITS = 0x8080808080808080;

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the first byte of a word is its lowest");

static inline uint64_t load_word(const uint8_t *bytes) {
  uint64_t word;
  __builtin_memcpy(&word, bytes, sizeof word);
  return word;
}

static inline bool is_ascii_word(const uint8_t *bytes) { return (load_word(bytes) & HIGH_BITS) == 0; }

/* Most pieces of text are short, and two overlapping moves copy one sooner than a call would. */
static ALWAYS_INLINE void copy_bytes(uint8_t *to, const uint8_t *from, int64_t size) {
  if (size > 32) {
    __builtin_memcpy(to, from, (size_t)size);
  } else if (size > 16) {
    __builtin_memcpy(to, from, 16);
    __builtin_memcpy(to + size - 16, from + size - 16, 16);
  } else if (size >= 8) {
    __builtin_memcpy(to, from, 8);
    __builtin_memcpy(to + size - 8, from + size - 8, 8);
  } else if (size >= 4) {
    __builtin_memcpy(to, from, 4);
    __builtin_memcpy(to + size - 4, from + size - 4, 4);
  } else if (size > 0) {
    to[0] = from[0];
    to[size / 2] = from[size / 2];
    to[size - 1] = from[size - 1];
  }
}

static inline bool utf8_is_continuation(uint8_t byte) { return (byte & 0xC0) == 0x80; }

/* The size of the character that starts with `lead`. */
static inline int utf8_width(uint8_t lead) { return lead < ASCII_LIMIT ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4; }

/* Decodes the first character of valid UTF-8. */
static inline uint32_t utf8_decode(const uint8_t *bytes) {
  int width = utf8_width(bytes[0]);
  if (width == 1) return bytes[0];
  uint32_t character = bytes[0] & (0x7F >> width);
  for (int i = 1; i < width; i++) character = character << 6 | (bytes[i] & 0x3F);
  return character;
}

/* Encodes a character and returns its size. */
static inline int utf8_encode(uint32_t character, uint8_t bytes[UTF8_MAX_WIDTH]) {
  int width = character < ASCII_LIMIT ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
  for (int i = width - 1; i > 0; i--) {
    bytes[i] = 0x80 | (character & 0x3F);
    character >>= 6;
  }
  /* The lead of several bytes starts with a set bit for each. */
  bytes[0] = (uint8_t)(width == 1 ? character : 0xFF00u >> width | character);
  return width;
}

/* Whether a character leaves a mark or is a space. */
bool scotch_is_printable(uint32_t character);

/* Writes out buffered standard output. If that fails it raises, or for a closed pipe ends the program quietly. */
void scotch_flush(void);

/* These go around several writes to the standard streams that no other thread's may come between. They nest. */
void scotch_lock_output(void);
void scotch_unlock_output(void);

/* Writes out what it can of standard output, and ignores a failure. The caller has the lock. */
void scotch_flush_quietly(void);

/* Takes the lock for good, on the way to a normal end. */
void scotch_keep_output(void);

/* Writes out what it can of standard output, then a line to standard error. It allocates nothing. */
void scotch_write_last_words(const void *message, size_t size);

#endif
