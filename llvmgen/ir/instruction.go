package ir

import "strconv"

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
	URem Operator = "urem"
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

// The operators for which a signed overflow is undefined, so that LLVM may reason as with true integers.
const (
	AddExactly Operator = "add nsw"
	SubExactly Operator = "sub nsw"
	MulExactly Operator = "mul nsw"
)

func (o Operator) isFloat() bool { return o[0] == 'f' }

// A Predicate compares two operands of one type.
type Predicate string

// The predicates. Those on doubles are false for NaN.
const (
	Equal          Predicate = "icmp eq"
	NotEqual       Predicate = "icmp ne"
	Less           Predicate = "icmp slt"
	LessEqual      Predicate = "icmp sle"
	Below          Predicate = "icmp ult" // less, without signs
	FloatEqual     Predicate = "fcmp oeq"
	FloatLess      Predicate = "fcmp olt"
	FloatLessEqual Predicate = "fcmp ole"
)

func (p Predicate) isFloat() bool { return p[0] == 'f' }

// emit adds an instruction to the current block. The format is for appendf.
func (f *Function) emit(format string, args ...string) { f.write("", format, args) }

// compute adds an instruction that has a result of type t, and returns its register.
func (f *Function) compute(t Type, format string, args ...string) Value {
	result := f.register(t)
	f.write(result.text, format, args)
	return result
}

func (f *Function) write(result, format string, args []string) {
	require(!f.current.ended, "an instruction follows a terminator in %s", f.symbol)
	start := len(f.module.code)
	code := append(f.module.code, "  "...)
	if result != "" {
		code = appendf(code, "%s = ", result)
	}
	code = appendf(code, format, args...)
	f.module.code = appendf(code, "%s\n", f.location)
	f.current.extend(start, len(f.module.code))
}

// Binary applies an operator.
func (f *Function) Binary(operator Operator, a, b Value) Value {
	expect(b, a.Type)
	require((a.Type == Double) == operator.isFloat(), "%s cannot work on %s", string(operator), a.Type.text)
	return f.compute(a.Type, "%s %s, %s", string(operator), a.typed(), b.text)
}

// Compare applies a predicate.
func (f *Function) Compare(predicate Predicate, a, b Value) Value {
	expect(b, a.Type)
	require((a.Type == Double) == predicate.isFloat(), "%s cannot work on %s", string(predicate), a.Type.text)
	return f.compute(I1, "%s %s, %s", string(predicate), a.typed(), b.text)
}

// StackWord returns the address of 8 bytes that last until the function returns. They are set aside
// at its start, or a loop would take more in each round.
func (f *Function) StackWord() Value {
	current, entry := f.current, f.blocks[0]
	f.current = &Block{}
	address := f.compute(Pointer, "alloca i8, i32 8, align 8")
	entry.code = append(f.current.code, entry.code...)
	f.current = current
	return address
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
	return f.compute(aggregate.Type.field(index), "extractvalue %s, %s", aggregate.typed(), strconv.Itoa(index))
}

// Aggregate builds a struct.
func (f *Function) Aggregate(fields ...Value) Value {
	aggregate := Undefined(Struct(TypesOf(fields)...))
	for i, field := range fields {
		aggregate = f.compute(aggregate.Type, "insertvalue %s, %s, %s", aggregate.typed(), field.typed(), strconv.Itoa(i))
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

// place returns, as an operand, a pointer to a t at an offset from base.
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
