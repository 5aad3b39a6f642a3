package infer

// The hint of a type mismatch is a guess at the mistake behind it. Each function named ...Hint knows one
// family of common mistakes, and returns "" if it sees none of them. None of them changes a type.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/types"
	"scotch/types/known"
)

const (
	bindHint    = "This is an action, and not yet its result. Run it in a `do` block, as in `x <- action`, and use `x`."
	maybeHint   = "It may be `Nothing`. Take it apart with `case`, or give a default with `fromMaybe`."
	stringsHint = "A `String` is not a list. After `import scotch.data.string as String`, "
)

// mismatchHint returns the first hint that applies, or "".
func (c *checker) mismatchHint(m mismatch) string {
	_, isPattern := m.at.(*typed.Destructure)
	_, isConstructor := m.at.(*typed.Con)
	switch {
	case isPattern:
		return patternHint(m)
	case isConstructor && m.expected.kind == byCondition:
		return "After `|` comes a guard. To match either of two patterns, put them in parentheses: `(Red | Green)`."
	case m.problem.kind == infinite:
		return "This often comes from a missing or extra argument, or from mixing up `:` and `++`."
	}
	return cmp.Or(
		operatorHint(m),
		c.leftOperandHint(m),
		c.argumentHint(m),
		stringHint(m),
		streamHint(m),
		numberHint(m),
		c.layerHint(m),
		c.actionHint(m),
		c.wrapperHint(m),
		c.containerHint(m),
		tupleHint(m),
	)
}

// between reports whether a type headed by found stands where one headed by needed is expected.
func (m mismatch) between(found, needed *types.Con) bool {
	return types.Head(m.actual) == found && types.Head(m.expected.Type) == needed
}

// inCallOf reports whether the mismatch is in an argument of one of these library functions.
func (m mismatch) inCallOf(rows ...*known.Value) bool { return m.callee().Is(rows...) }

// callee returns the named function that the mismatch is in an argument of, or nil.
func (m mismatch) callee() *typed.Value {
	function, _ := m.expected.function()
	if use, ok := function.(*typed.Var); ok {
		return use.Value
	}
	return nil
}

func patternHint(m mismatch) string {
	switch {
	case m.between(types.List, types.String):
		return stringsHint + "match on `String.toList text` or `String.uncons text`."
	case hasHead(m.expected.Type, known.IO):
		return bindHint
	}
	return ""
}

// operatorHint recognises the wrong operator.
func operatorHint(m mismatch) string {
	if m.expected.index != 0 {
		return ""
	}
	switch head := types.Head(m.actual); {
	case m.inCallOf(known.Minus) && head == types.Arrow:
		return "`f -1` subtracts 1 from `f`. A negative argument needs parentheses: `f (-1)`."
	case m.inCallOf(known.Plus) && (head == types.String || head == types.List):
		return "Strings and lists are joined with `++`."
	}
	return ""
}

// leftOperandHint recognises a right side that is blamed for a mistake in the left one.
func (c *checker) leftOperandHint(m mismatch) string {
	left, leftType := m.expected.leftOperand(), m.expected.Type
	if left == nil || types.Head(leftType) == types.Head(m.actual) {
		return ""
	}
	_, leftIsCall := left.(*typed.Apply)
	operator := m.callee()
	isLibraryOperator := operator != nil && c.index.IsLibrary(operator.Module)
	switch {
	case hasHead(leftType, known.IO) && leftIsCall && isLibraryOperator:
		return "A call binds tighter than any operator. " +
			"To pass on what the operator gives, use parentheses: `println (a " + operator.Name + " b)`."
	case hasHead(leftType, known.IO):
		return "The left side is an action, and not yet its result. Run it in a `do` block, as in `x <- action`, and use `x`."
	case hasHead(leftType, known.Maybe) && m.inCallOf(known.Append):
		return "The left side may be `Nothing`. Take it apart with `case`, or give a default with `fromMaybe`."
	case types.Head(leftType) == types.Arrow:
		return "The left side is a function. Is one of its arguments missing?"
	}
	return ""
}

// argumentHint recognises a call with too few arguments, and a definition with too few parameters.
func (c *checker) argumentHint(m mismatch) string {
	_, isLambda := m.at.(*typed.Lambda)
	if missing := c.argumentsBetween(m.actual, m.expected.Type); missing > 0 && !isLambda {
		next, _, _ := types.AsFunc(m.actual)
		hint := fmt.Sprintf("It needs %s; the next has type `%s`.", words.Count(missing, "more argument"), describeType(next))
		if m.expected.kind == byArgument {
			hint += " A call that is an argument itself needs parentheses: `f (g x)`."
		}
		return hint
	}
	insideArgument := m.expected.kind == byArgument && m.expected.Type != m.expected.whole
	isBody := m.expected.kind == bySignature || insideArgument
	if missing := c.argumentsBetween(m.expected.Type, m.actual); missing > 0 && isBody {
		return fmt.Sprintf("The function seems to need %s.", words.Count(missing, "more parameter"))
	}
	return ""
}

