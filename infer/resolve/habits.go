package resolve

// This file lists the names that people bring along from other languages, above all from Haskell's base
// and containers. Such a name is no slip of the finger, so a near spelling would only mislead (`xor` is
// not `or`), and so may a library name that is spelt the same (`try` is not the parser's).
// A name leaves these tables when the library gains it.

import (
	"strings"
	"sync"
)

// otherSpellings gives what to write in place of a name. It needs no import.
var otherSpellings = map[string]string{
	"putStrLn": "println", "putStr": "print", "putChar": "print", "printLn": "println",
	"getLine": "readLine", "getContents": "readAll", "getContents'": "readAll",
	"error": "throw", "errorWithoutStackTrace": "throw", "undefined": `throw "not written yet"`, "toString": "show",
	"true": "True", "false": "False", "nil": "Nothing", "None": "Nothing", "Some": "Just",
	"LT": "LessThan", "EQ": "EqualTo", "GT": "GreaterThan",
	"!=": "/=", "!==": "/=", "===": "==", "<>": "++", "mappend": "(++)", "&": "|>", "$!": "$", "<$!>": "<$>",
	"foldl'": "foldl", "len": "length", "liftA": "fmap", "mplus": "(<|>)", "mzero": "empty", "msum": "asum",
	"genericLength": "fromIntegral (length xs)", "genericTake": "take", "genericDrop": "drop",
	"genericSplitAt": "splitAt", "genericReplicate": "replicate",
	"newIORef": "newRef", "readIORef": "readRef", "writeIORef": "writeRef", "atomicWriteIORef": "writeRef",
	"modifyIORef": "modifyRef", "modifyIORef'": "modifyRef",
	"IORef": "Ref", "Float": "Double", "Text": "String", "FilePath": "String", "Boolean": "Bool", "Option": "Maybe",
	"List": "[a]", "Unit": "()", "MonadPlus": "Alternative",
}

// A habit is some names, with the advice that they share. Where it is empty, there is nothing true to say.
type habit struct{ names, advice string }

