package fix

// Extracting an expression gives it a name. From `f x = g (x + 1)` it makes, in order of preference,
//
//	a `let` statement      before the `do` statement that is its host (see order.go)
//	a `where` value        of the clause, which is computed just where the expression was
//	`let ... in`           around its host

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/tools/internal/syntax"
)

// An extraction is an expression that is to get a name.
type extraction struct {
	*Editor
	name     string
	replaced diag.Span // with its parentheses
	moves    diag.Span // without them
}

// Extract names the expression that is selected, if there is one and that can be done without changing what it means.
// The title says so if it is then computed before something else that may fail.
func (e *Editor) Extract(selection diag.Span) []diag.Fix {
	x, found := e.extractionOf(selection)
	if !found {
		return nil
	}
	o := e.orderAt(x.moves)
	path := o.pathTo(x.moves)
	if len(path) == 0 {
		return nil
	}
	t := trial{binding: o.binding, after: normaliser{expands: func(value *typed.Value) bool { return value.Name == x.name }}}
	index, isPreceded := o.host(path)
	host, selected := path[index].(typed.Expr).Info().Span, path[len(path)-1].(typed.Expr)
	letTitle := "Extract to a `let`"
	if isPreceded && !o.isTotal(selected) {
		letTitle += " (it is then computed earlier)"
	}
	type candidate struct {
		title string
		edits []diag.Edit
	}
	candidates := []candidate{
		{letTitle, x.asStatement(path[:index])},
		{"Extract to a `where`", x.asWhere(path)},
	}
	if !e.isLeftOperand(host, path[index-1]) { // a bare `let` would take in the operator, and the form would not show it
		candidates = append(candidates, candidate{letTitle, x.asLet(host, "", "")})
	}
	candidates = append(candidates, candidate{letTitle, x.asLet(host, "(", ")")})
	for _, c := range candidates {
		if edits := e.firstSound(t, c.edits); edits != nil {
			return e.offer(c.title, edits...)
		}
	}
	return nil
}

// isLeftOperand reports whether more of a call follows one of its parts, with no parenthesis to end that.
func (e *Editor) isLeftOperand(part diag.Span, parent typed.Tree) bool {
	call, isCall := parent.(*typed.Apply)
	return isCall && part.End < call.Span.End && !strings.HasPrefix(strings.TrimSpace(e.file.Text[part.End:call.Span.End]), ")")
}

// extractionOf takes a selection that starts and ends as expressions do, give or take white space.
func (e *Editor) extractionOf(selection diag.Span) (x extraction, found bool) {
	if selection.End <= selection.Start {
		return x, false
	}
	text := e.file.Slice(selection)
	selection.Start += int32(len(text) - len(strings.TrimLeft(text, " \t\n")))
	selection.End = selection.Start + int32(len(strings.TrimSpace(text)))
	x = extraction{Editor: e, name: e.freshName("value"), replaced: selection, moves: selection}
	starts, ends := false, false
	for _, node := range slices.Backward(syntax.NodesAt(e.Tree, selection)) { // inner ones first
		expr, isExpr := node.(ast.Expr)
		if !isExpr || !syntax.Contains(selection, expr.Extent()) && !isParenAround(expr, x.replaced) {
			continue
		}
		span := expr.Extent()
		starts, ends = starts || span.Start == selection.Start, ends || span.End == selection.End
		if span == selection || isParenAround(expr, x.replaced) {
			x.replaced, x.moves = span, withoutParens(expr).Extent()
		}
	}
	return x, starts && ends
}

func isParenAround(e ast.Expr, inner diag.Span) bool {
	paren, isParen := e.(*ast.Paren)
	return isParen && paren.Inner.Extent() == inner
}

// freshName numbers a name until the file does not have it.
func (e *Editor) freshName(stem string) string {
	name := stem
	for number := 2; hasWord(e.file.Text, name); number++ {
		name = stem + strconv.Itoa(number)
	}
	return name
}

// replacement puts the name in the expression's place, apart from a word that a parenthesis touched.
func (x extraction) replacement() diag.Edit {
	text := x.name
	before, _ := utf8.DecodeLastRuneInString(x.file.Text[:x.replaced.Start])
	after, _ := utf8.DecodeRuneInString(x.file.Text[x.replaced.End:])
	if syntax.IsNamePart(before) {
		text = " " + text
	}
	if syntax.IsNamePart(after) {
		text += " "
	}
	return diag.Edit{Span: x.replaced, Text: text}
}

// definition writes `name = expression` after the text lead.
func (x extraction) definition(lead string) string {
	head := x.name + " = "
	return head + x.moved(x.moves, lead+head, lead)
}

// asStatement takes the path down to the parent of the host.
func (x extraction) asStatement(path []typed.Tree) []diag.Edit {
	statement, isStatement := path[len(path)-1].(*typed.Statement)
	if !isStatement {
		return nil
	}
	if _, inDo := path[len(path)-2].(*typed.Do); !inDo {
		return nil
	}
	margin := x.marginOf(statement.Span.Start)
	line := "let " + x.definition(margin+"let ") + "\n" + margin
	return []diag.Edit{diag.Insertion(statement.Span.Start, line), x.replacement()}
}

// asWhere adds to the innermost clause of a function, unless the expression may be computed again and again in that.
func (x extraction) asWhere(path []typed.Tree) []diag.Edit {
	var clause *ast.Clause
	for _, node := range syntax.NodesAt(x.Tree, x.moves) {
		if c, ok := node.(*ast.Clause); ok && syntax.Contains(c.Span, x.moves) {
			clause = c
		}
	}
	isClause := func(tree typed.Tree) bool {
		c, ok := tree.(*typed.Clause)
		return ok && clause != nil && c.Span == clause.Span
	}
	from := slices.IndexFunc(path, isClause)
	if from < 0 || mayRepeat(path[from:len(path)-1]) {
		return nil
	}
	end := syntax.AfterTrailingComment(x.file.Text, clause.Span.End)
	if x.restOfLine(end) != "" || !x.startsLine(clause.Span.Start) { // a `where` would be hard to read there
		return nil
	}
	lead := x.marginOf(clause.Span.Start) + step + "where "
	if where := clause.Body.Where; len(where) > 0 {
		first := where[0].Header().Span.Start
		lead = x.marginOf(first)
		if x.replaced.End <= first { // the block may move with the end of the expression
			before := diag.ApplyEdits(x.file.Text[:first], []diag.Edit{x.replacement()})
			lead = syntax.AlignedWith(before, int32(len(before)))
		}
	}
	return []diag.Edit{x.replacement(), diag.Insertion(end, "\n"+lead+x.definition(lead))}
}

func (x extraction) asLet(host diag.Span, opener, closer string) []diag.Edit {
	host = diag.Span{Start: min(host.Start, x.replaced.Start), End: max(host.End, x.replaced.End)}
	margin := x.marginOf(host.Start) + strings.Repeat(" ", len(opener))
	definition, separator := x.definition(margin+"let "), " "
	if strings.Contains(definition, "\n") {
		separator = "\n" + margin
	}
	edits := []diag.Edit{diag.Insertion(host.Start, fmt.Sprintf("%slet %s%sin ", opener, definition, separator)), x.replacement()}
	if closer != "" {
		edits = append(edits, diag.Insertion(host.End, closer))
	}
	return edits
}
