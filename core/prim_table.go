package core

// The table of primitives. A row gives who implements it, its name, its signature with ownership, and
// then its effect and ways to fail, if it has any. The declarations in stdlib/ say what each computes.
//
// Tests hold every back end, the C runtime and the library's declarations to these rows, so a new row
// fails them until it is implemented. CONTRIBUTING.md has the recipe.

// Any data.
var (
	PrimTag  = define(Inline, "tag", "a -> Int")
	PrimFill = define(Inline, "hole.fill", "Hole a -> own a -> ()", Impure)
	// A hole that is in no cell. It lasts until the function that makes it returns.
	PrimNewHole  = define(Inline, "hole.new", "own a -> Hole a", Impure)
	PrimTakeHole = define(Inline, "hole.take", "Hole a -> a", Impure)

	// These let a pass choose between two ways to compute one value, so no program can tell what they answer.
	PrimIsShared = define(Inline, "isShared", "a -> Bool")    // something else holds the cell of an array or of boxed data
	PrimIsSame   = define(Inline, "isSame", "a -> a -> Bool") // they have the same bits, and so are equal
)

// Failures. The Int of one is its abi.FailureKind.
var (
	PrimFail      = define(Inline, "fail", "Int -> String -> never", Thrown)
	PrimFailAgain = define(Inline, "fail.again", "Raised -> never", Impure, Repeated)

	PrimBeginAttempt = define(Runtime, "scotch_begin_attempt", "() -> ()", Impure)
	PrimEndAttempt   = define(Runtime, "scotch_end_attempt", "() -> ()", Impure)
	PrimTakeFailure  = define(Runtime, "scotch_take_failure", "() -> Raised", Impure)

	PrimFailureKind    = define(Runtime, "scotch_failure_kind", "Raised -> Int")
	PrimFailureMessage = define(Runtime, "scotch_failure_message", "Raised -> String")
	PrimFailurePlace   = define(Runtime, "scotch_failure_place", "Raised -> (String, Int, Int)")
	PrimFailureNew     = define(Runtime, "scotch_failure_new", "Int -> String -> String -> Int -> Int -> Raised")
)

// Int.
var (
	PrimIntAdd  = define(Inline, "int.add", "Int -> Int -> Int", Overflow)
	PrimIntSub  = define(Inline, "int.sub", "Int -> Int -> Int", Overflow)
	PrimIntMul  = define(Inline, "int.mul", "Int -> Int -> Int", Overflow)
	PrimIntQuot = define(Inline, "int.quot", "Int -> Int -> Int", Overflow|DivisionByZero)
	PrimIntDiv  = define(Inline, "int.div", "Int -> Int -> Int", Overflow|DivisionByZero)
	PrimIntRem  = define(Inline, "int.rem", "Int -> Int -> Int", DivisionByZero)
	PrimIntMod  = define(Inline, "int.mod", "Int -> Int -> Int", DivisionByZero)

	PrimWrapAdd      = define(Inline, "int.wrapAdd", "Int -> Int -> Int")
	PrimWrapSub      = define(Inline, "int.wrapSub", "Int -> Int -> Int")
	PrimWrapMul      = define(Inline, "int.wrapMul", "Int -> Int -> Int")
	PrimUnsignedQuot = define(Inline, "int.uquot", "Int -> Int -> Int")

	PrimAddOverflows = define(Inline, "int.addOverflows", "Int -> Int -> Bool")
	PrimSubOverflows = define(Inline, "int.subOverflows", "Int -> Int -> Bool")
	PrimMulOverflows = define(Inline, "int.mulOverflows", "Int -> Int -> Bool")

	PrimIntAnd             = define(Inline, "int.and", "Int -> Int -> Int")
	PrimIntOr              = define(Inline, "int.or", "Int -> Int -> Int")
	PrimIntXor             = define(Inline, "int.xor", "Int -> Int -> Int")
	PrimPopCount           = define(Inline, "int.popCount", "Int -> Int")
	PrimShiftLeft          = define(Inline, "int.shl", "Int -> Int -> Int")
	PrimShiftRight         = define(Inline, "int.shr", "Int -> Int -> Int")
	PrimUnsignedShiftRight = define(Inline, "int.ushr", "Int -> Int -> Int")

	PrimLeadingZeros  = define(Inline, "int.leadingZeros", "Int -> Int")
	PrimTrailingZeros = define(Inline, "int.trailingZeros", "Int -> Int")
	PrimByteSwap      = define(Inline, "int.byteSwap", "Int -> Int")
	PrimRotate8       = define(Inline, "int.rotate8", "Int -> Int -> Int")
	PrimRotate16      = define(Inline, "int.rotate16", "Int -> Int -> Int")
	PrimRotate32      = define(Inline, "int.rotate32", "Int -> Int -> Int")
	PrimRotate64      = define(Inline, "int.rotate64", "Int -> Int -> Int")

	PrimIntEqual     = define(Inline, "int.eq", "Int -> Int -> Bool")
	PrimIntLess      = define(Inline, "int.lt", "Int -> Int -> Bool")
	PrimIntAtMost    = define(Inline, "int.le", "Int -> Int -> Bool")
	PrimUnsignedLess = define(Inline, "int.ult", "Int -> Int -> Bool")
)

