// Package grammar reads the rules in docs/grammar.md, so that its tests can hold the page against the parser.
//
// A [Grammar] works in both directions: it derives sentences at random (derive.go), and it recognises them (match.go).
// A sentence is a list of symbols, which are characters for a lexical rule and tokens for a rule of the syntax.
package grammar

import (
	"fmt"
	"regexp"
	"strings"
)

// A Grammar is the rules of one page.
type Grammar struct {
	rules    map[string]*rule
	examples map[string][]string // spellings of each token, from the page's table
	spelled  map[spelling]bool   // memoises Spells
}

type rule struct {
	body    *term
	lexical bool // it is about characters
}

// A form is one of the constructs of the page's notation.
type form int

const (
	literal    form = iota // 'text'
	class                  // [text]
	reference              // the rule named text
	sequence               // parts[0] parts[1] ...
	choice                 // parts[0] | parts[1] | ...
	optional               // parts[0]?
	repetition             // parts[0]*; `a+` is read as `a a*`
	difference             // parts[0] - parts[1]
	notAhead               // !parts[0]
)

// A term is the right side of a rule, or a part of one.
type term struct {
	form    form
	text    string
	parts   []*term
	members *regexp.Regexp // matches the characters of a class
}

// walk visits a term and all its parts.
func (t *term) walk(visit func(*term)) {
	visit(t)
	for _, part := range t.parts {
		part.walk(visit)
	}
}

var (
	ruleBlock  = regexp.MustCompile("(?ms)^```(lexical|syntax)\n(.*?)^```$")
	ruleSymbol = regexp.MustCompile(`::=|'[^']+'|"[^"]+"|\[(?:\\.|[^\]\\])+\]|\w[\w-]*|\S`)
	ruleName   = regexp.MustCompile(`^\w[\w-]*$`)
	tokenRow   = regexp.MustCompile("(?m)^\\| `([A-Z_]+)` \\|.*\\| (.*) \\|$")
	codeSpan   = regexp.MustCompile("`` (.+?) ``|`(.+?)`")
)

// Read takes the rules from the blocks of a page that are fenced as `lexical` or `syntax`, and the examples of
// tokens from its table.
func Read(page string) (*Grammar, error) {
	g := &Grammar{rules: map[string]*rule{}, examples: map[string][]string{}, spelled: map[spelling]bool{}}
	for _, block := range ruleBlock.FindAllStringSubmatch(page, -1) {
		r := &reader{symbols: ruleSymbol.FindAllString(block[2], -1)}
		for len(r.symbols) > 0 {
			if !r.atRule() {
				return nil, fmt.Errorf("expected a rule at: %.60s", strings.Join(r.symbols, " "))
			}
			name := r.next()
			r.next() // ::=
			if g.rules[name] != nil {
				return nil, fmt.Errorf("%s has two rules", name)
			}
			g.rules[name] = &rule{body: r.choice(), lexical: block[1] == "lexical"}
			if r.err != nil {
				return nil, fmt.Errorf("in the rule for %s: %w", name, r.err)
			}
		}
	}
	for _, row := range tokenRow.FindAllStringSubmatch(page, -1) {
		for _, span := range codeSpan.FindAllStringSubmatch(row[2], -1) {
			g.examples[row[1]] = append(g.examples[row[1]], span[1]+span[2])
		}
	}
	return g, nil
}

// A reader parses the notation by recursive descent. From the loosest, it has `|`, `-`, sequence, `!`, and `? * +`.
type reader struct {
	symbols []string // still to be read
	err     error    // a mistake, after which the terms mean nothing
}

func (r *reader) at(symbol string) bool { return len(r.symbols) > 0 && r.symbols[0] == symbol }

func (r *reader) atRule() bool { return len(r.symbols) > 1 && r.symbols[1] == "::=" }

func (r *reader) atEndOfSequence() bool {
	return len(r.symbols) == 0 || r.atRule() || r.at("|") || r.at("-") || r.at(")")
}

// next gives "" at the end of the block.
func (r *reader) next() string {
	if len(r.symbols) == 0 {
		return ""
	}
	symbol := r.symbols[0]
	r.symbols = r.symbols[1:]
	return symbol
}

func compound(f form, parts ...*term) *term { return &term{form: f, parts: parts} }

func (r *reader) choice() *term {
	alternatives := []*term{r.difference()}
	for r.at("|") {
		r.next()
		alternatives = append(alternatives, r.difference())
	}
	return compound(choice, alternatives...)
}

func (r *reader) difference() *term {
	kept := r.sequence()
	if !r.at("-") {
		return kept
	}
	r.next()
	return compound(difference, kept, r.sequence())
}

func (r *reader) sequence() *term {
	parts := []*term{r.factor()}
	for !r.atEndOfSequence() {
		parts = append(parts, r.factor())
	}
	return compound(sequence, parts...)
}

func (r *reader) factor() *term {
	if r.at("!") {
		r.next()
		return compound(notAhead, r.factor())
	}
	t := r.primary()
	switch {
	case r.at("?"):
		t = compound(optional, t)
	case r.at("*"):
		t = compound(repetition, t)
	case r.at("+"):
		t = compound(sequence, t, compound(repetition, t))
	default:
		return t
	}
	r.next()
	return t
}

func (r *reader) primary() *term {
	symbol := r.next()
	switch {
	case symbol == "(":
		inner := r.choice()
		if closer := r.next(); closer != ")" {
			r.err = fmt.Errorf("expected ), but found %q", closer)
		}
		return inner
	case ruleName.MatchString(symbol):
		return &term{form: reference, text: symbol}
	case len(symbol) > 1 && symbol[0] == '[':
		members, err := regexp.Compile("^" + symbol + "$")
		if err != nil {
			r.err = err
		}
		return &term{form: class, text: symbol, members: members}
	case len(symbol) > 1 && strings.Contains(`'"`, symbol[:1]):
		return &term{form: literal, text: symbol[1 : len(symbol)-1]}
	}
	r.err = fmt.Errorf("expected a term, but found %q", symbol)
	return compound(sequence)
}
