package ir

import "fmt"

// Single is the scalar type that only foreign functions use.
var Single = Type{"float"}

// verbatim starts a name that the linker sees without it. LLVM then neither confuses the symbol with
// one of the module's own declarations, nor assumes that it is the C library's function.
const verbatim = "\x01"

// CallForeign calls the C function of that name at the type of these arguments, whatever other calls
// of it do. The call is made as to a variadic function, which on Linux suits either kind.
func (f *Function) CallForeign(name string, result Type, args ...Value) Value {
	symbol := f.module.foreignSymbol(name)
	signature := fmt.Sprintf("%s (%s)", result.text, joinTypes(append(TypesOf(args), Type{"..."})))
	return f.emitCall(result, "call %s bitcast (i8* %s to %s*)(%s)", signature, symbol, signature, joinTyped(args))
}

// foreignSymbol declares a C function, once, as a mere address, so that each call can give it a type.
func (m *Module) foreignSymbol(name string) string {
	symbol := "@" + quote(verbatim+name)
	if !m.foreigns[name] {
		m.foreigns[name] = true
		fmt.Fprintf(&m.globals, "%s = external global i8\n", symbol)
	}
	return symbol
}

// SignExtend widens a signed integer to 64 bits.
func (f *Function) SignExtend(n Value) Value {
	require(n.Type.bits() > 0 && n.Type != I64, "%s is not a narrow integer", n.typed())
	return f.compute(I64, "sext %s to i64", n.typed())
}

// Resize converts between Single and Double.
func (f *Function) Resize(x Value, to Type) Value {
	if to == Single {
		expect(x, Double)
		return f.compute(to, "fptrunc %s to float", x.typed())
	}
	expect(x, Single)
	return f.compute(Double, "fpext %s to double", x.typed())
}
