package infer

// Expressions are checked from the top down. The context passes in the type that it expects, with the
// reason for it, and each form hands the parts of that type on to its own parts. So in
//
//	names :: [String]
//	names = ["a", 'b']
//
// the message points at 'b' and at the signature, and not at the whole list. Where nothing is expected,
// a fresh variable is. This is algorithm M of Lee and Yi ("Proofs about a folklore let-polymorphic type
// inference algorithm", 1998), except that a call checks its result last (see call.go).
//
// An expression is passed as a pointer to its slot in the tree, because checking replaces some forms.

import (
	"fmt"

	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
	"scotch/types/known"
)

// infer returns the type of an expression about which nothing is expected.
func (c *checker) infer(slot *typed.Expr) types.Type {
	switch e := (*slot).(type) {
	case *typed.Var:
		e.Type = c.instantiate(e)
		return e.Type
	case *typed.Con:
		e.Type = c.instantiateConstructor(e.Constructor)
		return e.Type
	default:
		t := c.fresh()
		c.check(slot, because(t, reason{}))
		return t
	}
}

// check gives an expression its type, and reports it if that is not the expected one.
func (c *checker) check(slot *typed.Expr, expected expectation) {
	(*slot).Info().Type = expected.Type
	switch e := (*slot).(type) {
	case *typed.Var, *typed.Con:
		c.expect(e, c.infer(slot), expected)
	case *typed.Literal:
		c.literal(e, expected)
	case *typed.Interpolation:
		c.interpolation(e, expected)
	case *typed.Apply:
		c.call(e, expected)
	case *typed.Section:
		c.section(e, expected)
	case *typed.Lambda:
		c.lambda(e, expected)
	case *typed.Let:
		c.groups(e.Groups)
		c.check(&e.Body, expected)
	case *typed.If:
		c.conditional(e, expected)
	case *typed.Case:
		c.caseOf(e, expected)
	case *typed.Do:
		c.do(e, expected)
	case *typed.Tuple:
		c.tuple(e, expected)
	case *typed.List:
		c.list(e, expected)
	case *typed.Range:
		c.rangeOf(e, expected)
	case *typed.Comprehension:
		c.comprehension(e, expected)
	case *typed.Construct:
		c.construct(e, expected)
	case *typed.Update:
		c.update(e, expected)
	case *typed.Select:
		c.selection(e, expected)
	case *typed.Lazy:
		c.lazy(e, expected)
	case *typed.Invalid:
		c.invalidate(expected.Type)

	// These two exist only between resolution and here.
	case *resolve.Annotated:
		c.check(&e.Expr, because(e.Written, reason{kind: byAnnotation, span: e.WrittenSpan}))
		c.expect(e, e.Written, expected)
		*slot = e.Expr
	case *resolve.Hole:
		c.holes = append(c.holes, e)
		c.errors++
		*slot = &e.Invalid

	default:
		panic(typed.UnknownForm(e))
	}
}

func (c *checker) interpolation(e *typed.Interpolation, expected expectation) {
	for i := range e.Parts {
		t := c.infer(&e.Parts[i])
		c.wantKnown(known.Show, t, &insertionSite{*e.Parts[i].Info()})
	}
	c.expect(e, types.String, expected)
}

func (c *checker) conditional(e *typed.If, expected expectation) {
	c.condition(&e.Cond)
	branches := &siblings{expectation: expected}
	c.sibling(&e.Then, branches)
	c.sibling(&e.Else, branches)
}

func (c *checker) condition(slot *typed.Expr) {
	c.check(slot, because(types.Bool, reason{kind: byCondition}))
}

// container checks an expression whose type is con applied to the types of its parts. It gives
// checkParts an expectation for each argument of con. If the expected type is of another shape, the
// parts are inferred freely and the whole is reported, with all of its type known.
func (c *checker) container(e typed.Expr, con *types.Con, expected expectation, checkParts func([]expectation)) {
	actual := expected.Type
	head, args := types.Split(actual)
	fits := head == con && len(args) == len(con.Params)
	if !fits {
		args = c.freshFor(con.Params)
		actual = types.Apply(con, args...)
		fits = c.tryUnify(actual, expected.Type)
	}
	parts := make([]expectation, len(args))
	for i, arg := range args {
		if fits {
			parts[i] = expected.part(arg)
		} else {
			parts[i] = because(arg, reason{})
		}
	}
	checkParts(parts)
	if !fits {
		c.expect(e, actual, expected)
	}
}

func (c *checker) tuple(e *typed.Tuple, expected expectation) {
	c.container(e, types.Tuple(len(e.Elements)), expected, func(parts []expectation) {
		for i := range e.Elements {
			c.check(&e.Elements[i], parts[i])
		}
	})
}

func (c *checker) list(e *typed.List, expected expectation) {
	c.container(e, types.List, expected, func(parts []expectation) {
		elements := &siblings{expectation: parts[0], areElements: true}
		for i := range e.Elements {
			c.sibling(&e.Elements[i], elements)
		}
	})
}

func (c *checker) comprehension(e *typed.Comprehension, expected expectation) {
	c.qualifiers(e.Statements, drawsFromList)
	c.container(e, types.List, expected, func(parts []expectation) { c.check(&e.Element, parts[0]) })
}

func (c *checker) lazy(e *typed.Lazy, expected expectation) {
	con := c.knownType(known.Lazy, e.Span)
	if con == nil {
		c.infer(&e.Body)
		c.invalidate(expected.Type)
		return
	}
	c.container(e, con, expected, func(parts []expectation) { c.check(&e.Body, parts[0]) })
}

// reportHoles says what each hole of the top-level group needs, when all is known that can be.
func (c *checker) reportHoles() {
	for _, hole := range c.holes {
		d := c.report(diag.TypedHole, hole.Span, "the hole `%s` needs a value of type `%s`", hole.Name, describeType(hole.Type))
		if find(hole.Type) == types.Unknown {
			d.Message = fmt.Sprintf("the hole `%s` needs a value, whose type is not known yet", hole.Name)
		}
		d.Hint = "Replace it with an expression of that type."
	}
	c.holes = c.holes[:0]
}
