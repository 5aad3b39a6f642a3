package flow

// Expressions as terms. `if b then Just x else m` becomes a conditional between a built term and that of m.
// A term describes the value only where computing it succeeds, so a branch that fails needs no term of its own.
// Whatever is not worth describing is a fresh variable, which is always true to the program.

import (
	"slices"

	"scotch/infer/symbolic"
	"scotch/infer/typed"
	"scotch/types"
)

const (
	deepestTerm = 200 // the levels of an expression that are described
	longestList = 32  // the elements of a list that are described
)

// An operand is an argument that has not been turned into a term, as most never need to be.
// The zero operand may be any value.
type operand struct {
	expr typed.Expr
	in   *frame
	args []operand       // what expr is applied to
	memo **symbolic.Term // of one with args, since the frame remembers only the others
	term *symbolic.Term  // in place of expr
}

// operands returns the expressions, followed by the rest.
func (f *frame) operands(exprs []typed.Expr, rest []operand) []operand {
	operands := make([]operand, len(exprs), len(exprs)+len(rest))
	for i, e := range exprs {
		operands[i] = operand{expr: e, in: f}
	}
	return append(operands, rest...)
}

func (o operand) appliedTo(args ...operand) operand {
	o.args, o.memo = slices.Concat(o.args, args), new(*symbolic.Term)
	return o
}

func (a *Analysis) force(o operand) *symbolic.Term {
	switch {
	case o.term != nil && o.args == nil:
		return o.term
	case o.expr == nil:
		return a.Fresh()
	case o.memo == nil:
		return o.in.term(o.expr)
	case *o.memo == nil:
		*o.memo = o.in.applied(o.expr, o.args)
	}
	return *o.memo
}

// take returns terms for the first count arguments, which are unknown if there are fewer, and the other arguments.
func (a *Analysis) take(count int, args []operand) (terms []*symbolic.Term, rest []operand) {
	terms = make([]*symbolic.Term, count)
	for i := range terms {
		if i < len(args) {
			terms[i] = a.force(args[i])
		} else {
			terms[i] = a.Fresh()
		}
	}
	return terms, args[min(count, len(args)):]
}

// term describes the value of an expression.
func (f *frame) term(e typed.Expr) *symbolic.Term { return f.applied(e, nil) }

// holds claims that a condition is true.
func (f *frame) holds(condition typed.Expr) *symbolic.Formula { return f.Holds(f.term(condition)) }

// applied describes the value of an expression that is given arguments.
func (f *frame) applied(e typed.Expr, args []operand) *symbolic.Term {
	if t := f.evaluated[e]; t != nil && len(args) == 0 {
		return t
	}
	f.fuel--
	if f.depth >= deepestTerm || f.isOutOfFuel() {
		return f.Fresh()
	}
	f.depth++
	t := f.evaluate(e, args)
	f.depth--
	if len(args) == 0 {
		f.evaluated[e] = t
	}
	return t
}

func (f *frame) evaluate(e typed.Expr, args []operand) *symbolic.Term {
	switch e := e.(type) {
	case *typed.Var:
		return f.call(e, args)
	case *typed.Con:
		terms, _ := f.take(len(args), args)
		if len(terms) != len(e.Constructor.Properties) {
			return f.Apply(f.Named(e.Constructor), terms...)
		}
		return f.build(e.Constructor, terms...)
	case *typed.Literal:
		return f.literal(e)
	case *typed.Apply:
		return f.applied(e.Fun, f.operands(e.Args, args))
	case *typed.Section:
		if len(args) == 0 {
			return f.Fresh()
		}
		return f.applied(e.Operator, f.sectionOperands(e, args))
	case *typed.Lambda:
		if len(args) < len(e.Clause.Patterns) {
			return f.Fresh()
		}
		terms, rest := f.take(len(e.Clause.Patterns), args)
		return f.newFrame(f).outcome([]*typed.Clause{e.Clause}, terms, rest)
	case *typed.Let:
		f.declare(e.Groups)
		return f.applied(e.Body, args)
	case *typed.If:
		return f.If(f.holds(e.Cond), f.applied(e.Then, args), f.applied(e.Else, args))
	case *typed.Case:
		return f.outcome(e.Clauses, []*symbolic.Term{f.term(e.Scrutinee)}, args)
	case *typed.Tuple:
		terms, _ := f.take(len(e.Elements), f.operands(e.Elements, nil))
		return f.build(types.Tuple(len(terms)).Constructors[0], terms...)
	case *typed.List:
		return f.list(e.Elements)
	case *typed.Range:
		return f.rangeOf(e)
	case *typed.Construct:
		return f.withFields(e.Constructor, f.Fresh(), e.Fields)
	case *typed.Update:
		return f.update(e)
	case *typed.Select:
		terms, _ := f.take(len(args), args)
		return f.Apply(f.selection(e), terms...)
	case *typed.Comprehension:
		return f.comprehension(e)
	case *typed.Interpolation, *typed.Do, *typed.Lazy, *typed.Invalid:
		return f.Fresh()
	default:
		panic(typed.UnknownForm(e))
	}
}

func (a *Analysis) build(c *types.Constructor, args ...*symbolic.Term) *symbolic.Term {
	return a.Build(symbolic.Head{Constructor: c}, args...)
}

// sectionOperands returns the arguments that the operator of `(op right)` gets if the section gets args.
func (f *frame) sectionOperands(e *typed.Section, args []operand) []operand {
	if len(args) == 0 {
		args = []operand{{}}
	}
	return slices.Concat(args[:1], f.operands([]typed.Expr{e.Right}, args[1:]))
}

