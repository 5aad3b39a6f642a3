package grammar

// This file recognises sentences, top-down and with memoisation. For a term and a position it finds every position at
// which a match can end: `'a' 'b'?` at the start of "abc" ends at 1 and at 2. Keeping all the ends makes the order of
// alternatives irrelevant, as it is on the page. No rule may be left recursive.

import (
	"fmt"
	"slices"
	"strings"
)

// A spelling is a text, and the lexical rule that it may match.
type spelling struct{ rule, text string }

// Spells reports whether all of text matches a lexical rule.
func (g *Grammar) Spells(name, text string) bool {
	matches, known := g.spelled[spelling{name, text}]
	if !known {
		matches, _ = g.Matches(name, strings.Split(text, ""))
		g.spelled[spelling{name, text}] = matches
	}
	return matches
}

// Prefix gives the longest start of text that matches a lexical rule, or "".
func (g *Grammar) Prefix(name, text string) string {
	m := g.matcher(name, strings.Split(text, ""))
	ends := m.rule(name, 0)
	if len(ends) == 0 {
		return ""
	}
	return strings.Join(m.symbols[:slices.Max(ends)], "")
}

// Matches reports whether all the symbols match a rule. If not, furthest is the index of the first that no attempt got past.
func (g *Grammar) Matches(name string, symbols []string) (matches bool, furthest int) {
	m := g.matcher(name, symbols)
	ends := m.rule(name, 0)
	return slices.Contains(ends, len(symbols)), m.furthest
}

type matcher struct {
	*Grammar
	symbols  []string
	lexical  bool              // the symbols are characters
	known    map[attempt][]int // the ends of each rule that has been tried
	furthest int
}

type attempt struct {
	rule  *rule
	start int
}

func (g *Grammar) matcher(name string, symbols []string) *matcher {
	return &matcher{Grammar: g, symbols: symbols, lexical: g.rules[name].lexical, known: map[attempt][]int{}}
}

func (m *matcher) rule(name string, start int) []int {
	r := m.rules[name]
	if r.lexical && !m.lexical {
		return m.symbol(start, func(token string) bool { return m.Spells(name, token) })
	}
	ends, known := m.known[attempt{r, start}]
	if !known {
		ends = m.ends(r.body, start)
		m.known[attempt{r, start}] = ends
	}
	return ends
}

// symbol matches one symbol that passes a test.
func (m *matcher) symbol(start int, test func(string) bool) []int {
	if start == len(m.symbols) || !test(m.symbols[start]) {
		return nil
	}
	m.furthest = max(m.furthest, start+1)
	return []int{start + 1}
}

// ends gives each end once. The caller must not change the result, which may be memoised.
func (m *matcher) ends(t *term, start int) []int {
	switch t.form {
	case literal:
		return m.literal(t.text, start)
	case class:
		return m.symbol(start, t.members.MatchString)
	case reference:
		return m.rule(t.text, start)
	case sequence:
		ends := []int{start}
		for _, part := range t.parts {
			ends = m.endsFromAny(part, ends)
		}
		return ends
	case choice:
		var ends []int
		for _, part := range t.parts {
			ends = append(ends, m.ends(part, start)...)
		}
		return distinct(ends)
	case optional:
		return distinct(append([]int{start}, m.ends(t.parts[0], start)...))
	case repetition:
		return m.repetition(t.parts[0], start)
	case difference:
		excluded := m.ends(t.parts[1], start)
		ends := slices.Clone(m.ends(t.parts[0], start))
		return slices.DeleteFunc(ends, func(end int) bool { return slices.Contains(excluded, end) })
	case notAhead:
		if len(m.ends(t.parts[0], start)) > 0 {
			return nil
		}
		return []int{start}
	default:
		panic(fmt.Sprint("unknown form ", t.form))
	}
}

// literal matches one token, or a character for each of the text's.
func (m *matcher) literal(text string, start int) []int {
	if !m.lexical {
		return m.symbol(start, func(token string) bool { return token == text })
	}
	characters := strings.Split(text, "")
	end := start + len(characters)
	if end > len(m.symbols) || !slices.Equal(m.symbols[start:end], characters) {
		return nil
	}
	return []int{end}
}

func (m *matcher) endsFromAny(t *term, starts []int) []int {
	var ends []int
	for _, start := range starts {
		ends = append(ends, m.ends(t, start)...)
	}
	return distinct(ends)
}

// repetition uses its result as the worklist: each end is the start of a further round.
func (m *matcher) repetition(t *term, start int) []int {
	ends := []int{start}
	seen := map[int]bool{start: true}
	for i := 0; i < len(ends); i++ {
		for _, end := range m.ends(t, ends[i]) {
			if !seen[end] {
				seen[end] = true
				ends = append(ends, end)
			}
		}
	}
	return ends
}

func distinct(positions []int) []int {
	slices.Sort(positions)
	return slices.Compact(positions)
}
