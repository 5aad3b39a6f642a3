package main

import (
	"fmt"
	"strings"

	"scotch/runtime/abi"
)

// abiConstants are the constants of package abi that C uses, with their names there.
var abiConstants = []struct {
	name  string
	value int
}{
	{"WORD_BYTES", abi.WordBytes},
	{"IMMEDIATE_BIT", abi.ImmediateBit},
	{"STRING_WORDS", abi.StringWords},
	{"RESULT_WORDS", abi.ResultWords},
	{"MAX_PIECES", abi.MaxPieces},
	{"HEADER_BYTES", abi.HeaderBytes},
	{"REFERENCES_SHIFT", abi.ReferencesShift},
	{"TAG_SHIFT", abi.TagShift},
	{"MAX_SIZE", abi.MaxSize},
	{"MAX_REFERENCES", abi.MaxReferences},
	{"MIN_WORDS", abi.MinWords},
	{"MAX_POOLED_WORDS", abi.MaxPooledWords},
	{"KIND_RESOURCE", abi.KindResource},
	{"KIND_LONG_BUFFER", abi.KindLongBuffer},
	{"KIND_LARGE", abi.KindLarge},
	{"KIND_WIDE", abi.KindWide},
	{"KIND_ARRAY", abi.KindArray},
	{"TEXT_ASCII", abi.TextASCII},
	{"TEXT_SURVEYED", abi.TextSurveyed},
	{"STATIC_TEXT_WORDS", abi.StaticTextWords},
	{"LAST_DROPPED_COUNT", abi.LastDroppedCount},
	{"LAST_TAKEN_COUNT", abi.LastTakenCount},
	{"UNCOUNTED", abi.Uncounted},
	{"UNEVALUATED", abi.Unevaluated},
	{"EVALUATING", abi.Evaluating},
	{"CONSTANT_STATE_WORDS", abi.ConstantStateWords},
	{"MUTABLE_TAG", abi.MutableTag},
	{"REF_SETTLED", abi.RefSettled},
	{"LEAVE_CLAIMED", abi.LeaveClaimed},
	{"LEAVE_WRITTEN", abi.LeaveWritten},
	{"LEAVE_SETTLED", abi.LeaveSettled},
	{"FAILURE_OVERFLOW", int(abi.Overflow)},
	{"FAILURE_DIVISION_BY_ZERO", int(abi.DivisionByZero)},
	{"FAILURE_BAD_INDEX", int(abi.BadIndex)},
	{"FAILURE_OTHER", int(abi.OtherFailure)},
	{"FAILURE_EXITING", int(abi.Exiting)},
	{"PLACE_BYTES", abi.PlaceBytes},
	{"SITE_RANGE_BYTES", abi.SiteRangeBytes},
	{"PLACE_IN_LIBRARY", abi.PlaceInLibrary},
	{"PLACE_ANONYMOUS", abi.PlaceAnonymous},
	{"DISCRIMINATOR_BASE", abi.DiscriminatorBase},
	{"DISCRIMINATOR_SHIFT", abi.DiscriminatorShift},
}

// abiHeader gives C the constants.
func abiHeader() string {
	var text strings.Builder
	text.WriteString("/* The constants that generated code shares with the runtime. runtime/abi explains them. */\n")
	text.WriteString("#ifndef SCOTCH_ABI_H\n#define SCOTCH_ABI_H\n\nenum {\n")
	for _, constant := range abiConstants {
		fmt.Fprintf(&text, "  %s = %d,\n", constant.name, constant.value)
	}
	text.WriteString("};\n\n#endif\n")
	return text.String()
}

const abiCheckPreamble = `/* Stops the runtime from compiling unless its structs and globals are as runtime/abi says. */
#include "big.h"
#include "failure.h"
#include "heap.h"
#include "profile.h"
#include "text.h"
#include "threads/thread.h"

#define AGREED(claim) _Static_assert(claim, "generated code relies on " #claim)

AGREED(sizeof(void *) == WORD_BYTES);
AGREED(sizeof(Cell) == HEADER_BYTES);
AGREED(sizeof(FreeCell) <= MIN_WORDS * WORD_BYTES);
AGREED(sizeof(Place) == PLACE_BYTES);
AGREED(sizeof(SiteRange) == SITE_RANGE_BYTES);
AGREED(MAX_POOLED_WORDS < KIND_LONG_BUFFER);
`

// abiCheck asserts what cannot be handed to C as a constant: where the compiler puts things.
func abiCheck() string {
	var text strings.Builder
	text.WriteString(abiCheckPreamble)
	assert := func(format string, args ...any) { fmt.Fprintf(&text, "AGREED("+format+");\n", args...) }
	for _, cell := range abi.Cells {
		assert("offsetof(%s, header) == 0", cell)
	}
	for _, field := range abi.Fields() {
		assert("offsetof(%s, %s) == %d", field.Struct, field.Name, field.Offset)
		if field.Type != abi.Void {
			assert("sizeof(((%s *)0)->%s) == sizeof(%s)", field.Struct, field.Name, field.Type)
		}
	}
	for _, global := range abi.Globals() {
		if global.Length == 0 {
			assert("sizeof(%s) == sizeof(%s)", global.Name, global.Element)
			continue
		}
		assert("sizeof(%s[0]) == sizeof(%s)", global.Name, global.Element)
		assert("sizeof(%s) == %d * sizeof(%s)", global.Name, global.Length, global.Element)
	}
	return text.String()
}
