package desugar

// Every data type gets the instances of Eq, Ord, Hash and Show that nobody wrote for it. They are on offer
// whether or not its properties support them: the checker allows a use only where they do, and a method is
// made only once it is used. For `data T = A | B Int String`:
//
//	x == y      = tag x == tag y && case (x, y) of (B a b, B c d) -> a == c && b == d; _ -> True
//	sameKey? x y  likewise
//	compare x y   likewise, going on while the result is EqualTo
//	hash x      = case x of B a b -> mixHash (mixHash seed (hash a)) (hash b); _ -> seed
//	  where seed = hash (tag x)

import (
	"scotch/core"
	"scotch/infer/typed"
	"scotch/types"
	"scotch/types/known"
)

// A derivation makes one method of an automatic instance. The class's other methods have defaults.
type derivation struct {
	method *known.Value
	arity  int
	build  func(d *desugarer, params []core.Atom)
}

// derivations covers the classes that every data type may have. deriveCounting does the others.
var derivations = []derivation{
	{known.Equal, 2, (*desugarer).deriveEqual},
	{known.SameKey, 2, (*desugarer).deriveSameKey},
	{known.Compare, 2, (*desugarer).deriveCompare},
	{known.HashMethod, 1, (*desugarer).deriveHash},
	{known.ShowMethod, 1, (*desugarer).deriveShow},
	{known.ShowInto, 3, (*desugarer).deriveShowInto},
}

func (d *desugarer) deriveInstances(modules []*typed.Module) {
	written := typed.NewIndex()
	for _, module := range modules {
		for _, instance := range module.Instances {
			written.AddInstance(instance)
		}
	}
	all := dataTypes(modules)
	for _, derivation := range derivations {
		class := d.library.Value(derivation.method).Class
		for _, con := range all {
			if written.Instance(class, con) == nil {
				d.derive(derivation, con)
			}
		}
	}
	for _, con := range all {
		d.deriveCounting(con, written)
	}
	d.derive(derivation{known.Equal, 2, (*desugarer).refuseEqual}, types.Arrow)
}

// refuseEqual makes `==` fail at a function, where its default and that of `/=` would call each other for ever.
// The checker lets only a pattern beyond Int lead there; see literalPattern in package infer.
func (d *desugarer) refuseEqual(params []core.Atom) {
	d.Return(d.callKnown(known.Incomparable, d.Types.Bool, params...))
}

// derive arranges for one method of a data type to be defined when it is first needed.
func (d *desugarer) derive(how derivation, con *types.Con) {
	method := d.library.Value(how.method)
	d.methods[method].Derivable[con] = func() {
		f := d.declareMethod(method, con, con.Params, how.arity)
		d.defineGlobal(definition{f, func() { how.build(d, core.Atoms(f.Params)) }})
	}
}

// dataTypes lists the predeclared types that have constructors, and the types that modules declare.
func dataTypes(modules []*typed.Module) []*types.Con {
	all := []*types.Con{types.Bool, types.Unit, types.List}
	for size := 2; size <= types.MaxTuple; size++ {
		all = append(all, types.Tuple(size))
	}
	for _, module := range modules {
		all = append(all, module.Types...)
	}
	return all
}

// eachConstructor ends the block by branching on value. It runs build in the branch of each constructor
// that wanted accepts, and rest in one branch that the others share. Both must end their blocks.
func (d *desugarer) eachConstructor(
	value core.Atom, wanted func(*types.Constructor) bool, build func(*types.Constructor), rest func(),
) {
	all := value.AtomType().Con.Constructors
	var chosen []*types.Constructor
	for _, constructor := range all {
		if wanted(constructor) {
			chosen = append(chosen, constructor)
		}
	}
	switch {
	case len(chosen) == 0:
		rest()
	case len(all) == 1:
		build(all[onlyVariant])
	default:
		c := d.Switch(value)
		for _, constructor := range chosen {
			d.Arm(c, int64(constructor.Index))
			build(constructor)
		}
		if len(chosen) < len(all) {
			d.Otherwise(c)
			rest()
		}
	}
}

func hasProperties(constructor *types.Constructor) bool { return len(constructor.Properties) > 0 }

// tag gives the index of value's constructor, as an Int.
func (d *desugarer) tag(value core.Atom) core.Atom {
	if len(value.AtomType().Con.Constructors) <= 1 {
		return d.Types.IntLiteral(onlyVariant)
	}
	return d.Emit(d.Types.Int, core.PrimTag, value)
}

func (d *desugarer) deriveEqual(params []core.Atom) {
	d.lexicographic(params[0], params[1], known.Equal, d.Types.BoolLiteral(true))
}

func (d *desugarer) deriveSameKey(params []core.Atom) {
	d.lexicographic(params[0], params[1], known.SameKey, d.Types.BoolLiteral(true))
}

func (d *desugarer) deriveCompare(params []core.Atom) {
	equalTo := core.Literal{Type: d.current.Result, Bits: int64(known.EqualTo.Index)}
	d.lexicographic(params[0], params[1], known.Compare, equalTo)
}

// lexicographic compares the tags of a and b and then their properties with method, and returns the first
// result that is not same. The last comparison is a tail call, so a long list needs no stack.
func (d *desugarer) lexicographic(a, b core.Atom, method *known.Value, same core.Literal) {
	continueIfSame := func(x, y core.Atom) {
		outcome := d.callKnown(method, same.Type, x, y)
		c := d.Switch(outcome)
		d.Otherwise(c)
		d.Return(outcome)
		d.Arm(c, same.Bits)
	}
	compareProperties := func(constructor *types.Constructor) {
		xs := d.Fields(a, constructor.Index)
		ys := d.Fields(b, constructor.Index) // the tags are equal
		last := len(xs) - 1
		for i := range last {
			continueIfSame(xs[i], ys[i])
		}
		d.Return(d.callKnown(method, same.Type, xs[last], ys[last]))
	}
	continueIfSame(d.tag(a), d.tag(b))
	d.eachConstructor(a, hasProperties, compareProperties, func() { d.Return(same) })
}

func (d *desugarer) deriveHash(params []core.Atom) {
	value := params[0]
	seed := d.callKnown(known.HashMethod, d.Types.Int, d.tag(value))
	mixProperties := func(constructor *types.Constructor) {
		hash := seed
		for _, field := range d.Fields(value, constructor.Index) {
			fieldHash := d.callKnown(known.HashMethod, d.Types.Int, field)
			hash = d.callKnown(known.MixHash, d.Types.Int, hash, fieldHash)
		}
		d.Return(hash)
	}
	d.eachConstructor(value, hasProperties, mixProperties, func() { d.Return(seed) })
}
