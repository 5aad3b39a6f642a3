package opt

// A function that rebuilds a tree, as a substitution does, reuses the cells of one that is unshared, but
// would copy all of a shared one even where nothing changes. So it gets a second version for shared trees,
// which borrows the tree and gives back each old cell whose fields come out the same.
//
//	fun apply(s, t)                       fun apply(s, t, depth)
//	  ...                                   if depth > 0 and #isShared(t)  return call apply.shared(t, s, depth)
//	  x = call apply(s, a)                  ...as before
//	  y = call apply(s, b)        =>      fun apply.shared(&t, s, depth)
//	  return new Arrow(x, y)                ...
//	                                        x = call apply.shared(a, s, depth - 1)
//	                                        y = call apply.shared(b, s, depth - 1)
//	                                        return if #isSame(x, a) and #isSame(y, b) then t else new Arrow(x, y)
//
// The comparison keeps the last call from becoming a loop. So where depth runs out, the first version
// takes over for good, and a long spine still needs no more stack. rebuilds.go finds the cells.

import (
	"slices"

	"scotch/core"
	"scotch/core/limits"
)

// KeepUnchanged gives versions for shared trees to each cycle of functions that may rebuild one as it was.
// isCell says which variants are stored by reference.
func KeepUnchanged(p *core.Program, bounds limits.Unchanged, isCell func(t *core.Type, variant int) bool) {
	finder := &rebuildFinder{isCell: isCell, trees: map[*core.Func]int{}}
	k := &keeper{types: p.Types, trees: finder.trees, cycles: map[*core.Func]*core.Func{}, shared: map[*core.Func]*core.Func{}}
	for _, component := range p.Components() {
		if !finder.isWorthVersions(component, bounds.Size) {
			continue
		}
		for _, f := range component.Nodes {
			k.cycles[f] = component.Nodes[0]
			if _, rebuilds := finder.trees[f]; rebuilds {
				k.shared[f] = f.Clone()
				k.compareFields(finder.search(k.shared[f], true).sites)
			}
		}
	}
	if len(k.cycles) == 0 {
		return
	}
	for _, f := range p.Funcs {
		if slices.ContainsFunc(f.Callees(), func(callee *core.Func) bool { return k.cycles[callee] != nil }) {
			k.passDepth(f, p.Types.IntLiteral(bounds.Depth))
		}
	}
	for _, f := range p.Funcs {
		if k.shared[f] != nil {
			k.finishShared(f)
		}
	}
	for _, f := range p.Funcs {
		if k.shared[f] != nil {
			k.dispatch(f)
			f.UpdateCallees()
		}
	}
	p.DropUnreached()
}

type keeper struct {
	types  *core.Types
	trees  map[*core.Func]int        // see rebuildFinder
	cycles map[*core.Func]*core.Func // for each function that gains a depth, one member that stands for its cycle
	shared map[*core.Func]*core.Func // the second versions
}

// compareFields makes each site give its old cell if the fields are the same.
func (k *keeper) compareFields(sites []rebuildSite) {
	for _, site := range slices.Backward(sites) { // so that the steps before a site stay where they are
		block, step := site.block, site.block.Steps[site.step]
		rest := &core.Block{Steps: slices.Clone(block.Steps[site.step+1:]), End: block.End}
		label := &core.Label{Params: []*core.Var{step.Result}, Body: rest}
		jump := func(value core.Atom) *core.Jump { return &core.Jump{Label: label, Args: []core.Atom{value}} }

		b := &core.Builder{Types: k.types, Block: &core.Block{}, At: step.At}
		block.Steps = block.Steps[:site.step]
		block.End = &core.Join{Label: label, In: b.Block}
		differs := b.NewJoinPoint()
		variant := step.Op.(core.Construct).Variant
		for _, i := range site.changed {
			same := b.Emit(k.types.Bool, core.PrimIsSame, step.Args[i], b.Field(site.old, variant, i))
			differs.Paths = append(differs.Paths, core.Path{Block: b.If(same)})
		}
		b.Block.End = jump(site.old)
		if _, reached := b.Resume(differs); reached {
			b.Block.End = jump(b.Construct(step.Result.Type, variant, step.Args...))
		}
	}
}

