package rc

// The verifier runs each path of a function on a ledger of the references that it holds. It shares
// nothing with the passes but the rules in ownership.go, and their word for which join points borrow.

import (
	"fmt"
	"maps"

	"scotch/core"
)

// Verify checks that a Counted program gives up each reference and token exactly once on every path,
// and uses nothing after its last reference is gone.
func Verify(p *core.Program, layouts Layouts) error {
	for _, f := range p.Funcs {
		v := newVerifier(layouts)
		v.function(f)
		if v.problem != "" {
			return fmt.Errorf("%s, in\n%s", v.problem, p.Print(func(other *core.Func) bool { return other == f }))
		}
	}
	return nil
}

// A ledger counts the references that are held through each atom. It has no entry of zero.
type ledger map[core.Atom]int

// A verifier checks one function.
type verifier struct {
	layouts Layouts
	// lenders holds, for each variable that is bound without a reference, the whole that keeps it alive.
	// That is nil for a constant, and for a borrowed parameter unless it has an anchor.
	lenders map[core.Atom]core.Atom
	// anchored holds the tree that each new anchor was made from.
	anchored map[core.Atom]core.Atom
	from     sources
	// heldAtJump is what the latest jump to each label held, once it had passed its arguments. The other
	// jumps must agree, and the body of the join point starts with it.
	heldAtJump map[*core.Label]ledger
	problem    string // the first

	// atFailure is shown each step that mayRaise, with what is held if it does.
	atFailure func(step *core.Step, held ledger)
}

func newVerifier(layouts Layouts) *verifier {
	v := &verifier{
		layouts:    layouts,
		lenders:    map[core.Atom]core.Atom{},
		anchored:   map[core.Atom]core.Atom{},
		heldAtJump: map[*core.Label]ledger{},
	}
	v.atFailure = v.failureEdge
	return v
}

func (v *verifier) function(f *core.Func) {
	v.from = findSources(f, v.layouts)
	held := ledger{}
	for i, param := range f.Params {
		switch anchor := anchorOf(f, i); {
		case anchor != nil:
			v.lenders[param] = anchor
		case f.Borrowed[i]:
			v.lenders[param] = nil
		default:
			v.gain(held, param)
		}
	}
	v.block(f.Body, held)
}

// failureEdge checks that the edge of a step, if it has one, gives up exactly what is held.
func (v *verifier) failureEdge(step *core.Step, held ledger) {
	if step.Cleanup == nil {
		return
	}
	givenUp := ledger{}
	for list := step.Cleanup; list.Held != nil; list = list.Rest {
		givenUp[list.Held]++
	}
	v.balance(held, givenUp, "is not given up exactly once by a failure")
}

func (v *verifier) require(holds bool, problem string, about core.Atom) {
	if !holds && v.problem == "" {
		v.problem = fmt.Sprintf("a value of type %s %s", about.AtomType(), problem)
	}
}

// isTracked reports whether the ledger keeps count of an atom.
func (v *verifier) isTracked(atom core.Atom) bool {
	switch atom.(type) {
	case *core.Var, *core.Static:
		return v.layouts.Counted(atom.AtomType()) || atom.AtomType().Con == core.TokenCon
	}
	return false
}

func (v *verifier) gain(held ledger, atom core.Atom) {
	if v.isTracked(atom) {
		held[atom]++
	}
}

func (v *verifier) spend(held ledger, atom core.Atom) {
	if !v.isTracked(atom) {
		return
	}
	v.require(held[atom] > 0, "is given up without being owned", atom)
	held[atom]--
	if held[atom] == 0 {
		delete(held, atom)
	}
}

// isAlive reports whether an atom holds a reference, needs none, or is borrowed from something that is alive.
func (v *verifier) isAlive(held ledger, atom core.Atom) bool {
	_, isVar := atom.(*core.Var)
	if !isVar || !v.isTracked(atom) || held[atom] > 0 {
		return true
	}
	lender, borrowed := v.lenders[atom]
	return borrowed && v.isAlive(held, lender)
}

func (v *verifier) use(held ledger, atom core.Atom) {
	v.require(v.isAlive(held, atom), "is used after its last reference is gone", atom)
}

