package inplace

// The code that may run after a step is the rest of its block, and the bodies of the join points that it can jump to.
// Each of those is a stretch. What is taken out of one goes to the last place that is on every path to both:
//
//	...                            <- the anchor of the second stretch
//	until j
//	  case c
//	  | True   ...                 <- the anchor of the first
//	           b = update(a)
//	           ...the first stretch...
//	           jump j(b)
//	join j(d)
//	...the second stretch...

import (
	"slices"

	"scotch/core"
)

// A point is the place before a step, or the end, of a block.
type point struct {
	block *core.Block
	index int
	outer *point // the end of the nearest block around this one that opens a join point which is in scope here
}

// rest returns the code from the point on. It shares its steps with the block.
func (at point) rest() *core.Block {
	return &core.Block{Steps: at.block.Steps[at.index:], End: at.block.End}
}

// insert puts steps before the point, which stays where it was in the old code.
func (at *point) insert(steps ...core.Step) {
	at.block.Steps = slices.Insert(at.block.Steps, at.index, steps...)
	at.index += len(steps)
}

// A stretch is some code that may run after a point.
type stretch struct {
	code   *core.Block
	anchor *point
}

// stretches lists the code that may run from the point on, nearest first. They are good until a step is inserted.
func (at *point) stretches() []stretch {
	found := []stretch{{at.rest(), at}}
	reached := map[*core.Label]bool{}
	noteJump := func(b *core.Block) {
		if jump, ok := b.End.(*core.Jump); ok {
			reached[jump.Label] = true
		}
	}
	found[0].code.Walk(noteJump)
	for outer := at.outer; outer != nil; outer = outer.outer {
		if label := outer.block.End.(*core.Join).Label; reached[label] {
			found = append(found, stretch{label.Body, outer})
			label.Body.Walk(noteJump)
		}
	}
	return found
}

// later lists the stretches after the update.
func (c *conflict) later() []stretch {
	found := c.stretches()
	found[0].code.Steps = found[0].code.Steps[1:]
	return found
}

func (c *conflict) isUsedLater(vars []*core.Var) bool {
	return slices.ContainsFunc(c.later(), func(s stretch) bool { return occursIn(s.code, vars...) })
}

// isFollowedByAtMost reports whether the stretches from the point on are within a size. It looks no further than that.
func (at point) isFollowedByAtMost(size int) bool {
	seen := map[*core.Label]bool{}
	var fits func(*core.Block) bool
	fits = func(b *core.Block) bool {
		size -= len(b.Steps) + 1
		if size < 0 {
			return false
		}
		switch end := b.End.(type) {
		case *core.Join:
			return fits(end.In)
		case *core.Jump:
			isNew := !seen[end.Label]
			seen[end.Label] = true
			return !isNew || fits(end.Label.Body)
		}
		for child := range b.Children() {
			if !fits(child) {
				return false
			}
		}
		return true
	}
	return fits(at.rest())
}

// spine lists the blocks that are sure to be reached from the start of b, unless a step fails or never ends.
func spine(b *core.Block) []*core.Block {
	blocks := []*core.Block{b}
	for {
		join, ok := b.End.(*core.Join)
		if !ok || !alwaysArrives(join) {
			return blocks
		}
		b = join.Label.Body
		blocks = append(blocks, b)
	}
}

// alwaysArrives reports whether every path through a join point's scope leads to its body.
func alwaysArrives(join *core.Join) bool {
	arrives := true
	inner := map[*core.Label]bool{join.Label: true}
	join.In.Walk(func(b *core.Block) {
		switch end := b.End.(type) {
		case *core.Join:
			inner[end.Label] = true
		case *core.Jump:
			arrives = arrives && inner[end.Label]
		case *core.Return, core.Unreachable:
			arrives = false
		}
	})
	return arrives
}
