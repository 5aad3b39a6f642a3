package rc

// An interpreter should borrow its syntax tree, or it would change a count at every node. But it may also
// tail-call itself on a tree that only it holds, such as the body of a closure, and a tail call leaves no
// place to drop that. So such a parameter is followed by an anchor, which owns whatever keeps the tree alive:
//
//	fun eval(&expr, anchor)
//	  case expr
//	  | Add   x = call eval(left, None)                 the caller keeps it alive
//	          ...
//	          drop anchor
//	          return sum
//	  | If    return call eval(branch, anchor)          a part of expr, so the same anchor does
//	  | Call  held = new Held(body)
//	          drop anchor
//	          return call eval(body, held)

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// The variants of an anchor.
const (
	noAnchor = iota
	heldAnchor
)

// anchorCon is `data Anchor a = None | Held a`.
var anchorCon = func() *types.Con {
	tree := &types.Param{Name: "a"}
	return &types.Con{Name: "Anchor", Params: []*types.Param{tree}, Constructors: []*types.Constructor{
		noAnchor:   {Name: "None"},
		heldAnchor: {Name: "Held", Properties: []types.Property{{Type: tree}}},
	}}
}()

func isAnchor(v *core.Var) bool { return v.Type.Con == anchorCon }

// anchorOf returns the anchor of a parameter of f, or nil.
func anchorOf(f *core.Func, index int) *core.Var {
	if next := index + 1; index >= 0 && next < len(f.Params) && isAnchor(f.Params[next]) {
		return f.Params[next]
	}
	return nil
}

// addAnchors puts one after each parameter that needs it. Every call passes None for now.
func addAnchors(p *core.Program, needs func(param *core.Var) bool) {
	anchored := map[*core.Func]bool{}
	for _, f := range p.Funcs {
		for i, param := range slices.Backward(f.Params) {
			if needs(param) {
				anchor := &core.Var{Name: "anchor", Type: p.Types.Named(anchorCon, param.Type)}
				f.Params = slices.Insert(slices.Clip(f.Params), i+1, anchor)
				f.Borrowed = slices.Insert(f.Borrowed, i+1, false)
				anchored[f] = true
			}
		}
	}
	if len(anchored) == 0 {
		return
	}
	for _, f := range p.Funcs {
		if !slices.ContainsFunc(f.Callees(), func(callee *core.Func) bool { return anchored[callee] }) {
			continue
		}
		f.Body.EachStep(func(step *core.Step) {
			if !anchored[step.Target()] {
				return
			}
			for i, param := range step.Target().Params {
				if isAnchor(param) {
					step.Args = slices.Insert(slices.Clip(step.Args), i, core.Atom(core.Literal{Type: param.Type, Bits: noAnchor}))
				}
			}
		})
	}
}

// An anchoring holds what counting must not see of one function: that its anchors are owned until it
// leaves, and that the trees in its tail calls outlive the references that they were handed on by.
type anchoring struct {
	f *core.Func
	// hidden holds, by the block of a tail call, the arguments that restore puts in, by their indexes.
	hidden map[*core.Block]map[int]core.Atom
}

// hideAnchors prepares f for counting. Each tail call that may repeat gets a new anchor for a tree that needs one.
func hideAnchors(from sources, cycles core.Cycles) anchoring {
	f := from.f
	a := anchoring{f: f, hidden: map[*core.Block]map[int]core.Atom{}}
	f.Body.Walk(func(b *core.Block) {
		call, callee := b.TailCall()
		if callee == nil || !cycles.Together(f, callee) {
			return
		}
		hidden := map[int]core.Atom{}
		a.hidden[b] = hidden
		args := call.Args
		for i, tree := range args {
			anchor := anchorOf(callee, i)
			if anchor == nil {
				continue
			}
			origin, _ := from.of(tree)
			own := anchorOf(f, slices.Index(f.Params, origin.param))
			switch {
			case own == nil && from.lasts(tree):
			case own != nil && own.Type == anchor.Type:
				hidden[i+1] = own
			default:
				held := &core.Var{Name: "held", Type: anchor.Type}
				hold := core.Step{Result: held, Op: core.Construct{Variant: heldAnchor}, Args: []core.Atom{tree}}
				b.Steps = slices.Insert(b.Steps, len(b.Steps)-1, hold)
				hidden[i] = tree
				args[i] = core.Blank{Type: tree.AtomType()}
				args[i+1] = held
			}
		}
	})
	return a
}

// restore completes a function that has been counted: on each way out, an anchor is passed on or dropped.
func (a anchoring) restore() {
	a.f.Body.Walk(func(b *core.Block) {
		if _, leaves := b.End.(*core.Return); !leaves {
			return
		}
		hidden, repeats := a.hidden[b]
		position := len(b.Steps)
		if repeats {
			position = slices.IndexFunc(b.Steps, func(step core.Step) bool { return step.Result == b.End.(*core.Return).Value })
		}
		uses := map[core.Atom]int{}
		for i, arg := range hidden {
			b.Steps[position].Args[i] = arg
			uses[arg]++
		}
		var steps []core.Step
		for _, param := range a.f.Params {
			if !isAnchor(param) {
				continue
			}
			if uses[param] == 0 {
				steps = append(steps, core.Step{Op: core.Drop{}, Args: []core.Atom{param}})
			}
			for range uses[param] - 1 {
				steps = append(steps, core.Step{Op: core.Dup{}, Args: []core.Atom{param}})
			}
		}
		b.Steps = slices.Insert(b.Steps, position, steps...)
	})
}
