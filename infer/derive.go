package infer

// Automatic instances. A data type has Eq, Ord, Show and Hash if its properties do, and this file infers
// the context under which that is so:
//
//	data Tree a b = Leaf | Node (Tree a b) [a]    has Show (Tree a b) given Show a
//	data Handler = Handler (Int -> Int)           never has Show
//
// Data types may refer to each other, so each context starts empty and grows, by a worklist, to the least
// fixed point. The result is the one that chapter 11 of the Haskell 2010 Report asks of `deriving`.

import "scotch/types"

// A derivation says when a data type has an automatic instance: when context holds of its Params,
// or never, if it is blocked.
type derivation struct {
	derivationKey
	context []types.Constraint
	blocked *obstacle

	dependents  []*derivation        // those that have read this one, and are refined again if it changes
	isDependent map[*derivation]bool // the same, as a set
	queued      bool                 // it is on the worklist
}

type derivationKey struct {
	class *types.Class
	data  *types.Con
}

// derive returns the final derivation of a class for a data type. While another is being refined, it
// returns the approximation so far, and sees to it that the other is refined again if that changes.
func (c *checker) derive(class *types.Class, data *types.Con) *derivation {
	key := derivationKey{class, data}
	d := c.derivations[key]
	if d == nil {
		d = &derivation{derivationKey: key, isDependent: map[*derivation]bool{}}
		c.derivations[key] = d
		c.enqueue(d)
	}
	if c.deriving != nil {
		d.addDependent(c.deriving)
	} else {
		c.runWorklist()
	}
	return d
}

func (d *derivation) addDependent(dependent *derivation) {
	if !d.isDependent[dependent] {
		d.isDependent[dependent] = true
		d.dependents = append(d.dependents, dependent)
	}
}

func (c *checker) enqueue(derivations ...*derivation) {
	for _, d := range derivations {
		if !d.queued && d.blocked == nil {
			d.queued = true
			c.worklist = append(c.worklist, d)
		}
	}
}

func (c *checker) runWorklist() {
	for len(c.worklist) > 0 {
		d := c.worklist[0]
		c.worklist = c.worklist[1:]
		d.queued = false
		c.deriving = d
		changed := c.refine(d)
		if changed {
			c.enqueue(d.dependents...)
		}
	}
	c.deriving = nil
}

// refine adds to a derivation what its properties and superclasses need.
func (c *checker) refine(d *derivation) (changed bool) {
	before := len(d.context)
	require := func(needed types.Constraint) {
		if !entails(d.context, needed) {
			d.context = append(d.context, needed)
		}
	}
	for _, constructor := range d.data.Constructors {
		for _, property := range constructor.Properties {
			blocked := c.reduce(types.Constraint{Class: d.class, Type: property.Type}, nil, require)
			if blocked != nil {
				d.block(*blocked, constructor, property.Name)
				return true
			}
		}
	}
	whole := types.Apply(d.data, types.AsTypes(d.data.Params)...)
	for _, super := range d.class.Supers {
		d.blocked = c.reduce(types.Constraint{Class: super, Type: whole}, nil, require)
		if d.blocked != nil {
			return true
		}
	}
	return len(d.context) > before
}

// block keeps the innermost property to blame, since that is the one to change.
func (d *derivation) block(blocked obstacle, constructor *types.Constructor, property string) {
	if blocked.within == nil {
		blocked.within = constructor
		blocked.property = property
	}
	d.blocked = &blocked
}
