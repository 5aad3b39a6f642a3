package machine

import (
	"scotch/core"
	"scotch/core/eval"
)

// Code is a function whose variables have become slots of a frame, its parameters first.
type code struct {
	arity, slots int
	catches      bool
	instructions []instruction
}

type opcode uint8

const (
	opPrimitive opcode = iota
	opConstruct
	opField
	opHole
	opClosure
	opConstant
	opCall
	opApply
	opBranch
	opJump
	opReturn
)

type instruction struct {
	op     opcode
	tail   bool // of a call: the frame is no longer needed
	result int  // a slot; for a jump, the first of those that take the arguments
	number int  // a variant, a field, or where a jump or a branch's default goes
	args   []operand
	at     *core.Place
	sited  bool // its last argument is the site of a primitive

	primitive eval.Primitive
	callee    *code
	constant  *constant
	arms      []arm
}

// An operand is a value, or else a slot.
type operand struct {
	value eval.Value
	slot  int
}

type arm struct {
	key   int64
	start int
}

// A constant is computed by the first instruction that needs it.
type constant struct {
	value   eval.Value
	compute *code
	started int // the epoch in which its computation last began
}

// A loader translates the functions of one program.
type loader struct {
	*Machine
	identify  func(*core.Func) any
	functions map[*core.Func]*code
	constants map[*core.Func]*constant
}

// load translates a program, and returns the code of its entry.
func (l *loader) load(p *core.Program) *code {
	for _, f := range p.Funcs {
		l.functions[f] = &code{arity: len(f.Params), catches: f.Catches}
		if f.IsConstant {
			l.constants[f] = l.constantFor(f)
		}
	}
	for _, f := range p.Funcs {
		t := translator{loader: l, code: l.functions[f], slotOf: map[*core.Var]int{}, jumps: map[*core.Label][]int{}}
		t.bind(f.Params...)
		t.block(f.Body)
	}
	return l.functions[p.Entry]
}

// constantFor reuses the value that an earlier run computed, if there is one.
func (l *loader) constantFor(f *core.Func) *constant {
	identity := l.identify(f)
	if earlier := l.kept[identity]; earlier != nil && earlier.value != nil {
		return earlier
	}
	c := l.newConstant(f, l.functions[f])
	if identity != nil {
		l.kept[identity] = c
	}
	return c
}

// A translator makes the code of one function.
type translator struct {
	*loader
	*code
	slotOf map[*core.Var]int
	jumps  map[*core.Label][]int // the instructions that go to each
	used   int                   // the slots of the variables in scope
}

// bind gives vars consecutive slots, until the end of the block.
func (t *translator) bind(vars ...*core.Var) (first int) {
	first = t.used
	for _, v := range vars {
		t.slotOf[v] = t.used
		t.used++
	}
	t.slots = max(t.slots, t.used)
	return first
}

func (t *translator) emit(i instruction, args ...core.Atom) (index int) {
	for _, atom := range args {
		if v, ok := atom.(*core.Var); ok {
			i.args = append(i.args, operand{slot: t.slotOf[v]})
		} else {
			i.args = append(i.args, operand{value: eval.Fixed(atom)})
		}
	}
	t.instructions = append(t.instructions, i)
	return len(t.instructions) - 1
}

func (t *translator) block(b *core.Block) {
	defer func(outer int) { t.used = outer }(t.used)
	for index := range b.Steps {
		step := &b.Steps[index]
		i := t.operation(step)
		i.tail = (i.op == opCall || i.op == opApply) && step == b.TailStep()
		i.at = step.At
		i.result = t.bind(step.Result)
		t.emit(i, step.Args...)
	}
	switch end := b.End.(type) {
	case *core.Return:
		t.emit(instruction{op: opReturn}, end.Value)
	case *core.Case:
		t.branch(end)
	case *core.Join:
		first := t.bind(end.Label.Params...)
		t.block(end.In)
		for _, jump := range t.jumps[end.Label] {
			t.instructions[jump].result = first
			t.instructions[jump].number = len(t.instructions)
		}
		t.block(end.Label.Body)
	case *core.Jump:
		jump := t.emit(instruction{op: opJump}, end.Args...)
		t.jumps[end.Label] = append(t.jumps[end.Label], jump)
	case core.Unreachable:
		t.emit(instruction{op: opPrimitive, primitive: unreachable})
	default:
		panic(core.Unexpected(end))
	}
}

func unreachable([]eval.Value) eval.Value { panic("reached code that is marked unreachable") }

func (t *translator) branch(c *core.Case) {
	at := t.emit(instruction{op: opBranch}, c.Subject)
	for _, a := range c.Arms {
		t.instructions[at].arms = append(t.instructions[at].arms, arm{a.Value, len(t.instructions)})
		t.block(a.Body)
	}
	t.instructions[at].number = len(t.instructions)
	if c.Default != nil {
		t.block(c.Default)
	}
}

func (t *translator) operation(step *core.Step) instruction {
	switch op := step.Op.(type) {
	case *core.Prim:
		return instruction{op: opPrimitive, primitive: t.resolve(op, t.builtIn[op]), sited: op.TakesSite()}
	case core.Construct:
		return instruction{op: opConstruct, number: op.Variant}
	case core.Field:
		return instruction{op: opField, number: op.Index}
	case core.HoleOf:
		return instruction{op: opHole, number: op.Index}
	case core.Closure:
		return instruction{op: opClosure, callee: t.functions[op.Func]}
	case core.Constant:
		return instruction{op: opConstant, constant: t.constants[op.Func]}
	case core.Call:
		return instruction{op: opCall, callee: t.functions[op.Func]}
	case core.Apply:
		return instruction{op: opApply}
	}
	panic(core.Unexpected(step.Op))
}

// slotsFrom gives the operands for a run of slots.
func slotsFrom(first, count int) (operands []operand) {
	for i := range count {
		operands = append(operands, operand{slot: first + i})
	}
	return operands
}

// inTwoSteps gives code that applies its first parameter to the next few, and the result to the rest.
func inTwoSteps(few, rest int) *code {
	return &code{arity: 1 + few + rest, slots: 1 + few + rest, instructions: []instruction{
		{op: opApply, result: few, args: slotsFrom(0, 1+few)},
		{op: opApply, tail: true, args: slotsFrom(few, 1+rest)},
		{op: opReturn, args: slotsFrom(0, 1)},
	}}
}
