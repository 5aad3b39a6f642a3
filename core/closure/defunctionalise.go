package closure

import (
	"slices"

	"scotch/core"
)

// Defunctionalise makes each function type a data type, with a variant for each closure of that type
// in the program, and each Apply a call of a dispatcher that branches on the variant. Later passes
// then see only data and direct calls, so closures are unboxed, reused and borrowed like anything else.
func Defunctionalise(p *core.Program) {
	d := &defunctionaliser{
		types:       p.Types,
		variants:    map[partial]int{},
		partials:    map[*core.Type][]partial{},
		dispatchers: map[application]*dispatcher{},
	}
	for _, f := range p.Funcs {
		d.rewrite(f.Body)
	}
	// A dispatcher that is given too few or too many arguments needs further variants and dispatchers.
	for grown := true; grown; {
		grown = false
		for i := 0; i < len(d.ordered); i++ {
			grown = d.extend(d.ordered[i]) || grown
		}
	}
	p.Stage = core.FirstOrder
	p.Prune()
}

// A partial is a function that has been given some of its arguments.
type partial struct {
	f     *core.Func
	given int
}

type application struct {
	function  *core.Type
	arguments int
}

type dispatcher struct {
	*core.Func
	branches *core.Case
}

type defunctionaliser struct {
	types       *core.Types
	variants    map[partial]int
	partials    map[*core.Type][]partial // by variant
	dispatchers map[application]*dispatcher
	ordered     []*dispatcher
}

func (d *defunctionaliser) rewrite(body *core.Block) {
	literals := map[core.Atom]core.Atom{}
	body.Walk(func(b *core.Block) {
		for i := range b.Steps {
			step := &b.Steps[i]
			switch op := step.Op.(type) {
			case core.Apply:
				step.Op = core.Call{Func: d.dispatcher(application{step.Args[0].AtomType(), len(step.Args) - 1})}
			case core.Closure:
				variant := d.variant(step.Result.Type, partial{op.Func, len(step.Args)})
				if step.Op = (core.Construct{Variant: variant}); len(step.Args) == 0 {
					literals[step.Result] = core.Literal{Type: step.Result.Type, Bits: int64(variant)}
				}
			}
		}
		b.Steps = slices.DeleteFunc(b.Steps, func(step core.Step) bool { return literals[step.Result] != nil })
	})
	body.Substitute(literals)
}

func (d *defunctionaliser) variant(t *core.Type, p partial) int {
	index, ok := d.variants[p]
	if !ok {
		index = d.types.AddVariant(t, core.Variant{Name: p.f.Name, Fields: core.TypesOf(p.f.Params[:p.given])})
		d.variants[p], d.partials[t] = index, append(d.partials[t], p)
	}
	return index
}

func (d *defunctionaliser) dispatcher(a application) *core.Func {
	if _, ok := d.dispatchers[a]; !ok {
		params, result, _ := a.function.Uncurry(a.arguments)
		f := &core.Func{Name: "scotch.apply", Params: core.NewVars(append([]*core.Type{a.function}, params...)), Result: result}
		d.dispatchers[a] = &dispatcher{f, d.types.Begin(f).Switch(f.Params[0])}
		d.ordered = append(d.ordered, d.dispatchers[a])
	}
	return d.dispatchers[a].Func
}

// extend adds an arm for each variant that the dispatcher lacks, and reports whether there were any.
func (d *defunctionaliser) extend(to *dispatcher) (grown bool) {
	function, args := to.Params[0], core.Atoms(to.Params[1:])
	for variant := len(to.branches.Arms); variant < len(d.partials[function.Type]); variant++ {
		b := &core.Builder{Types: d.types}
		b.Arm(to.branches, int64(variant))
		b.Return(b.Invoke(d.partials[function.Type][variant].f, append(b.Fields(function, variant), args...)...))
		d.rewrite(b.Block)
		grown = true
	}
	return grown
}
