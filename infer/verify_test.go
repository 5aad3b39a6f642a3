package infer_test

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"scotch/infer/typed"
	"scotch/types"
)

// verify checks the promises that package typed makes about a module without errors.
func verify(module *typed.Module) error {
	v := &verifier{module: module}
	v.walk(reflect.ValueOf(module.Groups))
	for _, class := range module.Classes {
		for _, b := range class.Defaults {
			v.walk(reflect.ValueOf(b))
		}
	}
	for _, instance := range module.Instances {
		for _, b := range instance.Methods {
			v.walk(reflect.ValueOf(b))
		}
	}
	return errors.Join(v.problems...)
}

type verifier struct {
	module    *typed.Module
	enclosing []*typed.Binding
	problems  []error
}

func (v *verifier) walk(value reflect.Value) {
	switch value.Kind() {
	case reflect.Interface:
		v.walk(value.Elem())
	case reflect.Slice:
		for i := range value.Len() {
			v.walk(value.Index(i))
		}
	case reflect.Struct:
		for i := range value.NumField() {
			v.walk(value.Field(i))
		}
	case reflect.Pointer:
		switch node := value.Interface().(type) {
		case *typed.Binding:
			v.enclosing = append(v.enclosing, node)
			v.walk(reflect.ValueOf([]any{node.Pattern, node.Clauses}))
			v.enclosing = v.enclosing[:len(v.enclosing)-1]
		case *typed.Group, *typed.Clause:
			v.walk(value.Elem())
		case interface{ Info() *typed.Node }:
			v.node(node)
			v.walk(value.Elem())
		}
	}
}

func (v *verifier) node(node interface{ Info() *typed.Node }) {
	t := node.Info().Type
	require := func(holds bool, promise string) {
		if !holds {
			line, column := v.module.File.Position(node.Info().Span.Start)
			v.problems = append(v.problems, fmt.Errorf("%d:%d: %T breaks the promise that %s", line, column, node, promise))
		}
	}
	if require(t != nil, "it has a type"); t == nil || types.TooLarge(t) {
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
