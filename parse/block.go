package parse

import (
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// The expressions that hold a block, and the right side that clauses and arms share:
//
//	let        = "let" block(decl) ["in"] expr
//	do         = "do" block(statement)
//	case       = "case" expr "of" block(pattern body("->"))
//	lambdaCase = "\" "case" block(pattern body("->"))
//	statement  = drawn "<-" expr | "let" block(decl) | expr
//	drawn      = pattern ["::" type] | "(" pattern "::" type ")"
//	body(sep)  = (sep expr | ("|" statement {"," statement} sep expr)+) ["where" block(decl)]

// letBlock reads `let` and its declarations. What follows tells an expression from a statement.
func (p *parser) letBlock() []ast.Decl {
	p.pos++
	return p.declarationBlock()
}

// atLetBody reports whether `in` is next, or a new line that stands for it.
func (p *parser) atLetBody() bool {
	return p.next() == tIn || p.tokens[p.pos].startsLine && (p.peek().startsOperand() || p.at(tOperator))
}

func (p *parser) letBody(start diag.Span, decls []ast.Decl) ast.Expr {
	if p.next() == tSemicolon && p.tokens[p.pos+1].kind == tIn {
		p.pos++
	}
	if !p.atLetBody() {
		p.missing(tIn, start, "Say what the names are for: `let x = 1 in x + x`. Only a statement of a `do` block needs no body.")
	}
	p.acceptAnywhere(tIn)
	body := p.expr()
	return &ast.Let{Node: p.from(start), Decls: decls, Body: body}
}

// statement reads a step of a `do` block, a comprehension or a guard.
func (p *parser) statement() ast.Statement {
	start := p.here()
	var s ast.Statement
	value := p.expr
	if p.inGuard() {
		value = p.chain // a type would take in the `->` after the guard
	}
	switch {
	case p.at(tLet):
		decls := p.letBlock()
		if p.atLetBody() {
			s.Expr = p.letBody(start, decls)
		} else {
			s.Decls = decls
		}
	case p.isDraw(p.pos, p.indent):
		s.Pattern, s.Type = p.drawn()
		if !p.accept(tDraw) {
			p.missingDraw()
		}
		s.Expr = value()
	default:
		s.Expr = value()
	}
	s.Node = p.from(start)
	return s
}

// isDraw reports whether `pattern <-` or `pattern :: Type <-` starts at index.
func (p *parser) isDraw(index int, indent int32) bool {
	return p.tokens[p.endOfTypedHead(index, indent)].kind == tDraw
}

// drawn reads what stands before `<-`. The type is nil if there is none.
func (p *parser) drawn() (ast.Pattern, ast.Type) {
	if p.atTypedPatternInParentheses() {
		outer := p.openBracket()
		pattern, t := p.drawn()
		p.closeBracket(outer)
		return pattern, t
	}
	pattern := p.pattern()
	if !p.accept(tHasType) {
		return pattern, nil
	}
	return pattern, p.typ()
}

// atTypedPatternInParentheses recognises `(x :: T) <-`.
func (p *parser) atTypedPatternInParentheses() bool {
	closer := int(p.tokens[p.pos].link)
	return p.at(tOpenParen) && closer != none && p.kindAt(closer+1) == tDraw &&
		p.tokens[p.endOfHead(p.pos+1, 0)].kind == tHasType && p.endOfTypedHead(p.pos+1, 0) == closer
}

// A statementReader is the blockReader for `do`.
type statementReader struct {
	*parser
	statements []ast.Statement
	lastBroken bool // the last statement is a placeholder, so nothing is known of its form
}

func (r *statementReader) item(checkEnd func()) {
	s := r.statement()
	checkEnd()
	r.statements = append(r.statements, s)
	r.lastBroken = false
}

// placeholder binds whatever the lines of a broken statement seem to, so that later uses are no errors.
func (r *statementReader) placeholder(start int) {
	node := r.from(r.tokens[start].span)
	pattern := &ast.BadPattern{Node: node}
	for i := start; i < r.pos; i++ {
		if i == start || r.tokens[i].startsLine {
			pattern.Names = append(pattern.Names, r.boundByBrokenStatement(i)...)
		}
	}
	pattern.Names = distinct(pattern.Names)
	r.statements = append(r.statements, ast.Statement{Node: node, Pattern: pattern, Expr: &ast.BadExpr{Node: node}})
	r.lastBroken = true
}

func (p *parser) boundByBrokenStatement(start int) []ast.Name {
	end := p.endOfBinders(start)
	if end == p.pos || !p.tokens[end].kind.isOneOf(tDraw, tEquals, tHasType) {
		return nil
	}
	return p.variablesIn(start, end)
}

func (p *parser) doBlock() ast.Expr {
	start := p.here()
	p.pos++
	r := statementReader{parser: p}
	p.block(&r)
	if r.statements == nil {
		p.emptyBlock(start, "this `do` has no statements", "Indent its statements further than the line where `do` stands.")
	}
	if last := r.statements[len(r.statements)-1]; last.Pattern != nil || last.Expr == nil {
		followsFromError := r.lastBroken || p.pos == p.resumed || p.hasProblemIn(last.Span.To(p.here()))
		if !followsFromError {
			p.report(last.Span, "a `do` block must end with an expression, which gives its result",
				"Add a last line such as `return ()`, or check that the next line is indented like this one.")
		}
		r.statements = append(r.statements, ast.Statement{Node: last.Node, Expr: &ast.BadExpr{Node: last.Node}})
	}
	return &ast.Do{Node: p.from(start), Statements: r.statements}
}

// An armReader is the blockReader for `case`.
type armReader struct {
	*parser
	arms []*ast.Arm
}

func (r *armReader) item(checkEnd func()) {
	pattern := r.pattern()
	body := r.body(tArrow)
	checkEnd()
	r.arms = append(r.arms, &ast.Arm{Node: r.from(pattern.Extent()), Pattern: pattern, Body: body})
}

func (r *armReader) placeholder(start int) {
	node := r.from(r.tokens[start].span)
	r.arms = append(r.arms, &ast.Arm{Node: node, Pattern: &ast.BadPattern{Node: node}, Body: badBody(node)})
}

func (p *parser) caseOf() ast.Expr {
	start := p.here()
	p.pos++
	scrutinee := p.expr()
	p.continuation(tOf, start, "It is written `case value of`, with an arm such as `Just x -> x` on each line below.")
	arms := p.arms(start)
	return &ast.Case{Node: p.from(start), Scrutinee: scrutinee, Arms: arms}
}

func (p *parser) atLambdaCase() bool { return p.at(tBackslash) && p.kindAt(p.pos+1) == tCase }

func (p *parser) lambdaCase() ast.Expr {
	keyword := p.here().To(p.tokens[p.pos+1].span)
	p.pos += 2
	if !p.at(tOpenBrace) && p.afterHead(p.pos) == tOf {
		p.fail(keyword, "`\\case` has no `of`, since the value to match is its argument",
			"Put the arms straight after it, as in `\\case Just x -> x`, or write `\\x -> case x of`.")
	}
	arms := p.arms(keyword)
	return &ast.LambdaCase{Node: p.from(keyword), Keyword: keyword, Arms: arms}
}

// arms reads the block of the `case` or `\case` at keyword.
func (p *parser) arms(keyword diag.Span) []*ast.Arm {
	r := armReader{parser: p}
	p.block(&r)
	if r.arms == nil {
		hint := "Write an arm such as `Just x -> x` on each line below, indented further than the line where `case` stands."
		if p.at(tBar) {
			hint = "Arms do not start with `|`. Write one such as `Just x -> x` on each line."
		}
		p.emptyBlock(keyword, "this `case` has no arms", hint)
	}
	return r.arms
}

// body reads what follows the patterns of a clause or an arm. The separator is `=` or `->`.
func (p *parser) body(separator kind) (body ast.Body) {
	// If the first guard is not indented, neither will the others be.
	guardsUnindented := p.atUnindented(tBar)
	p.tolerateUnindented(tBar, true)
	if !p.at(tBar) {
		p.tolerateUnindented(separator, true)
		body.Branches = []ast.Branch{p.branch(p.here(), nil, separator)}
	} else {
		body.Branches = p.guardedBranches(separator, guardsUnindented)
	}
	p.tolerateUnindented(tWhere, false)
	if p.accept(tWhere) {
		body.Where = p.declarationBlock()
	}
	return body
}

func (p *parser) guardedBranches(separator kind, unindented bool) (branches []ast.Branch) {
	for p.at(tBar) {
		start := p.here()
		p.pos++
		guards := p.guards()
		branches = append(branches, p.branch(start, guards, separator))
		p.tolerateUnindented(tBar, unindented)
	}
	return branches
}

func (p *parser) guards() []ast.Statement {
	outer := p.guarded
	p.guarded = len(p.open) + 1
	guards := commaList(p, p.statement)
	p.guarded = outer
	return guards
}

func (p *parser) branch(start diag.Span, guards []ast.Statement, separator kind) ast.Branch {
	if !p.accept(separator) {
		p.missingSeparator(separator, guards != nil)
	}
	e := p.expr()
	return ast.Branch{Node: p.from(start), Guards: guards, Expr: e}
}
