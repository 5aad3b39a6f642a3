package generate

import (
	"maps"
	"slices"
)

// An entry is something that expressions may use: a name, or the start of a call that is sure to end.
type entry struct {
	code      string
	t         *typ
	countdown bool // it first takes a small Int, which t leaves out
	part      bool // a pattern found it inside a constructor
	uses      int  // so far
}

// A scope has the newest entry last.
type scope []*entry

func (s scope) with(entries ...*entry) scope { return slices.Concat(s, entries) }

// types lists those of the entries that have no flexible variables.
func (s scope) types() []*typ {
	all := mapped(s, func(e *entry) *typ { return e.t })
	return slices.DeleteFunc(all, func(t *typ) bool { return t.contains((*typ).isFlexible) })
}

// canMake reports whether there is an expression of type t. Every type that is asked for passes it.
func (s scope) canMake(t *typ) bool {
	return s.canConstruct(t) || slices.ContainsFunc(s, func(e *entry) bool { return e.t.equals(t) })
}

func (s scope) canConstruct(t *typ) bool {
	if t.isFunction() && len(t.args) == 2 {
		return s.canMake(t.args[1])
	}
	if t.name == "Ref" || t.isVariable() && t.name[0] != 'm' {
		return false
	}
	return s.canMakeAll(t.args)
}

func (s scope) canMakeAll(types []*typ) bool {
	return !slices.ContainsFunc(types, func(t *typ) bool { return !s.canMake(t) })
}

// recent picks from items, favouring the last ones.
func recent[T any](g *generator, items []T) T {
	return items[len(items)-1-g.IntN(g.IntN(len(items))+1)]
}

// someType makes a type that can be made in s, often from those that are there.
func (g *generator) someType(s scope) *typ {
	given := slices.DeleteFunc(s.types(), func(t *typ) bool { return !s.canMake(t) })
	if len(given) > 0 {
		given = []*typ{recent(g, given), recent(g, given)}
	}
	return g.typeOver(given, 1)
}

// settle chooses the flexible variables of wanted that sub leaves open, preferring the types of what
// is in scope. It reports false if it finds nothing that they may stand for.
func (g *generator) settle(sub substitution, wanted []*typ, s scope) bool {
	present := s.types()
	for _, t := range slices.Backward(wanted) {
		for range min(3, len(present)) {
			trial := maps.Clone(sub)
			matched := g.match(trial, t, recent(g, present))
			if matched {
				maps.Copy(sub, trial)
				break
			}
		}
	}
	return !tupleOf(append([]*typ{unitType}, wanted...)...).contains(func(part *typ) bool {
		for tries := 0; part.isFlexible() && sub[part.name] == nil && tries < 8; tries++ {
			if part.name == "m" {
				sub["m"] = g.monad()
			} else if part.name == "w" {
				sub["w"] = oneOf(g, sizedTypes...)
			} else if t := g.someType(s); g.admits(part.name[0], t) {
				sub[part.name] = t
			}
		}
		return part.isFlexible() && sub[part.name] == nil
	})
}

// use makes a t from an entry and as many arguments as that takes, which may be more or fewer than
// its definition has parameters. It gives "" if no entry will do.
func (g *generator) use(t *typ, size int, s scope) string {
	var options []option[string]
	for i, e := range s {
		var params []*typ
		for result := e.t; ; result = result.args[1] {
			sub, given := substitution{}, params
			fits := g.match(sub, result, t)
			affordable := size >= 0 || len(params) == 0 && !e.countdown || e.t.equals(t)
			if fits && affordable {
				options = append(options, option[string]{e.appeal(len(s)-i, result), func() string {
					return annotateIf(result.needsAnnotation(), g.call(e, given, sub, size, s), t)
				}})
			}
			if !result.isFunction() {
				break
			}
			params = append(slices.Clip(params), result.args[0])
		}
	}
	return weighted(g, options)
}

// appeal favours what is near and not yet used, so that little is computed in vain.
func (e *entry) appeal(distance int, result *typ) int {
	if result.isFlexible() {
		return 2 // it fits everywhere
	}
	return 1 + (8+100/distance)/(1+2*e.uses)
}

func (g *generator) call(e *entry, params []*typ, sub substitution, size int, s scope) string {
	if !g.settle(sub, params, s) || !s.canMakeAll(mapped(params, sub.apply)) {
		return ""
	}
	e.uses++
	var args []string
	if e.countdown && size < 0 {
		args = []string{"2"}
	} else if e.countdown {
		args = []string{apply("small", g.expr(intType, -1, s))}
	}
	for _, param := range params {
		args = append(args, g.argument(param, sub, g.share(size, len(params)), s))
	}
	return apply(e.code, args...)
}

func (g *generator) argument(param *typ, sub substitution, size int, s scope) string {
	t := sub.apply(param)
	return annotateIf(param.needsAnnotation(), g.expr(t, size, s), t)
}

func annotateIf(needed bool, code string, t *typ) string {
	if needed && code != "" {
		return annotate(code, t)
	}
	return code
}

// subject makes an expression of any type, most often by using up an entry.
func (g *generator) subject(size int, s scope) (string, *typ) {
	if len(s) > 0 && g.chance(75) {
		e, other := recent(g, s), recent(g, s)
		if other.uses < e.uses {
			e = other
		}
		if code, t := g.saturate(e, size, s); code != "" {
			return code, t
		}
	}
	t := g.someType(s)
	return g.expr(t, size, s), t
}

// saturate applies e, nearly always to all the arguments that it can take. It gives "" if it cannot.
func (g *generator) saturate(e *entry, size int, s scope) (string, *typ) {
	var params []*typ
	result, sub := e.t, substitution{}
	for result.isFunction() && g.chance(95) {
		params = append(params, result.args[0])
		result = result.args[1]
	}
	if !g.settle(sub, append([]*typ{result}, params...), s) {
		return "", nil
	}
	t := sub.apply(result)
	return annotateIf(result.needsAnnotation(), g.call(e, params, sub, size, s), t), t
}
