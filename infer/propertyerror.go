package infer

// The messages about property constraints.

import (
	"fmt"

	"scotch/infer/internal/words"
	"scotch/infer/resolve"
	"scotch/internal/diag"
	"scotch/types"
	"scotch/types/known"
)

// unevenProperty reports a property that has different types in two constructors.
func (c *checker) unevenProperty(a access, one, other *types.Constructor) {
	oneType := one.Properties[one.Property(a.name)].Type
	otherType := other.Properties[other.Property(a.name)].Type
	p := newPrinter(oneType, otherType)
	d := c.report(diag.AmbiguousProperty, a.span, "the property `%s` has type `%s` in `%s`, but `%s` in `%s`",
		a.name, p.Type(oneType), one.Name, p.Type(otherType), other.Name)
	d.Hint = "Match on the constructors instead."
}

// unknownProperty reports a known type that lacks a property. For a skolem, data is nil.
func (c *checker) unknownProperty(a access, data *types.Con) {
	d := c.report(diag.UnknownProperty, a.span, "`%s` has no property `%s`", describeType(a.record), a.name)
	if data == nil {
		addNote(d, "A type variable stands for any type, so it has no properties.")
		return
	}
	inLibrary := c.index.IsLibrary(data.Module)
	inProgram := data.Module != "" && !inLibrary
	switch {
	case data == types.Arrow:
		d.Hint = fmt.Sprintf("To compose functions, put spaces around the dot: `f . %s`. "+
			"To read from a result, write `(f x).%[1]s`.", a.name)
	case c.resolved.Sealed(data) && !inLibrary:
		addNote(d, "`%s` does not export the constructors of `%s`, so its properties are private.", data.Module, data.Name)
	case data.IsTuple() || inProgram:
		if names := resolve.PropertyNames(data.Constructors...); len(names) > 0 {
			addNote(d, "It has %s.", words.Some(names, "and"))
			d.Hint = words.DidYouMean(a.name, names)
		}
	case known.IO.Is(data):
		d.Hint = bindHint
	case known.Maybe.Is(data):
		d.Hint = maybeHint
	default:
		d.Hint = fmt.Sprintf("If `%s` is a function, it goes before its argument: `%[1]s x`.", a.name)
	}
}

// unknownRecord reports one of the waiting accesses, whose record has no known type. Unless the group is
// reliable, an error elsewhere may be the cause, and only what is wrong in any case is reported.
func (c *checker) unknownRecord(a access, waiting []access, reliable bool) {
	if c.resolved.Incomplete || c.overflowed {
		return
	}
	owners := c.resolved.Owners(a.name)
	isPositional := a.name[0] == '_' // Owners knows nothing of `_0`, `_1`, ...
	switch {
	case len(owners) == 0 && !isPositional:
		d := c.report(diag.UnknownProperty, a.span, "no type has a property `%s`", a.name)
		d.Hint = words.DidYouMean(a.name, c.resolved.AllProperties())
	case isNumeric(a.record):
		c.report(diag.UnknownProperty, a.span, "a number has no property `%s`", a.name)
	case reliable:
		d := c.report(diag.AmbiguousProperty, a.span, "nothing says which type's `%s` this is", a.name)
		d.Hint = "Give the function a signature, so that the type of the record is known."
		c.noteAmbiguous(a, waiting)
		var visible []string
		for _, data := range c.visibleOwners(a.name) {
			visible = append(visible, data.Name)
		}
		if len(visible) > 1 {
			addNote(d, "It could be that of %s.", words.Some(visible, "or"))
		} else if len(owners) > 0 {
			addNote(d, "`%s` has one, but is not imported from `%s`.", owners[0].Name, owners[0].Module)
		} else {
			addNote(d, "Tuples of every size have positions, and so do constructors whose properties have no names.")
		}
	}
}