// Double.
var (
	PrimDoubleAdd     = define(Inline, "double.add", "Double -> Double -> Double")
	PrimDoubleSub     = define(Inline, "double.sub", "Double -> Double -> Double")
	PrimDoubleMul     = define(Inline, "double.mul", "Double -> Double -> Double")
	PrimDoubleDiv     = define(Inline, "double.div", "Double -> Double -> Double")
	PrimDoubleNeg     = define(Inline, "double.neg", "Double -> Double")
	PrimDoubleAbs     = define(Inline, "double.abs", "Double -> Double")
	PrimDoubleSqrt    = define(Inline, "double.sqrt", "Double -> Double")
	PrimDoubleEqual   = define(Inline, "double.eq", "Double -> Double -> Bool")
	PrimDoubleLess    = define(Inline, "double.lt", "Double -> Double -> Bool")
	PrimDoubleAtMost  = define(Inline, "double.le", "Double -> Double -> Bool")
	PrimDoubleFromInt = define(Inline, "double.fromInt", "Int -> Double")
	PrimDoubleToInt   = define(Inline, "double.toInt", "Double -> Int")
	PrimDoubleBits    = define(Inline, "double.bits", "Double -> Int")
)

// Char and String. Offsets and sizes count bytes.
var (
	PrimCharToInt     = define(Inline, "char.toInt", "Char -> Int")
	PrimCharFromInt   = define(Inline, "char.fromInt", "Int -> Char")
	PrimStringSize    = define(Inline, "string.size", "String -> Int")
	PrimStringByte    = define(Inline, "string.byte", "Int -> String -> Int")
	PrimStringSlice   = define(Inline, "string.slice", "Int -> Int -> own String -> String")
	PrimStringCharAt  = define(Inline, "string.charAt", "Int -> String -> Char")
	PrimStringWidthAt = define(Inline, "string.widthAt", "Int -> String -> Int")
	PrimStringEqual   = define(Inline, "string.eq", "String -> String -> Bool")
	PrimAppend        = define(Inline, "string.append", "own String -> own String... -> String")
	PrimStringPush    = define(Inline, "string.push", "Int -> own String -> String")
	PrimStringLength  = define(Inline, "string.length", "String -> Int")
	PrimStringOffset  = define(Inline, "string.offset", "Int -> String -> Int")
	PrimStringBlank   = define(Inline, "string.blank", "Int -> String", InPlace, TooLarge)
	PrimStringUnshare = define(Inline, "string.unshare", "own String -> String", InPlace)
	PrimStringPut     = define(Inline, "string.put", "Int -> Int -> own String -> String", InPlace)
)

// Ref. Making one is pure: nothing else can see it yet. If a failure comes between a take or a suspend
// and the next write, then until that write, a read fails in the same way.
var (
	PrimNewRef     = define(Inline, "ref.new", "own a -> Ref a")
	PrimReadRef    = define(Inline, "ref.read", "Ref a -> a", Impure, Repeated)
	PrimTakeRef    = define(Inline, "ref.take", "Ref a -> a", Impure, Repeated)
	PrimSuspendRef = define(Inline, "ref.suspend", "Ref a -> own a -> ()", Impure)
	PrimWriteRef   = define(Inline, "ref.write", "Ref a -> own a -> ()", Impure)
	PrimRefEqual   = define(Inline, "ref.eq", "Ref a -> Ref a -> Bool")
)

