package desugar

// An expression is translated in one of two ways, by whether its value is needed next or is the last
// thing that a block does. The forms that branch are defined by into, and all the others by value.
// Each of the two hands the rest to the other, so a tail call stays one and a nested `if` needs
// no join point of its own.

import (
	"scotch/core"
	"scotch/infer/typed"
	"scotch/types"
	"scotch/types/known"
)

// into ends the current block by sending the value of e to a join point, or returning it if that is nil.
func (d *desugarer) into(e typed.Expr, to *core.JoinPoint) {
	if to == nil && d.resultDelays.Any() && !isControl(e) {
		d.Return(d.functionAs(e, d.resultDelays))
		return
	}
	switch e := e.(type) {
	case *typed.If:
		condition := d.value(e.Cond)
		otherwise := d.If(condition)
		d.intoRegion(e.Then, to)
		d.Block = otherwise
		d.intoRegion(e.Else, to)
	case *typed.Case:
		subjects, clauses := d.caseSubjects(e)
		d.clauses(subjects, nil, clauses, to, d.failure(e.Span, "no pattern of this `case` matches the value"))
	case *typed.Let:
		d.groups(e.Groups)
		d.into(e.Body, to)
	case *typed.Do:
		d.doBlock(e.Statements, d.typeOf(e), to)
	case *typed.Apply:
		if operator := shortCircuitOperator(e); operator != nil {
			left := d.value(e.Args[0])
			d.shortCircuit(operator, left, func() { d.intoRegion(e.Args[1], to) }, to)
		} else {
			d.Leave(to, d.value(e))
		}
	default:
		d.Leave(to, d.value(e))
	}
}

// intoRegion is into for an expression that is a region of its own.
func (d *desugarer) intoRegion(e typed.Expr, to *core.JoinPoint) {
	d.inRegion(e, func() { d.into(e, to) })
}

// isControl reports whether the value of e is that of one of its parts.
func isControl(e typed.Expr) bool {
	switch e.(type) {
	case *typed.If, *typed.Case, *typed.Let:
		return true
	default:
		return false
	}
}

// value computes e and continues in the block where it is available.
func (d *desugarer) value(e typed.Expr) core.Atom {
	outer := d.At
	d.moveTo(e.Info().Span)
	result := d.valueOfForm(e)
	d.At = outer
	return result
}

func (d *desugarer) valueOfForm(e typed.Expr) core.Atom {
	t := d.typeOf(e)
	switch e := e.(type) {
	case *typed.If, *typed.Case, *typed.Let, *typed.Do:
		return d.joined(t, func(to *core.JoinPoint) { d.into(e, to) })
	case *typed.Con:
		return d.applyConstructor(e, nil)
	case *typed.Var, *typed.Section:
		return d.functionAs(e, nil)
	case *typed.Apply:
		if shortCircuitOperator(e) != nil {
			return d.joined(t, func(to *core.JoinPoint) { d.into(e, to) })
		}
		return d.functionAs(e, nil)
	case *typed.Literal:
		return d.literal(e)
	case *typed.Interpolation:
		return d.interpolation(e.Parts)
	case *typed.Lambda:
		return d.writtenLambda(e, nil)
	case *typed.Lazy:
		compute := d.suspend(d.typeOf(e.Body), func() { d.intoRegion(e.Body, nil) })
		return d.callKnown(known.Delay, t, compute)
	case *typed.Tuple:
		return d.Construct(t, onlyVariant, d.values(e.Elements)...)
	case *typed.List:
		return d.list(t, e.Elements)
	case *typed.Range:
		return d.rangeOf(e)
	case *typed.Comprehension:
		return d.comprehension(e)
	case *typed.Construct:
		return d.bag(e)
	case *typed.Update:
		return d.update(e)
	case *typed.Select:
		return d.selection(e)
	default: // typed.Invalid too, which a module without errors does not hold
		panic(typed.UnknownForm(e))
	}
}

