package desugar

import (
	"scotch/core"
	"scotch/infer/typed"
	"scotch/types"
)

// onlyVariant is the tag of a tuple, of `()`, and of any other value whose type has one constructor.
const onlyVariant = 0

// typeOf returns the type of an expression or a pattern.
func (d *desugarer) typeOf(node interface{ Info() *typed.Node }) *core.Type {
	return d.Types.Convert(node.Info().Type)
}

// typeOfValue returns the type of a value, in terms of its own type parameters and under its own convention.
func (d *desugarer) typeOfValue(value *typed.Value) *core.Type {
	return d.delayedType(d.Types.Convert(value.Scheme.Type), value.Scheme.Delays)
}

func (d *desugarer) funcType(param, result *core.Type) *core.Type {
	return d.Types.Func([]*core.Type{param}, result)
}

func (d *desugarer) typeVariables(params []*types.Param) []*core.Type {
	variables := make([]*core.Type, len(params))
	for i, param := range params {
		variables[i] = d.Types.Variable(param)
	}
	return variables
}
