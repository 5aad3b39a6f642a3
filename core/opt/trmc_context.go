package opt

// LoopUnderConstructors builds a context before the branches that lead to it. That is right only if it is
// closed: if every path through its Join reaches it, or fails. The desugarer's contexts are, but the simplifier
// may send a path past one. Such a context is copied into its sites instead:
//
//	until j                                    until j
//	  case c                                     case c
//	  | A  return []                             | A  return []
//	  | B  jump j(ys)                  =>        | B  jump j(ys)
//	  | C  zs = call go(n)                       | C  zs = call go(n)
//	       jump j(zs)                                 return new (:)(x, zs)
//	join j(tail)                               join j(tail)
//	  return new (:)(x, tail)                    return new (:)(x, tail)

import (
	"math"

	"scotch/core"
)

// copyOpenContexts leaves only closed contexts on the way out from a site. One with no steps is copied
// too, since that leaves a plain tail call.
func (s *survey) copyOpenContexts() {
	closed := closedLabels(s.body)
	kept := map[*core.Label]bool{nil: true} // those that a site has been followed to, and the return
	for _, site := range s.sites {
		b, label := site.block, site.to
		for !kept[label] {
			if closed[label] && len(label.Body.Steps) > 0 {
				kept[label] = true
				b = label.Body
			} else {
				inlineJump(b)
			}
			_, label, _ = exitOf(b)
		}
	}
	removeUnusedJoins(s.body)
}

// inlineJump replaces the jump that ends b by a copy of the context that it goes to.
func inlineJump(b *core.Block) {
	arg, label, _ := exitOf(b)
	renamed := map[core.Atom]core.Atom{label.Params[0]: arg}
	b.Steps = append(b.Steps, core.CopySteps(label.Body.Steps, renamed)...)
	value, next, _ := exitOf(label.Body)
	b.End = &core.Return{Value: renamed[value]}
	if next != nil {
		b.End = &core.Jump{Label: next, Args: []core.Atom{renamed[value]}}
	}
}

// closedLabels returns the labels that every path through their Join reaches, unless it fails.
func closedLabels(body *core.Block) map[*core.Label]bool {
	closed := map[*core.Label]bool{}
	depths := map[*core.Label]int{} // the number of Joins around each, its own included
	// furthest gives the least depth that a path from b leaves for. That of a return is 0.
	var furthest func(b *core.Block, depth int) int
	furthest = func(b *core.Block, depth int) int {
		switch end := b.End.(type) {
		case *core.Return:
			return 0
		case *core.Jump:
			return depths[end.Label]
		case *core.Join:
			depths[end.Label] = depth + 1
			inside := furthest(end.In, depth+1)
			closed[end.Label] = inside > depth
			return min(inside, furthest(end.Label.Body, depth))
		default:
			least := math.MaxInt
			for child := range b.Children() {
				least = min(least, furthest(child, depth))
			}
			return least
		}
	}
	furthest(body, 0)
	return closed
}

// removeUnusedJoins removes the join points that nothing jumps to, and counts the jumps to the others.
func removeUnusedJoins(body *core.Block) map[*core.Label]int {
	jumps := map[*core.Label]int{}
	var count func(*core.Block)
	count = func(b *core.Block) {
		switch end := b.End.(type) {
		case *core.Jump:
			jumps[end.Label]++
		case *core.Join:
			count(end.In)
			if jumps[end.Label] == 0 {
				dissolveJoin(b, end)
			} else {
				count(end.Label.Body)
			}
		default:
			for child := range b.Children() {
				count(child)
			}
		}
	}
	count(body)
	return jumps
}

// dissolveJoin removes the join point that b ends with, which nothing jumps to.
func dissolveJoin(b *core.Block, join *core.Join) {
	b.Steps = append(b.Steps, join.In.Steps...)
	b.End = join.In.End
}
