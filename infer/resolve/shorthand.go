package resolve

// This file resolves the forms that only abbreviate others. With v and w for variables that no name
// can mean:
//
//	\case arms           \v -> case v of arms
//	(, e)                case e of w -> \v -> (v, w)
//	pattern :: T <- e    v@pattern <- e, where v has the signature T
//
// Each made-up variable stands where the text that it holds does, so messages point at that text.

import (
	"fmt"
	"slices"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// madeUp returns the pattern that binds a new variable, and a use of it.
func madeUp(span diag.Span) (*typed.Capture, *typed.Var) {
	value := &typed.Value{Name: AnnotatedName, Span: span}
	return &typed.Capture{Node: at(span), Value: value}, &typed.Var{Node: at(span), Value: value}
}

func (r *resolver) lambdaCase(e *ast.LambdaCase) typed.Expr {
	parameter, argument := madeUp(e.Keyword)
	r.delay++
	match := &typed.Case{Node: at(e.Span), Scrutinee: argument, Clauses: r.arms(e.Arms)}
	r.delay--
	return &typed.Lambda{Node: at(e.Span), Clause: plainClause(match, parameter)}
}

// tupleSection computes the given elements once, from left to right, where the section stands.
// A `case` binds them, since a `let` would generalise them.
func (r *resolver) tupleSection(e *ast.TupleSection) typed.Expr {
	tuple := &typed.Tuple{Node: at(e.Span)}
	var parameters []typed.Pattern
	var given []typed.Statement
	for _, written := range e.Elements {
		if written == nil {
			parameter, use := madeUp(e.Span)
			parameters = append(parameters, parameter)
			tuple.Elements = append(tuple.Elements, use)
			continue
		}
		element := r.expr(written)
		binder, use := madeUp(element.Info().Span)
		given = append(given, typed.Statement{Pattern: binder, Expr: element})
		tuple.Elements = append(tuple.Elements, use)
	}
	var result typed.Expr = &typed.Lambda{Node: at(e.Span), Clause: plainClause(tuple, parameters...)}
	for _, g := range slices.Backward(given) {
		result = &typed.Case{Node: at(e.Span), Scrutinee: g.Expr, Clauses: []*typed.Clause{plainClause(result, g.Pattern)}}
	}
	return result
}

// withWrittenType gives the pattern before a `<-` the type that is written after it.
func (r *resolver) withWrittenType(pattern typed.Pattern, written ast.Type) typed.Pattern {
	span := written.Extent()
	scheme := r.signature(ast.QualifiedType{Node: ast.Node{Span: span}, Type: written})
	r.refuseDelays(&scheme, span, "the type of a pattern",
		"A function that comes from `<-` is a value, and takes its arguments computed. Remove `lazy`.")
	if len(scheme.Params) > 0 {
		name := scheme.Params[0].Name
		d := r.report(diag.TypeMismatch, span, "a value from `<-` has one type, but `%s` would stand for any type", name)
		d.Hint = fmt.Sprintf("Write a particular type in place of `%s`, or a variable of the enclosing signature.", name)
		return pattern
	}
	whole, isVariable := pattern.(*typed.Capture)
	if !isVariable {
		whole, _ = madeUp(pattern.Info().Span)
		whole.Inner = pattern
	}
	whole.Value.Scheme = scheme
	whole.Value.Signature = &span
	return whole
}
