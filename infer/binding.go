package infer

// Binding groups. Package resolve has sorted the declarations of a module, a `let` or a `where` into
// strongly connected components, each after those that it uses. A signature breaks a cycle:
//
//	even :: Int -> Bool
//	even n = n == 0 || odd (n - 1)
//	odd n = n /= 0 && even (n - 1)
//
// Here odd is inferred and generalised alone, trusting the signature of even, and even is then checked
// against it. Bindings that still need each other are inferred together, and have one type each inside
// their group. This is the dependency analysis of the Haskell 2010 Report, section 4.5.1.

import (
	"slices"

	"scotch/infer/typed"
	"scotch/types"
	"scotch/types/known"
)

// groups checks the declarations of a module, a `let` or a `where`.
func (c *checker) groups(groups []*typed.Group) {
	for _, group := range groups {
		if len(group.Bindings) == 1 {
			c.group(group.Bindings)
			continue
		}
		for _, part := range typed.SortGroups(group.Bindings, needsInferred) {
			c.group(part.Bindings)
		}
	}
}

// needsInferred returns the bindings whose types must be inferred before or with that of b.
func needsInferred(b *typed.Binding) []*typed.Binding {
	return slices.DeleteFunc(slices.Clone(b.Needs), (*typed.Binding).HasSignature)
}

// A checkpoint is the state of the checker where a group begins. What has been added since belongs to the group.
type checkpoint struct {
	topLevel bool
	errors   int // checker.errors
	reported int // the length of checker.diagnostics
	wanted   int // the length of checker.wanted
	accesses int // the length of checker.accesses
}

func (c *checker) checkpoint() checkpoint {
	return checkpoint{
		topLevel: c.current == nil, errors: c.errors,
		reported: len(c.diagnostics), wanted: len(c.wanted), accesses: len(c.accesses),
	}
}

// group checks one binding with a signature, or infers some without. A local group is generalised
// only if it is all functions: any other value is computed once, and so has one type.
func (c *checker) group(bindings []*typed.Binding) {
	if bindings[0].Deferred != nil {
		c.deferCheck(bindings[0])
		return
	}
	start := c.checkpoint()
	switch {
	case bindings[0].HasSignature():
		c.declared(bindings[0])
		if start.topLevel { // the constraints of a local one wait for the enclosing group
			c.solveConstraints(nil, start)
		}
	case start.topLevel || allFunctions(bindings):
		c.polymorphic(bindings, start)
	default:
		c.monomorphic(bindings, start)
	}
	if start.topLevel {
		c.finishTopLevel(start)
		c.review.add(bindings...)
	}
}

func allFunctions(bindings []*typed.Binding) bool {
	return !slices.ContainsFunc(bindings, func(b *typed.Binding) bool { return !b.IsFunction() })
}

// finishTopLevel ends a top-level group, after which nothing more can be learnt about its types.
func (c *checker) finishTopLevel(start checkpoint) {
	c.finishOwners(c.diagnostics[start.reported:])
	c.reportHoles()
	c.compressPaths()
	c.overflowed = false
}

// inside runs checkBody one level deeper, with b as the current binding.
func (c *checker) inside(b *typed.Binding, checkBody func()) {
	b.Parent = c.current
	c.current = b
	c.specialised = append(c.specialised, b)
	c.level++
	checkBody()
	c.level--
	c.current = b.Parent
}

// declared checks a binding against its signature, whose variables are skolems and whose context is given.
func (c *checker) declared(b *typed.Binding) {
	scheme := b.Value.Scheme
	b.Params = scheme.Params
	outer := c.givens
	if len(scheme.Context) > 0 {
		c.givens = &givens{context: scheme.Context, outer: outer}
	}
	c.inside(b, func() {
		c.skolemise(b.Value)
		c.function(b, because(scheme.Type, reason{kind: bySignature, subject: b.Value}))
	})
	c.givens = outer
}

// monomorphic infers local bindings whose types are not generalised. They are part of the current binding.
func (c *checker) monomorphic(bindings []*typed.Binding, start checkpoint) {
	for _, b := range bindings {
		c.assumeTypes(b)
	}
	for _, b := range bindings {
		c.inferBinding(b)
	}
	if c.failedSince(start) {
		invalidateSchemes(bindings)
	}
}

// polymorphic infers bindings and generalises their types.
func (c *checker) polymorphic(bindings []*typed.Binding, start checkpoint) {
	var uses []*typed.Var
	c.level++ // the assumed types belong to the group, or they could not be generalised
	for _, b := range bindings {
		c.assumeTypes(b)
		for _, value := range b.Variables {
			c.recursiveUses[value] = &uses
		}
	}
	c.level--
	for _, b := range bindings {
		c.inside(b, func() { c.inferBinding(b) })
	}
	c.generalise(bindings, start)

	// A use inside the group was at the value's own type, and so passes its Params on unchanged.
	for _, use := range uses {
		use.TypeArgs = types.AsTypes(use.Value.Scheme.Params)
	}
	for _, b := range bindings {
		for _, value := range b.Variables {
			delete(c.recursiveUses, value)
		}
	}
	if c.failedSince(start) {
		invalidateSchemes(bindings)
	}
}

// assumeTypes gives the variables of a binding the types that they have inside their own group:
// a fresh variable, behind an arrow for each parameter.
func (c *checker) assumeTypes(b *typed.Binding) {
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

// inferBinding checks a binding that has no signature against its assumed types.
func (c *checker) inferBinding(b *typed.Binding) {
	if b.Value == nil {
		c.inferPatternBinding(b)
		return
	}
	if b.Value == c.main {
		if io := c.index.Type(known.IO); io != nil {
			c.inferMain(b, io)
			return
		}
	}
	c.function(b, because(b.Value.Scheme.Type, reason{kind: byRecursion, subject: b.Value}))
}

// inferPatternBinding checks `pattern = body`. Each variable of the pattern may have a signature of its own.
func (c *checker) inferPatternBinding(b *typed.Binding) {
	for _, value := range b.Variables {
		c.skolemise(value)
	}
	t := c.fresh()
	clause := b.Clauses[0]
	c.clause(clause, &siblings{expectation: because(t, reason{})})
	c.pattern(&b.Pattern, because(t, reason{kind: byMatchedValue, span: clause.Branches[0].Body.Info().Span}))
}
