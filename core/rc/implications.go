package rc

import "scotch/internal/graph"

// implications are constraints of two forms: "p holds", and "if p holds then so does q".
type implications[Fact comparable] struct {
	given []Fact
	rules []rule[Fact]
}

type rule[Fact comparable] struct{ cause, effect Fact }

func (s *implications[Fact]) assert(fact Fact) { s.given = append(s.given, fact) }

func (s *implications[Fact]) assertIf(cause, effect Fact) {
	s.rules = append(s.rules, rule[Fact]{cause, effect})
}

// solve returns the least set of facts that satisfies the constraints of all the functions.
func solve[Fact comparable](all []implications[Fact]) map[Fact]bool {
	var given []Fact
	effects := map[Fact][]Fact{}
	for _, s := range all {
		given = append(given, s.given...)
		for _, r := range s.rules {
			effects[r.cause] = append(effects[r.cause], r.effect)
		}
	}
	holds := map[Fact]bool{}
	for _, fact := range graph.Reachable(given, func(cause Fact) []Fact { return effects[cause] }) {
		holds[fact] = true
	}
	return holds
}
