package infer

// The messages about a top-level constant that has no signature. It is computed once, so it cannot leave
// the choice of an instance to its users (see constrainableVariables), as one with a signature can:
//
//	get = StateT (\s -> return (s, s))    is ambiguous, for want of `get :: Monad m => StateT s m s`
//	none = Set.fromList []                is a `Set ()` by default, and clashes with its uses

import (
	"fmt"
	"slices"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

// An openConstant is a top-level constant whose type has constrained variables, which are then defaulted.
type openConstant struct {
	value     *typed.Value
	variables []*types.Var // the constrained ones
	signature string       // the one that would keep them open; empty for a bare number
}

// noteOpenConstants records the constants of a top-level group that its residual constraints are about.
func (c *checker) noteOpenConstants(bindings []*typed.Binding, residual []wanted) {
	if len(residual) == 0 || c.overflowed {
		return
	}
	for _, b := range bindings {
		if _, _, isFunction := types.AsFunc(typeOf(b)); b.Value == nil || b.Value == c.main || isFunction {
			continue
		}
		if constant := openConstantOf(b.Value, residual); len(constant.variables) > 0 {
			c.openConstants[b.Value] = constant
		}
	}
}

func openConstantOf(value *typed.Value, residual []wanted) openConstant {
	constant := openConstant{value: value}
	t := value.Scheme.Type
	if isNumeric(t) { // so common that it must be cheap
		constant.variables = []*types.Var{find(t).(*types.Var)}
		return constant
	}
	inType := map[*types.Var]bool{}
	eachVariable(t, func(v *types.Var) { inType[v] = true })
	var own []wanted
	for _, w := range residual {
		if v, ok := types.Head(w.Type).(*types.Var); ok && inType[v] {
			own = append(own, w)
			constant.variables = append(constant.variables, v)
		}
	}
	if len(own) == 0 {
		return constant
	}
	scheme := types.Scheme{Type: t}
	for _, w := range withoutImplied(own) {
		scheme.Context = append(scheme.Context, w.Constraint)
	}
	constant.signature = ast.Standalone(value.Name) + " :: " + scheme.String()
	return constant
}

// explainAmbiguousConstant adds the cause to the error about v, if v is in the type of one of the bindings.
func (c *checker) explainAmbiguousConstant(d *diag.Diagnostic, v *types.Var, bindings []*typed.Binding) {
	for _, b := range bindings {
		if constant := c.openConstants[b.Value]; constant.signature != "" && slices.Contains(constant.variables, v) {
			addNote(d, "`%s` is a constant, and without a signature it cannot leave that type to its users.", b.Value.Name)
			d.Hint = fmt.Sprintf("Add the signature `%s`.", constant.signature)
			return
		}
	}
}

// explainDefaultedConstant adds the cause to a mismatch with the default that a constant was given.
func (c *checker) explainDefaultedConstant(d *diag.Diagnostic, m mismatch) {
	if m.problem.kind != different && m.problem.kind != notNumeric {
		return
	}
	for _, value := range m.namedValues() {
		constant := c.openConstants[value]
		for _, v := range constant.variables {
			other := m.problem.left
			if find(v) == other {
				other = m.problem.right
			} else if find(v) != m.problem.right {
				continue
			}
			if v.Numeric && !c.mayBeNumber(other) {
				continue // no signature would help
			}
			signature := constant.signature
			if signature == "" {
				signature = value.Name + " :: " + describeType(other)
			}
			addNote(d, "`%s` is a constant with no signature, so its definition alone made it `%s`.",
				value.Name, value.Scheme.String())
			advice := fmt.Sprintf("To use it here, add the signature `%s`.", signature)
			if d.Hint != "" {
				advice = d.Hint + "\nOr add the signature `" + signature + "`."
			}
			d.Hint = advice
			return
		}
	}
}
