package parse

import (
	"slices"

	"scotch/parse/ast"
)

// A broken declaration is searched, token by token, for the names that it was meant to declare.
// `data Shape = Circle Double | Square (` still declares Shape, Circle and Square. A name too many
// only hides an error until this one is mended, while a name too few would be an error at each use.

// placeholder declares what a broken declaration seems to, so that its uses are not errors too.
func (r *declReader) placeholder(start int) {
	header := ast.DeclHeader{Node: r.from(r.tokens[start].span)}
	switch k := r.tokens[start].kind; {
	case k.isOneOf(tData, tType, tClass) || r.isAlienType(start):
		r.keep(r.brokenType(start, header))
	case k == tForeign:
		r.keep(&ast.BadDecl{DeclHeader: header, Values: r.variablesIn(start, r.endOfBinders(start))})
	case k == tLet || r.isAlienFunction(start):
		if start+1 < r.pos {
			r.brokenValue(start+1, header)
		}
	case r.isSignature(start) && !r.givesValue(start):
		r.brokenSignature(start, header)
	case !k.isKeyword() && !r.isFixity(start):
		r.brokenValue(start, header)
	}
}

// givesValue recognises the broken signature `x :: Int = 1`.
func (p *parser) givesValue(start int) bool {
	isEquals := func(t token) bool { return t.kind == tEquals }
	return p.kindAt(start+1) == tHasType && slices.ContainsFunc(p.tokens[start:p.pos], isEquals)
}

// brokenType salvages a type with its constructors, or a class with its methods.
func (p *parser) brokenType(start int, header ast.DeclHeader) ast.Decl {
	decl := &ast.BadDecl{DeclHeader: header}
	isClass := p.tokens[start].kind == tClass
	named, afterEquals := false, false
	for i := start + 1; i < p.pos; i++ {
		k := p.tokens[i].kind
		startsAlternative := p.tokens[i].startsLine || p.tokens[i-1].kind.isOneOf(tEquals, tBar, tComma, tOpenBrace)
		switch {
		case k == tImplies && len(decl.Values) == 0: // what came before was a context
			decl.Types = nil
			named = false
		case k == tUpper && !named, k == tLower && i == start+1 && p.textOf(i) != "alias":
			name := p.nameAt(i)
			if k == tLower {
				name.Text = recase(name.Text)
			}
			decl.Types = append(decl.Types, name)
			named = true
		case isClass:
			if (k == tLower || k == tOperator) && p.namesMethod(i) {
				decl.Values = append(decl.Values, p.nameAt(i))
			}
		case k == tEquals:
			afterEquals = true
		case k == tUpper && (!afterEquals || startsAlternative),
			k == tOperator && p.textOf(i) != ":" && p.isConstructorOperator(i):
			decl.Constructors = append(decl.Constructors, p.nameAt(i))
		}
	}
	if !isClass {
		decl.Constructors = distinct(append(decl.Constructors, decl.Types...))
	}
	decl.Values = distinct(decl.Values)
	return decl
}

// namesMethod reports whether the name at index comes before the `::` of a signature.
func (p *parser) namesMethod(index int) bool {
	after := index + 1
	if p.tokens[index].kind == tOperator && p.tokens[after].kind == tCloseParen {
		after++
	}
	k := p.tokens[after].kind
	return k == tHasType || k == tComma && p.tokens[index].startsLine
}

// brokenSignature gives the names before the `::` a signature that says nothing.
func (r *declReader) brokenSignature(start int, header ast.DeclHeader) {
	var names []ast.Name
	end := r.endOfBinders(start)
	for i := start; i < end && !r.isText(i, tOperator, ":"); i++ {
		if k := r.tokens[i].kind; k == tLower || k == tOperator {
			names = append(names, r.nameAt(i))
		}
	}
	if r.tokens[end].kind == tEquals { // `a, b = ...`
		r.keep(&ast.BadDecl{DeclHeader: header, Values: names})
		return
	}
	unknown := ast.QualifiedType{Node: header.Node, Type: &ast.BadType{Node: header.Node}}
	r.keep(&ast.Signature{DeclHeader: header, Names: names, Type: unknown})
}

// brokenValue salvages a clause as one with no parameters, or else the variables of a pattern.
func (r *declReader) brokenValue(start int, header ast.DeclHeader) {
	form, index := r.formOfClause(start, r.pos)
	for form == nestedClause {
		start++
		form, index = r.formOfClause(start, index)
	}
	if end := r.tokens[r.endOfBinders(start)].kind; end != tEquals && end != tBar && r.keyword == tModule {
		if form == prefixName {
			return
		}
		if r.tokens[start].kind == tLower {
			form, index = nameFirst, start // with no `=`, an operator probably belongs to the right side
		}
	}
	if form == notAClause {
		r.keep(&ast.BadDecl{DeclHeader: header, Values: r.badPattern(start).Names})
		return
	}
	clause := &ast.Clause{Node: header.Node, Name: r.nameAt(index), Body: badBody(header.Node)}
	if r.broken == nil {
		r.broken = map[*ast.Clause]bool{}
	}
	r.broken[clause] = true
	r.keep(&ast.Function{DeclHeader: header, Name: clause.Name, Clauses: []*ast.Clause{clause}})
}

// settleBrokenClauses makes the placeholders agree with the sound clauses around them, and drops
// those that would look like second definitions.
func (r *declReader) settleBrokenClauses() {
	isSound := func(c *ast.Clause) bool { return !r.broken[c] }
	defined := map[string]bool{} // the functions that are kept
	for _, decl := range r.decls {
		if f, ok := decl.(*ast.Function); ok && slices.ContainsFunc(f.Clauses, isSound) {
			defined[f.Name.Text] = true
			r.padBrokenClauses(f, len(f.Clauses[slices.IndexFunc(f.Clauses, isSound)].Params))
		}
	}
	r.decls = slices.DeleteFunc(r.decls, func(decl ast.Decl) bool {
		f, ok := decl.(*ast.Function)
		if !ok || slices.ContainsFunc(f.Clauses, isSound) {
			return false
		}
		repeated := defined[f.Name.Text]
		defined[f.Name.Text] = true
		f.Clauses = f.Clauses[:1]
		return repeated
	})
}

func (r *declReader) padBrokenClauses(f *ast.Function, arity int) {
	for _, clause := range f.Clauses {
		for r.broken[clause] && len(clause.Params) < arity {
			clause.Params = append(clause.Params, &ast.BadPattern{Node: clause.Node})
		}
	}
}

func distinct(names []ast.Name) []ast.Name {
	seen := map[string]bool{}
	return slices.DeleteFunc(names, func(name ast.Name) bool {
		repeated := seen[name.Text]
		seen[name.Text] = true
		return repeated
	})
}
