package opt

// The simplifier reads the old body of a function from the top and writes a new one. It knows how each
// new variable was made, so it can leave out the steps whose results are at hand:
//
//	g = closure add(1)
//	p = new (,)(g, x)
//	h = field 0 of (,)(p)      =>      y = #int.add(1, x)
//	y = apply(h, x)                    return y
//	return y
//
// Here h is g, applying g is a call of add, and that is inlined. Occurrence analysis then removes g and p.
//
// The old code is never changed, and a frame maps its variables to atoms of the new code. So reading
// the body of a callee in a frame of its own is all that inlining takes.

import (
	"slices"

	"scotch/core"
	"scotch/internal/deep"
)

// A simplifier writes a new body for one function. Its Builder is at the point that is being written.
type simplifier struct {
	*Optimiser
	*core.Builder
	*workspace
	// budget and tinyBudget are how much more code may be inlined, from larger and from tiny functions.
	budget, tinyBudget int
	isFused            bool // fusion made the function
	takesLeaves        bool // see Rules.InlineLeaves
	sawShare           bool // it has written a call of share
	hasUnpacked        bool // a join point has gained parameters, on which the next iteration may find a known case
	changed            bool // a rule has applied that may give the next iteration something to do
}

// rewrite replaces the body of f, and reports whether another iteration might find more to do.
func (o *Optimiser) rewrite(f *core.Func) bool {
	summary, inline := o.summary(f), &o.limits.Inline
	params, body := core.FreshVars(f.Params), &core.Block{}
	space := o.takeWorkspace()
	s := &simplifier{
		Optimiser:   o,
		Builder:     &core.Builder{Types: o.program.Types, Block: body, Arena: &space.steps},
		workspace:   space,
		budget:      inline.BaseBudget + inline.BudgetPerStep*summary.firstSize - summary.size,
		tinyBudget:  inline.BaseBudget + inline.TinyBudgetPerStep*summary.firstSize,
		isFused:     summary.fusionDepth > 0,
		takesLeaves: o.repeated[f],
	}
	fr := s.newFrame(f, 0, nil)
	fr.bindAll(f.Params, core.Atoms(params))
	s.block(*f.Body, fr, nil)
	f.Params = params
	f.Body = body
	summary.hasShare = s.sawShare
	summary.hasUnpacked = s.hasUnpacked
	o.analyseAndMove(f, true) // out of the arena
	o.workspaces = append(o.workspaces, space)
	return s.changed
}

// atom translates an old atom. A variable that is known to be a variant with no fields becomes that literal.
func (s *simplifier) atom(old core.Atom, fr *frame) core.Atom {
	v, ok := old.(*core.Var)
	if !ok {
		return old
	}
	atom := fr.atoms[v.Index]
	if variant, fields, known := s.variantOf(atom); known && len(fields) == 0 && isVariable(atom) {
		return core.Literal{Type: atom.AtomType(), Bits: variant}
	}
	return atom
}

func (s *simplifier) atoms(old []core.Atom, fr *frame) []core.Atom {
	atoms := make([]core.Atom, len(old))
	for i, atom := range old {
		atoms[i] = s.atom(atom, fr)
	}
	return atoms
}

// block writes the code for an old block. What that returns goes to the join point `to`, or out of the
// function if that is nil. The same holds wherever a method has these last two parameters.
func (s *simplifier) block(b core.Block, fr *frame, to *joinPoint) {
	hasRoom := s.nesting.Enter()
	if hasRoom {
		s.stepsAndEnd(b, fr, to)
	} else {
		wait := deep.Start(func() { s.stepsAndEnd(b, fr, to) })
		wait()
	}
	s.nesting.Leave()
}

func (s *simplifier) stepsAndEnd(b core.Block, fr *frame, to *joinPoint) {
	for i, step := range b.Steps {
		s.At = fr.place(step.At)
		step.Args = s.atoms(step.Args, fr)
		step, surplus := s.resolveApply(step)
		if callee := calleeOf(step); callee != nil {
			s.visit(callee)
			if s.shouldInline(step, fr) {
				rest := core.Block{Steps: b.Steps[i+1:], End: b.End}
				s.inline(step, surplus, rest, fr, to)
				return
			}
		}
		result := s.step(step, surplus)
		if result == nil {
			s.Block.End = core.Unreachable{}
			return
		}
		fr.bind(step.Result, result)
	}
	s.end(b.End, fr, to)
}