// Array.
var (
	PrimArrayNew      = define(Inline, "array.new", "Int -> Array a", InPlace, TooLarge)
	PrimArrayBlank    = define(Inline, "array.blank", "Int -> Array a", InPlace, TooLarge)
	PrimArrayLength   = define(Inline, "array.length", "Array a -> Int")
	PrimArrayGet      = define(Inline, "array.get", "Int -> Array a -> part a", BadIndex)
	PrimArrayCheck    = define(Inline, "array.check", "Int -> Int -> ()", BadIndex) // of an index against a length
	PrimArraySet      = define(Inline, "array.set", "Int -> own a -> own Array a -> Array a", InPlace, BadIndex)
	PrimArrayTake     = define(Inline, "array.take", "Int -> own Array a -> (a, Array a)", InPlace, BadIndex)
	PrimArrayPut      = define(Inline, "array.put", "Int -> own a -> own Array a -> Array a", InPlace)
	PrimArrayPush     = define(Inline, "array.push", "own a -> own Array a -> Array a", InPlace)
	PrimArrayUnshare  = define(Inline, "array.unshare", "own Array a -> Array a", InPlace)
	PrimArrayTruncate = define(Inline, "array.truncate", "Int -> own Array a -> Array a", InPlace)
)

// The C library's mathematics.
var (
	PrimExp   = define(Runtime, "exp", "Double -> Double")
	PrimLog   = define(Runtime, "log", "Double -> Double")
	PrimSin   = define(Runtime, "sin", "Double -> Double")
	PrimCos   = define(Runtime, "cos", "Double -> Double")
	PrimTan   = define(Runtime, "tan", "Double -> Double")
	PrimAsin  = define(Runtime, "asin", "Double -> Double")
	PrimAcos  = define(Runtime, "acos", "Double -> Double")
	PrimAtan  = define(Runtime, "atan", "Double -> Double")
	PrimSinh  = define(Runtime, "sinh", "Double -> Double")
	PrimCosh  = define(Runtime, "cosh", "Double -> Double")
	PrimTanh  = define(Runtime, "tanh", "Double -> Double")
	PrimRint  = define(Runtime, "rint", "Double -> Double")
	PrimAtan2 = define(Runtime, "atan2", "Double -> Double -> Double")
	PrimPow   = define(Runtime, "pow", "Double -> Double -> Double")
	PrimFmod  = define(Runtime, "fmod", "Double -> Double -> Double")
)

// Unicode properties.
var (
	PrimCharIsLetter      = define(Runtime, "scotch_char_is_letter", "Char -> Bool")
	PrimCharIsNumber      = define(Runtime, "scotch_char_is_number", "Char -> Bool")
	PrimCharIsSpace       = define(Runtime, "scotch_char_is_space", "Char -> Bool")
	PrimCharIsUpper       = define(Runtime, "scotch_char_is_upper", "Char -> Bool")
	PrimCharIsLower       = define(Runtime, "scotch_char_is_lower", "Char -> Bool")
	PrimCharIsMark        = define(Runtime, "scotch_char_is_mark", "Char -> Bool")
	PrimCharIsPunctuation = define(Runtime, "scotch_char_is_punctuation", "Char -> Bool")
	PrimCharIsPrintable   = define(Runtime, "scotch_is_printable", "Char -> Bool")
	PrimCharToUpper       = define(Runtime, "scotch_char_to_upper", "Char -> Char")
	PrimCharToLower       = define(Runtime, "scotch_char_to_lower", "Char -> Char")
)

// Unicode's algorithms, on utf8proc.
var (
	PrimGraphemeStarts = define(Runtime, "scotch_unicode_grapheme_starts", "String -> String")
	PrimTextWidth      = define(Runtime, "scotch_unicode_width", "String -> Int")
	PrimNormalize      = define(Runtime, "scotch_unicode_normalize", "Bool -> Bool -> String -> String")
	PrimFoldCase       = define(Runtime, "scotch_unicode_fold_case", "String -> String")
)

