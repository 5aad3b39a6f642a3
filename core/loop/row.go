package loop

// A loop that fills one row of a grid takes the row out and puts it back in every round. Its copy is given
// the row itself, which the guard takes out once, and reads the other rows from a grid that no longer changes.
// This is scalar promotion, with the assumption that no other index is that of the row.
//
//	fun fill(i, j, grid)                          fun fill(i, j, row, grid)
//	  above = #array.get(k, grid)                   above = #array.get(k, grid)        where k is not i
//	  (old, rest) = #array.take(i, grid)    =>      new = #array.set(j, x, row)
//	  new = #array.set(j, x, old)                   return call fill(i, j + 1, new, grid)
//	  next = #array.set(i, new, rest)
//	  return call fill(i, j + 1, next)

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// A promotion says which row a copy has been given. It stands where the grid did, and the grid comes last.
type promotion struct {
	position int       // among the parameters
	index    core.Atom // of the row: a literal, or a parameter
	grid     *core.Var
}

// A promoter rewrites a clone of a loop.
type promoter struct {
	promotion
	shape shape
	// rows holds the row that stands for each version of the grid, and for each pair that a take gave.
	rows    map[core.Atom]core.Atom
	renamed map[core.Atom]core.Atom // the row that each deleted read would have given
	failed  bool                    // the grid is used in some other way
}

// promoteRow returns nil, and may leave the clone broken, unless it only ever changes one row of a grid.
func promoteRow(clone *core.Func, s shape) *promotion {
	var take *core.Step
	clone.Body.EachStep(func(step *core.Step) {
		if take == nil && step.Op == core.PrimArrayTake && arrayOf(*step).AtomType().Args[0].Con == types.Array {
			take = step
		}
	})
	if take == nil {
		return nil
	}
	grid, _ := arrayOf(*take).(*core.Var)
	position := slices.Index(clone.Params, grid)
	if index, isVar := take.Args[0].(*core.Var); position < 0 || isVar && !slices.Contains(clone.Params, index) {
		return nil
	}

	p := &promoter{
		promotion: promotion{position: position, index: take.Args[0], grid: grid.Fresh()},
		shape:     s,
		rows:      map[core.Atom]core.Atom{},
		renamed:   map[core.Atom]core.Atom{},
	}
	clone.Params[position] = p.newRow(grid)
	clone.Params = append(clone.Params, p.grid)
	clone.Body.Walk(p.block)
	if p.failed {
		return nil
	}
	return &p.promotion
}

// newRow returns the parameter that replaces one for the grid.
func (p *promoter) newRow(grid *core.Var) *core.Var {
	row := &core.Var{Name: "row", Type: grid.Type.Args[0]}
	p.rows[grid] = row
	return row
}

func (p *promoter) block(b *core.Block) {
	if p.shape.outcomes[b] == returns { // the copy will not have it
		return
	}
	backEdge := p.shape.backEdge(b)
	var kept []core.Step
	for i, step := range b.Steps {
		for j := range step.Args {
			p.rename(&step.Args[j])
		}
		if &b.Steps[i] == backEdge {
			p.replace(&step.Args[p.position])
			step.Args = append(step.Args, p.grid)
		}
		if p.keeps(step) {
			kept = append(kept, step)
		}
	}
	b.Steps = kept

	b.EndOperands(p.rename)
	if jump, ok := b.End.(*core.Jump); ok {
		p.jump(jump)
	}
	b.EndOperands(func(atom *core.Atom) { p.failed = p.failed || p.rows[*atom] != nil })
}

func (p *promoter) rename(atom *core.Atom) {
	if row := p.renamed[*atom]; row != nil {
		*atom = row
	}
}

// replace takes an argument that must be a version of the grid.
func (p *promoter) replace(arg *core.Atom) {
	row := p.rows[*arg]
	if row == nil {
		p.failed = true
		return
	}
	*arg = row
}

// jump takes every parameter of the grid's type for a version of it.
func (p *promoter) jump(jump *core.Jump) {
	for i, param := range jump.Label.Params {
		if jump.Args[i].AtomType() != p.grid.Type {
			continue
		}
		if param.Type == p.grid.Type {
			jump.Label.Params[i] = p.newRow(param)
		}
		p.replace(&jump.Args[i])
	}
}

// keeps rewrites a step, and reports whether it is still needed.
func (p *promoter) keeps(step core.Step) bool {
	use := slices.IndexFunc(step.Args, func(arg core.Atom) bool { return p.rows[arg] != nil })
	if use < 0 {
		return true
	}
	row, isOfRow := p.rows[step.Args[use]], step.Args[0] == p.index
	isOfPair := step.Args[use].AtomType() != p.grid.Type
	switch {
	case step.Op == core.PrimArrayLength, step.Op == core.PrimArrayGet && !isOfRow:
		step.Args[use] = p.grid
		return true
	case step.Op == core.PrimArrayGet, isOfPair && step.Op == core.Field{}:
		p.renamed[step.Result] = row
	case step.Op == core.PrimArrayTake && isOfRow, isOfPair && step.Op == core.Field{Index: arrayOfTake}:
		p.rows[step.Result] = row
	case step.Op == core.PrimArraySet && isOfRow && use == 2:
		p.rows[step.Result] = step.Args[1]
	default:
		p.failed = true
	}
	return false
}

// peekRow gives the arguments that the copy would have, without changing the grid.
func (p *promotion) peekRow(t *tester, params []core.Atom, index core.Atom) []core.Atom {
	grid := params[p.position]
	t.require(t.apply(core.PrimUnsignedLess, index, t.apply(core.PrimArrayLength, grid, nil)), true)
	t.require(t.apply(core.PrimIsShared, grid, nil), false)
	args := append(slices.Clone(params), grid)
	args[p.position] = t.proved(grid.AtomType().Args[0], core.PrimArrayGet, index, grid)
	return args
}

// takeRow does change it, once the guard has passed.
func (p *promotion) takeRow(t *tester, args []core.Atom, index core.Atom) {
	row, grid := &args[p.position], &args[len(args)-1]
	pair := t.Types.Named(types.Tuple(2), (*row).AtomType(), (*grid).AtomType())
	fields := t.Fields(t.proved(pair, core.PrimArrayTake, index, *grid), 0)
	*row, *grid = fields[0], fields[arrayOfTake]
}

// putRow gives the grid with the row that the copy has finished.
func (p *promotion) putRow(t *tester, args []core.Atom, index, row core.Atom) core.Atom {
	grid := args[len(args)-1]
	return t.proved(grid.AtomType(), core.PrimArraySet, index, row, grid)
}
