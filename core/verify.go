package core

import (
	"fmt"
	"slices"
)

// Verify checks that p is well scoped and well typed, and holds only what its Stage allows.
func (p *Program) Verify() (err error) {
	v := &verifier{Program: p, bound: map[*Var]bool{}, scope: map[any]bool{}}
	erased := NewUnwrappingTypes()
	v.erase = Rewriter{Into: erased, Replace: erased.Variable, Foreign: true}
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case malformed:
			err = fmt.Errorf("%s, in\n%s", problem, p.Print(func(f *Func) bool { return f == v.top }))
		default:
			panic(problem)
		}
	}()
	for _, f := range p.Funcs {
		v.scope[f] = true
	}
	for _, v.top = range p.Funcs {
		v.function(v.top)
		v.require(slices.Equal(v.top.Callees(), v.top.Targets()), "the callees have not been updated")
	}
	return nil
}

// malformed carries the first problem up to Verify.
type malformed string

type verifier struct {
	*Program
	top, current *Func           // the top-level function in hand, and the innermost one
	bound        map[*Var]bool   // every variable that has been bound anywhere
	scope        map[any]bool    // the variables and functions that may be used here
	labels       map[*Label]bool // the join points that may be jumped to from here
	erase        Rewriter        // gives a type as the rows of primitives see it, without wrappers
}

func (v *verifier) require(holds bool, format string, args ...any) {
	if !holds {
		panic(malformed(fmt.Sprintf(format, args...)))
	}
}

func (v *verifier) expect(what string, got, want *Type) {
	if got != want {
		panic(malformed(fmt.Sprintf("%s has type %s, not %s", what, got, want)))
	}
}

func (v *verifier) expectAll(what string, args []Atom, want []*Type) {
	v.require(len(args) == len(want), "%s has %d arguments, not %d", what, len(args), len(want))
	for i, arg := range args {
		v.expect("an argument of "+what, arg.AtomType(), want[i])
	}
}

func (v *verifier) bind(vars ...*Var) {
	for _, x := range vars {
		v.require(!v.bound[x], "variable %q is bound twice", x.Name)
		v.require(v.Stage == Polymorphic || x.Type.ground, "variable %q is polymorphic", x.Name)
		v.bound[x] = true
		v.scope[x] = true
	}
}

func (v *verifier) unbind(vars ...*Var) {
	for _, x := range vars {
		delete(v.scope, x)
	}
}

func (v *verifier) function(f *Func) {
	v.require(!f.IsConstant || len(f.Params) == 0, "constant %s has parameters", f.Name)
	outer, outerLabels := v.current, v.labels
	v.current = f
	v.labels = map[*Label]bool{} // no jump leaves a function
	v.bind(f.Params...)
	v.block(f.Body)
	v.unbind(f.Params...)
	v.current, v.labels = outer, outerLabels
}

func (v *verifier) block(b *Block) {
	for _, step := range b.Steps {
		for i := range step.Args {
			v.atom(&step.Args[i])
		}
		v.step(step)
		if step.Result != nil {
			v.bind(step.Result)
		}
	}
	b.EndOperands(v.atom)
	v.end(b.End)
	for _, step := range b.Steps {
		v.unbind(step.Result)
		for _, f := range step.Defined() {
			delete(v.scope, f)
		}
	}
}

func (v *verifier) atom(atom *Atom) {
	switch atom := (*atom).(type) {
	case *Var:
		v.require(v.scope[atom], "variable %q of type %s is not in scope", atom.Name, atom.Type)
	case *Static:
		v.expectAll("static data", atom.Fields, v.variant(atom.Type, atom.Variant).Fields)
	case Literal:
		if atom.Type.Con == SiteCon {
			v.require(atom.Site != nil, "a site has no place")
		} else if !slices.Contains([]*Type{v.Types.Int, v.Types.Double, v.Types.Char, v.Types.String}, atom.Type) {
			v.expectAll("a literal", nil, v.variant(atom.Type, int(atom.Bits)).Fields)
		}
	case Blank:
	case nil:
		v.require(false, "an operand is missing")
	default:
		panic(Unexpected(atom))
	}
}

func (v *verifier) variant(t *Type, index int) Variant {
	variants := v.Types.Variants(t)
	v.require(0 <= index && index < len(variants), "%s has no variant %d", t, index)
	return variants[index]
}

func (v *verifier) end(end End) {
	switch end := end.(type) {
	case *Return:
		v.expect("the result", end.Value.AtomType(), v.current.Result)
	case *Jump:
		v.require(v.labels[end.Label], "a jump's label is not in scope")
		v.expectAll("a jump", end.Args, TypesOf(end.Label.Params))
	case *Join:
		v.labels[end.Label] = true
		v.block(end.In)
		delete(v.labels, end.Label)
		v.bind(end.Label.Params...)
		v.block(end.Label.Body)
		v.unbind(end.Label.Params...)
	case *Case:
		v.branches(end)
	case Unreachable:
	case nil:
		v.require(false, "a block has no end")
	default:
		panic(Unexpected(end))
	}
}

func (v *verifier) branches(c *Case) {
	subject := c.Subject.AtomType()
	seen := map[int64]bool{}
	for _, arm := range c.Arms {
		if subject != v.Types.Int && subject != v.Types.Char {
			v.variant(subject, int(arm.Value))
		}
		v.require(!seen[arm.Value], "a case has two arms for %d", arm.Value)
		seen[arm.Value] = true
		v.block(arm.Body)
	}
	if c.Default != nil {
		v.block(c.Default)
	}
}