// Strings and bytes.
var (
	PrimStringCompare   = define(Runtime, "scotch_string_compare", "String -> String -> Int")
	PrimStringHash      = define(Runtime, "scotch_string_hash", "String -> Int")
	PrimStringSearch    = define(Runtime, "scotch_string_search", "String -> String -> Int")
	PrimStringOccursAt  = define(Runtime, "scotch_string_occurs_at", "Int -> String -> String -> Bool")
	PrimStringSingleton = define(Runtime, "scotch_string_singleton", "Char -> String")
	PrimStringReplicate = define(Runtime, "scotch_string_replicate", "Int -> String -> String", TooLarge)
	PrimStringReverse   = define(Runtime, "scotch_string_reverse", "String -> String")
	PrimStringToUpper   = define(Runtime, "scotch_string_to_upper", "String -> String")
	PrimStringToLower   = define(Runtime, "scotch_string_to_lower", "String -> String")
	PrimBytesSingleton  = define(Runtime, "scotch_bytes_singleton", "Int -> String")
	PrimUTF8ValidSize   = define(Runtime, "scotch_utf8_valid_size", "String -> Int")
	PrimUTF8Repair      = define(Runtime, "scotch_utf8_repair", "String -> String")
)

// Numbers and text in source form.
var (
	PrimShowInt      = define(Runtime, "scotch_show_int", "Int -> String")
	PrimShowDouble   = define(Runtime, "scotch_show_double", "Double -> String")
	PrimShowFixed    = define(Runtime, "scotch_show_fixed", "Int -> Double -> String", TooLarge)
	PrimQuoteChar    = define(Runtime, "scotch_quote_char", "Char -> String")
	PrimQuoteString  = define(Runtime, "scotch_quote_string", "String -> String")
	PrimIsDouble     = define(Runtime, "scotch_is_double", "String -> Bool")
	PrimParseDouble  = define(Runtime, "scotch_parse_double", "String -> Double")
	PrimRoundToFloat = define(Runtime, "scotch_round_to_float", "Double -> Double")
)

// Big numbers, without GMP.
var (
	PrimBigFromInt      = define(Runtime, "scotch_big_from_int", "Int -> Big")
	PrimBigFromUnsigned = define(Runtime, "scotch_big_from_unsigned", "Int -> Big")
	PrimBigFromHex      = define(Runtime, "scotch_big_from_hex", "String -> Big")
	PrimBigIsInt        = define(Runtime, "scotch_big_is_int", "Big -> Bool")
	PrimBigLowBits      = define(Runtime, "scotch_big_low_bits", "Big -> Int")
	PrimBigSign         = define(Runtime, "scotch_big_sign", "Big -> Int")
	PrimBigBitLength    = define(Runtime, "scotch_big_bit_length", "Big -> Int")
	PrimBigCompare      = define(Runtime, "scotch_big_compare", "Big -> Big -> Int")
	PrimBigHash         = define(Runtime, "scotch_big_hash", "Big -> Int")
	PrimBigToDouble     = define(Runtime, "scotch_big_to_double", "Big -> Double")
)

// Big numbers, on GMP. The library has checked divisors and signs.
var (
	PrimBigNegate     = define(Runtime, "scotch_gmp_negate", "Big -> Big")
	PrimBigAdd        = define(Runtime, "scotch_gmp_add", "Big -> Big -> Big")
	PrimBigSubtract   = define(Runtime, "scotch_gmp_subtract", "Big -> Big -> Big")
	PrimBigMultiply   = define(Runtime, "scotch_gmp_multiply", "Big -> Big -> Big")
	PrimBigQuot       = define(Runtime, "scotch_gmp_quot", "Big -> Big -> Big")
	PrimBigRem        = define(Runtime, "scotch_gmp_rem", "Big -> Big -> Big")
	PrimBigDiv        = define(Runtime, "scotch_gmp_div", "Big -> Big -> Big")
	PrimBigMod        = define(Runtime, "scotch_gmp_mod", "Big -> Big -> Big")
	PrimBigGcd        = define(Runtime, "scotch_gmp_gcd", "Big -> Big -> Big")
	PrimBigAnd        = define(Runtime, "scotch_gmp_and", "Big -> Big -> Big")
	PrimBigOr         = define(Runtime, "scotch_gmp_or", "Big -> Big -> Big")
	PrimBigXor        = define(Runtime, "scotch_gmp_xor", "Big -> Big -> Big")
	PrimBigShiftLeft  = define(Runtime, "scotch_gmp_shift_left", "Big -> Int -> Big", TooLarge)
	PrimBigShiftRight = define(Runtime, "scotch_gmp_shift_right", "Big -> Int -> Big")
	PrimBigPowerOfTen = define(Runtime, "scotch_gmp_power_of_ten", "Int -> Big", TooLarge)
	PrimBigPowerMod   = define(Runtime, "scotch_gmp_power_mod", "Big -> Big -> Big -> Big")
	PrimBigSquareRoot = define(Runtime, "scotch_gmp_square_root", "Big -> Big")
	PrimBigShow       = define(Runtime, "scotch_gmp_show", "Big -> String")
	PrimBigParse      = define(Runtime, "scotch_gmp_parse", "String -> Big")
)