// outcome describes the value that clauses give for some values, applied to further arguments.
func (f *frame) outcome(clauses []*typed.Clause, values []*symbolic.Term, args []operand) *symbolic.Term {
	type alternative struct {
		chosen *symbolic.Formula
		value  *symbolic.Term
	}
	var alternatives []alternative
	for _, clause := range clauses {
		f.fuel--
		if f.isOutOfFuel() || len(clause.Patterns) != len(values) {
			return f.Fresh()
		}
		matches := f.matchAll(clause.Patterns, values, nil)
		f.declare(clause.Where)
		for _, branch := range clause.Branches {
			chosen := matches
			for i := range branch.Guards {
				chosen = f.And(chosen, f.guard(&branch.Guards[i]))
			}
			if chosen != symbolic.False && !Throws(branch.Body) {
				alternatives = append(alternatives, alternative{chosen, f.applied(branch.Body, args)})
			}
		}
	}
	if len(alternatives) == 0 {
		return f.Fresh()
	}
	last := len(alternatives) - 1
	result := alternatives[last].value
	for _, earlier := range slices.Backward(alternatives[:last]) {
		result = f.If(earlier.chosen, earlier.value, result)
	}
	return result
}

func (f *frame) matchAll(patterns []typed.Pattern, values []*symbolic.Term, choices *[]Choice) *symbolic.Formula {
	claim := symbolic.True
	for i, p := range patterns {
		claim = f.And(claim, f.match(p, values[i], choices))
	}
	return claim
}

// guard returns the claim that a guard holds, and binds its variables.
func (f *frame) guard(s *typed.Statement) *symbolic.Formula {
	switch {
	case s.Expr == nil:
		f.declare(s.Groups)
		return symbolic.True
	case s.Pattern == nil:
		return f.holds(s.Expr)
	default:
		return f.match(s.Pattern, f.term(s.Expr), nil)
	}
}

var emptyList, cons = types.List.Constructors[0], types.List.Constructors[1]

func (f *frame) list(elements []typed.Expr) *symbolic.Term {
	list := f.build(emptyList)
	if len(elements) > longestList {
		list, elements = f.build(cons, f.Fresh(), f.Fresh()), elements[:longestList]
	}
	for _, element := range slices.Backward(elements) {
		list = f.build(cons, f.term(element), list)
	}
	return list
}

// rangeOf knows that `[1..9]` and `['a'..'z']` have a first element.
func (f *frame) rangeOf(e *typed.Range) *symbolic.Term {
	bound := func(e typed.Expr) (int64, bool) {
		if literal, isWritten := e.(*typed.Literal); isWritten { // at any type
			return wholeValue(f.Build(symbolic.Head{Literal: literal.Value}))
		}
		return wholeValue(f.term(e))
	}
	if e.Then == nil && e.To != nil {
		first, firstIsKnown := bound(e.From)
		last, lastIsKnown := bound(e.To)
		if firstIsKnown && lastIsKnown && first <= last {
			return f.build(cons, f.term(e.From), f.Fresh())
		}
	}
	return f.Fresh()
}

// comprehension knows that one which skips nothing is empty just if its list is.
func (f *frame) comprehension(e *typed.Comprehension) *symbolic.Term {
	if f.scope == OneDeclaration || len(e.Statements) != 1 || e.Statements[0].Pattern == nil {
		return f.Fresh()
	}
	generator := e.Statements[0]
	if f.newFrame(f).match(generator.Pattern, f.Fresh(), nil) != symbolic.True {
		return f.Fresh()
	}
	return f.If(f.Has(f.term(generator.Expr), cons), f.build(cons, f.Fresh(), f.Fresh()), f.build(emptyList))
}

// wholeValue returns the value of a whole number or the code of a character, if the term is such a literal.
func wholeValue(t *symbolic.Term) (n int64, isKnown bool) {
	head, _ := t.Head()
	if character, ok := head.Literal.(rune); ok {
		return int64(character), true
	}
	n, isKnown = head.Literal.(int64)
	return n, isKnown
}

// withFields builds a record that takes the properties which fields does not give from old.
func (f *frame) withFields(c *types.Constructor, old *symbolic.Term, fields []typed.Field) *symbolic.Term {
	args := f.Fields(old, c)
	for _, field := range fields {
		if i := c.Property(field.Name); i >= 0 {
			args[i] = f.term(field.Value)
		}
	}
	return f.build(c, args...)
}

// UpdatedType returns the type of the record, which may be nil after an error.
func UpdatedType(e *typed.Update) *types.Con {
	data, _ := types.Head(e.Record.Info().Type).(*types.Con)
	return data
}

func (f *frame) update(e *typed.Update) *symbolic.Term {
	record := f.term(e.Record)
	if len(e.Fields) == 0 {
		return record
	}
	return f.byOwner(record, UpdatedType(e), e.Fields[0].Name, func(c *types.Constructor) *symbolic.Term {
		return f.withFields(c, record, e.Fields)
	})
}

func (f *frame) selection(e *typed.Select) *symbolic.Term {
	record := f.term(e.Record)
	return f.byOwner(record, e.Data, e.Name, func(c *types.Constructor) *symbolic.Term {
		return f.Field(record, c, c.Property(e.Name))
	})
}

// byOwner returns the value for whichever constructor a record has, of those with a property. Data is nil after an error.
func (f *frame) byOwner(record *symbolic.Term, data *types.Con, property string, value func(*types.Constructor) *symbolic.Term) *symbolic.Term {
	var result *symbolic.Term
	if data != nil {
		for _, c := range data.Constructors {
			switch {
			case c.Property(property) < 0:
			case result == nil:
				result = value(c)
			default:
				result = f.If(f.Has(record, c), value(c), result)
			}
		}
	}
	if result == nil {
		return f.Fresh()
	}
	return result
}