var habits = []habit{
	// Failures.
	{"try tryJust catch catches catchJust handle handleJust",
		"To catch a failure, add `import scotch.control.failure (attempt)`. `attempt action` gives `Left failure` or `Right result`."},
	{"SomeException Exception IOException ErrorCall ArithException displayException fromException",
		"Every failure is a `Failure`, with a `kind` and a `message`. Add `import scotch.control.failure (Failure(..), attempt)`."},
	{"throwIO ioError userError fail", "To fail with a message, write `throw \"message\"`. In `Maybe` or `Either`, give `Nothing` or `Left`."},
	{"onException bracketOnError", "Add `import scotch.control.failure (onFailure)`. `onFailure action cleanUp` cleans up only after a failure."},
	{"bracket_", "Add `import scotch.control.failure (bracket)`, whose functions are given the resource."},
	{"assert", "Write `if condition then value else throw \"message\"`, or a `test` declaration."},
	{"seq deepseq evaluate", "Scotch is strict, so a value is computed already. Use it as it is."},

	// Text in and out.
	{"printf hPrintf", "Insert values in a string: `println \"${name} has ${count}\"`. " +
		"`scotch.data.string` has `fixed` for decimals, and `padLeft` and `padRight` for columns."},
	{"read reads readMaybe readEither readIO readLn Read",
		"To read a number from text, add `import scotch.data.string (toInt, toDouble)`. They give `Nothing` for other text."},
	{"shows showsPrec showString showParen showChar showList ShowS", "Make text with `show` and `++`, or insert values in a string: `\"${x}\"`."},
	{"interact", "Write `readAll >>= print . f`."},
	{"hSetBuffering BufferMode NoBuffering LineBuffering BlockBuffering", "Output is written before the program waits for input. " +
		"To write it out sooner, add `import scotch.system (flush)`."},
	{"withSystemTempFile openTempFile", "Add `import scotch.system.file (withTempFile)`, and write `withTempFile \"name.txt\" (\\path handle -> ...)`."},
	{"withSystemTempDirectory withTempDirectory", "In Scotch this is `withTempFolder`. Add `import scotch.system.file (withTempFolder)`."},
	{"doesFileExist doesDirectoryExist doesPathExist", "Add `import scotch.system.file (exists?, folder?)`."},
	{"toCaseFold", "In Scotch this is `foldCase`. Add `import scotch.data.string (foldCase)`."},
	{"hSeek hTell ReadWriteMode", "A handle either reads or writes, from the start of a file to its end."},
	{"traceShow traceShowId traceId traceM traceShowM traceIO traceWith traceShowWith traceStack",
		"Add `import scotch.debug (trace)`. `trace \"label\" value` writes the value to standard error, and gives it."},
	{"getArgs", "In Scotch this is `args`. Add `import scotch.system (args)`."},
	{"getProgName", "In Scotch this is `programName`. Add `import scotch.system (programName)`."},
	{"lookupEnv", "In Scotch this is `getEnv`. Add `import scotch.system (getEnv)`."},
	{"exitWith exitFailure exitSuccess", "Add `import scotch.system (exit)`, and write `exit 0` for success or `exit 1` for failure."},

	// Threads.
	{"forkIO forkOS async withAsync wait Async ThreadId", "Add `import scotch.concurrent`. `spawn action` gives a `Task`, and `await` its result."},
	{"newChan readChan writeChan Chan newMVar newEmptyMVar putMVar takeMVar MVar",
		"Add `import scotch.concurrent`, which has `newChannel`, `send` and `receive`. For state that threads share, use a `Ref`."},
	{"atomically newTVar newTVarIO modifyTVar TVar atomicModifyIORef atomicModifyIORef' modifyMVar modifyMVar_",
		"Use a `Ref`. Each operation on one is atomic, `modifyRef` included."},
	{"par pseq parMap parList rpar rseq rdeepseq runEval", "Add `import scotch.parallel as Par`, which has `Par.both` and `Par.map`."},

	// Numbers.
	{"xor", "For the bits of a number, add `import scotch.data.bits (xor)`. For two `Bool`s, write `a /= b`."},
	{"Word Word8 Word16 Word32 Word64", "The unsigned integers are `UInt8`, `UInt16`, `UInt32` and `UInt64`. Add `import scotch.data.bits`."},
	{"FiniteBits", "`Bits` has its methods too. Add `import scotch.data.bits`."},
	{"unsafeShiftL unsafeShiftR << >>> .<<. .>>.", "Add `import scotch.data.bits`, and use `shiftL` and `shiftR`."},
	{"byteSwap16 byteSwap32 byteSwap64", "Add `import scotch.data.bits (byteSwap)`, which serves every sized integer."},
	{"asinh acosh atanh", "C has this function. Declare it as in `foreign \"asinh\" asinh :: Double -> Double`."},
	{"^^", "Raise a `Double` to any power with `**`."},
	{"realToFrac fromRational toRational", "`fromIntegral` converts a whole number. `scotch.data.rational` has `toDouble` and `exactValue`."},
	{"Floating RealFrac RealFloat Real", "Functions such as `sqrt` and `round` are for `Double` alone, so name that type. `/` needs `Fractional`."},

	// Lists, which always end.
	{"iterate", "A list must end. Add `import scotch.data.list (iterateN)` for `iterateN count f x`, " +
		"or `import scotch.data.stream as Stream` for an endless `Stream.iterate`."},
	{"repeat", "A list must end. Write `replicate count x`, or add `import scotch.data.stream as Stream` for an endless `Stream.repeat`."},
	{"cycle", "A list must end. Write `concat (replicate count xs)`."},
	{":<| :|>", "A `Seq` has no patterns of its own. Match `Seq.viewl s` with `EmptyL` and `x :< rest`, or `Seq.viewr s` with `EmptyR` and `rest :> x`."},
	{"viewMin extractMin popMin", "`minView` of a `Heap` or a `Set` gives its smallest element and the rest."},
	{"foldl1'", "Every fold is strict. Add `import scotch.data.list (foldl1)`."},
	{"scanl'", "Every scan is strict. Add `import scotch.data.list (scanl)`."},
	{"genericIndex", "Add `import scotch.data.list ((!!))`."},
	{"singleton", "A list of one element is `[x]`. Each other container has its own, as in `Map.singleton`."},
	{"iterate'", "Add `import scotch.data.list (iterateN)`, and write `iterateN count f x`."},

	// Monad transformers, which are those of Haskell's transformers and not of its mtl.
	{"throwError", "In Scotch this is `throwE`. Add `import scotch.control.trans`, and a `lift` for each layer above the `ExceptT`."},
	{"catchError", "In Scotch this is `catchE`. Add `import scotch.control.trans`. Above a `StateT`, write `liftCatchState catchE`."},
	{"liftEither", "In Scotch this is `except`. Add `import scotch.control.trans`."},
	{"MonadState MonadReader MonadWriter MonadError",
		"A class has one parameter, so name the monad, as in `StateT Int IO a` of `scotch.control.trans`. `lift` reaches an inner layer."},

	// The rest.
	{"atomicModifyIORef atomicModifyIORef'", "Use `modifyRef`, or `readRef` and then `writeRef`."},
	{"!", "To negate, write `not x`. To look up, use `Map.!` of `scotch.data.map`, or `Array.get` of `scotch.data.array`."},
	{"!?", "`scotch.data.map` has `Map.!?`, and `scotch.data.array` has `Array.get?`."},
	{"liftM2", "Write `f <$> a <*> b`."},
	{"liftM3", "Write `f <$> a <*> b <*> c`."},
	{"asTypeOf lex readParen readsPrec readList readPrec getChar properFraction significand exponent scaleFloat " +
		"decodeFloat encodeFloat floatDigits floatRadix floatRange isDenormalized isNegativeZero isIEEE ReadS fix " +
		"+++ <++ lexP look prec pfail parens liftM4 liftM5 mfilter mapAndUnzipM MonadFail mkWeakIORef " +
		"mask mask_ uninterruptibleMask throwTo toException mapException Handler PrintfArg PrintfType traceEvent traceMarker", ""},
	{"scanr1 isSubsequenceOf unionBy intersectBy deleteFirstsBy zip4 zip5 zip6 zip7 zipWith4 zipWith5 zipWith6 zipWith7 " +
		"unzip4 unzip5 unzip6 unzip7", ""},
	{"isSeparator isLatin1 isLowerCase isUpperCase toTitle " +
		"generalCategory showLitChar lexLitChar readLitChar", ""},
	{"alterF insertLookupWithKey updateLookupWithKey differenceWithKey mergeWithKey compose mapEither mapEitherWithKey " +
		"mapAccumRWithKey traverseMaybeWithKey fromAscListWithKey fromDescList fromDescListWith fromDescListWithKey " +
		"fromDistinctDescList isProperSubmapOf isProperSubmapOfBy updateAt updateMin updateMax updateMinWithKey " +
		"updateMaxWithKey spanAntitone splitRoot filterKeys argSet fromArgSet", ""},
}

// adviceByName indexes habits. Only an unknown name calls it.
var adviceByName = sync.OnceValue(func() map[string]string {
	advice := map[string]string{}
	for name, spelling := range otherSpellings {
		advice[name] = "In Scotch this is written `" + spelling + "`."
	}
	for _, h := range habits {
		for name := range strings.FieldsSeq(h.names) {
			advice[name] = h.advice
		}
	}
	return advice
})
