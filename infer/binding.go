package infer

import (
	"slices"

	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
)

// groups infers the declarations of a module, a `let` or a `where`.
func (c *checker) groups(groups []*typed.Group) {
	for _, group := range groups {
		if len(group.Bindings) == 1 {
			c.group(group)
			continue
		}
		for _, part := range typed.SortGroups(group.Bindings, needsInferred) {
			c.group(part)
		}
	}
}

// needsInferred leaves out the bindings that have signatures: those break a cycle.
func needsInferred(b *typed.Binding) []*typed.Binding {
	return slices.DeleteFunc(slices.Clone(b.Needs), (*typed.Binding).HasSignature)
}

// A mark is the state of the checker where a group begins.
type mark struct {
	top              bool
	faults           int
	wanted, accesses int
}

func (c *checker) mark() mark {
	return mark{c.current == nil, c.faults, len(c.wanted), len(c.accesses)}
}

// group checks one binding with a signature, or infers some without.
func (c *checker) group(group *typed.Group) {
	start := c.mark()
	switch bindings := group.Bindings; {
	case bindings[0].HasSignature():
		c.declared(bindings[0])
		if start.top {
			c.generalise(nil, start)
		}
	case start.top || !slices.ContainsFunc(bindings, func(b *typed.Binding) bool { return !b.IsFunction() }):
		c.polymorphic(bindings, start)
	default:
		c.monomorphic(bindings, start)
	}
	if start.top {
		c.finishTopLevel()
	}
}

func (c *checker) finishTopLevel() {
	c.reportHoles()
	c.shortenPaths()
	c.overflowed = false
}

// collecting runs infer with b as the binding that collects Uses, one level deeper.
func (c *checker) collecting(b *typed.Binding, infer func()) {
	b.Parent, c.current = c.current, b
	c.specialised = append(c.specialised, b)
	c.level++
	infer()
	c.level--
	c.current = b.Parent
}

// declared checks a binding against its signature.
func (c *checker) declared(b *typed.Binding) {
	scheme, outer := b.Value.Scheme, c.givens
	b.Params = scheme.Params
	if len(scheme.Context) > 0 {
		c.givens = &givens{scheme.Context, outer}
	}
	c.collecting(b, func() {
		c.makeRigid(b.Value)
		c.function(b, because(scheme.Type, reason{kind: bySignature, subject: b.Value}))
	})
	c.givens = outer
}

func (c *checker) makeRigid(value *typed.Value) {
	for _, p := range value.Scheme.Params {
		c.rigid[p] = rigid{c.level, value}
	}
}

// monomorphic infers local bindings whose types are not generalised.
func (c *checker) monomorphic(bindings []*typed.Binding, start mark) {
	for _, b := range bindings {
		c.assume(b)
	}
	for _, b := range bindings {
		c.inferred(b)
	}
	for _, b := range bindings {
		if c.faults > start.faults {
			distrust(b)
		}
	}
}

// polymorphic infers bindings and generalises their types.
func (c *checker) polymorphic(bindings []*typed.Binding, start mark) {
	var uses []*typed.Var
	c.level++
	for _, b := range bindings {
		c.assume(b)
		for _, value := range b.Variables {
			c.recursive[value] = &uses
		}
	}
	c.level--
	for _, b := range bindings {
		c.collecting(b, func() { c.inferred(b) })
	}
	c.generalise(bindings, start)
	for _, use := range uses {
		use.TypeArgs = types.AsTypes(use.Value.Scheme.Params)
	}
	for _, b := range bindings {
		for _, value := range b.Variables {
			delete(c.recursive, value)
		}
		if c.faults > start.faults {
			distrust(b)
		}
	}
}

// assume gives the variables of a binding the types that they have inside their own group.
func (c *checker) assume(b *typed.Binding) {
	for _, value := range b.Variables {
		if value.Scheme.Type != nil {
			continue
		}
		value.Scheme.Type = c.fresh()
		for range b.Clauses[0].Patterns {
			value.Scheme.Type = types.Func(c.fresh(), value.Scheme.Type)
		}
	}
}

