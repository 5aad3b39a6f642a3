package desugar

// The language is strict, but a `where` value is computed only just before the first guard or
// right-hand side that needs it, so that an earlier guard can protect it:
//
//	f x | x == 0    = 0            if x == 0 then 0
//	    | y > 9     = z     =>     else let y = div 100 x in
//	    | otherwise = y                 if y > 9 then (let z = g y in z)
//	  where y = div 100 x               else y
//	        z = g y
//
// There is no analysis of what needs what. When the translation of a guard or a right-hand side meets
// a value that is not ready, it translates that value's group on the spot and links the code in front.
// A value that two branches need is translated in each. Functions that use no such value are defined
// once, at the top of the clause.

import (
	"slices"

	"scotch/core"
	"scotch/infer/typed"
)

// A whereScope is the `where` of a clause that is being translated. A clause without one has nil.
type whereScope struct {
	top    *core.Block   // comes before every branch
	anchor *core.Block   // the open block in front of the current guard or right-hand side
	ready  []*whereGroup // those computed on the way to the anchor, in order, less the ones at the top

	// usedBelowTop says that the group being translated has used one that is not at the top, and so
	// cannot go there itself. demand sets it, and makeReady reads it.
	usedBelowTop bool
}

// A whereGroup is one group of a `where`, and how far it has been translated.
type whereGroup struct {
	*typed.Group
	scope *whereScope
	ready bool // its values are in scope at the anchor
	atTop bool // they are so in every branch
}

// openWhere notes groups, without translating any.
func (d *desugarer) openWhere(groups []*typed.Group) *whereScope {
	if len(groups) == 0 {
		return nil
	}
	scope := &whereScope{top: d.Block}
	d.Block = &core.Block{}
	link(scope.top, d.Block)
	for _, group := range groups {
		waiting := &whereGroup{Group: group, scope: scope}
		for _, binding := range group.Bindings {
			for _, value := range boundBy(binding) {
				d.whereGroups[value] = waiting
			}
		}
	}
	return scope
}

// needing runs translate, and computes in front of it the values of scope that it mentions.
func (d *desugarer) needing(scope *whereScope, translate func()) {
	if scope == nil {
		translate()
		return
	}
	start := &core.Block{}
	scope.anchor = d.Block
	d.Block = start
	translate()
	link(scope.anchor, start)
}

// demand makes value ready if it is bound by a `where`.
func (d *desugarer) demand(value *typed.Value) {
	group := d.whereGroups[value]
	if group == nil {
		return
	}
	if !group.ready {
		d.makeReady(group)
	}
	if !group.atTop {
		group.scope.usedBelowTop = true
	}
}

// makeReady translates a group, and puts its code at the top or at the anchor. The groups that it
// uses come before it, because they are made ready in the middle of its translation.
func (d *desugarer) makeReady(group *whereGroup) {
	scope := group.scope
	interrupted := d.Builder
	outerUsedBelowTop := scope.usedBelowTop

	// The group's uses of itself must neither translate it again nor keep it from the top.
	group.ready = true
	group.atTop = true
	scope.usedBelowTop = false
	start := &core.Block{}
	d.Block = start
	d.group(group.Group)

	computes := slices.ContainsFunc(group.Bindings, func(b *typed.Binding) bool { return !isFunction(b) })
	group.atTop = !computes && !scope.usedBelowTop
	if group.atTop {
		scope.top.Steps = append(scope.top.Steps, start.Steps...)
	} else {
		link(scope.anchor, start)
		scope.anchor = d.Block
		scope.ready = append(scope.ready, group)
	}

	d.Builder = interrupted
	scope.usedBelowTop = outerUsedBelowTop
}

// mark returns a point that forgetSince can go back to.
func (s *whereScope) mark() int {
	if s == nil {
		return 0
	}
	return len(s.ready)
}

// forgetSince is for moving on to a branch that the values computed since mark do not reach.
func (s *whereScope) forgetSince(mark int) {
	if s == nil {
		return
	}
	for _, group := range s.ready[mark:] {
		group.ready = false
	}
	s.ready = s.ready[:mark]
}

// link makes the open block from continue at to. The two cannot simply be concatenated yet: from may
// get more steps, and join points refer to both by address. So it writes `join l = to in jump l`.
func link(from, to *core.Block) {
	label := &core.Label{Body: to}
	from.End = &core.Join{Label: label, In: &core.Block{End: &core.Jump{Label: label}}}
}

// linked returns the block that b is linked to, or nil.
func linked(b *core.Block) *core.Block {
	join, ok := b.End.(*core.Join)
	if !ok {
		return nil
	}
	if jump, ok := join.In.End.(*core.Jump); ok && jump.Label == join.Label {
		return join.Label.Body
	}
	return nil
}

// dissolveLinks concatenates b with the blocks that it is linked to, once their function is complete.
func dissolveLinks(b *core.Block) {
	for next := linked(b); next != nil; next = linked(b) {
		b.Steps = append(b.Steps, next.Steps...)
		b.End = next.End
	}
}
