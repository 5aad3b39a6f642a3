package opt

import (
	"slices"

	"scotch/core"
)

// A shape is the part of an argument that is built into a specialised copy: a closure or a range, whose
// own arguments have shapes too, or a literal among those. A nil shape is a leaf, which is passed at run time.
//
// Shapes are not changed once they are made, and are compared by structure.
type shape struct {
	node
	parts []*shape // one for each argument of op
}

// A node is the root of a shape. It has either field.
type node struct {
	op      core.Op   // the Closure, or the Call of a range
	literal core.Atom // the Literal
}

// literalShape returns the shape of a literal, or a leaf for any other atom.
func literalShape(arg core.Atom) *shape {
	if _, ok := arg.(core.Literal); !ok {
		return nil
	}
	return &shape{node: node{literal: arg}}
}

// rangeShape builds in the step of a range if that is a literal, since it is the same in every round.
func rangeShape(r core.Step) *shape {
	parts := []*shape{rangeFirst: nil, rangeStep: literalShape(r.Args[rangeStep]), rangeCount: nil}
	return &shape{node: node{op: r.Op}, parts: parts}
}

func equalShapes(a, b []*shape) bool {
	return slices.EqualFunc(a, b, func(a, b *shape) bool {
		if a == nil || b == nil {
			return a == b
		}
		return a.node == b.node && equalShapes(a.parts, b.parts)
	})
}

// A shapesKey is a list of shapes as a key for a map: two are == exactly when the lists are equalShapes.
// It is nil for an empty list, and otherwise a shapesCell.
type shapesKey any

type shapesCell struct {
	first node // zero for a leaf
	parts shapesKey
	rest  shapesKey
}

func keyOf(shapes []*shape) (key shapesKey) {
	for _, sh := range slices.Backward(shapes) {
		cell := shapesCell{rest: key}
		if sh != nil {
			cell.first = sh.node
			cell.parts = keyOf(sh.parts)
		}
		key = cell
	}
	return key
}

// trimLeaves returns shapes without the leaves at either end. It is empty if they are all leaves.
func trimLeaves(shapes []*shape) []*shape {
	for len(shapes) > 0 && shapes[0] == nil {
		shapes = shapes[1:]
	}
	for len(shapes) > 0 && shapes[len(shapes)-1] == nil {
		shapes = shapes[:len(shapes)-1]
	}
	return shapes
}

// hasGrown reports whether the later shapes wrap something around the earlier ones, as
// `f(closure g(x, k))` does around `f(k)`. The leaves at either end of the earlier ones do not count.
func hasGrown(earlier, later []*shape) bool {
	run := trimLeaves(earlier)
	return len(run) > 0 && occursInside(run, later)
}

// occursInside reports whether run is a stretch of the parts of one of the shapes, at any depth.
func occursInside(run, shapes []*shape) bool {
	for _, sh := range shapes {
		if sh == nil {
			continue
		}
		for start := 0; start+len(run) <= len(sh.parts); start++ {
			if equalShapes(run, sh.parts[start:start+len(run)]) {
				return true
			}
		}
		if occursInside(run, sh.parts) {
			return true
		}
	}
	return false
}
