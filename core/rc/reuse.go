package rc

// Reuse analysis, as in Perceus, pairs a Release with later Constructs of the same size. The Release then
// yields its cell as a token instead of freeing it, and the paths that do not build in the token free it.
//
//	release xs keeping (rest)                  token = release xs keeping (rest)
//	case c                                     case c
//	| False  return rest               =>      | False  free token
//	| True   return new (:)(0, rest)                    return rest
//	                                           | True   return new (:)(0, rest) reusing token

import (
	"slices"

	"scotch/core"
)

// Reuse rewrites a Counted program. On each path it remembers the latest maxTokens dead cells.
func Reuse(p *core.Program, layouts Layouts, maxTokens int) {
	tokenType := p.Types.Named(core.TokenCon)
	p.InParallel(func(f *core.Func) {
		r := &reuser{layouts: layouts, maxTokens: maxTokens, tokenType: tokenType, reserved: map[*core.Label][]*token{}}
		r.block(f.Body, nil)
	})
}

type reuser struct {
	layouts   Layouts
	maxTokens int
	tokenType *core.Type
	// reserved holds the tokens that the body of each join point spends. The paths that may lead there must
	// leave them alone, and a jump counts as spending them.
	reserved map[*core.Label][]*token
}

// A token is a dead cell that could be reused. Its Release gets a result only once something does.
type token struct {
	release *core.Step
	words   int
	// isReserved is set once some join point has reserved it.
	isReserved bool
}

// block may spend the available tokens, which are oldest first. It returns those that it does spend,
// which it does on every path, by building in them or by freeing them.
func (r *reuser) block(b *core.Block, available []*token) (spent []*token) {
	available = slices.Clone(available)
	local := map[*token]bool{} // made by the steps of b, and so no concern of the caller
	for i := range b.Steps {
		step := &b.Steps[i]
		switch op := step.Op.(type) {
		case core.Release:
			words := r.layouts.CellWords(step.Args[0].AtomType(), op.Variant)
			if words == 0 {
				continue
			}
			t := &token{release: step, words: words}
			local[t] = true
			available = append(available, t)
			if len(available) > r.maxTokens {
				available = available[1:]
			}
		case core.Construct:
			best := bestToken(r.usableIn(b, available, r.layouts.CellWords(step.Result.Type, op.Variant)), step.Args)
			if best == nil {
				continue
			}
			op.Reuse = r.claim(best)
			step.Op = op
			spent = append(spent, best)
			available = without(available, []*token{best})
		}
	}
	spent = append(spent, r.end(b, available)...)
	return slices.DeleteFunc(spent, func(t *token) bool { return local[t] })
}

// usableIn returns the available tokens of that size, but for those reserved by a join point that b may jump to.
func (r *reuser) usableIn(b *core.Block, available []*token, words int) []*token {
	usable := slices.DeleteFunc(slices.Clone(available), func(t *token) bool { return t.words != words })
	if !slices.ContainsFunc(usable, func(t *token) bool { return t.isReserved }) {
		return usable
	}
	b.Walk(func(inner *core.Block) {
		if jump, ok := inner.End.(*core.Jump); ok {
			usable = without(usable, r.reserved[jump.Label])
		}
	})
	return usable
}

// claim makes the Release of t yield its cell, and returns the variable for that.
func (r *reuser) claim(t *token) *core.Var {
	if t.release.Result == nil {
		t.release.Result = &core.Var{Name: "token", Type: r.tokenType}
	}
	return t.release.Result
}

// end is block for the end of b.
func (r *reuser) end(b *core.Block, available []*token) (spent []*token) {
	switch end := b.End.(type) {
	case *core.Jump:
		return r.reserved[end.Label]
	case *core.Join:
		reserved := r.block(end.Label.Body, available)
		r.reserved[end.Label] = reserved
		for _, t := range reserved {
			t.isReserved = true
		}
		return r.block(end.In, available)
	case *core.Case:
		return r.branches(slices.Collect(b.Children()), available)
	case *core.Return, core.Unreachable:
		return nil
	default:
		panic(core.Unexpected(end))
	}
}

// branches offers the same tokens to each branch, and has each free those that only the others spend.
func (r *reuser) branches(branches []*core.Block, available []*token) (spent []*token) {
	spentIn := make([][]*token, len(branches))
	for i, branch := range branches {
		spentIn[i] = r.block(branch, available)
		spent = append(spent, without(spentIn[i], spent)...)
	}
	for i, branch := range branches {
		for _, t := range without(spent, spentIn[i]) {
			free := core.Step{Op: core.Free{}, Args: []core.Atom{t.release.Result}}
			branch.Steps = slices.Insert(branch.Steps, 0, free)
		}
	}
	return spent
}

func without(tokens, unwanted []*token) []*token {
	return slices.DeleteFunc(slices.Clone(tokens), func(t *token) bool { return slices.Contains(unwanted, t) })
}

// bestToken returns the token for a new cell, or nil if there is none. It prefers the one that holds
// most of the fields already, since those need no store, and then the latest.
func bestToken(usable []*token, fields []core.Atom) (best *token) {
	bestScore := 0
	for _, t := range usable {
		if score := t.fieldsInPlace(fields); score >= bestScore {
			best = t
			bestScore = score
		}
	}
	return best
}

// fieldsInPlace counts the new fields that were read from the same position in the dead cell.
func (t *token) fieldsInPlace(fields []core.Atom) (count int) {
	kept := t.release.Args[1:]
	for i, position := range t.release.Op.(core.Release).Kept {
		if position < len(fields) && fields[position] == kept[i] {
			count++
		}
	}
	return count
}
