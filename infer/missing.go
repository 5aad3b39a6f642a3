package infer

import (
	"fmt"
	"slices"

	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
)

// A complaint identifies the missing instances that one correction would provide.
type complaint struct {
	class *types.Class // nil for those on one line
	head  types.Type
	line  int
}

func (c *checker) missingInstance(w wanted, blocked *obstacle) {
	span := w.site.Info().Span
	if c.alreadyReported(span, blocked) {
		c.faults++
		return
	}
	p := newPrinter(blocked.Type, w.Type)
	switch blocked.code {
	case diag.LimitExceeded:
		c.tooLarge(span)
		return
	case diag.UnboundedSpecialization:
		d := c.report(blocked.code, span, "`%s` needs instances at ever larger types", p.Constraint(w.Constraint))
		d.Notes = []string{"An instance is compiled once for each type that it is used at, and here there is no end to them."}
		return
	}
	d := c.report(diag.MissingInstance, span, "%s needs `%s`, but there is no such instance", c.needer(w.site), p.Constraint(w.Constraint))
	if blocked.within != nil {
		property := describeProperty(blocked.within, blocked.within.Property(blocked.property))
		d.Notes = []string{fmt.Sprintf("`%s` gets `%s` automatically only if all its properties have it, but %s holds `%s`.",
			blocked.within.Data.Name, blocked.Class.Name, property, p.Type(blocked.Type))}
	} else if !types.Equal(blocked.Type, w.Type) {
		d.Notes = []string{fmt.Sprintf("That in turn needs `%s`.", p.Constraint(blocked.Constraint))}
	}
	if param, ok := types.Head(blocked.Type).(*types.Param); ok {
		c.missingContext(d, w, param, p.Constraint(blocked.Constraint))
	} else {
		d.Hint = c.instanceHint(w, blocked)
	}
}

func (c *checker) alreadyReported(span diag.Span, blocked *obstacle) bool {
	head := types.Head(blocked.Type)
	if con, ok := head.(*types.Con); ok && c.resolved.LostInstances && (con.Module != "" || !c.index.IsLibrary(blocked.Class.Module)) {
		return true
	}
	line, _ := c.file.Position(span.Start)
	key := complaint{head: head, line: line}
	if _, isParam := head.(*types.Param); isParam {
		key = complaint{class: blocked.Class, head: head}
	}
	reported := c.reported[key]
	c.reported[key] = true
	return reported
}

// needer names the construct that needs an instance.
func (c *checker) needer(at site) string {
	switch at := at.(type) {
	case *insertionSite:
		return "inserting this in a string"
	case *superclassSite:
		return fmt.Sprintf("this instance of `%s`", at.instance.Class.Name)
	case *typed.Range:
		return "this range"
	case *typed.Literal:
		return "the number " + c.subject(at)
	}
	return c.subject(at)
}

// missingContext rewords a missing instance for a type variable, which a context must provide.
func (c *checker) missingContext(d *diag.Diagnostic, w wanted, param *types.Param, needed string) {
	d.Message = fmt.Sprintf("%s needs `%s`, but nothing says that `%s` has it", c.needer(w.site), needed, param.Name)
	d.Notes = nil
	owner := c.rigid[param].owner
	if _, ok := w.site.(*superclassSite); ok || owner == nil || c.belongsToInstance(param) {
		d.Hint = fmt.Sprintf("Add `%s` to the context of the instance, as in `instance %[1]s => ...`.", needed)
		return
	}
	d.Related = c.label(*owner.Signature, fmt.Sprintf("this lets `%s` be any type", param.Name))
	if !c.isInstanceHeader(owner.Signature) {
		d.Hint = fmt.Sprintf("Add `%s` to the context of the signature, as in `%[1]s => ...`.", needed)
	}
}

func (c *checker) belongsToInstance(param *types.Param) bool {
	return slices.ContainsFunc(c.resolved.Module.Instances, func(i *typed.Instance) bool { return slices.Contains(i.Params, param) })
}

