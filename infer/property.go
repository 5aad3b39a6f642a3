package infer

// Property constraints. Types may share the name of a property, so `r.name` has a type only once the
// type of r is known. Until then it is kept as a constraint, "this record has `name`, at this type":
//
//	map (\r -> r.name) people    waits, and is solved when the second argument gives the type of r
//	label r = r.name             is solved at the end of the group, if just one visible type has a `name`
//
// These are like the HasField constraints of GHC, except that they never become part of a scheme.
// A function reads the property of one data type, and there is no row polymorphism.

import (
	"slices"

	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
)

// An access is the constraint from reading or updating one property. It waits in checker.accesses until
// the type of the record is known, at the latest until the end of the top-level group.
type access struct {
	record   types.Type
	name     string
	span     diag.Span // of the name
	isUpdate bool
	binding  *typed.Binding // the one that was current where it stands
	// holdsBack says that it has kept the type of its record from being generalised; see owner.go.
	holdsBack bool
	// For a read, expr is the Select and use is what its context expects. For an update, expr is the
	// new value and use is its type.
	expr typed.Expr
	use  expectation
}

// construct checks a property bag. It names its constructor, and so needs no constraint.
func (c *checker) construct(e *typed.Construct, expected expectation) {
	constructor := e.Constructor
	data := constructor.Data
	args := c.freshFor(data.Params)
	for i := range e.Fields {
		index := constructor.Property(e.Fields[i].Name)
		t := types.Substitute(constructor.Properties[index].Type, data.Params, args)
		c.check(&e.Fields[i].Value, because(t, reason{kind: byProperty, subject: constructor, index: index}))
	}
	whole := types.Apply(data, args...)
	if len(e.Fields) < len(constructor.Properties) { // package resolve has reported the missing ones
		c.invalidate(whole)
	}
	c.expect(e, whole, expected)
}

func (c *checker) selection(e *typed.Select, expected expectation) {
	record := c.infer(&e.Record)
	c.wantAccess(access{record: record, name: e.Name, span: e.NameSpan, binding: c.current, expr: e, use: expected})
}

// update checks `record { fields }`, which has the very type of the record.
func (c *checker) update(e *typed.Update, expected expectation) {
	record := c.infer(&e.Record)
	c.expect(e, record, expected)
	for i := range e.Fields {
		field := &e.Fields[i]
		a := access{record: record, name: field.Name, span: field.Span, binding: c.current, isUpdate: true}
		if isUnsolved(record) {
			a.use.Type = c.infer(&field.Value)
			a.expr = field.Value
			c.wantAccess(a)
		} else {
			c.check(&field.Value, c.propertyType(a))
		}
	}
}

// wantAccess solves an access if the type of its record is known, and otherwise keeps it for later.
func (c *checker) wantAccess(a access) {
	switch {
	case isUnsolved(a.record):
		c.accesses = append(c.accesses, a)
	case a.isUpdate:
		c.expect(a.expr, a.use.Type, c.propertyType(a))
	default:
		c.expect(a.expr, c.propertyType(a).Type, a.use)
	}
}

// solveAccesses solves what it can of a group's accesses. At the top level the rest are errors.
// Elsewhere they are deferred to the enclosing group, and their types are kept from being generalised.
func (c *checker) solveAccesses(start checkpoint) {
	for progress := true; progress; {
		progress = c.retryAccesses(start)
		if !progress {
			progress = c.assumeOwners(start)
		}
	}
	waiting := c.accesses[start.accesses:]
	for i, a := range waiting {
		waiting[i].holdsBack = a.holdsBack || hasVariable(a.record, c.level+1)
		both := types.Func(a.record, a.use.Type)
		if start.topLevel && isUnsolved(a.record) {
			c.unknownRecord(a, waiting, !c.failedSince(start))
			c.invalidate(both)
		}
		eachVariable(both, func(v *types.Var) { v.Level = min(v.Level, c.level) })
	}
	if start.topLevel {
		c.accesses = c.accesses[:start.accesses]
	}
}

// retryAccesses solves the accesses of a group whose records have become known.
func (c *checker) retryAccesses(start checkpoint) (solvedAny bool) {
	before := len(c.accesses)
	waiting := c.accesses[start.accesses:]
	c.accesses = c.accesses[:start.accesses]
	for _, a := range waiting {
		c.wantAccess(a)
	}
	return len(c.accesses) < before
}

