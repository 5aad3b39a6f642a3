package coverage

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/testsuite/matches"
)

type value = matches.Value

// A smallType has few enough values to try them all. Lists are longer than any pattern can tell
// apart, and there is a character that no pattern names.
type smallType struct {
	values  []value
	pattern func(g generator) string
}

type generator struct{ *rand.Rand }

func (g generator) pattern(t smallType) string {
	switch g.IntN(10) {
	case 0, 1, 2:
		return "_"
	case 3:
		return "(" + g.pattern(t) + " | " + g.pattern(t) + ")"
	case 4:
		return "(" + t.pattern(g) + " | " + t.pattern(g) + " | " + t.pattern(g) + ")"
	}
	return t.pattern(g)
}

func constants(names ...string) (values []value) {
	for _, name := range names {
		values = append(values, value{Name: name})
	}
	return values
}

func enumeration(names ...string) smallType {
	return smallType{constants(names...), func(g generator) string { return names[g.IntN(len(names))] }}
}

func product(columns ...[]value) [][]value {
	if len(columns) == 0 {
		return [][]value{nil}
	}
	var rows [][]value
	for _, rest := range product(columns[1:]...) {
		for _, v := range columns[0] {
			rows = append(rows, append([]value{v}, rest...))
		}
	}
	return rows
}

func applied(name string, columns ...[]value) (values []value) {
	for _, args := range product(columns...) {
		values = append(values, value{Name: name, Args: args})
	}
	return values
}

func maybe(t smallType) smallType {
	return smallType{append(constants("Nothing"), applied("Just", t.values)...), func(g generator) string {
		return [...]string{"Nothing", "(Just " + g.pattern(t) + ")", "x@(Just " + g.pattern(t) + ")"}[g.IntN(3)]
	}}
}

func pair(a, b smallType) smallType {
	return smallType{applied("(,)", a.values, b.values), func(g generator) string { return "(" + g.pattern(a) + ", " + g.pattern(b) + ")" }}
}

func list(t smallType) smallType {
	values := constants("[]")
	for range 3 {
		values = append(constants("[]"), applied(":", t.values, values)...)
	}
	return smallType{values, func(g generator) string {
		a, b := g.pattern(t), g.pattern(t)
		return [...]string{"[]", "[" + a + "]", "[" + a + ", " + b + "]", "(" + a + " : _)", "(" + a + " : " + b + " : _)"}[g.IntN(5)]
	}}
}

var (
	boolean    = enumeration("False", "True")
	color      = enumeration("Red", "Green", "Blue")
	character  = smallType{constants("'a'", "'b'", "'z'"), enumeration("'a'", "'b'").pattern}
	smallTypes = []smallType{
		boolean, boolean, color, color, character, maybe(boolean), maybe(maybe(character)),
		pair(boolean, color), maybe(pair(character, boolean)), list(boolean),
	}
)

// isMatch tries a pattern on a value, and adds the alternatives that it takes to taken.
func isMatch(p typed.Pattern, v value, taken *[]diag.Span) bool {
	switch p := p.(type) {
	case *typed.Capture:
		return p.Inner == nil || isMatch(p.Inner, v, taken)
	case *typed.Literal:
		return fmt.Sprintf("%q", p.Value) == v.Name
	case *typed.Destructure:
		return p.Constructor.Name == v.Name && matchesAll(p.Args, v.Args, taken)
	case *typed.Alternatives:
		before := len(*taken)
		return slices.ContainsFunc(p.Choices, func(choice typed.Pattern) bool {
			*taken = append((*taken)[:before], choice.Info().Span)
			return isMatch(choice, v, taken)
		})
	}
	return true
}

func matchesAll(patterns []typed.Pattern, values []value, taken *[]diag.Span) bool {
	for i, p := range patterns {
		if !isMatch(p, values[i], taken) {
			return false
		}
	}
	return true
}

// tryEveryValue returns the starts of the dead clauses and alternatives, and the unmatched values.
func tryEveryValue(clauses []*typed.Clause, values [][]value) (dead []int32, unmatched [][]value) {
	live := map[diag.Span]bool{}
	for _, args := range values {
		matched := slices.ContainsFunc(clauses, func(c *typed.Clause) bool {
			taken := []diag.Span{c.Span}
			if !matchesAll(c.Patterns, args, &taken) {
				return false
			}
			for _, span := range taken {
				live[span] = true
			}
			return c.Branches[0].Guards == nil
		})
		if !matched {
			unmatched = append(unmatched, args)
		}
	}
	for _, c := range clauses {
		if live[c.Span] {
			dead = append(dead, deadChoices(c.Patterns, live)...)
		} else {
			dead = append(dead, c.Span.Start)
		}
	}
	return dead, unmatched
}

