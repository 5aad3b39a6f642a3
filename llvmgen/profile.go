package llvmgen

// What a profiled build adds to the code. Its Core is that of an ordinary build, so it makes the same copies.
// runtime/c/profile.h has the other side.
//
// A global always holds the line that is running, and time, allocation and copies are charged to that. The
// library's steps have no line, so its functions note the one that they were called from, and go back to it:
//
//	fun map(f, xs)                     caller = line
//	  y = call f(x)           =>       y = call f(x)        which sets line
//	  new (:)(y, ...)                  line = caller; new (:)(y, ...)

import (
	"cmp"

	"scotch/core"
	"scotch/core/rc"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
	"scotch/runtime/abi"
)

// A functionProfile is what is added to one function.
type functionProfile struct {
	rc.Holders
	lines    map[*core.Step]ir.Value // the steps before which the running line changes, with the new one
	released map[*core.Var]core.Atom // the value whose cell each token may hold; profileBefore writes it
}

// startProfile comes first in the program, and last in its generation, since the table must be complete.
func (e *emitter) startProfile() {
	if e.profile == nil {
		return
	}
	lines, holders := e.profile.texts()
	e.callRuntime(abi.ProfileStart, e.module.Text(lines), word(len(e.profile.lines)), e.module.Text(holders), word(len(e.profile.holders)))
}

// profileEntry comes before the function's loop, if it has one.
func (e *emitter) profileEntry() {
	if e.profile == nil {
		return
	}
	f := e.source
	t := &lineTracker{emitter: e, lines: map[*core.Step]ir.Value{}, atJumps: map[*core.Label]ir.Value{}}
	t.fallback = t.lineOf(f.At)
	t.isOwn = t.fallback != unknownLine
	t.fallback = cmp.Or(t.fallback, t.lineOf(e.contexts[f]))
	running := unknownLine
	if t.fallback == unknownLine {
		t.fallback = e.runningLine()
		running = t.fallback
	}
	if e.cycles[f].Cyclic {
		f.Body.EachStep(func(step *core.Step) { t.atRestart = cmp.Or(t.atRestart, t.lineOf(step.At)) })
		t.atRestart = cmp.Or(t.atRestart, t.fallback)
		running = t.atRestart
		e.setRunningLine(running)
	}
	t.block(f.Body, running, t.fallback)
	e.profiled = functionProfile{Holders: rc.FindHolders(f, e.layouts), lines: t.lines, released: map[*core.Var]core.Atom{}}
}

func (e *emitter) runningLine() ir.Value {
	return e.Load(ir.I64, e.variable(abi.ProfileLine), 0, e.globals)
}

func (e *emitter) setRunningLine(line ir.Value) {
	e.StoreVolatile(line, e.variable(abi.ProfileLine), e.globals)
}

// unknownLine is no line, or whichever one a call or a meeting of paths has left running.
var unknownLine ir.Value

// A lineTracker finds where a function must set the running line. It does so as seldom as it can, so that
// a loop on one line is compiled just as it is without a profile.
type lineTracker struct {
	*emitter
	isOwn     bool     // the function is not the library's
	fallback  ir.Value // the line of its definition or, for the library's, of its caller
	atRestart ir.Value // the line that is running at the top of its loop

	lines   map[*core.Step]ir.Value  // see functionProfile
	atJumps map[*core.Label]ir.Value // the line that all jumps so far have left running
}

func (t *lineTracker) lineOf(at *core.Place) ir.Value {
	if number := t.profile.line(at); number != noLine {
		return word(number)
	}
	return unknownLine
}

// block starts with one line running, and with latest as that of the step before.
func (t *lineTracker) block(b *core.Block, running, latest ir.Value) {
	tail, callee := b.TailCall()
	for i := range b.Steps {
		step := &b.Steps[i]
		switch {
		case step == tail && callee == t.source:
			latest = t.atRestart
		case t.lineOf(step.At) != unknownLine:
			latest = t.lineOf(step.At)
		case !t.isOwn && !isIncidental(step):
			latest = t.fallback
		}
		if running != latest {
			t.lines[step] = latest
			running = latest
		}
		if step.Target() != nil && step != tail {
			running = unknownLine
		}
	}
	if jump, ok := b.End.(*core.Jump); ok {
		if other, jumped := t.atJumps[jump.Label]; jumped && other != running {
			running = unknownLine
		}
		t.atJumps[jump.Label] = running
	}
	if join, ok := b.End.(*core.Join); ok {
		t.block(join.In, running, latest)
		running = t.atJumps[join.Label]
		t.block(join.Label.Body, running, cmp.Or(running, latest))
		return
	}
	for arm := range b.Children() {
		t.block(arm, running, latest)
	}
}

