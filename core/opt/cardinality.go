package opt

// Cardinality analysis finds the function values that are applied at most once, after "Modular, higher-order
// cardinality analysis in theory and practice" (Sergey, Vytiniotis and Peyton Jones, 2014).
//
//	fun when(c, t)        case c | False ... | True  return apply(t, ())       t once: the branches exclude each other
//	fun retry(n, t)       case n | 0  return apply(t, ()) | _  call retry(m, t)   t once, by the least fixed point
//	fun then(a, t)        return closure next(a, t)                            t many, unless the result is applied once
//
// It works on demand: it follows a value into just the functions that are given it. Each question about an
// argument is first answered with never, and asked again whenever an answer that it relied on grows.

import (
	"maps"
	"math"
	"slices"

	"scotch/core"
)

// A usage says how often a function value is applied. A number between many and never means at most once,
// and then to at least that many arguments.
type usage int

const (
	many  usage = 0 // or it is stored, and so nobody knows
	once  usage = 1
	never usage = math.MaxInt
)

// both returns the usage of a value by two pieces of code that may both run. For either of two, it is min.
func both(a, b usage) usage {
	if a == never || b == never {
		return min(a, b)
	}
	return many
}

// arguments returns how many arguments a value of type t gets in its one application, or 0 if it has many.
// One that is never used counts as getting all that it can, since that must not be worse than once.
func (u usage) arguments(t *core.Type) (count int) {
	for count < int(u) && t.After(count).IsFunc() {
		count++
	}
	return count
}

// An argument is the one at index, of count that a function is given once. They may be more than it has
// parameters, and then the others are for its result.
type argument struct {
	function     *core.Func
	index, count int
}

// A cardinality holds the answers so far. They are facts about what functions do, so optimisation keeps them true.
type cardinality struct {
	answers  map[*core.Func]map[argument]*answer
	worklist []*answer // those that may have to grow
}

type answer struct {
	argument
	usage   usage
	readers []*answer // whose usage was computed from this one
}

func newCardinality() *cardinality {
	return &cardinality{answers: map[*core.Func]map[argument]*answer{}}
}

// invalidate forgets the answers about f, since a simpler body may give better ones.
func (c *cardinality) invalidate(f *core.Func) { delete(c.answers, f) }

// usagesOf returns the usage of each of some variables of f, given that of its result.
func (c *cardinality) usagesOf(f *core.Func, vars []*core.Var, result usage) map[*core.Var]usage {
	for {
		u := c.newUsages(f, nil, vars)
		u.result = result
		u.block(f.Body)
		if len(c.worklist) == 0 {
			return u.settled
		}
		c.solve()
	}
}

// solve empties the worklist.
func (c *cardinality) solve() {
	for len(c.worklist) > 0 {
		last := len(c.worklist) - 1
		a := c.worklist[last]
		c.worklist = c.worklist[:last]
		if found := c.compute(a); found < a.usage {
			a.usage = found
			c.worklist = append(c.worklist, a.readers...)
		}
	}
}

// ask returns the answer so far, and has reader, which may be nil, computed again if that grows.
func (c *cardinality) ask(about argument, reader *answer) usage {
	f := about.function
	switch {
	case about.count < len(f.Params):
		return many // a closure that may be applied again
	case f.Role == core.Share:
		return once
	case c.answers[f] == nil:
		c.answers[f] = map[argument]*answer{}
	}
	a := c.answers[f][about]
	if a == nil {
		a = &answer{argument: about, usage: never}
		c.answers[f][about] = a
		c.worklist = append(c.worklist, a)
	}
	if reader != nil && !slices.Contains(a.readers, reader) {
		a.readers = append(a.readers, reader)
	}
	return a.usage
}

// compute answers a question from the body of its function.
func (c *cardinality) compute(a *answer) usage {
	f := a.function
	arity := len(f.Params)
	if a.index < arity {
		u := c.newUsages(f, a, f.Params[a.index:a.index+1])
		u.result = usage(a.count - arity)
		return u.block(f.Body).of(f.Params[a.index])
	}
	u := c.newUsages(f, a, nil)
	found := never
	f.Body.Walk(func(b *core.Block) {
		if end, returns := b.End.(*core.Return); returns {
			found = min(found, u.ofApplied(end.Value, a.index-arity, a.count-arity))
		}
	})
	return found
}

