package opt

import (
	"slices"

	"scotch/core"
)

// A simplifier writes a new body for one function as it reads the old one.
type simplifier struct {
	*Optimiser
	*core.Builder
	knowledge
	factsAt map[*core.Block]*fact // where a path was left, or a meeting opened
	// room and tinyRoom are how much more code may be inlined.
	room, tinyRoom int
	isFused        bool
	changed        bool
}

// A frame is one reading of a function's body: the function's own, or one that is being inlined.
type frame struct {
	atoms  map[*core.Var]core.Atom
	labels map[*core.Label]*meeting
	depth  int
	at     *core.Place // of the call, for steps that have no place of their own
}

// A meeting also remembers what was known where it was opened.
type meeting struct {
	core.JoinPoint
	facts *fact
}

func newFrame(depth int, at *core.Place) *frame {
	return &frame{map[*core.Var]core.Atom{}, map[*core.Label]*meeting{}, depth, at}
}

func (fr *frame) bind(vars []*core.Var, atoms []core.Atom) {
	for i, v := range vars {
		if value, ok := atoms[i].(*core.Var); ok && value.Name == "" {
			value.Name = v.Name
		}
		fr.atoms[v] = atoms[i]
	}
}

// rewrite replaces the body of f, and reports whether another sweep might find more to do.
func (o *Optimiser) rewrite(f *core.Func, summary *summary) bool {
	body, params := &core.Block{}, core.FreshVars(f.Params)
	s := &simplifier{
		Optimiser: o,
		Builder:   &core.Builder{Types: o.program.Types, Block: body},
		knowledge: newKnowledge(),
		factsAt:   map[*core.Block]*fact{},
		isFused:   summary.fusions > 0,
		room:      baseRoom + roomPerStep*summary.firstSize - summary.size,
		tinyRoom:  baseRoom + tinyRoomPerStep*summary.firstSize,
	}
	fr := newFrame(0, nil)
	fr.bind(f.Params, core.Atoms(params))
	s.block(*f.Body, fr, nil)
	f.Params, f.Body = params, body
	return s.changed
}

func (s *simplifier) atom(atom core.Atom, fr *frame) core.Atom {
	if v, ok := atom.(*core.Var); ok {
		atom = fr.atoms[v]
	}
	if variant, fields, known := s.variantOf(atom); known && len(fields) == 0 {
		if _, isVar := atom.(*core.Var); isVar {
			return core.Literal{Type: atom.AtomType(), Bits: variant}
		}
	}
	return atom
}

func (s *simplifier) atoms(atoms []core.Atom, fr *frame) []core.Atom {
	result := make([]core.Atom, len(atoms))
	for i, atom := range atoms {
		result[i] = s.atom(atom, fr)
	}
	return result
}

// block writes the code for b, whose result goes to `to`, or out of the function if that is nil.
func (s *simplifier) block(b core.Block, fr *frame, to *meeting) {
	s.nesting.Descend(func() { s.stepsAndEnd(b, fr, to) })
}

func (s *simplifier) stepsAndEnd(b core.Block, fr *frame, to *meeting) {
	for i, step := range b.Steps {
		if s.At = step.At; s.At == nil {
			s.At = fr.at
		}
		step.Args = s.atoms(step.Args, fr)
		step, surplus := s.resolveApply(step)
		if callee := s.chooseInline(step, fr); callee != nil {
			s.inline(callee, step, surplus, core.Block{Steps: b.Steps[i+1:], End: b.End}, fr, to)
			return
		}
		result := s.step(step, step.Result.Type, surplus)
		if result == nil {
			s.Block.End = core.Unreachable{}
			return
		}
		fr.bind([]*core.Var{step.Result}, []core.Atom{result})
	}
	switch end := b.End.(type) {
	case *core.Return:
		s.leave(to, s.atom(end.Value, fr))
	case *core.Jump:
		s.leave(fr.labels[end.Label], s.atoms(end.Args, fr)...)
	case *core.Join:
		m := s.open()
		fr.labels[end.Label] = m
		s.block(*end.In, fr, to)
		s.meet(m, end.Label.Params, *end.Label.Body, fr, to)
	case *core.Case:
		s.branch(end, s.atom(end.Subject, fr), func(arm *core.Block) { s.block(*arm, fr, to) })
	default:
		s.Block.End = end
	}
}

// resolveApply turns the application of a known closure into a larger closure or a call. It returns
// the arguments that the callee does not take, which are for its result.
func (s *simplifier) resolveApply(step core.Step) (resolved core.Step, surplus []core.Atom) {
	if _, ok := step.Op.(core.Apply); !ok || !isClosure(s.definitionOf(step.Args[0])) {
		return step, nil
	}
	closure := s.definitionOf(step.Args[0])
	s.changed = true
	args, arity := slices.Concat(closure.Args, step.Args[1:]), len(closure.Target().Params)
	if len(args) < arity {
		step.Op, step.Args = closure.Op, args
		return step, nil
	}
	step.Op, step.Args = core.Call{Func: closure.Target()}, args[:arity:arity]
	return step, args[arity:]
}

