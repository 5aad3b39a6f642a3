package desugar

import (
	"strings"

	"scotch/core"
	"scotch/types"
)

// A definition is a declared function and the work that builds its body.
type definition struct {
	*core.Func
	build func() // starts in the function's empty body, and ends every block
}

// A frame is the state of building one function. A local function has one of its own.
type frame struct {
	core.Builder
	current *core.Func // nil between top-level functions
	chain   int        // how many enclosing lists of operands have values that wait for this one; see values

	// resultDelays is the convention of the function that current returns, which its signature decides.
	resultDelays types.Delays
}

// newFunc declares a function of type t, or a constant if arity is 0.
func newFunc(name string, t *core.Type, arity int) *core.Func {
	params, result, _ := t.Uncurry(arity)
	return &core.Func{Name: name, Params: core.NewVars(params), Result: result, IsConstant: arity == 0}
}

// define builds the body of a function, and then carries on where it was.
func (d *desugarer) define(def definition) {
	outer := d.frame
	d.frame = frame{Builder: *d.Types.Begin(def.Func), current: def.Func}
	if def.At != nil && !def.At.Library {
		d.At = def.At
	}
	mark := len(d.remembered)
	d.nesting.Descend(def.build)
	d.forgetSince(mark)
	d.frame = outer
}

// defineGlobal defines a top-level function that no declaration stands for.
func (d *desugarer) defineGlobal(def definition) {
	d.define(def)
	d.program.Funcs = append(d.program.Funcs, def.Func)
}

// defineLocal brings functions, which may refer to each other, into scope in the current block.
func (d *desugarer) defineLocal(definitions ...definition) {
	op := &core.Define{}
	for _, def := range definitions {
		d.define(def)
		op.Funcs = append(op.Funcs, def.Func)
	}
	d.Block.Steps = append(d.Block.Steps, core.Step{Op: op})
}

// localFunc defines an anonymous function of type t, whose body build makes from its parameters.
func (d *desugarer) localFunc(t *core.Type, arity int, build func(params []core.Atom)) *core.Func {
	const suffix = ".lambda" // once only, or a long `do` block would make names of quadratic size
	f := newFunc(strings.TrimSuffix(d.current.Name, suffix)+suffix, t, arity)
	f.At = d.placeOfLambda()
	d.defineLocal(definition{f, func() { build(core.Atoms(f.Params)) }})
	return f
}

// lambda is localFunc for a function that is wanted as a value.
func (d *desugarer) lambda(t *core.Type, arity int, build func(params []core.Atom)) core.Atom {
	f := d.localFunc(t, arity, build)
	return d.Emit(t, core.Use{Func: f})
}

// suspend makes the function value `\() -> ...`, whose body build makes.
func (d *desugarer) suspend(result *core.Type, build func()) core.Atom {
	return d.lambda(d.thunkType(result), 1, func([]core.Atom) { build() })
}
