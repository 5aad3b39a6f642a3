package infer

import (
	"fmt"
	"strings"

	"scotch/infer/internal/words"
	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
)

// An expectation is the type that an expression or pattern must have, and why.
type expectation struct {
	Type types.Type
	reason
}

// A reason is worded only if a message needs it.
type reason struct {
	kind    reasonKind
	whole   types.Type // what it demands; the expectation may be for only a part of that
	subject any
	index   int
	span    diag.Span
}

type reasonKind uint8

const (
	unexplained      reasonKind = iota
	byEarlierBranch             // at span
	byEarlierElement            // at span
	byEarlierClause             // whose pattern number index is at span
	byAlternative               // that first binds the subject, a *typed.Value
	bySignature                 // of the subject, a *typed.Value
	byRecursion                 // of the subject, a *typed.Value
	byAnnotation                // at span
	byArgument                  // number index of the subject, a *typed.Apply or *typed.Section
	byProperty                  // number index of the subject, a *types.Constructor
	byMatchedValue              // at span
	byDrawnValue                // from the expression at span
	byStatement                 // at span, if one set the monad; the subject is a statement with `<-`
	byGenerator
	byCondition
	byMain
)

const whyMain = "A program runs `main`, so that must be an action of type `IO ()`."

func because(t types.Type, why reason) expectation {
	why.whole = t
	return expectation{t, why}
}

// part returns the expectation for a part of the type, such as the element of a list.
func (e expectation) part(t types.Type) expectation { return expectation{t, e.reason} }

// explain adds to a diagnostic why a type was expected.
func (c *checker) explain(d *diag.Diagnostic, why reason, p *types.Printer) {
	whole := p.Type(why.whole)
	noun := typeNoun(why.whole, p)
	note := func(format string, args ...any) { d.Notes = append(d.Notes, fmt.Sprintf(format, args...)) }
	point := func(span diag.Span, format string, args ...any) {
		d.Related = append(d.Related, c.label(span, fmt.Sprintf(format, args...))...)
	}
	switch why.kind {
	case byEarlierBranch:
		note("Every branch must give the same type.")
		point(why.span, "this earlier branch gives %s", noun)
	case byEarlierElement:
		note("Every element of a list must have the same type.")
		point(why.span, "this earlier element %s", typePredicate(why.whole, p))
	case byEarlierClause:
		note("The earlier clauses take %s as their %s argument.", noun, words.Ordinal(why.index+1))
		point(why.span, "the first clause takes it here")
	case byAlternative:
		note("A variable must have the same type in every alternative.")
		point(why.subject.(*typed.Value).Span, "here it has type `%s`", whole)
	case bySignature:
		c.explainSignature(d, why.subject.(*typed.Value), whole)
	case byRecursion:
		note("The recursive uses of `%s` need it to have type `%s`.", why.subject.(*typed.Value).Name, whole)
	case byAnnotation:
		point(why.span, "the annotation asks for `%s`", whole)
	case byArgument:
		c.explainArgument(d, why, noun)
	case byProperty:
		constructor := why.subject.(*types.Constructor)
		note("%s has type `%s`.", capitalised(describeProperty(constructor, why.index)), whole)
	case byMatchedValue:
		point(why.span, "the value to match %s", typePredicate(why.whole, p))
	case byDrawnValue:
		point(why.span, "this gives `%s`", whole)
	case byStatement:
		note("Every statement of this `do` block must be an action of type `%s`, for some result.", whole)
		if why.span.End > 0 {
			point(why.span, "this statement sets the type of the block")
		}
	case byGenerator:
		note("In a comprehension, `<-` draws from a list.")
	case byCondition:
		note("A condition must be a `Bool`.")
	case byMain:
		note(whyMain)
	}
}

func (c *checker) explainSignature(d *diag.Diagnostic, value *typed.Value, whole string) {
	message := fmt.Sprintf("the signature says `%s`", whole)
	switch {
	case value.Name == resolve.AnnotatedName:
		message = fmt.Sprintf("the annotation asks for `%s`", whole)
	case c.isInstanceHeader(value.Signature):
		message = fmt.Sprintf("in this instance, `%s` has type `%s`", value.Name, whole)
	}
	d.Related = append(d.Related, c.label(*value.Signature, message)...)
}

func (c *checker) isInstanceHeader(span *diag.Span) bool {
	for _, instance := range c.resolved.Module.Instances {
		if span == &instance.Span {
			return true
		}
	}
	return false
}

func (c *checker) explainArgument(d *diag.Diagnostic, why reason, noun string) {
	function, isOperator := why.function()
	place := fmt.Sprintf("as its %s argument", words.Ordinal(why.index+1))
	if isOperator && why.index < 2 {
		place = [...]string{"on its left", "on its right"}[why.index]
	}
	d.Notes = append(d.Notes, fmt.Sprintf("%s needs %s %s.", capitalised(c.subject(function)), noun, place))
	if use, ok := function.(*typed.Var); ok && use.Value.Signature != nil {
		if value := use.Value; value.Module == "" || value.Module == c.resolved.Module.Name {
			d.Related = append(d.Related, c.label(*value.Signature, fmt.Sprintf("the signature of `%s`", value.Name))...)
		}
	}
	if left := why.leftOperand(); left != nil {
		d.Related = c.label(left.Info().Span, "the left side is "+noun)
	}
}

// leftOperand returns the left side of an operator if its right side is to have the same type.
func (why reason) leftOperand() typed.Expr {
	call, ok := why.subject.(*typed.Apply)
	if _, isOperator := why.function(); ok && isOperator && why.index == 1 && find(call.Args[0].Info().Type) == find(why.whole) {
		return call.Args[0]
	}
	return nil
}

// function returns what takes the argument that a reason is about, or nil for another sort of reason.
func (why reason) function() (function typed.Expr, isOperator bool) {
	switch call := why.subject.(type) {
	case *typed.Section:
		return call.Operator, true
	case *typed.Apply:
		return call.Fun, call.Fun.Info().Span.Start > call.Args[0].Info().Span.Start
	}
	return nil, false
}

func describeProperty(constructor *types.Constructor, index int) string {
	if constructor.Named {
		return fmt.Sprintf("the property `%s` of `%s`", constructor.Properties[index].Name, constructor.Name)
	}
	return fmt.Sprintf("the %s argument of `%s`", words.Ordinal(index+1), constructor.Name)
}

func capitalised(phrase string) string { return strings.ToUpper(phrase[:1]) + phrase[1:] }
