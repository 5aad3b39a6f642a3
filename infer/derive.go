package infer

import (
	"slices"

	"scotch/types"
)

// A derivation says when a data type has an automatic instance: when context holds of its Params,
// or never. Data types may be recursive, so it starts from "always" and grows to a fixed point.
type derivation struct {
	derivationKey
	context []types.Constraint
	blocked *obstacle
	readers map[*derivation]bool // those that were worked out from this one
	order   []*derivation        // the readers, in a repeatable order
	queued  bool
}

type derivationKey struct {
	class *types.Class
	data  *types.Con
}

// derive returns a derivation that is final, unless another is being worked out.
func (c *checker) derive(class *types.Class, data *types.Con) *derivation {
	key := derivationKey{class, data}
	d := c.derivations[key]
	if d == nil {
		d = &derivation{derivationKey: key, readers: map[*derivation]bool{}}
		c.derivations[key] = d
		c.enqueue(d)
	}
	if reader := c.deriving; reader != nil {
		if !d.readers[reader] {
			d.readers[reader], d.order = true, append(d.order, reader)
		}
		return d
	}
	for ; len(c.stale) > 0; c.stale = c.stale[1:] {
		c.deriving = c.stale[0]
		c.deriving.queued = false
		if c.refine(c.deriving) {
			c.enqueue(c.deriving.order...)
		}
	}
	c.deriving = nil
	return d
}

func (c *checker) enqueue(derivations ...*derivation) {
	for _, d := range derivations {
		if !d.queued && d.blocked == nil {
			d.queued = true
			c.stale = append(c.stale, d)
		}
	}
}

// refine adds what the properties and superclasses need, and reports whether anything changed.
func (c *checker) refine(d *derivation) bool {
	before := len(d.context)
	require := func(needed types.Constraint) {
		if !slices.ContainsFunc(d.context, func(known types.Constraint) bool { return implies(known, needed) }) {
			d.context = append(d.context, needed)
		}
	}
	for _, constructor := range d.data.Constructors {
		for _, property := range constructor.Properties {
			if blocked := c.reduce(types.Constraint{Class: d.class, Type: property.Type}, nil, require); blocked != nil {
				d.block(*blocked, constructor, property.Name)
				return true
			}
		}
	}
	whole := types.Apply(d.data, types.AsTypes(d.data.Params)...)
	for _, super := range d.class.Supers {
		if d.blocked = c.reduce(types.Constraint{Class: super, Type: whole}, nil, require); d.blocked != nil {
			return true
		}
	}
	return len(d.context) > before
}

// block keeps the innermost property to blame, since that is the one to change.
func (d *derivation) block(blocked obstacle, constructor *types.Constructor, property string) {
	if blocked.within == nil {
		blocked.within, blocked.property = constructor, property
	}
	d.blocked = &blocked
}
