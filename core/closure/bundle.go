package closure

import (
	"slices"

	"scotch/core"
	"scotch/internal/deep"
	"scotch/types"
)

// BundleCaptures keeps closures small where functions nest very deeply, as the statements of a long
// `do` block do. Each would otherwise copy every variable that a later one uses, which is quadratic.
//
// Variables that are used more than width levels below their binding travel in bundles of that many,
// and so do the bundles, so a closure holds only a logarithmic number of them. The price is that a
// variable lives as long as its bundle.
func BundleCaptures(p *core.Program, width int) {
	con := bundleType(width)
	for _, top := range p.Funcs {
		b := &bundler{
			types: p.Types, con: con, width: width,
			spans: map[*core.Func]span{}, depths: map[*core.Var]int{}, farUses: map[*core.Var][]int{}, homes: map[*core.Var]home{},
		}
		if b.survey(top, 0); len(b.farUses) > 0 {
			b.function(top, nil)
		}
	}
}

func bundleType(width int) *types.Con {
	con := &types.Con{Name: "Bundle", Constructors: []*types.Constructor{{Name: "Bundle"}}}
	for range width {
		param := &types.Param{Name: "a"}
		con.Params = append(con.Params, param)
		con.Constructors[0].Properties = append(con.Constructors[0].Properties, types.Property{Type: param})
	}
	return con
}

type bundler struct {
	types   *core.Types
	con     *types.Con
	width   int
	nesting deep.Recursion
	spans   map[*core.Func]span
	depths  map[*core.Var]int
	farUses map[*core.Var][]int // the numbers of the functions, in order
	homes   map[*core.Var]home  // for the variables that are in a bundle here
}

// A span has the number of a function, and one more than that of the last function inside it.
type span struct{ first, end int }

type home struct {
	bundle *core.Var
	index  int
}

// A passenger is a variable, or a bundle, on its way to the functions with those numbers.
type passenger struct {
	*core.Var
	rank int // how deeply it nests bundles
	uses []int
}

// survey numbers f and the functions inside it, outer ones first, and finds the far uses.
func (b *bundler) survey(f *core.Func, depth int) {
	number := len(b.spans)
	b.spans[f] = span{}
	f.EachBinder(func(v *core.Var) { b.depths[v] = depth })
	f.Body.EachOperand(func(atom *core.Atom) {
		if v, ok := (*atom).(*core.Var); ok && depth-b.depths[v] > b.width {
			b.farUses[v] = append(b.farUses[v], number)
		}
	})
	f.Body.EachStep(func(step *core.Step) {
		if define, ok := step.Op.(*core.Define); ok {
			for _, local := range define.Funcs {
				b.nesting.Descend(func() { b.survey(local, depth+1) })
			}
		}
	})
	b.spans[f] = span{number, len(b.spans)}
}

// function makes f unpack what it uses, and pack what the functions inside it do.
func (b *bundler) function(f *core.Func, aboard []passenger) {
	prologue := &core.Builder{Types: b.types, Block: &core.Block{}}
	unpacked := map[*core.Var]*core.Var{}
	var unpack func(*core.Var) *core.Var
	unpack = func(v *core.Var) *core.Var {
		at, isPacked := b.homes[v]
		if !isPacked {
			return v
		}
		if unpacked[v] == nil {
			unpacked[v] = prologue.Field(unpack(at.bundle), 0, at.index)
		}
		return unpacked[v]
	}
	f.Body.EachOperand(func(atom *core.Atom) {
		if v, ok := (*atom).(*core.Var); ok {
			*atom = unpack(v)
		}
	})
	b.block(f.Body, b.board(aboard, f.Params...))
	f.Body.Steps = append(prologue.Block.Steps, f.Body.Steps...)
}

func (b *bundler) board(aboard []passenger, vars ...*core.Var) []passenger {
	for _, v := range vars {
		if uses := b.farUses[v]; uses != nil {
			aboard = append(aboard, passenger{v, 0, uses})
		}
	}
	return aboard
}

func (b *bundler) block(block *core.Block, aboard []passenger) {
	steps := block.Steps
	block.Steps = nil
	for _, step := range steps {
		if define, ok := step.Op.(*core.Define); ok {
			for _, local := range define.Funcs {
				b.enter(local, aboard, &core.Builder{Types: b.types, Block: block})
			}
		}
		block.Steps, aboard = append(block.Steps, step), b.board(aboard, step.Result)
	}
	if join, ok := block.End.(*core.Join); ok {
		b.block(join.In, aboard)
		b.block(join.Label.Body, b.board(aboard, join.Label.Params...))
		return
	}
	for child := range block.Children() {
		b.block(child, aboard)
	}
}

// enter goes into a local function with the passengers that are bound for it, packed by steps in front of it.
func (b *bundler) enter(local *core.Func, aboard []passenger, before *core.Builder) {
	byRank := make([][]passenger, 1)
	var seat func(passenger)
	var packed []passenger
	seat = func(p passenger) {
		for len(byRank) <= p.rank {
			byRank = append(byRank, nil)
		}
		if byRank[p.rank] = append(byRank[p.rank], p); len(byRank[p.rank]) == b.width {
			full := byRank[p.rank]
			byRank[p.rank], packed = nil, append(packed, full...)
			seat(b.pack(full, before))
		}
	}
	for _, p := range aboard {
		first, _ := slices.BinarySearch(p.uses, b.spans[local].first)
		end, _ := slices.BinarySearch(p.uses, b.spans[local].end)
		if p.uses = p.uses[first:end]; first < end {
			seat(p)
		}
	}
	b.nesting.Descend(func() { b.function(local, slices.Concat(byRank...)) })
	for _, p := range packed {
		delete(b.homes, p.Var)
	}
}

func (b *bundler) pack(members []passenger, before *core.Builder) passenger {
	var fields []core.Atom
	var uses []int
	for _, member := range members {
		fields, uses = append(fields, member.Var), append(uses, member.uses...)
	}
	slices.Sort(uses)
	bundle := before.Emit(b.types.Named(b.con, core.TypesOf(fields)...), core.Construct{}, fields...)
	for i, member := range members {
		b.homes[member.Var] = home{bundle, i}
	}
	return passenger{bundle, members[0].rank + 1, slices.Compact(uses)}
}