// joined continues after code that branches, with the value of type t that it sends to its join point.
func (d *desugarer) joined(t *core.Type, branching func(to *core.JoinPoint)) core.Atom {
	after := d.NewJoinPoint()
	mark := len(d.remembered)
	branching(after)
	d.forgetSince(mark)
	args, reached := d.Resume(after)
	if !reached {
		// Every branch fails. What follows goes into a block that is no part of the function.
		d.Block = &core.Block{}
		return &core.Var{Type: t}
	}
	return args[0]
}

// caseSubjects reads `case (a, b) of (p, q) -> ...` as a match on two subjects, so that no tuple is built.
func (d *desugarer) caseSubjects(e *typed.Case) ([]core.Atom, []*typed.Clause) {
	if tuple, isTuple := e.Scrutinee.(*typed.Tuple); isTuple {
		if clauses, ok := spreadTuples(e.Clauses); ok {
			return d.values(tuple.Elements), clauses
		}
	}
	return []core.Atom{d.value(e.Scrutinee)}, e.Clauses
}

// spreadTuples gives each clause a pattern for each element of its tuple pattern. It reports false if
// some clause needs the tuple itself.
func spreadTuples(clauses []*typed.Clause) (spread []*typed.Clause, ok bool) {
	for _, clause := range clauses {
		copied := *clause
		switch pattern := clause.Patterns[0].(type) {
		case *typed.Destructure:
			copied.Patterns = pattern.Args
		case *typed.Wildcard:
			copied.Patterns = nil
		default:
			return nil, false
		}
		spread = append(spread, &copied)
	}
	return spread, true
}

// section turns `(op right)` into `\left -> op left right`, having evaluated op and evaluated or delayed right.
func (d *desugarer) section(e *typed.Section) core.Atom {
	operator := d.function(e.Operator)
	right := d.arguments([]typed.Expr{e.Right}, typed.DelaysOf(e.Operator).After(1))[0]
	return d.lambda(d.delayedType(d.typeOf(e), typed.DelaysOf(e)), 1, func(params []core.Atom) {
		d.Return(d.Apply(operator, params[0], right))
	})
}

// writtenLambda builds a lambda under a convention.
func (d *desugarer) writtenLambda(e *typed.Lambda, delays types.Delays) core.Atom {
	unmatched := d.failure(e.Span, "the arguments do not match this function's patterns")
	return d.lambda(d.delayedType(d.typeOf(e), delays), len(e.Clause.Patterns), func(params []core.Atom) {
		d.functionBody(params, delays, []*typed.Clause{e.Clause}, unmatched)
	})
}

// rangeOf calls the method of Enum that takes the bounds that are written.
func (d *desugarer) rangeOf(e *typed.Range) core.Atom {
	call := func(method *known.Value, bounds ...typed.Expr) core.Atom {
		return d.callKnown(method, d.typeOf(e), d.values(bounds)...)
	}
	stopsAtBound := e.To == nil && d.typeOf(e).Con == types.List
	switch {
	case stopsAtBound && e.Then == nil:
		return call(known.ListFrom, e.From)
	case stopsAtBound:
		return call(known.ListFromThen, e.From, e.Then)
	case e.Then == nil && e.To == nil:
		return call(known.EnumFrom, e.From)
	case e.To == nil:
		return call(known.EnumFromThen, e.From, e.Then)
	case e.Then == nil:
		return call(known.EnumFromTo, e.From, e.To)
	default:
		return call(known.EnumFromThenTo, e.From, e.Then, e.To)
	}
}

// interpolation turns "a${x}b" into ("a" ++ display x) ++ "b".
func (d *desugarer) interpolation(parts []typed.Expr) core.Atom {
	var text core.Atom = d.Types.StringLiteral("")
	for i, part := range parts {
		piece := d.value(part)
		if piece.AtomType() != d.Types.String {
			d.moveTo(part.Info().Span)
			piece = d.callKnown(known.Display, d.Types.String, piece)
		}
		if i == 0 {
			text = piece
		} else {
			text = d.concat(text, piece)
		}
	}
	return text
}

// concat joins two strings.
func (d *desugarer) concat(left, right core.Atom) core.Atom {
	return d.Emit(d.Types.String, core.PrimAppend, left, right)
}
