// Package inplace removes the copies of arrays that only the order of a program's steps would cause.
//
// An array is updated in place if nothing else holds it. A conflict is an update after which the old array,
// or something that holds it, is still to be used. Each is repaired by the first of these that applies:
//
//	hoist.go    read the old value before the update
//	vacate.go   overwrite the array's place in its holder early, if the new array is going to be put there
//	sink.go     update later, or only on the paths that need the result
//	narrow.go   read for a callee that would hold the old value while it updates
//	open.go     bring the code of a call into sight, so that the others can apply
//
// None changes a result, or which failure comes first and where. They rely on:
//
//	summary.go  what each function does with its parameters, and with Refs
//	common.go   one name for a part that is read twice
//	alias.go    which variables hold which
//	point.go    the code that may run after a step
//	helper.go   the functions and constants that repairs call
//	accessor.go the library's functions that stay whole until this pass
//
// The analysis of aliases only decides where to try, so it may be wrong in either direction: reference counts
// decide at run time. The idea is that of "Order-of-evaluation analysis for destructive updates in strict
// functional languages with flat aggregates" (Sastry, Clinger and Ariola, 1993).
package inplace

import (
	"slices"

	"scotch/core"
	"scotch/core/limits"
	"scotch/core/opt"
	"scotch/internal/graph"
)

// A program is what is known about the whole of one.
type program struct {
	*core.Program
	optimiser *opt.Optimiser
	limits    limits.InPlace
	holders   holders

	summaries map[*core.Func]*summary
	guarded   map[*core.Func]bool // the functions that may run below one that catches
	surviving map[*core.Type]bool // the types of the constants, and of the parameters of those that catch
	crossing  map[*core.Type]bool // see core.Program.CrossingTypes
	helpers   helpers
	narrowed  map[parameter]*narrowing // written by narrow; nil for one that it has refused
}

// RepairConflicts rewrites a FirstOrder program that has just been simplified, and makes its accessors ordinary.
func RepairConflicts(whole *core.Program, optimiser *opt.Optimiser, limits limits.InPlace) {
	p := &program{
		Program:   whole,
		optimiser: optimiser,
		limits:    limits,
		holders:   newHolders(whole.Types),
		summaries: map[*core.Func]*summary{},
		guarded:   map[*core.Func]bool{},
		surviving: map[*core.Type]bool{},
		crossing:  whole.CrossingTypes(),
		helpers:   newHelpers(whole),
		narrowed:  map[parameter]*narrowing{},
	}
	p.surveyCatching()
	for _, component := range p.Components() {
		p.summarise(component)
		for _, f := range component.Nodes {
			p.repair(f)
		}
	}
	p.releaseAccessors()
}

func (p *program) surveyCatching() {
	if !p.Catches {
		return
	}
	var catchers []*core.Func
	for _, f := range p.Funcs {
		if f.Catches {
			catchers = append(catchers, f)
			for _, param := range f.Params {
				p.surviving[param.Type] = true
			}
		}
		if f.IsConstant {
			p.surviving[f.Result] = true
		}
	}
	for _, f := range graph.Reachable(catchers, (*core.Func).Callees) {
		p.guarded[f] = true
	}
}

// A function is one round of repairs to one function.
type function struct {
	*program
	*core.Func
	aliases
	numbers numbering
	// sunk holds the results of the updates that have been moved down. They have left their checks behind.
	sunk map[*core.Var]bool
	// wanted holds the results of the calls that are to be opened at the end of the round.
	wanted map[*core.Var]bool
	// needsRound says that a repair has left work for another: a call has gained arguments that may be the same as
	// others, or a Ref has been read early enough to be vacated.
	needsRound bool
}

// repair goes over f until no conflict calls for opening a call, or it has had all its rounds.
func (p *program) repair(f *core.Func) {
	if f.Role.IsAccessor() || !p.summaries[f].hasUpdate {
		return
	}
	budget := p.limits.Growth
	for left := p.limits.Rounds; ; left-- {
		fn := &function{program: p, Func: f, aliases: newAliases(f), sunk: map[*core.Var]bool{}, wanted: map[*core.Var]bool{}}
		fn.numbers = p.shareCommonReads(f)
		fn.walk(point{block: f.Body})
		if left == 1 {
			break
		}
		opened := fn.openWanted(&budget)
		if !opened && !fn.needsRound {
			break
		}
		p.optimiser.Resimplify(f)
	}
	p.optimiser.Recount(f)
}

// walk repairs the conflicts from a point on.
func (f *function) walk(at point) {
	accessesBefore := len(f.accesses)
	b := at.block
	for at.index < len(b.Steps) {
		if c := f.conflictAt(at); c != nil {
			stays := c.repair()
			at = c.point
			if !stays {
				continue
			}
		}
		f.note(b.Steps[at.index])
		at.index++
	}
	switch end := b.End.(type) {
	case *core.Join:
		f.walk(point{block: end.In, outer: &at})
		f.walk(point{block: end.Label.Body, outer: at.outer})
	case *core.Case:
		for branch := range b.Children() {
			f.walk(point{block: branch, outer: at.outer})
		}
	case *core.Jump:
		f.noteJump(end)
	case *core.Return, core.Unreachable:
	default:
		panic(core.Unexpected(end))
	}
	f.accesses = f.accesses[:accessesBefore]
}

// A conflict is an update, while it is being repaired.
type conflict struct {
	*function
	point    // of the update, which moves as steps are put before it
	update   core.Step
	operands []*core.Var // what it may change in place
}

// conflictAt returns nil unless the step at a point is an update, with no more code after it than may be searched.
func (f *function) conflictAt(at point) *conflict {
	step := at.block.Steps[at.index]
	operands := f.operandsOf(step)
	if len(operands) == 0 || !at.isFollowedByAtMost(f.limits.Horizon) {
		return nil
	}
	return &conflict{function: f, point: at, update: step, operands: operands}
}

func (f *function) operandsOf(update core.Step) []*core.Var {
	return slices.Concat(f.updatedArguments(update), f.contentsChangedBy(update))
}

// repair does what it can, and reports whether the update is still at the point of the conflict.
func (c *conflict) repair() (stays bool) {
	c.hoistReads()
	unvacated := c.vacatePlaces()
	c.narrowArguments()
	holders := c.holdersOf(c.operands)
	if len(unvacated) == 0 && !c.isUsedLater(holders) {
		return true
	}
	if c.isSinkable(c.update) && !c.sunk[c.update.Result] {
		c.sink(holders, unvacated)
		return false
	}
	c.wantOpened(holders)
	return true
}
