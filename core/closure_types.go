package core

// Function types, once they are data.

import (
	"cmp"
	"slices"
)

// RenumberVariants gives each variant of function type t the number at its index. A number that none
// gets stands for a variant that is never made. It has the fields of another, so that it adds nothing to the layout.
func (ts *Types) RenumberVariants(t *Type, numbers []int) {
	unused := Variant{Name: "unused", Fields: t.variants[slices.Index(numbers, slices.Min(numbers))].Fields}
	variants := slices.Repeat([]Variant{unused}, slices.Max(numbers)+1)
	for i, number := range numbers {
		variants[number] = t.variants[i]
	}
	t.variants = variants
}

// ClosureTypes lists the function types that have variants, in an order that depends only on which they are.
func (ts *Types) ClosureTypes() (list []*Type) {
	ts.applications.lock.Lock()
	defer ts.applications.lock.Unlock()
	for _, t := range ts.applications.types {
		if t.IsFunc() && len(t.variants) > 0 {
			list = append(list, t)
		}
	}
	known := Fingerprinter{}
	slices.SortFunc(list, func(a, b *Type) int { return cmp.Compare(known.OfType(a), known.OfType(b)) })
	return slices.Compact(list) // a wrapper is the type that it wraps
}
