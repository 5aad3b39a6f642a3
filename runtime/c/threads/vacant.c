/* Arrays that are filled in any order, and by several threads. */
#include "crew.h"

Array *scotch_vacate(Array *array) {
  array->length = array->capacity;
  for (int64_t i = 0; array->references > 0 && i < array->length; i++) {
    for (uint32_t j = 0; j < array->references; j++) array_references(array, i)[j] = SCOTCH_NO_CELL;
  }
  return array;
}

/* These consume an array and hand it back. The second also keeps the optimiser from reading it before it is filled. */
void scotch_vacant_begin(ARRAY(empty)) {
  empty->header.shape |= MUTABLE_SHAPE;
  scotch_return_array(scotch_vacate(empty));
}

void scotch_vacant_end(ARRAY(filled)) {
  STORE(filled->header.shape, KIND_ARRAY, RELAXED);
  scotch_return_array(filled);
}
