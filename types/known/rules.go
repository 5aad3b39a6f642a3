package known

import "slices"

// The rows for package infer/flow, which knows what these functions tell about their arguments and results.
// Each rule there must stay true of the library's definition.

const (
	controlMonad  Module = "scotch.control.monad"
	dataEither    Module = "scotch.data.either"
	dataMap       Module = "scotch.data.map"
	dataString    Module = "scotch.data.string"
	internalRaise Module = "scotch.internal.raise"
	system        Module = "scotch.system"
)

// Tests and projections whose definitions are looked into.
var (
	Not       = dataBool.value("not :: Bool -> Bool")
	IsJust    = dataMaybe.value("isJust :: Maybe a -> Bool")
	IsNothing = dataMaybe.value("isNothing :: Maybe a -> Bool")
	IsLeft    = dataEither.value("isLeft :: Either a b -> Bool")
	IsRight   = dataEither.value("isRight :: Either a b -> Bool")
	First     = dataFunction.value("fst :: (a, b) -> a")
	Second    = dataFunction.value("snd :: (a, b) -> b")
	Compose   = dataFunction.value("(.) :: (b -> c) -> (a -> b) -> a -> c")
)

// Actions that run on a condition, and ways to give up.
var (
	When   = controlMonad.value("when :: Applicative f => Bool -> lazy f () -> f ()")
	Unless = controlMonad.value("unless :: Applicative f => Bool -> lazy f () -> f ()")
	Guard  = controlMonad.value("guard :: Alternative f => Bool -> f ()")
	Then   = Monad.method("(>>) :: Monad m => m a -> lazy m b -> m b")
	Exit   = system.value("exit :: Int -> IO a")
	Either = dataEither.data("Either a b = Left a | Right b")

	FailWith    = internalRaise.value("failWith :: FailureKind -> String -> a")
	FailureKind = internalRaise.data("FailureKind = Thrown | NoMatch | Overflow | DivisionByZero | BadIndex | OtherFailure")
	BadIndex    = FailureKind.constructor("BadIndex")
)

// Functions that tell whether a container is empty, or keep it so.
var (
	SortBy      = Lists.value("sortBy :: (a -> a -> Ordering) -> [a] -> [a]")
	Filter      = internalList.value("filter :: (a -> Bool) -> [a] -> [a]")
	GroupBy     = Lists.value("groupBy :: (a -> a -> Bool) -> [a] -> [[a]]")
	Nub         = Lists.value("nub :: Eq a => [a] -> [a]")
	StringNull  = dataString.value("null :: String -> Bool")
	MapNull     = dataMap.value("null :: Map k v -> Bool")
	MapKeys     = dataMap.value("keys :: Map k v -> [k]")
	MapInsertBy = internalTree.value("insertBy :: Ord k => (k -> v -> k -> v -> (k, v)) -> k -> v -> Map k v -> Map k v")
	LookupMin   = dataMap.value("lookupMin :: Map k v -> Maybe (k, v)")
	LookupMax   = dataMap.value("lookupMax :: Map k v -> Maybe (k, v)")
)

// partialModules are those with functions like `head`.
var partialModules = []Module{
	internalList, Lists, dataMaybe, dataMap, "scotch.data.set", "scotch.data.hashmap", "scotch.data.stream", dataString,
	internalKeys, "scotch.random",
}

// HasPartialFunctions reports whether the warning partial-call counts the missing cases in a library module.
// Those of any other are ruled out by its invariants, or are not about the shape of an argument.
func HasPartialFunctions(module string) bool { return slices.Contains(partialModules, Module(module)) }