// The standard streams.
var (
	PrimPrint          = define(Runtime, "scotch_print", "String -> ()", Impure, SystemError)
	PrimPrintLine      = define(Runtime, "scotch_print_line", "String -> ()", Impure, SystemError)
	PrimPrintErrorLine = define(Runtime, "scotch_print_error_line", "String -> ()", Impure, SystemError)
	PrimTrace          = define(Runtime, "scotch_trace", "String -> ()", Impure, SystemError)
	PrimFlush          = define(Runtime, "scotch_flush", "() -> ()", Impure, SystemError)
	PrimInputEnded     = define(Runtime, "scotch_input_ended", "() -> Bool", Impure, SystemError)
	PrimReadLine       = define(Runtime, "scotch_read_line", "() -> String", Impure, SystemError)
	PrimReadAll        = define(Runtime, "scotch_read_all", "() -> String", Impure, SystemError)
)

// The process and its surroundings.
var (
	PrimHasArgument   = define(System, "scotch_has_argument", "Int -> Bool", Impure)
	PrimArgument      = define(System, "scotch_argument", "Int -> String", Impure)
	PrimHasVariable   = define(System, "scotch_has_variable", "String -> Bool", Impure)
	PrimVariable      = define(System, "scotch_variable", "String -> String", Impure)
	PrimExit          = define(System, "scotch_exit", "Int -> ()", Impure, Exit|SystemError)
	PrimCurrentTime   = define(System, "scotch_current_time", "() -> Double", Impure, SystemError)
	PrimMonotonicTime = define(System, "scotch_monotonic_time", "() -> Double", Impure, SystemError)
	PrimCPUTime       = define(System, "scotch_cpu_time", "() -> Double", Impure, SystemError)
	PrimSleep         = define(System, "scotch_sleep", "Double -> ()", Impure, SystemError)
	PrimProcessRun    = define(System, "scotch_process_run", "String -> String -> String -> Bool -> String -> (String, String, Int)", Impure, SystemError)
)

// Files. An error waits for PrimTakeError; a SystemError here comes from flushing standard output first.
var (
	PrimTakeError    = define(System, "scotch_take_error", "() -> Int", Impure)
	PrimErrorCause   = define(System, "scotch_error_cause", "Int -> Int", Impure)
	PrimErrorMessage = define(System, "scotch_error_message", "Int -> String", Impure)

	PrimFileRead      = define(System, "scotch_file_read", "String -> String", Impure, SystemError)
	PrimFileWrite     = define(System, "scotch_file_write", "Bool -> String -> String -> ()", Impure, SystemError)
	PrimFileSize      = define(System, "scotch_file_size", "String -> Int", Impure)
	PrimFileRename    = define(System, "scotch_file_rename", "String -> String -> ()", Impure)
	PrimFileRemove    = define(System, "scotch_file_remove", "String -> ()", Impure)
	PrimIsFolder      = define(System, "scotch_is_folder", "String -> Bool", Impure)
	PrimIsLink        = define(System, "scotch_is_link", "String -> Bool", Impure)
	PrimFolderList    = define(System, "scotch_folder_list", "String -> String", Impure)
	PrimFolderCreate  = define(System, "scotch_folder_create", "String -> ()", Impure)
	PrimFolderRemove  = define(System, "scotch_folder_remove", "String -> ()", Impure)
	PrimCurrentFolder = define(System, "scotch_current_folder", "() -> String", Impure)

	PrimTemporaryCreate = define(System, "scotch_temporary_create", "Bool -> Int -> String -> String", Impure)
	PrimTemporaryRemove = define(System, "scotch_temporary_remove", "String -> ()", Impure)
)

