package ir

import (
	"fmt"
	"strings"
)

// An Operator takes two operands of one type and gives a result of that type.
type Operator string

// The operators. Those on integers wrap.
const (
	Add  Operator = "add"
	Sub  Operator = "sub"
	Mul  Operator = "mul"
	SDiv Operator = "sdiv"
	SRem Operator = "srem"
	UDiv Operator = "udiv"
	And  Operator = "and"
	Or   Operator = "or"
	Xor  Operator = "xor"
	Shl  Operator = "shl"
	AShr Operator = "ashr"
	LShr Operator = "lshr"
	FAdd Operator = "fadd"
	FSub Operator = "fsub"
	FMul Operator = "fmul"
	FDiv Operator = "fdiv"
)

// A Predicate compares two operands of one type.
type Predicate string

// The predicates. Those on doubles are false for NaN.
const (
	Equal          Predicate = "icmp eq"
	NotEqual       Predicate = "icmp ne"
	Less           Predicate = "icmp slt"
	LessEqual      Predicate = "icmp sle"
	Below          Predicate = "icmp ult"
	FloatEqual     Predicate = "fcmp oeq"
	FloatLess      Predicate = "fcmp olt"
	FloatLessEqual Predicate = "fcmp ole"
)

func (f *Function) emit(format string, args ...any) {
	require(!f.current.ended, "an instruction follows a terminator in %s", f.symbol)
	code := &f.current.code
	code.WriteString("  ")
	fmt.Fprintf(code, format, args...)
	code.WriteString(f.location)
	code.WriteByte('\n')
}

func (f *Function) compute(t Type, format string, args ...any) Value {
	result := f.register(t)
	f.emit("%s = "+format, append([]any{result.text}, args...)...)
	return result
}

// Binary applies an operator.
func (f *Function) Binary(operator Operator, a, b Value) Value {
	expect(b, a.Type)
	require((a.Type == Double) == (operator[0] == 'f'), "%s cannot work on %s", operator, a.Type.text)
	return f.compute(a.Type, "%s %s, %s", operator, a.typed(), b.text)
}

// Compare applies a predicate.
func (f *Function) Compare(predicate Predicate, a, b Value) Value {
	expect(b, a.Type)
	require((a.Type == Double) == (predicate[0] == 'f'), "%s cannot work on %s", predicate, a.Type.text)
	return f.compute(I1, "%s %s, %s", predicate, a.typed(), b.text)
}

// Negate flips the sign of a double.
func (f *Function) Negate(x Value) Value {
	expect(x, Double)
	return f.compute(Double, "fneg %s", x.typed())
}

// ToDouble converts a signed integer.
func (f *Function) ToDouble(n Value) Value {
	expect(n, I64)
	return f.compute(Double, "sitofp %s to double", n.typed())
}

// Select chooses between two values.
func (f *Function) Select(condition, yes, no Value) Value {
	expect(condition, I1)
	expect(no, yes.Type)
	return f.compute(yes.Type, "select %s, %s, %s", condition.typed(), yes.typed(), no.typed())
}

// Reinterpret gives the bits of v another scalar type, filling with zeros or dropping the high ones.
func (f *Function) Reinterpret(v Value, to Type) Value {
	if v.IsConstant() || v.Type == to {
		return Reinterpret(v, to)
	}
	return f.compute(to, "%s %s to %s", conversion(v.Type, to), v.typed(), to.text)
}

// Extract reads a field of a struct.
func (f *Function) Extract(aggregate Value, index int) Value {
	return f.compute(aggregate.Type.field(index), "extractvalue %s, %d", aggregate.typed(), index)
}

// Aggregate builds a struct.
func (f *Function) Aggregate(fields ...Value) Value {
	aggregate := Undefined(Struct(TypesOf(fields)...))
	for i, field := range fields {
		aggregate = f.compute(aggregate.Type, "insertvalue %s, %s, %d", aggregate.typed(), field.typed(), i)
	}
	return aggregate
}

// Displace moves a pointer by some bytes within its object.
func (f *Function) Displace(base, bytes Value) Value {
	expect(base, Pointer)
	expect(bytes, I64)
	if n, ok := bytes.AsInt(); ok && n == 0 {
		return base
	}
	return f.compute(Pointer, "getelementptr inbounds i8, %s, %s", base.typed(), bytes.typed())
}

