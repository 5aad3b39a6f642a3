// Package known lists every name of the standard library that the compiler and its tools rely on.
// A row gives the module that declares the name, and the part of the declaration that the compiler
// assumes, in source syntax. Nothing else in the compiler spells a library name in order to find it.
//
// To add a name, add a row to this file. typed.Index finds the declaration behind a type or a class,
// and typed.Library that behind a value, having checked every row against its module.
package known

// The modules that the compiler loads by name.
const (
	Prelude Module = "scotch.prelude"          // imported by every module outside the library
	Harness Module = "scotch.internal.harness" // linked into the executable of `scotch test`
	Prompt  Module = "scotch.internal.prompt"  // in scope of each input of `scotch repl`
	Lists   Module = "scotch.data.list"        // preferred when several modules could supply an unknown name
	Folds   Module = "scotch.data.foldable"    // likewise, for a name that lists lack
)

// The modules with bit operations. Where a program imports several, those of Bits serve for the others.
const (
	Bits        Module = "scotch.data.bits"
	IntBits     Module = "scotch.data.int"
	IntegerBits Module = "scotch.data.integer"
)

// The other modules that declare a row.
const (
	dataBool         Module = "scotch.data.bool"
	dataFunction     Module = "scotch.data.function"
	dataHeap         Module = "scotch.data.heap"
	dataMaybe        Module = "scotch.data.maybe"
	dataNum          Module = "scotch.data.num"
	dataOrd          Module = "scotch.data.ord"
	dataRational     Module = "scotch.data.rational"
	foreign          Module = "scotch.foreign"
	internalBig      Module = "scotch.internal.big"
	internalBytes    Module = "scotch.internal.bytes"
	internalDeque    Module = "scotch.internal.deque"
	internalEq       Module = "scotch.internal.eq"
	internalFoldable Module = "scotch.internal.foldable"
	internalHash     Module = "scotch.internal.hash"
	internalIO       Module = "scotch.internal.io"
	internalKeys     Module = "scotch.internal.keys"
	internalList     Module = "scotch.internal.list"
	internalMonad    Module = "scotch.internal.monad"
	internalMonoid   Module = "scotch.internal.monoid"
	internalNum      Module = "scotch.internal.num"
	internalRange    Module = "scotch.internal.range"
	internalShow     Module = "scotch.internal.show"
	internalSized    Module = "scotch.internal.sized"
	internalSort     Module = "scotch.internal.sort"
	internalStream   Module = "scotch.internal.stream"
	internalTable    Module = "scotch.internal.table"
	internalCatch    Module = "scotch.internal.catch"
	internalThunk    Module = "scotch.internal.thunk"
	internalTree     Module = "scotch.internal.tree"
	transExcept      Module = "scotch.internal.trans.except"
	transLift        Module = "scotch.internal.trans.lift"
	transMaybe       Module = "scotch.internal.trans.maybe"
)

// Values that are really syntax. Those marked as foreign have no definition: the desugarer expands each use.
var (
	And       = dataBool.syntax("%and", "(&&) :: Bool -> Bool -> Bool") // evaluates its right side only if needed
	Or        = dataBool.syntax("%or", "(||) :: Bool -> Bool -> Bool")  // likewise
	Throw     = dataFunction.syntax("%throw", "throw :: String -> a")   // adds the place of its use to the message
	Dollar    = dataFunction.value("($) :: (a -> b) -> a -> b")         // `f $ x` is resolved as `f x`
	Pipe      = dataFunction.value("(|>) :: a -> (a -> b) -> b")        // `x |> f` delays x if f does
	Otherwise = dataBool.value("otherwise :: Bool")                     // as a guard, it counts as no guard
)

// Actions and `do` blocks.
var (
	IO      = internalIO.data("IO a")                         // the type of `main`, and of a C function with effects
	RunMain = internalIO.value("runMain :: IO a -> ()")       // what the entry point applies to `main`
	Effect  = internalIO.value("effect :: (() -> a) -> IO a") // wraps the call of a C function with effects

	Monad  = internalMonad.class("Monad") // what a `do` block needs
	Bind   = Monad.method("(>>=) :: Monad m => m a -> (a -> m b) -> m b")
	Return = Monad.method("return :: Monad m => a -> m a") // a test looks through it for the deciding comparison

	Applicative = internalMonad.class("Applicative")
	Pure        = Applicative.method("pure :: Applicative f => a -> f a") // like Return
)

