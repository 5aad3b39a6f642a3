package desugar

import (
	"fmt"

	"scotch/core"
	"scotch/infer/typed"
)

func (d *desugarer) typeOf(node interface{ Info() *typed.Node }) *core.Type {
	return d.Types.Convert(node.Info().Type)
}

// into ends the current block by sending the value of e to a meeting, or returning it if that is nil.
func (d *desugarer) into(e typed.Expr, to *core.JoinPoint) {
	switch e := e.(type) {
	case *typed.If:
		otherwise := d.If(d.value(e.Cond))
		d.into(e.Then, to)
		d.Block = otherwise
		d.into(e.Else, to)
	case *typed.Case:
		subjects, clauses := d.caseSubjects(e)
		d.clauses(subjects, clauses, to, d.failure(e.Span, "no pattern of this `case` matches the value"))
	case *typed.Let:
		d.groups(e.Groups)
		d.into(e.Body, to)
	case *typed.Do:
		d.statements(e.Statements, d.typeOf(e), to)
	default:
		if operator, left, right := asShortCircuit(e); operator != nil {
			d.shortCircuit(operator, d.value(left), func() { d.into(right, to) }, to)
		} else {
			d.Leave(to, d.value(e))
		}
	}
}

// caseSubjects reads `case (a, b) of (p, q) -> ...` as a match on two subjects, so that no tuple is built.
func (d *desugarer) caseSubjects(e *typed.Case) ([]core.Atom, []*typed.Clause) {
	tuple, isTuple := e.Scrutinee.(*typed.Tuple)
	var spread []*typed.Clause
	for _, clause := range e.Clauses {
		copied := *clause
		if destructure, ok := clause.Patterns[0].(*typed.Destructure); ok {
			copied.Patterns = destructure.Args
		} else if _, ok := clause.Patterns[0].(*typed.Wildcard); !ok {
			isTuple = false
		}
		spread = append(spread, &copied)
	}
	if !isTuple {
		return []core.Atom{d.value(e.Scrutinee)}, e.Clauses
	}
	return d.values(tuple.Elements), spread
}

// gather continues after code that branches, with the value that it sends to its meeting.
func (d *desugarer) gather(t *core.Type, branching func(to *core.JoinPoint)) core.Atom {
	after := d.NewJoinPoint()
	branching(after)
	if args, reached := d.Resume(after); reached {
		return args[0]
	}
	d.Block = &core.Block{} // every branch fails: what follows is left out of the function
	return &core.Var{Type: t}
}

// value computes e and continues in the block where it is available.
func (d *desugarer) value(e typed.Expr) core.Atom {
	t := d.typeOf(e)
	d.moveTo(e.Info().Span)
	switch e := e.(type) {
	case *typed.If, *typed.Case, *typed.Let, *typed.Do:
		return d.gather(t, func(to *core.JoinPoint) { d.into(e, to) })
	case *typed.Var, *typed.Con:
		return d.apply(e, nil)
	case *typed.Apply:
		if operator, _, _ := asShortCircuit(e); operator != nil {
			return d.gather(t, func(to *core.JoinPoint) { d.into(e, to) })
		}
		return d.apply(e.Fun, e.Args)
	case *typed.Literal:
		return d.literal(e)
	case *typed.Interpolation:
		return d.interpolation(e.Parts)
	case *typed.Section:
		operator, right := d.value(e.Operator), d.value(e.Right)
		return d.lambda(t, 1, func(params []core.Atom) { d.Return(d.Apply(operator, params[0], right)) })
	case *typed.Lambda:
		return d.lambda(t, len(e.Clause.Patterns), func(params []core.Atom) {
			d.clauses(params, []*typed.Clause{e.Clause}, nil, d.failure(e.Span, "the arguments do not match this function's patterns"))
		})
	case *typed.Lazy:
		thunk := d.Types.Func([]*core.Type{d.Types.Unit}, d.typeOf(e.Body))
		return d.callKnown("delay", t, d.lambda(thunk, 1, func([]core.Atom) { d.into(e.Body, nil) }))
	case *typed.Tuple:
		return d.Construct(t, 0, d.values(e.Elements)...)
	case *typed.List:
		return d.list(t, e.Elements)
	case *typed.Range:
		return d.rangeOf(e)
	case *typed.Comprehension:
		return d.gather(t, func(to *core.JoinPoint) {
			d.comprehension(e, e.Statements, func() core.Atom { return d.Construct(t, core.Nil) }, to)
		})
	case *typed.Construct:
		return d.bag(e)
	case *typed.Update:
		return d.update(e)
	case *typed.Select:
		return d.selection(e)
	}
	panic(fmt.Sprintf("cannot desugar %T", e))
}

// rangeOf calls one of Enum's methods, which are named after the parts that are written.
func (d *desugarer) rangeOf(e *typed.Range) core.Atom {
	method, parts := "enumFrom", []typed.Expr{e.From}
	if e.Then != nil {
		method, parts = method+"Then", append(parts, e.Then)
	}
	if e.To != nil {
		method, parts = method+"To", append(parts, e.To)
	}
	return d.callKnown(method, d.typeOf(e), d.values(parts)...)
}

func (d *desugarer) interpolation(parts []typed.Expr) core.Atom {
	var text core.Atom = d.Types.StringLiteral("")
	for i, part := range parts {
		piece := d.value(part)
		if piece.AtomType() != d.Types.String {
			piece = d.callKnown("display", d.Types.String, piece)
		}
		if i > 0 {
			piece = d.concat(text, piece)
		}
		text = piece
	}
	return text
}

func (d *desugarer) concat(left, right core.Atom) core.Atom {
	return d.Emit(d.Types.String, core.PrimAppend, left, right)
}
