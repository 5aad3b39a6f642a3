package infer

import (
	"fmt"
	"slices"

	"scotch/infer/internal/words"
	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
)

// An access reads or updates one property. It waits in checker.accesses until the type of the
// record is known, at the latest until the end of the top-level group.
type access struct {
	record types.Type
	name   string
	span   diag.Span // of the name
	// For a read, expr is the Select and use is what its context expects. For an update, expr is the
	// new value, use is its type, and update is set.
	expr   typed.Expr
	use    expectation
	update *typed.Update
}

func (c *checker) construct(e *typed.Construct, expected expectation) {
	constructor := e.Constructor
	data := constructor.Data
	args := c.freshFor(data.Params)
	for i := range e.Fields {
		index := constructor.Property(e.Fields[i].Name)
		t := types.Substitute(constructor.Properties[index].Type, data.Params, args)
		c.check(&e.Fields[i].Value, because(t, reason{kind: byProperty, subject: constructor, index: index}))
	}
	if len(e.Fields) < len(constructor.Properties) {
		c.spoil(types.Apply(data, args...))
	}
	c.expect(e, types.Apply(data, args...), expected)
}

func (c *checker) selection(e *typed.Select, expected expectation) {
	c.access(access{record: c.infer(&e.Record), name: e.Name, span: e.NameSpan, expr: e, use: expected})
}

func (c *checker) update(e *typed.Update, expected expectation) {
	record := c.infer(&e.Record)
	c.expect(e, record, expected)
	for i := range e.Fields {
		field := &e.Fields[i]
		a := access{record: record, name: field.Name, span: field.Span, update: e}
		if isUnsolved(record) {
			a.use.Type = c.infer(&field.Value)
			a.expr = field.Value
			c.access(a)
		} else {
			c.check(&field.Value, c.property(a))
		}
	}
}

// access settles an access if the type of its record is known, and otherwise keeps it for later.
func (c *checker) access(a access) {
	switch {
	case isUnsolved(a.record):
		c.accesses = append(c.accesses, a)
	case a.update != nil:
		c.expect(a.expr, a.use.Type, c.property(a))
	default:
		c.expect(a.expr, c.property(a).Type, a.use)
	}
}

// settleAccesses settles what it can of the accesses since start. At the top level that is all of
// them; the others keep their types from being generalised until then.
func (c *checker) settleAccesses(start mark) {
	for c.retryAccesses(start.accesses) || c.assumeOwners(start) {
	}
	for _, a := range c.accesses[start.accesses:] {
		if start.top && isUnsolved(a.record) {
			c.unknownRecord(a, c.faults == start.faults)
			c.spoil(types.Func(a.record, a.use.Type))
		}
		eachVariable(types.Func(a.record, a.use.Type), func(v *types.Var) { v.Level = min(v.Level, c.level) })
	}
	if start.top {
		c.accesses = c.accesses[:start.accesses]
	}
}

// retryAccesses reports whether it settled any.
func (c *checker) retryAccesses(first int) bool {
	waiting := c.accesses[first:]
	c.accesses = c.accesses[:first]
	for _, a := range waiting {
		c.access(a)
	}
	return len(c.accesses) < first+len(waiting)
}

// assumeOwners solves records by the one visible type that has the property, and reports whether it
// solved any. Where no other type at all has it, waiting could not change the outcome, so that case
// goes first, and applies to local functions too.
func (c *checker) assumeOwners(start mark) (solved bool) {
	waiting := c.accesses[start.accesses:]
	for _, a := range waiting {
		inner, ok := find(a.record).(*types.Var)
		if owners := c.resolved.Owners(a.name); len(owners) == 1 && (start.top || ok && inner.Level > c.level) {
			solved = c.assumeOwner(a) || solved
		}
	}
	return solved || start.top && slices.ContainsFunc(waiting, c.assumeOwner)
}

func (c *checker) assumeOwner(a access) bool {
	head, unsolved := types.Head(a.record).(*types.Var)
	owners := c.visibleOwners(a.name)
	if !unsolved || len(owners) != 1 {
		return false
	}
	level := c.level
	c.level = head.Level
	owner := types.Apply(owners[0], c.freshFor(owners[0].Params)...)
	c.level = level
	return c.mayUnify(owner, a.record) && c.unify(owner, a.record) == nil
}

func (c *checker) visibleOwners(property string) []*types.Con {
	return slices.DeleteFunc(slices.Clone(c.resolved.Owners(property)), func(data *types.Con) bool { return !c.resolved.Visible(data) })
}

