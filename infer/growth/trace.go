package growth

// The same dry run also tells which instances a module really comes to use. Given
//
//	distinct xs = Set.toList (Set.fromList xs)
//	main = println (distinct [(Key "a", 1)])
//
// the use of distinct leads through Set.fromList and the automatic Ord of pairs to `Ord Key`, which
// is thus used inside a function of Set. A constraint in a signature that no code calls on leads nowhere.

import (
	"cmp"
	"slices"

	"scotch/infer/typed"
	"scotch/types"
)

// A Query describes the uses of instances that Trace looks for.
type Query struct {
	// Types are those whose instances are of interest.
	Types map[*types.Con]bool
	// Marks picks out some top-level functions.
	Marks func(*typed.Value) bool
	// Matches judges a call of a method at one of Types. It is marked if a marked function has led to it.
	Matches func(class *types.Class, data *types.Con, marked bool) bool
}

// A Match is a use in the module that leads to the instance of Class for Data.
type Match struct {
	Use   *typed.Use
	Class *types.Class
	Data  *types.Con
}

// Trace returns the first Match in the source for each type that has one. Only a use whose own type
// arguments hold the type can match, and so never one that merely passes on a type variable.
// The bindings are those given to Check, which must have found nothing wrong with them.
func Trace(index *typed.Index, bindings []*typed.Binding, query Query) (matches []Match) {
	t := &tracer{query: query, held: map[*term][]*types.Con{}, visited: map[traceKey]bool{}}
	t.walker = walker{terms: newTerms(), index: index, visitor: t}
	matched := map[*types.Con]bool{}
	for _, start := range usesInSourceOrder(bindings) {
		args := t.typeArguments(start.use, start.frame)
		for _, data := range t.heldBy(args...) {
			if matched[data] {
				continue
			}
			t.sought = data
			t.found = nil
			t.follow(start.use, args, start.frame)
			if t.found != nil {
				matched[data] = true
				matches = append(matches, Match{start.use, t.found, data})
			}
		}
	}
	return matches
}

// A startingUse is a use in the module, with the copy of its binding in which all variables are opaque.
type startingUse struct {
	use   *typed.Use
	frame *frame
}

func usesInSourceOrder(bindings []*typed.Binding) (uses []startingUse) {
	for _, b := range bindings {
		f := newFrame(definition{binding: b}, opaques(len(b.Params)), nil)
		for i := range b.Uses {
			uses = append(uses, startingUse{&b.Uses[i], f})
		}
	}
	slices.SortStableFunc(uses, func(a, b startingUse) int { return cmp.Compare(a.use.Span.Start, b.use.Span.Start) })
	return uses
}

// A tracer searches from one use at a time, for the instances of one type.
type tracer struct {
	walker
	query   Query
	held    map[*term][]*types.Con // the answers of heldByTerm
	visited map[traceKey]bool      // shared by all searches: one that ends early is the last for its type

	sought *types.Con
	marked bool         // a marked function is on the path
	found  *types.Class // once set, the search unwinds
}

type traceKey struct {
	copyKey
	sought *types.Con
	marked bool
}

func (t *tracer) dispatch(class *types.Class, head *types.Con) {
	if t.found == nil && head == t.sought && t.query.Matches(class, head, t.marked) {
		t.found = class
	}
}

func (t *tracer) visit(d definition, args []*term, parent *frame) {
	key := traceKey{copyKey{d, t.apply(opaque, args...), parent}, t.sought, t.marked}
	if t.found != nil || t.visited[key] || !t.mayReachSought(d, args, parent) {
		return
	}
	t.visited[key] = true
	f := newFrame(d, args, parent)
	if d.binding == nil {
		t.properties(f)
		return
	}
	for i := range d.binding.Uses {
		use := &d.binding.Uses[i]
		t.follow(use, t.typeArguments(use, f), f)
	}
}

// follow searches from a use in the copy f.
func (t *tracer) follow(use *typed.Use, args []*term, f *frame) {
	outer := t.marked
	if use.Var != nil && t.query.Marks(use.Var.Value) {
		t.marked = true
	}
	t.use(use, args, f)
	t.marked = outer
}

// mayReachSought reports whether a copy can have been handed the sought type, by its user or its parent.
func (t *tracer) mayReachSought(d definition, args []*term, parent *frame) bool {
	inData := d.data != nil && slices.Contains(t.heldBy(t.constructor(d.data)), t.sought)
	return inData || parent != nil || slices.Contains(t.heldBy(args...), t.sought)
}

// heldBy lists the query's types that occur in some terms, or in the properties of their data types at any depth.
func (t *tracer) heldBy(terms ...*term) (held []*types.Con) {
	for _, one := range terms {
		for _, data := range t.heldByTerm(one) {
			if !slices.Contains(held, data) {
				held = append(held, data)
			}
		}
	}
	return held
}

func (t *tracer) heldByTerm(one *term) []*types.Con {
	held, isKnown := t.held[one]
	switch {
	case isKnown || one == opaque:
		return held
	case one.con != nil:
		held = slices.DeleteFunc(dataWithin(one.con), func(data *types.Con) bool { return !t.query.Types[data] })
	default:
		held = t.heldBy(one.fun, one.arg)
	}
	t.held[one] = held
	return held
}

// dataWithin lists a type constructor and those that its properties mention, directly or not.
func dataWithin(root *types.Con) []*types.Con {
	found := []*types.Con{root}
	seen := map[*types.Con]bool{root: true}
	for i := 0; i < len(found); i++ {
		for _, constructor := range found[i].Constructors {
			for _, property := range constructor.Properties {
				for leaf := range types.Leaves(property.Type) {
					if con, ok := leaf.(*types.Con); ok && !seen[con] {
						seen[con] = true
						found = append(found, con)
					}
				}
			}
		}
	}
	return found
}
