package opt

// A case on a value whose variant is known becomes the one arm that is taken ("case of known
// constructor"). Any other case teaches the variant to each of its arms.
//
//	case m                                     case m
//	| Nothing  return m                        | Nothing  return Nothing
//	| Just     case m                  =>      | Just     x = field 0 of Just(m)
//	           | Nothing  ...                             return m
//	           | Just     x = field 0 of Just(m)
//	                      return new Just(x)

import (
	"slices"

	"scotch/core"
)

// branch writes a case with the arms of the old case c on a new subject. It calls writeArm for each
// old arm that can be taken, with the builder at the place for it.
func (s *simplifier) branch(c *core.Case, subject core.Atom, writeArm func(*core.Block)) {
	if value, _, known := s.variantOf(subject); known {
		s.changed = true
		if taken := armFor(c, value); taken != nil {
			writeArm(taken)
		} else {
			s.Block.End = core.Unreachable{}
		}
		return
	}
	isData := len(s.Types.Variants(subject.AtomType())) > 0
	if isData && len(c.Arms) == 1 && c.Default == nil {
		s.assume(subject, c.Arms[0].Value)
		writeArm(c.Arms[0].Body)
		return
	}
	s.branchAtRunTime(c, subject, writeArm)
}

func (s *simplifier) branchAtRunTime(c *core.Case, subject core.Atom, writeArm func(*core.Block)) {
	variants := s.Types.Variants(subject.AtomType())
	definition := s.definitionOf(subject)
	tested := subject
	if isRange(definition) {
		tested = s.isEmptyRange(definition)
	}
	before := s.latest
	written := s.Switch(tested)

	addArm := func(value int64, body *core.Block) {
		s.recall(before)
		if isRange(definition) {
			s.Arm(written, s.Types.BoolLiteral(value == core.Nil).Bits)
		} else {
			s.Arm(written, value)
		}
		if len(variants) > 0 {
			s.assume(subject, value)
		}
		writeArm(body)
	}
	for _, arm := range c.Arms {
		addArm(arm.Value, arm.Body)
	}
	switch {
	case c.Default == nil:
	case len(c.Arms) == len(variants)-1: // the default stands for one variant, so it can know which
		addArm(missingVariant(c), c.Default)
	default:
		s.recall(before)
		s.Otherwise(written)
		writeArm(c.Default)
	}
}

// armFor returns the block that c takes for a value, or nil if c says that the value cannot occur.
func armFor(c *core.Case, value int64) *core.Block {
	if i := slices.IndexFunc(c.Arms, func(arm core.Arm) bool { return arm.Value == value }); i >= 0 {
		return c.Arms[i].Body
	}
	return c.Default
}

// missingVariant returns the one variant that c has no arm for. The variants are 0 to len(c.Arms), so
// it is their sum less that of the arms.
func missingVariant(c *core.Case) (missing int64) {
	for i, arm := range c.Arms {
		missing += int64(i+1) - arm.Value
	}
	return missing
}

// fieldsOf returns the fields of a value that the program takes to be of that variant. It returns nil
// if the value is known to be of another, in which case this code is never reached.
func (s *simplifier) fieldsOf(whole core.Atom, variant int) []core.Atom {
	actual, fields, known := s.variantOf(whole)
	switch {
	case !known:
		return s.assume(whole, int64(variant))
	case actual == int64(variant):
		return fields
	}
	return nil
}

// assume learns the variant of a variable for the rest of this path, and returns its fields. It reads
// them all at once, so that the whole is not kept alive just for a later read.
func (s *simplifier) assume(subject core.Atom, variant int64) (fields []core.Atom) {
	whole := subject.(*core.Var)
	if definition := s.definitionOf(whole); isRange(definition) && variant == core.Cons {
		fields = s.unconsRange(definition)
	} else {
		fields = s.Fields(whole, int(variant))
		for _, field := range fields {
			s.noteOn(field.(*core.Var)).whole = whole
		}
	}
	s.learn(whole, variant, fields)
	return fields
}

// existing returns the value that these fields were read from, if constructing that variant of t from
// them would only make it again. Otherwise it returns nil.
func (s *simplifier) existing(t *core.Type, variant int, fields []core.Atom) core.Atom {
	known := s.about(s.about(fields[0]).whole).fact
	if known == nil || known.subject.Type != t || known.variant != int64(variant) {
		return nil
	}
	if !slices.Equal(known.fields, fields) {
		return nil
	}
	return known.subject
}
