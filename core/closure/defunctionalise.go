package closure

import (
	"cmp"
	"slices"

	"scotch/core"
	"scotch/core/limits"
)

// Defunctionalise makes each function type a data type, with a variant for each closure of that type
// in the program, and each Apply a call of a dispatcher that branches on the variant. Later passes
// then see only data and direct calls, so closures are unboxed, reused and borrowed like anything else.
// See Reynolds, "Definitional Interpreters for Higher-Order Programming Languages" (1972).
//
//	g = closure add(1)        g = new add(1)
//	y = apply(g, x)           y = call scotch.apply(g, x)
//
//	                          fun scotch.apply(g, x)
//	                            case g
//	                            | add    return call add(field 0 of g, x)
//
// Last, the variants get numbers that few edits change: see number.go.
func Defunctionalise(p *core.Program, limit limits.Unit) {
	d := &defunctionaliser{
		types:       p.Types,
		variants:    map[partial]int{},
		partials:    map[*core.Type][]partial{},
		madeAt:      map[partial]*core.Place{},
		dispatchers: map[application]*dispatcher{},
	}
	for _, f := range p.Funcs {
		d.at = f.At
		d.rewrite(f.Body)
	}
	d.at = nil
	// A dispatcher that is given too few or too many arguments needs further variants and dispatchers.
	for grown := true; grown; {
		grown = false
		for i := 0; i < len(d.ordered); i++ {
			extended := d.extend(d.ordered[i])
			grown = grown || extended
		}
	}
	p.Stage = core.FirstOrder
	p.Prune()
	d.renumber(p, limit)
}

// DispatcherName is the name of every dispatcher.
const DispatcherName = "scotch.apply"

// A partial is a function that has been given some of its arguments.
type partial struct {
	f     *core.Func
	given int
}

// An application is what one dispatcher serves: a function type, given that many arguments.
type application struct {
	function  *core.Type
	arguments int
}

// A dispatcher is a function whose body is one case, with an arm for each variant so far.
type dispatcher struct {
	*core.Func
	branches *core.Case
}

type defunctionaliser struct {
	types       *core.Types
	variants    map[partial]int          // the variant that stands for each partial
	partials    map[*core.Type][]partial // the inverse, for each function type
	madeAt      map[partial]*core.Place  // where each was first made, which tells apart the copies of a function
	at          *core.Place              // of the function that is being rewritten
	dispatchers map[application]*dispatcher
	ordered     []*dispatcher // in the order of their making, which keeps the output the same from run to run
}

// rewrite replaces each Apply and Closure in body. A closure that captures nothing becomes a literal.
func (d *defunctionaliser) rewrite(body *core.Block) {
	literals := map[core.Atom]core.Atom{}
	body.Walk(func(b *core.Block) {
		for i := range b.Steps {
			step := &b.Steps[i]
			switch op := step.Op.(type) {
			case core.Apply:
				step.Op = core.Call{Func: d.dispatcher(application{step.Args[0].AtomType(), len(step.Args) - 1})}
			case core.Closure:
				variant := d.variant(step.Result.Type, partial{op.Func, len(step.Args)}, cmp.Or(step.At, d.at))
				step.Op = core.Construct{Variant: variant}
				if len(step.Args) == 0 {
					literals[step.Result] = core.Literal{Type: step.Result.Type, Bits: int64(variant)}
				}
			}
		}
		b.Steps = slices.DeleteFunc(b.Steps, func(step core.Step) bool { return literals[step.Result] != nil })
	})
	body.Substitute(literals)
}

func (d *defunctionaliser) variant(t *core.Type, p partial, at *core.Place) int {
	index, ok := d.variants[p]
	if !ok {
		index = d.types.AddVariant(t, core.Variant{Name: p.f.Name, Fields: core.TypesOf(p.f.Params[:p.given])})
		d.variants[p] = index
		d.madeAt[p] = at
		d.partials[t] = append(d.partials[t], p)
	}
	return index
}

// dispatcher returns the function for an application. A new one has no arms until it is extended.
func (d *defunctionaliser) dispatcher(a application) *core.Func {
	if known, ok := d.dispatchers[a]; ok {
		return known.Func
	}
	params, result, _ := a.function.Uncurry(a.arguments)
	params = append([]*core.Type{a.function}, params...)
	f := &core.Func{Name: DispatcherName, Params: core.NewVars(params), Result: result}
	made := &dispatcher{f, d.types.Begin(f).Switch(f.Params[0])}
	d.dispatchers[a] = made
	d.ordered = append(d.ordered, made)
	return f
}

// extend adds an arm for each variant that the dispatcher lacks, and reports whether there were any.
func (d *defunctionaliser) extend(to *dispatcher) (grown bool) {
	function, args := to.Params[0], core.Atoms(to.Params[1:])
	for variant := len(to.branches.Arms); variant < len(d.partials[function.Type]); variant++ {
		b := &core.Builder{Types: d.types}
		b.Arm(to.branches, int64(variant))
		callee := d.partials[function.Type][variant].f
		captured := b.Fields(function, variant)
		b.Return(b.Invoke(callee, append(captured, args...)...))
		d.rewrite(b.Block)
		grown = true
	}
	return grown
}