func (c *checker) inferred(b *typed.Binding) {
	if b.Value == nil {
		for _, value := range b.Variables {
			c.makeRigid(value)
		}
		t := c.fresh()
		c.clause(b.Clauses[0], &results{expectation: because(t, reason{})})
		c.pattern(&b.Pattern, because(t, reason{kind: byMatchedValue, span: b.Clauses[0].Branches[0].Body.Info().Span}))
		return
	}
	if io := c.index.LibraryType("IO"); b.Value == c.main && io != nil {
		c.inferredMain(b, io)
		return
	}
	c.function(b, because(b.Value.Scheme.Type, reason{kind: byRecursion, subject: b.Value}))
}

// inferredMain accepts an action with any result, which is `()` if nothing says otherwise.
func (c *checker) inferredMain(b *typed.Binding, io *types.Con) {
	result := c.fresh()
	expected := because(types.Apply(io, result), reason{kind: byMain})
	if len(b.Clauses[0].Patterns) == 0 {
		c.expect(&typed.Node{Span: b.Value.Span}, b.Value.Scheme.Type, expected)
	}
	c.function(b, expected)
	if len(c.accesses) == 0 && c.mayUnify(result, types.Unit) {
		c.unify(result, types.Unit)
	}
}

// distrust hides an inferred type that an error may have made wrong, so that uses get no messages.
func distrust(b *typed.Binding) {
	for _, value := range b.Variables {
		if value.Signature == nil {
			value.Scheme = types.Scheme{Type: types.Unknown}
		}
	}
}

// function checks the clauses of a named binding.
func (c *checker) function(b *typed.Binding, expected expectation) {
	first := b.Clauses[0]
	params, result := c.splitFunction(expected.Type, len(first.Patterns))
	if len(params) < len(first.Patterns) {
		c.tooManyParameters(b, len(params), expected)
		params, result = c.splitFunction(types.Unknown, len(first.Patterns))
	}
	outcome := &results{expectation: expected.part(result)}
	columns := make([]expectation, len(params))
	for i, param := range params {
		columns[i] = expected.part(param)
	}
	for _, clause := range b.Clauses {
		for i := range columns {
			c.column(&clause.Patterns[i], &columns[i])
			if columns[i].kind == byRecursion {
				columns[i] = because(params[i], reason{kind: byEarlierClause, index: i, span: first.Patterns[i].Info().Span})
			}
		}
		c.clause(clause, outcome)
	}
}

func (c *checker) tooManyParameters(b *typed.Binding, allowed int, expected expectation) {
	patterns := b.Clauses[0].Patterns
	span := patterns[allowed].Info().Span.To(patterns[len(patterns)-1].Info().Span)
	p := newPrinter(expected.Type)
	d := c.report(diag.TypeMismatch, span, "`%s` has %s, but its type `%s` takes %s",
		b.Value.Name, words.Count(len(patterns), "parameter"), p.Type(expected.Type), words.Count(allowed, "argument"))
	c.explain(d, expected.reason, p)
}

// splitFunction returns up to count parameter types of t, and what remains.
func (c *checker) splitFunction(t types.Type, count int) (params []types.Type, result types.Type) {
	for range count {
		param, rest, ok := c.asFunction(t)
		if !ok {
			break
		}
		params, t = append(params, param), rest
	}
	return params, t
}

// asFunction is types.AsFunc that also turns an unsolved type into a function, if it can be one.
func (c *checker) asFunction(t types.Type) (param, result types.Type, ok bool) {
	if param, result, ok = types.AsFunc(t); ok {
		return param, result, true
	}
	param, result = c.fresh(), c.fresh()
	return param, result, c.unify(types.Func(param, result), t) == nil
}

// clause checks what follows the patterns of a clause.
func (c *checker) clause(clause *typed.Clause, outcome *results) {
	c.groups(clause.Where)
	for i := range clause.Branches {
		branch := &clause.Branches[i]
		c.qualifiers(branch.Guards, false)
		c.result(&branch.Body, outcome)
	}
}
