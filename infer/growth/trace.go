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
	// Marks picks out some top-level functions.
	Marks func(*typed.Value) bool
	// Matches judges a call of a method at a data type. It is marked if a marked function has led to it.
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
	t := &tracer{query: query, visited: map[traceKey]bool{}, matched: map[*types.Con]bool{}}
	t.walker = walker{terms: newTerms(), index: index, visitor: t}
	for _, start := range usesInSourceOrder(bindings) {
		matches = append(matches, t.from(start)...)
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

// A tracer searches from one use at a time. The searches share what has been visited.
type tracer struct {
	walker
	query   Query
	visited map[traceKey]bool
	matched map[*types.Con]bool // the types that have their Match

	// The search from one use.
	marked bool       // a marked function is on the path
	added  []traceKey // to visited
	found  []Match    // with no Use yet, and perhaps several for one type
}

type traceKey struct {
	copyKey
	marked bool
}

// from returns the new matches of one use.
func (t *tracer) from(start startingUse) (matches []Match) {
	t.added = t.added[:0]
	t.found = t.found[:0]
	args := t.typeArguments(start.use, start.frame)
	t.follow(start.use, args, start.frame)
	if len(t.found) == 0 {
		return nil
	}
	held := dataWithin(args)
	for _, match := range t.found {
		switch {
		case t.matched[match.Data]:
		case held[match.Data]:
			t.matched[match.Data] = true
			match.Use = start.use
			matches = append(matches, match)
		default: // the function that is called has chosen the type itself
			t.forgetSearch()
		}
	}
	return matches
}

// forgetSearch lets a later use go the way that the last one went, to what that was not to blame for.
func (t *tracer) forgetSearch() {
	for _, key := range t.added {
		delete(t.visited, key)
	}
	t.added = t.added[:0]
}

func (t *tracer) dispatch(class *types.Class, head *types.Con) {
	if !t.matched[head] && t.query.Matches(class, head, t.marked) {
		t.found = append(t.found, Match{Class: class, Data: head})
	}
}

func (t *tracer) visit(d definition, args []*term, parent *frame) {
	key := traceKey{copyKey{d, t.apply(opaque, args...), parent}, t.marked}
	if t.visited[key] {
		return
	}
	t.added = append(t.added, key)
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

// dataWithin returns the type constructors in some terms, and in their properties at any depth.
func dataWithin(terms []*term) map[*types.Con]bool {
	found := map[*types.Con]bool{}
	var addData func(*types.Con)
	addData = func(data *types.Con) {
		if found[data] {
			return
		}
		found[data] = true
		for _, constructor := range data.Constructors {
			for _, property := range constructor.Properties {
				for leaf := range types.Leaves(property.Type) {
					if con, ok := leaf.(*types.Con); ok {
						addData(con)
					}
				}
			}
		}
	}
	seen := map[*term]bool{opaque: true}
	for pending := slices.Clone(terms); len(pending) > 0; pending = pending[1:] {
		switch t := pending[0]; {
		case seen[t]:
		case t.con != nil:
			addData(t.con)
		default:
			seen[t] = true
			pending = append(pending, t.fun, t.arg)
		}
	}
	return found
}