// isIncidental reports whether a step with no place belongs to the line before it: it counts references,
// or is too quick to matter and allocates nothing.
func isIncidental(step *core.Step) bool {
	switch op := step.Op.(type) {
	case core.Call, core.Constant, core.Construct:
		return false
	case *core.Prim:
		return op.Kind == core.Inline && op.Effect == core.Pure && len(op.Consumes) == 0
	default:
		return true
	}
}

// profileBefore comes before the code of a step.
func (e *emitter) profileBefore(step *core.Step) {
	if e.profile == nil {
		return
	}
	if line, changes := e.profiled.lines[step]; changes {
		e.setRunningLine(line)
	}
	for _, handover := range e.profiled.Handovers[step] {
		from, to := word(e.profile.holder(handover.From)), word(e.profile.holder(handover.To))
		e.eachCell(handover.Value, func(cell ir.Value) { e.callRuntime(abi.ProfileHandOver, cell, from, to) })
	}
	switch op := step.Op.(type) {
	case core.Release:
		whole := step.Args[0]
		e.profiled.released[step.Result] = whole
		if e.layouts.CellWords(whole.AtomType(), op.Variant) > 0 {
			e.inheritHolder(e.atom(whole)[0], step.Args[1:])
		}
	case core.Construct:
		e.countRebuilding(step.Result.Type, op)
	case core.Call:
		if tree := e.sharedTree(); tree != nil && op.Func.Role == core.RebuildsShared {
			e.eachCell(tree, func(cell ir.Value) { e.inheritHolder(cell, step.Args[:1]) })
		}
	case core.Dup:
		if whole, inherits := e.profiled.Inherits[step]; inherits {
			e.inheritHolder(e.atom(whole)[0], step.Args)
		}
	}
}

// profileAfter comes once a step has bound its result. Only the second reference to a cell names its
// holder, since further ones mostly come and go. Static data has no second.
func (e *emitter) profileAfter(step *core.Step) {
	holder, shares := e.profiled.Of[step]
	if !shares {
		return
	}
	value := step.Args[0]
	if step.Result != nil {
		value = step.Result
	}
	e.eachCell(value, func(cell ir.Value) {
		hold := func() { e.callRuntime(abi.ProfileHold, cell, word(e.profile.holder(holder))) }
		if holder.How == rc.InConstant {
			hold()
		} else {
			e.when(e.Compare(ir.Equal, e.count(cell), half(2)), ir.Unknown, hold)
		}
	})
}

// inheritHolder gives the holder of a cell, if it is shared, to some of its parts.
func (e *emitter) inheritHolder(whole ir.Value, parts []core.Atom) {
	if len(parts) == 0 {
		return
	}
	e.when(e.Compare(ir.NotEqual, e.count(whole), half(1)), ir.Unknown, func() {
		for _, part := range parts {
			e.eachCell(part, func(cell ir.Value) { e.callRuntime(abi.ProfileInherit, cell, whole) })
		}
	})
}

// countRebuilding counts a copy if a new cell would have taken the place of one of its own type, had that
// not been shared.
func (e *emitter) countRebuilding(t *core.Type, op core.Construct) {
	old := e.sharedTree()
	if op.Reuse != nil {
		old = e.profiled.released[op.Reuse]
	}
	bytes := e.layouts.CellWords(t, op.Variant) * abi.WordBytes
	if old == nil || old.AtomType() != t || bytes == 0 {
		return
	}
	count := func() { e.callRuntime(abi.ProfileRebuild, e.atom(old)[0], word(bytes)) }
	if op.Reuse == nil {
		count()
	} else {
		e.when(e.Compare(ir.Equal, e.values[op.Reuse][0], null), ir.Unknown, count)
	}
}

// sharedTree returns the tree that the function rebuilds, if it is the version for a shared one, and otherwise nil.
func (e *emitter) sharedTree() core.Atom {
	if e.source.Role != core.RebuildsShared || !e.layouts.Boxed(e.source.Params[0].Type) {
		return nil
	}
	return e.source.Params[0]
}

// profileAllocation charges a new cell to the running line.
func (e *emitter) profileAllocation(cell *layout.Cell) {
	if e.profile == nil {
		return
	}
	counters := e.Load(ir.Pointer, e.variable(abi.ProfileAllocated), 0, e.globals)
	counter := e.Displace(counters, e.Binary(ir.Mul, e.runningLine(), word(abi.WordBytes)))
	region := e.module.Region("profile")
	sum := e.Binary(ir.Add, e.Load(ir.I64, counter, 0, region), word(cell.Words*abi.WordBytes))
	e.Store(sum, counter, 0, region)
}

// eachCell runs code on each cell that a value refers to directly.
func (e *emitter) eachCell(value core.Atom, code func(cell ir.Value)) {
	for i, slot := range e.layouts.Of(value.AtomType()).Slots {
		reference := e.atom(value)[i]
		if slot.IsRef() && reference != noCell {
			e.when(e.isCell(reference), ir.Unknown, func() { code(reference) })
		}
	}
}
