package infer

// The messages about class constraints that cannot be solved.

import (
	"fmt"
	"slices"

	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
	"scotch/types/known"
)

// missingInstance reports that a wanted constraint fails because of its part blocked.
func (c *checker) missingInstance(w wanted, blocked *obstacle) {
	span := w.site.Info().Span
	isNew := c.noteMissing(span, blocked)
	if !isNew {
		c.errors++
		return
	}
	p := newPrinter(blocked.Type, w.Type)
	switch blocked.limit {
	case diag.LimitExceeded:
		c.tooLarge(span)
		return
	case diag.UnboundedSpecialization:
		d := c.report(blocked.limit, span, "`%s` needs instances at ever larger types", p.Constraint(w.Constraint))
		addNote(d, "An instance is compiled once for each type that it is used at, and here there is no end to them.")
		return
	}
	d := c.report(diag.MissingInstance, span, "%s needs `%s`, but there is no such instance",
		c.describeOrigin(w), p.Constraint(w.Constraint))
	if blocked.within != nil {
		property := describeProperty(blocked.within, blocked.within.Property(blocked.property))
		addNote(d, "`%s` gets `%s` automatically only if all its properties have it, but %s holds `%s`.",
			blocked.within.Data.Name, blocked.Class.Name, property, p.Type(blocked.Type))
	} else if !types.Equal(blocked.Type, w.Type) {
		addNote(d, "That in turn needs `%s`.", p.Constraint(blocked.Constraint))
	}
	if param, ok := types.Head(blocked.Type).(*types.Param); ok {
		c.missingContext(d, w, param, p.Constraint(blocked.Constraint))
	} else {
		d.Hint = c.instanceHint(w, blocked)
	}
}

// A missingKey identifies the missing instances that one correction would provide: those of one class
// for a skolem, wherever they are, or those of any class for a type constructor on one line.
type missingKey struct {
	head  types.Type
	class *types.Class // for a skolem
	line  int          // for a type constructor
}

// noteMissing records a missing instance, and reports whether it deserves a message of its own.
func (c *checker) noteMissing(span diag.Span, blocked *obstacle) (isNew bool) {
	key := missingKey{head: types.Head(blocked.Type)}
	if con, ok := key.head.(*types.Con); ok && c.resolved.LostInstances {
		// The instance may be in text that did not parse, unless only the library could declare it.
		onlyLibraryCould := con.Module == "" && c.index.IsLibrary(blocked.Class.Module)
		if !onlyLibraryCould {
			return false
		}
	}
	if _, isSkolem := key.head.(*types.Param); isSkolem {
		key.class = blocked.Class
	} else {
		key.line, _ = c.file.Position(span.Start)
	}
	isNew = !c.reported[key]
	c.reported[key] = true
	return isNew
}

// describeOrigin is subject for the construct that wants a constraint.
func (c *checker) describeOrigin(w wanted) string {
	switch at := w.site.(type) {
	case *insertionSite:
		return "inserting this in a string"
	case *superclassSite:
		return fmt.Sprintf("this instance of `%s`", at.instance.Class.Name)
	case *typed.Range:
		return "this range"
	case *typed.Literal:
		return "the number " + c.subject(at)
	default:
		return c.subject(at)
	}
}

// missingContext rewords a missing instance for a skolem, which only a context can provide.
func (c *checker) missingContext(d *diag.Diagnostic, w wanted, param *types.Param, needed string) {
	d.Message = fmt.Sprintf("%s needs `%s`, but nothing says that `%s` has it", c.describeOrigin(w), needed, param.Name)
	d.Notes = nil
	owner := c.skolems[param].owner
	_, forSuperclass := w.site.(*superclassSite)
	if forSuperclass || owner == nil || c.belongsToInstance(param) {
		d.Hint = fmt.Sprintf("Add `%s` to the context of the instance, as in `instance %[1]s => ...`.", needed)
		return
	}
	c.addLabel(d, *owner.Signature, "this lets `%s` be any type", param.Name)
	if !c.isInstanceMethod(owner) { // the class has fixed the context of a method's own variables
		d.Hint = fmt.Sprintf("Add `%s` to the context of the signature, as in `%[1]s => ...`.", needed)
	}
}

func (c *checker) belongsToInstance(param *types.Param) bool {
	binds := func(instance *typed.Instance) bool { return slices.Contains(instance.Params, param) }
	return slices.ContainsFunc(c.resolved.Module.Instances, binds)
}

