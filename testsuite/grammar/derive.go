package grammar

// This file derives sentences at random. Down to a given depth of rules it takes any alternative, and below that only
// the shallowest, so that every derivation ends. It passes over `-` and `!`, and then throws away a result that the
// recogniser refuses.

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
)

// alphabet is what the members of a class are drawn from: printable ASCII, and samples of each Unicode category that
// the page names or that lies near one.
var alphabet = func() []string {
	characters := strings.Split("\n\t\f\v\u00A0\uFEFFéÉǅß字\u0301٣²∘→€·•‡´−＝…“\uFFFD🍞", "")
	for c := ' '; c <= '~'; c++ {
		characters = append(characters, string(c))
	}
	return characters
}()

// mostRounds bounds a repetition. It keeps tuples and `\u{...}` within the limits that the page gives in words.
const mostRounds = 2

// A Deriver makes the sentences of a grammar. The same seed gives the same ones.
type Deriver struct {
	// Never maps the name of a rule to that of one which is not to be derived anywhere inside it. It must be optional there.
	Never map[string]string
	// Used holds each term that has been part of a sentence.
	Used map[*term]bool

	grammar *Grammar
	random  *rand.Rand
	heights map[string]int // for each rule, the least depth of rules in a derivation from it

	// The derivation in progress.
	lexical bool
	symbols []string
	terms   []*term
	banned  []string // by Never, for the rules that are open
}

// NewDeriver needs a grammar in which every rule that is named exists.
func NewDeriver(g *Grammar, seed uint64) *Deriver {
	d := &Deriver{Used: map[*term]bool{}, grammar: g, random: rand.New(rand.NewPCG(seed, 0)), heights: map[string]int{}}
	for name := range g.rules {
		d.heights[name] = math.MaxInt32
	}
	// No height is above the number of rules, and each round settles one more.
	for range len(g.rules) {
		for name, r := range g.rules {
			d.heights[name] = min(d.heights[name], 1+d.height(r.body))
		}
	}
	return d
}

func (d *Deriver) height(t *term) int {
	var heights []int
	for _, part := range t.parts {
		heights = append(heights, d.height(part))
	}
	switch t.form {
	case literal, class, optional, repetition, notAhead:
		return 0
	case reference:
		if d.grammar.rules[t.text].lexical {
			return 0 // each has alternatives that end at once
		}
		return d.heights[t.text]
	case sequence:
		return slices.Max(heights)
	case choice:
		return slices.Min(heights)
	case difference:
		return heights[0]
	default:
		panic(fmt.Sprint("unknown form ", t.form))
	}
}

// Sentence derives the symbols of a sentence from a rule. A token among them is one of the page's examples.
func (d *Deriver) Sentence(name string, depth int) []string {
	d.lexical = d.grammar.rules[name].lexical
	for {
		d.symbols = nil
		d.terms = nil
		d.rule(name, depth)
		if matches, _ := d.grammar.Matches(name, d.symbols); matches {
			break
		}
	}
	for _, t := range d.terms {
		d.Used[t] = true
	}
	return d.symbols
}

func (d *Deriver) rule(name string, depth int) {
	r := d.grammar.rules[name]
	switch {
	case slices.Contains(d.banned, name):
	case r.lexical && !d.lexical:
		d.emitOneOf(d.grammar.examples[name])
	default:
		d.banned = append(d.banned, d.Never[name])
		d.derive(r.body, depth-1)
		d.banned = d.banned[:len(d.banned)-1]
	}
}

func (d *Deriver) emitOneOf(symbols []string) {
	d.symbols = append(d.symbols, symbols[d.random.IntN(len(symbols))])
}

func (d *Deriver) derive(t *term, depth int) {
	d.terms = append(d.terms, t)
	switch t.form {
	case literal:
		if d.lexical {
			d.symbols = append(d.symbols, strings.Split(t.text, "")...)
		} else {
			d.symbols = append(d.symbols, t.text)
		}
	case class:
		d.emitOneOf(slices.DeleteFunc(slices.Clone(alphabet), func(c string) bool { return !t.members.MatchString(c) }))
	case reference:
		d.rule(t.text, depth)
	case sequence:
		for _, part := range t.parts {
			d.derive(part, depth)
		}
	case choice:
		d.derive(d.alternative(t, depth), depth)
	case optional:
		d.repeat(t.parts[0], 1, depth)
	case repetition:
		d.repeat(t.parts[0], mostRounds, depth)
	case difference:
		d.derive(t.parts[0], depth)
	case notAhead:
	default:
		panic(fmt.Sprint("unknown form ", t.form))
	}
}

func (d *Deriver) alternative(t *term, depth int) *term {
	alternatives := t.parts
	if depth <= 0 {
		least := d.height(t)
		alternatives = slices.DeleteFunc(slices.Clone(t.parts), func(part *term) bool { return d.height(part) > least })
	}
	return alternatives[d.random.IntN(len(alternatives))]
}

// repeat derives a term up to most times, stopping before each with even odds.
func (d *Deriver) repeat(t *term, most, depth int) {
	if depth <= 0 {
		return
	}
	for range most {
		stops := d.random.IntN(2) == 0
		if stops {
			return
		}
		d.derive(t, depth)
	}
}
