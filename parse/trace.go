package parse

import "scotch/internal/diag"

// A trace is what the parser made of a file's indentation: where it started and ended each item, and
// where it met a mistake of layout. Two readings of the same tokens agree exactly if their traces do.
type trace struct {
	// declarations holds the events of each top-level item in order. The first is its own start.
	declarations [][]event
}

// An event is one decision, made with the token at pos next.
type event struct {
	kind  eventKind
	pos   int
	block int  // the first token of the innermost block
	of    kind // the keyword of that block
}

type eventKind uint8

const (
	itemStarts eventKind = iota
	itemEnds
	mistakeFound
)

func (p *parser) record(kind eventKind) {
	t := p.trace
	if t == nil {
		return
	}
	isTopLevel := kind == itemStarts && p.nesting == 0
	if isTopLevel && !t.isReading(p.pos) {
		t.declarations = append(t.declarations, nil)
	}
	if len(t.declarations) == 0 { // a mistake before the first
		return
	}
	last := &t.declarations[len(t.declarations)-1]
	*last = append(*last, event{kind, p.pos, p.first, p.keyword})
}

// isReading reports whether the latest declaration starts at pos, as one does that is read a second time.
func (t *trace) isReading(pos int) bool {
	return len(t.declarations) > 0 && t.declarations[len(t.declarations)-1][0].pos == pos
}

// add is the reporter's, and also records where the parser stood.
func (p *parser) add(d diag.Diagnostic) {
	p.record(mistakeFound)
	p.reporter.add(d)
}

// byStart indexes the declarations by their first tokens.
func (t *trace) byStart() map[int][]event {
	index := map[int][]event{}
	for _, events := range t.declarations {
		index[events[0].pos] = events
	}
	return index
}

// divergence gives the token at which two readings of a declaration part, or none if they agree.
func divergence(a, b []event) int {
	i := 0
	for i < len(a) && i < len(b) && a[i] == b[i] {
		i++
	}
	switch {
	case i < len(a) && i < len(b):
		return min(a[i].pos, b[i].pos)
	case i < len(a):
		return a[i].pos
	case i < len(b):
		return b[i].pos
	}
	return none
}