// step writes one step that is not inlined, and returns its result, or nil if it never has one.
func (s *simplifier) step(step core.Step, result *core.Type, surplus []core.Atom) core.Atom {
	switch op := step.Op.(type) {
	case core.Field:
		if fields := s.fields(step.Args[0], op.Variant); fields != nil {
			return fields[op.Index]
		}
		return nil
	case core.Construct:
		if whole := s.rebuilt(result, op.Variant, step.Args); whole != nil {
			return whole
		}
	case *core.Prim:
		if folded := s.fold(op, step.Args, result); folded != nil {
			return folded
		}
	case core.Closure:
		if s.optimise(op.Func); s.rules.SpecialiseClosures {
			op.Func, step.Args = s.specialise(op.Func, step.Args)
			step.Op = op
		}
	case core.Call:
		if s.rules.Specialise {
			op.Func, step.Args = s.specialise(op.Func, step.Args)
		}
		return s.Apply(s.define(op.Func.Result, op, step.Args...), surplus...)
	}
	if v := s.define(result, step.Op, step.Args...); step.Op != core.Op(core.PrimFail) {
		return v
	}
	return nil
}

// define writes a step, and remembers it if it makes something that can be taken apart.
func (s *simplifier) define(result *core.Type, op core.Op, args ...core.Atom) *core.Var {
	v := s.Emit(result, op, args...)
	step := core.Step{Result: v, Op: op, Args: args}
	if _, constructs := op.(core.Construct); constructs || isClosure(step) || isRange(step) {
		s.definitions[v] = step
	}
	return v
}

// fields returns the fields of a value that the program knows to be of that variant, or nil if it
// cannot be. It reads them all at once, so that the value is not kept alive just for a later read.
func (s *simplifier) fields(of core.Atom, variant int) []core.Atom {
	if actual, fields, known := s.variantOf(of); known && int(actual) == variant {
		return fields
	} else if known {
		return nil
	}
	var fields []core.Atom
	if definition := s.definitionOf(of); isRange(definition) && variant == core.Cons {
		fields = s.unroll(definition)
	} else {
		fields = s.Fields(of, variant)
		for _, field := range fields {
			s.wholes[field.(*core.Var)] = of.(*core.Var)
		}
	}
	s.learn(of.(*core.Var), variant, fields)
	return fields
}

// rebuilt returns the value that these fields were read from, if they would only make it again.
func (s *simplifier) rebuilt(t *core.Type, variant int, fields []core.Atom) core.Atom {
	first, _ := fields[0].(*core.Var)
	if f := s.facts[s.wholes[first]]; f != nil && f.subject.Type == t && f.variant == variant && slices.Equal(f.fields, fields) {
		return f.subject
	}
	return nil
}

// branch writes a case on subject with the arms of c, and has `arm` write those that can be taken.
func (s *simplifier) branch(c *core.Case, subject core.Atom, arm func(*core.Block)) {
	if value, _, known := s.variantOf(subject); known {
		s.changed = true
		if taken := armFor(c, value); taken != nil {
			arm(taken)
		} else {
			s.Block.End = core.Unreachable{}
		}
		return
	}
	variants := s.Types.Variants(subject.AtomType())
	if len(c.Arms) == 1 && c.Default == nil && len(variants) > 0 {
		s.fields(subject, int(c.Arms[0].Value))
		arm(c.Arms[0].Body)
		return
	}
	tested, valueFor := subject, func(value int64) int64 { return value }
	if definition := s.definitionOf(subject); isRange(definition) {
		tested, valueFor = s.isEmpty(definition), func(variant int64) int64 { return s.Types.BoolLiteral(variant == core.Nil).Bits }
	}
	before, written := s.latest, s.Switch(tested)
	for _, old := range c.Arms {
		s.recall(before)
		if s.Arm(written, valueFor(old.Value)); len(variants) > 0 {
			s.fields(subject, int(old.Value))
		}
		arm(old.Body)
	}
	if c.Default == nil {
		return
	}
	s.recall(before)
	if len(c.Arms) == len(variants)-1 {
		last := missingVariant(c)
		s.Arm(written, valueFor(last))
		s.fields(subject, int(last))
	} else {
		s.Otherwise(written)
	}
	arm(c.Default)
}

func armFor(c *core.Case, value int64) *core.Block {
	if i := slices.IndexFunc(c.Arms, func(arm core.Arm) bool { return arm.Value == value }); i >= 0 {
		return c.Arms[i].Body
	}
	return c.Default
}

// missingVariant returns the one variant that c has no arm for.
func missingVariant(c *core.Case) (missing int64) {
	for i, arm := range c.Arms {
		missing += int64(i+1) - arm.Value
	}
	return missing
}
