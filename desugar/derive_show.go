package desugar

import (
	"strings"

	"scotch/core"
	"scotch/types"
)

func (d *desugarer) deriveShow(params []core.Atom) {
	d.Return(d.showInto(d.Types.BoolLiteral(false), params[0], d.Types.StringLiteral("")))
}

func (d *desugarer) showInto(isArgument, value, text core.Atom) core.Atom {
	return d.callKnown("showInto", d.Types.String, isArgument, value, text)
}

func (d *desugarer) deriveShowInto(params []core.Atom) {
	isArgument, value := params[0], params[1]
	d.eachConstructor(value, func(*types.Constructor) bool { return true }, func(constructor *types.Constructor) {
		text := params[2]
		write := func(piece string) {
			if piece != "" {
				text = d.concat(text, d.Types.StringLiteral(piece))
			}
		}
		parenthesis := func(piece string) {
			if hasProperties(constructor) && !constructor.Data.IsTuple() {
				text = d.concat(text, d.choose(isArgument, piece, ""))
			}
		}
		pieces := sourceForm(constructor)
		fields := d.Fields(value, constructor.Index)
		parenthesis("(")
		for i, field := range fields {
			write(pieces[i])
			text = d.showInto(d.needsParentheses(constructor, field), field, text)
		}
		write(pieces[len(fields)])
		parenthesis(")")
		d.Return(text)
	}, func() { d.Block.End = core.Unreachable{} })
}

func (d *desugarer) choose(condition core.Atom, yes, no string) core.Atom {
	return d.gather(d.Types.String, func(to *core.JoinPoint) {
		otherwise := d.If(condition)
		d.Leave(to, d.Types.StringLiteral(yes))
		d.Block = otherwise
		d.Leave(to, d.Types.StringLiteral(no))
	})
}

func isInfix(constructor *types.Constructor) bool {
	return strings.HasPrefix(constructor.Name, ":") && len(constructor.Properties) == 2 && !constructor.Named
}

// needsParentheses says whether a field must be shown as an argument. Beside an operator, data of a
// known type needs that only if it is an operation itself.
func (d *desugarer) needsParentheses(holder *types.Constructor, field core.Atom) core.Atom {
	if con := field.AtomType().Con; !isInfix(holder) || con == nil || len(con.Constructors) < 2 {
		return d.Types.BoolLiteral(!holder.Named && !holder.Data.IsTuple())
	}
	return d.gather(d.Types.Bool, func(to *core.JoinPoint) {
		d.eachConstructor(field, isInfix,
			func(*types.Constructor) { d.Leave(to, d.Types.BoolLiteral(true)) },
			func() { d.Leave(to, d.Types.BoolLiteral(false)) })
	})
}

// sourceForm returns the text before, between and after a constructor's properties.
func sourceForm(constructor *types.Constructor) (pieces []string) {
	name, count := constructor.Name, len(constructor.Properties)
	if isInfix(constructor) {
		return []string{"", " " + name + " ", ""}
	}
	if strings.HasPrefix(name, ":") {
		name = "(" + name + ")"
	}
	open, separator, end := name+" ", " ", ""
	switch {
	case count == 0:
		return []string{name}
	case constructor.Data.IsTuple():
		open, separator, end = "(", ", ", ")"
	case constructor.Named:
		open, separator, end = name+" { ", ", ", " }"
	}
	for _, property := range constructor.Properties {
		if constructor.Named {
			open += property.Name + " = "
		}
		pieces, open = append(pieces, open), separator
	}
	return append(pieces, end)
}
