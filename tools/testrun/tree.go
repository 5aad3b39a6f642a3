package testrun

// Builders of typed trees. No checker sees the result, so each must give its node the right type.

import (
	"slices"

	"scotch/infer/typed"
	"scotch/types"
)

func node(t types.Type) typed.Node { return typed.Node{Type: t} }

func unit() typed.Expr {
	return &typed.Con{Node: node(types.Unit), Constructor: types.Unit.Constructors[0]}
}

// use refers to a value that is not polymorphic.
func use(value *typed.Value) typed.Expr {
	return &typed.Var{Node: node(value.Scheme.Type), Value: value}
}

// apply applies function to any number of arguments.
func apply(function typed.Expr, args ...typed.Expr) typed.Expr {
	if len(args) == 0 {
		return function
	}
	result := function.Info().Type
	for range args {
		_, result, _ = types.AsFunc(result)
	}
	return &typed.Apply{Node: node(result), Fun: function, Args: args}
}

func clause(body typed.Expr, patterns ...typed.Pattern) *typed.Clause {
	return &typed.Clause{Patterns: patterns, Branches: []typed.Branch{{Body: body}}}
}

// choose evaluates the choice with that number, counting from 0. The last stands for any other number too.
func choose(number typed.Expr, choices []typed.Expr) typed.Expr {
	e := &typed.Case{Node: node(choices[0].Info().Type), Scrutinee: number}
	last := len(choices) - 1
	for i, choice := range choices[:last] {
		e.Clauses = append(e.Clauses, clause(choice, &typed.Literal{Node: node(types.Int), Value: int64(i)}))
	}
	e.Clauses = append(e.Clauses, clause(choices[last], &typed.Wildcard{Node: node(types.Int)}))
	return e
}

// functionOf returns the type of a function that takes these arguments or patterns.
func functionOf[T interface{ Info() *typed.Node }](params []T, result types.Type) types.Type {
	for _, param := range slices.Backward(params) {
		result = types.Func(param.Info().Type, result)
	}
	return result
}

// counterpart returns the part of specific that stands where general has param, or nil.
// Specific must be an instance of general.
func counterpart(param *types.Param, general, specific types.Type) types.Type {
	general = types.Resolve(general)
	if general == param {
		return specific
	}
	generalApp, ok := general.(*types.App)
	if !ok {
		return nil
	}
	specificApp := types.Resolve(specific).(*types.App)
	if found := counterpart(param, generalApp.Fun, specificApp.Fun); found != nil {
		return found
	}
	return counterpart(param, generalApp.Arg, specificApp.Arg)
}
