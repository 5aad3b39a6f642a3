package infer_test

import (
	"errors"
	"fmt"
	"slices"

	"scotch/infer/typed"
	"scotch/types"
)

// verify checks the promises that package typed makes about a module without errors.
func verify(module *typed.Module) error {
	v := &verifier{module: module}
	typed.Inspect(module, v.visit)
	return errors.Join(v.problems...)
}

type verifier struct {
	module    *typed.Module
	enclosing []*typed.Binding // outermost first
	problems  []error
}

func (v *verifier) visit(tree typed.Tree) bool {
	switch t := tree.(type) {
	case *typed.Binding:
		v.enclosing = append(v.enclosing, t)
		typed.Inspect(t.Pattern, v.visit)
		for _, clause := range t.Clauses {
			typed.Inspect(clause, v.visit)
		}
		v.enclosing = v.enclosing[:len(v.enclosing)-1]
		return false
	case interface{ Info() *typed.Node }:
		v.node(t)
	}
	return true
}

func (v *verifier) node(node interface{ Info() *typed.Node }) {
	t := node.Info().Type
	require := func(holds bool, promise string) {
		if !holds {
			line, column := v.module.File.Position(node.Info().Span.Start)
			v.problems = append(v.problems, fmt.Errorf("%d:%d: %T breaks the promise that %s", line, column, node, promise))
		}
	}
	require(t != nil, "it has a type")
	if t == nil || types.TooLarge(t) {
		return
	}
	require(!types.Mentions(t, types.Unknown), "its type is known")
	switch node := node.(type) {
	case *typed.Invalid:
		require(false, "only errors leave it")
	case *typed.Var:
		scheme := node.Value.Scheme
		require(len(node.TypeArgs) == len(scheme.Params) && types.Equal(t, types.Substitute(scheme.Type, scheme.Params, node.TypeArgs)),
			"its TypeArgs give its type")
	case *typed.Capture:
		require(types.Equal(t, node.Value.Scheme.Type), "it has the type of its variable")
	case *typed.Apply:
		for _, arg := range slices.Backward(node.Args) {
			t = types.Func(arg.Info().Type, t)
		}
		require(types.Equal(t, node.Fun.Info().Type), "its function takes its arguments")
	case *typed.Literal:
		p, isParam := types.Resolve(t).(*types.Param)
		_, isVar := types.Resolve(t).(*types.Var)
		require(!isVar && (!isParam || v.inScope(p)), "specialisation will know its type")
	}
}

func (v *verifier) inScope(p *types.Param) bool {
	return slices.ContainsFunc(v.enclosing, func(b *typed.Binding) bool { return slices.Contains(b.Params, p) || b.Fixed[p] != nil })
}
