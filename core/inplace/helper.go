package inplace

// Repairs call small functions that are made for each type, and that the simplifier inlines afterwards. None can fail.
//
//	const placeholder                some value of the type, which no result ever depends on
//	fun peek(i, array)               the element at i, or else the placeholder
//	fun peekField(x)                 a field of one variant of x, or else the placeholder
//	fun poke(i, element, array)      the array with that element at i, or else as it was
//	fun divide(a, b)                 a quotient or a remainder, or else any number

import (
	"slices"

	"scotch/core"
	"scotch/internal/graph"
	"scotch/types"
)

type helpers struct {
	made map[helperKey]*core.Func // nil for the placeholder of a type that has none, or while one is being made
	all  map[*core.Func]bool
	maps []*core.Type // the containers of the library's Lookups
}

type helperKey struct {
	name string
	of   *core.Type
	op   core.Op
}

func newHelpers(p *core.Program) helpers {
	h := helpers{made: map[helperKey]*core.Func{}, all: map[*core.Func]bool{}}
	for _, f := range p.Funcs {
		if f.Role == core.Lookup {
			h.maps = append(h.maps, containerOf(f))
		}
	}
	return h
}

func (h helpers) includes(f *core.Func) bool { return h.all[f] }

// helper returns the function for a key. The first time, that is f with the body that write gives it, or nil if write fails.
func (p *program) helper(key helperKey, f *core.Func, write func(b *core.Builder) bool) *core.Func {
	if made, ok := p.helpers.made[key]; ok {
		return made
	}
	p.helpers.made[key] = nil
	f.Name = "scotch." + key.name
	written := write(p.Types.Begin(f))
	if !written {
		delete(p.helpers.made, key) // it may have failed only for the sake of a type that is being made
		return nil
	}
	p.helpers.made[key] = f
	p.helpers.all[f] = true
	p.summarise(graph.Component[*core.Func]{Nodes: []*core.Func{f}})
	p.optimiser.PromiseSilent(f)
	return f
}

// placeholder returns the constant for a type, or nil if no small value of it is found.
func (p *program) placeholder(t *core.Type) *core.Func {
	return p.helper(helperKey{name: "placeholder", of: t}, &core.Func{Result: t, IsConstant: true}, func(b *core.Builder) bool {
		fuel := p.limits.PlaceholderSteps
		value := p.someValue(b, t, nil, &fuel)
		b.Return(value)
		return value != nil
	})
}

// someValue builds a value of type t that holds none of the types around it, or returns nil.
func (p *program) someValue(b *core.Builder, t *core.Type, around []*core.Type, fuel *int) core.Atom {
	variants := p.Types.Variants(t)
	bare := slices.IndexFunc(variants, func(variant core.Variant) bool { return len(variant.Fields) == 0 })
	switch {
	case t == p.Types.Int, t == p.Types.Double, t == p.Types.Char, t == p.Types.String:
		return core.Literal{Type: t}
	case t.Con == core.SiteCon:
		return p.Types.SiteLiteral(core.Nowhere)
	case bare >= 0:
		return b.Construct(t, bare)
	case t.IsArray():
		return b.Emit(t, core.PrimArrayNew, p.Types.IntLiteral(0))
	}
	*fuel--
	if *fuel < 0 || slices.Contains(around, t) {
		return nil
	}
	around = append(around, t)
	if t.Con == types.Ref {
		content := p.someValue(b, t.Args[0], around, fuel)
		if content == nil {
			return nil
		}
		return b.Emit(t, core.PrimNewRef, content)
	}
	for i, variant := range variants {
		var fields []core.Atom
		for _, field := range variant.Fields {
			fields = append(fields, p.someValue(b, field, around, fuel))
		}
		if !slices.Contains(fields, nil) {
			return b.Construct(t, i, fields...)
		}
	}
	return nil
}

// canStandIn reports whether a speculated read of that type may give a placeholder. A Lookup can be hoisted
// above the check of such a read, and must then not meet a map that breaks the library's invariants.
func (p *program) canStandIn(t *core.Type) bool {
	isMap := func(part *core.Type) bool {
		return slices.Contains(p.helpers.maps, part) && len(p.Types.Variants(part)) == 1
	}
	return p.placeholder(t) != nil && !p.Types.MayHold(t, isMap)
}

func (p *program) peek(array *core.Type) *core.Func {
	f := &core.Func{Params: core.NewVars([]*core.Type{p.Types.Int, array}), Result: array.Args[0], Role: core.Lookup}
	return p.helper(helperKey{name: "peek", of: array}, f, func(b *core.Builder) bool {
		outside := ifInside(b, f.Params[0], f.Params[1])
		b.Return(b.Emit(f.Result, core.PrimArrayGet, f.Params[0], f.Params[1], p.Types.SiteLiteral(core.Nowhere)))
		b.Block = outside
		b.Return(p.standIn(b, f.Result))
		return true
	})
}

func (p *program) peekField(whole *core.Type, field core.Field) *core.Func {
	result := p.Types.Variants(whole)[field.Variant].Fields[field.Index]
	f := &core.Func{Params: core.NewVars([]*core.Type{whole}), Result: result, Role: core.Lookup}
	return p.helper(helperKey{name: "peekField", of: whole, op: field}, f, func(b *core.Builder) bool {
		c := b.Switch(f.Params[0])
		b.Arm(c, int64(field.Variant))
		b.Return(b.Field(f.Params[0], field.Variant, field.Index))
		b.Otherwise(c)
		b.Return(p.standIn(b, result))
		return true
	})
}

func (p *program) poke(array *core.Type) *core.Func {
	f := &core.Func{Params: core.NewVars([]*core.Type{p.Types.Int, array.Args[0], array}), Result: array, Role: core.Overwrite}
	return p.helper(helperKey{name: "poke", of: array}, f, func(b *core.Builder) bool {
		outside := ifInside(b, f.Params[0], f.Params[2])
		b.Return(b.Emit(array, core.PrimArraySet, append(core.Atoms(f.Params), p.Types.SiteLiteral(core.Nowhere))...))
		b.Block = outside
		b.Return(f.Params[2])
		return true
	})
}

func (p *program) divide(prim *core.Prim) *core.Func {
	f := &core.Func{Params: core.NewVars([]*core.Type{p.Types.Int, p.Types.Int}), Result: p.Types.Int}
	return p.helper(helperKey{name: "divide", op: prim}, f, func(b *core.Builder) bool {
		dividend, divisor, zero := f.Params[0], f.Params[1], p.Types.IntLiteral(0)
		c := b.Switch(divisor)
		b.Arm(c, 0)
		b.Return(zero)
		if prim.Fails.Has(core.Overflow) {
			b.Arm(c, -1)
			b.Return(b.Emit(f.Result, core.PrimWrapSub, zero, dividend))
		}
		b.Otherwise(c)
		b.Return(b.Emit(f.Result, prim, dividend, divisor, p.Types.SiteLiteral(core.Nowhere)))
		return true
	})
}

// standIn gives the placeholder of a type that has one. A literal needs no constant.
func (p *program) standIn(b *core.Builder, t *core.Type) core.Atom {
	constant := p.placeholder(t)
	if literal, ok := constant.Body.End.(*core.Return).Value.(core.Literal); ok {
		return literal
	}
	return b.Invoke(constant)
}

// ifInside continues where an array has an index, and returns the block for where it has not.
func ifInside(b *core.Builder, index, array core.Atom) (outside *core.Block) {
	length := b.Emit(b.Types.Int, core.PrimArrayLength, array)
	return b.If(b.Emit(b.Types.Bool, core.PrimUnsignedLess, index, length))
}
