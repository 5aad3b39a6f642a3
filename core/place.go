package core

import (
	"cmp"
	"fmt"

	"scotch/types"
)

// A Place is a position in the source. It is never changed once it is made.
type Place struct {
	Path         string
	Line, Column int
	Library      bool // it is in the standard library

	// In names the innermost function or constant around it that has a name, and Anonymous says that
	// a lambda comes between the two.
	In        string
	Anonymous bool
	// Caller is the call that the code here was inlined into, if it was.
	Caller *Place
}

// Nowhere is the place of code that has no source.
var Nowhere = &Place{Library: true}

// String renders p as `path:line:column`.
func (p *Place) String() string { return fmt.Sprintf("%s:%d:%d", p.Path, p.Line, p.Column) }

// SamePosition reports whether two places differ at most in how their code was reached.
func (p *Place) SamePosition(q *Place) bool {
	return p.Line == q.Line && p.Column == q.Column && p.Path == q.Path
}

// An Origin is the definition that a function was made from. All its copies have the same.
type Origin struct {
	Name string
	At   Place
}

// Origin returns that of f, which is Nowhere if a pass made f up.
func (f *Func) Origin() Origin { return Origin{f.Name, *cmp.Or(f.At, Nowhere)} }

// maxCallers bounds a chain of Callers, which is copied each time that its code is inlined.
const maxCallers = 12

// InlinedInto returns the place of code at p once it stands in for a call. Code with no place of its own
// takes that of the call.
func (p *Place) InlinedInto(call *Place) *Place { return p.inlinedInto(call, maxCallers) }

func (p *Place) inlinedInto(call *Place, room int) *Place {
	switch {
	case p == nil:
		return call
	case call == nil:
		return p
	case p.Caller == nil && call.Encloses(p):
		merged := *p
		merged.Anonymous = call.Anonymous
		merged.Caller = call.Caller
		return &merged
	case room == 0:
		return p
	}
	inlined := *p
	inlined.Caller = p.Caller.inlinedInto(call, room-1)
	return &inlined
}

// Encloses reports whether p is in the function that a lambda belongs to. A trace counts the two as one call.
func (p *Place) Encloses(lambda *Place) bool {
	return lambda.Anonymous && p.In == lambda.In && p.Path == lambda.Path
}

// SiteCon is the type of a place as a run-time value: the one that a failure is reported at. Only
// literals make one. See package locate.
var SiteCon = &types.Con{Name: "Site"}

// SiteLiteral returns a place as a value.
func (ts *Types) SiteLiteral(at *Place) Literal { return Literal{Type: ts.Named(SiteCon), Site: at} }

// A Cleanup is a list of the references that a function must give up if a step fails while some caller
// catches. Lists share their tails, so that the code for them is shared too.
type Cleanup struct {
	Held Atom // a token is freed, and anything else dropped; nil at the end of the list
	Rest *Cleanup
}