func (f *Function) place(t Type, base Value, offset int) string {
	address := f.Displace(base, Int(I64, int64(offset)))
	if t == I8 {
		return address.typed()
	}
	return f.compute(Type{text: t.text + "*"}, "bitcast %s to %s*", address.typed(), t.text).typed()
}

// Load reads an aligned scalar at an offset from base.
func (f *Function) Load(t Type, base Value, offset int, region Region) Value {
	return f.compute(t, "load %s, %s, !tbaa %s", t.text, f.place(t, base, offset), region.tag)
}

// Store writes an aligned scalar at an offset from base.
func (f *Function) Store(v, base Value, offset int, region Region) {
	f.emit("store %s, %s, !tbaa %s", v.typed(), f.place(v.Type, base, offset), region.tag)
}

// Call calls a function. The result of a Void one must not be used.
func (f *Function) Call(callee *Function, args ...Value) Value { return f.call("call", callee, args) }

func (f *Function) call(instruction string, callee *Function, args []Value) Value {
	require(len(args) == len(callee.Params), "%s takes %d arguments, not %d", callee.symbol, len(callee.Params), len(args))
	for i, arg := range args {
		expect(arg, callee.Params[i])
	}
	text := fmt.Sprintf("%s %s %s %s(%s)", instruction, callee.Convention, callee.Result.text, callee.symbol, joinTyped(args))
	if callee.Result == Void {
		f.emit("%s", text)
		return Value{Type: Void}
	}
	return f.compute(callee.Result, "%s", text)
}

// TailCall ends the block with a call that reuses the frame at every optimisation level.
func (f *Function) TailCall(callee *Function, args ...Value) {
	require(f.Convention == Tail && callee.Convention == Tail, "%s cannot jump to %s", f.symbol, callee.symbol)
	f.Return(f.call("musttail call", callee, args))
}

func (f *Function) terminate(format string, args ...any) {
	f.emit(format, args...)
	f.current.ended = true
}

// Return ends the block by returning v, which for a Void function is Undefined(Void).
func (f *Function) Return(v Value) {
	expect(v, f.Result)
	if v.Type == Void {
		f.terminate("ret void")
	} else {
		f.terminate("ret %s", v.typed())
	}
}

// Unreachable ends a block that control never gets to the end of.
func (f *Function) Unreachable() { f.terminate("unreachable") }

// Jump ends the block by going to another, with values for its parameters.
func (f *Function) Jump(to *Block, args ...Value) {
	require(len(args) == len(to.Params), "a jump in %s has the wrong number of arguments", f.symbol)
	for i, arg := range args {
		expect(arg, to.Params[i].Type)
	}
	to.incoming = append(to.incoming, edge{f.current, args})
	f.terminate("br label %%%s", to.name)
}

// Odds say how likely a condition is to hold.
type Odds int

// The odds.
const (
	Unknown Odds = iota
	Likely
	Unlikely
)

// Branch ends the block by going to one of two new blocks.
func (f *Function) Branch(condition Value, odds Odds) (yes, no *Block) {
	yes, no = f.NewBlock(), f.NewBlock()
	f.BranchTo(condition, odds, yes, no)
	return yes, no
}

// BranchTo ends the block by going to one of two blocks that have no parameters.
func (f *Function) BranchTo(condition Value, odds Odds, yes, no *Block) {
	expect(condition, I1)
	require(len(yes.Params)+len(no.Params) == 0, "a branch in %s passes no arguments", f.symbol)
	profile := ""
	if weights := [...]string{Likely: "i32 2000, i32 1", Unlikely: "i32 1, i32 2000"}[odds]; weights != "" {
		profile = ", !prof " + f.module.metadata.node(`!{!"branch_weights", %s}`, weights)
	}
	f.terminate("br %s, label %%%s, label %%%s%s", condition.typed(), yes.name, no.name, profile)
}

// A Case is one way out of a Switch.
type Case struct {
	Value int64
	To    *Block
}

// Switch ends the block by going to the case that equals subject.
func (f *Function) Switch(subject Value, cases []Case, otherwise *Block) {
	var list strings.Builder
	for _, c := range cases {
		fmt.Fprintf(&list, " %s, label %%%s", Int(subject.Type, c.Value).typed(), c.To.name)
	}
	f.terminate("switch %s, label %%%s [%s ]", subject.typed(), otherwise.name, list.String())
}