func (s *simplifier) end(end core.End, fr *frame, to *joinPoint) {
	switch end := end.(type) {
	case *core.Return:
		s.leave(to, s.atom(end.Value, fr))
	case *core.Jump:
		s.leave(fr.labels[end.Label], s.atoms(end.Args, fr)...)
	case *core.Join:
		j := s.openJoin()
		fr.bindLabel(end.Label, j)
		s.block(*end.In, fr, to)
		s.closeJoin(j, end.Label.Params, *end.Label.Body, fr, to)
	case *core.Case:
		s.branch(end, s.atom(end.Subject, fr), func(arm *core.Block) { s.block(*arm, fr, to) })
	case core.Unreachable:
		s.Block.End = end
	default:
		panic(core.Unexpected(end))
	}
}

// resolveApply turns the application of a known closure into a larger closure or a call, and leaves any
// other step as it is. The surplus is the arguments that the callee does not take, which are for its result.
func (s *simplifier) resolveApply(step core.Step) (resolved core.Step, surplus []core.Atom) {
	if !is[core.Apply](step) {
		return step, nil
	}
	closure := s.definitionOf(step.Args[0])
	if !is[core.Closure](closure) {
		return step, nil
	}
	s.changed = true
	callee := closure.Target()
	// The library's function counts as called from where it was named. So an action that fails has, in
	// its trace, the statement that it was bound by.
	if closure.At != nil && (callee.At == nil || callee.At.Library) {
		s.At = closure.At
	}
	args, arity := slices.Concat(closure.Args, step.Args[1:]), len(callee.Params)
	if len(args) < arity {
		step.Op = closure.Op
		step.Args = args
		return step, nil
	}
	step.Op = core.Call{Func: callee}
	step.Args = slices.Clip(args[:arity])
	return step, args[arity:]
}

// step writes a step that is not inlined, and whose arguments have been translated. It returns the
// result, or nil if the program cannot get past the step.
func (s *simplifier) step(step core.Step, surplus []core.Atom) core.Atom {
	result, args := step.Result.Type, step.Args
	switch op := step.Op.(type) {
	case core.Field:
		fields := s.fieldsOf(args[0], op.Variant)
		if fields == nil {
			return nil
		}
		return fields[op.Index]
	case core.Construct:
		if whole := s.existing(result, op.Variant, args); whole != nil {
			return whole
		}
		return s.define(result, op, args...)
	case *core.Prim:
		return s.primitive(result, op, args)
	case core.Closure:
		s.visit(op.Func)
		if s.rules.SpecialiseClosures {
			op.Func, args = s.specialise(op.Func, args)
		}
		return s.define(result, op, args...)
	case core.Call:
		if isShare(step) {
			return s.Apply(s.share(step), surplus...)
		}
		if s.rules.Specialise {
			op.Func, args = s.specialise(op.Func, args)
		}
		returned := s.define(op.Func.Result, op, args...)
		return s.Apply(returned, surplus...)
	case core.Constant, core.Apply:
		return s.Emit(result, op, args...)
	default:
		panic(core.Unexpected(op)) // the others belong to stages that are not simplified
	}
}

func (s *simplifier) primitive(result *core.Type, prim *core.Prim, args []core.Atom) core.Atom {
	if folded := s.fold(prim, prim.Operands(args)); folded != nil {
		return folded
	}
	v := s.Emit(result, prim, args...)
	if prim == core.PrimBigFromUnsigned {
		s.noteOn(v).lowBits = args[0]
	}
	if prim.Aborts {
		return nil
	}
	return v
}

// define writes a step, and remembers it if it makes something that can be taken apart.
func (s *simplifier) define(result *core.Type, op core.Op, args ...core.Atom) *core.Var {
	v := s.Emit(result, op, args...)
	step := core.Step{Result: v, Op: op, Args: args, At: s.At}
	if is[core.Construct](step) || is[core.Closure](step) || isRange(step) {
		s.noteOn(v).definition = step
	}
	return v
}
