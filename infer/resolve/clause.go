package resolve

import (
	"slices"

	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

// clauses resolves the clauses of a function or constant, and gives them all one number of patterns.
func (r *resolver) clauses(written []*ast.Clause) []*typed.Clause {
	first := written[0]
	clauses := make([]*typed.Clause, len(written))
	warnings := len(r.unused)
	var parameters parameterUses
	for i, w := range written {
		mark := r.enter()
		clauses[i] = r.clause(w.Span, w.Params, w.Body)
		if len(written) > 1 {
			parameters.record(clauses[i].Patterns, r.bound[mark:])
		}
		r.leave(mark)
		if i > 0 && (len(w.Params) != len(first.Params) || len(w.Params) == 0) {
			r.clauseMismatch(first, w)
			clauses[i] = invalidClause(w.Span, len(first.Params))
		}
	}
	r.unused = r.unused[:warnings+len(parameters.excuse(r.unused[warnings:]))]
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

func invalidClause(span diag.Span, arity int) *typed.Clause {
	clause := &typed.Clause{Span: span, Branches: []typed.Branch{{Span: span, Body: invalid(span)}}}
	for range arity {
		clause.Patterns = append(clause.Patterns, invalid(span))
	}
	return clause
}

// clause resolves a clause of a function, leaving its variables in the current scope.
func (r *resolver) clause(span diag.Span, params []ast.Pattern, body ast.Body) *typed.Clause {
	if len(params) > 0 {
		r.delay++
		defer func() { r.delay-- }()
	}
	return r.arm(span, params, body)
}

// arm is clause for code that runs at once.
func (r *resolver) arm(span diag.Span, params []ast.Pattern, body ast.Body) *typed.Clause {
	clause := &typed.Clause{Span: span, Patterns: r.bindPatterns(params...)}
	clause.Where = r.localBlock(body.Where)
	clause.Branches = make([]typed.Branch, len(body.Branches))
	for i, branch := range body.Branches {
		mark := r.enter()
		guards := slices.DeleteFunc(r.statements(branch.Guards), r.alwaysHolds)
		clause.Branches[i] = typed.Branch{Span: branch.Span, Guards: guards, Body: r.expr(branch.Expr)}
		r.leave(mark)
	}
	return clause
}

// alwaysHolds recognises the guards `otherwise` and `True`.
func (r *resolver) alwaysHolds(guard typed.Statement) bool {
	if guard.Pattern != nil {
		return false
	}
	con, ok := guard.Expr.(*typed.Con)
	return ok && con.Constructor == types.Bool.Constructors[1] || r.isLibraryValue(guard.Expr, "otherwise")
}

func (r *resolver) isLibraryValue(e typed.Expr, name string) bool {
	v, ok := e.(*typed.Var)
	return ok && v.Value.Name == name && r.Index.IsLibrary(v.Value.Module)
}

// statements resolves guards or qualifiers, leaving their variables in the current scope.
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
	statement.Expr = r.expr(written.Expr)
	if written.Pattern != nil {
		statement.Pattern = r.bindPatterns(written.Pattern)[0]
	}
	return statement
}
