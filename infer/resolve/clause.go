package resolve

// This file resolves clauses, `patterns | guards = body where declarations`, and the statements that
// guards share with `do` blocks and comprehensions. The variables of the patterns are in scope in
// the `where`, both are in scope in every branch, and those of a guard only in the rest of its branch.

import (
	"slices"

	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types/known"
)

// clauses resolves the clauses of a function or constant, and gives them all one number of patterns.
func (r *resolver) clauses(written []*ast.Clause) []*typed.Clause {
	first := written[0]
	clauses := make([]*typed.Clause, len(written))
	earlierWarnings := len(r.unused)
	var parameters parameterUses
	for i, w := range written {
		mark := r.enter()
		clauses[i] = r.clause(w.Span, w.Params, w.Body)
		if len(written) > 1 {
			parameters.record(clauses[i].Patterns, r.bound[mark:])
		}
		r.leave(mark)
		continuesFirst := len(w.Params) == len(first.Params) && len(w.Params) > 0 // a constant has one clause
		if i > 0 && !continuesFirst {
			r.clauseMismatch(first, w)
			clauses[i] = invalidClause(w.Span, len(first.Params))
		}
	}
	remaining := parameters.excuse(r.unused[earlierWarnings:])
	r.unused = r.unused[:earlierWarnings+len(remaining)]
	return clauses
}

func (r *resolver) clauseMismatch(first, other *ast.Clause) {
	if len(first.Params) == len(other.Params) {
		r.duplicate(first.Name.Span, other.Name.Span, "`%s` is declared twice", other.Name)
		return
	}
	d := r.report(diag.WrongArity, other.Name.Span, "this clause of `%s` has %s, but the first has %d",
		other.Name, words.Count(len(other.Params), "parameter"), len(first.Params))
	d.Related = r.label(first.Name.Span, "the first clause is here")
	d.Hint = "Every clause needs the same number. A pattern of several words needs parentheses, as in `(Just x)`."
}

// clause resolves a clause of a function or constant, leaving its variables in the current scope.
func (r *resolver) clause(span diag.Span, params []ast.Pattern, body ast.Body) *typed.Clause {
	if len(params) == 0 {
		return r.arm(span, params, body)
	}
	r.delay++
	clause := r.arm(span, params, body)
	r.delay--
	return clause
}

// arm is clause for code that runs at once, as in a `case`.
func (r *resolver) arm(span diag.Span, params []ast.Pattern, body ast.Body) *typed.Clause {
	clause := &typed.Clause{Span: span, Patterns: r.bindPatterns(params...)}
	clause.Where = r.localBlock(body.Where)
	clause.Branches = make([]typed.Branch, len(body.Branches))
	for i, branch := range body.Branches {
		mark := r.enter()
		guards := slices.DeleteFunc(r.statements(branch.Guards), alwaysHolds)
		clause.Branches[i] = typed.Branch{Span: branch.Span, Guards: guards, Body: r.expr(branch.Expr)}
		r.leave(mark)
	}
	return clause
}

// alwaysHolds recognises the guards `otherwise` and `True`. They are dropped, so that later passes
// can tell by its lack of guards that a branch cannot fail.
func alwaysHolds(guard typed.Statement) bool {
	if guard.Pattern != nil {
		return false
	}
	if con, ok := guard.Expr.(*typed.Con); ok {
		return con.Constructor == trueConstructor
	}
	return isKnownValue(guard.Expr, known.Otherwise)
}

// statements resolves statements in order, leaving their variables in the current scope.
func (r *resolver) statements(written []ast.Statement) []typed.Statement {
	var statements []typed.Statement
	for _, w := range written {
		statements = append(statements, r.statement(w))
	}
	return statements
}

func (r *resolver) statement(written ast.Statement) typed.Statement {
	statement := typed.Statement{Span: written.Span}
	if written.Expr == nil {
		statement.Groups = r.localBlock(written.Decls)
		return statement
	}
	statement.Expr = r.expr(written.Expr) // before the pattern, whose variables it cannot see
	if written.Pattern != nil {
		statement.Pattern = r.bindPatterns(written.Pattern)[0]
	}
	if written.Type != nil {
		statement.Pattern = r.withWrittenType(statement.Pattern, written.Type)
	}
	return statement
}

// plainBody is a body with no guards and no `where`.
func plainBody(e ast.Expr) ast.Body {
	return ast.Body{Branches: []ast.Branch{{Node: ast.Node{Span: e.Extent()}, Expr: e}}}
}

// plainClause is a resolved clause with no guards and no `where`.
func plainClause(body typed.Expr, patterns ...typed.Pattern) *typed.Clause {
	span := body.Info().Span
	return &typed.Clause{Span: span, Patterns: patterns, Branches: []typed.Branch{{Span: span, Body: body}}}
}

// invalidClause stands in for a clause whose error has been reported.
func invalidClause(span diag.Span, arity int) *typed.Clause {
	clause := plainClause(invalid(span))
	for range arity {
		clause.Patterns = append(clause.Patterns, invalid(span))
	}
	return clause
}