// property returns the type of a property of a known record, which is Unknown after an error.
func (c *checker) property(a access) expectation {
	head, args := types.Split(a.record)
	data, _ := head.(*types.Con)
	if data != nil {
		c.resolved.NoteProperty(a.name, a.span, data.Constructors...)
	}
	if data == nil || !resolve.HasProperty(data, a.name) || c.resolved.Sealed(data) || len(args) != len(data.Params) {
		if data != types.Unknown {
			c.unknownProperty(a, data)
		}
		return because(types.Unknown, reason{})
	}
	c.resolved.UseType(data)
	var found expectation
	var lacking []string
	for _, constructor := range data.Constructors {
		switch i := constructor.Property(a.name); {
		case i < 0:
			lacking = append(lacking, constructor.Name)
		case found.Type == nil:
			found = because(constructor.Properties[i].Type, reason{kind: byProperty, subject: constructor, index: i})
		case !types.Equal(found.Type, constructor.Properties[i].Type):
			c.unevenProperty(a, found.subject.(*types.Constructor), constructor)
			return because(types.Unknown, reason{})
		}
	}
	if len(lacking) > 0 && a.update == nil {
		d := c.report(diag.PartialProperty, a.span, "not every `%s` has the property `%s`", data.Name, a.name)
		d.Notes = []string{fmt.Sprintf("This fails for %s.", words.Some(lacking, "and"))}
		d.Hint = "Match on the constructors instead, so that each one is handled."
	}
	return because(types.Substitute(found.Type, data.Params, args), found.reason)
}

func (c *checker) unevenProperty(a access, one, other *types.Constructor) {
	first, second := one.Properties[one.Property(a.name)].Type, other.Properties[other.Property(a.name)].Type
	p := newPrinter(first, second)
	d := c.report(diag.AmbiguousProperty, a.span, "the property `%s` has type `%s` in `%s`, but `%s` in `%s`",
		a.name, p.Type(first), one.Name, p.Type(second), other.Name)
	d.Hint = "Match on the constructors instead."
}

// unknownProperty reports a known type that lacks a property. For a type variable, data is nil.
func (c *checker) unknownProperty(a access, data *types.Con) {
	d := c.report(diag.UnknownProperty, a.span, "`%s` has no property `%s`", newPrinter(a.record).Type(a.record), a.name)
	switch {
	case data == nil:
		d.Notes = []string{"A type variable stands for any type, so it has no properties."}
	case data == types.Arrow:
		d.Hint = fmt.Sprintf("To compose functions, put spaces around the dot: `f . %s`. To read from a result, write `(f x).%[1]s`.", a.name)
	case c.resolved.Sealed(data) && !c.index.IsLibrary(data.Module):
		d.Notes = []string{fmt.Sprintf("`%s` does not export the constructors of `%s`, so its properties are private.", data.Module, data.Name)}
	case data.IsTuple() || data.Module != "" && !c.index.IsLibrary(data.Module):
		if names := resolve.PropertyNames(data.Constructors...); len(names) > 0 {
			d.Notes = []string{fmt.Sprintf("It has %s.", words.Some(names, "and"))}
			d.Hint = words.DidYouMean(a.name, names)
		}
	case data == c.index.LibraryType("IO"):
		d.Hint = bindHint
	case data == c.index.LibraryType("Maybe"):
		d.Hint = maybeHint
	default:
		d.Hint = fmt.Sprintf("If `%s` is a function, it goes before its argument: `%[1]s x`.", a.name)
	}
}

// unknownRecord reports an access whose record has no known type. Unless the group is reliable, an
// error elsewhere may be the cause.
func (c *checker) unknownRecord(a access, reliable bool) {
	var owners []string
	for _, data := range c.visibleOwners(a.name) {
		owners = append(owners, data.Name)
	}
	hidden := c.resolved.Owners(a.name)
	switch {
	case c.resolved.Incomplete || c.overflowed:
	case len(hidden) == 0 && a.name[0] != '_':
		d := c.report(diag.UnknownProperty, a.span, "no type has a property `%s`", a.name)
		d.Hint = words.DidYouMean(a.name, c.resolved.AllProperties())
	case isNumeric(a.record):
		c.report(diag.UnknownProperty, a.span, "a number has no property `%s`", a.name)
	case reliable:
		d := c.report(diag.AmbiguousProperty, a.span, "nothing says which type's `%s` this is", a.name)
		d.Hint = "Give the function a signature, so that the type of the record is known."
		if len(owners) > 1 {
			d.Notes = []string{fmt.Sprintf("It could be that of %s.", words.Some(owners, "or"))}
		} else if len(hidden) > 0 {
			d.Notes = []string{fmt.Sprintf("`%s` has one, but is not imported from `%s`.", hidden[0].Name, hidden[0].Module)}
		}
	}
}
