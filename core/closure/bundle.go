package closure

import (
	"slices"

	"scotch/core"
	"scotch/internal/deep"
	"scotch/types"
)

// BundleCaptures keeps closures small where functions nest very deeply, as the statements of a long
// `do` block do. A flat closure copies every variable that any function inside it uses, which is
// quadratic in the depth. With a width of 2:
//
//	\a -> \b -> \c -> \d -> f a b      the three inner closures each copy a, and two copy b
//	\a -> \b -> let p = Bundle a b in \c -> \d -> f p.0 p.1
//
// A use is far if it is more than width levels below its binding. Variables with far uses travel in
// bundles of width fields, and so do the bundles, like the digits of a counter in that base. So a closure
// holds only a logarithmic number of them. The price is that a variable lives as long as its bundle.
func BundleCaptures(p *core.Program, width int) {
	con := bundleType(width)
	p.InParallel(func(top *core.Func) {
		if len(top.Locals()) <= width { // so no use can be far
			return
		}
		b := &bundler{
			types:   p.Types,
			con:     con,
			width:   width,
			spans:   map[*core.Func]span{},
			depths:  map[*core.Var]int{},
			farUses: map[*core.Var][]int{},
			packed:  map[*core.Var]bundleField{},
		}
		b.survey(top, 0)
		if len(b.farUses) > 0 {
			b.function(top, nil)
		}
	})
}

// bundleType declares a tuple of that width.
func bundleType(width int) *types.Con {
	constructor := &types.Constructor{Name: "Bundle"}
	con := &types.Con{Name: "Bundle", Constructors: []*types.Constructor{constructor}}
	for range width {
		param := &types.Param{Name: "a"}
		con.Params = append(con.Params, param)
		constructor.Properties = append(constructor.Properties, types.Property{Type: param})
	}
	return con
}

// A bundler works on one top-level function. It numbers the functions inside that in preorder.
type bundler struct {
	types   *core.Types
	con     *types.Con
	width   int
	nesting deep.Recursion

	// Written by survey, before anything changes.
	spans   map[*core.Func]span
	depths  map[*core.Var]int   // how many functions enclose each binding
	farUses map[*core.Var][]int // the numbers of the functions with a far use of each, ascending

	// packed says where each variable is that the function in hand can reach only through a bundle.
	// pack adds to it on the way into a local function, and enter removes those on the way out.
	packed map[*core.Var]bundleField
}

// A span is the half-open range of the numbers of a function and those inside it.
type span struct{ first, end int }

type bundleField struct {
	bundle *core.Var
	index  int
}

// A capture is a variable, or a bundle, that is in scope and has far uses ahead.
type capture struct {
	*core.Var
	rank int   // 0 for a variable, and for a bundle one more than for its fields
	uses []int // as in farUses
}

// survey numbers f and the functions inside it, and finds the far uses.
func (b *bundler) survey(f *core.Func, depth int) {
	number := len(b.spans)
	b.spans[f] = span{} // takes the number
	f.EachBinder(func(v *core.Var) { b.depths[v] = depth })
	f.Body.EachOperand(func(atom *core.Atom) {
		if v, ok := (*atom).(*core.Var); ok && depth-b.depths[v] > b.width {
			b.farUses[v] = append(b.farUses[v], number)
		}
	})
	f.Body.EachStep(func(step *core.Step) {
		for _, local := range step.Defined() {
			b.nesting.Descend(func() { b.survey(local, depth+1) })
		}
	})
	b.spans[f] = span{number, len(b.spans)}
}

// function makes f unpack what it uses, and pack what the functions inside it use.
func (b *bundler) function(f *core.Func, captures []capture) {
	prologue := &core.Builder{Types: b.types, Block: &core.Block{}}
	unpacked := map[*core.Var]*core.Var{}
	var unpack func(*core.Var) *core.Var
	unpack = func(v *core.Var) *core.Var {
		field, isPacked := b.packed[v]
		if !isPacked {
			return v
		}
		if unpacked[v] == nil {
			unpacked[v] = prologue.Field(unpack(field.bundle), 0, field.index)
		}
		return unpacked[v]
	}
	f.Body.EachOperand(func(atom *core.Atom) {
		if v, ok := (*atom).(*core.Var); ok {
			*atom = unpack(v)
		}
	})
	b.block(f.Body, b.extended(captures, f.Params...))
	f.Body.Steps = append(prologue.Block.Steps, f.Body.Steps...)
}

// extended adds to captures those of vars that have far uses.
func (b *bundler) extended(captures []capture, vars ...*core.Var) []capture {
	for _, v := range vars {
		if uses := b.farUses[v]; uses != nil {
			captures = append(captures, capture{Var: v, uses: uses})
		}
	}
	return captures
}

func (b *bundler) block(block *core.Block, captures []capture) {
	steps := block.Steps
	block.Steps = nil
	for _, step := range steps {
		for _, local := range step.Defined() {
			b.enter(local, captures, &core.Builder{Types: b.types, Block: block})
		}
		block.Steps = append(block.Steps, step)
		captures = b.extended(captures, step.Result)
	}
	if join, ok := block.End.(*core.Join); ok {
		b.block(join.In, captures)
		b.block(join.Label.Body, b.extended(captures, join.Label.Params...))
		return
	}
	for child := range block.Children() {
		b.block(child, captures)
	}
}

// enter goes into a local function with the captures that it needs. Whenever width of them have the
// same rank, a step in front of the definition packs those into one of the next rank.
func (b *bundler) enter(local *core.Func, captures []capture, before *core.Builder) {
	var byRank [][]capture
	var packedHere []capture
	var add func(capture)
	add = func(c capture) {
		for len(byRank) <= c.rank {
			byRank = append(byRank, nil)
		}
		byRank[c.rank] = append(byRank[c.rank], c)
		if full := byRank[c.rank]; len(full) == b.width {
			byRank[c.rank] = nil
			packedHere = append(packedHere, full...)
			add(b.pack(full, before))
		}
	}
	for _, c := range captures {
		c.uses = b.spans[local].within(c.uses)
		if len(c.uses) > 0 {
			add(c)
		}
	}
	b.nesting.Descend(func() { b.function(local, slices.Concat(byRank...)) })
	for _, c := range packedHere {
		delete(b.packed, c.Var)
	}
}

// within returns the part of some ascending numbers that lies in the span.
func (s span) within(numbers []int) []int {
	first, _ := slices.BinarySearch(numbers, s.first)
	end, _ := slices.BinarySearch(numbers, s.end)
	return numbers[first:end]
}

// pack emits the step that builds a bundle of members.
func (b *bundler) pack(members []capture, before *core.Builder) capture {
	var fields []core.Atom
	var uses []int
	for _, member := range members {
		fields = append(fields, member.Var)
		uses = append(uses, member.uses...)
	}
	slices.Sort(uses)
	bundle := before.Emit(b.types.Named(b.con, core.TypesOf(fields)...), core.Construct{}, fields...)
	for i, member := range members {
		b.packed[member.Var] = bundleField{bundle, i}
	}
	return capture{Var: bundle, rank: members[0].rank + 1, uses: slices.Compact(uses)}
}
