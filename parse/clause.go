package parse

import "scotch/parse/ast"

// A clauseForm says where the name stands on the left of a definition.
type clauseForm uint8

const (
	notAClause   clauseForm = iota // `(a, b) =`
	nameFirst                      // `f a b =` or `(<+>) a b =`
	infixName                      // `a <+> b =`
	prefixName                     // `~a =`
	nestedClause                   // `(f . g) x =`
)

// formOfClause looks at the left side that starts at start and ends by limit. It also returns the
// index of the name, or for a nested clause, of the closing parenthesis.
func (p *parser) formOfClause(start, limit int) (form clauseForm, index int) {
	first := p.tokens[start]
	if first.kind == tOperator && !p.isConstructorOperator(start) && !p.isNegativeNumber(start) {
		return prefixName, start
	}
	if operator := p.definedOperator(start, limit); operator != none {
		return infixName, operator
	}
	switch {
	case p.isOperatorName(start) && !p.isConstructorOperator(start+1):
		return nameFirst, start + 1
	case first.kind == tLower && p.kindAt(start+1) != tAt && !p.isConstructorOperator(start+1):
		return nameFirst, start
	case first.kind == tOpenParen && first.link != none && p.kindAt(int(first.link)+1).startsAtom():
		if !p.isOperatorName(start) && p.kindAt(start+1) != tComma {
			return nestedClause, int(first.link)
		}
	}
	return notAClause, start
}

// definedOperator finds the operator that a left side such as `a <+> b` defines, or gives none.
func (p *parser) definedOperator(start, limit int) int {
	end := min(limit, p.endOfHead(start, p.indent))
	for i := start; i < end && !p.offside(i); i++ {
		t := p.tokens[i]
		if t.kind.opens() {
			i = int(t.link)
			continue
		}
		isInfix := t.kind.isOperator() && i > start && p.tokens[i-1].kind.endsAtom()
		if !isInfix || p.isConstructorOperator(i) {
			continue
		}
		isAmongParameters := p.tokens[start].kind == tLower && (p.kindAt(start+1).startsAtom() || p.marksParameter(i))
		if isAmongParameters {
			return none
		}
		return i
	}
	return none
}

func (p *parser) isNegativeNumber(index int) bool {
	return p.isText(index, tOperator, "-") && p.kindAt(index+1) == tNumber
}

// marksParameter reports whether an operator is spaced as in `f -1` or `f !x`, which are more
// likely slips than definitions of `-` and `!`.
func (p *parser) marksParameter(index int) bool {
	return p.tokens[index].spaced && !p.tokens[index+1].spaced && (p.isNegativeNumber(index) || p.textOf(index) == "!")
}

// clauseHead reads the left side of a definition, which ends by limit.
func (p *parser) clauseHead(limit int) *ast.Clause {
	clause := &ast.Clause{}
	switch form, index := p.formOfClause(p.pos, limit); form {
	case nameFirst:
		clause.Name = p.valueName()
		clause.Params = p.parameters()
	case prefixName:
		clause.Name = p.binder()
		clause.Params = []ast.Pattern{p.patternOperand()}
	case infixName:
		left := p.pattern()
		if p.pos != index {
			p.checkPatternEnd(left)
			p.expected("an operator", "")
		}
		clause.Name = p.binder()
		clause.Infix = true
		clause.Params = []ast.Pattern{left, p.pattern()}
	case nestedClause:
		outer := p.openBracket()
		clause = p.clauseHead(index)
		p.closeBracket(outer)
		clause.Params = append(clause.Params, p.parameters()...)
	default:
		p.expected("the name of a function", "")
	}
	return clause
}