// Numbers.
var (
	Num         = internalNum.class("Num")                           // what a whole literal needs
	FromInteger = Num.method("fromInteger :: Num a => Integer -> a") // gives a whole literal its type
	Negate      = Num.method("negate :: Num a => a -> a")            // prefix `-`

	Fractional  = internalNum.class("Fractional") // what a decimal literal needs; it defaults to Double
	FromDecimal = Fractional.method("fromDecimal :: Fractional a => Double -> Integer -> Int -> a")

	Integral  = dataNum.class("Integral") // gives `fromEnum` and `toEnum` to an instance of Enum that lacks them
	ToInteger = Integral.method("toInteger :: Integral a => a -> Integer")

	Integer      = internalBig.data("Integer")
	SmallInteger = internalBig.value("smallInteger :: Int -> Integer")    // a literal in the range of Int
	LargeInteger = internalBig.value("largeInteger :: String -> Integer") // any other, from hexadecimal digits
)

// Ranges.
var (
	Enum           = internalRange.class("Enum")
	EnumFrom       = Enum.method("enumFrom :: Enum a => a -> Stream a")                          // [a ..]
	EnumFromThen   = Enum.method("enumFromThen :: Enum a => a -> a -> Stream a")                 // [a, b ..]
	EnumFromTo     = Enum.method("enumFromTo :: Enum a => a -> a -> [a]")                        // [a .. z]
	EnumFromThenTo = Enum.method("enumFromThenTo :: Enum a => a -> a -> a -> [a]")               // [a, b .. z]
	ListFrom       = internalRange.value("listFrom :: (Enum a, Bounded a) => a -> [a]")          // [a ..] as a list
	ListFromThen   = internalRange.value("listFromThen :: (Enum a, Bounded a) => a -> a -> [a]") // [a, b ..] as a list

	Bounded  = internalRange.class("Bounded")
	MinBound = Bounded.method("minBound :: Bounded a => a")
	MaxBound = Bounded.method("maxBound :: Bounded a => a")

	// The methods of Enum that the compiler may define, and what it makes them of.
	Succ            = Enum.method("succ :: Enum a => a -> a")
	FromEnum        = Enum.method("fromEnum :: Enum a => a -> Int")
	ToEnum          = Enum.method("toEnum :: Enum a => Int -> a")
	NumberingMethod = Enum.method("numbering :: Enum a => () -> Numbering a")
	Numbering       = internalRange.data("Numbering a = Numbered String Int Int | Unnumbered String")
	Numbered        = Numbering.constructor("Numbered")
	Unnumbered      = Numbering.constructor("Unnumbered")
	FromNumber      = internalRange.value("fromNumber :: Enum a => (Int -> a) -> Int -> a")
	NextInRange     = internalRange.value("nextInRange :: Enum a => a -> a")
	WholeToNumber   = dataNum.value("wholeToNumber :: Integral a => String -> a -> Int")
	NumberToWhole   = dataNum.value("numberToWhole :: Integral a => Int -> a")

	Stream = internalStream.data("Stream a")                            // the type of a range without an end
	Steps  = internalRange.value("steps :: Int -> Int -> Int -> [Int]") // a loop over its result becomes a counting loop
)

// Catching. See core/catch.go.
var (
	Catching   = internalCatch.value("catching :: (() -> a) -> Maybe a")
	CleaningUp = internalCatch.value("cleaningUp :: (() -> a) -> Maybe a")
)

// The accessors of containers. See core/inplace/accessor.go.
var (
	MapLookup     = internalTree.value("lookup :: Ord k => k -> Map k v -> Maybe v")
	MapInsert     = internalTree.value("insert :: Ord k => k -> v -> Map k v -> Map k v")
	HashMapLookup = internalTable.value("lookup :: Hash k => k -> HashMap k v -> Maybe v")
	HashMapInsert = internalTable.value("insert :: Hash k => k -> v -> HashMap k v -> HashMap k v")
	HandOver      = internalSort.value("handOver :: Int -> Array a -> (a, Array a)")
)

