package infer

import (
	"cmp"
	"fmt"

	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/types"
)

const (
	bindHint    = "This is an action, and not yet its result. Run it in a `do` block, as in `x <- action`, and use `x`."
	maybeHint   = "It may be `Nothing`. Take it apart with `case`, or give a default with `fromMaybe`."
	stringsHint = "A `String` is not a list. After `import scotch.data.string as String`, "
)

// A slip is a mismatch in which we look for a common mistake.
type slip struct {
	at       site
	actual   types.Type
	expected expectation
	problem  *clash
}

// between reports whether a type headed by found stands where one headed by needed is expected.
func (s slip) between(found, needed *types.Con) bool {
	return types.Head(s.actual) == found && types.Head(s.expected.Type) == needed
}

func (c *checker) mismatchHint(s slip) string {
	if _, isPattern := s.at.(*typed.Destructure); isPattern {
		return c.patternHint(s)
	}
	if _, isConstructor := s.at.(*typed.Con); isConstructor && s.expected.kind == byCondition {
		return "After `|` comes a guard. To match either of two patterns, put them in parentheses: `(Red | Green)`."
	}
	if s.problem.kind == infinite {
		return "This often comes from a missing or extra argument, or from mixing up `:` and `++`."
	}
	return cmp.Or(c.operatorHint(s), c.argumentHint(s), c.stringHint(s), c.streamHint(s), c.numberHint(s), c.actionHint(s), c.wrapperHint(s))
}

// libraryFunction returns the name of the library function that takes the slip as an argument, or "".
func (c *checker) libraryFunction(s slip) string {
	function, _ := s.expected.function()
	if use, ok := function.(*typed.Var); ok && c.index.IsLibrary(use.Value.Module) {
		return use.Value.Name
	}
	return ""
}

func (c *checker) patternHint(s slip) string {
	switch {
	case s.between(types.List, types.String):
		return stringsHint + "match on `String.toList text` or `String.uncons text`."
	case types.Head(s.expected.Type) == c.index.LibraryType("IO"):
		return bindHint
	}
	return ""
}

// operatorHint recognises the wrong operator, and a right side that is blamed for the left one.
func (c *checker) operatorHint(s slip) string {
	operator, head := c.libraryFunction(s), types.Head(s.actual)
	left := s.expected.leftOperand() != nil && head != types.Head(s.expected.Type)
	_, leftIsCall := s.expected.leftOperand().(*typed.Apply)
	switch {
	case operator == "-" && s.expected.index == 0 && head == types.Arrow:
		return "`f -1` subtracts 1 from `f`. A negative argument needs parentheses: `f (-1)`."
	case operator == "+" && (head == types.String || head == types.List) && s.expected.index == 0:
		return "Strings and lists are joined with `++`."
	case leftIsCall && left && operator != "" && types.Head(s.expected.Type) == c.index.LibraryType("IO"):
		return "A call binds tighter than any operator. To pass on what the operator gives, use parentheses: `println (a " + operator + " b)`."
	case left && types.Head(s.expected.Type) == c.index.LibraryType("IO"):
		return "The left side is an action, and not yet its result. Run it in a `do` block, as in `x <- action`, and use `x`."
	case left && types.Head(s.expected.Type) == c.index.LibraryType("Maybe") && operator == "++":
		return "The left side may be `Nothing`. Take it apart with `case`, or give a default with `fromMaybe`."
	case left && types.Head(s.expected.Type) == types.Arrow:
		return "The left side is a function. Is one of its arguments missing?"
	}
	return ""
}

// streamHint recognises a stream where a list belongs, and the reverse.
func (c *checker) streamHint(s slip) string {
	const start = "A `Stream` is not a list. After `import scotch.data.stream as Stream`, "
	switch stream := c.index.LibraryType("Stream"); {
	case stream == nil:
	case s.between(stream, types.List):
		return start + "`Stream.take n` and `Stream.takeWhile` give lists. A range with an end, as in `[1..n]`, is a list."
	case s.between(types.List, stream):
		return start + "`Stream.fromList` makes one."
	}
	return ""
}

// argumentHint recognises a call with too few arguments, and a definition with too few parameters.
func (c *checker) argumentHint(s slip) string {
	if _, isLambda := s.at.(*typed.Lambda); !isLambda {
		if missing := c.argumentsBetween(s.actual, s.expected.Type); missing > 0 {
			next, _, _ := types.AsFunc(s.actual)
			hint := fmt.Sprintf("It needs %s; the next has type `%s`.", words.Count(missing, "more argument"), newPrinter(next).Type(next))
			if s.expected.kind == byArgument {
				hint += " A call that is an argument itself needs parentheses: `f (g x)`."
			}
			return hint
		}
	}
	isBody := s.expected.kind == bySignature || s.expected.kind == byArgument && s.expected.Type != s.expected.whole
	if missing := c.argumentsBetween(s.expected.Type, s.actual); missing > 0 && isBody {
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
		if function = rest; c.mayUnify(rest, result) {
			return count
		}
	}
}