// passDepth gives f a depth if it needs one, and passes one to each callee that does: its own within a cycle.
func (k *keeper) passDepth(f *core.Func, initial core.Atom) {
	depth := &core.Var{Name: "depth", Type: k.types.Int}
	if k.cycles[f] != nil {
		f.Params = append(slices.Clip(f.Params), depth)
	}
	k.addDepths(f.Body, k.cycles[f], depth, initial)
	if shared := k.shared[f]; shared != nil {
		shared.Params = append(shared.Params, depth.Fresh())
		k.addDepths(shared.Body, k.cycles[f], depth, initial) // finishShared replaces it
	}
}

func (k *keeper) addDepths(body *core.Block, cycle *core.Func, own, initial core.Atom) {
	body.EachStep(func(step *core.Step) {
		switch calleeCycle := k.cycles[step.Target()]; calleeCycle {
		case nil:
		case cycle:
			step.Args = append(slices.Clip(step.Args), own)
		default:
			step.Args = append(slices.Clip(step.Args), initial)
		}
	})
}

// treeFirst moves the tree to the front of the parameters or arguments of f.
func treeFirst[T any](k *keeper, f *core.Func, list []T) []T {
	i := k.trees[f]
	return slices.Concat(list[i:i+1], list[:i], list[i+1:])
}

// finishShared makes the second version of f call other second versions, until its depth runs out.
func (k *keeper) finishShared(f *core.Func) {
	shared := k.shared[f]
	params, body := core.Atoms(shared.Params), shared.Body
	tree, depth := params[k.trees[f]], params[len(params)-1]
	shared.Name += ".shared"
	shared.Role = core.RebuildsShared
	shared.Params = treeFirst(k, f, shared.Params)

	b := k.types.Begin(shared)
	goesOn := b.If(b.Emit(k.types.Bool, core.PrimIntEqual, depth, k.types.IntLiteral(0)))
	// This is no tail call, or the two versions would be one cycle, and lose the quicker calling convention.
	rebuilt := b.Invoke(f, params...)
	changed := b.If(b.Emit(k.types.Bool, core.PrimIsSame, rebuilt, tree))
	b.Return(tree)
	changed.End = &core.Return{Value: rebuilt}

	b.Block = goesOn
	less := b.Emit(k.types.Int, core.PrimWrapSub, depth, k.types.IntLiteral(1))
	body.EachStep(func(step *core.Step) {
		callee := step.Target()
		if k.cycles[callee] != k.cycles[f] {
			return
		}
		step.Args[len(step.Args)-1] = less
		if k.shared[callee] != nil {
			step.Op = core.Call{Func: k.shared[callee]}
			step.Args = treeFirst(k, callee, step.Args)
		}
	})
	goesOn.Steps = append(goesOn.Steps, body.Steps...)
	goesOn.End = body.End
}

// dispatch makes f hand a shared tree to its second version, while there is depth left.
func (k *keeper) dispatch(f *core.Func) {
	params, body := core.Atoms(f.Params), f.Body
	b := k.types.Begin(f)
	stays := b.NewJoinPoint()
	isShared := b.Emit(k.types.Bool, core.PrimIsShared, params[k.trees[f]])
	stays.Paths = append(stays.Paths, core.Path{Block: b.If(isShared)})
	hasDepth := b.Emit(k.types.Bool, core.PrimIntLess, k.types.IntLiteral(0), params[len(params)-1])
	stays.Paths = append(stays.Paths, core.Path{Block: b.If(hasDepth)})
	b.Return(b.Invoke(k.shared[f], treeFirst(k, f, params)...))
	b.Resume(stays)
	*b.Block = *body
}