// Lazy values.
var (
	Lazy  = internalThunk.data("Lazy a")
	Delay = internalThunk.value("delay :: (() -> a) -> Lazy a")  // `lazy e` is `delay (\_ -> e)`
	Share = internalThunk.value("share :: (() -> a) -> () -> a") // a delayed argument e is `share (\_ -> e)`

	// Thunk is the state inside a Lazy. Reference counting finds streams by it.
	Thunk = internalThunk.data("Thunk a = Delayed (() -> a) | BeingForced | Forced a")
)

// The classes with automatic instances, and what the derived code is made of.
var (
	Eq       = internalEq.class("Eq") // also what a literal pattern needs
	Equal    = Eq.method("(==) :: Eq a => a -> a -> Bool")
	NotEqual = Eq.method("(/=) :: Eq a => a -> a -> Bool") // its default and that of Equal call each other
	SameKey  = Eq.method("sameKey? :: Eq a => a -> a -> Bool")

	Incomparable = internalEq.value("incomparable :: (a -> b) -> (a -> b) -> Bool") // stands in for Equal at a function

	Ord     = dataOrd.class("Ord")
	Compare = Ord.method("compare :: Ord a => a -> a -> Ordering")
	AtMost  = Ord.method("(<=) :: Ord a => a -> a -> Bool") // its default and that of Compare call each other

	// A test that fails by one of these three, or by Equal, NotEqual or AtMost, shows both sides.
	Less    = Ord.method("(<) :: Ord a => a -> a -> Bool")
	Greater = Ord.method("(>) :: Ord a => a -> a -> Bool")
	AtLeast = Ord.method("(>=) :: Ord a => a -> a -> Bool")

	Ordering = dataOrd.data("Ordering = LessThan | EqualTo | GreaterThan")
	EqualTo  = Ordering.constructor("EqualTo") // lets a derived Compare go on to the next property

	Show       = internalShow.class("Show")
	ShowMethod = Show.method("show :: Show a => a -> String")
	ShowInto   = Show.method("showInto :: Show a => Bool -> a -> String -> String")
	Display    = Show.method("display :: Show a => a -> String") // "${x}"

	Hash       = internalHash.class("Hash")
	HashMethod = Hash.method("hash :: Hash a => a -> Int")
	MixHash    = internalHash.value("mixHash :: Int -> Int -> Int")
)

// Containers. The defaults of the methods in each group call each other.
var (
	Foldable     = internalFoldable.class("Foldable")
	FoldMap      = Foldable.method("foldMap :: (Foldable t, Monoid m) => (a -> m) -> t a -> m")
	FoldrMethod  = Foldable.method("foldr :: Foldable t => (a -> b -> b) -> b -> t a -> b")
	ToListMethod = Foldable.method("toList :: Foldable t => t a -> [a]")

	Traversable = internalFoldable.class("Traversable")
	Traverse    = Traversable.method("traverse :: (Traversable t, Applicative f) => (a -> f b) -> t a -> f (t b)")
	SequenceA   = Traversable.method("sequenceA :: (Traversable t, Applicative f) => t (f a) -> f (t a)")
)

// The types that cross to C; see CTypeOf. One with a single scalar property is passed as that scalar.
var (
	Int8    = internalSized.data("Int8 = Int8 Int")
	Int16   = internalSized.data("Int16 = Int16 Int")
	Int32   = internalSized.data("Int32 = Int32 Int")
	Int64   = internalSized.data("Int64 = Int64 Int")
	UInt8   = internalSized.data("UInt8 = UInt8 Int")
	UInt16  = internalSized.data("UInt16 = UInt16 Int")
	UInt32  = internalSized.data("UInt32 = UInt32 Int")
	UInt64  = internalSized.data("UInt64 = UInt64 Int")
	CFloat  = foreign.data("CFloat = CFloat Double")
	Pointer = foreign.data("Pointer = Pointer Int")
	Bytes   = internalBytes.data("Bytes = Bytes String")

	Maybe   = dataMaybe.data("Maybe a = Nothing | Just a") // `Maybe String` is a C string that may be null
	Nothing = Maybe.constructor("Nothing")
	Just    = Maybe.constructor("Just")
)

