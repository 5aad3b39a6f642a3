package core

import "slices"

// InlineCall puts a copy of the callee in place of the call at an index, and simplifies nothing. The steps
// after the call become a join point, to which the copy jumps with its result.
func (b *Block) InlineCall(index int) {
	call := b.Steps[index]
	after := &Label{Params: []*Var{call.Result}, Body: &Block{Steps: slices.Clone(b.Steps[index+1:]), End: b.End}}
	callee := call.Target().Clone()
	callee.Body.Substitute(Bindings(callee.Params, call.Args))
	callee.Body.Walk(func(inner *Block) {
		for i := range inner.Steps {
			inner.Steps[i].At = inner.Steps[i].At.InlinedInto(call.At)
		}
		if result, returns := inner.End.(*Return); returns {
			inner.End = &Jump{Label: after, Args: []Atom{result.Value}}
		}
	})
	b.Steps = b.Steps[:index]
	b.End = &Join{Label: after, In: callee.Body}
}

// Bindings is the substitution that gives each parameter its argument.
func Bindings(params []*Var, args []Atom) map[Atom]Atom {
	bound := map[Atom]Atom{}
	for i, param := range params {
		bound[param] = args[i]
	}
	return bound
}
