package desugar

import (
	"scotch/core"
	"scotch/infer/typed"
	"scotch/types"
)

// deriveInstances gives every data type the automatic instances that nobody wrote. The checker has
// made sure that one is used only where the properties support it.
func (d *desugarer) deriveInstances(modules []*typed.Module) {
	type instance struct {
		class *types.Class
		head  *types.Con
	}
	written := map[instance]bool{}
	all := []*types.Con{types.Bool, types.Unit, types.List}
	for size := 2; size <= types.MaxTuple; size++ {
		all = append(all, types.Tuple(size))
	}
	for _, module := range modules {
		all = append(all, module.Types...)
		for _, i := range module.Instances {
			written[instance{i.Class, i.Head}] = true
		}
	}
	for _, method := range []struct {
		name  string
		arity int
		build func(params []core.Atom)
	}{
		{"==", 2, d.deriveEqual},
		{"compare", 2, d.deriveCompare},
		{"hash", 1, d.deriveHash},
		{"show", 1, d.deriveShow},
		{"showInto", 3, d.deriveShowInto},
	} {
		value := d.known(method.name)
		for _, con := range all {
			if !written[instance{value.Class, con}] {
				f := d.declareMethod(value, con, con.Params, method.arity)
				d.define(definition{f, func() { method.build(core.Atoms(f.Params)) }})
				d.program.Funcs = append(d.program.Funcs, f)
			}
		}
	}
}

// eachConstructor branches on value, and runs build in the branch of each constructor that `wanted`
// accepts. The others share the branch that rest builds.
func (d *desugarer) eachConstructor(value core.Atom, wanted func(*types.Constructor) bool, build func(*types.Constructor), rest func()) {
	constructors := value.AtomType().Con.Constructors
	if len(constructors) == 1 && wanted(constructors[0]) {
		build(constructors[0])
		return
	}
	start, c := d.Block, d.Switch(value)
	for _, constructor := range constructors {
		if wanted(constructor) {
			d.Arm(c, int64(constructor.Index))
			build(constructor)
		}
	}
	if len(c.Arms) == 0 {
		d.Block = start
		rest()
	} else if len(c.Arms) < len(constructors) {
		d.Otherwise(c)
		rest()
	}
}

func hasProperties(constructor *types.Constructor) bool { return len(constructor.Properties) > 0 }

func (d *desugarer) tag(value core.Atom) core.Atom {
	if len(value.AtomType().Con.Constructors) <= 1 {
		return d.Types.IntLiteral(0)
	}
	return d.Emit(d.Types.Int, core.PrimTag, value)
}

func (d *desugarer) deriveEqual(params []core.Atom) {
	d.lexicographic(params[0], params[1], "==", d.Types.BoolLiteral(true))
}

func (d *desugarer) deriveCompare(params []core.Atom) {
	const equalTo = 1
	d.lexicographic(params[0], params[1], "compare", core.Literal{Type: d.current.Result, Bits: equalTo})
}

// lexicographic compares tags and then properties with method, until one does not give `same`.
// The last comparison is a tail call, so a long chain needs no stack.
func (d *desugarer) lexicographic(a, b core.Atom, method string, same core.Literal) {
	proceedIfSame := func(x, y core.Atom) {
		outcome := d.callKnown(method, same.Type, x, y)
		c := d.Switch(outcome)
		d.Otherwise(c)
		d.Return(outcome)
		d.Arm(c, same.Bits)
	}
	proceedIfSame(d.tag(a), d.tag(b))
	d.eachConstructor(a, hasProperties, func(constructor *types.Constructor) {
		xs, ys := d.Fields(a, constructor.Index), d.Fields(b, constructor.Index)
		last := len(xs) - 1
		for i := range last {
			proceedIfSame(xs[i], ys[i])
		}
		d.Return(d.callKnown(method, same.Type, xs[last], ys[last]))
	}, func() { d.Return(same) })
}

func (d *desugarer) deriveHash(params []core.Atom) {
	value, ts := params[0], d.Types
	seed := d.callKnown("hash", ts.Int, d.tag(value))
	d.eachConstructor(value, hasProperties, func(constructor *types.Constructor) {
		hash := seed
		for _, field := range d.Fields(value, constructor.Index) {
			hash = d.callKnown("mixHash", ts.Int, hash, d.callKnown("hash", ts.Int, field))
		}
		d.Return(hash)
	}, func() { d.Return(seed) })
}