// argumentsBetween returns how many arguments would turn a function into result, or 0.
func (c *checker) argumentsBetween(function, result types.Type) int {
	for count := 1; ; count++ {
		_, rest, ok := types.AsFunc(function)
		if !ok {
			return 0
		}
		if c.mayUnify(rest, result) {
			return count
		}
		function = rest
	}
}

// stringFunctions are list functions that the string module has too, with the same meaning.
var stringFunctions = []*known.Value{known.Length, known.Null, known.Reverse, known.Take, known.Drop, known.Foldl}

// moreStringFunctions names the others. Nothing but a hint depends on them, so they have no rows in known.
var moreStringFunctions = strings.Fields("head last foldr filter any all elem find splitAt takeWhile dropWhile span break " +
	"isPrefixOf isSuffixOf isInfixOf stripPrefix intercalate concat uncons")

// inCallOfStringFunction reports whether the mismatch is in an argument of a list function that strings have too.
func (m mismatch) inCallOfStringFunction() bool {
	callee := m.callee()
	if callee == nil || !known.InLibraryNamespace(callee.Module) || !strings.HasSuffix(callee.Module, ".list") {
		return false
	}
	return callee.Is(stringFunctions...) || slices.Contains(moreStringFunctions, callee.Name)
}

// confusesStringWithList reports whether the parts that clash, however deep, are a string and a list.
func (m mismatch) confusesStringWithList() bool {
	if m.problem.kind != different {
		return false
	}
	left, right := types.Head(m.problem.left), types.Head(m.problem.right)
	return left == types.String && right == types.List || left == types.List && right == types.String
}

// joinsStrings reports whether a list of strings is given to a function that joins lists.
func (m mismatch) joinsStrings() bool {
	name := m.callee().Name
	return (name == "concat" || name == "intercalate") && m.between(types.List, types.List) && m.confusesStringWithList()
}

func isListOfChars(t types.Type) bool {
	list, isApp := find(t).(*types.App)
	return isApp && types.Head(list) == types.List && find(list.Arg) == types.Char
}

// stringHint recognises a string that is confused with a list, a character or a number.
func stringHint(m mismatch) string {
	switch {
	case m.inCallOfStringFunction() && (m.between(types.String, types.List) || m.joinsStrings()):
		return stringsHint + "use `String." + m.callee().Name + "`."
	case m.between(types.String, types.List):
		return stringsHint + "`String.toList` gives its characters."
	case m.between(types.List, types.String) && m.inCallOf(known.Append) && !isListOfChars(m.actual):
		return "`++` joins two strings or two lists. To put a list in a string, use `show` or `\"${...}\"`."
	case m.between(types.List, types.String):
		return stringsHint + "`String.fromList` makes one from characters."
	case m.confusesStringWithList():
		return stringsHint + "`String.toList` and `String.fromList` convert between the two."
	case m.between(types.String, types.Char):
		return "A `Char` is written in single quotes: `'a'`."
	case m.between(types.Char, types.String):
		return "A `String` is written in double quotes. `\"${c}\"` makes one from a `Char`."
	case find(m.expected.Type) == types.String && isNumber(m.actual):
		return "Turn a number into text with `show`, or insert it in a string: `\"${n}\"`."
	case find(m.actual) == types.String && isNumber(m.expected.Type) && m.expected.kind == byArgument:
		return "To read a number from text, use `toInt` or `toDouble` from `scotch.data.string`."
	}
	return ""
}

// streamHint recognises a stream where a list belongs, and the reverse.
func streamHint(m mismatch) string {
	const start = "A `Stream` is not a list. After `import scotch.data.stream as Stream`, "
	switch {
	case isCountingZip(m):
		return indexedHint(m)
	case hasHead(m.actual, known.Stream) && types.Head(m.expected.Type) == types.List:
		return start + "`Stream.take n` and `Stream.takeWhile` give lists. A range with an end, as in `[1..n]`, is a list."
	case types.Head(m.actual) == types.List && hasHead(m.expected.Type, known.Stream):
		return start + "`Stream.fromList` makes one."
	}
	return ""
}

