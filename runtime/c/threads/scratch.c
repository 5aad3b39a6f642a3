/* Scratch arrays, in which several threads rearrange the elements of a source. They count no references, since the
 * source keeps every element alive, so moving one takes no atomic instruction. */
#include "crew.h"

/* Hands back a scratch array as long as the source. Each element must be written before it is read. */
void scotch_scratch_new(ARRAY(source)) {
  Array *scratch = scotch_array_new(source->length, source->stride, 0);
  scratch->length = source->length;
  scratch->header.shape |= MUTABLE_SHAPE;
  scotch_return_array(scratch);
}

/* Consumes both, and hands back the scratch array as an ordinary one. It must hold each element of the source once. */
void scotch_scratch_finish(ARRAY(scratch), ARRAY(source)) {
  scratch->references = source->references;
  STORE(scratch->header.shape, KIND_ARRAY, RELAXED);
  if (!scotch_is_shared(&source->header)) source->length = 0; /* its references have moved */
  for (int64_t i = 0; source->references > 0 && i < source->length; i++) {
    for (uint32_t j = 0; j < source->references; j++) scotch_dup(array_references(source, i)[j]);
  }
  scotch_drop(&source->header);
  scotch_return_array(scratch);
}
