package testrun

// Greedy shrinking, as QuickCheck does it: try simpler inputs, the boldest change first, and start again
// from the first that still fails. For the property `all (< 7) xs`:
//
//	[3, 41, -2, 9]  ->  [-2, 9]  ->  [9]  ->  [7]

import (
	"iter"
	"slices"

	"scotch/infer/domain"
)

// shrink takes simpler and simpler inputs for as long as they fail, or until it is exhausted. Every
// candidate is simpler than what it comes from, so this ends.
func shrink(inputs []*value, fails func([]*value) bool, exhausted func() bool) []*value {
	for progress := true; progress; {
		progress = false
		for candidate := range simplerInputs(inputs) {
			if exhausted() {
				return inputs
			}
			progress = fails(candidate)
			if progress {
				inputs = candidate
				break
			}
		}
	}
	return inputs
}

// simplerInputs changes one part, and failing that, all the copies of a number together: a failure
// that needs two equal numbers survives no change to one of them.
func simplerInputs(inputs []*value) iter.Seq[[]*value] {
	return func(yield func([]*value) bool) {
		for candidate := range simplerParts(inputs) {
			if !yield(candidate) {
				return
			}
		}
		for _, repeated := range repeatedScalars(inputs) {
			for _, number := range simplerNumbers(repeated) {
				if !yield(replaced(inputs, repeated, number)) {
					return
				}
			}
		}
	}
}

// simplerParts yields copies of parts in which one is simpler.
func simplerParts(parts []*value) iter.Seq[[]*value] {
	return func(yield func([]*value) bool) {
		for i, part := range parts {
			for simpler := range part.simpler {
				changed := slices.Clone(parts)
				changed[i] = simpler
				if !yield(changed) {
					return
				}
			}
		}
	}
}

// simpler yields changes to v as a whole, and then changes to one of its parts.
func (v *value) simpler(yield func(*value) bool) {
	for whole := range v.simplerWholes() {
		if !yield(whole) {
			return
		}
	}
	for parts := range simplerParts(v.parts) {
		if !yield(v.withParts(parts)) {
			return
		}
	}
}

func (v *value) simplerWholes() iter.Seq[*value] {
	var wholes []*value
	switch v.domain.Form {
	case domain.Int, domain.Double, domain.Char:
		for _, number := range simplerNumbers(v) {
			wholes = append(wholes, &value{domain: v.domain, number: number})
		}
	case domain.List:
		return v.shorterLists
	case domain.Data:
		wholes = slices.Concat(v.simplerConstructors(), v.nearest(v.domain))
	case domain.Converted: // it changes only through its part
	default:
		panic(unknownForm(v.domain))
	}
	return slices.Values(wholes)
}

func (v *value) withParts(parts []*value) *value {
	return &value{domain: v.domain, number: v.number, parts: parts}
}

// shorterLists leaves out all of a list, then each half, each quarter, and so on down to each element.
func (v *value) shorterLists(yield func(*value) bool) {
	for cut := len(v.parts); cut > 0; cut /= 2 {
		for start := 0; start+cut <= len(v.parts); start += cut {
			if !yield(v.withParts(slices.Concat(v.parts[:start], v.parts[start+cut:]))) {
				return
			}
		}
	}
}

// plainCharacters are what a character shrinks to, the simplest first.
var plainCharacters = []int64{'a', 'b', 'c', 'A', '0', ' '}

// simplerNumbers gives what a scalar may shrink to: a number towards 0, and a character towards 'a'.
func simplerNumbers(scalar *value) []int64 {
	switch n := scalar.number; scalar.domain.Form {
	case domain.Int:
		return towardsZero(n, 1)
	case domain.Double:
		return simplerDoubles(n)
	case domain.Char:
		if i := slices.Index(plainCharacters, n); i >= 0 {
			return plainCharacters[:i]
		}
		return plainCharacters
	default:
		panic(unknownForm(scalar.domain))
	}
}