// isCountingZip recognises `zip [0..] xs`, `zipWith f xs [1..]` and the like.
func isCountingZip(m mismatch) bool {
	count, isRange := m.at.(*typed.Range)
	return isRange && count.To == nil && m.inCallOf(known.Zip, known.Zip3, known.ZipWith)
}

// indexedHint says how to number the elements of a list.
func indexedHint(m mismatch) string {
	const start = "A range without an end is a `Stream`, and not a list. "
	count := m.at.(*typed.Range)
	from, isLiteral := count.From.(*typed.Literal)
	switch {
	case count.Then != nil || !isNumber(count.From.Info().Type):
		return start + "Give it an end, or number the elements with `indexed xs`, which pairs each with its position from 0."
	case isLiteral && from.Value == int64(0):
		return start + "For `zip [0..] xs`, write `indexed xs`."
	case isLiteral && from.Value == int64(1):
		return start + "`indexed xs` pairs each element with its position from 0. To count from 1, write `[1..length xs]`."
	default:
		return start + "`indexed xs` pairs each element with its position from 0, to which you can add your start."
	}
}

// numberHint recognises the conversions that other languages make silently.
func numberHint(m mismatch) string {
	switch {
	case m.between(types.Int, types.Double):
		return "Numbers are never converted silently. `fromIntegral` turns an `Int` into a `Double`."
	case m.between(types.Double, types.Int):
		return "Numbers are never converted silently. Use `round`, `floor`, `ceiling` or `truncate`."
	case m.expected.kind == byCondition && isNumber(m.actual):
		return "A number is not true or false by itself. Compare it, as in `n /= 0`."
	}
	return ""
}

func isNumber(t types.Type) bool {
	return isNumeric(t) || find(t) == types.Int || find(t) == types.Double
}

// actionHint recognises an action where a value belongs, and the reverse.
func (c *checker) actionHint(m mismatch) string {
	io := c.index.Type(known.IO)
	_, isAction := argumentOf(io, m.actual)
	result, needsAction := argumentOf(io, m.expected.Type)
	why := m.expected.kind
	if isAction {
		switch {
		case needsAction || why == byStatement:
			return ""
		case why == bySignature:
			return "A definition that runs actions must say so: the result in its signature needs to be `IO` of something."
		}
		return bindHint
	}
	switch {
	case needsAction && isListOfActions(m.actual):
		return "This is a list of actions, and nothing runs them. Use `mapM_` in place of `map`, or `sequence_`."
	case why == byStatement && m.expected.subject != nil:
		return "`<-` runs an action. To name a plain value, write `let x = ...`."
	case needsAction && why == byMain:
		return "To print a value, write `println value`."
	case needsAction && why != byArgument && c.mayUnify(m.actual, result):
		return "To make an action that gives this value, write `return value`."
	}
	return ""
}

func isListOfActions(t types.Type) bool {
	element, ok := argumentOf(types.List, t)
	return ok && hasHead(element, known.IO)
}

// argumentOf returns the `a` of `con a`, if t has that shape.
func argumentOf(con *types.Con, t types.Type) (types.Type, bool) {
	if app, ok := find(t).(*types.App); ok && find(app.Fun) == con {
		return app.Arg, true
	}
	return nil, false
}

// wrapperHint recognises a value that has one constructor too many or too few around it.
func (c *checker) wrapperHint(m mismatch) string {
	wraps := func(con *types.Con, outer, inner types.Type) bool {
		content, ok := argumentOf(con, outer)
		return ok && c.mayUnify(content, inner)
	}
	actual, expected := m.actual, m.expected.Type
	maybe, lazy := c.index.Type(known.Maybe), c.index.Type(known.Lazy)
	switch {
	case wraps(maybe, actual, expected):
		return maybeHint
	case wraps(maybe, expected, actual) && m.expected.kind != byStatement:
		return "Wrap it in `Just`."
	case wraps(lazy, actual, expected):
		return "Get its value with `force`."
	case wraps(lazy, expected, actual):
		return "Delay it with `lazy`."
	case wraps(types.Ref, actual, expected):
		return "Get its contents with `x <- readRef ref`."
	case wraps(types.List, expected, actual) && types.Head(actual) != types.List && m.inCallOf(known.Append) && !isListOfChars(m.actual):
		return "`++` joins two lists. Put a single element in brackets: `[x]`."
	}
	return ""
}

// tupleHint recognises a call that is written as in C.
func tupleHint(m mismatch) string {
	_, isTuple := m.at.(*typed.Tuple)
	if isTuple && m.expected.kind == byArgument && types.Head(m.expected.Type) != types.Head(m.actual) {
		return "Arguments are separated by spaces: `f a b`, and not `f(a, b)`."
	}
	return ""
}
