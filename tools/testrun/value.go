package testrun

import (
	"fmt"

	"scotch/infer/domain"
	"scotch/tools/internal/worker"
)

// A value is a generated input, or a part of one. It is never modified, so values share parts.
type value struct {
	domain *domain.Domain
	number int64    // an Int, a Char, the index of a constructor, or a Double in units of 1/doubleScale
	parts  []*value // the elements, the fields, or what it is converted from
}

// doubleScale makes a Double a decimal fraction, which shrinks digit by digit and shows briefly.
const doubleScale = 1_000_000

// isScalar reports whether a value of d is just its number.
func isScalar(d *domain.Domain) bool {
	return d.Form == domain.Int || d.Form == domain.Double || d.Form == domain.Char
}

// unknownForm is what a switch that must treat every form of a domain panics with in its default.
func unknownForm(d *domain.Domain) string { return fmt.Sprintf("unknown form of domain: %d", d.Form) }

// encode writes a value in preorder, for the reader that the linker makes. `[Just 7]` is 1, 1, 7.
func (v *value) encode(request *worker.Request) {
	switch v.domain.Form {
	case domain.Int, domain.Char, domain.Data:
		request.Word(v.number)
	case domain.Double:
		request.Word(v.number)
		request.Word(doubleScale)
	case domain.List:
		request.Word(int64(len(v.parts)))
	case domain.Converted: // nothing but its part
	default:
		panic(unknownForm(v.domain))
	}
	for _, part := range v.parts {
		part.encode(request)
	}
}

// size counts v and all the values inside it.
func (v *value) size() int {
	size := 1
	for _, part := range v.parts {
		size += part.size()
	}
	return size
}