// simplerDoubles rounds n both ways to each smaller number of decimals, and then moves it towards 0
// in steps of its last digit.
func simplerDoubles(n int64) (numbers []int64) {
	sign := min(max(n, -1), 1)
	unit := int64(doubleScale)
	for ; n%unit != 0; unit /= 10 {
		truncated := n / unit * unit
		numbers = append(numbers, truncated, truncated+sign*unit)
	}
	return append(numbers, towardsZero(n, unit)...)
}

// towardsZero gives 0, the positive twin, and then multiples of unit that are ever closer to n.
// For -10 and 1 that is 0, 10, -5, -8, -9.
func towardsZero(n, unit int64) (numbers []int64) {
	for distance := n / unit; distance != 0; distance /= 2 {
		numbers = append(numbers, n-distance*unit)
	}
	if n < 0 {
		numbers = slices.Insert(numbers, 1, -n)
	}
	return numbers
}

// simplerConstructors gives the least value of each other constructor, where that is smaller than v,
// or as small and declared earlier.
func (v *value) simplerConstructors() (others []*value) {
	size := v.size()
	for i, fields := range v.domain.Fields {
		constructor := int64(i)
		if constructor == v.number || domain.FieldsHeight(fields) == domain.Endless {
			continue
		}
		other := leastWith(v.domain, constructor)
		if otherSize := other.size(); otherSize < size || otherSize == size && constructor < v.number {
			others = append(others, other)
		}
	}
	return others
}

// leastWith gives the simplest value of a Data domain that has that constructor.
func leastWith(d *domain.Domain, constructor int64) *value {
	v := &value{domain: d, number: constructor}
	for _, field := range d.Fields[constructor] {
		v.parts = append(v.parts, least(field))
	}
	return v
}

// least gives the simplest value of a domain that has a finite one.
func least(d *domain.Domain) *value {
	switch d.Form {
	case domain.Int, domain.Double, domain.List:
		return &value{domain: d}
	case domain.Char:
		return &value{domain: d, number: plainCharacters[0]}
	case domain.Converted:
		return &value{domain: d, parts: []*value{least(d.Element)}}
	case domain.Data:
		isSmallest := func(fields []*domain.Domain) bool { return domain.FieldsHeight(fields) == d.Height }
		return leastWith(d, int64(slices.IndexFunc(d.Fields, isSmallest)))
	default:
		panic(unknownForm(d))
	}
}

// nearest gives the outermost values of a domain that are inside v, such as the subtrees of a tree.
func (v *value) nearest(d *domain.Domain) (found []*value) {
	for _, part := range v.parts {
		if part.domain == d {
			found = append(found, part)
		} else {
			found = append(found, part.nearest(d)...)
		}
	}
	return found
}

// A scalarKey is the same for equal scalars, even in different inputs, whose domains are not shared.
type scalarKey struct {
	form   domain.Form
	number int64
}

func (v *value) key() scalarKey { return scalarKey{v.domain.Form, v.number} }

// repeatedScalars gives one of each set of equal scalars in inputs, breadth first.
func repeatedScalars(inputs []*value) (repeated []*value) {
	counts := map[scalarKey]int{}
	queue := slices.Clone(inputs)
	for len(queue) > 0 {
		v := queue[0]
		queue = append(queue[1:], v.parts...)
		if !isScalar(v.domain) {
			continue
		}
		counts[v.key()]++
		if counts[v.key()] == 2 {
			repeated = append(repeated, v)
		}
	}
	return repeated
}

// replaced copies parts, with number in the place of every scalar that equals old.
func replaced(parts []*value, old *value, number int64) []*value {
	changed := make([]*value, len(parts))
	for i, part := range parts {
		changed[i] = part.withParts(replaced(part.parts, old, number))
		if part.key() == old.key() {
			changed[i].number = number
		}
	}
	return changed
}
