package core

import "iter"

// This file is the one walk over Core. A pass that looks for a few forms builds on it, and so needs no
// change when another form is added.

// Children yields the blocks directly inside b. A join point's body comes after the block that jumps to it.
func (b *Block) Children() iter.Seq[*Block] {
	return func(yield func(*Block) bool) {
		switch end := b.End.(type) {
		case *Case:
			for _, arm := range end.Arms {
				if !yield(arm.Body) {
					return
				}
			}
			if end.Default != nil {
				yield(end.Default)
			}
		case *Join:
			if yield(end.In) {
				yield(end.Label.Body)
			}
		case *Return, *Jump, Unreachable, nil: // a block that is being built has no end yet
		default:
			panic(Unexpected(end))
		}
	}
}

// Walk visits b and then the blocks inside it, so a binding is seen before its uses.
// It does not enter local functions.
func (b *Block) Walk(visit func(*Block)) {
	visit(b)
	switch end := b.End.(type) { // Children would make every pass slower
	case *Case:
		for _, arm := range end.Arms {
			arm.Body.Walk(visit)
		}
		if end.Default != nil {
			end.Default.Walk(visit)
		}
	case *Join:
		end.In.Walk(visit)
		end.Label.Body.Walk(visit)
	case *Return, *Jump, Unreachable, nil:
	default:
		panic(Unexpected(end))
	}
}

// EachStep visits every step in b and in the blocks inside it.
func (b *Block) EachStep(visit func(*Step)) {
	b.Walk(func(b *Block) {
		for i := range b.Steps {
			visit(&b.Steps[i])
		}
	})
}

// EndOperands visits the atoms that the end of b uses.
func (b *Block) EndOperands(visit func(*Atom)) {
	switch end := b.End.(type) {
	case *Return:
		visit(&end.Value)
	case *Case:
		visit(&end.Subject)
	case *Jump:
		for i := range end.Args {
			visit(&end.Args[i])
		}
	case *Join, Unreachable, nil:
	default:
		panic(Unexpected(end))
	}
}

// EachOperand visits every atom that is used in b or in the blocks inside it.
func (b *Block) EachOperand(visit func(*Atom)) {
	b.Walk(func(b *Block) {
		for i := range b.Steps {
			args := b.Steps[i].Args
			for j := range args {
				visit(&args[j])
			}
		}
		b.EndOperands(visit)
	})
}

// TailStep returns the last step of b if b returns its result, and otherwise nil.
func (b *Block) TailStep() *Step {
	end, returns := b.End.(*Return)
	if !returns || len(b.Steps) == 0 {
		return nil
	}
	last := &b.Steps[len(b.Steps)-1]
	if end.Value != Atom(last.Result) {
		return nil
	}
	return last
}

// TailCall returns the TailStep of b if that is a Call.
func (b *Block) TailCall() (step *Step, callee *Func) {
	if step := b.TailStep(); step != nil {
		if call, ok := step.Op.(Call); ok {
			return step, call.Func
		}
	}
	return nil, nil
}

// Size counts the steps and blocks in b.
func (b *Block) Size() (size int) {
	b.Walk(func(b *Block) { size += len(b.Steps) + 1 })
	return size
}

// Target returns the function that a step calls, captures or reads, if any.
func (s *Step) Target() *Func {
	switch op := s.Op.(type) {
	case Call:
		return op.Func
	case Closure:
		return op.Func
	case Constant:
		return op.Func
	}
	return nil
}

// Defined returns the local functions that a step brings into scope, if any.
func (s *Step) Defined() []*Func {
	if define, ok := s.Op.(*Define); ok {
		return define.Funcs
	}
	return nil
}

// Locals lists the functions that are defined inside f, at any depth, outer ones first.
func (f *Func) Locals() []*Func {
	all := []*Func{f}
	for i := 0; i < len(all); i++ {
		all[i].Body.EachStep(func(step *Step) { all = append(all, step.Defined()...) })
	}
	return all[1:]
}

// EachBinder visits every variable that f binds.
func (f *Func) EachBinder(visit func(*Var)) {
	for _, param := range f.Params {
		visit(param)
	}
	f.Body.Walk(func(b *Block) {
		for i := range b.Steps {
			if result := b.Steps[i].Result; result != nil {
				visit(result)
			}
		}
		if join, ok := b.End.(*Join); ok {
			for _, param := range join.Label.Params {
				visit(param)
			}
		}
	})
}

// Substitute replaces operands throughout b.
func (b *Block) Substitute(replacements map[Atom]Atom) {
	if len(replacements) == 0 {
		return
	}
	b.EachOperand(func(atom *Atom) {
		if replacement, ok := replacements[*atom]; ok {
			*atom = replacement
		}
	})
}
