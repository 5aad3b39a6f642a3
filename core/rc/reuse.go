package rc

import (
	"slices"

	"scotch/core"
)

// maxTokens bounds how many dead cells are remembered at once, which keeps the pass linear.
const maxTokens = 8

// Reuse pairs a Release with later Constructs of the same size. The Release then yields its cell as a
// token instead of freeing it, and paths that do not build in the token free it.
func Reuse(p *core.Program, layouts Layouts) {
	r := &reuser{layouts, p.Types.Named(core.TokenCon), map[*core.Label][]*token{}}
	for _, f := range p.Funcs {
		r.block(f.Body, nil)
	}
}

type reuser struct {
	layouts   Layouts
	tokenType *core.Type
	atLabel   map[*core.Label][]*token // the tokens that each join point spends
}

type token struct {
	release *core.Step
	words   int
}

// block may spend the available tokens. It returns those from outside that it spends, on every path.
func (r *reuser) block(b *core.Block, available []*token) (spent []*token) {
	available = slices.Clone(available)
	made := map[*token]bool{}
	for i := range b.Steps {
		step := &b.Steps[i]
		switch op := step.Op.(type) {
		case core.Release:
			if words := r.layouts.CellWords(step.Args[0].AtomType(), op.Variant); words > 0 {
				t := &token{step, words}
				made[t], available = true, append(available[max(0, len(available)+1-maxTokens):], t)
			}
		case core.Construct:
			if best := choose(available, *step, r.layouts.CellWords(step.Result.Type, op.Variant)); best >= 0 {
				t := available[best]
				if t.release.Result == nil {
					t.release.Result = &core.Var{Name: "token", Type: r.tokenType}
				}
				op.Reuse = t.release.Result
				step.Op, spent, available = op, append(spent, t), slices.Delete(available, best, best+1)
			}
		}
	}
	return slices.DeleteFunc(append(spent, r.end(b, available)...), func(t *token) bool { return made[t] })
}

func (r *reuser) end(b *core.Block, available []*token) (spent []*token) {
	switch end := b.End.(type) {
	case *core.Jump:
		return r.atLabel[end.Label]
	case *core.Join:
		reserved := r.block(end.Label.Body, available)
		r.atLabel[end.Label] = reserved
		return r.block(end.In, without(available, reserved))
	}
	branches := slices.Collect(b.Children())
	spentIn := make([][]*token, len(branches))
	for i, branch := range branches {
		spentIn[i] = r.block(branch, available)
		spent = append(spent, without(spentIn[i], spent)...)
	}
	for i, branch := range branches {
		for _, t := range without(spent, spentIn[i]) {
			branch.Steps = slices.Insert(branch.Steps, 0, core.Step{Op: core.Free{}, Args: []core.Atom{t.release.Result}})
		}
	}
	return spent
}

func without(tokens, unwanted []*token) []*token {
	return slices.DeleteFunc(slices.Clone(tokens), func(t *token) bool { return slices.Contains(unwanted, t) })
}

// choose prefers the token that already holds most of the new fields, and then the latest. It returns -1 if none fits.
func choose(available []*token, construct core.Step, words int) (best int) {
	best, bestScore := -1, 0
	for i, t := range available {
		score := 0
		for j, index := range t.release.Op.(core.Release).Kept {
			if index < len(construct.Args) && construct.Args[index] == t.release.Args[1+j] {
				score++
			}
		}
		if t.words == words && score >= bestScore {
			best, bestScore = i, score
		}
	}
	return best
}