// step runs one. A primitive fails before it takes over its arguments, and a function after.
func (v *verifier) step(held ledger, original *core.Step) {
	step := *original
	_, isPrim := step.Op.(*core.Prim)
	if isPrim && mayRaise(original) {
		v.atFailure(original, held)
	}
	v.arguments(held, step)
	if !isPrim && mayRaise(original) {
		v.atFailure(original, held)
	}
	switch op := step.Op.(type) {
	case core.Dup:
		v.gain(held, step.Args[0])
	case core.Construct:
		if op.Reuse != nil {
			v.spend(held, op.Reuse)
		}
		if isAnchor(step.Result) {
			v.anchored[step.Result] = step.Args[0]
		}
	}
	switch {
	case step.Result == nil:
	case yieldsOwned(step):
		v.gain(held, step.Result)
	default:
		v.lenders[step.Result] = wholeOf(step)
	}
}

// arguments spends those that a step consumes. The others must be alive even after that.
func (v *verifier) arguments(held ledger, step core.Step) {
	for i, arg := range step.Args {
		if consumes(step, i) {
			v.spend(held, arg)
		}
	}
	_, isRelease := step.Op.(core.Release)
	for i, arg := range step.Args {
		switch {
		case consumes(step, i), v.isAnchored(step, i):
		case isRelease:
			v.gain(held, arg) // a field that is kept
		default:
			v.use(held, arg)
		}
	}
}

// isAnchored reports whether an argument of a call is kept alive by the anchor that follows it.
func (v *verifier) isAnchored(step core.Step, argument int) bool {
	call, isCall := step.Op.(core.Call)
	if !isCall || anchorOf(call.Func, argument) == nil {
		return false
	}
	tree, anchor := step.Args[argument], step.Args[argument+1]
	return v.anchored[anchor] == tree || v.lends(anchor, tree)
}

// lends reports whether part is lender, or is borrowed from it through any number of others.
// A nil lender stands for all that outlives the call.
func (v *verifier) lends(lender, part core.Atom) bool {
	if _, isVar := part.(*core.Var); part == lender || !isVar {
		return true
	}
	whole, borrowed := v.lenders[part]
	return borrowed && v.lends(lender, whole)
}

// jump passes arguments to a join point. One that it borrows must last as long as its parameter is said to.
func (v *verifier) jump(held ledger, jump *core.Jump) {
	for i, param := range jump.Label.Params {
		arg := jump.Args[i]
		if !v.from.lasts(param) {
			v.spend(held, arg)
			continue
		}
		var lender core.Atom
		if from, _ := v.from.of(param); from.param != nil {
			lender = from.param
		}
		v.lenders[param] = lender
		v.require(v.lends(lender, arg), "does not last as long as the join point that borrows it", arg)
	}
}

// block checks every path from b, and changes held.
func (v *verifier) block(b *core.Block, held ledger) {
	for i := range b.Steps {
		v.step(held, &b.Steps[i])
	}
	switch end := b.End.(type) {
	case *core.Return:
		v.spend(held, end.Value)
		v.balance(held, nil, "leaks")
	case *core.Jump:
		v.jump(held, end)
		if expected, ok := v.heldAtJump[end.Label]; ok {
			v.balance(held, expected, "is owned on only some paths to a join point")
		}
		v.heldAtJump[end.Label] = held
	case *core.Join:
		v.block(end.In, held)
		if held, reached := v.heldAtJump[end.Label]; reached {
			for _, param := range end.Label.Params {
				if !v.from.lasts(param) {
					v.gain(held, param)
				}
			}
			v.block(end.Label.Body, held)
		}
	case *core.Case:
		v.use(held, end.Subject)
		for branch := range b.Children() {
			v.block(branch, maps.Clone(held))
		}
	case core.Unreachable: // the failure before it has dealt with what is held
	default:
		panic(core.Unexpected(end))
	}
}

// balance requires two ledgers to be the same.
func (v *verifier) balance(held, expected ledger, problem string) {
	for _, side := range []ledger{held, expected} {
		for atom := range side {
			v.require(held[atom] == expected[atom], problem, atom)
		}
	}
}
