package resolve

// This file resolves patterns. Tuples, lists, bags and infix constructors all become a
// typed.Destructure with one argument for each property: `[x, _]` becomes `(:) x ((:) _ [])`.

import (
	"fmt"
	"slices"
	"strings"

	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
	"scotch/types"
)

// captures collects the variables of some patterns that stand side by side.
type captures struct {
	block   *block    // set for a pattern declaration
	symbols []*symbol // those that the patterns so far bind
	// These have those too that only an earlier alternative binds. Most patterns have too few to be worth a map.
	first [4]*capture
	later map[string]*capture
}

// named returns nil if the patterns so far have no such variable.
func (c *captures) named(name string) *capture {
	for _, found := range c.first {
		if found == nil || found.name == name {
			return found
		}
	}
	return c.later[name]
}

func (c *captures) add(added *capture) {
	if i := slices.Index(c.first[:], nil); i >= 0 {
		c.first[i] = added
		return
	}
	if c.later == nil {
		c.later = map[string]*capture{}
	}
	c.later[added.name] = added
}

// A capture outlasts its place in symbols, so that every alternative gets the same variable.
type capture struct {
	*symbol
	bound bool // it is in symbols, so another occurrence is an error
}

// bindPatterns resolves patterns and adds their variables to the current scope.
func (r *resolver) bindPatterns(written ...ast.Pattern) []typed.Pattern {
	var captured captures
	patterns := r.patterns(written, &captured)
	for _, s := range captured.symbols {
		r.bind(s)
	}
	return patterns
}

func (r *resolver) patterns(written []ast.Pattern, captured *captures) []typed.Pattern {
	if len(written) == 0 {
		return nil
	}
	patterns := make([]typed.Pattern, len(written))
	for i, p := range written {
		patterns[i] = r.pattern(p, captured)
	}
	return patterns
}

// pattern resolves a pattern and adds its variables to captured, but to no scope.
func (r *resolver) pattern(written ast.Pattern, captured *captures) typed.Pattern {
	node := at(written.Extent())
	switch p := written.(type) {
	case *ast.Wildcard:
		return &typed.Wildcard{Node: node}
	case *ast.Literal:
		return &typed.Literal{Node: node, Value: p.Value, Spelling: p.Spelling}
	case *ast.Capture:
		capture := &typed.Capture{Node: node, Value: r.capture(p.Name, captured)}
		if p.Inner != nil {
			capture.Inner = r.pattern(p.Inner, captured)
		}
		return capture
	case *ast.ConPattern:
		return r.conPattern(p, captured)
	case *ast.ChainPattern:
		grouped, diagnostics := parse.AssociatePattern(r.file, p, r.fixity)
		r.add(diagnostics...)
		return r.pattern(grouped, captured)
	case *ast.BagPattern:
		return r.bagPattern(p, captured)
	case *ast.TuplePattern:
		constructor := types.Tuple(len(p.Elements)).Constructors[0]
		return &typed.Destructure{Node: node, Constructor: constructor, Args: r.patterns(p.Elements, captured)}
	case *ast.ListPattern:
		return listPattern(p.Span, r.patterns(p.Elements, captured))
	case *ast.Alternatives:
		return r.alternatives(p, captured)
	case *ast.ParenPattern:
		return r.pattern(p.Inner, captured)
	case *ast.BadPattern:
		return r.badPattern(p, captured)
	default:
		panic(unknownForm(p))
	}
}

// capture returns the variable for one occurrence of a name.
func (r *resolver) capture(name ast.Name, captured *captures) *typed.Value {
	c := captured.named(name.Text)
	if c == nil {
		c = &capture{symbol: r.newValue(captured.block, name)}
		captured.add(c)
	}
	if c.bound {
		d := r.duplicate(c.span, name.Span, "`%s` is bound twice in these patterns", name)
		d.Hint = "To test that two values are equal, name them differently and compare them in a guard."
		return r.newValue(nil, name).value
	}
	c.bound = true
	isLocal := c.value.Module == ""
	r.noteBinder(c.symbol, name.Span, isLocal)
	captured.symbols = append(captured.symbols, c.symbol)
	return c.value
}

func (r *resolver) badPattern(p *ast.BadPattern, captured *captures) typed.Pattern {
	first := len(captured.symbols)
	for _, name := range p.Names {
		if captured.named(name.Text) == nil {
			r.capture(name, captured)
		}
	}
	captured.invalidateFrom(first)
	return invalid(p.Span)
}

// abandon captures the variables of patterns that an error keeps out of the tree.
func (r *resolver) abandon(captured *captures, written ...ast.Pattern) {
	first := len(captured.symbols)
	r.patterns(written, captured)
	captured.invalidateFrom(first)
}

// invalidateFrom lets the variables from an index on have any type, since no pattern will give them one.
func (c *captures) invalidateFrom(first int) {
	for _, s := range c.symbols[first:] {
		s.value.Scheme.Type = types.Unknown
	}
}

func (r *resolver) conPattern(p *ast.ConPattern, captured *captures) typed.Pattern {
	constructor := r.lookup(p.Name, false).constructor
	switch {
	case constructor == nil:
	case len(p.Args) != len(constructor.Properties):
		r.wrongPatternArity(p, len(constructor.Properties))
	default:
		return &typed.Destructure{Node: at(p.Span), Constructor: constructor, Args: r.patterns(p.Args, captured)}
	}
	r.abandon(captured, p.Args...)
	return invalid(p.Span)
}

func (r *resolver) wrongPatternArity(p *ast.ConPattern, arity int) {
	d := r.report(diag.WrongArity, p.Span, "`%s` takes %s, but this pattern gives it %d",
		p.Name, words.Count(arity, "argument"), len(p.Args))
	if len(p.Args) < arity {
		d.Hint = fmt.Sprintf("Give each one a name or `_`, inside parentheses: `(%s%s)`.", p.Name, strings.Repeat(" _", arity))
	}
}

func listPattern(span diag.Span, elements []typed.Pattern) typed.Pattern {
	list := &typed.Destructure{Node: at(span), Constructor: nilConstructor}
	for _, element := range slices.Backward(elements) {
		list = &typed.Destructure{Node: at(span), Constructor: consConstructor, Args: []typed.Pattern{element, list}}
	}
	return list
}

// alternatives resolves `(a | b)`. Each choice starts from the variables that were bound before it,
// and all must bind the same ones.
func (r *resolver) alternatives(p *ast.Alternatives, captured *captures) typed.Pattern {
	result := &typed.Alternatives{Node: at(p.Span)}
	first := len(captured.symbols)
	var all []*symbol            // the variables of any choice, in order of appearance
	choices := map[*symbol]int{} // how many choices bind each
	for _, choice := range p.Choices {
		result.Choices = append(result.Choices, r.pattern(choice, captured))
		for _, s := range captured.symbols[first:] {
			if choices[s] == 0 {
				all = append(all, s)
			}
			choices[s]++
			captured.named(s.name).bound = false
		}
		captured.symbols = captured.symbols[:first]
	}
	for _, s := range all {
		captured.named(s.name).bound = true
		captured.symbols = append(captured.symbols, s)
		if choices[s] < len(p.Choices) && !r.broken {
			d := r.report(diag.UnknownName, s.span, "`%s` is not bound by every alternative", s.name)
			d.Hint = "Bind the same names on each side of `|`, or write `_` here."
		}
	}
	return result
}
