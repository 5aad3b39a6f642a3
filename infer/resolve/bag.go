package resolve

import (
	"fmt"

	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

func (r *resolver) bag(e *ast.Bag) typed.Expr {
	if con, ok := e.Target.(*ast.Con); ok {
		return r.construct(e, r.lookup(con.Name, false))
	}
	update := &typed.Update{Node: at(e.Span), Record: r.expr(e.Target)}
	given := givenProperties{}
	for _, field := range e.Fields {
		if value := r.expr(field.Value); r.giveOnce(given, field.Name) {
			update.Fields = append(update.Fields, typed.Field{Span: field.Name.Span, Name: field.Name.Text, Value: value})
		}
	}
	return update
}

// givenProperties holds where a bag mentions each property.
type givenProperties map[string]diag.Span

func (r *resolver) giveOnce(given givenProperties, name ast.Name) bool {
	if first, ok := given[name.Text]; ok {
		r.duplicate(first, name.Span, "the property `%s` is given twice", name)
		return false
	}
	given[name.Text] = name.Span
	return true
}

// property returns the index of a property that a bag mentions, or -1 after an error.
// A misspelt property counts as given.
func (r *resolver) property(c *types.Constructor, given givenProperties, name ast.Name) int {
	if c == nil || !r.giveOnce(given, name) {
		return -1
	}
	r.NoteProperty(name.Text, name.Span, c)
	i := c.Property(name.Text)
	if i >= 0 {
		return i
	}
	names := PropertyNames(c)
	d := r.report(diag.UnknownProperty, name.Span, "`%s` has no property `%s`", c.Name, name)
	d.Hint = words.DidYouMean(name.Text, names)
	if c.Named && len(names) > 0 {
		d.Notes = []string{fmt.Sprintf("It has %s.", words.Some(names, "and"))}
	} else {
		d.Notes = []string{"It is declared without property names, so its arguments go by position."}
	}
	given[misspelt(words.Closest(name.Text, names))] = name.Span
	return -1
}

// misspelt is the entry in givenProperties for a property that was meant, but not spelt right.
func misspelt(property string) string { return "~" + property }

func (r *resolver) construct(e *ast.Bag, s *symbol) typed.Expr {
	construct := &typed.Construct{Node: at(e.Span), Constructor: s.constructor}
	given := givenProperties{}
	for _, field := range e.Fields {
		if value := r.expr(field.Value); r.property(s.constructor, given, field.Name) >= 0 {
			construct.Fields = append(construct.Fields, typed.Field{Span: field.Name.Span, Name: field.Name.Text, Value: value})
		}
	}
	if s.constructor == nil {
		return invalid(e.Span)
	}
	var missing []string
	for i, property := range s.constructor.Properties {
		_, written := given[property.Name]
		_, meant := given[misspelt(property.Name)]
		switch {
		case written || meant:
		case i < len(s.defaults) && s.defaults[i] != nil:
			if d := r.top.defaults[s.defaults[i]]; d != nil {
				r.top.need(d, r.delay)
			}
			value := &typed.Var{Node: at(e.Span), Value: s.defaults[i]}
			construct.Fields = append(construct.Fields, typed.Field{Span: e.Span, Name: property.Name, Value: value})
		default:
			missing = append(missing, property.Name)
		}
	}
	if len(missing) > 0 && !r.broken {
		d := r.report(diag.MissingProperty, e.Span, "this `%s` lacks %s", s.name, words.List(missing, "and"))
		d.Hint = "Every property needs a value, unless the `data` declaration gives it a default."
	}
	return construct
}

func (r *resolver) bagPattern(p *ast.BagPattern, captured *captures) typed.Pattern {
	constructor := r.lookup(p.Name, false).constructor
	first := len(captured.symbols)
	var args []typed.Pattern
	if constructor != nil {
		for range constructor.Properties {
			args = append(args, &typed.Wildcard{Node: at(p.Span)})
		}
	}
	given, sound := givenProperties{}, constructor != nil
	for _, field := range p.Fields {
		if i := r.property(constructor, given, field.Name); i >= 0 {
			args[i] = r.pattern(field.Pattern, captured)
		} else {
			r.abandon(captured, field.Pattern)
			sound = false
		}
	}
	if !sound {
		captured.spoil(first)
		return invalid(p.Span)
	}
	return &typed.Destructure{Node: at(p.Span), Constructor: constructor, Args: args}
}
