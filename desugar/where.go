package desugar

import (
	"slices"

	"scotch/core"
	"scotch/infer/typed"
)

// A `where` value is computed just before the first guard or right-hand side that needs it. We learn
// what one needs by translating it: when it mentions a value that is not ready, that value's group
// is translated on the spot and its code is placed in front.

// A whereScope is the `where` of the clause that is being translated.
type whereScope struct {
	top    *core.Block   // for functions that need no value, which are defined once for all branches
	anchor *core.Block   // the open block in front of the current guard or right-hand side
	ready  []*whereGroup // in order of computation
	// dependent is set whenever something is used that is not defined at the top.
	dependent bool
}

type whereGroup struct {
	*typed.Group
	scope        *whereScope
	ready, atTop bool
}

// openWhere puts groups on the waiting list. It returns nil, a valid scope, if there are none.
func (d *desugarer) openWhere(groups []*typed.Group) *whereScope {
	if len(groups) == 0 {
		return nil
	}
	scope := &whereScope{top: d.Block}
	d.Block = link(scope.top, &core.Block{})
	for _, group := range groups {
		waiting := &whereGroup{Group: group, scope: scope}
		for _, binding := range group.Bindings {
			for _, value := range boundBy(binding) {
				d.waiting[value] = waiting
			}
		}
	}
	return scope
}

// needing runs translate, and computes in front of it the `where` values that it mentions.
func (d *desugarer) needing(scope *whereScope, translate func()) {
	if scope == nil {
		translate()
		return
	}
	start := &core.Block{}
	scope.anchor, d.Block = d.Block, start
	translate()
	link(scope.anchor, start)
}

// demand makes value ready if it is bound by a `where`.
func (d *desugarer) demand(value *typed.Value) {
	group := d.waiting[value]
	if group == nil {
		return
	}
	scope := group.scope
	if !group.ready {
		resume, wasDependent := d.Builder, scope.dependent
		start := &core.Block{}
		group.ready, group.atTop, scope.dependent, d.Block = true, true, false, start
		d.group(group.Group)
		group.atTop = !scope.dependent && !slices.ContainsFunc(group.Bindings, func(b *typed.Binding) bool { return !isFunction(b) })
		if group.atTop {
			scope.top.Steps = append(scope.top.Steps, start.Steps...)
		} else {
			link(scope.anchor, start)
			scope.anchor, scope.ready = d.Block, append(scope.ready, group)
		}
		d.Builder, scope.dependent = resume, wasDependent
	}
	scope.dependent = scope.dependent || !group.atTop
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
	if s != nil {
		for _, group := range s.ready[mark:] {
			group.ready = false
		}
		s.ready = s.ready[:mark]
	}
}

// link makes the open block from continue at to, and returns to. Both keep their identity.
func link(from, to *core.Block) *core.Block {
	label := &core.Label{Body: to}
	from.End = &core.Join{Label: label, In: &core.Block{End: &core.Jump{Label: label}}}
	return to
}

// dissolveLinks splices each linked block into the one before it, once a body is complete.
func dissolveLinks(b *core.Block) {
	for {
		join, ok := b.End.(*core.Join)
		if !ok {
			return
		}
		if jump, ok := join.In.End.(*core.Jump); !ok || jump.Label != join.Label {
			return
		}
		b.Steps, b.End = append(b.Steps, join.Label.Body.Steps...), join.Label.Body.End
	}
}