// Abstract types that `scotch test` can generate, as it can Bytes and Integer.
var (
	Set      = internalKeys.data("Set a")
	Map      = internalTree.data("Map k v")
	HashMap  = internalTable.data("HashMap k v")
	Seq      = internalDeque.data("Seq a")
	Heap     = dataHeap.data("Heap a")
	Rational = dataRational.data("Rational")
)

// The parts from which `scotch test` makes the program that runs the tests.
var (
	Serve     = Harness.value("serve :: (Int -> IO Bool) -> IO ()") // the main loop
	Verdict   = Harness.value("verdict :: Bool -> IO Bool")         // makes a pure test an action
	Described = Harness.value("described :: Show a => a -> a")      // reports an input
	// Compared stands in for a comparison, and reports its sides if it is false.
	Compared = Harness.value("compared :: Show a => String -> (a -> a -> Bool) -> a -> a -> Bool")

	// These read an input from the command.
	Receive    = Harness.value("receive :: () -> Int")
	ReadDouble = Harness.value("readDouble :: () -> Double")
	ReadChar   = Harness.value("readChar :: () -> Char")
	ReadList   = Harness.value("readList :: (() -> a) -> [a]")

	// These make a value of an abstract type from plain data.
	MakeString   = Harness.value("makeString :: [Char] -> String")
	MakeArray    = Harness.value("makeArray :: [a] -> Array a")
	MakeSet      = Harness.value("makeSet :: Ord a => [a] -> Set a")
	MakeMap      = Harness.value("makeMap :: Ord k => [(k, v)] -> Map k v")
	MakeHashMap  = Harness.value("makeHashMap :: Hash k => [(k, v)] -> HashMap k v")
	MakeSeq      = Harness.value("makeSeq :: [a] -> Seq a")
	MakeHeap     = Harness.value("makeHeap :: Ord a => [a] -> Heap a")
	MakeBytes    = Harness.value("makeBytes :: [Int] -> Bytes")
	MakeInteger  = Harness.value("makeInteger :: (Int, Int) -> Integer")
	MakeSized    = Harness.value("makeSized :: Num a => (Int, Int) -> a")
	MakeRational = Harness.value("makeRational :: Fractional a => (Int, Int) -> a")
)

// The parts from which `scotch repl` makes a program of each input.
var (
	Action        = Prompt.value("action :: IO a -> IO a")                    // tells an action from a value
	Present       = Prompt.value("present :: Show a => a -> IO ()")           // prints a value
	PresentResult = Prompt.value("presentResult :: Show a => IO a -> IO ()")  // prints the result of an action
	Keep          = Prompt.value("keep :: Int -> IO a -> (a -> ()) -> IO ()") // stores a result for later inputs
	Kept          = Prompt.value("kept :: Int -> (() -> IO a) -> a")          // fetches it
)

// Names that only choose the hint of a message.
var (
	Plus   = Num.method("(+) :: Num a => a -> a -> a")
	Minus  = Num.method("(-) :: Num a => a -> a -> a")
	Divide = Fractional.method("(/) :: Fractional a => a -> a -> a")

	Semigroup = internalMonoid.class("Semigroup")
	Append    = Semigroup.method("(++) :: Semigroup a => a -> a -> a")

	MonadTrans = transLift.class("MonadTrans")
	ExceptT    = transExcept.data("ExceptT e m a")
	MaybeT     = transMaybe.data("MaybeT m a")

	// Those that Haskell programs give a range without an end, to number a list.
	Zip     = internalList.value("zip :: [a] -> [b] -> [(a, b)]")
	Zip3    = internalList.value("zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]")
	ZipWith = internalList.value("zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]")

	// The prelude's list functions that the string module has too.
	Length  = internalList.value("length :: [a] -> Int")
	Null    = internalList.value("null :: [a] -> Bool")
	Reverse = internalList.value("reverse :: [a] -> [a]")
	Take    = internalList.value("take :: Int -> [a] -> [a]")
	Drop    = internalList.value("drop :: Int -> [a] -> [a]")
	Foldl   = internalList.value("foldl :: (b -> a -> b) -> b -> [a] -> b")
)
