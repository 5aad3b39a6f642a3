/* The slow paths of arrays. Generated code reads, writes and pushes inline. */
#include <string.h>

#include "profile.h"

enum {
  MIN_GROWN_CAPACITY = 4,
  ELEMENTS_PER_CHANGE = 16, /* walking this many costs about as much as a change to a marked array */
};

/* The size of the cell, or a failure if no machine has that much. */
static size_t bytes_for(int64_t capacity, int64_t stride) {
  size_t bytes;
  /* With mixed signs this would call __muloti4 on ARM, which libgcc lacks. */
  bool overflows = __builtin_mul_overflow((size_t)capacity, (size_t)stride, &bytes);
  if (overflows || bytes > PTRDIFF_MAX / 2) scotch_fail_out_of_memory();
  return sizeof(Array) + bytes;
}

Array *scotch_array_new(int64_t capacity, int64_t stride, int64_t references) {
  if (capacity < 0) capacity = 0;
  Array *array = scotch_allocate(bytes_for(capacity, stride));
  PROFILE(scotch_profile_allocate(bytes_for(capacity, stride)));
  *array = (Array){
      .header = {.count = 1, .shape = KIND_ARRAY},
      .capacity = capacity,
      .stride = (uint32_t)stride,
      .references = (uint32_t)references,
  };
  return array;
}

static void each_reference(Array *array, int64_t from, int64_t to, void (*visit)(Cell *)) {
  if (array->references == 0) return;
  for (int64_t i = from; i < to; i++)
    for (uint32_t j = 0; j < array->references; j++) visit(array_references(array, i)[j]);
}

/* Gives up a reference to a shared array, in exchange for a copy of its first elements. */
static Array *copy(Array *shared, int64_t length, int64_t capacity) {
  Array *array = scotch_array_new(capacity, shared->stride, shared->references);
  PROFILE(scotch_profile_copy_array(shared, length));
  array->length = length;
  memcpy(array->elements, shared->elements, (size_t)length * shared->stride);
  each_reference(array, 0, length, scotch_dup);
  scotch_drop(&shared->header);
  return array;
}

/* An array whose mark has come off would be walked whole when it is next shared, as it is after each modifyRef of a shared
 * Ref. So it gets its mark back, until it has been changed often enough to pay for one walk. Its tag counts the changes. */
static Array *restore_mark(Array *array, bool was_marked) {
  if (!was_marked || array->references == 0) return array;
  int64_t changes = array->header.shape >> TAG_SHIFT;
  if (changes < array->length / ELEMENTS_PER_CHANGE && changes < MUTABLE_TAG - 1) {
    array->header.shape += 1 << TAG_SHIFT;
    array->header.count = (uint32_t)-1;
  } else {
    array->header.shape = KIND_ARRAY;
  }
  return array;
}

Array *scotch_array_unshare(Array *array) {
  bool was_marked = is_thread_shared(&array->header);
  return scotch_is_shared(&array->header) ? copy(array, array->length, array->length) : restore_mark(array, was_marked);
}

Array *scotch_array_grow(Array *array) {
  bool was_marked = is_thread_shared(&array->header);
  if (scotch_is_shared(&array->header)) return copy(array, array->length, array->length + 1);
  if (array->length < array->capacity) return restore_mark(array, was_marked); /* only its count brought it here */
  int64_t capacity = array->length < MIN_GROWN_CAPACITY ? MIN_GROWN_CAPACITY : array->length * 2;
  array = scotch_grow(array, array_bytes(array), bytes_for(capacity, array->stride));
  PROFILE(scotch_profile_allocate((size_t)(capacity - array->capacity) * array->stride));
  array->capacity = capacity;
  return array;
}

Array *scotch_array_truncate(Array *array, int64_t length) {
  bool was_marked = is_thread_shared(&array->header);
  if (scotch_is_shared(&array->header)) return copy(array, length, length);
  each_reference(array, length, array->length, scotch_drop);
  array->length = length;
  return restore_mark(array, was_marked);
}
