// Package flow works out what is known about values at each place in a declaration. In
//
//	size Nothing = 0
//	size m | Just xs <- m, not (null xs) = head xs
//
// the call of `head` is reached only if m is not Nothing, m is a Just, and what that holds is not `[]`.
//
// As in "Lower Your Guards" (Graf, Peyton Jones and Scott, 2020), patterns and guards alike become claims about
// values, and each clause passes the negation of its claim on to the next. An expression becomes a term of package
// symbolic (evaluate.go, call.go and library.go), and a pattern a formula (pattern.go). A walk (walk.go and
// match.go) gathers those into a Context (context.go), and shows a Visitor each thing that may fail.
package flow

import (
	"scotch/infer/symbolic"
	"scotch/infer/typed"
	"scotch/internal/deep"
	"scotch/types"
)

// An Analysis is the state of walking one declaration, and any functions that its Visitor follows from there.
// It does not modify the tree, which may have errors.
type Analysis struct {
	*symbolic.Universe
	index *typed.Index
	scope Scope

	recursion deep.Recursion
	depth     int                               // of the evaluation under way
	unfolding []*typed.Binding                  // the functions whose bodies are being evaluated, outermost first
	fuel      int                               // how many more expressions the outermost of those may evaluate
	results   map[*symbolic.Term]*symbolic.Term // for each call that has been unfolded, what it came to
	lengths   map[*symbolic.Term]*symbolic.Term // for each call of `length`, its list
	elements  map[*symbolic.Term][]elementRule  // for some lists, what holds of their elements
	entries   map[entry]bool                    // the keys that some maps are known to have
	strict    map[*typed.Binding]bool           // true for the `let` values that a walk has met
}

// A Scope says whose definitions an analysis may look into, to learn what they return.
type Scope int

const (
	// OneDeclaration sees only a few tests of the library, such as `null`, so no edit elsewhere changes its findings.
	OneDeclaration Scope = iota
	// WholeProgram sees every function, constant and instance.
	WholeProgram
)

// New starts an analysis. The index must have the instances of the types that it will meet.
func New(index *typed.Index, scope Scope) *Analysis {
	return &Analysis{
		Universe: symbolic.NewUniverse(), index: index, scope: scope,
		results: map[*symbolic.Term]*symbolic.Term{}, lengths: map[*symbolic.Term]*symbolic.Term{},
		elements: map[*symbolic.Term][]elementRule{}, entries: map[entry]bool{}, strict: map[*typed.Binding]bool{},
	}
}

// Reset makes the analysis as good as new, which is quicker than starting another.
func (a *Analysis) Reset() {
	a.Universe.Reset()
	clear(a.results)
	clear(a.lengths)
	clear(a.elements)
	clear(a.entries)
	clear(a.strict)
}

// A Visitor is shown the parts of a definition that may fail. Any of its functions may be nil.
type Visitor struct {
	Match  func(*Match) // but not one whose only clause just names its arguments
	Access func(Access)
	Use    func(Use)
}

// An Access is a read or an update of a property that some constructors lack.
type Access struct {
	At       *Context
	Record   *symbolic.Term
	Data     *types.Con
	Property typed.Field // with no Value for a read
}

// Lacking returns the constructors without the property that the record may have there.
func (a *Analysis) Lacking(access Access) (names []string) {
	for _, c := range access.Data.Constructors {
		if c.Property(access.Property.Name) < 0 && a.Possible(access.At, a.Has(access.Record, c)) {
			names = append(names, c.Name)
		}
	}
	return names
}

// A Use is a mention of a value that has a definition. A method counts if its instance is known.
type Use struct {
	At  *Context
	Var *typed.Var
	definition
	args []operand // as many as are known
}

// AnyUse returns a use of a binding about which nothing is known. It has no Var.
func AnyUse(b *typed.Binding) Use { return Use{definition: definition{Binding: b}} }

// HasMatches reports whether a walk of a binding would show its visitor any Match, or any Access that is a read.
// It is much quicker than the walk.
func HasMatches(b *typed.Binding) (found bool) {
	typed.Inspect(b, func(tree typed.Tree) bool {
		switch t := tree.(type) {
		case *typed.Case:
			found = true
		case *typed.Select:
			found = found || IsPartial(t.Data, t.Name)
		case *typed.Binding:
			found = found || len(t.Clauses) > 0 && !IsTrivial(t.Clauses) || t.Pattern != nil
		case *typed.Lambda:
			found = found || !IsTrivial([]*typed.Clause{t.Clause})
		case *typed.Statement:
			found = found || t.Pattern != nil && !isName(t.Pattern)
		}
		return !found
	})
	return found
}

// Walk shows the visitor a binding, for any arguments. It goes through each local definition once.
func (a *Analysis) Walk(b *typed.Binding, v Visitor) {
	w := walker{frame: a.newFrame(nil), visitor: v, awaited: map[*typed.Binding]*postponed{}}
	w.binding(b, nil, nil)
}

// Follow shows the visitor the definition behind a use, with the arguments and the context of that use. It leaves
// out local functions and `where` values, whose own uses the visitor may follow in turn.
func (a *Analysis) Follow(use Use, v Visitor) {
	w := walker{frame: a.frameFor(use.definition), visitor: v}
	w.binding(use.Binding, use.args, use.At)
}