// stringFunctions are the prelude's list functions that the string module has too.
var stringFunctions = map[string]bool{"length": true, "null": true, "reverse": true, "take": true, "drop": true, "foldl": true}

func (c *checker) stringHint(s slip) string {
	function := c.libraryFunction(s)
	switch {
	case s.between(types.String, types.List) && stringFunctions[function]:
		return stringsHint + "use `String." + function + "`."
	case s.between(types.String, types.List):
		return stringsHint + "`String.toList` gives its characters."
	case s.between(types.List, types.String) && function == "++":
		return "`++` joins two strings or two lists. To put a list in a string, use `show` or `\"${...}\"`."
	case s.between(types.List, types.String):
		return stringsHint + "`String.fromList` makes one from characters."
	case s.between(types.String, types.Char):
		return "A `Char` is written in single quotes: `'a'`."
	case s.between(types.Char, types.String):
		return "A `String` is written in double quotes. `\"${c}\"` makes one from a `Char`."
	case find(s.expected.Type) == types.String && c.isNumber(s.actual):
		return "Turn a number into text with `show`, or insert it in a string: `\"${n}\"`."
	case find(s.actual) == types.String && c.isNumber(s.expected.Type) && s.expected.kind == byArgument:
		return "To read a number from text, use `toInt` or `toDouble` from `scotch.data.string`."
	}
	return ""
}

func (c *checker) isNumber(t types.Type) bool {
	return isNumeric(t) || find(t) == types.Int || find(t) == types.Double
}

func (c *checker) numberHint(s slip) string {
	switch {
	case s.between(types.Int, types.Double):
		return "Numbers are never converted silently. `fromIntegral` turns an `Int` into a `Double`."
	case s.between(types.Double, types.Int):
		return "Numbers are never converted silently. Use `round`, `floor`, `ceiling` or `truncate`."
	case s.expected.kind == byCondition && c.isNumber(s.actual):
		return "A number is not true or false by itself. Compare it, as in `n /= 0`."
	}
	return ""
}

func (c *checker) actionHint(s slip) string {
	_, actualIsAction := c.actionResult(s.actual)
	result, needsAction := c.actionResult(s.expected.Type)
	switch {
	case actualIsAction && !needsAction && s.expected.kind == bySignature:
		return "A definition that runs actions must say so: the result in its signature needs to be `IO` of something."
	case actualIsAction && !needsAction && s.expected.kind != byStatement:
		return bindHint
	case actualIsAction:
	case needsAction && c.isListOfActions(s.actual):
		return "This is a list of actions, and nothing runs them. Use `mapM_` in place of `map`, or `sequence_`."
	case s.expected.kind == byStatement && s.expected.subject != nil:
		return "`<-` runs an action. To name a plain value, write `let x = ...`."
	case s.expected.kind == byMain && needsAction:
		return "To print a value, write `println value`."
	case needsAction && c.mayUnify(s.actual, result) && s.expected.kind != byArgument:
		return "To make an action that gives this value, write `return value`."
	}
	return ""
}

func (c *checker) isListOfActions(t types.Type) bool {
	element, ok := argumentOf(types.List, t)
	return ok && types.Head(element) == c.index.LibraryType("IO")
}

// actionResult returns the `a` of `IO a`.
func (c *checker) actionResult(t types.Type) (types.Type, bool) {
	return argumentOf(c.index.LibraryType("IO"), t)
}

func argumentOf(con *types.Con, t types.Type) (types.Type, bool) {
	if app, ok := find(t).(*types.App); ok && find(app.Fun) == con {
		return app.Arg, true
	}
	return nil, false
}

// wrapperHint recognises a value that has one constructor too many or too few around it.
func (c *checker) wrapperHint(s slip) string {
	holds := func(con *types.Con, outer, inner types.Type) bool {
		content, ok := argumentOf(con, outer)
		return ok && c.mayUnify(content, inner)
	}
	maybe, lazy := c.index.LibraryType("Maybe"), c.index.LibraryType("Lazy")
	switch {
	case holds(maybe, s.actual, s.expected.Type):
		return maybeHint
	case holds(maybe, s.expected.Type, s.actual) && s.expected.kind != byStatement:
		return "Wrap it in `Just`."
	case holds(lazy, s.actual, s.expected.Type):
		return "Get its value with `force`."
	case holds(lazy, s.expected.Type, s.actual):
		return "Delay it with `lazy`."
	case holds(types.Ref, s.actual, s.expected.Type):
		return "Get its contents with `x <- readRef ref`."
	case types.Head(s.actual) != types.List && holds(types.List, s.expected.Type, s.actual) && c.libraryFunction(s) == "++":
		return "`++` joins two lists. Put a single element in brackets: `[x]`."
	}
	if tuple, ok := types.Head(s.actual).(*types.Con); ok && tuple.IsTuple() && s.expected.kind == byArgument {
		if _, written := s.at.(*typed.Tuple); written && types.Head(s.expected.Type) != tuple {
			return "Arguments are separated by spaces: `f a b`, and not `f(a, b)`."
		}
	}
	return ""
}
