package desugar

// The automatic Show writes a value as source. The work is in `showInto isArgument value text`, which
// appends to text, so that a deep value takes linear time. For a constructor `B Int String`:
//
//	showInto isArgument (B a b) text =
//	  showInto True b (showInto True a (text ++ open ++ "B ") ++ " ") ++ close
//	  where (open, close) = if isArgument then ("(", ")") else ("", "")

import (
	"strings"

	"scotch/core"
	"scotch/types"
	"scotch/types/known"
)

// deriveShow builds `show value = showInto False value ""`.
func (d *desugarer) deriveShow(params []core.Atom) {
	d.Return(d.showInto(d.Types.BoolLiteral(false), params[0], d.Types.StringLiteral("")))
}

func (d *desugarer) showInto(isArgument, value, text core.Atom) core.Atom {
	return d.callKnown(known.ShowInto, d.Types.String, isArgument, value, text)
}

func (d *desugarer) deriveShowInto(params []core.Atom) {
	isArgument, value, text := params[0], params[1], params[2]
	every := func(*types.Constructor) bool { return true }
	show := func(constructor *types.Constructor) {
		d.Return(d.showConstructor(constructor, isArgument, value, text))
	}
	noConstructors := func() { d.Block.End = core.Unreachable{} }
	d.eachConstructor(value, every, show, noConstructors)
}

// showConstructor is showInto for a value that is known to have that constructor.
func (d *desugarer) showConstructor(constructor *types.Constructor, isArgument, value, text core.Atom) core.Atom {
	write := func(piece string) {
		if piece != "" {
			text = d.concat(text, d.Types.StringLiteral(piece))
		}
	}
	writeIfArgument := func(parenthesis string) {
		if hasProperties(constructor) && !constructor.Data.IsTuple() {
			text = d.concat(text, d.stringIf(isArgument, parenthesis))
		}
	}
	pieces := sourceForm(constructor)
	fields := d.Fields(value, constructor.Index)
	writeIfArgument("(")
	for i, field := range fields {
		write(pieces[i])
		text = d.showInto(d.needsParentheses(constructor, field), field, text)
	}
	write(pieces[len(fields)])
	writeIfArgument(")")
	return text
}

// stringIf gives text if condition is True, and otherwise "".
func (d *desugarer) stringIf(condition core.Atom, text string) core.Atom {
	return d.joined(d.Types.String, func(to *core.JoinPoint) {
		otherwise := d.If(condition)
		d.Leave(to, d.Types.StringLiteral(text))
		d.Block = otherwise
		d.Leave(to, d.Types.StringLiteral(""))
	})
}

func isOperator(constructor *types.Constructor) bool { return strings.HasPrefix(constructor.Name, ":") }

// isInfix reports whether a constructor is shown between its properties, as in `a :+ b`.
func isInfix(constructor *types.Constructor) bool {
	return isOperator(constructor) && len(constructor.Properties) == 2 && !constructor.Named
}

// needsParentheses gives the Bool that says whether a field of holder must be shown as an argument.
// Beside an operator, data of a known type needs that only if it is an operation itself: `Just 1 :+ (a :+ b)`.
func (d *desugarer) needsParentheses(holder *types.Constructor, field core.Atom) core.Atom {
	con := field.AtomType().Con
	hasAlternatives := con != nil && len(con.Constructors) > 1
	if !isInfix(holder) || !hasAlternatives {
		isDelimited := holder.Named || holder.Data.IsTuple() // by commas
		return d.Types.BoolLiteral(!isDelimited)
	}
	return d.joined(d.Types.Bool, func(to *core.JoinPoint) {
		d.eachConstructor(field, isInfix,
			func(*types.Constructor) { d.Leave(to, d.Types.BoolLiteral(true)) },
			func() { d.Leave(to, d.Types.BoolLiteral(false)) })
	})
}

// sourceForm returns the text before, between and after a constructor's properties. For
// `P { x Int, y Int }` that is "P { x = ", ", y = " and " }".
func sourceForm(constructor *types.Constructor) (pieces []string) {
	name := constructor.Name
	if isInfix(constructor) {
		return []string{"", " " + name + " ", ""}
	}
	if isOperator(constructor) {
		name = "(" + name + ")"
	}
	var opening, separator, closing string
	switch {
	case !hasProperties(constructor):
		return []string{name}
	case constructor.Data.IsTuple():
		opening, separator, closing = "(", ", ", ")"
	case constructor.Named:
		opening, separator, closing = name+" { ", ", ", " }"
	default:
		opening, separator, closing = name+" ", " ", ""
	}
	for i, property := range constructor.Properties {
		piece := separator
		if i == 0 {
			piece = opening
		}
		if constructor.Named {
			piece += property.Name + " = "
		}
		pieces = append(pieces, piece)
	}
	return append(pieces, closing)
}
