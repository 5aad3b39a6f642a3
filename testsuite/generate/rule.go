package generate

import (
	_ "embed"
	"regexp"
	"strings"
)

//go:embed rules.txt
var ruleText string

// A rule is a line of rules.txt, which explains the notation.
type rule struct {
	result                        *typ
	template                      string
	holes                         []hole
	mayFail, usesLibrary, catches bool
	usesThreads                   bool
}

// A hole is a place in a template for an expression of type t, which may use the bound names.
type hole struct {
	t     *typ
	bound []entry
}

var (
	holePattern = regexp.MustCompile(`«.*?»`)
	namePattern = regexp.MustCompile(`#\w+`)
	typePattern = regexp.MustCompile(`‹.*?›`)
)

// General rules give any type, so they are kept apart lest they crowd the others out.
var specificRules, generalRules = parseRules(ruleText)

func parseRules(text string) (specific, general []rule) {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if line == "" || strings.HasPrefix(line, "//") {
			continue
		}
		line, mayFail := strings.CutPrefix(line, "!")
		line, usesLibrary := strings.CutPrefix(line, "+")
		line, catches := strings.CutPrefix(line, "?")
		line, usesThreads := strings.CutPrefix(line, "&")
		result, template, _ := strings.Cut(line, " = ")
		r := rule{parseType(result), template, mapped(holePattern.FindAllString(template, -1), parseHole), mayFail, usesLibrary, catches, usesThreads}
		if r.result.isVariable() && len(r.result.args) == 0 && r.result.name != "s" && r.result.name != "w" {
			general = append(general, r)
		} else {
			specific = append(specific, r)
		}
	}
	return specific, general
}

func parseHole(text string) hole {
	parts := strings.Split(strings.Trim(text, "«»"), "; ")
	return hole{parseType(parts[0]), mapped(parts[1:], func(binder string) entry {
		name, t, _ := strings.Cut(binder, " ")
		return entry{code: name, t: parseType(t)}
	})}
}

// byRule gives "" if no rule makes a t.
func (g *generator) byRule(rules []rule, t *typ, size int, s scope) string {
	var options []option[string]
	for _, r := range rules {
		if r.mayFail && !g.mayFail || r.usesLibrary && !g.usesLibrary || r.catches && !g.catches || r.usesThreads && !g.usesThreads {
			continue
		}
		sub := substitution{}
		fits := g.match(sub, r.result, t)
		if fits {
			weight := 4
			if r.mayFail || r.result.name == "m" {
				weight = 1
			} else if r.usesLibrary {
				weight = 12
			} else if r.usesThreads {
				weight = 40
			}
			options = append(options, option[string]{weight, func() string { return g.expand(r, sub, size, s) }})
		}
	}
	return weighted(g, options)
}

// expand fills in a rule's template. It gives "" if some hole cannot be filled.
func (g *generator) expand(r rule, sub substitution, size int, s scope) string {
	wanted := mapped(r.holes, func(h hole) *typ { return h.t })
	if !g.settle(sub, wanted, s) || !s.canMakeAll(mapped(wanted, sub.apply)) {
		return ""
	}
	suffix, holes := g.fresh("_"), r.holes
	rename := func(text string) string {
		return namePattern.ReplaceAllStringFunc(text, func(name string) string { return name[1:] + suffix })
	}
	code := typePattern.ReplaceAllStringFunc(rename(r.template), func(text string) string {
		return sub.apply(parseType(strings.Trim(text, "‹›"))).String()
	})
	code = holePattern.ReplaceAllStringFunc(code, func(string) string {
		h := holes[0]
		holes = holes[1:]
		bound := mapped(h.bound, func(e entry) *entry { return &entry{code: rename(e.code), t: sub.apply(e.t)} })
		return g.argument(h.t, sub, g.share(size, len(r.holes)), s.with(bound...))
	})
	return annotateIf(r.result.needsAnnotation(), "("+code+")", sub.apply(r.result))
}
