package core

import (
	"math"

	"scotch/runtime/abi"
)

// IntLiteral returns the Int n.
func (ts *Types) IntLiteral(n int64) Literal { return Literal{Type: ts.Int, Bits: n} }

// DoubleLiteral returns the Double x.
func (ts *Types) DoubleLiteral(x float64) Literal {
	return Literal{Type: ts.Double, Bits: int64(math.Float64bits(x))}
}

// StringLiteral returns the String text.
func (ts *Types) StringLiteral(text string) Literal { return Literal{Type: ts.String, Text: text} }

// BoolLiteral returns True or False.
func (ts *Types) BoolLiteral(truth bool) Literal {
	if truth {
		return Literal{Type: ts.Bool, Bits: True}
	}
	return Literal{Type: ts.Bool, Bits: False}
}

// TypeOf returns the type of f as a value.
func (ts *Types) TypeOf(f *Func) *Type { return ts.Func(TypesOf(f.Params), f.Result) }

// TypesOf returns the type of each atom.
func TypesOf[A Atom](atoms []A) []*Type {
	result := make([]*Type, len(atoms))
	for i, atom := range atoms {
		result[i] = atom.AtomType()
	}
	return result
}

// NewVars returns a new variable of each type.
func NewVars(of []*Type) []*Var {
	vars := make([]*Var, len(of))
	for i, t := range of {
		vars[i] = &Var{Type: t}
	}
	return vars
}

// Fresh returns a new variable with the name and type of v.
func (v *Var) Fresh() *Var { return &Var{Name: v.Name, Type: v.Type} }

// FreshVars returns a Fresh copy of each variable.
func FreshVars(vars []*Var) []*Var {
	fresh := make([]*Var, len(vars))
	for i, v := range vars {
		fresh[i] = v.Fresh()
	}
	return fresh
}

// Atoms returns vars as arguments.
func Atoms(vars []*Var) []Atom {
	atoms := make([]Atom, len(vars))
	for i, v := range vars {
		atoms[i] = v
	}
	return atoms
}

// A Builder appends to a block that has not ended yet.
type Builder struct {
	Types *Types
	Block *Block
	At    *Place
	Arena *Arena // may be nil
}

// Begin gives f an empty body and returns a builder for it.
func (ts *Types) Begin(f *Func) *Builder {
	f.Body = &Block{}
	return &Builder{Types: ts, Block: f.Body}
}

// Emit appends a step and returns its result.
func (b *Builder) Emit(result *Type, op Op, args ...Atom) *Var {
	v := &Var{Type: result}
	b.Block.Steps = b.Arena.append(b.Block.Steps, Step{Result: v, Op: op, Args: args, At: b.At})
	return v
}

// Construct builds a variant of t, which is a literal if it has no fields.
func (b *Builder) Construct(t *Type, variant int, fields ...Atom) Atom {
	if len(fields) == 0 {
		return Literal{Type: t, Bits: int64(variant)}
	}
	return b.Emit(t, Construct{Variant: variant}, fields...)
}

// Field reads one field of a value that is known to be of that variant.
func (b *Builder) Field(of Atom, variant, index int) *Var {
	return b.Emit(b.Types.Variants(of.AtomType())[variant].Fields[index], Field{variant, index}, of)
}

// Fields reads all the fields of a value that is known to be of that variant.
func (b *Builder) Fields(of Atom, variant int) []Atom {
	fields := make([]Atom, len(b.Types.Variants(of.AtomType())[variant].Fields))
	for i := range fields {
		fields[i] = b.Field(of, variant, i)
	}
	return fields
}

// Invoke applies f to any number of arguments, with whichever operations its arity calls for.
func (b *Builder) Invoke(f *Func, args ...Atom) Atom {
	switch arity := len(f.Params); {
	case f.IsConstant:
		return b.Apply(b.Emit(f.Result, Constant{f}), args...)
	case len(args) < arity:
		return b.Emit(b.Types.TypeOf(f).After(len(args)), Closure{f}, args...)
	default:
		return b.Apply(b.Emit(f.Result, Call{f}, args[:arity:arity]...), args[arity:]...)
	}
}

// Apply applies a function value to any number of arguments.
func (b *Builder) Apply(function Atom, args ...Atom) Atom {
	if len(args) == 0 {
		return function
	}
	return b.Emit(function.AtomType().After(len(args)), Apply{}, append([]Atom{function}, args...)...)
}

// Return ends the block by leaving the function.
func (b *Builder) Return(value Atom) { b.Block.End = &Return{value} }

// Fail ends the block with a failure at the builder's place.
func (b *Builder) Fail(kind abi.FailureKind, message string) {
	b.Emit(b.Types.Unit, PrimFail, b.Types.IntLiteral(int64(kind)), b.Types.StringLiteral(message))
	b.Block.End = Unreachable{}
}

// Switch ends the block with a case that has no arms yet.
func (b *Builder) Switch(subject Atom) *Case {
	c := &Case{Subject: subject}
	b.Block.End = c
	return c
}

// Arm adds an arm to c and continues in it.
func (b *Builder) Arm(c *Case, value int64) {
	b.Block = &Block{}
	c.Arms = append(c.Arms, Arm{value, b.Block})
}

// Otherwise adds the default to c and continues in it.
func (b *Builder) Otherwise(c *Case) {
	b.Block = &Block{}
	c.Default = b.Block
}

// If branches on a Bool. It continues where that is True, and returns the block for False.
func (b *Builder) If(condition Atom) (otherwise *Block) {
	c := b.Switch(condition)
	b.Arm(c, False)
	otherwise = b.Block
	b.Arm(c, True)
	return otherwise
}

// A JoinPoint gathers the paths that lead to some code before that code is built. It becomes a
// Label only if there turn out to be several; a single path simply continues.
type JoinPoint struct {
	Root  *Block // every path comes through here
	Paths []Path
}

// A Path is an unfinished block that leads to a JoinPoint.
type Path struct {
	Block *Block
	Args  []Atom
}

// NewJoinPoint opens a join point for paths that start in the current block.
func (b *Builder) NewJoinPoint() *JoinPoint { return &JoinPoint{Root: b.Block} }

// Leave sends the current block to a join point, or out of the function if that is nil.
func (b *Builder) Leave(to *JoinPoint, args ...Atom) {
	if to == nil {
		b.Return(args[0])
		return
	}
	to.Paths = append(to.Paths, Path{b.Block, args})
}

// Resume continues where the paths meet, and returns the values that they bring. It reports false
// if there are no paths. Resume join points before the ones that their code leads to.
func (b *Builder) Resume(j *JoinPoint) (args []Atom, reached bool) {
	switch len(j.Paths) {
	case 0:
		return nil, false
	case 1:
		b.Block = j.Paths[0].Block
		return j.Paths[0].Args, true
	}
	label := &Label{Params: NewVars(TypesOf(j.Paths[0].Args)), Body: &Block{}}
	for _, path := range j.Paths {
		path.Block.End = &Jump{label, path.Args}
	}
	j.Root.End = &Join{label, &Block{End: j.Root.End}}
	b.Block = label.Body
	return Atoms(label.Params), true
}
