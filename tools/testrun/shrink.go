package testrun

import (
	"iter"
	"slices"

	"scotch/infer/domain"
)

// shrink takes simpler and simpler inputs for as long as they fail. Every candidate is simpler than
// what it comes from, so this ends.
func shrink(inputs []*value, fails func([]*value) bool, exhausted func() bool) []*value {
	for progress := true; progress; {
		progress = false
		for candidate := range simplerInputs(inputs) {
			if exhausted() {
				return inputs
			}
			if progress = fails(candidate); progress {
				inputs = candidate
				break
			}
		}
	}
	return inputs
}

// simplerInputs changes one part, and failing that, all the copies of a number together.
func simplerInputs(inputs []*value) iter.Seq[[]*value] {
	return func(yield func([]*value) bool) {
		if !eachSimplerPart(inputs, yield) {
			return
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

func eachSimplerPart(parts []*value, yield func([]*value) bool) bool {
	for i, part := range parts {
		if !part.eachSimpler(func(simpler *value) bool { return yield(slices.Replace(slices.Clone(parts), i, i+1, simpler)) }) {
			return false
		}
	}
	return true
}

// eachSimpler yields the boldest changes first. It reports whether it got to the end.
func (v *value) eachSimpler(yield func(*value) bool) bool {
	withParts := func(parts []*value) bool { return yield(&value{v.domain, v.number, parts}) }
	switch v.domain.Form {
	case domain.List:
		for cut := len(v.parts); cut > 0; cut /= 2 {
			for start := 0; start+cut <= len(v.parts); start += cut {
				if !withParts(slices.Concat(v.parts[:start], v.parts[start+cut:])) {
					return false
				}
			}
		}
	case domain.Data:
		for _, other := range slices.Concat(v.simplerConstructors(), v.nearest(v.domain)) {
			if !yield(other) {
				return false
			}
		}
	default:
		for _, number := range simplerNumbers(v) {
			if !yield(&value{domain: v.domain, number: number}) {
				return false
			}
		}
	}
	return eachSimplerPart(v.parts, withParts)
}

// simplerNumbers gives what a scalar may shrink to: a number towards 0, and a character towards 'a'.
func simplerNumbers(v *value) []int64 {
	switch n := v.number; v.domain.Form {
	case domain.Int:
		return towardsZero(n, 1)
	case domain.Double:
		unit := int64(doubleScale)
		var rounded []int64
		for ; n%unit != 0; unit /= 10 {
			rounded = append(rounded, n/unit*unit, n/unit*unit+unit*min(max(n, -1), 1))
		}
		return append(rounded, towardsZero(n, unit)...)
	case domain.Char:
		plain := []int64{'a', 'b', 'c', 'A', '0', ' '}
		if i := slices.Index(plain, n); i >= 0 {
			return plain[:i]
		}
		return plain
	}
	return nil
}

// towardsZero gives 0, the positive twin, and then multiples of unit that are ever closer to n.
func towardsZero(n, unit int64) (numbers []int64) {
	for distance := n / unit; distance != 0; distance /= 2 {
		numbers = append(numbers, n-distance*unit)
	}
	if n < 0 {
		numbers = slices.Insert(numbers, 1, -n)
	}
	return numbers
}

// simplerConstructors gives the least value of each other constructor, where that is smaller than v.
func (v *value) simplerConstructors() (others []*value) {
	size := v.size()
	for i, fields := range v.domain.Fields {
		if i := int64(i); i != v.number && domain.FieldsHeight(fields) < domain.Endless {
			if other := least(v.domain, i); other.size() < size || other.size() == size && i < v.number {
				others = append(others, other)
			}
		}
	}
	return others
}

func least(d *domain.Domain, constructor int64) *value {
	v := &value{domain: d, number: constructor}
	for _, field := range d.Fields[constructor] {
		v.parts = append(v.parts, leastOf(field))
	}
	return v
}

func leastOf(d *domain.Domain) *value {
	switch d.Form {
	case domain.Data:
		return least(d, int64(slices.IndexFunc(d.Fields, func(fields []*domain.Domain) bool { return domain.FieldsHeight(fields) == d.Height })))
	case domain.Converted:
		return &value{domain: d, parts: []*value{leastOf(d.Element)}}
	case domain.Char:
		return &value{domain: d, number: 'a'}
	}
	return &value{domain: d}
}

func (v *value) size() int {
	size := 1
	for _, part := range v.parts {
		size += part.size()
	}
	return size
}

// nearest gives the outermost values of a domain that are inside v.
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

func (v *value) equalScalar(other *value) bool {
	return v.domain.Form < domain.List && v.domain.Form == other.domain.Form && v.number == other.number
}

func repeatedScalars(inputs []*value) (repeated []*value) {
	counts := map[[2]int64]int{}
	for queue := slices.Clone(inputs); len(queue) > 0; queue = append(queue[1:], queue[0].parts...) {
		if v := queue[0]; v.domain.Form < domain.List {
			key := [2]int64{int64(v.domain.Form), v.number}
			if counts[key]++; counts[key] == 2 {
				repeated = append(repeated, v)
			}
		}
	}
	return repeated
}

func replaced(parts []*value, old *value, number int64) []*value {
	changed := make([]*value, len(parts))
	for i, part := range parts {
		changed[i] = &value{part.domain, part.number, replaced(part.parts, old, number)}
		if part.equalScalar(old) {
			changed[i].number = number
		}
	}
	return changed
}