// instanceHint guesses at the mistake behind a missing instance for a type constructor, or returns "".
func (c *checker) instanceHint(w wanted, blocked *obstacle) string {
	class := blocked.Class
	head := types.Head(blocked.Type).(*types.Con)
	here := c.resolved.Module.Name
	var holder *types.Con // the data type whose automatic instance needs the missing one
	if blocked.within != nil {
		holder = blocked.within.Data
	}
	origin, _ := w.site.(typed.Expr)
	_, isLiteral := origin.(*typed.Literal)
	switch {
	case holder != nil && holder.Module == here:
		return fmt.Sprintf("Write `instance %s %s` yourself.", class.Name, instanceType(holder, class))
	case known.Stream.Is(head) || known.Stream.Is(holder):
		return "A `Stream` may never end. After `import scotch.data.stream as Stream`, `Stream.take n` gives a list of its start."
	case holder != nil:
		return ""
	case known.Fractional.Is(class) && head == types.Int && isUseOf(origin, known.Divide):
		return "`/` is for `Double`. Divide whole numbers with `div`, or convert them first with `fromIntegral`."
	case known.Fractional.Is(class) && head == types.Int && isLiteral:
		return "A number with a point cannot be an `Int`. Drop the point, or convert the `Int` with `fromIntegral`."
	case known.Fractional.Is(class) && known.Integer.Is(head):
		return "An `Integer` is whole. Divide with `div`, or make an exact fraction with `%` from `scotch.data.rational`."
	case known.Integral.Is(class) && head == types.Double:
		return "This is for whole numbers. Divide a `Double` with `/`, or convert it first with `round`, `floor` or `truncate`."
	case counts(class) && head != types.Arrow:
		return c.countingHint(class, head)
	case head == types.Arrow && c.index.IsLibrary(class.Module):
		return "This is a function. Is one of its arguments missing?"
	case known.IO.Is(head) && class.Param.Kind == nil:
		return bindHint
	case known.Semigroup.Is(class) && isNumber(head):
		return "`++` joins strings or lists. Turn a number into text with `show`, or add numbers with `+`."
	}
	return c.declarationHint(class, head)
}

// instanceType writes the type that an instance of a class for con is declared at: `(Tree a)` for Show,
// but `Tree` for Functor.
func instanceType(con *types.Con, class *types.Class) string {
	count := max(len(con.Params)-class.Param.Kind.Arity(), 0)
	t := types.Apply(con, types.AsTypes(con.Params[:count])...)
	return types.NewPrinter(t).Argument(t)
}

const annotateHint = "Add a signature to the declaration, or an annotation such as `(value :: Type)`."

// ambiguous reports a variable that nothing determines, and whose classes its default does not have.
func (c *checker) ambiguous(w wanted, classes []*types.Class, candidate types.Type) *diag.Diagnostic {
	if candidate != types.Unit {
		return c.ambiguousNumber(w, classes, candidate)
	}
	names := []string{w.Class.Name}
	for _, class := range classes {
		if !slices.Contains(names, class.Name) {
			names = append(names, class.Name)
		}
	}
	d := c.report(diag.AmbiguousType, w.site.Info().Span, "nothing says at which type %s is used", c.describeOrigin(w))
	addNote(d, "It could be any type that has %s.", words.List(names, "and"))
	d.Hint = annotateHint
	return d
}

// ambiguousNumber blames the first class that the number's default lacks.
func (c *checker) ambiguousNumber(w wanted, classes []*types.Class, candidate types.Type) *diag.Diagnostic {
	span := w.site.Info().Span
	lacking := classes[slices.IndexFunc(classes, func(class *types.Class) bool { return !c.satisfies(candidate, class) })]
	if known.Integral.Is(lacking) {
		d := c.report(diag.MissingInstance, span, "this number is used both as a whole number and as a fraction")
		d.Hint = "Divide whole numbers with `div`, or convert with `fromIntegral` before using `/` or a decimal."
		return d
	}
	d := c.report(diag.MissingInstance, span, "this number is `%s` by default, but there is no instance `%s %[1]s`",
		types.Describe(candidate), lacking.Name)
	d.Hint = annotateHint
	if counts(lacking) && candidate == types.Double {
		d.Hint = c.countingHint(lacking, types.Double)
	}
	return d
}

// ambiguousInGroup reports a constraint of b's group that defaultOthers could not default for b.
func (c *checker) ambiguousInGroup(b *typed.Binding, w wanted) {
	value := b.Variables[0]
	d := c.report(diag.AmbiguousType, value.Span, "nothing says which `%s` instance `%s` should use", w.Class.Name, value.Name)
	c.addLabel(d, w.site.Info().Span, "it is needed here")
	d.Hint = "Give the functions that call each other signatures."
}
