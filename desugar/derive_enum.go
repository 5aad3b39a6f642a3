package desugar

// An enumeration is a type whose constructors have no properties. It gets the instances of Enum and Bounded
// that nobody wrote for it. The library's defaults make the ranges, `succ` and `pred` out of these methods:
//
//	data Day = Mon | Tue | Wed
//
//	fromEnum x  = tag x
//	toEnum n    = fromNumber (\n -> case n of 0 -> Mon; 1 -> Tue; _ -> Wed) n
//	numbering _ = Numbered "Day" 0 2
//	minBound    = Mon
//	maxBound    = Wed
//
// A written instance of Enum may define only its ranges. It is given what can be derived of the rest.

import (
	"math"

	"scotch/core"
	"scotch/infer/typed"
	"scotch/types"
	"scotch/types/known"
)

// deriveCounting defines the methods of Enum and Bounded that con has without their being written.
func (d *desugarer) deriveCounting(con *types.Con, written *typed.Index) {
	instanceOf := func(method *known.Value) *typed.Instance {
		return written.Instance(d.library.Value(method).Class, con)
	}
	var derived []derivation
	if typed.IsEnumeration(con) && instanceOf(known.MinBound) == nil {
		derived = bounds(con)
	}
	if enum := instanceOf(known.FromEnum); enum != nil || typed.IsEnumeration(con) {
		// With parameters, the instance of Integral may ask more of them than that of Enum does.
		isWhole := len(con.Params) == 0 && instanceOf(known.ToInteger) != nil
		derived = append(derived, enumDerivations(con, enum, isWhole)...)
	}
	for _, how := range derived {
		d.derive(how, con)
	}
}

// enumDerivations chooses the methods of Enum to derive for con, beside those of its instance, which may be nil.
func enumDerivations(con *types.Con, instance *typed.Instance, isWhole bool) (derived []derivation) {
	switch {
	case instance.Defines(known.NumberingMethod):
		return nil
	case instance.Defines(known.FromEnum, known.ToEnum):
		return []derivation{numbered(con, math.MinInt64, math.MaxInt64)}
	case isWhole:
		derived = []derivation{
			numbered(con, math.MinInt64, math.MaxInt64),
			{known.FromEnum, 1, (*desugarer).deriveWholeToNumber},
			delegated(known.ToEnum, known.NumberToWhole),
		}
	case typed.IsEnumeration(con):
		derived = []derivation{
			numbered(con, 0, int64(len(con.Constructors)-1)),
			{known.FromEnum, 1, (*desugarer).deriveFromEnum},
			{known.ToEnum, 1, (*desugarer).deriveToEnum},
		}
	default:
		derived = []derivation{unnumbered(con)}
	}
	if instance.Defines(known.EnumFrom) && !instance.Defines(known.Succ) {
		derived = append(derived, delegated(known.Succ, known.NextInRange))
	}
	return derived
}

// bounds derives Bounded for an enumeration.
func bounds(con *types.Con) []derivation {
	return []derivation{constructorAt(known.MinBound, 0), constructorAt(known.MaxBound, len(con.Constructors)-1)}
}

// constructorAt derives a constant as the constructor with that index.
func constructorAt(method *known.Value, index int) derivation {
	return derivation{method, 0, func(d *desugarer, _ []core.Atom) { d.Return(d.Construct(d.current.Result, index)) }}
}

// delegated derives a method of one argument as a library function.
func delegated(method, function *known.Value) derivation {
	return derivation{method, 1, func(d *desugarer, params []core.Atom) {
		d.Return(d.callKnown(function, d.current.Result, params...))
	}}
}

func numbered(con *types.Con, least, most int64) derivation {
	return derivation{known.NumberingMethod, 1, func(d *desugarer, _ []core.Atom) {
		name := d.Types.StringLiteral(con.Name)
		d.Return(d.Construct(d.current.Result, known.Numbered.Index, name, d.Types.IntLiteral(least), d.Types.IntLiteral(most)))
	}}
}

func unnumbered(con *types.Con) derivation {
	return derivation{known.NumberingMethod, 1, func(d *desugarer, _ []core.Atom) {
		d.Return(d.Construct(d.current.Result, known.Unnumbered.Index, d.Types.StringLiteral(con.Name)))
	}}
}

func (d *desugarer) deriveWholeToNumber(params []core.Atom) {
	name := d.Types.StringLiteral(params[0].AtomType().Con.Name)
	d.Return(d.callKnown(known.WholeToNumber, d.Types.Int, name, params[0]))
}

func (d *desugarer) deriveFromEnum(params []core.Atom) { d.Return(d.tag(params[0])) }

func (d *desugarer) deriveToEnum(params []core.Atom) {
	t := d.current.Result
	last := len(t.Con.Constructors) - 1
	unchecked := d.lambda(d.funcType(d.Types.Int, t), 1, func(number []core.Atom) {
		if last > 0 {
			c := d.Switch(number[0])
			for index := range last {
				d.Arm(c, int64(index))
				d.Return(d.Construct(t, index))
			}
			d.Otherwise(c)
		}
		d.Return(d.Construct(t, last))
	})
	d.Return(d.callKnown(known.FromNumber, t, unchecked, params[0]))
}
