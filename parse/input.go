package parse

import (
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// Input parses what is typed at a prompt: imports and declarations, which fill the module, or else
// one statement of a `do` block. A `let` statement gives its declarations.
func Input(path string, raw []byte) (*ast.Module, *ast.Statement, []diag.Diagnostic) {
	module, problems := File(path, raw)
	if !diag.HasErrors(problems) {
		return module, nil, problems
	}
	statement, statementProblems, declares := lone(module.File)
	switch {
	case diag.HasErrors(statementProblems) && declares || statement == nil:
		return module, nil, problems
	case diag.HasErrors(statementProblems):
		return module, nil, statementProblems
	case statement.Expr == nil:
		return &ast.Module{File: module.File, Decls: statement.Decls}, nil, statementProblems
	}
	return &ast.Module{File: module.File}, statement, statementProblems
}

// Expression parses text that must be one expression. It reports only errors.
func Expression(file *diag.File) (ast.Expr, []diag.Diagnostic) {
	statement, problems, _ := lone(file)
	if diag.HasErrors(problems) {
		return nil, problems
	}
	if statement == nil || statement.Pattern != nil || statement.Expr == nil {
		whole := span(0, len(file.Text))
		return nil, []diag.Diagnostic{{Code: diag.Syntax, File: file, Span: whole, Message: "expected an expression"}}
	}
	return statement.Expr, nil
}

// lone reads a whole file as one statement, and says whether it looks more like a declaration.
func lone(file *diag.File) (statement *ast.Statement, problems []diag.Diagnostic, declares bool) {
	r := &reporter{file: file}
	r.untilAbort(func() {
		p := newParser(lex(r))
		first := p.tokens[0]
		if !first.kind.startsOperand() && first.kind != tOperator {
			return
		}
		declares = !first.kind.startsOpenForm() && p.isDefinition(0)
		statement = readMindingTabs(p, (*parser).loneStatement)
	})
	return statement, r.sorted(), declares
}

func (p *parser) loneStatement() *ast.Statement {
	p.layout = layout{keyword: tDo} // with no indentation, so that every line belongs to the statement
	reader := statementReader{parser: p}
	p.attempt(&reader, func() bool { return p.at(tEnd) })
	return &reader.statements[0]
}

// Unfinished reports whether text stops where more must follow: after an operator or a word such as
// `do`, before an `else`, or inside brackets, a comment or a string of several lines.
func Unfinished(text string) (unfinished bool) {
	r := &reporter{file: diag.NewFile("", text)}
	r.untilAbort(func() {
		l := lex(r)
		unfinished = l.runaway || needsMore(l.tokens[:len(l.tokens)-1])
	})
	return unfinished
}

// needsMore is false for tokens with a mistake among them, which no further line can mend.
func needsMore(tokens []token) bool {
	owed := 0 // closing brackets and `else`s
	for _, t := range tokens {
		switch t.kind {
		case tBad:
			return false
		case tIf, tOpenParen, tOpenBracket, tOpenBrace:
			owed++
		case tElse, tCloseParen, tCloseBracket, tCloseBrace:
			owed--
		}
	}
	if len(tokens) == 0 {
		return false
	}
	last := tokens[len(tokens)-1].kind
	isPunctuationOrKeyword := last >= tComma
	return owed > 0 || last.isOperator() || isPunctuationOrKeyword && last != tSemicolon
}