// A usages is one backward walk over a function.
type usages struct {
	*cardinality
	reader *answer
	result usage // of what the function returns

	definitions map[core.Atom]*core.Step // of the function values
	followed    map[core.Atom]bool       // the variables in question, and the function values that may hold them
	labels      map[*core.Label]usageMap // the usages from the start of each join point
	settled     map[*core.Var]usage      // those of the followed variables that steps define
}

// A usageMap holds the usages from some point on. A variable that is missing is never used.
type usageMap map[*core.Var]usage

func (m usageMap) of(v *core.Var) usage {
	if found, isUsed := m[v]; isUsed {
		return found
	}
	return never
}

func (c *cardinality) newUsages(f *core.Func, reader *answer, vars []*core.Var) *usages {
	u := &usages{
		cardinality: c,
		reader:      reader,
		result:      many,
		definitions: map[core.Atom]*core.Step{},
		followed:    map[core.Atom]bool{},
		labels:      map[*core.Label]usageMap{},
		settled:     map[*core.Var]usage{},
	}
	for _, v := range vars {
		u.followed[v] = true
	}
	f.Body.Walk(u.follow)
	return u
}

// follow notes the definitions in a block, and where the followed variables go.
func (u *usages) follow(b *core.Block) {
	isFollowed := func(atom core.Atom) bool { return u.followed[atom] }
	for i := range b.Steps {
		step := &b.Steps[i]
		if !step.Result.Type.IsFunc() {
			continue
		}
		u.definitions[step.Result] = step
		if slices.ContainsFunc(step.Args, isFollowed) {
			u.followed[step.Result] = true
		}
	}
	if jump, ok := b.End.(*core.Jump); ok {
		for i, arg := range jump.Args {
			if isFollowed(arg) {
				u.followed[jump.Label.Params[i]] = true
			}
		}
	}
}

// block returns the usages from the start of b.
func (u *usages) block(b *core.Block) usageMap {
	later := u.end(b)
	for _, step := range slices.Backward(b.Steps) {
		result := later.of(step.Result)
		if u.followed[step.Result] {
			u.settled[step.Result] = result
			delete(later, step.Result)
		}
		for i, arg := range step.Args {
			if u.followed[arg] {
				u.add(later, arg, u.ofOperand(step, i, result.arguments(step.Result.Type)))
			}
		}
	}
	return later
}

func (u *usages) end(b *core.Block) usageMap {
	later := usageMap{}
	switch end := b.End.(type) {
	case *core.Return:
		u.add(later, end.Value, u.result)
	case *core.Case:
		for branch := range b.Children() {
			for v, found := range u.block(branch) {
				later[v] = min(later.of(v), found)
			}
		}
	case *core.Join:
		u.labels[end.Label] = u.block(end.Label.Body)
		return u.block(end.In)
	case *core.Jump:
		atLabel := u.labels[end.Label]
		maps.Copy(later, atLabel)
		for i, param := range end.Label.Params {
			delete(later, param)
			u.add(later, end.Args[i], atLabel.of(param))
		}
	case core.Unreachable:
	default:
		panic(core.Unexpected(end))
	}
	return later
}

// add counts a use of atom, if that is followed, before those in later.
func (u *usages) add(later usageMap, atom core.Atom, use usage) {
	if u.followed[atom] {
		v := atom.(*core.Var)
		later[v] = both(later.of(v), use)
	}
}

// ofOperand returns how a step uses the operand at index, if its result is applied once to extra arguments.
func (u *usages) ofOperand(step core.Step, index, extra int) usage {
	count := len(step.Args) + extra
	switch {
	case step.Target() != nil:
		return u.ask(argument{step.Target(), index, count}, u.reader)
	case step.Op == core.PrimOneShot:
		return once
	case !is[core.Apply](step):
		return many
	case index == 0:
		return usage(count - 1)
	default:
		return u.ofApplied(step.Args[0], index-1, count-1)
	}
}

// ofApplied returns how a function value uses the one at index of count arguments.
func (u *usages) ofApplied(function core.Atom, index, count int) usage {
	step := u.definitions[function]
	switch {
	case step == nil:
		return many
	case step.Target() != nil && step.Target().Role != core.Share:
		given := len(step.Args)
		return u.ask(argument{step.Target(), given + index, given + count}, u.reader)
	case is[core.Apply](*step):
		given := len(step.Args) - 1
		return u.ofApplied(step.Args[0], given+index, given+count)
	default:
		return many
	}
}
