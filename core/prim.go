package core

import (
	"slices"

	"scotch/internal/lazy"
	"scotch/types"
)

// A Prim is an operation that the code generator knows, or a call of a C function.
type Prim struct {
	Name string
	// Signature has a letter for each argument and a last one for the result: Int, Double, Char,
	// String, Bool and Unit by their initials, `a` for any type, `r`, `v` and `h` for a
	// Ref, an Array and a Hole of a, and `p` for a pair of a and its Array. It is empty for a C function.
	Signature string
	Total     bool
	Consumes  []int // the arguments that it takes ownership of; it borrows the others
	// Foreign is set for a C function that the program declares, rather than one of the runtime.
	Foreign *types.CFunction
}

// IsC reports whether p is a call of the C function of that name.
func (p *Prim) IsC() bool { return p.Signature == "" }

// pureC matches the C functions behind the library that only compute a value.
var pureC = lazy.Regexp(`^(scotch_(char|string|show|quote|big|gmp)_.*|exp|log|sin|cos|tan|atan2|pow|rint)$`)

// IsPureC reports whether p is a C function that is known to have no effect.
func (p *Prim) IsPureC() bool {
	if p.Foreign != nil {
		return !p.Foreign.Effect
	}
	return p.IsC() && pureC().MatchString(p.Name)
}

// Owns reports whether p takes ownership of that argument.
func (p *Prim) Owns(argument int) bool { return slices.Contains(p.Consumes, argument) }

// The primitives that passes emit or look for.
var (
	PrimFail     = &Prim{Name: "fail", Signature: "Sa"}
	PrimTag      = total("tag", "aI")
	PrimIntEqual = total("int.eq", "IIB")
	PrimWrapAdd  = total("int.wrapAdd", "III")
	PrimAppend   = total("string.append", "SSS", 0) // once optimised, it may take further strings
	PrimNewRef   = total("ref.new", "ar", 0)
	PrimReadRef  = effect("ref.read", "ra")
	PrimWriteRef = effect("ref.write", "raU", 1)
	PrimFill     = effect("hole.fill", "haU", 1)
	PrimArrayGet = effect("array.get", "Iva") // its result is borrowed from the array
)

var prims = []*Prim{
	PrimFail, PrimTag, PrimIntEqual, PrimWrapAdd, PrimAppend, PrimNewRef, PrimReadRef, PrimWriteRef, PrimFill,

	effect("int.add", "III"), effect("int.sub", "III"), effect("int.mul", "III"),
	effect("int.quot", "III"), effect("int.rem", "III"), effect("int.div", "III"), effect("int.mod", "III"),
	total("int.wrapSub", "III"), total("int.wrapMul", "III"), total("int.uquot", "III"),
	total("int.and", "III"), total("int.or", "III"), total("int.xor", "III"), total("int.popCount", "II"),
	total("int.shl", "III"), total("int.shr", "III"), total("int.ushr", "III"),
	total("int.addOverflows", "IIB"), total("int.subOverflows", "IIB"), total("int.mulOverflows", "IIB"),
	total("int.lt", "IIB"), total("int.le", "IIB"), total("int.ult", "IIB"),

	total("double.add", "DDD"), total("double.sub", "DDD"), total("double.mul", "DDD"), total("double.div", "DDD"),
	total("double.neg", "DD"), total("double.abs", "DD"), total("double.sqrt", "DD"),
	total("double.eq", "DDB"), total("double.lt", "DDB"), total("double.le", "DDB"),
	total("double.fromInt", "ID"), total("double.toInt", "DI"), total("double.bits", "DI"),

	total("char.toInt", "CI"), total("char.fromInt", "IC"),
	total("string.size", "SI"), total("string.byte", "ISI"), total("string.slice", "IISS", 2),
	total("string.charAt", "ISC"), total("string.widthAt", "ISI"), total("string.eq", "SSB"),

	effect("ref.take", "ra"), total("ref.eq", "rrB"),

	effect("array.new", "Iv"), total("array.length", "vI"), PrimArrayGet,
	effect("array.set", "Iavv", 1, 2), effect("array.take", "Ivp", 1),
	effect("array.push", "avv", 0, 1), effect("array.truncate", "Ivv", 1),
	effect("array.blank", "Iv"), effect("array.put", "Iavv", 1, 2),
}

// PrimNamed returns the primitive of that name, or else a call of the C function of that name.
func PrimNamed(name string) *Prim {
	if i := slices.IndexFunc(prims, func(p *Prim) bool { return p.Name == name }); i >= 0 {
		return prims[i]
	}
	return &Prim{Name: name}
}

func total(name, signature string, consumes ...int) *Prim {
	return &Prim{Name: name, Signature: signature, Total: true, Consumes: consumes}
}

// effect declares a primitive that has an effect or may fail.
func effect(name, signature string, consumes ...int) *Prim {
	return &Prim{Name: name, Signature: signature, Consumes: consumes}
}