func deadChoices(patterns []typed.Pattern, live map[diag.Span]bool) (dead []int32) {
	for _, p := range patterns {
		switch p := p.(type) {
		case *typed.Capture:
			dead = append(dead, deadChoices([]typed.Pattern{p.Inner}, live)...)
		case *typed.Destructure:
			dead = append(dead, deadChoices(p.Args, live)...)
		case *typed.Alternatives:
			for i, choice := range p.Choices {
				if live[choice.Info().Span] {
					dead = append(dead, deadChoices(p.Choices[i:i+1], live)...)
				} else {
					dead = append(dead, choice.Info().Span.Start)
				}
			}
		}
	}
	return dead
}

func (g generator) function() (source string, values [][]value) {
	var columns []smallType
	var columnValues [][]value
	for range 1 + g.IntN(3) {
		t := smallTypes[g.IntN(len(smallTypes))]
		columns = append(columns, t)
		columnValues = append(columnValues, t.values)
	}
	source = "data Color = Red | Green | Blue\ndata Maybe a = Nothing | Just a\n"
	for range 1 + g.IntN(7) {
		source += "f"
		for _, t := range columns {
			source += " " + g.pattern(t)
		}
		source += [...]string{" = 0\n", " = 0\n", " = 0\n", " | test = 0\n"}[g.IntN(4)]
	}
	return source, product(columnValues...)
}

// summarise returns where the redundancy warnings start, and the incomplete-patterns warning.
func summarise(t *testing.T, warnings []diag.Diagnostic) (dead []int32, incomplete diag.Diagnostic) {
	for _, w := range warnings {
		switch w.Code {
		case diag.RedundantPattern:
			dead = append(dead, w.Span.Start)
		case diag.IncompletePatterns:
			incomplete = w
		default:
			t.Fatal(diag.Human(warnings, false))
		}
	}
	return dead, incomplete
}

func TestAgainstTryingEveryValue(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(1, 2))}
	for range 3000 {
		source, values := g.function()
		module := untypedModule(t, source)
		wantDead, unmatched := tryEveryValue(clausesOf(module), values)
		dead, incomplete := summarise(t, Check(module))
		if !slices.Equal(dead, wantDead) {
			t.Fatalf("%s\nredundant at offsets %v, want %v", source, dead, wantDead)
		}
		if (incomplete.Missing == nil) != (unmatched == nil) {
			t.Fatalf("%s\nmissing %q, but %d values are unmatched", source, incomplete.Missing, len(unmatched))
		}
		if unmatched != nil {
			checkPastedRows(t, source, incomplete, values, unmatched)
		}
	}
}

// checkPastedRows adds the missing rows to the function. Each must be of use; together they must
// complete it, unless the message says that there are more; and none may cover a matched value,
// unless a note says that `_` stands for other literals.
func checkPastedRows(t *testing.T, source string, incomplete diag.Diagnostic, values, unmatched [][]value) {
	pasted := source + "f " + strings.Join(incomplete.Missing, " = 0\nf ") + " = 0\n"
	clauses := clausesOf(untypedModule(t, pasted))
	dead, left := tryEveryValue(clauses, values)
	if len(dead) > 0 && int(slices.Max(dead)) >= len(source) {
		t.Fatalf("%s\na pasted row is redundant", pasted)
	}
	more, approximate := strings.Contains(incomplete.Message, "more"), strings.Contains(fmt.Sprint(incomplete.Notes), "Literals")
	if left != nil && !more || left == nil && more && !approximate {
		t.Fatalf("%s\n%d values are left, but the message is: %s", pasted, len(left), incomplete.Message)
	}
	_, outside := tryEveryValue(clauses[len(clauses)-len(incomplete.Missing):], values)
	if covered := len(values) - len(outside); !approximate && covered != len(unmatched)-len(left) {
		t.Fatalf("%s\na pasted row covers a value that was matched already", pasted)
	}
}
