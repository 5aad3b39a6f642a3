package infer

// Every expected type travels with the reason for it, so that a mismatch can say where the other half
// of the conflict comes from. A rule that knows why it wants a type starts a reason with because, and
// one that only hands on a part of its own expectation keeps the reason with part.

import (
	"fmt"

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

// A reason is made at nearly every expression, so it is plain data that is worded only if a message
// needs it. Its kind says which of subject, index and span are set. The zero reason explains nothing.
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
	byGenerator                 // of a comprehension
	byCondition                 // of an `if` or a guard
	byMain                      // which must be an action
)

// because returns the expectation of a whole type.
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
	switch why.kind {
	case unexplained:
	case byEarlierBranch:
		addNote(d, "Every branch must give the same type.")
		c.addLabel(d, why.span, "this earlier branch gives %s", noun)
	case byEarlierElement:
		addNote(d, "Every element of a list must have the same type.")
		c.addLabel(d, why.span, "this earlier element %s", typePredicate(why.whole, p))
	case byEarlierClause:
		addNote(d, "The earlier clauses take %s as their %s argument.", noun, words.Ordinal(why.index+1))
		c.addLabel(d, why.span, "the first clause takes it here")
	case byAlternative:
		addNote(d, "A variable must have the same type in every alternative.")
		c.addLabel(d, why.subject.(*typed.Value).Span, "here it has type `%s`", whole)
	case bySignature:
		c.explainSignature(d, why.subject.(*typed.Value), whole)
	case byRecursion:
		addNote(d, "The recursive uses of `%s` need it to have type `%s`.", why.subject.(*typed.Value).Name, whole)
	case byAnnotation:
		c.addLabel(d, why.span, "the annotation asks for `%s`", whole)
	case byArgument:
		c.explainArgument(d, why, noun)
	case byProperty:
		constructor := why.subject.(*types.Constructor)
		addNote(d, "%s has type `%s`.", capitalised(describeProperty(constructor, why.index)), whole)
	case byMatchedValue:
		c.addLabel(d, why.span, "the value to match %s", typePredicate(why.whole, p))
	case byDrawnValue:
		c.addLabel(d, why.span, "this gives `%s`", whole)
	case byStatement:
		addNote(d, "Every statement of this `do` block must be an action of type `%s`, for some result.", whole)
		if why.span.End > 0 {
			c.addLabel(d, why.span, "this statement sets the type of the block")
		}
	case byGenerator:
		addNote(d, "In a comprehension, `<-` draws from a list.")
	case byCondition:
		addNote(d, "A condition must be a `Bool`.")
	case byMain:
		addNote(d, whyMain)
	default:
		panic(fmt.Sprintf("no wording for reasonKind %d", why.kind))
	}
}

func (c *checker) explainSignature(d *diag.Diagnostic, value *typed.Value, whole string) {
	switch at := *value.Signature; {
	case value.Name == resolve.AnnotatedName:
		c.addLabel(d, at, "the annotation asks for `%s`", whole)
	case c.isInstanceMethod(value):
		c.addLabel(d, at, "in this instance, `%s` has type `%s`", value.Name, whole)
	default:
		c.addLabel(d, at, "the signature says `%s`", whole)
	}
}

// isInstanceMethod reports whether a value has the first line of an instance in place of a signature.
func (c *checker) isInstanceMethod(value *typed.Value) bool {
	for _, instance := range c.resolved.Module.Instances {
		if value.Signature == &instance.Span {
			return true
		}
	}
	return false
}

func (c *checker) explainArgument(d *diag.Diagnostic, why reason, noun string) {
	function, isOperator := why.function()
	var place string
	switch {
	case isOperator && why.index == 0:
		place = "on its left"
	case isOperator && why.index == 1:
		place = "on its right"
	default:
		place = fmt.Sprintf("as its %s argument", words.Ordinal(why.index+1))
	}
	addNote(d, "%s needs %s %s.", capitalised(c.subject(function)), noun, place)

	if left := why.leftOperand(); left != nil {
		c.addLabel(d, left.Info().Span, "the left side is %s", noun)
	} else if use, ok := function.(*typed.Var); ok && c.hasSignatureHere(use.Value) {
		c.addLabel(d, *use.Value.Signature, "the signature of `%s`", use.Value.Name)
	}
}

// hasSignatureHere reports whether a value has a signature in the module being checked.
func (c *checker) hasSignatureHere(value *typed.Value) bool {
	return value.Signature != nil && (value.Module == "" || value.Module == c.resolved.Module.Name)
}

// function returns what takes the argument that a reason is about, or nil for another sort of reason.
// An operator is a function that is written after its first argument.
func (why reason) function() (function typed.Expr, isOperator bool) {
	switch call := why.subject.(type) {
	case *typed.Section:
		return call.Operator, true
	case *typed.Apply:
		return call.Fun, call.Fun.Info().Span.Start > call.Args[0].Info().Span.Start
	default:
		return nil, false
	}
}

// leftOperand returns the left side of an operator if the reason is about its right side, and that
// is to have the same type. Otherwise it returns nil.
func (why reason) leftOperand() typed.Expr {
	call, isCall := why.subject.(*typed.Apply)
	_, isOperator := why.function()
	if !isCall || !isOperator || why.index != 1 {
		return nil
	}
	if left := call.Args[0]; find(left.Info().Type) == find(why.whole) {
		return left
	}
	return nil
}