// Open files. A handle is a String whose owner holds it, and the Int that most of these give is an error or 0.
var (
	PrimHandleOpen        = define(System, "scotch_handle_open", "Int -> String -> String", Impure, SystemError)
	PrimHandleSerial      = define(System, "scotch_handle_serial", "String -> Int", Impure)
	PrimHandleRead        = define(System, "scotch_handle_read", "Int -> Int -> String -> (String, Int)", Impure, SystemError)
	PrimHandleSetEncoding = define(System, "scotch_handle_set_encoding", "String -> String -> Int", Impure)
	PrimHandleCopy        = define(System, "scotch_handle_copy", "String -> String -> ()", Impure, SystemError)
	PrimHandleWrite       = define(System, "scotch_handle_write", "String -> String -> Int", Impure, SystemError)
	PrimHandleFlush       = define(System, "scotch_handle_flush", "String -> Int", Impure)
	PrimHandleClose       = define(System, "scotch_handle_close", "String -> Int", Impure)
)

// Regular expressions. A compiled one is a String whose owner holds it. Each thread remembers its last match.
var (
	PrimRegexCompile     = define(System, "scotch_regex_compile", "String -> String", Impure)
	PrimRegexSearch      = define(System, "scotch_regex_search", "String -> Int -> Bool -> String -> Int", Impure)
	PrimRegexGroups      = define(System, "scotch_regex_groups", "String -> Int", Impure)
	PrimRegexBound       = define(System, "scotch_regex_bound", "Int -> Int", Impure)
	PrimRegexError       = define(System, "scotch_regex_error", "() -> String", Impure)
	PrimRegexErrorOffset = define(System, "scotch_regex_error_offset", "() -> Int", Impure)
)

// Memory that C owns, and the steps around a ForeignCall.
var (
	PrimPeekInteger = define(System, "scotch_peek_integer", "Int -> Int -> Int", Impure, NullPointer)
	PrimPokeInteger = define(System, "scotch_poke_integer", "Int -> Int -> Int -> ()", Impure, NullPointer)
	PrimPeekReal    = define(System, "scotch_peek_real", "Int -> Int -> Double", Impure, NullPointer)
	PrimPokeReal    = define(System, "scotch_poke_real", "Int -> Int -> Double -> ()", Impure, NullPointer)
	PrimPeekBytes   = define(System, "scotch_peek_bytes", "Int -> Int -> String", Impure, NullPointer)
	PrimPokeBytes   = define(System, "scotch_poke_bytes", "Int -> String -> ()", Impure, NullPointer)
	PrimReadCString = define(System, "scotch_return_c_string", "Int -> String", Impure)

	PrimForeignCheckString  = define(System, "scotch_foreign_check_string", "String -> String -> ()", Impure, Thrown)
	PrimForeignCopyBytes    = define(System, "scotch_foreign_copy_bytes", "String -> Int", Impure)
	PrimForeignRelease      = define(System, "scotch_foreign_release", "Int -> ()", Impure)
	PrimForeignBeforeEffect = define(System, "scotch_foreign_before_effect", "()", Impure, SystemError)
	PrimForeignAfterEffect  = define(System, "scotch_foreign_after_effect", "()", Impure)
	PrimForeignCheckOutput  = define(System, "scotch_foreign_check_output", "()", Impure, SystemError)
	PrimForeignErrno        = define(System, "scotch_foreign_errno", "() -> Int", Impure)
)

// The channel between `scotch test` and the program that it builds.
var (
	PrimChannelReceive  = define(System, "scotch_channel_receive", "() -> Int", Impure)
	PrimChannelSend     = define(System, "scotch_channel_send", "Int -> ()", Impure)
	PrimChannelSendText = define(System, "scotch_channel_send_text", "String -> ()", Impure)
	PrimChannelFlush    = define(System, "scotch_channel_flush", "() -> ()", Impure)
)

// The results that the REPL keeps from one entry to the next.
var (
	PrimPromptStore = define(Prompt, "prompt.store", "Int -> own a -> ()", Impure)
	PrimPromptFetch = define(Prompt, "prompt.fetch", "Int -> a", Impure)
)
