package resolve

// This file resolves property bags, which name the properties of a constructor in any order:
//
//	Job { name = "a" }    a construction, which gains a field for each default that it relies on
//	job { retries = 0 }   an update, whose properties inference checks once it knows the type
//	Job { name }          as a pattern, which gains a wildcard for each property that it leaves out

import (
	"fmt"
	"slices"

	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

// givenProperties holds the properties that one bag has mentioned so far.
type givenProperties struct {
	written map[string]diag.Span // where each name stands
	meant   []string             // those that an unknown name seems to be a misspelling of
}

func newGivenProperties() *givenProperties { return &givenProperties{written: map[string]diag.Span{}} }

// covers reports whether the bag gives a property, or tries to.
func (g *givenProperties) covers(property string) bool {
	_, isWritten := g.written[property]
	return isWritten || slices.Contains(g.meant, property)
}

// give records a mention of a property, unless there is one already, which it reports.
func (r *resolver) give(given *givenProperties, name ast.Name) (isFirst bool) {
	if first, repeated := given.written[name.Text]; repeated {
		r.duplicate(first, name.Span, "the property `%s` is given twice", name)
		return false
	}
	given.written[name.Text] = name.Span
	return true
}

// giveOf is give for a property of c, which is nil if it is faulty. It returns the property's
// position, or false after an error.
func (r *resolver) giveOf(c *types.Constructor, given *givenProperties, name ast.Name) (index int, ok bool) {
	if c == nil {
		return 0, false
	}
	isFirst := r.give(given, name)
	if !isFirst {
		return 0, false
	}
	r.NoteProperty(name.Text, name.Span, c)
	index = c.Property(name.Text)
	if index < 0 {
		r.unknownProperty(c, name)
		given.meant = append(given.meant, words.Closest(name.Text, PropertyNames(c)))
		return 0, false
	}
	return index, true
}

func (r *resolver) unknownProperty(c *types.Constructor, name ast.Name) {
	names := PropertyNames(c)
	d := r.report(diag.UnknownProperty, name.Span, "`%s` has no property `%s`", c.Name, name)
	d.Hint = words.DidYouMean(name.Text, names)
	if c.Named && len(names) > 0 {
		d.Notes = []string{fmt.Sprintf("It has %s.", words.Some(names, "and"))}
	} else {
		d.Notes = []string{"It is declared without property names, so its arguments go by position."}
	}
}

func (r *resolver) bag(e *ast.Bag) typed.Expr {
	if con, ok := e.Target.(*ast.Con); ok {
		return r.construct(e, r.lookup(con.Name, false))
	}
	return r.update(e)
}

func (r *resolver) update(e *ast.Bag) typed.Expr {
	update := &typed.Update{Node: at(e.Span), Record: r.expr(e.Target)}
	given := newGivenProperties()
	for _, written := range e.Fields {
		field := r.field(written)
		isFirst := r.give(given, written.Name)
		if isFirst {
			update.Fields = append(update.Fields, field)
		}
	}
	return update
}

func (r *resolver) field(written ast.Field) typed.Field {
	return typed.Field{Span: written.Name.Span, Name: written.Name.Text, Value: r.expr(written.Value)}
}

// construct resolves the fields even if the constructor s is faulty, for the errors and uses in them.
func (r *resolver) construct(e *ast.Bag, s *symbol) typed.Expr {
	construct := &typed.Construct{Node: at(e.Span), Constructor: s.constructor}
	given := newGivenProperties()
	for _, written := range e.Fields {
		field := r.field(written)
		_, ok := r.giveOf(s.constructor, given, written.Name)
		if ok {
			construct.Fields = append(construct.Fields, field)
		}
	}
	if s.constructor == nil {
		return invalid(e.Span)
	}
	r.fillDefaults(construct, s, given)
	return construct
}

// fillDefaults adds a field for each property that is not given, and reports those with no default.
func (r *resolver) fillDefaults(construct *typed.Construct, s *symbol, given *givenProperties) {
	var missing []string
	for i, property := range s.constructor.Properties {
		if given.covers(property.Name) {
			continue
		}
		if i >= len(s.defaults) || s.defaults[i] == nil { // a predeclared constructor has no list
			missing = append(missing, property.Name)
			continue
		}
		if own := r.top.defaults[s.defaults[i]]; own != nil {
			r.top.need(own, r.delay)
		}
		value := &typed.Var{Node: at(construct.Span), Value: s.defaults[i]}
		construct.Fields = append(construct.Fields, typed.Field{Span: construct.Span, Name: property.Name, Value: value})
	}
	if len(missing) > 0 && !r.broken {
		d := r.report(diag.MissingProperty, construct.Span, "this `%s` lacks %s", s.name, words.List(missing, "and"))
		d.Hint = "Every property needs a value, unless the `data` declaration gives it a default."
	}
}

func (r *resolver) bagPattern(p *ast.BagPattern, captured *captures) typed.Pattern {
	constructor := r.lookup(p.Name, false).constructor
	sound := constructor != nil
	var args []typed.Pattern
	if sound {
		for range constructor.Properties {
			args = append(args, &typed.Wildcard{Node: at(p.Span)})
		}
	}
	first := len(captured.symbols)
	given := newGivenProperties()
	for _, field := range p.Fields {
		index, ok := r.giveOf(constructor, given, field.Name)
		pattern := r.pattern(field.Pattern, captured)
		if ok {
			args[index] = pattern
		} else {
			sound = false
		}
	}
	if !sound {
		captured.invalidateFrom(first)
		return invalid(p.Span)
	}
	return &typed.Destructure{Node: at(p.Span), Constructor: constructor, Args: args}
}