func (c *checker) instanceHint(w wanted, blocked *obstacle) string {
	class, head := blocked.Class, types.Head(blocked.Type).(*types.Con)
	name := ""
	if use, ok := w.site.(*typed.Var); ok {
		name = use.Value.Name
	}
	is := func(className string) bool { return class == c.index.LibraryClass(className) }
	_, isLiteral := w.site.(*typed.Literal)
	switch {
	case blocked.within != nil && blocked.within.Data.Module == c.resolved.Module.Name:
		return fmt.Sprintf("Write `instance %s %s` yourself.", class.Name, instanceType(blocked.within.Data, class))
	case head == c.index.LibraryType("Stream") || blocked.within != nil && blocked.within.Data == c.index.LibraryType("Stream"):
		return "A `Stream` may never end. After `import scotch.data.stream as Stream`, `Stream.take n` gives a list of its start."
	case blocked.within != nil:
		return ""
	case is("Fractional") && head == types.Int && name == "/":
		return "`/` is for `Double`. Divide whole numbers with `div`, or convert them first with `fromIntegral`."
	case is("Fractional") && head == types.Int && isLiteral:
		return "A number with a point cannot be an `Int`. Drop the point, or convert the `Int` with `fromIntegral`."
	case is("Fractional") && head == c.index.LibraryType("Integer"):
		return "An `Integer` is whole. Divide with `div`, or make an exact fraction with `%` from `scotch.data.rational`."
	case is("Integral") && head == types.Double:
		return "This is for whole numbers. Divide a `Double` with `/`, or convert it first with `round`, `floor` or `truncate`."
	case is("Enum"):
		return "Ranges are of `Int`, `Integer` or `Char`."
	case head == types.Arrow && c.index.IsLibrary(class.Module):
		return "This is a function. Is one of its arguments missing?"
	case head == c.index.LibraryType("IO") && class.Param.Kind == nil:
		return bindHint
	case is("Semigroup") && c.isNumber(head):
		return "`++` joins strings or lists. Turn a number into text with `show`, or add numbers with `+`."
	case head.Module == c.resolved.Module.Name || class.Module == c.resolved.Module.Name:
		return fmt.Sprintf("Define one: `instance %s %s where ...`.", class.Name, instanceType(head, class))
	}
	return ""
}

// instanceType writes the type that an instance of a class for con is declared at.
func instanceType(con *types.Con, class *types.Class) string {
	count := max(len(con.Params)-class.Param.Kind.Arity(), 0)
	t := types.Apply(con, types.AsTypes(con.Params[:count])...)
	return types.NewPrinter(t).Argument(t)
}

// ambiguous reports a variable that nothing determines, and whose classes its default does not have.
func (c *checker) ambiguous(w wanted, classes []*types.Class, fallback types.Type) {
	span := w.site.Info().Span
	hint := "Add a signature to the declaration, or an annotation such as `(value :: Type)`."
	if fallback == types.Unit {
		names := []string{w.Class.Name}
		for _, class := range classes {
			if !slices.Contains(names, class.Name) {
				names = append(names, class.Name)
			}
		}
		d := c.report(diag.AmbiguousType, span, "nothing says at which type %s is used", c.needer(w.site))
		d.Notes, d.Hint = []string{fmt.Sprintf("It could be any type that has %s.", words.List(names, "and"))}, hint
		return
	}
	lacking := classes[slices.IndexFunc(classes, func(class *types.Class) bool { return !c.satisfies(fallback, []*types.Class{class}) })]
	d := c.report(diag.MissingInstance, span, "this number is `%s` by default, but there is no instance `%s %[1]s`",
		types.Describe(fallback), lacking.Name)
	d.Hint = hint
	if lacking == c.index.LibraryClass("Integral") {
		d.Message = "this number is used both as a whole number and as a fraction"
		d.Hint = "Divide whole numbers with `div`, or convert with `fromIntegral` before using `/` or a decimal."
	}
}

func (c *checker) ambiguousInGroup(b *typed.Binding, w wanted) {
	value := b.Variables[0]
	d := c.report(diag.AmbiguousType, value.Span, "nothing says which `%s` instance `%s` should use", w.Class.Name, value.Name)
	d.Related = c.label(w.site.Info().Span, "it is needed here")
	d.Hint = "Give the functions that call each other signatures."
}