// assumeOwners solves the types of records by the names of their properties.
func (c *checker) assumeOwners(start checkpoint) (solvedAny bool) {
	waiting := c.accesses[start.accesses:]
	// Where no other type at all has the property, waiting could not change the outcome. So this case
	// goes first, and applies to the variables of a local function too. So does an owner that is decided.
	for _, a := range waiting {
		v, isVar := find(a.record).(*types.Var)
		belongsToGroup := start.topLevel || isVar && v.Level > c.level
		if !belongsToGroup {
			continue
		}
		solved := c.assumeDecidedOwner(a)
		if !solved && len(c.resolved.Owners(a.name)) == 1 {
			solved = c.assumeOwner(a)
		}
		solvedAny = solvedAny || solved
	}
	if solvedAny || !start.topLevel {
		return solvedAny
	}
	// The rest are guesses. Make only one, since it may show that another record is of a type not visible here.
	for _, a := range waiting {
		solved := c.assumeOwner(a)
		if solved {
			return true
		}
	}
	return c.assumePreferredOwner(waiting)
}

// assumePreferredOwner solves one record by the owner that hides the others. It must be the last resort,
// since any other way of solving that record may give another type.
func (c *checker) assumePreferredOwner(waiting []access) (solved bool) {
	properties := make([]string, len(waiting))
	for i, a := range waiting {
		properties[i] = a.name
	}
	for _, guess := range c.resolved.PreferredOwners(properties) {
		solved := c.assumeRecordIs(waiting[guess.Access], guess.Owner)
		if solved {
			return true
		}
	}
	return false
}

// assumeOwner solves the record of an access by the one visible type that has the property, if there is just one.
func (c *checker) assumeOwner(a access) (solved bool) {
	owners := c.visibleOwners(a.name)
	if len(owners) != 1 {
		return false
	}
	return c.assumeRecordIs(a, owners[0])
}

// assumeRecordIs solves the record of an access by a data type, if it is unsolved and may be that type.
func (c *checker) assumeRecordIs(a access, data *types.Con) (solved bool) {
	head, unsolved := types.Head(a.record).(*types.Var)
	if !unsolved {
		return false
	}
	// The type's arguments belong where the record does, which may be deeper than the current level.
	level := c.level
	c.level = head.Level
	owner := types.Apply(data, c.freshFor(data.Params)...)
	c.level = level
	return c.tryUnify(owner, a.record)
}

// visibleOwners returns the data types that have a property and that the module can name.
func (c *checker) visibleOwners(property string) []*types.Con {
	isHidden := func(data *types.Con) bool { return !c.resolved.Visible(data) }
	return slices.DeleteFunc(slices.Clone(c.resolved.Owners(property)), isHidden)
}

// canRead reports whether a data type has a property, and does not keep it from this module.
func (c *checker) canRead(data *types.Con, property string) bool {
	return resolve.HasProperty(data, property) && !c.resolved.Sealed(data)
}

// propertyType returns the type of a property of a known record, which is Unknown after an error.
func (c *checker) propertyType(a access) expectation {
	head, args := types.Split(a.record)
	data, isCon := head.(*types.Con)
	if isCon {
		c.resolved.NoteProperty(a.name, a.span, data.Constructors...)
	}
	if a.holdsBack {
		c.noteOwner(a)
	}
	accessible := isCon && c.canRead(data, a.name) && len(args) == len(data.Params)
	if !accessible {
		if data != types.Unknown {
			c.unknownProperty(a, data)
		}
		return because(types.Unknown, reason{})
	}
	c.resolved.UseType(data)

	// Every constructor that has the property must agree with the first that does.
	var first *types.Constructor
	var index int
	for _, constructor := range data.Constructors {
		switch i := constructor.Property(a.name); {
		case i < 0: // package coverage warns of that
		case first == nil:
			first, index = constructor, i
		case !types.Equal(first.Properties[index].Type, constructor.Properties[i].Type):
			c.unevenProperty(a, first, constructor)
			return because(types.Unknown, reason{})
		}
	}
	if !a.isUpdate {
		a.expr.(*typed.Select).Data = data
	}
	t := types.Substitute(first.Properties[index].Type, data.Params, args)
	return because(t, reason{kind: byProperty, subject: first, index: index})
}
