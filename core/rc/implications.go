package rc

// implications keeps the least set of facts that satisfies constraints of two forms, "p holds" and
// "if p holds then so does q", as they are added in any order.
type implications[Fact comparable] struct {
	holds   map[Fact]bool
	implies map[Fact][]Fact // for a fact that does not hold yet: those that must if it comes to
}

func newImplications[Fact comparable]() implications[Fact] {
	return implications[Fact]{holds: map[Fact]bool{}, implies: map[Fact][]Fact{}}
}

func (s implications[Fact]) assert(fact Fact) {
	for pending := []Fact{fact}; len(pending) > 0; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !s.holds[next] {
			s.holds[next] = true
			pending = append(pending, s.implies[next]...)
		}
	}
}

func (s implications[Fact]) assertIf(cause, fact Fact) {
	if s.holds[cause] {
		s.assert(fact)
	} else {
		s.implies[cause] = append(s.implies[cause], fact)
	}
}
