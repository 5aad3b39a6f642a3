package generate

import "regexp"

// A grammar has the forms that each capital letter may stand for. The first endingForms of a letter's
// lead to no endless expansion.
type grammar map[string][]string

const endingForms = 3

var nonterminal = regexp.MustCompile(`\b[A-Z]\b`)

// derive replaces each letter of a template, using only forms that end once it is depth levels down.
// With a chance of risk in a hundred, a letter that hazards has takes a form from there.
func (g *generator) derive(template string, depth int, forms, hazards grammar, risk int) string {
	return nonterminal.ReplaceAllStringFunc(template, func(letter string) string {
		choices := forms[letter]
		if hazards[letter] != nil && g.chance(risk) {
			choices = hazards[letter]
		} else if depth <= 0 {
			choices = choices[:endingForms]
		}
		return g.derive(oneOf(g, choices...), depth-1, forms, hazards, risk)
	})
}
