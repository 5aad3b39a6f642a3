package infer

// The phrases by which messages name types, values and expressions.

import (
	"fmt"
	"strings"

	"scotch/infer/internal/words"
	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/types"
)

// newPrinter is types.NewPrinter that calls the variables which must be numbers `number`, and those
// that take arguments `f`. One message uses one printer, so that a variable has one name in it.
func newPrinter(subjects ...types.Type) *types.Printer {
	p := types.NewPrinter(subjects...)
	for _, t := range subjects {
		eachVariable(t, func(v *types.Var) {
			if v.Numeric {
				p.Suggest(v, "number")
			} else if v.Kind != nil {
				p.Suggest(v, "f")
			}
		})
	}
	return p
}

// describeType writes a type for a message that mentions no other.
func describeType(t types.Type) string { return newPrinter(t).Type(t) }

// typeNoun returns "`Int`", or "a number" for one whose type is still open.
func typeNoun(t types.Type, p *types.Printer) string {
	if isNumeric(t) {
		return "a number"
	}
	return "`" + p.Type(t) + "`"
}

// typePredicate returns "has type `Int`", or "is a number".
func typePredicate(t types.Type, p *types.Printer) string {
	if isNumeric(t) {
		return "is a number"
	}
	return "has type " + typeNoun(t, p)
}

// describeValue hides the name that package resolve makes up for an expression whose annotation has variables.
func describeValue(value *typed.Value) string {
	if value.Name == resolve.AnnotatedName {
		return "this expression"
	}
	return "`" + value.Name + "`"
}

func describeProperty(constructor *types.Constructor, index int) string {
	if constructor.Named {
		return fmt.Sprintf("the property `%s` of `%s`", constructor.Properties[index].Name, constructor.Name)
	}
	return fmt.Sprintf("the %s argument of `%s`", words.Ordinal(index+1), constructor.Name)
}

// subject names an expression or pattern at the start of a message. Any form can be named by quoting
// it or as "this value", so the switch lists only those for which there is something better to say.
func (c *checker) subject(at site) string {
	text := c.file.Slice(at.Info().Span)
	quotable := isQuotable(text)
	switch e := at.(type) {
	case *typed.Var:
		if !quotable {
			return describeValue(e.Value)
		}
	case *typed.Con:
		if !quotable {
			return "`" + e.Constructor.Name + "`"
		}
	case *typed.Apply:
		if !quotable {
			calls, _ := spine(e, nil)
			return "this use of " + c.subject(calls[0].Fun)
		}
	case *typed.Destructure:
		return "this pattern"
	case *typed.Select:
		return "the property `" + e.Name + "`"
	case *typed.Lambda:
		return "this function"
	case *typed.Do:
		return "this `do` block"
	case *typed.List, *typed.Comprehension:
		return "this list"
	case *typed.Range:
		if e.To == nil {
			return "this range without an end"
		}
		return "this list"
	}
	if quotable {
		return "`" + text + "`"
	}
	return "this value"
}

// isQuotable reports whether source text reads well in backticks. The typed tree forgets parentheses,
// so the span of `f (g x)` may lack the last one.
func isQuotable(text string) bool {
	const longestQuote = 30
	if len(text) > longestQuote || strings.ContainsAny(text, "\n`") {
		return false
	}
	return strings.Count(text, "(") == strings.Count(text, ")")
}

func capitalised(phrase string) string { return strings.ToUpper(phrase[:1]) + phrase[1:] }
