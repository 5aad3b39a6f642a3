package infer

import (
	"slices"

	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
)

// infer returns the type of an expression about which nothing is expected.
func (c *checker) infer(e *typed.Expr) types.Type {
	switch e := (*e).(type) {
	case *typed.Var:
		e.Type = c.instantiate(e)
		return e.Type
	case *typed.Con:
		e.Type = c.constructorType(e.Constructor)
		return e.Type
	}
	t := c.fresh()
	c.check(e, because(t, reason{}))
	return t
}

// check gives an expression its type, and reports it if that is not the expected one. Expectations
// are pushed as far in as they go, so that a message points at the smallest wrong part.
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
		c.check(&e.Cond, because(types.Bool, reason{kind: byCondition}))
		outcome := &results{expectation: expected}
		c.result(&e.Then, outcome)
		c.result(&e.Else, outcome)
	case *typed.Case:
		c.caseOf(e, expected)
	case *typed.Do:
		c.do(e, expected)
	case *typed.Tuple:
		c.made(e, types.Tuple(len(e.Elements)), expected, func(parts []expectation) {
			for i := range e.Elements {
				c.check(&e.Elements[i], parts[i])
			}
		})
	case *typed.List:
		c.made(e, types.List, expected, func(parts []expectation) {
			element := &results{expectation: parts[0], sibling: byEarlierElement}
			for i := range e.Elements {
				c.result(&e.Elements[i], element)
			}
		})
	case *typed.Range:
		c.rangeOf(e, expected)
	case *typed.Comprehension:
		c.qualifiers(e.Statements, true)
		c.made(e, types.List, expected, func(parts []expectation) { c.check(&e.Element, parts[0]) })
	case *typed.Construct:
		c.construct(e, expected)
	case *typed.Update:
		c.update(e, expected)
	case *typed.Select:
		c.selection(e, expected)
	case *typed.Lazy:
		c.lazy(e, expected)
	case *resolve.Annotated:
		c.check(&e.Expr, because(e.Written, reason{kind: byAnnotation, span: e.WrittenSpan}))
		c.expect(e, e.Written, expected)
		*slot = e.Expr
	case *resolve.Hole:
		c.holes = append(c.holes, e)
		c.faults++
		*slot = &e.Invalid
	case *typed.Invalid:
		c.spoil(expected.Type)
	}
}

// made checks an expression or pattern whose type is con applied to the types of its parts.
func (c *checker) made(at site, con *types.Con, expected expectation, checkParts func([]expectation)) {
	head, args := types.Split(expected.Type)
	fits := head == con && len(args) == len(con.Params)
	if !fits {
		args = c.freshFor(con.Params)
	}
	t := types.Apply(con, args...)
	fits = fits || c.mayUnify(t, expected.Type) && c.unify(t, expected.Type) == nil
	parts := make([]expectation, len(args))
	for i, arg := range args {
		if parts[i] = because(arg, reason{}); fits {
			parts[i] = expected.part(arg)
		}
	}
	checkParts(parts)
	if !fits {
		c.expect(at, t, expected)
	}
}

func (c *checker) instantiate(use *typed.Var) types.Type {
	scheme := &use.Value.Scheme
	if use.Value.Binding != nil || use.Value.Class != nil {
		c.current.Uses = append(c.current.Uses, typed.Use{Span: use.Span, Var: use})
	}
	if uses := c.recursive[use.Value]; uses != nil {
		*uses = append(*uses, use)
		return scheme.Type
	}
	use.TypeArgs = c.freshFor(scheme.Params)
	// A local function's type can go on growing through the outer variables in it.
	if use.Value.Module == "" && len(scheme.Params) > 0 && hasLargePart(scheme) {
		c.tooLarge(use.Span)
		return types.Unknown
	}
	substitution := types.NewSubstitution(scheme.Params, use.TypeArgs)
	for _, constraint := range scheme.Context {
		c.want(constraint.Class, substitution.Apply(constraint.Type), use)
	}
	return substitution.Apply(scheme.Type)
}

func hasLargePart(scheme *types.Scheme) bool {
	return types.TooLarge(scheme.Type) ||
		slices.ContainsFunc(scheme.Context, func(c types.Constraint) bool { return types.TooLarge(c.Type) })
}

func (c *checker) constructorType(constructor *types.Constructor) types.Type {
	data := constructor.Data
	args := c.freshFor(data.Params)
	t := types.Apply(data, args...)
	for i := len(constructor.Properties) - 1; i >= 0; i-- {
		t = types.Func(types.Substitute(constructor.Properties[i].Type, data.Params, args), t)
	}
	return t
}

func (c *checker) interpolation(e *typed.Interpolation, expected expectation) {
	for i := range e.Parts {
		t := c.infer(&e.Parts[i])
		c.wantLibrary("Show", t, &insertionSite{*e.Parts[i].Info()})
	}
	c.expect(e, types.String, expected)
}

// rangeOf checks a range, which is a list if it has an end and a Stream if not.
func (c *checker) rangeOf(e *typed.Range, expected expectation) {
	con := types.List
	if e.To == nil {
		var diagnostics []diag.Diagnostic
		if con, diagnostics = c.resolved.LibraryType("Stream", e.Span); con == nil {
			c.diagnostics = append(c.diagnostics, diagnostics...)
			c.spoil(expected.Type)
			con, expected = types.List, because(c.fresh(), reason{})
		}
	}
	c.made(e, con, expected, func(parts []expectation) { c.bounds(e, parts[0]) })
}

func (c *checker) bounds(e *typed.Range, element expectation) {
	bound := &results{expectation: element, sibling: byEarlierElement}
	c.result(&e.From, bound)
	if e.Then != nil {
		c.result(&e.Then, bound)
	}
	if e.To != nil {
		c.result(&e.To, bound)
	}
	c.wantLibrary("Enum", element.Type, e)
}

func (c *checker) lambda(e *typed.Lambda, expected expectation) {
	patterns := e.Clause.Patterns
	params, result := c.splitFunction(expected.Type, len(patterns))
	inner, fits := expected, len(params) == len(patterns)
	if !fits {
		inner = because(c.fresh(), reason{})
		params, result = c.splitFunction(inner.Type, len(patterns))
	}
	for i := range patterns {
		c.pattern(&patterns[i], inner.part(params[i]))
	}
	c.clause(e.Clause, &results{expectation: inner.part(result)})
	if !fits {
		c.expect(e, inner.Type, expected)
	}
}

func (c *checker) caseOf(e *typed.Case, expected expectation) {
	scrutinee := because(c.infer(&e.Scrutinee), reason{kind: byMatchedValue, span: e.Scrutinee.Info().Span})
	outcome := &results{expectation: expected}
	for _, clause := range e.Clauses {
		c.column(&clause.Patterns[0], &scrutinee)
		c.clause(clause, outcome)
	}
}

func (c *checker) lazy(e *typed.Lazy, expected expectation) {
	con, diagnostics := c.resolved.LibraryType("Lazy", e.Span)
	if con == nil {
		c.diagnostics = append(c.diagnostics, diagnostics...)
		c.infer(&e.Body)
		c.spoil(expected.Type)
		return
	}
	c.made(e, con, expected, func(parts []expectation) { c.check(&e.Body, parts[0]) })
}
